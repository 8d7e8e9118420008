//! Diagonal automorphisms: those that are a power of Frobenius modulo each factor of T.
//!
//! They are the generators of the cyclic normal subgroups that a Frobenius contains (Section 5.1
//! of Allombert). The same power at every factor, the lift of Acciaro and Klüners, is the central
//! case, and the first guess.

use super::frobenius::FrobeniusPowers;
use super::knapsack::{Knapsack, Shape};
use super::tower::Level;
use crate::arith::fp::{Fp, FpPoly, Modulus};
use crate::arith::padic::{Element, LiftedFactors, LiftedRoots, PartialFractions, Quotient, Residue, Ring};
use crate::arith::{Random, ZPoly, bound, word};
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;

/// The test modulo p alone is trusted when its best trace has this many bits to go on.
const STRONG_FILTER_BITS: f64 = 4.0;

/// Traces are taken against powers of x up to this. Sparse polynomials need the higher ones.
const HIGHEST_POWER: usize = 24;

/// The random weights of a form have this many bits, so that it seldom vanishes by accident.
const FORM_BITS: f64 = 6.0;

/// Up to this residue degree, all powers of Frobenius by composition cost one Newton lift.
const COMPOSED_DEGREE: usize = 24;

/// An automorphism that generates a normal subgroup.
#[derive(Clone)]
pub(super) struct Diagonal {
    pub perm: Perm,
    pub central: bool,
    /// Where it is a power of Frobenius.
    pub field: Fp,
}

/// A search at one level and one prime.
pub(super) struct DiagonalSearch<'a> {
    pub level: &'a Level,
    /// The field of the level's residues.
    pub split: Fp,
    pub frobenius: &'a FrobeniusPowers,
    /// No knapsack is tried that takes more nanoseconds than this.
    pub budget: f64,
    pub effort: u32,
    pub control: &'a Control,
}

/// One p-adic factor of T, and the images of x under powers of Frobenius there.
struct Local {
    reduced: Modulus,
    quotient: Quotient,
    images: Vec<Option<Element>>,
}

