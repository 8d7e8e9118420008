//! Numerators over T′(α): their bounds, their reductions, and the polynomials that they stand for.

use rug::Integer;

use crate::arith::fp::{FpPoly, Modulus};
use crate::arith::{self, QPoly, ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{ROUNDING, exact_quotient, good_reductions};

/// Short polynomials are recognized modulo a prime above this.
const RECOGNITION_PRIME: u32 = 1 << 22;

/// Coefficients below this are not taken for chance there.
const SHORT_COEFFICIENT: i64 = 1 << 14;

/// Bounds each coefficient of the numerator Σ_i β_i·T/(x − α_i) of an algebraic integer whose
/// conjugates are at most 1. `radius` bounds the roots of `t`.
pub(super) fn coefficient_bounds(t: &ZPoly, radius: f64) -> Vec<f64> {
    let terms = (t.degree() as f64).log2() + ROUNDING;
    bound::cofactor_bounds(t, radius).into_iter().map(|cofactor| cofactor + terms).collect()
}

/// Division by T′ in F_p[x]/(T), where T is squarefree.
pub(crate) struct Divider<'a> {
    modulus: &'a Modulus,
    inverse: FpPoly,
}

impl<'a> Divider<'a> {
    pub fn new(modulus: &'a Modulus) -> Self {
        let derivative = modulus.field().derivative(modulus.polynomial());
        Self { modulus, inverse: modulus.invert(&derivative).expect("the prime is good") }
    }

    /// The element with this numerator, as a polynomial in α modulo p.
    pub fn reduce(&self, numerator: &ZPoly) -> FpPoly {
        self.modulus.mul(&self.modulus.field().reduce_poly(numerator), &self.inverse)
    }
}

/// The numerator of f(α).
pub(super) fn numerator_of(f: &ZPoly, t: &ZPoly) -> ZPoly {
    f.mul(&t.derivative()).div_rem_monic(t).1
}

/// The elements with these numerators, as polynomials in a root of the squarefree `t`.
///
/// 1/T′ has a denominator about as long as the discriminant, so it is computed only if some
/// element is not a short integer polynomial, such as −x.
pub(crate) fn to_polynomials(numerators: &[ZPoly], t: &ZPoly, control: &Control) -> Result<Vec<QPoly>> {
    let modulus = good_reductions(t, RECOGNITION_PRIME, control).next().expect("the reductions do not end")?;
    let divider = Divider::new(&modulus);
    let mut short = Vec::new();
    for numerator in numerators {
        control.check()?;
        let guess = divider.reduce(numerator);
        let is_short = (0..=guess.degree()).all(|power| guess.centred(power).abs() < SHORT_COEFFICIENT);
        if !is_short || !is_numerator_of(numerator, &guess.lift(), t, control)? {
            control.phase("inverting the derivative")?;
            let inverse = arith::invert_modulo(&t.derivative(), t, control)?;
            let rest = arith::multiply_all_modulo(&numerators[short.len()..], &inverse, t, control)?;
            short.extend(rest);
            break;
        }
        short.push(QPoly::new(guess.lift(), Integer::from(1)));
    }
    Ok(short)
}

fn is_numerator_of(numerator: &ZPoly, f: &ZPoly, t: &ZPoly, control: &Control) -> Result<bool> {
    let difference = f.mul(&t.derivative()).sub(numerator);
    Ok(exact_quotient(&difference, t, control)?.is_some())
}
