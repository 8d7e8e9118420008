//! Descent through a subfield of prime index.
//!
//! A power τ of a Frobenius lies in the Galois group, so it commutes with every automorphism. Let it
//! have prime order q, and let its cycles be the blocks of a subfield, as they are if τ is itself an
//! automorphism. Then every automorphism of K lifts one of that subfield, which leaves only a choice
//! among q roots for each orbit of ⟨Frobenius, τ⟩. A knapsack makes those choices, or proves that
//! none is right.

use std::collections::HashMap;

use rug::Integer;

use super::completion::ClassesModuloFactors;
use super::cost;
use super::cycle_field::CycleField;
use super::fixed::CyclicFixedField;
use super::frame::{FrameTraceForm, RootFrame};
use super::group::FieldAutomorphisms;
use super::search::{AutomorphismSearch, ProvedSubgroup};
use crate::arith::fp::{FpPoly, FrobeniusMap, Modulus};
use crate::arith::{Random, ZPoly};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, SubsetKnapsack};
use crate::group::{Perm, prime_part};

/// The prime for the knapsacks is the best of at least this many.
const LEAST_PRIMES: usize = 8;

/// A form is first known to this many bits above its bound, and this many more for each unknown.
const FIRST_SPARE_BITS: f64 = 60.0;
const SPARE_BITS_PER_UNKNOWN: f64 = 4.0;

/// The frame and the forms that serve all the lifts.
struct Lifter<'a> {
    frame: RootFrame<'a>,
    /// τ.
    power: Perm,
    order: usize,
    /// For each orbit of ⟨Frobenius, τ⟩: r, τr, τ²r…, as long as their factors differ.
    orbits: Vec<Vec<usize>>,
    forms: Vec<FrameTraceForm>,
    random: Random,
}

