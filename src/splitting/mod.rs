//! Splitting fields of bounded degree, by adjoining roots until the field is Galois.
//!
//! As in section 5 of the paper, the work goes up a tower of subfields, so that each root is
//! adjoined with a small relative degree. Automorphisms give the tower; where there are none, its
//! bottom step is as large as it has to be.

mod closure;
mod orbit;
mod prime;
mod residues;
mod seed;

pub(crate) use orbit::{OrbitInterpolation, TracedExtension};
pub(crate) use prime::{check_cycle_types, common_split_prime, roots_of};
pub(crate) use residues::DistinctRoots;
pub(crate) use seed::{COMPARED_BITS, GenericSum, frobenius};

use self::closure::Closure;
use self::seed::Seed;
use crate::arith::fp::{Fp, Modulus};
use crate::arith::padic::{PartialFractions, Ring, SplitRoots};
use crate::arith::{QPoly, ZPoly, bound, word};
use crate::automorphisms::{self, CyclicFixedField};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::factor::{Survey, product};
use crate::group::{Perm, SMALL_DEGREE};
use crate::resolvent::{self, ResolventVerdict, TABLE_DEGREE};

/// How a splitting field is to be built.
pub(crate) struct SplittingPlan {
    towers: Vec<SubfieldChain>,
    /// A Galois field that splits the bottoms of the towers with these numbers.
    seed: Option<(Seed, Vec<usize>)>,
    limit: usize,
}

/// An irreducible polynomial, and a chain of its subfields, each of prime index in the one before.
struct SubfieldChain {
    polynomial: ZPoly,
    steps: Vec<CyclicFixedField>,
}

/// The splitting field Q(θ) of a polynomial, at a prime that splits it.
#[derive(Debug)]
pub(crate) struct Splitting {
    /// The minimal polynomial of θ.
    pub polynomial: ZPoly,
    conjugates: Vec<u32>,
    factors: Vec<ZPoly>,
    pub field: Fp,
    /// The roots of the factors modulo the prime, factor by factor.
    pub roots: Vec<u32>,
    /// Element x takes conjugate 0 of θ to conjugate x. It is given by how it moves those roots.
    pub elements: Vec<Perm>,
}

/// A refusal on evidence that is strong, but no proof.
fn seems_too_large(why: String, limit: usize) -> Error {
    let message =
        format!("the splitting field seems to be past the limit of degree {limit}, which is not proved: {why}");
    Error::new(ErrorKind::Limit, message)
}

/// A refusal with its proof.
pub(crate) fn too_large(why: String, limit: usize) -> Error {
    Error::new(ErrorKind::Limit, format!("the splitting field is past the limit of degree {limit}: {why}"))
}

/// The splitting field of distinct monic irreducible factors, or a refusal past degree `limit`.
pub(crate) fn splitting_field(factors: &[ZPoly], limit: usize, control: &Control) -> Result<Splitting> {
    let mut plan = SplittingPlan::of_factors(factors, limit, control)?;
    let field = common_split_prime(std::slice::from_mut(&mut plan), |_| true, control)?;
    plan.run(field, control)
}

impl SplittingPlan {
    fn of_factors(factors: &[ZPoly], limit: usize, control: &Control) -> Result<Self> {
        let nonlinear: Vec<usize> = (0..factors.len()).filter(|&i| factors[i].degree() > 1).collect();
        let degrees = || nonlinear.iter().map(|&i| factors[i].degree());
        let mut plan =
            Self { towers: factors.iter().map(|factor| SubfieldChain::new(factor, &[])).collect(), seed: None, limit };
        if degrees().all(|n| n <= TABLE_DEGREE)
            && degrees().sum::<usize>() <= SMALL_DEGREE
            && plan.seed_by_group(&nonlinear, control)?
        {
            return Ok(plan);
        }
        for factor in factors {
            let mut survey = Survey::new(factor);
            check_cycle_types(factor.degree(), || survey.advance(control).cloned(), limit)?;
        }
        let largest = nonlinear.iter().copied().max_by_key(|&i| factors[i].degree());
        for &i in &nonlinear {
            plan.towers[i].descend(Some(i) == largest, control)?;
        }
        Ok(plan)
    }

    /// Starts from the Galois group of the bottoms of these towers, if resolvents give it.
    fn seed_by_group(&mut self, towers: &[usize], control: &Control) -> Result<bool> {
        let polynomial = product(towers.iter().map(|&i| self.towers[i].bottom()), control)?;
        if towers.is_empty() {
            return Ok(false);
        }
        let ResolventVerdict::Proved(group) = resolvent::galois_group(&polynomial, rug::Integer::ONE, control)? else {
            return Ok(false);
        };
        if group.order > self.limit {
            let is_whole = self.towers.iter().map(|tower| tower.polynomial.degree() - 1).sum::<usize>() + towers.len()
                == polynomial.degree();
            let what = if is_whole { "its degree is" } else { "it has a subfield of degree" };
            return Err(too_large(format!("{what} {}", group.order), self.limit));
        }
        self.seed = Some((Seed::of_group(&polynomial, &group, control)?, towers.to_vec()));
        Ok(true)
    }

    /// Looks for a seed at the largest bottom, where adjoining roots one by one would cost most.
    fn sow(&mut self, control: &Control) -> Result<()> {
        let largest =
            (0..self.towers.len()).max_by_key(|&i| self.towers[i].bottom().degree()).expect("there is a factor");
        if self.seed.is_none() && (2..=TABLE_DEGREE).contains(&self.towers[largest].bottom().degree()) {
            self.seed_by_group(&[largest], control)?;
        }
        Ok(())
    }

