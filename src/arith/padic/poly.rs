//! Polynomials over Z/p^k, as slices of residues with the constant term first.

use super::{Residue, Ring};
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;

/// A quotient by Newton's method costs about this many products of its length.
const DIVISION_PRODUCTS: f64 = 3.0;

impl Ring {
    pub fn poly(&self, f: &ZPoly, control: &Control) -> Result<Vec<Residue>> {
        control.map(f.coefficients().len(), self.conversion_ns(), |i| Ok(self.integer(f.coefficient(i))))
    }

    /// The lift with centred coefficients.
    pub fn centred_poly(&self, f: &[Residue]) -> ZPoly {
        f.iter().map(|c| self.centred(c)).collect()
    }

    pub fn derivative(&self, f: &[Residue]) -> Vec<Residue> {
        f.iter().zip(0..).skip(1).map(|(c, power)| self.mul(c, &self.small_integer(power))).collect()
    }

    /// The first `length` coefficients of the series x^n/F in 1/x, for a monic F of degree n, by
    /// Newton's method. They come last first, as those of the quotient of a power of x by F.
    pub(super) fn reciprocal(&self, f: &[Residue], length: usize, control: &Control) -> Result<Vec<Residue>> {
        let reversed: Vec<Residue> = f.iter().rev().take(length).cloned().collect();
        let halves = std::iter::successors(Some(length), |length| Some(length.div_ceil(2)));
        let mut lengths: Vec<usize> = halves.take_while(|&length| length > 1).collect();
        let mut series = vec![self.one()];
        while let Some(next) = lengths.pop() {
            let known = series.len();
            let error = self.poly_mul_range(&reversed[..next.min(f.len())], &series, known..next, control)?;
            series.extend(self.poly_mul_range(&error, &series, 0..next - known, control)?.iter().map(|c| self.neg(c)));
        }
        series.reverse();
        Ok(series)
    }

    /// The quotient by a monic polynomial.
    pub fn quotient(&self, a: &[Residue], divisor: &[Residue], control: &Control) -> Result<Vec<Residue>> {
        let (degree, high) = (divisor.len() - 1, a.get(divisor.len() - 1..).unwrap_or_default());
        let (length, row_ns) = (high.len(), (degree.min(high.len() / 2) + 2) as f64 * self.product_ns());
        if length > 8 && DIVISION_PRODUCTS * self.fastest_mul_ns(length) < length as f64 * row_ns {
            let reciprocal = self.reciprocal(divisor, length, control)?;
            return self.poly_mul_range(high, &reciprocal, length - 1..2 * length - 1, control);
        }
        let mut quotient = high.to_vec();
        for k in (0..length).rev() {
            control.check_after(row_ns)?;
            let terms = degree.min(length - 1 - k);
            let known = self.dot_reversed(&quotient[k + 1..][..terms], &divisor[degree - terms..degree]);
            quotient[k] = self.sub(&quotient[k], &known);
        }
        Ok(quotient)
    }

    /// The remainder by a monic polynomial, with one coefficient fewer than that.
    pub fn rem(&self, a: &[Residue], divisor: &[Residue], control: &Control) -> Result<Vec<Residue>> {
        self.remainder(a, &self.quotient(a, divisor, control)?, divisor, control)
    }

    /// a − `quotient`·`divisor`, given that it is the remainder.
    pub(super) fn remainder(
        &self,
        a: &[Residue],
        quotient: &[Residue],
        divisor: &[Residue],
        control: &Control,
    ) -> Result<Vec<Residue>> {
        let degree = divisor.len() - 1;
        let mut rest =
            self.poly_mul_range(&quotient[..degree.min(quotient.len())], &divisor[..degree], 0..degree, control)?;
        for (power, c) in rest.iter_mut().enumerate() {
            *c = a.get(power).map_or_else(|| self.neg(c), |a| self.sub(a, c));
        }
        Ok(rest)
    }

    /// The sums of the k-th powers of the roots of the monic f, for k < `count`: the coefficients of f′/f in 1/x.
    pub fn power_sums(&self, f: &[Residue], count: usize, control: &Control) -> Result<Vec<Residue>> {
        let shifted: Vec<Residue> = std::iter::repeat_n(self.zero(), count).chain(self.derivative(f)).collect();
        let mut sums = self.quotient(&shifted, f, control)?;
        sums.reverse();
        Ok(sums)
    }

    /// f/(x − `root`), without its remainder.
    pub fn cofactor(&self, f: &[Residue], root: &Residue) -> Vec<Residue> {
        let mut quotient = f[1..].to_vec();
        for k in (1..quotient.len()).rev() {
            quotient[k - 1] = self.add(&quotient[k - 1], &self.mul(&quotient[k], root));
        }
        quotient
    }

    /// Whether `f` is ∏ (x − root).
    pub fn is_product_over(&self, f: &[Residue], roots: &[Residue], control: &Control) -> Result<bool> {
        let product = self.with_roots(roots, control)?;
        Ok(f.len() == product.len() && f.iter().zip(&product).all(|(a, b)| self.sub(a, b).is_zero()))
    }

    /// ∏ (x − root).
    pub fn with_roots(&self, roots: &[Residue], control: &Control) -> Result<Vec<Residue>> {
        Ok(match roots {
            [] => vec![self.one()],
            [root] => vec![self.neg(root), self.one()],
            [a, b] => {
                control.check_after(self.product_ns())?;
                vec![self.mul(a, b), self.neg(&self.add(a, b)), self.one()]
            }
            _ => {
                let parts: [_; 2] = roots.split_at(roots.len() / 2).into();
                let [a, b] = control.both(self.poly_mul_ns(roots.len() / 2), |k| self.with_roots(parts[k], control))?;
                self.monic_mul(&a, &b, control)?
            }
        })
    }

    /// f(x), by Paterson and Stockmeyer's method: most products need no reduction.
    pub fn evaluate(&self, f: &[Residue], x: &Residue, control: &Control) -> Result<Residue> {
        let step = (2 * f.len()).isqrt().max(1);
        let mut powers = Vec::with_capacity(step + 1);
        powers.extend([self.one(), x.clone()]);
        for k in 2..=step.min(f.len().saturating_sub(1)) {
            control.check_after(self.product_ns())?;
            powers.push(self.mul(&powers[k / 2], &powers[k - k / 2]));
        }
        control.check_after(self.product_ns())?;
        let mut parts = f.chunks(step).rev().map(|chunk| self.dot(chunk, &powers));
        let top = parts.next().unwrap_or_else(|| self.zero());
        parts.try_fold(top, |sum, part| {
            control.check_after(self.product_ns())?;
            Ok(self.add(&self.mul(&sum, &powers[step]), &part))
        })
    }
}