impl AutomorphismSearch<'_> {
    /// The power of Frobenius of prime order `order`, if it fixes no root. It does not when all
    /// degrees have the same positive valuation v, and is then the power that is q^(v−1) modulo
    /// q^v and 0 modulo all that is prime to q.
    pub fn frobenius_power(&mut self, place: usize, order: usize) -> Result<Option<ClassesModuloFactors>> {
        let (pattern, control) = (&self.survey.patterns()[place], self.control);
        let part = |degree: usize| prime_part(degree, order);
        let least = pattern.counts().map(|(degree, _)| part(degree)).min().expect("there are factors");
        if least == 1 || pattern.counts().any(|(degree, _)| part(degree) != least) {
            return Ok(None);
        }
        let frobenius = pattern.frobenius().clone();
        let power = |factor: &Modulus| {
            let exponents = (1..order).map(|k| k * factor.degree() / order);
            let exponent = exponents.into_iter().find(|e| e % least == least / order).expect("a unit has an inverse");
            let map = FrobeniusMap::from_image(factor, factor.reduce(frobenius.clone()), exponent);
            (1..exponent).try_fold(map.image().clone(), |power, _| control.check().map(|()| map.apply(&power)))
        };
        self.completion(place)?.factors.iter().map(power).collect::<Result<_>>().map(Some)
    }

    /// All automorphisms, given the numerator of a central one of prime order.
    pub fn descend(&mut self, numerator: ZPoly, order: usize) -> Result<ProvedSubgroup> {
        let control = self.control;
        while self.bound > order && self.survey.patterns().len() < LEAST_PRIMES {
            self.advance()?;
        }
        if self.bound == order {
            return Ok(ProvedSubgroup::cyclic(order, numerator));
        }
        let fixed = CyclicFixedField::at(self.completion(self.lifting_place())?, &numerator, order, control)?;
        let below = super::of_irreducible(&fixed.polynomial, control)?;
        let place = loop {
            match self.cheapest(|pattern: &Pattern| fixed.is_good(pattern.field()).then(|| cost::tower(pattern))) {
                Some(place) => break place,
                None => self.advance()?,
            }
        };
        let frame = self.frame(place)?;
        let central = self.permutation(place, &frame, &numerator)?.expect("an automorphism permutes the roots");
        let mut found = ProvedSubgroup::trivial(frame.degree());
        found.add(central.clone(), numerator);
        let mut lifter = Lifter::new(frame, central, order);
        let values = lifter.block_values(&fixed, control)?;
        self.lift_all(place, &mut lifter, &below, &values, found)
    }

    /// All automorphisms, given a subfield whose blocks are the cycles of a power of Frobenius, with
    /// these `images`, at `place`.
    pub fn descend_to(
        &mut self,
        subfield: &CycleField,
        place: usize,
        images: &ClassesModuloFactors,
    ) -> Result<ProvedSubgroup> {
        let (frame, control) = (self.frame(place)?, self.control);
        let power = frame.permutation(images).expect("Frobenius permutes the roots");
        let value = |root: usize| {
            let at_root = frame.field_of(root).composer(&frame.residues[root], 1);
            control.check().map(|()| at_root.apply(&subfield.generator[frame.factor_of[root]]))
        };
        let values = (0..frame.degree()).map(value).collect::<Result<Vec<_>>>()?;
        let (found, order) =
            (ProvedSubgroup::trivial(frame.degree()), frame.degree() / subfield.below.polynomial().degree());
        self.lift_all(place, &mut Lifter::new(frame, power, order), &subfield.below, &values, found)
    }

    /// Adds the lifts of the automorphisms `below` to `found`, which is trivial, or else generated
    /// by τ. `values` are the roots of the subfield below each root, modulo p.
    fn lift_all(
        &mut self,
        place: usize,
        lifter: &mut Lifter,
        below: &FieldAutomorphisms,
        values: &[FpPoly],
        mut found: ProvedSubgroup,
    ) -> Result<ProvedSubgroup> {
        let (control, field) = (self.control, self.survey.patterns()[place].field());
        let blocks: HashMap<_, _> =
            values.iter().enumerate().map(|(r, value)| (lifter.frame.key(r, value), r)).collect();
        let (table, modulus) = (below.group(), Modulus::new(field, field.reduce_poly(below.polynomial())));
        let reductions = below.reductions(&modulus, control)?;
        control.phase("lifting automorphisms of a subfield")?;
        // The lifts of the identity are a group whose order divides the prime q. If they are not
        // only the identity, any root of a block will do as the first target.
        if found.order() == 1 && self.bound.is_multiple_of(lifter.order) {
            let targets = lifter.orbits.iter().map(|orbit| lifter.power.apply(orbit[0])).collect();
            self.add_lift(place, lifter, targets, 1, &mut found)?;
        }
        let turns = lifter.order / found.order();
        let (mut lifted, mut refused) = (table.trivial(), Vec::new());
        for (element, reduction) in reductions.iter().enumerate() {
            if found.order() == self.bound {
                break;
            }
            let is_like = |&other: &usize| lifted.contains(table.mul(table.inverse(other), element));
            if lifted.contains(element) || refused.iter().any(is_like) {
                continue;
            }
            control.check()?;
            // A block of roots can go only to a block in the same residue field.
            let block = |orbit: &Vec<usize>| {
                let field = lifter.frame.field_of(orbit[0]);
                let value = field.composer(&values[orbit[0]], 1 + modulus.degree() / field.degree()).apply(reduction);
                blocks.get(&lifter.frame.key(orbit[0], &value)).copied()
            };
            if let Some(targets) = lifter.orbits.iter().map(block).collect::<Option<Vec<_>>>()
                && self.add_lift(place, lifter, targets, turns, &mut found)?
            {
                lifted = table.join(lifted, [element]);
            } else {
                refused.push(element);
            }
        }
        Ok(found)
    }

    /// Adds an automorphism that sends each orbit's first root into the block of its target, if there
    /// is one for which the first of all is its target turned by τ less than `turns` times.
    fn add_lift(
        &mut self,
        place: usize,
        lifter: &mut Lifter,
        mut targets: Vec<usize>,
        turns: usize,
        found: &mut ProvedSubgroup,
    ) -> Result<bool> {
        for _ in 0..turns {
            if let Some(permutation) = lifter.only_lift(&targets, self.control)?
                && let Some(numerator) = self.confirm(place, &lifter.frame.images(&permutation, self.control)?)?
            {
                found.add(permutation, numerator);
                return Ok(true);
            }
            targets[0] = lifter.power.apply(targets[0]);
        }
        Ok(false)
    }
}

impl<'a> Lifter<'a> {
    fn new(frame: RootFrame<'a>, power: Perm, order: usize) -> Self {
        let mut seen = vec![false; frame.factors.len()];
        let mut orbits = Vec::new();
        for factor in &frame.factors {
            let roots = std::iter::successors(Some(factor.first), |&root| Some(power.apply(root)));
            let orbit: Vec<_> =
                roots.take_while(|&root| !std::mem::replace(&mut seen[frame.factor_of[root]], true)).collect();
            orbits.extend((!orbit.is_empty()).then_some(orbit));
        }
        Self { frame, power, order, orbits, forms: Vec::new(), random: Random::new(13) }
    }

