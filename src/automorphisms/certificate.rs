//! The proof that an element of K is a root of a polynomial S, by repeated squaring.
//!
//! Let γ_P be a root of S in (Z/P)[x]/(T), and H_j the centred lift of T′·γ_P^(2^j), for j up to J
//! with 2^J ≥ deg S. An algebraic integer that is a multiple of P, and less than P at every
//! complex place, is 0. If the H_j are small, that applies to each H_j² − T′·H_(j+1), so
//! H_j = T′·γ^(2^j) for γ = H_0/T′. Then T′·γ^m is integral and small for every m ≤ 2^J, since its
//! valuations and logarithms are linear in m. So T′·S(γ) is a small multiple of P, and is 0.

use super::completion::ProductCompletion;
use super::numerator::coefficient_bounds;
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;

impl ProductCompletion<'_> {
    /// Decides whether `numerator`/T′(α) is a root of the monic `s`, which is squarefree modulo p
    /// and whose complex roots are at most 2^`house`, for `house` ≥ 0.
    pub fn is_root(&mut self, numerator: &ZPoly, s: &ZPoly, house: f64, control: &Control) -> Result<bool> {
        control.phase("proving a root")?;
        let (images, reduced) = (self.split(&self.reduce(numerator)), self.modulus.field().reduce_poly(s));
        for (factor, image) in self.factors.iter().zip(&images) {
            control.check()?;
            if !factor.composer(image, 1 + s.degree() / factor.degree()).apply(&reduced).is_zero() {
                return Ok(false);
            }
        }
        let squarings = s.degree().next_power_of_two().ilog2();
        let algebra = self.algebra(self.certificate_bits(s, house, squarings), control)?;
        let mut power = self.lift(s, &images, &algebra, control)?;
        if algebra.numerator(&power, control)? != *numerator || !self.is_within_bounds(numerator, house) {
            return Ok(false);
        }
        for j in 1..=squarings {
            power = algebra.mul(&power, &power, control)?;
            if !self.is_within_bounds(&algebra.numerator(&power, control)?, house * f64::from(1u32 << j)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Within its bounds, H_j is at most V·house^(2^j) at every complex root, and T′ is at most V.
    /// So H_j² − T′·H_(j+1) is at most 2·V²·house^(2^J), and T′·S(γ) at most V·|S|(house).
    fn certificate_bits(&self, s: &ZPoly, house: f64, squarings: u32) -> f64 {
        let bounds = coefficient_bounds(self.polynomial, self.radius);
        let value = bound::log_sum(bounds.iter().enumerate().map(|(power, c)| c + self.radius * power as f64));
        let squares = 1.0 + 2.0 * value + house * f64::from(1u32 << squarings);
        squares.max(value + bound::value_bound(s, house)) + bound::MARGIN
    }
}
