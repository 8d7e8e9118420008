//! The choice of a method for a field that is not Galois, and what the methods share.

use std::collections::hash_map::{Entry, HashMap};

use super::completion::{ClassesModuloFactors, ProductCompletion};
use super::frame::RootFrame;
use super::group::FieldAutomorphisms;
use super::{bounds, cost};
use crate::arith::fp::{Fp, Modulus};
use crate::arith::{ZPoly, bound, word};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, Survey};
use crate::group::{Perm, Table};
use crate::relative;

/// Primes are scanned, for a lower bound or a cheaper method, up to this share of the best cost.
const SCAN_SHARE: f64 = 0.4;
const MOST_PRIMES: usize = 2000;

/// The first primes lower the bound so often that nothing else is tried at them.
const PRIMES_BEFORE_GUESSING: usize = 3;

/// Testing a power of Frobenius costs about this many patterns, and a descent about this many.
const GUESS_PATTERNS: f64 = 8.0;
const TOWER_PATTERNS: f64 = 40.0;

/// Lifting costs about this share where the factors are lifted already.
const BUILT_SHARE: f64 = 0.7;

pub(super) struct AutomorphismSearch<'a> {
    pub polynomial: &'a ZPoly,
    pub radius: f64,
    pub control: &'a Control,
    pub survey: Survey<'a>,
    /// A multiple of the number of automorphisms.
    pub bound: usize,
    /// The numerator of c − α, if that is an automorphism.
    reflection: Option<ZPoly>,
    /// A prime at which the factors differ in degree.
    witness: u32,
    /// By the number of their pattern in the survey.
    completions: HashMap<usize, ProductCompletion<'a>>,
}

/// A group of proved automorphisms, as permutations of the roots of a frame.
pub(super) struct ProvedSubgroup {
    generators: Vec<Perm>,
    numerators: Vec<ZPoly>,
    pub elements: Vec<Perm>,
    /// For each root, the element that sends root 0 there. No two do.
    by_image: Vec<Option<usize>>,
}

impl ProvedSubgroup {
    pub fn trivial(degree: usize) -> Self {
        let mut by_image = vec![None; degree];
        by_image[0] = Some(0);
        Self { generators: Vec::new(), numerators: Vec::new(), elements: vec![Perm::identity(degree)], by_image }
    }

    /// The powers of the proved automorphism of this order, acting on themselves and not on roots.
    pub fn cyclic(order: usize, numerator: ZPoly) -> Self {
        let mut found = Self::trivial(order);
        found.add(Perm::of_cycle_lengths(&[order]), numerator);
        found
    }

    pub fn order(&self) -> usize {
        self.elements.len()
    }

    /// The element that sends root 0 to `image`.
    pub fn sending_first_to(&self, image: usize) -> Option<&Perm> {
        self.by_image[image].map(|element| &self.elements[element])
    }

    /// Adds a proved automorphism. The elements keep their numbers.
    pub fn add(&mut self, generator: Perm, numerator: ZPoly) {
        self.generators.push(generator);
        self.numerators.push(numerator);
        let mut next = 0;
        while next < self.elements.len() {
            for generator in &self.generators {
                let slot = &mut self.by_image[generator.apply(self.elements[next].apply(0))];
                if slot.is_none() {
                    *slot = Some(self.elements.len());
                    self.elements.push(generator.compose(&self.elements[next]));
                }
            }
            next += 1;
        }
    }
}

impl<'a> AutomorphismSearch<'a> {
    /// For an irreducible polynomial with factors of unequal degrees at `witness` or in `survey`.
    pub fn new(survey: Survey<'a>, witness: Option<u32>, control: &'a Control) -> Result<Self> {
        let polynomial = survey.polynomial();
        let extra = |prime| Pattern::new(Modulus::new(Fp::new(prime), Fp::new(prime).reduce_poly(polynomial)), control);
        let extra = witness.map(extra).transpose()?;
        let patterns = || survey.patterns().iter().chain(&extra);
        let bound = patterns().fold(polynomial.degree(), bounds::lower_by_pattern);
        let reflection = if bound > 1 { bounds::reflection(polynomial, control)? } else { None };
        let known = if reflection.is_some() { 2 } else { 1 };
        let bound = bounds::lower_by_roots(bound, known, polynomial, control)?;
        let witness =
            patterns().find(|pattern| !pattern.is_uniform()).expect("the field is not Galois").field().prime();
        let radius = if bound > known { bound::root_bound(polynomial) } else { 0.0 };
        Ok(Self { polynomial, radius, control, survey, bound, reflection, witness, completions: HashMap::new() })
    }

    /// The plan. Each way out proves that no automorphism is missing.
    pub fn run(mut self) -> Result<FieldAutomorphisms> {
        let n = self.polynomial.degree();
        let (mut best, mut spent) = ((cost::root_finding(self.polynomial), None), 0.0);
        for place in 0..MOST_PRIMES {
            if self.bound == 1 {
                return self.finish(ProvedSubgroup::trivial(1));
            }
            if let (2, Some(numerator)) = (self.bound, &self.reflection) {
                let found = ProvedSubgroup::cyclic(2, numerator.clone());
                return self.finish(found);
            }
            if place == self.survey.patterns().len() {
                if spent > SCAN_SHARE * best.0 {
                    break;
                }
                self.advance()?;
                spent += cost::pattern(n);
            }
            let enumeration = cost::enumeration(&self.survey.patterns()[place], self.bound);
            if enumeration < best.0 {
                best = (enumeration, Some(place));
            }
            if place >= PRIMES_BEFORE_GUESSING
                && let Some(found) = self.try_descents(place, best.0, &mut spent)?
            {
                return self.finish(found);
            }
        }
        let found = match best.1 {
            _ if self.bound == 1 => ProvedSubgroup::trivial(1),
            Some(place) => self.enumerate(place)?,
            None => self.find_roots()?,
        };
        self.finish(found)
    }

