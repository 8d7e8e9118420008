//! The first reading of a text: the size of each subexpression, with nothing expanded.

use std::f64::consts::LOG2_10;
use std::sync::LazyLock;

use super::Limits;
use super::fractions::{expansion_bytes, reserve_expansion};
use super::grammar::ExpressionAlgebra;
use super::tokens::NEGATIVE_EXPONENT;
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};

pub(super) const DIVISION_BY_ZERO: &str = "division by zero";

/// A number of this many digits fits an `i64`.
const WORD_DIGITS: usize = 18;

/// An inexact logarithm is shrunk by this, so that rounding refuses no number just within the
/// limit. A million roundings together stay below it.
const ROUNDING: f64 = 1.0 - 1e-9;

/// The size of an expression, if no terms cancel. Bits are logarithms to base 2. They leave out what
/// sums add, except in small integers: the second reading checks that exactly.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    degree: f64,
    terms: f64,
    numerator_bits: f64,
    denominator_bits: f64,
    /// The bits of all the coefficients that its expansion may hold at one time.
    total_bits: f64,
    value: Small,
}

/// The value of a small constant. Anything else has the denominator 0.
#[derive(Clone, Copy, Default)]
struct Small {
    numerator: i64,
    denominator: i64,
}

impl Small {
    const UNKNOWN: Self = Self { numerator: 0, denominator: 0 };

    /// The fraction, unless a part has overflowed.
    #[inline(always)]
    fn new(numerator: Option<i64>, denominator: Option<i64>) -> Self {
        numerator.zip(denominator).map_or(Self::UNKNOWN, |(numerator, denominator)| Self { numerator, denominator })
    }

    #[inline(always)]
    fn parts(self) -> (i64, i64) {
        (self.numerator, self.denominator)
    }
}

/// Every operation runs once for each few bytes of a text, so each is inlined into the grammar, and
/// has the limits at hand in the form that it compares with.
pub(super) struct Outline<'a> {
    limits: &'a Limits,
    control: &'a Control,
    highest_degree: f64,
    most_bits: f64,
    most_bytes: f64,
    logarithms: &'static [f64; 100],
}

impl Size {
    #[inline(always)]
    fn monomial(degree: f64, bits: f64, value: Small) -> Self {
        Self { degree, terms: 1.0, numerator_bits: bits, denominator_bits: 0.0, total_bits: bits, value }
    }

    #[inline(always)]
    fn bits(&self) -> f64 {
        max(self.numerator_bits, self.denominator_bits)
    }

    /// The total bits if every coefficient is as large as the largest.
    #[inline(always)]
    fn dense_bits(&self) -> f64 {
        self.terms * (self.numerator_bits + self.denominator_bits)
    }
}

