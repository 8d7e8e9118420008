//! Diagonal automorphisms: those that are a power of Frobenius modulo each factor of T.
//!
//! They are the generators of the cyclic normal subgroups that a Frobenius contains (Section 5.1
//! of Allombert). The same power at every factor, the lift of Acciaro and Klüners, is the central
//! case, and the first guess.

use super::frobenius::FrobeniusPowers;
use super::knapsack::{ChoiceKnapsack, Shape};
use super::local::{LocalRoot, PadicFactors};
use super::tower::TowerLevel;
use crate::arith::fp::{Fp, FpPoly};
use crate::arith::padic::Element;
use crate::arith::{ZPoly, bound, word};
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;

/// The test modulo p alone is trusted when its best trace has this many bits to go on.
const STRONG_FILTER_BITS: f64 = 4.0;

/// Traces are taken against powers of x up to this. Sparse polynomials need the higher ones.
const HIGHEST_POWER: usize = 24;

/// Up to this residue degree, all powers of Frobenius by composition cost one Newton lift.
const COMPOSED_DEGREE: usize = 24;

/// A search among more than two exponents may take this many nanoseconds.
const MANY_OPTIONS_NS: f64 = 2e8;

/// A short form is tried first if it needs this many times fewer digits.
const SHORT_FORM_GAIN: f64 = 4.0;

/// An automorphism that generates a normal subgroup.
#[derive(Clone)]
pub(super) struct Diagonal {
    pub perm: Perm,
    /// If it is central: the power of Frobenius that it is, at every factor.
    pub exponent: Option<usize>,
    /// Where it is a power of Frobenius.
    pub field: Fp,
}

/// A search at one level and one prime.
pub(super) struct DiagonalSearch<'a> {
    pub level: &'a TowerLevel,
    /// The field of the level's residues.
    pub split: Fp,
    pub frobenius: &'a FrobeniusPowers,
    /// No knapsack is tried that takes more nanoseconds than this.
    pub budget: f64,
    pub effort: u32,
    pub control: &'a Control,
}

/// For each factor, the images of x under the powers of Frobenius that have been lifted.
type FrobeniusImages = Vec<Vec<Option<Element>>>;

