//! The second reading of a text: its exact value, with the limits checked at every step.

use rug::{Integer, Rational};

use super::Limits;
use super::fractions::{SLOW_BITS, SparseTerms, numerators, reserve_expansion};
use super::grammar::ExpressionAlgebra;
use super::limits::bits;
use super::outline::DIVISION_BY_ZERO;
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::{Error, Result};

/// Factors are cut into blocks of about this many bits, whose product takes some 20 ms, so that
/// a huge product can be cancelled.
const BLOCK_BITS: f64 = 4e6;

pub(super) struct Expansion<'a> {
    pub limits: &'a Limits,
    pub control: &'a Control,
}

fn height(coefficient: &Rational) -> f64 {
    bits(coefficient.numer()).max(bits(coefficient.denom()))
}

impl Expansion<'_> {
    fn check(&self, coefficient: &Rational) -> Result<()> {
        let bits = height(coefficient);
        self.limits.check_bits(bits)?;
        if bits > SLOW_BITS { self.control.check() } else { Ok(()) }
    }

    /// `terms`·`factor`·x^`shift`.
    fn scaled(&self, terms: SparseTerms, shift: usize, factor: &Rational) -> Result<SparseTerms> {
        if height(factor) > SLOW_BITS {
            reserve_expansion(self.control, terms.len() as f64, terms.len() as f64 * height(factor))?;
        }
        let scale = |(degree, coefficient): (usize, Rational)| {
            let product = coefficient * factor;
            self.check(&product).map(|()| (degree + shift, product))
        };
        terms.into_iter().map(scale).collect()
    }

    /// The product of two sums.
    fn convolution(&self, left: &SparseTerms, right: &SparseTerms) -> Result<SparseTerms> {
        let (left, left_denominator) = numerators(left, self.limits, self.control)?;
        let (right, right_denominator) = numerators(right, self.limits, self.control)?;
        let largest = |numerators: &[Integer]| numerators.iter().map(bits).fold(0.0, f64::max);
        let product_bits = largest(&left) + largest(&right);
        // The product of the two largest coefficients has at least one bit fewer.
        self.limits.check_bits(product_bits - 1.0)?;
        let mut numerators = vec![Integer::new(); left.len() + right.len() - 1];
        reserve_expansion(self.control, numerators.len() as f64, numerators.len() as f64 * product_bits)?;
        let block = (BLOCK_BITS / (product_bits + 64.0)).ceil() as usize;
        let blocks = |all: &[Integer]| all.chunks(block).map(|part| ZPoly::new(part.to_vec())).collect::<Vec<_>>();
        let right = blocks(&right);
        for (i, a) in blocks(&left).iter().enumerate() {
            for (j, b) in right.iter().enumerate() {
                self.control.check()?;
                for (sum, term) in numerators[(i + j) * block..].iter_mut().zip(a.mul(b).coefficients()) {
                    *sum += term;
                }
            }
        }
        let denominator = left_denominator * right_denominator;
        let fraction = |(degree, numerator)| {
            let coefficient = Rational::from((numerator, &denominator));
            self.check(&coefficient).map(|()| (degree, coefficient))
        };
        numerators.into_iter().enumerate().filter(|(_, numerator)| !numerator.is_zero()).map(fraction).collect()
    }
}

/// The first reading has checked the degrees, the lengths of numbers, the exponents, and that divisors are constants.
impl ExpressionAlgebra for Expansion<'_> {
    type Value = SparseTerms;

    fn number(&self, digits: &[u8]) -> Result<SparseTerms> {
        let value = Rational::from(Integer::from(Integer::parse(digits).expect("a number token is decimal digits")));
        self.check(&value)?;
        Ok(if value.is_zero() { SparseTerms::new() } else { SparseTerms::from([(0, value)]) })
    }

    fn variable(&self) -> Result<SparseTerms> {
        Ok(SparseTerms::from([(1, Rational::from(1))]))
    }

    fn negative(&self, mut terms: SparseTerms) -> SparseTerms {
        terms.values_mut().for_each(rug::ops::NegAssign::neg_assign);
        terms
    }

    fn add(&self, sum: &mut SparseTerms, mut terms: SparseTerms) -> Result<()> {
        if sum.len() < terms.len() {
            std::mem::swap(sum, &mut terms);
        }
        for (degree, coefficient) in terms {
            let total = sum.entry(degree).or_default();
            *total += coefficient;
            self.check(total)?;
            if total.is_zero() {
                sum.remove(&degree);
            }
        }
        Ok(())
    }

    fn product(&self, left: SparseTerms, right: SparseTerms) -> Result<SparseTerms> {
        let (longer, shorter) = if left.len() >= right.len() { (left, right) } else { (right, left) };
        if longer.len() > 1 {
            self.control.check()?;
        }
        match shorter.first_key_value() {
            None => Ok(shorter),
            Some((&shift, factor)) if shorter.len() == 1 => self.scaled(longer, shift, factor),
            Some(_) => self.convolution(&longer, &shorter),
        }
    }

    fn reciprocal(&self, mut terms: SparseTerms) -> Result<SparseTerms> {
        terms.get_mut(&0).ok_or_else(|| Error::bad_input(DIVISION_BY_ZERO))?.recip_mut();
        Ok(terms)
    }

    fn exponent(&self, terms: SparseTerms) -> Result<u64> {
        Ok(terms.get(&0).map_or(0, |value| value.numer().to_u64().expect("the first reading has checked it")))
    }

    fn power(&self, base: SparseTerms, exponent: u64) -> Result<SparseTerms> {
        if let Some((&degree, coefficient)) = base.first_key_value().filter(|_| base.len() == 1)
            && *coefficient == 1
        {
            return Ok(SparseTerms::from([(degree * exponent as usize, Rational::from(1))]));
        }
        let mut result = self.number(b"1")?;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            result = self.product(result.clone(), result)?;
            if exponent >> bit & 1 == 1 {
                result = self.product(result, base.clone())?;
            }
        }
        Ok(result)
    }
}
