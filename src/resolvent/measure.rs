//! Two ways to turn a polynomial in the roots into an algebraic integer of known size.
//!
//! The monic T has the roots β = s·α, where the α are the roots of a primitive f with leading
//! coefficient a. In the β, a monomial of total degree D is at most R^D, which takes every root to be as
//! large as the largest, and puts s into each. But a times any product of distinct α is an algebraic
//! integer (Kronecker), and is at most Mahler's measure M ≤ ‖f‖₁ (Landau). So a monomial in the α of degree
//! at most d in each, times a^d, is an algebraic integer of size at most M^d.

use std::borrow::Cow;

use rug::Integer;

use super::roots::ApproximateRoots;
use crate::arith::padic::{Element, Residue};
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;

/// Mahler's measure is used where it saves this many bits, which pay for the division by s.
const LEAST_GAIN: f64 = 16.0;

/// The primitive polynomial whose roots are those of the monic `t`, divided by `scale`.
pub(super) fn unscaled<'a>(t: &'a ZPoly, scale: &Integer) -> Cow<'a, ZPoly> {
    if *scale == 1 { Cow::Borrowed(t) } else { Cow::Owned(t.scale_variable(scale).primitive_part()) }
}

/// What bounds the roots of one polynomial.
pub(super) struct Measure<'a> {
    /// log₂ R, which is at least 0.
    pub radius: f64,
    /// log₂ ‖f‖₁.
    pub mahler: f64,
    scale: &'a Integer,
    leading: Integer,
}

/// The numbers at which a polynomial in the roots is evaluated.
#[derive(Clone, Copy, Debug)]
pub(super) enum Scaling {
    /// The β.
    Integral,
    /// The α. Each value is then multiplied by this power of a.
    Cleared(u32),
}

impl Scaling {
    /// The better of the two, and its bound in bits.
    pub fn choose(integral_bits: f64, cleared_bits: f64, power: usize) -> (Self, f64) {
        match cleared_bits + LEAST_GAIN < integral_bits {
            true => (Self::Cleared(power as u32), cleared_bits),
            false => (Self::Integral, integral_bits),
        }
    }
}

impl<'a> Measure<'a> {
    /// For roots at `prime`. If that divides the scale, the α are the β.
    pub fn new(t: &ZPoly, scale: &'a Integer, prime: u32) -> Self {
        let scale = if scale.is_divisible_u(prime) { Integer::ONE } else { scale };
        let f = unscaled(t, scale);
        Self { radius: bound::root_bound(t), mahler: bound::value_bound(&f, 0.0), scale, leading: f.leading().clone() }
    }

    /// The number of each point, where point i is root `places[i]`, and the factor for values, if any.
    pub fn arguments(
        &self,
        scaling: Scaling,
        approximation: &ApproximateRoots,
        places: &[usize],
        control: &Control,
    ) -> Result<(Vec<Element>, Option<Residue>)> {
        let (ring, roots) = (approximation.extension.ring(), places.iter().map(|&place| &approximation.roots[place]));
        let (Scaling::Cleared(power), false) = (scaling, *self.scale == 1) else {
            return Ok((roots.cloned().collect(), None));
        };
        let inverse = ring.integer(&self.scale.clone().invert(ring.modulus()).expect("the prime was checked"));
        let divide = |root: &Element| root.iter().map(|c| control.check().map(|()| ring.mul(c, &inverse))).collect();
        let factor = self.leading.clone().pow_mod(&power.into(), ring.modulus()).expect("the exponent is positive");
        Ok((roots.map(divide).collect::<Result<_>>()?, Some(ring.integer(&factor))))
    }
}
