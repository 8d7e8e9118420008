//! Factor degrees modulo successive primes, and the choice of the prime to work at.

use super::cycle_type::CycleType;
use crate::arith::fp::{Fp, Modulus};
use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::factor::Pattern;
use crate::group::SMALL_DEGREE;

/// Primes of 11 bits seldom divide a discriminant, and two Newton steps take them to a word.
const FIRST_PRIME: u32 = 1500;

/// The search for a cheap prime to work at ends after this many, whatever they gave: in a small
/// degree, enough to split a group of a few thousand elements.
const MOST_PRIMES: usize = 20_000;

/// The same in a large degree, where only the roots are wanted and no prime is cheap.
const MOST_PRIMES_IN_LARGE_DEGREE: usize = 100;

/// About how many products in Z_p a product in an extension of this degree costs.
pub(super) fn extension_cost(degree: f64) -> f64 {
    degree * (degree + 3.0) / 4.0
}

/// What the good primes so far say about a monic polynomial.
pub(super) struct Scan<'a> {
    pub polynomial: &'a ZPoly,
    next_prime: u32,
    count: usize,
    /// The distinct cycle types seen.
    pub types: Vec<CycleType>,
    /// For each of them, the first prime that gave it.
    fields: Vec<Fp>,
    /// For each degree, whether the types allow a factor of that degree over Q.
    factor_degrees: Vec<bool>,
}

impl<'a> Scan<'a> {
    pub fn new(polynomial: &'a ZPoly) -> Self {
        let factor_degrees = vec![true; polynomial.degree() + 1];
        Self { polynomial, next_prime: FIRST_PRIME, count: 0, types: Vec::new(), fields: Vec::new(), factor_degrees }
    }

    /// The number of good primes seen.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Looks at one more prime, and says whether it was good.
    pub fn try_prime(&mut self, control: &Control) -> Result<bool> {
        control.check()?;
        let prime = word::primes_from(self.next_prime).next().filter(|&prime| prime < Fp::END);
        let prime = prime.ok_or_else(|| Error::new(ErrorKind::Limit, "every small prime divides the discriminant"))?;
        self.next_prime = prime + 1;
        let field = Fp::new(prime);
        let reduced = field.reduce_poly(self.polynomial);
        if !field.is_squarefree(&reduced) {
            return Ok(false);
        }
        let pattern = Pattern::new(Modulus::new(field, reduced), control)?;
        let lengths = pattern.counts().flat_map(|(degree, count)| std::iter::repeat_n(degree, count));
        let shape = CycleType::new(lengths.collect());
        if !self.types.contains(&shape) {
            self.narrow_factor_degrees(&shape);
            self.types.push(shape);
            self.fields.push(field);
        }
        self.count += 1;
        Ok(true)
    }

    /// Looks at one more good prime. The polynomial must be squarefree.
    pub fn advance(&mut self, control: &Control) -> Result<()> {
        while !self.try_prime(control)? {}
        Ok(())
    }

    /// The degree of a factor over Q is a sum of lengths of cycles.
    fn narrow_factor_degrees(&mut self, shape: &CycleType) {
        let mut sums = vec![false; self.factor_degrees.len()];
        sums[0] = true;
        for &length in shape.lengths() {
            (length..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - length]);
        }
        self.factor_degrees.iter_mut().zip(sums).for_each(|(allowed, sum)| *allowed &= sum);
    }

    pub fn proves_irreducible(&self) -> bool {
        !self.factor_degrees[1..self.polynomial.degree()].contains(&true)
    }

    /// Whether the Galois group lies in the alternating group. The polynomial must be squarefree.
    pub fn is_even(&self, control: &Control) -> Result<bool> {
        Ok(self.types.iter().all(CycleType::is_even)
            && super::discriminant::discriminant(self.polynomial, control)?.is_perfect_square())
    }

    /// The prime at which a descent is likely to be cheapest, if its longest list of cosets has
    /// `most_cosets` entries and its proofs are known to take `proofs` microseconds at a prime that
    /// splits. A Frobenius of low order makes the arithmetic cheap, and one with a small centralizer
    /// fixes few cosets. The search goes on while it costs much less than the descent would.
    pub fn working_prime(&mut self, most_cosets: f64, proofs: f64, control: &Control) -> Result<Fp> {
        let (degree, words) = (self.polynomial.degree() as f64, f64::from(self.polynomial.bits()) / 64.0);
        // All in microseconds, fitted roughly to profiles.
        let prime_cost = 2.0 + degree * degree / 10.0;
        let arithmetic = degree.powi(3) / 5.0 * (1.0 + words).powf(1.5) + proofs;
        let coset_cost = degree / 10.0 * (1.0 + words / 2.0);
        let descent_cost = |shape: &CycleType| {
            arithmetic * extension_cost(shape.order().to_f64())
                + shape.centralizer_order().min(most_cosets) * coset_cost
        };
        let most = if self.polynomial.degree() <= SMALL_DEGREE { MOST_PRIMES } else { MOST_PRIMES_IN_LARGE_DEGREE };
        let mut costs = Vec::new();
        loop {
            costs.extend(self.types[costs.len()..].iter().map(descent_cost));
            if let Some((&field, &cost)) = self.fields.iter().zip(&costs).min_by(|a, b| a.1.total_cmp(b.1))
                && (self.count >= most || 6.0 * prime_cost * self.count as f64 >= cost)
            {
                return Ok(field);
            }
            self.advance(control)?;
        }
    }
}