/// One instruction, unlike `f64::max`: no size is NaN.
#[inline(always)]
fn max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
fn min(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// log₂ `value` from below, and 0 for 0.
#[cold]
fn word_logarithm(value: u64) -> f64 {
    if value.is_power_of_two() { value.ilog2().into() } else { (value.max(1) as f64).log2() * ROUNDING }
}

/// [`word_logarithm`] of the numbers that are short enough to come by the ten million.
static LOGARITHMS: LazyLock<[f64; 100]> = LazyLock::new(|| std::array::from_fn(|i| word_logarithm(i as u64)));

/// The value of up to [`WORD_DIGITS`] digits.
#[inline(always)]
fn word(digits: &[u8]) -> i64 {
    digits.iter().fold(0, |value, digit| 10 * value + i64::from(digit & 15))
}

/// The value of more digits, if it still fits.
#[cold]
fn wide_word(digits: &[u8]) -> Option<i64> {
    digits.iter().try_fold(0i64, |value, digit| value.checked_mul(10)?.checked_add((digit & 15).into()))
}

/// log₂ of a number without leading zeros, from below.
#[cold]
pub(super) fn logarithm(digits: &[u8]) -> f64 {
    let (leading, rest) = digits.split_at(digits.len().min(WORD_DIGITS));
    word_logarithm(word(leading) as u64) + rest.len() as f64 * LOG2_10 * ROUNDING
}

impl<'a> Outline<'a> {
    pub fn new(limits: &'a Limits, control: &'a Control) -> Self {
        let (highest_degree, most_bits) = (limits.highest_degree(), limits.most_bits());
        Self {
            limits,
            control,
            highest_degree,
            most_bits,
            most_bytes: control.memory_limit as f64,
            logarithms: &LOGARITHMS,
        }
    }

    #[inline(always)]
    fn checked(&self, size: Size) -> Result<Size> {
        let bytes = expansion_bytes(size.terms, size.total_bits);
        if size.degree > self.highest_degree || size.bits() >= self.most_bits || bytes > self.most_bytes {
            return Err(self.refusal(size.degree, size.bits(), size.terms, size.total_bits));
        }
        Ok(size)
    }

    /// The complaint about a size that is past a limit.
    #[cold]
    #[inline(never)]
    fn refusal(&self, degree: f64, bits: f64, terms: f64, total_bits: f64) -> Error {
        (self.limits.check_degree(degree))
            .and(self.limits.check_logarithm(bits))
            .and(reserve_expansion(self.control, terms, total_bits))
            .expect_err("the size is past a limit")
    }
}

impl ExpressionAlgebra for Outline<'_> {
    type Value = Size;

    #[inline(always)]
    fn number(&self, digits: &[u8]) -> Result<Size> {
        let (bits, value) = if let [digit] = digits {
            (self.logarithms[usize::from(digit & 15)], Some((digit & 15).into()))
        } else if digits.len() <= WORD_DIGITS {
            let value = word(digits);
            (self.logarithms.get(value as usize).copied().unwrap_or_else(|| word_logarithm(value as u64)), Some(value))
        } else {
            (logarithm(digits), wide_word(digits))
        };
        let size = Size::monomial(0.0, bits, Small::new(value, Some(1)));
        if bits < self.most_bits { Ok(size) } else { self.checked(size) }
    }

    #[inline(always)]
    fn variable(&self) -> Result<Size> {
        let size = Size::monomial(1.0, 0.0, Small::UNKNOWN);
        if self.highest_degree >= 1.0 { Ok(size) } else { self.checked(size) }
    }

    #[inline(always)]
    fn negative(&self, size: Size) -> Size {
        let (a, b) = size.value.parts();
        Size { value: Small::new(a.checked_neg(), Some(b)), ..size }
    }

    #[inline(always)]
    fn add(&self, left: &mut Size, right: Size) -> Result<()> {
        let ((a, b), (c, d)) = (left.value.parts(), right.value.parts());
        let degree = max(left.degree, right.degree);
        let mut size = Size {
            degree,
            terms: min(left.terms + right.terms, degree + 1.0),
            total_bits: left.total_bits + right.total_bits,
            numerator_bits: max(left.numerator_bits, right.numerator_bits),
            denominator_bits: max(left.denominator_bits, right.denominator_bits),
            value: Small::UNKNOWN,
        };
        if b != 0 && d != 0 {
            let numerator = a.checked_mul(d).zip(b.checked_mul(c)).and_then(|(ad, bc)| ad.checked_add(bc));
            size.value = Small::new(numerator, b.checked_mul(d));
            if size.value.denominator == 1 {
                // The high bits are enough, and keep a long sum of constants within the table.
                let magnitude = size.value.numerator.unsigned_abs();
                let shift = (magnitude >> 5 | 1).ilog2();
                size.numerator_bits = self.logarithms[(magnitude >> shift) as usize] + f64::from(shift);
            }
        }
        *left = size;
        if expansion_bytes(size.terms, size.total_bits) > self.most_bytes {
            return Err(self.refusal(size.degree, size.bits(), size.terms, size.total_bits));
        }
        Ok(())
    }

    #[inline(always)]
    fn product(&self, left: Size, right: Size) -> Result<Size> {
        let ((a, b), (c, d)) = (left.value.parts(), right.value.parts());
        let degree = left.degree + right.degree;
        let operands = left.total_bits + right.total_bits;
        let mut size = Size {
            degree,
            terms: 1.0,
            total_bits: operands,
            numerator_bits: left.numerator_bits + right.numerator_bits,
            denominator_bits: left.denominator_bits + right.denominator_bits,
            value: Small::UNKNOWN,
        };
        if b != 0 && d != 0 {
            size.value = Small::new(a.checked_mul(c), b.checked_mul(d));
        }
        if left.terms + right.terms > 2.0 {
            size.terms = min(left.terms * right.terms, degree + 1.0);
            let products = left.total_bits * right.terms + right.total_bits * left.terms;
            size.total_bits = max(min(products, size.dense_bits()), operands);
        } else if degree <= self.highest_degree && size.bits() < self.most_bits {
            // One term takes no more memory than its factors did.
            return Ok(size);
        }
        self.checked(size)
    }

    #[inline(always)]
    fn reciprocal(&self, size: Size) -> Result<Size> {
        if size.degree > 0.0 {
            return Err(Error::bad_input("division by the variable: only a number may divide"));
        }
        let value = match size.value.parts() {
            (_, 0) => Small::UNKNOWN,
            (0, _) => return Err(Error::bad_input(DIVISION_BY_ZERO)),
            (a, b) => Small { numerator: b, denominator: a },
        };
        Ok(Size { numerator_bits: size.denominator_bits, denominator_bits: size.numerator_bits, value, ..size })
    }

    #[inline(always)]
    fn exponent(&self, size: Size) -> Result<u64> {
        if size.degree > 0.0 {
            return Err(Error::bad_input("the variable is in an exponent"));
        }
        let whole = match size.value.parts() {
            (a, 1) => i128::from(a),
            (_, 0) => {
                return Err(Error::new(ErrorKind::Limit, "an exponent is too large for any limit: it is past 63 bits"));
            }
            (a, b) if i128::from(a) % i128::from(b) == 0 => i128::from(a) / i128::from(b),
            _ => return Err(Error::bad_input("a fractional exponent: a polynomial has none")),
        };
        u64::try_from(whole).map_err(|_| Error::bad_input(NEGATIVE_EXPONENT))
    }

    #[inline(always)]
    fn power(&self, base: Size, exponent: u64) -> Result<Size> {
        let raise = |a: i64| if a == 1 { Some(1) } else { a.checked_pow(exponent.try_into().ok()?) };
        let ((a, b), times) = (base.value.parts(), exponent as f64);
        let size = Size {
            degree: base.degree * times,
            terms: if base.terms == 1.0 { 1.0 } else { base.degree * times + 1.0 },
            total_bits: base.total_bits,
            numerator_bits: base.numerator_bits * times,
            denominator_bits: base.denominator_bits * times,
            value: if b == 0 { Small::UNKNOWN } else { Small::new(raise(a), raise(b)) },
        };
        self.checked(if exponent < 2 {
            size
        } else {
            Size { total_bits: max(size.dense_bits(), base.total_bits), ..size }
        })
    }
}
