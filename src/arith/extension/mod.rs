//! Polynomials in x over F_p[y]/(T) and over (Z/p^k)[y]/(T), as slices with the constant term first.

mod coefficients;
mod division;
mod euclid;
mod factor;
mod frobenius;
mod hensel;

pub(crate) use coefficients::CoefficientRing;
pub(crate) use division::Divisor;
pub(crate) use euclid::{gcd, invert, monic};
pub(crate) use factor::factor;
pub(crate) use hensel::{invert_unit, lift_factors};