    /// `root` and its images under the powers of τ.
    fn block(&self, root: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(root), |&root| Some(self.power.apply(root))).take(self.order)
    }

    /// For each root, the root of the subfield below it, modulo p.
    fn block_values(&self, fixed: &CyclicFixedField, control: &Control) -> Result<Vec<FpPoly>> {
        let field = self.frame.field_of(0).field();
        let summand = fixed.summand(field);
        let term = |root: usize| {
            control.check().map(|()| self.frame.field_of(root).composer(&self.frame.residues[root], 1).apply(&summand))
        };
        let terms = (0..self.frame.degree()).map(term).collect::<Result<Vec<_>>>()?;
        let sum = |root| self.block(root).fold(FpPoly::default(), |sum, other| field.add(&sum, &terms[other]));
        Ok((0..self.frame.degree()).map(sum).collect())
    }

    /// The one permutation that may be an automorphism that sends each orbit's first root into the
    /// block of its target, and the first of all to the target itself. `None` proves that there is
    /// no such automorphism.
    ///
    /// Unknown 0 stands for taking all the targets as they are, and each other unknown for turning
    /// one of them, past the first, by one power of τ.
    fn only_lift(&mut self, targets: &[usize], control: &Control) -> Result<Option<Perm>> {
        let mut targets = targets.to_vec();
        let options: Vec<(usize, usize)> = (1..targets.len())
            .flat_map(|orbit| self.block(targets[orbit]).skip(1).map(move |root| (orbit, root)))
            .collect();
        let mut knapsack = SubsetKnapsack::new(options.len() + 1);
        let mut index = 0;
        while knapsack.rank() > 1 {
            self.provide_form(index, options.len(), control)?;
            let (form, ring) = (&self.forms[index], &self.forms[index].ring);
            let weight = |orbit: usize, target: usize| -> Result<Integer> {
                let weights = self.moves(orbit, target).map(|(factor, root)| form.weight(factor, root, control));
                Ok(ring.centred(&ring.sum(&weights.collect::<Result<Vec<_>>>()?)))
            };
            let plain = targets.iter().enumerate().map(|(orbit, &root)| weight(orbit, root));
            let plain = plain.collect::<Result<Vec<_>>>()?;
            let changes = options.iter().map(|&(orbit, root)| Ok(weight(orbit, root)? - &plain[orbit]));
            let weights = [Ok(plain.iter().sum())].into_iter().chain(changes).collect::<Result<Vec<Integer>>>()?;
            knapsack.impose(&weights, ring.modulus(), form.bound, control)?;
            index += 1;
        }
        let solution = knapsack.only_solution().unwrap_or_default();
        let [0, chosen @ ..] = &solution[..] else { return Ok(None) };
        chosen.iter().map(|unknown| options[unknown - 1]).for_each(|(orbit, root)| targets[orbit] = root);
        let mut by_factor = vec![0; self.frame.factors.len()];
        for (orbit, &target) in targets.iter().enumerate() {
            self.moves(orbit, target).for_each(|(factor, root)| by_factor[factor] = root);
        }
        Ok(self.frame.extend(&by_factor))
    }

    /// Where the first root of each factor of an orbit goes, if its first root goes to `target`.
    fn moves(&self, orbit: usize, target: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.orbits[orbit].iter().zip(self.block(target)).map(|(&from, to)| self.frame.normalize(from, to))
    }

    /// Form k has degree 2^(k+1), up to n − 1, and from there on twice the bits of the one before.
    /// The first of full degree suffices unless chance is against it. The search ends: a combination
    /// of the unknowns that is small on all forms commutes with the Galois group, so what it does to
    /// the first root, which is unknown 0, determines it.
    fn provide_form(&mut self, index: usize, unknowns: usize, control: &Control) -> Result<()> {
        if index < self.forms.len() {
            return Ok(());
        }
        let n = self.frame.degree();
        let full = index.saturating_sub(n.ilog2() as usize);
        let spare = (FIRST_SPARE_BITS + SPARE_BITS_PER_UNKNOWN * unknowns as f64) * (full as f64).exp2();
        let residues: usize = (0..n).map(|root| self.frame.field_of(root).degree()).sum();
        control.reserve(residues as f64 * spare / 8.0, "the lattice of an automorphism")?;
        self.forms.push(self.frame.form((2 << index).min(n - 1), spare, &mut self.random, control)?);
        Ok(())
    }
}