    /// The splitting field, at a prime from [`common_split_prime`].
    pub fn run(&self, field: Fp, control: &Control) -> Result<Splitting> {
        let mut closure = Closure::new(field, self.limit, control);
        // For each tower, the highest level that is adjoined.
        let mut reached = vec![None; self.towers.len()];
        if let Some((seed, towers)) = &self.seed {
            let bottoms: Vec<&ZPoly> = towers.iter().map(|&i| self.towers[i].bottom()).collect();
            towers.iter().zip(closure.start(seed, &bottoms)?).for_each(|(&i, level)| reached[i] = Some(level));
        }
        // A large bottom is cheapest while the field is small.
        let mut order: Vec<usize> = (0..self.towers.len()).collect();
        order.sort_by_key(|&i| std::cmp::Reverse(self.towers[i].bottom().degree()));
        for i in order {
            let (tower, polynomials) = (&self.towers[i], self.towers[i].polynomials().collect::<Vec<_>>());
            for depth in (0..polynomials.len() - usize::from(reached[i].is_some())).rev() {
                let (polynomial, roots) = (polynomials[depth], roots_of(polynomials[depth], field, control)?);
                let modulus = Modulus::new(field, field.reduce_poly(polynomial));
                let below = reached[i].map(|level| Ok((level, tower.steps[depth].values(&modulus, &roots, control)?)));
                reached[i] = Some(closure.adjoin(polynomial, roots, below.transpose()?)?);
            }
        }
        let tops: Vec<usize> = reached.into_iter().flatten().collect();
        let (roots, elements) = closure.action(&tops);
        // The field is Galois and holds the roots. They generate it if only the identity fixes them.
        if elements.iter().filter(|element| element.is_identity()).count() > 1 {
            return Err(Error::new(ErrorKind::Internal, "a splitting field came out too large"));
        }
        let (polynomial, conjugates) = closure.into_generator(&tops)?;
        let factors = self.towers.iter().map(|tower| tower.polynomial.clone()).collect();
        Ok(Splitting { polynomial, conjugates, factors, field, roots, elements })
    }
}

impl SubfieldChain {
    fn new(polynomial: &ZPoly, steps: &[CyclicFixedField]) -> Self {
        let steps = steps.iter().filter(|step| step.polynomial.degree() > 1).cloned().collect();
        Self { polynomial: polynomial.clone(), steps }
    }

    /// Goes down by automorphisms, central ones first, as far as there are any. For the tower that
    /// is adjoined first, a Galois field or one within the tables is as good a bottom as Q.
    fn descend(&mut self, is_first: bool, control: &Control) -> Result<()> {
        while self.bottom().degree() > if is_first { TABLE_DEGREE } else { 3 } {
            let field = automorphisms::of_irreducible(self.bottom(), control)?;
            let (table, centre, degree) = (field.group(), field.group().centre(), self.bottom().degree());
            let orders = (1..table.order()).map(|a| (!centre.contains(a), table.element_order(a), a));
            match orders.filter(|&(_, order, _)| order < degree && word::is_prime(order as u32)).min() {
                Some((.., element)) if !(is_first && field.witness().is_none()) => {
                    self.steps.push(field.fixed_field(element, control)?);
                }
                _ => break,
            }
        }
        Ok(())
    }

    fn bottom(&self) -> &ZPoly {
        self.steps.last().map_or(&self.polynomial, |step| &step.polynomial)
    }

    /// From the top down.
    fn polynomials(&self) -> impl DoubleEndedIterator<Item = &ZPoly> {
        [&self.polynomial].into_iter().chain(self.steps.iter().map(|step| &step.polynomial))
    }
}

impl Splitting {
    pub fn degree(&self) -> usize {
        self.elements.len()
    }

    /// The roots of the factors as polynomials in θ, factor by factor.
    pub fn roots_in_generator(&self, control: &Control) -> Result<Vec<QPoly>> {
        control.phase("writing the roots in the generator")?;
        let house = self.factors.iter().map(bound::root_bound).fold(0.0, f64::max);
        let bits = bound::numerator_bound(&self.polynomial, house) + bound::MARGIN;
        let ring = Ring::with_bits(self.field.prime(), bits);
        control.reserve((self.degree() * (self.roots.len() + 16)) as f64 * ring.residue_bytes(), "the roots")?;
        let conjugates = SplitRoots::new(&self.polynomial, self.field, &self.conjugates).within(&ring, control)?;
        let fractions = PartialFractions::with_roots(&ring, &conjugates, control)?;
        let mut roots = Vec::new();
        for factor in &self.factors {
            let residues = &self.roots[roots.len()..][..factor.degree()];
            roots.extend(SplitRoots::new(factor, self.field, residues).within(&ring, control)?);
        }
        let numerator = |root: usize| {
            let values: Vec<_> = self.elements.iter().map(|element| roots[element.apply(root)].clone()).collect();
            Ok(ring.centred_poly(&fractions.numerator(&ring, &values, control)?))
        };
        let numerators = control.map(roots.len(), (self.degree() * 100) as f64 * ring.product_ns(), numerator)?;
        automorphisms::to_polynomials(&numerators, &self.polynomial, control)
    }
}
