//! The centre of a Galois group, and the test for an abelian one.
//!
//! A central element acts on the roots of each factor as an automorphism of its field (the paper's
//! Proposition 1), and commutes with all the others. So the centre lies in the product of the
//! centres of the Aut(K_i), and is the part of that product that is in the Galois group.

use std::collections::HashMap;

use rug::Integer;

use super::central_power::{CentralPower, CentralPowerScan};
use super::membership::{abelian_order_bound, even_part, exact_centre};
use super::tuples::{self, Tuple, TupleGroup};
use crate::arith::ZPoly;
use crate::automorphisms::{self, FieldAutomorphisms};
use crate::control::Control;
use crate::error::Result;
use crate::group::TableSubgroup;

/// This many primes are searched before the Galois group is sought.
const FIRST_PRIMES: usize = 64;

/// Above this degree the Galois group may cost more than all the primes, so they come first.
const QUICK_GROUP_DEGREE: usize = 64;

/// Each Frobenius enlarges a proper subgroup of an abelian group with probability 1/2 or more, so
/// after this many that do not, it is time for a proof.
const QUIET_PRIMES: usize = 24;

/// Primes that only explain an answer get about this many operations: each costs n³, and an overhead.
const EXPLANATION_WORK: usize = 1 << 21;
const PRIME_OVERHEAD: usize = 1 << 15;

/// What bounds the centre from above.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CentreEvidence {
    /// There is one field, and it is Galois.
    GaloisField,
    /// The centres of the Aut(K_i), or of the factors' own groups.
    Automorphisms,
    /// The Galois group, or the relations among abelian fields.
    GaloisGroup,
}

/// A subgroup of the centre, and a bound on the order of the centre.
#[derive(Debug)]
pub(crate) struct CentreBounds {
    pub fields: Vec<FieldAutomorphisms>,
    pub known: TupleGroup,
    pub invariants: Vec<Integer>,
    pub upper_bound: Integer,
    pub evidence: CentreEvidence,
    pub primes_seen: usize,
    /// A prime, and the power of its Frobenius that an element is.
    witnesses: HashMap<Tuple, (u32, usize)>,
}

pub(crate) enum AbelianVerdict {
    /// The centre is the group.
    Yes(CentreBounds),
    /// Modulo this prime, the factors of this factor differ in degree, so its field is not Galois.
    NotGalois { factor: usize, prime: u32 },
    /// The field of this factor is Galois, with the group of this name.
    NotCommutative { factor: usize, name: String },
}

/// The group is abelian when that of each factor is, and a transitive abelian group is regular.
/// Here and in [`centre`], no prime that is named divides `avoid`.
pub(crate) fn abelian(factors: &[ZPoly], avoid: &Integer, effort: usize, control: &Control) -> Result<AbelianVerdict> {
    let mut fields = Vec::new();
    for (factor, polynomial) in factors.iter().enumerate() {
        match automorphisms::if_galois(polynomial, avoid, control)? {
            Err(prime) => return Ok(AbelianVerdict::NotGalois { factor, prime }),
            Ok(field) if !field.group().is_abelian() => {
                return Ok(AbelianVerdict::NotCommutative { factor, name: field.group().name() });
            }
            Ok(field) => fields.push(field),
        }
    }
    CentreSearch::new(fields, avoid, effort, control).run().map(AbelianVerdict::Yes)
}

pub(crate) fn centre(factors: &[ZPoly], avoid: &Integer, effort: usize, control: &Control) -> Result<CentreBounds> {
    let fields = factors.iter().map(|factor| automorphisms::of_irreducible(factor, control)).collect::<Result<_>>()?;
    CentreSearch::new(fields, avoid, effort, control).run()
}

impl CentreBounds {
    /// Element number `index` of the known subgroup, if there are that many.
    pub fn element(&self, index: usize) -> Option<Tuple> {
        self.known.element(&self.fields, index)
    }

    pub fn element_order(&self, element: &[usize]) -> Integer {
        let orders = self.fields.iter().zip(element).map(|(field, &a)| field.group().element_order(a));
        orders.fold(Integer::from(1), |all, order| all.lcm_u(order as u32))
    }

