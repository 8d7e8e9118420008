//! Repeated factors over K, by Euclid's algorithm modulo primes.

use rug::Integer;

use super::RelativePoly;
use super::problem::{Goal, Problem};
use crate::arith::extension::{self, CoefficientRing, Divisor};
use crate::arith::fp::{Fp, FpPoly, Modulus};
use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{good_reduction, out_of_primes};

/// Z[α] modulo each large prime at which T is squarefree.
pub(super) fn residue_rings(t: &ZPoly) -> impl Iterator<Item = Modulus> {
    Fp::descending_for(t.degree()).filter_map(|field| good_reduction(t, field))
}

/// The monic gcd of `s` and its derivative in `ring`, unless a divisor of zero is in the way.
fn repeated_part(s: &RelativePoly, ring: &Modulus, control: &Control) -> Result<Option<Vec<FpPoly>>> {
    let Some(monic) = extension::monic(ring, &s.reduce(ring, control)?, control)? else { return Ok(None) };
    extension::gcd(ring, &monic, &ring.differentiated(&monic), control)
}

/// The numerator of S/gcd(S, S′), or `None` if S is squarefree.
///
/// Modulo a prime at which ℓ is a unit, the degree of the gcd cannot drop. So a common divisor with
/// the degree of such an image is the greatest.
pub(super) fn squarefree_part(t: &ZPoly, s: &RelativePoly, control: &Control) -> Result<Option<RelativePoly>> {
    let (mut sums, mut product) = (Vec::<ZPoly>::new(), Integer::from(1));
    for ring in residue_rings(t) {
        control.check()?;
        let Some(image) = repeated_part(s, &ring, control)? else { continue };
        if image.len() == 1 {
            return Ok(None);
        } else if sums.is_empty() || image.len() < sums.len() {
            (sums, product) = (vec![ZPoly::default(); image.len()], Integer::from(1));
        } else if image.len() > sums.len() {
            continue;
        }
        let (field, p) = (ring.field(), ring.field().prime());
        let denominator = ring.mul(&field.derivative(ring.polynomial()), &field.reduce_poly(s.leading()));
        let inverse = word::inverse_mod(product.mod_u(p), p).expect("a new prime");
        let mut is_stable = true;
        for (sum, c) in sums.iter_mut().zip(ring.scaled(&image, &denominator, control)?) {
            control.check()?;
            let step = field.scale(&field.sub(&c, &field.reduce_poly(sum)), inverse);
            is_stable &= step.is_zero();
            *sum = sum.add(&step.lift().scale(&product));
        }
        product *= p;
        if is_stable && let Some(part) = without_common_divisor(t, s, &sums, control)? {
            return Ok(Some(part));
        }
    }
    Err(out_of_primes())
}

/// The numerator of S/G, if the G with this `numerator` divides S and S′.
fn without_common_divisor(
    t: &ZPoly,
    s: &RelativePoly,
    numerator: &[ZPoly],
    control: &Control,
) -> Result<Option<RelativePoly>> {
    let terms = s.coefficients().iter().enumerate().skip(1);
    let derivative = RelativePoly::new(terms.map(|(power, c)| c.scale(&power.into())).collect());
    // The leading coefficient of S′ is m·ℓ.
    let scaled = RelativePoly::new(numerator.iter().map(|c| c.scale(&s.degree().into())).collect());
    if Problem::new(t, &derivative, Goal::Factors, control)?.cofactor(&[scaled], control)?.is_none() {
        return Ok(None);
    }
    Problem::new(t, s, Goal::Factors, control)?.cofactor(&[RelativePoly::new(numerator.to_vec())], control)
}

/// How often each of the `factors` of `part`, the squarefree part of `s`, divides `s`. Modulo a prime
/// at which `part` stays squarefree, each is coprime to the rest, and divides just as often.
pub(super) fn multiplicities(
    t: &ZPoly,
    s: &RelativePoly,
    part: &RelativePoly,
    factors: &[RelativePoly],
    control: &Control,
) -> Result<Vec<usize>> {
    for ring in residue_rings(t) {
        let monic = |f: &RelativePoly| extension::monic(&ring, &f.reduce(&ring, control)?, control);
        let images = factors.iter().map(monic).collect::<Result<Option<Vec<_>>>>()?;
        let is_squarefree = repeated_part(part, &ring, control)?.is_some_and(|common| common.len() == 1);
        let (Some(mut rest), Some(images), true) = (monic(s)?, images, is_squarefree) else { continue };
        let count = |factor: &Vec<FpPoly>| {
            let (divisor, mut count) = (Divisor::of(&ring, &rest, factor, control)?, 0);
            loop {
                control.check()?;
                let [quotient, remainder] = divisor.div_rem(&rest, control)?;
                if !remainder.is_empty() {
                    return Ok(count);
                }
                (rest, count) = (quotient, count + 1);
            }
        };
        return images.iter().map(count).collect();
    }
    Err(out_of_primes())
}
