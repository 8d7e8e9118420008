//! Diagonal automorphisms: those that are a power of Frobenius modulo each factor of T.
//!
//! They are the generators of the cyclic normal subgroups that a Frobenius contains (Section 5.1
//! of Allombert). The same power at every factor, the lift of Acciaro and Klüners, is the central
//! case, and the first guess.

use super::frobenius::FrobeniusPowers;
use super::knapsack::{Knapsack, Shape};
use super::tower::Level;
use crate::arith::fp::{Fp, FpPoly, Modulus};
use crate::arith::padic::{LiftedFactors, LiftedRoots, PartialFractions, Quotient, Residue, Ring};
use crate::arith::{Random, ZPoly, bound, word};
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;

/// The test modulo p alone is trusted to spare the search when it has this many bits to go on.
const STRONG_FILTER_BITS: f64 = 5.0;

/// The degree of the first form tried; it is quadrupled whenever it lets a wrong choice through.
const FIRST_FORM_DEGREE: usize = 3;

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

/// The factors of T at the prime, modulo p and beyond.
struct Factors {
    reduced: Vec<Modulus>,
    lifted: LiftedFactors,
}

impl DiagonalSearch<'_> {
    /// The orders s > 1 for which the subgroup of order s in Frobenius may be normal, downwards.
    /// If it is, the trace of x times the sum of its images of x is a small integer.
    pub fn plausible_orders(&self) -> Vec<usize> {
        let (modulus, order) = (&self.frobenius.modulus, self.frobenius.order());
        if order == 1 {
            return Vec::new();
        }
        let (n, prime) = (modulus.degree(), i64::from(modulus.field().prime()));
        let sums = modulus.power_sums(n + 3);
        let traces: Vec<Vec<i64>> = self.frobenius.powers.iter().map(|power| modulus.traces(power, &sums, 3)).collect();
        let passes = |&s: &usize| {
            [1, 2].into_iter().all(|k| {
                let total = traces.iter().step_by(order / s).skip(1).map(|row| row[k]).sum::<i64>().rem_euclid(prime);
                let bound = ((n * (s - 1)) as f64).log2() + (k + 1) as f64 * self.level.radius;
                total.min(prime - total) as f64 <= bound.exp2() + 0.5
            })
        };
        (2..=order).rev().filter(|s| order.is_multiple_of(*s)).filter(passes).collect()
    }

    /// A diagonal automorphism of the first of these orders that has one.
    pub fn run(&self, orders: &[usize]) -> Result<Option<Diagonal>> {
        let (field, n, order) = (self.frobenius.field(), self.level.degree(), self.frobenius.order());
        let factors = self.frobenius.factors(self.control)?;
        let lifted = LiftedFactors::new(&self.level.polynomial, field, &factors);
        let mut factors = Factors { reduced: factors.into_iter().map(|f| Modulus::new(field, f)).collect(), lifted };
        let filter_bits = f64::from(field.prime() / 2).log2() - (n as f64).log2() - 2.0 * self.level.radius;
        if order == n || (orders == [2] && filter_bits > STRONG_FILTER_BITS) {
            return self.recover(&mut factors, &vec![order / orders[0]; n / order]);
        }
        let mut degree = FIRST_FORM_DEGREE << self.effort;
        while let Some(exponents) = self.choose_exponents(&mut factors, orders, degree.min(n - 1))? {
            let found = self.recover(&mut factors, &exponents)?;
            if found.is_some() || degree >= n - 1 {
                return Ok(found);
            }
            degree *= 4;
        }
        Ok(None)
    }

    /// The power of Frobenius for each factor that makes Tr(A(α)·σα) a small integer, for a random
    /// A of the given degree (Algorithm 5.5, with the d − 1 test).
    fn choose_exponents(&self, factors: &mut Factors, orders: &[usize], degree: usize) -> Result<Option<Vec<usize>>> {
        let (n, order, count) = (self.level.degree(), self.frobenius.order(), factors.reduced.len());
        let mut random = Random::new(degree as u64);
        let form = ZPoly::from_i64(&(0..=degree).map(|_| 2 * random.signed(6) + 1).collect::<Vec<_>>());
        let bound = bound::value_bound(&form, self.level.radius) + self.level.radius + ((n * order) as f64).log2();
        let shape = |s: usize| Shape { unknowns: count, options: word::totient(s) };
        let searches = |s: &usize| *s > 2 && shape(*s).cost() <= self.budget;
        let spare =
            orders.iter().filter(|s| searches(s)).map(|&s| shape(s).spare_bits(self.effort)).fold(16.0, f64::max);
        let ring = Ring::with_bits(self.frobenius.field().prime(), bound + spare);
        factors.lifted.raise(bound + spare, self.control)?;

        let widest = orders.iter().copied().fold(1, word::lcm);
        let weights_at = |i: usize| {
            let (quotient, image) = self.frobenius_power(factors, i, order / widest, &ring)?;
            let sums = quotient.power_sums(order + degree);
            let form = ring.poly(&form);
            let traces: Vec<Residue> = (0..order).map(|k| ring.dot(&form, &sums[k..])).collect();
            let composer = quotient.composer(&image, order * widest.saturating_sub(2), self.control)?;
            let (mut power, mut row) = (image, vec![ring.zero()]);
            for k in 1..widest {
                if k > 1 {
                    power = composer.apply(&power, self.control)?;
                }
                row.push(ring.dot(&traces, &power));
            }
            Ok(row)
        };
        let weights = self.control.map(count, self.newton_ns(&ring), weights_at)?;
        let knapsack = Knapsack::new(&ring, weights, bound, self.effort);

        let items: Vec<usize> = (0..count).collect();
        for &s in orders {
            let stride = widest / s;
            let units: Vec<usize> = (1..s).filter(|&k| word::gcd(k, s) == 1).map(|k| k * stride).collect();
            let choices = if knapsack.is_small(items.iter().map(|&i| (i, stride))) {
                Some(vec![stride; count])
            } else if searches(&s) && knapsack.is_small(items.iter().flat_map(|&i| units.iter().map(move |&k| (i, k))))
            {
                knapsack.solve(shape(s), &items, |_, option| units[option], self.control)?
            } else {
                None
            };
            if let Some(choices) = choices {
                return Ok(Some(choices.into_iter().map(|k| k * order / widest).collect()));
            }
        }
        Ok(None)
    }

    fn newton_ns(&self, ring: &Ring) -> f64 {
        14.0 * (self.frobenius.order() as f64 + 2.0).powf(2.5) * ring.product_ns()
    }

    /// The ring of factor i, and the image of x under a power of Frobenius there (Algorithm 4.2).
    fn frobenius_power(
        &self,
        factors: &Factors,
        i: usize,
        exponent: usize,
        ring: &Ring,
    ) -> Result<(Quotient, Vec<Residue>)> {
        let factor = factors.lifted.factors().nth(i).expect("a factor for each index");
        let factor = ring.convert_all(factor, factors.lifted.ring());
        if let [_, middle, one] = &factor[..] {
            let image = vec![ring.neg(middle), ring.neg(one)];
            return Ok((Quotient::from_residues(ring.clone(), factor), image));
        }
        let (factor, reduced) = (ring.centred_poly(&factor), &factors.reduced[i]);
        let start: FpPoly = reduced.field().div_rem(&self.frobenius.powers[exponent], reduced.polynomial()).1;
        let mut lifted = LiftedRoots::new(&factor, &factor, reduced, &[start]);
        lifted.raise(ring.exponent(), &self.control.serial())?;
        Ok((lifted.quotient().clone(), lifted.roots()[0].clone()))
    }

    /// Finds H = T′(α)·σ(α) = Σ_i (T/T_i)·(T_i′·σ(x) mod T_i) in Z[x], and reads σ on the level's
    /// points from it (Algorithm 4.3, with numerators).
    fn recover(&self, factors: &mut Factors, exponents: &[usize]) -> Result<Option<Diagonal>> {
        let bits = bound::numerator_bound(&self.level.polynomial, self.level.radius) + bound::MARGIN;
        factors.lifted.raise(bits, self.control)?;
        let ring = Ring::with_bits(self.frobenius.field().prime(), bits);
        let part = |i: usize| {
            let (quotient, image) = self.frobenius_power(factors, i, exponents[i], &ring)?;
            Ok(quotient.mul(&quotient.derivative(), &image))
        };
        let parts = self.control.map(exponents.len(), self.newton_ns(&ring), part)?.concat();
        let lifted: Vec<_> = factors.lifted.factors().map(|f| ring.convert_all(f, factors.lifted.ring())).collect();
        let numerator = PartialFractions::new(&ring, &lifted, self.control)?.numerator(&ring, &parts, self.control)?;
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