/// About the nanoseconds of lifting Frobenius in one factor of this degree.
pub(super) fn newton_ns(degree: usize, ring: &Ring) -> f64 {
    12.0 * (degree as f64).sqrt() * ring.poly_mul_ns(degree)
}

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
    pub fn run(&self, mut orders: Vec<usize>) -> Result<Option<Diagonal>> {
        let (t, field, radius) = (&self.level.polynomial, self.frobenius.field(), self.level.radius);
        let factors = self.frobenius.factors(self.control)?;
        let mut lifted = LiftedFactors::new(t, field, &factors);
        let exact = bound::numerator_bound(t, radius) + bound::MARGIN;
        let low = 5.0 * (radius + 2.0) + (t.degree() as f64).log2() + 20.0;
        if self.filter_bits(2) < STRONG_FILTER_BITS && factors.len() > 1 && 2.0 * low < exact {
            let mut locals = self.locals(&mut lifted, &factors, low)?;
            let form = ZPoly::from_i64(&[0, 3, -5, 1]);
            let mut kept = Vec::new();
            for &s in &orders {
                // A sum over a subgroup of large order is costly, and such a subgroup is rare.
                let bound = bound::value_bound(&form, radius) + radius + ((t.degree() * s) as f64).log2();
                let all: Vec<usize> = (1..s).map(|k| k * self.frobenius.order() / s).collect();
                let picks = (0..factors.len()).flat_map(|i| (0..s - 1).map(move |k| (i, k)));
                if s > COMPOSED_DEGREE || self.knapsack(&mut locals, &form, &all, bound, |k| Ok(k.is_small(picks)))? {
                    kept.push(s);
                }
            }
            orders = kept;
        }
        if orders.is_empty() {
            return Ok(None);
        }
        // A lattice doubles the precision, so it is the last resort.
        let is_quick = |s: usize| self.options(s, factors.len()).1.is_none_or(|shape| !shape.uses_lattice());
        let last_resort = orders.last().copied().filter(|_| !orders.iter().any(|&s| is_quick(s)));
        let searched: Vec<bool> = orders.iter().map(|&s| is_quick(s) || Some(s) == last_resort).collect();
        let searches = orders
            .iter()
            .zip(&searched)
            .filter(|pair| *pair.1)
            .map(|pair| pair.0)
            .filter_map(|&s| self.options(s, factors.len()).1);
        let spare = searches
            .map(|shape| shape.spare_bits(self.effort) + FORM_BITS + (t.degree() as f64).log2())
            .fold(0.0, f64::max);
        let mut locals = self.locals(&mut lifted, &factors, exact + spare)?;
        let factors: Vec<Vec<Residue>> = locals.iter().map(|local| local.quotient.modulus().to_vec()).collect();
        let fractions = PartialFractions::new(locals[0].quotient.ring(), &factors, self.control)?;
        for (s, search) in orders.into_iter().zip(searched) {
            if let Some(exponents) = self.choose_exponents(&mut locals, s, search)?
                && let Some(diagonal) = self.recover(&mut locals, &fractions, &exponents)?
            {
                return Ok(Some(diagonal));
            }
        }
        Ok(None)
    }

    fn locals(&self, lifted: &mut LiftedFactors, factors: &[FpPoly], bits: f64) -> Result<Vec<Local>> {
        lifted.raise(bits, self.control)?;
        let local = |(reduced, factor): (&FpPoly, &[Residue])| Local {
            reduced: Modulus::new(self.frobenius.field(), reduced.clone()),
            quotient: Quotient::from_residues(lifted.ring().clone(), factor.to_vec()),
            images: vec![None; self.frobenius.order()],
        };
        Ok(factors.iter().zip(lifted.factors()).map(local).collect())
    }

    /// The exponents that a generator of order s can have, and the search among them, unless
    /// there is none or it is past the budget. By Proposition 5.3, their ratios form a group
    /// whose order divides the number of factors.
    fn options(&self, s: usize, factors: usize) -> (Vec<usize>, Option<Shape>) {
        let units = (1..s).filter(|&u| word::pow_mod(u as u32, factors as u64, s as u32) == 1);
        let exponents: Vec<usize> = units.map(|u| u * self.frobenius.order() / s).collect();
        let shape = Shape { unknowns: factors, options: exponents.len() };
        (exponents, Some(shape).filter(|shape| shape.options > 1 && shape.cost() <= self.budget))
    }

    /// The power of Frobenius for each factor that makes a random sum of the coefficients of H a
    /// small integer (Algorithm 5.5, with the d − 1 test). With no search, the central guess.
    fn choose_exponents(&self, locals: &mut [Local], s: usize, search: bool) -> Result<Option<Vec<usize>>> {
        let (t, count) = (&self.level.polynomial, locals.len());
        let ((exponents, Some(shape)), true) = (self.options(s, count), search) else {
            return Ok(Some(vec![self.frobenius.order() / s; count]));
        };
        // The sum is Tr(U(α)·σα), where U is the same sum of the coefficients of T/(y − x).
        let mut random = Random::new(self.effort.into());
        let weights =
            ZPoly::from_i64(&(0..t.degree()).map(|_| random.signed(1 << FORM_BITS as u32)).collect::<Vec<_>>());
        let form = t.mul(&weights).into_coefficients().into_iter().skip(t.degree()).collect();
        let bound = bound::numerator_bound(t, self.level.radius) + FORM_BITS + (t.degree() as f64).log2();
        let items: Vec<usize> = (0..count).collect();
        let choices = self.knapsack(locals, &form, &exponents, bound, |knapsack| {
            if knapsack.is_small(items.iter().map(|&i| (i, 0))) {
                return Ok(Some(vec![0; count]));
            }
            knapsack.solve(shape, &items, |_, option| option, self.control)
        })?;
        Ok(choices.map(|choices| choices.into_iter().map(|k| exponents[k]).collect()))
    }

    /// Hands `solve` the weights Tr(A(x)·φ^k(x)), for each factor and each of the exponents k.
    fn knapsack<T>(
        &self,
        locals: &mut [Local],
        form: &ZPoly,
        exponents: &[usize],
        bound: f64,
        solve: impl FnOnce(Knapsack) -> Result<T>,
    ) -> Result<T> {
        self.find_images(locals, |_| exponents)?;
        let (ring, order) = (locals[0].quotient.ring(), self.frobenius.order());
        let form = ring.poly(form);
        let weights_at = |i: usize| {
            let Local { quotient, images, .. } = &locals[i];
            let (form, sums) = (quotient.reduce(&form), quotient.power_sums(2 * order - 1));
            let traces: Vec<Residue> = (0..order).map(|k| ring.dot(&form, &sums[k..])).collect();
            Ok(exponents.iter().filter_map(|&k| images[k].as_ref()).map(|image| ring.dot(&traces, image)).collect())
        };
        let cost = (form.len() * (order + 4)) as f64 * ring.product_ns();
        solve(Knapsack::new(ring, self.control.map(locals.len(), cost, weights_at)?, bound, self.effort))
    }

    /// Finds the images that each factor needs, by Newton's method (Algorithm 4.2) or from one
    /// another. The first exponent of each divides the others.
    fn find_images<'e>(&self, locals: &mut [Local], needed: impl Fn(usize) -> &'e [usize] + Sync) -> Result<()> {
        let (order, serial) = (self.frobenius.order(), self.control.serial());
        let fill = |i: usize| {
            let (Local { reduced, quotient, images }, needed) = (&locals[i], needed(i));
            let (ring, mut images) = (quotient.ring(), images.clone());
            let newton = |k: usize| -> Result<Element> {
                if let [_, middle, one] = quotient.modulus() {
                    return Ok(vec![ring.neg(middle), ring.neg(one)]);
                }
                let start = reduced.reduce(self.frobenius.powers[k].clone());
                let factor = ring.centred_poly(quotient.modulus());
                let mut lifted = LiftedRoots::new(&factor, &factor, reduced, &[start]);
                lifted.raise(ring.exponent(), &serial)?;
                Ok(lifted.roots()[0].clone())
            };
            let missing: Vec<usize> = needed.iter().copied().filter(|&k| images[k].is_none()).collect();
            let known = (1..order).find(|&k| images[k].is_some() && missing.iter().all(|exponent| exponent % k == 0));
            let (Some(&last), true) = (missing.last(), order <= COMPOSED_DEGREE) else {
                missing.into_iter().try_for_each(|k| newton(k).map(|image| images[k] = Some(image)))?;
                return Ok(images);
            };
            let base = known.unwrap_or(needed[0]);
            let mut power = images[base].take().map_or_else(|| newton(base), Ok)?;
            images[base] = Some(power.clone());
            if last > base {
                let composer = quotient.composer(&power, order * (last / base - 1), &serial)?;
                for k in (2 * base..=last).step_by(base) {
                    power = composer.apply(&power, &serial)?;
                    images[k] = Some(power.clone());
                }
            }
            Ok(images)
        };
        let cost = newton_ns(order, locals[0].quotient.ring());
        let all = self.control.map(locals.len(), cost, fill)?;
        locals.iter_mut().zip(all).for_each(|(local, images)| local.images = images);
        Ok(())
    }

    /// Finds H = T′(α)·σ(α) = Σ_i (T/T_i)·(T_i′·σ(x) mod T_i) in Z[x], and reads σ on the level's
    /// points from it (Algorithm 4.3, with numerators).
    fn recover(
        &self,
        locals: &mut [Local],
        fractions: &PartialFractions,
        exponents: &[usize],
    ) -> Result<Option<Diagonal>> {
        self.find_images(locals, |i| &exponents[i..=i])?;
        let part = |i: usize| {
            let Local { quotient, images, .. } = &locals[i];
            Ok(quotient.mul(&quotient.derivative(), images[exponents[i]].as_ref().expect("the image was just found")))
        };
        let parts = self.control.map(locals.len(), locals[0].quotient.product_ns(), part)?.concat();
        let ring = locals[0].quotient.ring();
        let numerator = fractions.numerator(ring, &parts, self.control)?;
        let central = exponents.iter().all(|&exponent| exponent == exponents[0]);
        let perm = self.level.permutation_of(&ring.centred_poly(&numerator), self.split);
        Ok(perm.filter(|perm| perm.apply(0) != 0).map(|perm| Diagonal { perm, central, field: self.frobenius.field() }))
    }
}

impl Level {
    /// How the element with this numerator over T′ permutes the points, if it does.
    pub fn permutation_of(&self, numerator: &ZPoly, field: Fp) -> Option<Perm> {
        let values = |f: &ZPoly| field.evaluate(&field.reduce_poly(f), &self.residues);
        let quotient = |(h, slope)| Some(word::mul_mod(h, word::inverse_mod(slope, field.prime())?, field.prime()));
        let images = values(numerator).into_iter().zip(values(&self.polynomial.derivative())).map(quotient);
        self.permutation_to(&images.collect::<Option<Vec<u32>>>()?)
    }

    /// The permutation that takes each point to the one with the given residue, if there is one.
    pub fn permutation_to(&self, images: &[u32]) -> Option<Perm> {
        let mut points: Vec<(u32, u32)> = self.residues.iter().copied().zip(0..).collect();
        points.sort_unstable();
        let point = |image: &u32| points.binary_search_by_key(image, |entry| entry.0).ok().map(|place| points[place].1);
        Perm::from_images(images.iter().map(point).collect::<Option<_>>()?)
    }
}
