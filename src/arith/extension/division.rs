//! Division by a monic polynomial.

use super::CoefficientRing;
use crate::control::Control;
use crate::error::Result;

/// Up to this degree of the divisor or of the quotient, the schoolbook beats Newton's method.
const SCHOOLBOOK_DEGREE: usize = 3;

/// A monic polynomial F, prepared to divide by.
pub(crate) struct Divisor<'a, R: CoefficientRing> {
    pub ring: &'a R,
    pub polynomial: &'a [R::Element],
    /// The first terms of x^deg F/F in 1/x, last first. Empty where the schoolbook serves.
    reciprocal: Vec<R::Element>,
}

impl<'a, R: CoefficientRing> Divisor<'a, R> {
    /// For quotients with at most `length` coefficients.
    pub fn new(ring: &'a R, polynomial: &'a [R::Element], length: usize, control: &Control) -> Result<Self> {
        let mut series = Vec::new();
        if length.min(polynomial.len()) > SCHOOLBOOK_DEGREE + 1 {
            let reversed: Vec<_> = polynomial.iter().rev().take(length).cloned().collect();
            series.push(ring.integer(1));
            for halvings in (0..length.next_power_of_two().ilog2()).rev() {
                let (known, next) = (series.len(), length.div_ceil(1 << halvings));
                let error = ring.product_range(&reversed[..next.min(reversed.len())], &series, known..next, control)?;
                series.extend(ring.difference(&[], &ring.product_range(&error, &series, 0..next - known, control)?));
            }
            series.reverse();
        }
        Ok(Self { ring, polynomial, reciprocal: series })
    }

    /// For dividing `dividend`, or any polynomial that is no longer.
    pub fn of(ring: &'a R, dividend: &[R::Element], polynomial: &'a [R::Element], control: &Control) -> Result<Self> {
        Self::new(ring, polynomial, (dividend.len() + 1).saturating_sub(polynomial.len()), control)
    }

    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    pub fn quotient(&self, a: &[R::Element], control: &Control) -> Result<Vec<R::Element>> {
        let (ring, degree) = (self.ring, self.degree());
        let high = a.get(degree..).unwrap_or_default();
        let length = high.len();
        if length > SCHOOLBOOK_DEGREE && length <= self.reciprocal.len() {
            let reciprocal = &self.reciprocal[self.reciprocal.len() - length..];
            return ring.product_range(high, reciprocal, length - 1..2 * length - 1, control);
        }
        let mut quotient = high.to_vec();
        for k in (0..length).rev() {
            let terms = degree.min(length - 1 - k);
            if terms > 0 {
                let (known, top) = (&quotient[k + 1..][..terms], &self.polynomial[degree - terms..degree]);
                quotient[k] = ring.minus(&quotient[k], &ring.product_range(known, top, terms - 1..terms, control)?[0]);
            }
        }
        Ok(quotient)
    }

    /// The quotient, and the remainder without leading zeros.
    pub fn div_rem(&self, a: &[R::Element], control: &Control) -> Result<[Vec<R::Element>; 2]> {
        let (ring, degree, quotient) = (self.ring, self.degree(), self.quotient(a, control)?);
        if quotient.is_empty() {
            return Ok([quotient, ring.trimmed(a.to_vec())]);
        }
        let low = &quotient[..degree.min(quotient.len())];
        let product = ring.product_range(low, &self.polynomial[..degree], 0..degree, control)?;
        Ok([quotient, ring.trimmed(ring.difference(&a[..degree], &product))])
    }

    pub fn rem(&self, a: &[R::Element], control: &Control) -> Result<Vec<R::Element>> {
        self.div_rem(a, control).map(|[_, rest]| rest)
    }

    /// The product modulo F.
    pub fn mul(&self, a: &[R::Element], b: &[R::Element], control: &Control) -> Result<Vec<R::Element>> {
        self.rem(&self.ring.product(a, b, control)?, control)
    }

    /// A positive power of a remainder, modulo F.
    pub fn pow(&self, base: &[R::Element], exponent: u32, control: &Control) -> Result<Vec<R::Element>> {
        (0..exponent.ilog2()).rev().try_fold(base.to_vec(), |power, bit| {
            let square = self.mul(&power, &power, control)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, base, control) } else { Ok(square) }
        })
    }
}