impl DiagonalSearch<'_> {
    /// The orders s > 1 for which the subgroup of order s in Frobenius may be normal, downwards.
    /// If it is, the sum of the images of x^b has small integer traces against each x^a.
    pub fn plausible_orders(&self) -> Vec<usize> {
        let (modulus, order) = (&self.frobenius.modulus, self.frobenius.order());
        let (field, n) = (modulus.field(), modulus.degree());
        let mut orders: Vec<usize> = (2..=order).rev().filter(|s| order.is_multiple_of(*s)).collect();
        let highest = ((self.filter_bits(0) / self.level.radius) as usize).min(HIGHEST_POWER).min(n + 1);
        if highest < 2 || orders.is_empty() || order == n {
            return orders;
        }
        let sums = modulus.power_sums(n + highest);
        for b in [1, 2] {
            orders.retain(|&s| {
                let images = self.frobenius.powers.iter().step_by(order / s).skip(1);
                let sum = images.fold(FpPoly::default(), |sum, image| field.add(&sum, &modulus.pow(image, b as u64)));
                let bound = |a: usize| (n * (s - 1)) as f64 * ((a + b) as f64 * self.level.radius).exp2() + 0.5;
                modulus.traces(&sum, &sums, highest).iter().enumerate().all(|(a, trace)| trace.abs() as f64 <= bound(a))
            });
        }
        orders
    }

    /// The bits by which p exceeds the trace of a product of this many roots.
    fn filter_bits(&self, roots: usize) -> f64 {
        (f64::from(self.frobenius.field().prime() / 2) / self.level.degree() as f64).log2()
            - roots as f64 * self.level.radius
    }

    /// A diagonal automorphism of the first of these orders that has one.
    pub fn run(&self, orders: Vec<usize>) -> Result<Option<Diagonal>> {
        let mut factors = PadicFactors::new(self.level, self.frobenius, self.control)?;
        let (orders, count) = (self.sift(&mut factors, orders)?, factors.count());
        let Some(&least) = orders.last() else { return Ok(None) };
        // A search that adds much to the precision is the last resort.
        let exact = factors.exact_bits();
        let is_cheap = |shape: Shape| !shape.uses_lattice() || 3.0 * shape.spare_bits(0) < exact;
        let quick = |s: usize| self.options(s, count).1.is_none_or(is_cheap);
        let last_resort = !orders.iter().any(|&s| quick(s));
        let search = |s: usize| self.options(s, count).1.filter(|_| quick(s) || (last_resort && s == least));
        if let Some(diagonal) = self.by_short_form(&mut factors, orders[0], search(orders[0]))? {
            return Ok(Some(diagonal));
        }
        let needs = orders
            .iter()
            .filter_map(|&s| search(s))
            .map(|shape| factors.generic_bound() + shape.spare_bits(self.effort));
        factors.raise(needs.fold(exact, f64::max), self.control)?;
        let mut images = vec![vec![None; self.frobenius.order()]; count];
        for &s in &orders {
            let exponents = match search(s) {
                Some(shape) => {
                    let form = (factors.generic_form(self.effort), factors.generic_bound());
                    self.choose_exponents(&factors, &mut images, s, shape, form)?
                }
                None => Some(vec![self.frobenius.order() / s; count]),
            };
            if let Some(exponents) = exponents
                && let Some(diagonal) = self.with_exponents(&factors, &mut images, &exponents)?
            {
                return Ok(Some(diagonal));
            }
        }
        Ok(None)
    }

    /// The automorphism that is these powers of Frobenius, if there is one.
    fn with_exponents(
        &self,
        factors: &PadicFactors,
        images: &mut FrobeniusImages,
        exponents: &[usize],
    ) -> Result<Option<Diagonal>> {
        let chosen = self.images(factors, images, |i| &exponents[i..=i])?.concat();
        let perm = factors.permutation(&chosen, self.split, self.control)?.filter(|perm| perm.apply(0) != 0);
        let exponent = Some(exponents[0]).filter(|first| exponents.iter().all(|exponent| exponent == first));
        Ok(perm.map(|perm| Diagonal { perm, exponent, field: self.frobenius.field() }))
    }

    /// A form of low degree, and a bound on its trace against a root.
    fn short_form(&self) -> (ZPoly, f64) {
        let (form, radius) = (ZPoly::from_i64(&[0, 3, -5, 1]), self.level.radius);
        let bound = bound::value_bound(&form, radius) + radius + (self.level.degree() as f64).log2();
        (form, bound)
    }

    /// Chooses the exponents at a far lower precision, if a short form allows that, so that only the chosen
    /// images are lifted all the way. Wrong exponents may pass this form, and then it finds nothing.
    fn by_short_form(&self, factors: &mut PadicFactors, s: usize, shape: Option<Shape>) -> Result<Option<Diagonal>> {
        let Some(shape) = shape.filter(|_| self.frobenius.order() > 2) else { return Ok(None) };
        let form = self.short_form();
        let (bits, unknown) = (form.1 + shape.spare_bits(self.effort), || vec![None; self.frobenius.order()]);
        if SHORT_FORM_GAIN * bits > factors.exact_bits() {
            return Ok(None);
        }
        factors.raise(bits, self.control)?;
        let found = self.choose_exponents(factors, &mut vec![unknown(); factors.count()], s, shape, form)?;
        let Some(exponents) = found else { return Ok(None) };
        factors.raise(factors.exact_bits(), self.control)?;
        self.with_exponents(factors, &mut vec![unknown(); factors.count()], &exponents)
    }

    /// The central power of Frobenius of the highest order whose numerator is so small that one digit
    /// shows it. That needs no factors.
    pub fn central_modulo_p(&self) -> Option<Diagonal> {
        let (modulus, field, order) = (&self.frobenius.modulus, self.frobenius.field(), self.frobenius.order());
        if self.level.polynomial.bits() + 2 > field.prime().ilog2() {
            return None;
        }
        let derivative = field.derivative(modulus.polynomial());
        (1..order).filter(|&exponent| order.is_multiple_of(exponent)).find_map(|exponent| {
            let numerator = modulus.mul(&derivative, &self.frobenius.powers[exponent]);
            // A wrong guess has random coefficients, so half of them are large.
            let is_large = |&power: &usize| numerator.centred(power).abs() > i64::from(field.prime() / 4);
            if 8 * (0..modulus.degree()).filter(is_large).count() > modulus.degree() {
                return None;
            }
            let perm = self.level.permutation_of(&numerator.lift(), self.split).filter(|perm| perm.apply(0) != 0)?;
            Some(Diagonal { perm, exponent: Some(exponent), field })
        })
    }

    /// Where the roots are too large for the test modulo p, repeats it with a few more digits.
    fn sift(&self, factors: &mut PadicFactors, orders: Vec<usize>) -> Result<Vec<usize>> {
        let (n, order, (form, bound)) = (self.level.degree(), self.frobenius.order(), self.short_form());
        let bound = bound + (order as f64).log2();
        let bits = bound + 3.0 * STRONG_FILTER_BITS;
        if self.filter_bits(2) >= STRONG_FILTER_BITS || order == n || 2.0 * bits > factors.exact_bits() {
            return Ok(orders);
        }
        factors.raise(bits, self.control)?;
        let (mut images, mut kept) = (vec![vec![None; order]; factors.count()], Vec::new());
        for s in orders {
            // A sum over a large subgroup is costly, and such a subgroup is seldom not normal.
            let all: Vec<usize> = (1..s).map(|k| k * order / s).collect();
            if s > COMPOSED_DEGREE || {
                let weights = factors.weights(&form, &self.images(factors, &mut images, |_| &all)?, self.control)?;
                factors.ring().size(&factors.ring().sum(weights.iter().flatten())) <= bound
            } {
                kept.push(s);
            }
        }
        Ok(kept)
    }

    /// The exponents that a generator of order s can have, and the search among them, unless
    /// there is none or it is past the budget. By Proposition 5.3, their ratios form a group
    /// whose order divides the number of factors. Where all are too many, inversion is the
    /// likeliest action.
    fn options(&self, s: usize, factors: usize) -> (Vec<usize>, Option<Shape>) {
        let shape = |options: usize| Shape { unknowns: factors, options };
        let mut units: Vec<usize> =
            (1..s).filter(|&u| word::pow_mod(u as u32, factors as u64, s as u32) == 1).collect();
        if units.len() > 2 && shape(units.len()).cost() > self.budget.min(MANY_OPTIONS_NS) {
            units.retain(|&u| u == 1 || u == s - 1);
        }
        let shape = Some(shape(units.len())).filter(|shape| shape.options > 1 && shape.cost() <= self.budget);
        (units.into_iter().map(|u| u * self.frobenius.order() / s).collect(), shape)
    }

    /// The power of Frobenius for each factor that keeps the trace of a form within its bound
    /// (Algorithm 5.5, with the d − 1 test).
    fn choose_exponents(
        &self,
        factors: &PadicFactors,
        images: &mut FrobeniusImages,
        s: usize,
        shape: Shape,
        (form, bound): (ZPoly, f64),
    ) -> Result<Option<Vec<usize>>> {
        let (exponents, items) = (self.options(s, factors.count()).0, (0..factors.count()).collect::<Vec<_>>());
        let weights = factors.weights(&form, &self.images(factors, images, |_| &exponents)?, self.control)?;
        let knapsack = ChoiceKnapsack::new(factors.ring(), weights, bound, self.effort);
        if knapsack.is_small(items.iter().map(|&i| (i, 0))) {
            return Ok(Some(vec![exponents[0]; items.len()]));
        }
        let choices = knapsack.solve(shape, &items, |_, option| option, self.control)?;
        Ok(choices.map(|choices| choices.into_iter().map(|k| exponents[k]).collect()))
    }

    /// The images that each factor needs, found by Newton's method or from one another. The
    /// exponents of a factor ascend, and the first divides the others.
    fn images<'i, 'e>(
        &self,
        factors: &PadicFactors,
        images: &'i mut FrobeniusImages,
        needed: impl Fn(usize) -> &'e [usize],
    ) -> Result<Vec<Vec<&'i Element>>> {
        let (order, control) = (self.frobenius.order(), self.control);
        // For each factor: the exponent from which the others are composed, and how many multiples of it.
        let (mut lifts, mut bases, mut count) = (Vec::new(), Vec::new(), 0);
        for (i, known) in images.iter().enumerate() {
            let missing: Vec<usize> = needed(i).iter().copied().filter(|&k| known[k].is_none()).collect();
            let (Some(&last), true) = (missing.last(), order <= COMPOSED_DEGREE) else {
                lifts.extend(missing.into_iter().map(|k| (i, k)));
                continue;
            };
            let base =
                (1..order).find(|&k| known[k].is_some() && missing.iter().all(|m| m % k == 0)).unwrap_or(needed(i)[0]);
            lifts.extend(known[base].is_none().then_some((i, base)));
            bases.extend((last > base).then_some((i, base)));
            count = count.max(last / base - 1);
        }
        let root = |&(i, k): &(usize, usize)| LocalRoot {
            within: i,
            of: i,
            residue: factors.reduced[i].reduce(self.frobenius.powers[k].clone()),
        };
        for (&(i, k), image) in lifts.iter().zip(factors.lift(&lifts.iter().map(root).collect::<Vec<_>>(), control)?) {
            images[i][k] = Some(image);
        }
        let maps: Vec<_> = bases.iter().filter_map(|&(i, base)| Some((i, images[i][base].as_ref()?))).collect();
        for (&(i, base), iterates) in bases.iter().zip(factors.iterates(&maps, count, control)?) {
            for (k, image) in (2 * base..order).step_by(base).zip(iterates.chunks(order)) {
                images[i][k] = Some(image.to_vec());
            }
        }
        Ok(images
            .iter()
            .enumerate()
            .map(|(i, known)| needed(i).iter().filter_map(|&k| known[k].as_ref()).collect())
            .collect())
    }
}
