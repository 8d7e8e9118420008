//! The second reading of a text: its exact value, with the limits checked at every step.

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use super::Limits;
use super::grammar::Algebra;
use super::limits::bits;
use super::outline::DIVISION_BY_ZERO;
use crate::arith::{QPoly, ZPoly};
use crate::control::Control;
use crate::error::{Error, Result};

/// Factors are cut into blocks of about this many bits, whose product takes some 20 ms, so that
/// a huge product can be cancelled.
const BLOCK_BITS: f64 = 4e6;

/// Arithmetic on a coefficient of more bits than this is slow enough to read the clock after it.
const SLOW_BITS: f64 = 4096.0;

/// The nonzero coefficients, by degree.
pub(super) type Terms = BTreeMap<usize, Rational>;

pub(super) struct Expansion<'a> {
    pub limits: &'a Limits,
    pub control: &'a Control,
}

/// The bytes that reading a polynomial takes. Its factors, its fractions and the integral and monic
/// forms that every algorithm starts from take about ten times its own size.
#[inline(always)]
pub(super) fn expansion_bytes(terms: f64, total_bits: f64) -> f64 {
    terms * (10.0 * 16.0) + total_bits * (10.0 / 8.0)
}

/// Refuses a polynomial that does not fit in memory.
pub(super) fn reserve_expansion(control: &Control, terms: f64, total_bits: f64) -> Result<()> {
    control.reserve(expansion_bytes(terms, total_bits), "the expanded polynomial")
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

    /// `terms` as integers over their least common denominator.
    fn numerators(&self, terms: &Terms) -> Result<(Vec<Integer>, Integer)> {
        let mut denominator = Integer::from(1);
        for coefficient in terms.values().filter(|coefficient| !coefficient.is_integer()) {
            denominator.lcm_mut(coefficient.denom());
            self.limits.check_integer(&denominator)?;
            self.control.check()?;
        }
        let length = terms.last_key_value().map_or(0, |(degree, _)| degree + 1);
        let total_bits: f64 = terms.values().map(|coefficient| bits(coefficient.numer()) + bits(&denominator)).sum();
        reserve_expansion(self.control, length as f64, total_bits)?;
        let mut numerators = vec![Integer::new(); length];
        for (&degree, coefficient) in terms {
            numerators[degree] = Integer::from(denominator.div_exact_ref(coefficient.denom())) * coefficient.numer();
            self.limits.check_integer(&numerators[degree])?;
            self.control.check()?;
        }
        Ok((numerators, denominator))
    }

    pub fn dense(&self, terms: Terms) -> Result<QPoly> {
        let (numerators, denominator) = self.numerators(&terms)?;
        Ok(QPoly::new(ZPoly::new(numerators), denominator))
    }

    /// `terms`·`factor`·x^`shift`.
    fn scaled(&self, terms: Terms, shift: usize, factor: &Rational) -> Result<Terms> {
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
    fn convolution(&self, left: &Terms, right: &Terms) -> Result<Terms> {
        let ((left, left_denominator), (right, right_denominator)) = (self.numerators(left)?, self.numerators(right)?);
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
impl Algebra for Expansion<'_> {
    type Value = Terms;

    fn number(&self, digits: &[u8]) -> Result<Terms> {
        let value = Rational::from(Integer::from(Integer::parse(digits).expect("a number token is decimal digits")));
        self.check(&value)?;
        Ok(if value.is_zero() { Terms::new() } else { Terms::from([(0, value)]) })
    }

    fn variable(&self) -> Result<Terms> {
        Ok(Terms::from([(1, Rational::from(1))]))
    }

    fn negative(&self, mut terms: Terms) -> Terms {
        terms.values_mut().for_each(rug::ops::NegAssign::neg_assign);
        terms
    }

    fn add(&self, sum: &mut Terms, mut terms: Terms) -> Result<()> {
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

    fn product(&self, left: Terms, right: Terms) -> Result<Terms> {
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

    fn reciprocal(&self, mut terms: Terms) -> Result<Terms> {
        terms.get_mut(&0).ok_or_else(|| Error::bad_input(DIVISION_BY_ZERO))?.recip_mut();
        Ok(terms)
    }

    fn exponent(&self, terms: Terms) -> Result<u64> {
        Ok(terms.get(&0).map_or(0, |value| value.numer().to_u64().expect("the first reading has checked it")))
    }

    fn power(&self, base: Terms, exponent: u64) -> Result<Terms> {
        if let Some((&degree, coefficient)) = base.first_key_value().filter(|_| base.len() == 1)
            && *coefficient == 1
        {
            return Ok(Terms::from([(degree * exponent as usize, Rational::from(1))]));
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