    /// Descends by a power of the Frobenius at `place`, if one serves, and promises to cost less than
    /// `budget`. The cost of the guesses that fail is added to `spent`.
    fn try_descents(&mut self, place: usize, budget: f64, spent: &mut f64) -> Result<Option<ProvedSubgroup>> {
        let (n, control) = (self.polynomial.degree(), self.control);
        let (guess, tower) = (GUESS_PATTERNS * cost::pattern(n), TOWER_PATTERNS * cost::pattern(n));
        for order in word::prime_divisors(n) {
            let may_be_central = budget > tower && self.bound.is_multiple_of(order);
            let blind = order as f64 * tower + cost::blind_tower(&self.survey.patterns()[place], order);
            let may_give_blocks = budget > blind && 2 < order && order < n;
            if !(may_be_central || may_give_blocks) {
                continue;
            }
            let Some(images) = self.frobenius_power(place, order)? else { continue };
            if may_be_central && let Some(numerator) = self.confirm(place, &images)? {
                return self.descend(numerator, order).map(Some);
            }
            // With blocks of two roots, τ would have been an automorphism.
            if may_give_blocks && let Some(subfield) = self.completion(place)?.cycle_field(&images, order, control)? {
                return self.descend_to(&subfield, place, &images).map(Some);
            }
            self.completions.remove(&place);
            *spent += guess * if may_give_blocks { order as f64 } else { 1.0 };
        }
        Ok(None)
    }

    pub fn advance(&mut self) -> Result<()> {
        self.control.phase("scanning primes")?;
        self.bound = bounds::lower_by_pattern(self.bound, self.survey.advance(self.control)?);
        Ok(())
    }

    /// The number of the pattern of least cost, among those that have one.
    pub fn cheapest(&self, cost: impl Fn(&Pattern) -> Option<f64>) -> Option<usize> {
        let costs = self.survey.patterns().iter().enumerate().filter_map(|(place, p)| Some((place, cost(p)?)));
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(place, _)| place)
    }

    /// The pattern at which lifting costs least, counting that a completion may be there already.
    pub fn lifting_place(&self) -> usize {
        let is_built = |prime| self.completions.values().any(|known| known.modulus.field() == prime);
        let cost = |pattern: &Pattern| {
            Some(cost::lifting(pattern) * if is_built(pattern.field()) { BUILT_SHARE } else { 1.0 })
        };
        self.cheapest(cost).expect("the survey has begun")
    }

    pub fn completion(&mut self, place: usize) -> Result<&mut ProductCompletion<'a>> {
        Ok(match self.completions.entry(place) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(ProductCompletion::new(
                self.polynomial,
                self.radius,
                &self.survey.patterns()[place],
                self.control,
            )?),
        })
    }

    pub fn frame(&mut self, place: usize) -> Result<RootFrame<'a>> {
        let control = self.control;
        RootFrame::new(self.completion(place)?, control)
    }

    /// Decides whether the p-adic conjugate of α with these images lies in K. If so, returns its
    /// numerator.
    pub fn confirm(&mut self, place: usize, images: &ClassesModuloFactors) -> Result<Option<ZPoly>> {
        let control = self.control;
        let Some(numerator) = self.completion(place)?.conjugate_numerator(images, control)? else { return Ok(None) };
        Ok(self.is_conjugate(&numerator)?.then_some(numerator))
    }

    fn is_conjugate(&mut self, numerator: &ZPoly) -> Result<bool> {
        let (t, radius, control) = (self.polynomial, self.radius, self.control);
        self.completion(self.lifting_place())?.is_root(numerator, t, radius, control)
    }

    /// The permutation by which the element with this numerator acts modulo p, if it does.
    pub fn permutation(&mut self, place: usize, frame: &RootFrame, numerator: &ZPoly) -> Result<Option<Perm>> {
        let completion = self.completion(place)?;
        Ok(frame.permutation(&completion.split(&completion.reduce(numerator))))
    }

    /// The fail-safe, in polynomial time: all roots of T in K.
    pub fn find_roots(&mut self) -> Result<ProvedSubgroup> {
        let place = self.cheapest(|pattern| Some(cost::frame(pattern))).expect("the survey has begun");
        let (frame, mut found) = (self.frame(place)?, ProvedSubgroup::trivial(self.polynomial.degree()));
        for numerator in relative::roots(&mut self.survey, &self.polynomial.into(), self.control)? {
            self.control.check()?;
            let permutation = self.permutation(place, &frame, &numerator)?.expect("an automorphism permutes the roots");
            if found.sending_first_to(permutation.apply(0)).is_none() {
                found.add(permutation, numerator);
            }
        }
        Ok(found)
    }

    pub fn finish(self, found: ProvedSubgroup) -> Result<FieldAutomorphisms> {
        let table = Table::from_permutations(found.by_image.len(), &found.generators, self.control)?.0;
        let pattern = (found.order() > 1 && !self.survey.patterns().is_empty())
            .then(|| self.survey.patterns()[self.lifting_place()].clone());
        Ok(FieldAutomorphisms::not_galois(self.polynomial.clone(), table, found.numerators, pattern, self.witness))
    }
}