    pub fn witness(&self, element: &Tuple) -> Option<(u32, usize)> {
        self.witnesses.get(element).copied()
    }
}

struct CentreSearch<'a> {
    centre: CentreBounds,
    /// For each field, a subgroup of its automorphisms that holds its part of the centre.
    candidates: Vec<TableSubgroup>,
    scanner: CentralPowerScan<'a>,
    /// The most primes that are searched.
    effort: usize,
    control: &'a Control,
}

impl<'a> CentreSearch<'a> {
    fn new(fields: Vec<FieldAutomorphisms>, avoid: &'a Integer, effort: usize, control: &'a Control) -> Self {
        let candidates: Vec<TableSubgroup> = fields.iter().map(|field| field.group().centre()).collect();
        let centre = CentreBounds {
            known: TupleGroup::trivial(fields.len()),
            fields,
            invariants: Vec::new(),
            upper_bound: order_of_product(&candidates),
            evidence: CentreEvidence::Automorphisms,
            primes_seen: 0,
            witnesses: HashMap::new(),
        };
        Self { centre, candidates, scanner: CentralPowerScan::new(avoid), effort, control }
    }

    /// The plan: Frobenius elements raise the lower bound, and proved groups lower the upper one.
    fn run(mut self) -> Result<CentreBounds> {
        let fields = &self.centre.fields;
        let nonlinear: Vec<usize> = (0..fields.len()).filter(|&i| fields[i].polynomial().degree() > 1).collect();
        let is_abelian = fields.iter().all(|field| field.witness().is_none() && field.group().is_abelian());
        let work: usize = fields.iter().map(|field| field.polynomial().degree().pow(3)).sum();
        let explaining = EXPLANATION_WORK / (work + PRIME_OVERHEAD);
        match nonlinear[..] {
            [only] if fields[only].witness().is_none() => {
                self.scan(explaining)?;
                let length = self.candidates.len();
                let tuple = |&a: &usize| (0..length).map(|i| if i == only { a } else { 0 }).collect();
                let generators: Vec<Tuple> = self.candidates[only].generators().iter().map(tuple).collect();
                self.settle(&generators, CentreEvidence::GaloisField);
            }
            _ if is_abelian => self.bound_abelian_group(&nonlinear)?,
            _ => {
                self.scan(FIRST_PRIMES)?;
                self.bound_by_groups(&nonlinear)?;
            }
        }
        self.scan(usize::MAX)?;
        while self.scanner.primes_seen < explaining.min(self.effort) && !self.is_explained() {
            self.advance()?;
        }
        self.centre.invariants = self.centre.known.invariants(&self.centre.fields, self.control)?;
        self.centre.primes_seen = self.scanner.primes_seen;
        Ok(self.centre)
    }

    fn is_proved(&self) -> bool {
        self.centre.known.order() == self.centre.upper_bound
    }

    /// Whether each generator is known as the Frobenius itself of a prime.
    fn is_explained(&self) -> bool {
        self.centre.known.generators().iter().all(|generator| matches!(self.centre.witness(generator), Some((_, 1))))
    }

    /// Goes on until the bounds meet, or this many primes have been seen, or the effort is spent.
    fn scan(&mut self, primes: usize) -> Result<()> {
        while self.scanner.primes_seen < primes && self.may_advance() {
            self.advance()?;
        }
        Ok(())
    }

    /// Looks at one more prime, and says whether it gave a new element.
    fn advance(&mut self) -> Result<bool> {
        self.control.phase("searching primes for central elements")?;
        let CentreBounds { fields, known, witnesses, .. } = &mut self.centre;
        let CentralPower { prime, exponent, element } = self.scanner.advance(fields, &self.candidates, self.control)?;
        let largest = self.candidates.iter().map(TableSubgroup::order).max().unwrap_or(1);
        let mut power = element.clone();
        for multiple in 1..=largest {
            if let Some(exponent) = Integer::from(&exponent * multiple).to_usize() {
                let witness = witnesses.entry(power.clone()).or_insert((prime, exponent));
                *witness = std::cmp::min_by_key(*witness, (prime, exponent), |witness| witness.1);
            }
            if power.iter().all(|&a| a == 0) {
                break;
            }
            power = tuples::mul(fields, &power, &element);
        }
        Ok(known.add(fields, element))
    }

