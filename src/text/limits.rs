//! The limits on the size of an input.

use crate::arith::ZPoly;
use crate::error::{Error, ErrorKind, Result};

/// How large an input may be.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub degree: usize,
    pub coefficient_bits: u64,
    pub nesting: usize,
    pub text_bytes: usize,
}

/// No option raises the degree past this: permutations of the roots hold 32-bit numbers.
const HIGHEST_DEGREE: usize = 1 << 30;

/// No option raises a coefficient past this many bits: GMP counts words in 32 bits, and aborts beyond.
const MOST_BITS: u64 = 1 << 31;

impl Default for Limits {
    fn default() -> Self {
        Self { degree: 4096, coefficient_bits: 1 << 20, nesting: 256, text_bytes: 64 << 20 }
    }
}

impl Limits {
    pub fn highest_degree(&self) -> f64 {
        self.degree.min(HIGHEST_DEGREE) as f64
    }

    pub fn most_bits(&self) -> f64 {
        self.coefficient_bits.min(MOST_BITS) as f64
    }

    pub fn check_text(&self, bytes: usize) -> Result<()> {
        if bytes <= self.text_bytes {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Limit, format!("the text is longer than the limit of {} bytes", self.text_bytes)))
    }

    pub fn check_degree(&self, degree: f64) -> Result<()> {
        let limit = self.highest_degree();
        if degree <= limit {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Limit, format!("degree {} is past the degree limit of {limit}", amount(degree))))
    }

    pub fn check_bits(&self, bits: f64) -> Result<()> {
        let limit = self.most_bits();
        if bits <= limit {
            return Ok(());
        }
        let message = format!("a coefficient of {} bits is past the coefficient limit of {limit} bits", amount(bits));
        Err(Error::new(ErrorKind::Limit, message))
    }

    /// Checks an integer by its logarithm to base 2.
    pub fn check_logarithm(&self, logarithm: f64) -> Result<()> {
        self.check_bits(logarithm.floor() + 1.0)
    }

    pub fn check_integer(&self, integer: &rug::Integer) -> Result<()> {
        self.check_bits(bits(integer))
    }

    pub fn check_polynomial(&self, numerator: &ZPoly, denominator: &rug::Integer) -> Result<()> {
        self.check_degree(numerator.coefficients().len().saturating_sub(1) as f64)?;
        numerator.coefficients().iter().chain([denominator]).try_for_each(|integer| self.check_integer(integer))
    }
}

/// The number of bits of |`integer`|.
pub(super) fn bits(integer: &rug::Integer) -> f64 {
    integer.significant_digits::<bool>() as f64
}

fn amount(value: f64) -> String {
    if value < 1e15 { format!("{}", value.ceil()) } else { format!("{value:.1e}") }
}
