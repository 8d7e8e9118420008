//! The roots in K of a polynomial S, by one lattice of dimension n.
//!
//! Let r be a root of T in Z_p. A root of S in K goes to a root s of S in Z_p, so its numerator H
//! is a short vector with H(r) ≡ T′(r)·s modulo every power of p. One lattice serves all the s, as
//! targets. Digits are added until each target either shows a root or is proved to have no vector
//! within the bounds.

use rug::Integer;

use super::numerator::coefficient_bounds;
use crate::arith::ZPoly;
use crate::arith::fp::{self, Fp};
use crate::arith::padic::{Ring, SplitRoots};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::factor::{good_reduction, good_reductions, linear_part};
use crate::lattice::{Congruence, Lattice};

/// From here on, three digits in base p nearly fill one round of the lattice.
const FIRST_PRIME: u32 = 300;

/// Of this many primes at which T has a root, the one that leaves the fewest targets is taken.
const PRIMES_COMPARED: usize = 6;

/// Coordinates are scaled by at most this many bits, so that floats span them all.
const LARGEST_SHIFT: f64 = 600.0;

/// Reduced bases lose about this many bits in their last vector for each dimension.
const BITS_LOST_PER_DIMENSION: f64 = 0.04;

/// The precision grows by this factor when it runs out, at most [`MOST_EXTENSIONS`] times.
const GROWTH: f64 = 1.25;
const MOST_EXTENSIONS: usize = 6;

/// Decides on a numerator: `None` if it is not that of a root of S, or else whether the search is
/// over.
pub(super) type Judge<'j> = dyn FnMut(&ZPoly) -> Result<Option<bool>> + 'j;

/// Shows `judge` the numerator of every root of `s` in K, and perhaps others, until it ends the
/// search. Both polynomials are monic and irreducible, and `radii` bound the roots of `t` and `s`.
pub(super) fn find_roots(t: &ZPoly, s: &ZPoly, radii: [f64; 2], control: &Control, judge: &mut Judge) -> Result<()> {
    let Some((field, root, candidates)) = choose_prime(t, s, control)? else { return Ok(()) };
    let (n, mut place, mut images) =
        (t.degree(), SplitRoots::new(t, field, &[root]), SplitRoots::new(s, field, &candidates));
    // Scaled by its shift, each coefficient is at most 2^top.
    let bounds: Vec<f64> = coefficient_bounds(t, radii[0]).into_iter().map(|bound| bound + radii[1]).collect();
    let top = bounds.iter().copied().fold(0.0, f64::max);
    let shifts: Vec<u32> = bounds.iter().map(|bound| (top - bound).min(LARGEST_SHIFT) as u32).collect();
    let length = top + (n as f64).log2() / 2.0;
    let side = |&shift: &u32| length - f64::from(shift) + 3.0 + BITS_LOST_PER_DIMENSION * n as f64;
    let mut bits: f64 = shifts.iter().map(side).sum();
    control.reserve(((n + candidates.len()) * n) as f64 * (64.0 + length), "the lattice for roots in the field")?;

    let mut numbers = |bits: f64| -> Result<(Vec<Integer>, u32)> {
        let (ring, root) = place.at(bits, control)?;
        let slope = ring.evaluate(&ring.poly(&t.derivative()), &root[0], control)?;
        let mut numbers = weights(&ring, &ring.centred(&root[0]), &shifts, control)?;
        for image in images.within(&ring, control)? {
            control.check()?;
            numbers.push(ring.centred(&ring.mul(&slope, &image)));
        }
        Ok((numbers, ring.exponent()))
    };
    let (first, exponent) = numbers(bits)?;
    let mut congruence = Congruence::new(first, field.prime(), exponent);
    let mut lattice = Lattice::scaled(&shifts, candidates.len());
    // Each target that is still open, and its vector in the round before.
    let mut open: Vec<(usize, Vec<f64>)> = (0..candidates.len()).map(|target| (target, Vec::new())).collect();
    for _ in 0..MOST_EXTENSIONS {
        while congruence.has_digits() {
            control.phase("reducing a lattice for roots in the field")?;
            lattice.tighten(&mut congruence, control)?;
            let orthogonal = if lattice.profile()[n - 1] > length + 1.0 { lattice.orthogonal(control)? } else { None };
            for (target, before) in std::mem::take(&mut open) {
                if orthogonal.as_ref().is_some_and(|orthogonal| orthogonal.excludes(target, length)) {
                    continue;
                }
                // A vector that stays through a round is no accident.
                let vector = lattice.approximate_vector(n + target);
                let verdict = if vector == before {
                    judge(&lattice.vector(n + target).into_iter().zip(&shifts).map(|(c, &shift)| c >> shift).collect())?
                } else {
                    None
                };
                match verdict {
                    Some(true) => return Ok(()),
                    Some(false) => {}
                    None => open.push((target, vector)),
                }
            }
            if open.is_empty() {
                return Ok(());
            }
        }
        bits = GROWTH * bits + 100.0;
        let (further, exponent) = numbers(bits)?;
        congruence.extend(further, exponent);
    }
    Err(Error::new(ErrorKind::Limit, "the lattice for roots in the field is too large to reduce"))
}

/// r^j/2^(shift j). As in Montgomery's reduction, a multiple of P clears the low bits of r^j.
fn weights(ring: &Ring, root: &Integer, shifts: &[u32], control: &Control) -> Result<Vec<Integer>> {
    let (modulus, two_power) = (ring.modulus(), Integer::from(1) << LARGEST_SHIFT as u32);
    let inverse = Integer::from(modulus % &two_power).invert(&two_power).expect("the prime is odd");
    let mut power = Integer::from(1);
    let weight = |&shift: &u32| {
        control.check()?;
        let multiple = (Integer::from(power.keep_bits_ref(shift)) * &inverse).keep_bits(shift);
        let weight = (&power - multiple * modulus) >> shift;
        power = Integer::from(&power * root) % modulus;
        Ok(weight)
    };
    shifts.iter().map(weight).collect()
}

/// A good prime, a root of `t` there, and all roots of `s` there. `None` if a prime proves that
/// `s` has no root in K: it has no root modulo p, or the fields have one degree and unequal
/// numbers of roots.
fn choose_prime(t: &ZPoly, s: &ZPoly, control: &Control) -> Result<Option<(Fp, u32, Vec<u32>)>> {
    let mut compared = Vec::new();
    for modulus in good_reductions(t, FIRST_PRIME, control) {
        let modulus = modulus?;
        let (field, own) = (modulus.field(), linear_part(&modulus));
        let Some(other) = (own.degree() > 0).then(|| good_reduction(s, field)).flatten() else { continue };
        let other = linear_part(&other);
        if other.degree() == 0 || (s.degree() == t.degree() && other.degree() != own.degree()) {
            return Ok(None);
        }
        let is_best = other.degree() == 1;
        compared.push((field, own, other));
        if is_best || compared.len() == PRIMES_COMPARED {
            break;
        }
    }
    let (field, own, other) = compared.into_iter().min_by_key(|entry| entry.2.degree()).expect("a prime was found");
    Ok(Some((field, fp::roots(field, &own, control)?[0], fp::roots(field, &other, control)?)))
}