    /// Takes generators of the whole centre.
    fn settle(&mut self, generators: &[Tuple], evidence: CentreEvidence) {
        for generator in generators {
            self.centre.known.add(&self.centre.fields, generator.clone());
        }
        (self.centre.upper_bound, self.centre.evidence) = (self.centre.known.order(), evidence);
    }

    /// The elements that are known tell which relations to prove, so the bound is made anew whenever
    /// they have grown. If the primes leave a gap, the whole group is asked for.
    fn bound_abelian_group(&mut self, nonlinear: &[usize]) -> Result<()> {
        let (mut quiet, mut is_stale) = (0, true);
        while !self.is_proved() {
            if is_stale && (quiet >= QUIET_PRIMES || !self.may_advance()) {
                let CentreBounds { fields, known, upper_bound, evidence, .. } = &mut self.centre;
                let bound = abelian_order_bound(fields, known, self.control)?;
                if bound < *upper_bound {
                    (*upper_bound, *evidence) = (bound, CentreEvidence::GaloisGroup);
                }
                is_stale = false;
            } else if self.may_advance() {
                (quiet, is_stale) = if self.advance()? { (0, true) } else { (quiet + 1, is_stale) };
            } else {
                return self.settle_by_group(nonlinear);
            }
        }
        Ok(())
    }

    fn may_advance(&self) -> bool {
        self.scanner.primes_seen < self.effort && !self.is_proved()
    }

    /// Settles the centre by the whole group, if that is needed and within reach.
    fn settle_by_group(&mut self, nonlinear: &[usize]) -> Result<()> {
        if !self.is_proved()
            && let Some(exact) = exact_centre(&self.centre.fields, &self.candidates, nonlinear, self.control)?
        {
            self.settle(exact.generators(), CentreEvidence::GaloisGroup);
        }
        Ok(())
    }

    /// From the cheapest to the dearest: the sign, the group of each field, and the whole group.
    /// That one comes before the others where it is quick.
    fn bound_by_groups(&mut self, nonlinear: &[usize]) -> Result<()> {
        let degree: usize = nonlinear.iter().map(|&i| self.centre.fields[i].polynomial().degree()).sum();
        let (control, is_quick) = (self.control, degree <= QUICK_GROUP_DEGREE);
        if is_quick {
            self.settle_by_group(nonlinear)?;
        }
        self.narrow(nonlinear, |fields, candidates, i| even_part(&fields[i], &candidates[i], control))?;
        self.scan(usize::MAX)?;
        if nonlinear.len() > 1 {
            self.narrow(nonlinear, |fields, candidates, i| {
                let own = exact_centre(fields, candidates, &[i], control)?;
                Ok(own.map_or_else(|| candidates[i].clone(), |own| entries(fields, &own, i)))
            })?;
        }
        if is_quick { Ok(()) } else { self.settle_by_group(nonlinear) }
    }

    /// Takes `fewer` candidates for each field that is not Galois, unless all of them are known to occur.
    fn narrow(
        &mut self,
        nonlinear: &[usize],
        fewer: impl Fn(&[FieldAutomorphisms], &[TableSubgroup], usize) -> Result<TableSubgroup>,
    ) -> Result<()> {
        for &i in nonlinear {
            let CentreBounds { fields, known, .. } = &self.centre;
            if !self.is_proved()
                && fields[i].witness().is_some()
                && entries(fields, known, i).order() < self.candidates[i].order()
            {
                self.candidates[i] = fewer(fields, &self.candidates, i)?;
                self.centre.upper_bound = order_of_product(&self.candidates);
            }
        }
        Ok(())
    }
}

/// The automorphisms of field i that occur in `group`.
fn entries(fields: &[FieldAutomorphisms], group: &TupleGroup, i: usize) -> TableSubgroup {
    fields[i].group().subgroup(group.generators().iter().map(|tuple| tuple[i]))
}

fn order_of_product(groups: &[TableSubgroup]) -> Integer {
    groups.iter().fold(Integer::from(1), |order, group| order * group.order())
}
