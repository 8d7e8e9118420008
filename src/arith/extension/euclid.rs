//! Euclid's algorithm over F_p[y]/(T). If T is reducible it may meet a divisor of zero, and gives up.

use super::{CoefficientRing, Divisor};
use crate::arith::fp::{FpPoly, Modulus};
use crate::control::Control;
use crate::error::Result;

/// The monic multiple of `f`, if its last coefficient is a unit.
pub(crate) fn monic(ring: &Modulus, f: &[FpPoly], control: &Control) -> Result<Option<Vec<FpPoly>>> {
    leading_inverse(ring, f).map(|inverse| ring.scaled(f, &inverse, control)).transpose()
}

fn leading_inverse(ring: &Modulus, f: &[FpPoly]) -> Option<FpPoly> {
    ring.invert(f.last().filter(|leading| !leading.is_zero())?)
}

/// The monic greatest common divisor of a monic `a` and any `b`.
pub(crate) fn gcd(ring: &Modulus, a: &[FpPoly], b: &[FpPoly], control: &Control) -> Result<Option<Vec<FpPoly>>> {
    let (mut a, mut b) = (a.to_vec(), ring.trimmed(b.to_vec()));
    while !b.is_empty() {
        control.check()?;
        let Some(divisor) = monic(ring, &b, control)? else { return Ok(None) };
        b = Divisor::of(ring, &a, &divisor, control)?.rem(&a, control)?;
        a = divisor;
    }
    Ok(Some(a))
}

/// The inverse of the remainder `f` modulo a monic polynomial that is coprime to it, over a field.
/// Any other ring serves in which [`gcd`] finds them coprime.
pub(crate) fn invert(field: &Modulus, f: &[FpPoly], modulus: &[FpPoly], control: &Control) -> Result<Vec<FpPoly>> {
    // Each is a remainder, and the multiplier of f that gives it.
    let (mut first, mut second) = ([modulus.to_vec(), Vec::new()], [f.to_vec(), vec![field.integer(1)]]);
    loop {
        control.check()?;
        let inverse = leading_inverse(field, &second[0]).expect("the polynomials are coprime");
        let [divisor, multiplier] =
            [field.scaled(&second[0], &inverse, control)?, field.scaled(&second[1], &inverse, control)?];
        if divisor.len() == 1 {
            return Ok(multiplier);
        }
        let [quotient, rest] = Divisor::of(field, &first[0], &divisor, control)?.div_rem(&first[0], control)?;
        second = [rest, field.difference(&first[1], &field.product(&quotient, &multiplier, control)?)];
        first = [divisor, multiplier];
    }
}
