//! The first reading of a text: the size of each subexpression, with nothing expanded.

use super::Limits;
use super::expansion::reserve_expansion;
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
    terms: f64,
    numerator_bits: f64,
    denominator_bits: f64,
    /// The bits of all the coefficients that its expansion may hold at one time.
    total_bits: f64,
    /// The value of a small constant, as a numerator and a nonzero denominator.
    value: Option<(i64, i64)>,
}

pub(super) struct Outline<'a> {
    pub limits: &'a Limits,
    pub control: &'a Control,
}

impl Size {
    fn monomial(degree: f64, bits: f64, value: Option<(i64, i64)>) -> Self {
        Self { degree, terms: 1.0, numerator_bits: bits, denominator_bits: 0.0, total_bits: bits, value }
    }

    /// The total bits if every coefficient is as large as the largest.
    fn dense_bits(&self) -> f64 {
        self.terms * (self.numerator_bits + self.denominator_bits)
    }
}

impl Outline<'_> {
    fn checked(&self, size: Size) -> Result<Size> {
        self.limits.check_degree(size.degree)?;
        self.limits.check_bits(size.numerator_bits.max(size.denominator_bits))?;
        reserve_expansion(self.control, size.terms, size.total_bits).map(|()| size)
    }
}

impl Algebra for Outline<'_> {
    type Value = Size;

    fn number(&self, digits: &str) -> Result<Size> {
        let value: Option<i64> = digits.parse().ok();
        let at_least = (digits.len() - 1) as f64 * std::f64::consts::LOG2_10;
        let bits = value.map_or(at_least, |value| f64::from(value.max(1).ilog2()));
        self.checked(Size::monomial(0.0, bits, value.map(|value| (value, 1))))
    }

    fn variable(&self) -> Result<Size> {
        self.checked(Size::monomial(1.0, 0.0, None))
    }

    fn negative(&self, size: Size) -> Size {
        Size { value: size.value.and_then(|(a, b)| Some((a.checked_neg()?, b))), ..size }
    }

    fn sum(&self, left: Size, right: Size) -> Result<Size> {
        let add = |((a, b), (c, d)): ((i64, i64), (i64, i64))| {
            Some((a.checked_mul(d)?.checked_add(b.checked_mul(c)?)?, b.checked_mul(d)?))
        };
        let degree = left.degree.max(right.degree);
        self.checked(Size {
            degree,
            terms: (left.terms + right.terms).min(degree + 1.0),
            total_bits: left.total_bits + right.total_bits,
            numerator_bits: left.numerator_bits.max(right.numerator_bits),
            denominator_bits: left.denominator_bits.max(right.denominator_bits),
            value: left.value.zip(right.value).and_then(add),
        })
    }

    fn product(&self, left: Size, right: Size) -> Result<Size> {
        let degree = left.degree + right.degree;
        let size = Size {
            degree,
            terms: (left.terms * right.terms).min(degree + 1.0),
            total_bits: left.total_bits * right.terms + right.total_bits * left.terms,
            numerator_bits: left.numerator_bits + right.numerator_bits,
            denominator_bits: left.denominator_bits + right.denominator_bits,
            value: left.value.zip(right.value).and_then(|((a, b), (c, d))| a.checked_mul(c).zip(b.checked_mul(d))),
        };
        let operands = left.total_bits + right.total_bits;
        self.checked(Size { total_bits: size.total_bits.min(size.dense_bits()).max(operands), ..size })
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
            terms: if base.terms == 1.0 { 1.0 } else { base.degree * times + 1.0 },
            total_bits: base.total_bits,
            numerator_bits: base.numerator_bits * times,
            denominator_bits: base.denominator_bits * times,
            value: base.value.and_then(|(a, b)| raise(a).zip(raise(b))),
        };
        self.checked(if exponent < 2 {
            size
        } else {
            Size { total_bits: size.dense_bits().max(base.total_bits), ..size }
        })
    }
}
