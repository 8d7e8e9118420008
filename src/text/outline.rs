//! The first reading of a text: the size of each subexpression, with nothing expanded.

use super::Limits;
use super::expansion::reserve_product;
use super::grammar::Algebra;
use super::tokens::NEGATIVE_EXPONENT;
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};

pub(super) const DIVISION_BY_ZERO: &str = "division by zero";

/// The size of an expression, if no terms cancel. The bits leave out what sums add: the second
/// reading checks them exactly.
#[derive(Clone, Copy)]
pub(super) struct Size {
    degree: f64,
    /// Whether the expression has one term, so that its powers have one too.
    monomial: bool,
    numerator_bits: f64,
    denominator_bits: f64,
    /// The value of a small constant, as a numerator and a nonzero denominator.
    value: Option<(i64, i64)>,
}

pub(super) struct Outline<'a> {
    pub limits: &'a Limits,
    pub control: &'a Control,
}

impl Outline<'_> {
    fn checked(&self, size: Size) -> Result<Size> {
        let bits = size.numerator_bits.max(size.denominator_bits);
        self.limits.check_degree(size.degree)?;
        self.limits.check_bits(bits)?;
        Ok(size)
    }

    /// As `checked`, for a product of sums, which is dense.
    fn checked_dense(&self, size: Size) -> Result<Size> {
        self.checked(size)?;
        reserve_product(self.control, size.degree, size.numerator_bits + size.denominator_bits).map(|()| size)
    }
}

impl Algebra for Outline<'_> {
    type Value = Size;

    fn number(&self, digits: &str) -> Result<Size> {
        let value: Option<i64> = digits.parse().ok();
        let at_least = (digits.len() - 1) as f64 * std::f64::consts::LOG2_10;
        let numerator_bits = value.map_or(at_least, |value| f64::from(value.max(1).ilog2()));
        let value = value.map(|value| (value, 1));
        self.checked(Size { degree: 0.0, monomial: true, numerator_bits, denominator_bits: 0.0, value })
    }

    fn variable(&self) -> Result<Size> {
        self.checked(Size { degree: 1.0, monomial: true, numerator_bits: 0.0, denominator_bits: 0.0, value: None })
    }

    fn negative(&self, size: Size) -> Size {
        Size { value: size.value.and_then(|(a, b)| Some((a.checked_neg()?, b))), ..size }
    }

    fn sum(&self, left: Size, right: Size) -> Result<Size> {
        let add = |((a, b), (c, d)): ((i64, i64), (i64, i64))| {
            Some((a.checked_mul(d)?.checked_add(b.checked_mul(c)?)?, b.checked_mul(d)?))
        };
        let degree = left.degree.max(right.degree);
        Ok(Size {
            degree,
            monomial: degree == 0.0,
            numerator_bits: left.numerator_bits.max(right.numerator_bits),
            denominator_bits: left.denominator_bits.max(right.denominator_bits),
            value: left.value.zip(right.value).and_then(add),
        })
    }

    fn product(&self, left: Size, right: Size) -> Result<Size> {
        let size = Size {
            degree: left.degree + right.degree,
            monomial: left.monomial && right.monomial,
            numerator_bits: left.numerator_bits + right.numerator_bits,
            denominator_bits: left.denominator_bits + right.denominator_bits,
            value: left.value.zip(right.value).and_then(|((a, b), (c, d))| a.checked_mul(c).zip(b.checked_mul(d))),
        };
        if left.monomial || right.monomial { self.checked(size) } else { self.checked_dense(size) }
    }

    fn reciprocal(&self, size: Size) -> Result<Size> {
        if size.degree > 0.0 {
            return Err(Error::bad_input("division by the variable: only a number may divide"));
        }
        if let Some((0, _)) = size.value {
            return Err(Error::bad_input(DIVISION_BY_ZERO));
        }
        let (numerator_bits, denominator_bits) = (size.denominator_bits, size.numerator_bits);
        Ok(Size { numerator_bits, denominator_bits, value: size.value.map(|(a, b)| (b, a)), ..size })
    }

    fn exponent(&self, size: Size) -> Result<u64> {
        if size.degree > 0.0 {
            return Err(Error::bad_input("the variable is in an exponent"));
        }
        let too_large = || Error::new(ErrorKind::Limit, "an exponent is too large for any limit: it is past 63 bits");
        let (numerator, denominator) = size.value.map(|(a, b)| (i128::from(a), i128::from(b))).ok_or_else(too_large)?;
        if numerator % denominator != 0 {
            return Err(Error::bad_input("a fractional exponent: a polynomial has none"));
        }
        u64::try_from(numerator / denominator).map_err(|_| Error::bad_input(NEGATIVE_EXPONENT))
    }

    fn power(&self, base: Size, exponent: u64) -> Result<Size> {
        let raise = |a: i64| a.checked_pow(exponent.try_into().ok()?);
        let times = exponent as f64;
        let size = Size {
            degree: base.degree * times,
            monomial: base.monomial,
            numerator_bits: base.numerator_bits * times,
            denominator_bits: base.denominator_bits * times,
            value: base.value.and_then(|(a, b)| raise(a).zip(raise(b))),
        };
        if base.monomial || exponent < 2 { self.checked(size) } else { self.checked_dense(size) }
    }
}
