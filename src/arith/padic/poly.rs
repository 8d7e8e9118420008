//! Polynomials over Z/p^k, as slices of residues with the constant term first.

use super::{Residue, Ring};
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;

impl Ring {
    pub fn poly(&self, f: &ZPoly) -> Vec<Residue> {
        f.coefficients().iter().map(|c| self.integer(c)).collect()
    }

    /// The lift with centred coefficients.
    pub fn centred_poly(&self, f: &[Residue]) -> ZPoly {
        f.iter().map(|c| self.centred(c)).collect()
    }

    /// Whether one product of packed integers beats the schoolbook at this length. Measured.
    pub(super) fn packs(&self, length: usize) -> bool {
        length >= if self.is_small() { 400 } else { 24 }
    }

    /// About the nanoseconds of a product of two polynomials of this length, for planning.
    pub fn poly_mul_ns(&self, length: usize) -> f64 {
        self.product_ns() * (length * (length.min(if self.is_small() { 400 } else { 40 }) + 6)) as f64
    }

    pub fn derivative(&self, f: &[Residue]) -> Vec<Residue> {
        f.iter().zip(0..).skip(1).map(|(c, power)| self.mul(c, &self.small_integer(power))).collect()
    }

    /// The quotient of x^(2n) by a monic F of degree n, from Newton's inversion of its reversal.
    pub(super) fn reciprocal(&self, f: &[Residue], control: &Control) -> Result<Vec<Residue>> {
        let reversed: Vec<Residue> = f.iter().rev().cloned().collect();
        let mut lengths: Vec<usize> = std::iter::successors(Some(f.len()), |length| Some(length.div_ceil(2)))
            .take_while(|&length| length > 1)
            .collect();
        let mut series = vec![self.one()];
        while let Some(next) = lengths.pop() {
            if self.packs(next) {
                control.check()?;
            }
            let known = series.len();
            let error = self.poly_mul_range(&reversed[..next], &series, known, next);
            series.extend(self.poly_mul_range(&error, &series, 0, next - known).iter().map(|c| self.neg(c)));
        }
        series.reverse();
        Ok(series)
    }

    pub fn poly_mul(&self, a: &[Residue], b: &[Residue]) -> Vec<Residue> {
        self.poly_mul_range(a, b, 0, (a.len() + b.len()).saturating_sub(1))
    }

    /// The coefficients of a·b from x^`start` to before x^`end`.
    pub(super) fn poly_mul_range(&self, a: &[Residue], b: &[Residue], start: usize, end: usize) -> Vec<Residue> {
        if self.packs(a.len().min(b.len())) {
            let lift = self.centred_poly(a);
            let product = if std::ptr::eq(a, b) { lift.mul(&lift) } else { lift.mul(&self.centred_poly(b)) };
            return (start..end).map(|power| self.integer(product.coefficient(power))).collect();
        }
        let coefficient = |power: usize| {
            let (low, high) = ((power + 1).saturating_sub(b.len()), a.len().min(power + 1));
            if low < high { self.dot_reversed(&a[low..high], &b[power + 1 - high..=power - low]) } else { self.zero() }
        };
        (start..end).map(coefficient).collect()
    }

    /// Quotient and remainder by a monic polynomial. The remainder has one coefficient fewer than
    /// the divisor.
    pub fn div_rem(&self, a: &[Residue], divisor: &[Residue]) -> (Vec<Residue>, Vec<Residue>) {
        let degree = divisor.len() - 1;
        let mut quotient = a.get(degree..).unwrap_or_default().to_vec();
        for k in (0..quotient.len()).rev() {
            let terms = degree.min(quotient.len() - 1 - k);
            let known = self.dot_reversed(&quotient[k + 1..][..terms], &divisor[degree - terms..degree]);
            quotient[k] = self.sub(&quotient[k], &known);
        }
        let rest = self.remainder(a, &quotient, divisor);
        (quotient, rest)
    }

    /// a − `quotient`·`divisor`, given that it is the remainder.
    pub(super) fn remainder(&self, a: &[Residue], quotient: &[Residue], divisor: &[Residue]) -> Vec<Residue> {
        let degree = divisor.len() - 1;
        let mut rest = self.poly_mul_range(&quotient[..degree.min(quotient.len())], &divisor[..degree], 0, degree);
        for (power, c) in rest.iter_mut().enumerate() {
            *c = a.get(power).map_or_else(|| self.neg(c), |a| self.sub(a, c));
        }
        rest
    }

    /// f/(x − `root`), without its remainder.
    pub fn cofactor(&self, f: &[Residue], root: &Residue) -> Vec<Residue> {
        let mut quotient = f[1..].to_vec();
        for k in (1..quotient.len()).rev() {
            quotient[k - 1] = self.add(&quotient[k - 1], &self.mul(&quotient[k], root));
        }
        quotient
    }

    /// The product of two monic polynomials.
    pub fn monic_mul(&self, a: &[Residue], b: &[Residue]) -> Vec<Residue> {
        if let ([a, one], [b, _]) = (a, b) {
            return vec![self.mul(a, b), self.add(a, b), one.clone()];
        }
        let mut product = self.poly_mul_range(a, b, 0, a.len() + b.len() - 2);
        product.push(a[a.len() - 1].clone());
        product
    }

    /// ∏ (x − root).
    pub fn with_roots(&self, roots: &[Residue], control: &Control) -> Result<Vec<Residue>> {
        Ok(match roots {
            [] => vec![self.one()],
            [root] => vec![self.neg(root), self.one()],
            _ => {
                let parts: [_; 2] = roots.split_at(roots.len() / 2).into();
                let [a, b] =
                    control.both(self.poly_mul_ns(roots.len() / 2), |k, control| self.with_roots(parts[k], control))?;
                self.monic_mul(&a, &b)
            }
        })
    }

    /// f(x), by Paterson and Stockmeyer's method: most products need no reduction.
    pub fn evaluate(&self, f: &[Residue], x: &Residue) -> Residue {
        let step = (2 * f.len()).isqrt().max(1);
        let powers = self.powers(x, step + 1);
        let parts = f.chunks(step).rev().map(|chunk| self.dot(chunk, &powers));
        parts.reduce(|sum, part| self.add(&self.mul(&sum, &powers[step]), &part)).unwrap_or_else(|| self.zero())
    }
}
