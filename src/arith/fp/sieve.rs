//! Powers of x + s modulo T, with a different prime or a different s in each lane.

use super::kernel::LanePrimes;
use super::{Fp, FpPoly, Modulus};
use crate::arith::vector::{LANES, Simd, vectorized};
use crate::control::Control;
use crate::error::Result;

/// Sums are formed this many at a time, in registers.
const BLOCK: usize = 4;

/// x^p modulo `moduli[k]` in `fields[k]`, for monic moduli of one degree.
pub(crate) fn x_to_the_p(fields: [Fp; LANES], moduli: &[FpPoly; LANES], control: &Control) -> Result<Vec<FpPoly>> {
    let n = moduli[0].degree();
    let steps = fields.iter().map(|field| 32 - (field.prime() / (2 * n as u32)).leading_zeros()).max().unwrap_or(0);
    if n < 2 || fields.iter().any(|field| !is_exact(*field, n)) {
        let power = |k: usize| {
            control.check().map(|()| Modulus::new(fields[k], moduli[k].clone()).pow_x(fields[k].prime().into()))
        };
        return (0..LANES).map(power).collect();
    }
    powers(fields, moduli.each_ref(), fields.map(Fp::prime), [0; LANES], steps, control)
}

/// (x + s)^`exponent` for each of the `shifts` s, modulo a monic polynomial for whose degree, at least 2,
/// the field [`is_exact`].
pub(super) fn shifted_powers(
    field: Fp,
    modulus: &FpPoly,
    shifts: [u32; LANES],
    exponent: u32,
    control: &Control,
) -> Result<Vec<FpPoly>> {
    powers([field; LANES], [modulus; LANES], [exponent; LANES], shifts, exponent.ilog2() + 1, control)
}

/// A coefficient gathers about as many products as the degree between two reductions.
pub(super) fn is_exact(field: Fp, degree: usize) -> bool {
    field.terms >= degree + 2 * BLOCK
}

/// Starts from the power of x with the bits of the exponents above the last `steps`.
fn powers(
    fields: [Fp; LANES],
    moduli: [&FpPoly; LANES],
    exponents: [u32; LANES],
    shifts: [u32; LANES],
    steps: u32,
    control: &Control,
) -> Result<Vec<FpPoly>> {
    let n = moduli[0].degree();
    let negated: Vec<[f64; LANES]> = (0..n).map(|i| moduli.map(|t| -t.0[i])).collect();
    let mut start = vec![[0.0; LANES]; 2 * n + BLOCK];
    exponents.iter().enumerate().for_each(|(lane, exponent)| start[(exponent >> steps) as usize][lane] = 1.0);
    let shifts = std::array::from_fn(|lane| fields[lane].centre(shifts[lane]));
    let power = vectorized!(|simd| raise(simd, fields, &negated, &start, (exponents, shifts), steps, control))?;
    Ok((0..LANES).map(|lane| FpPoly::trimmed(power.iter().map(|c| c[lane]).collect())).collect())
}

/// Squares `start` for each of the last `steps` bits of the exponents, times x + s where the bit is set.
#[inline(always)]
fn raise<S: Simd>(
    simd: S,
    fields: [Fp; LANES],
    negated: &[[f64; LANES]],
    start: &[[f64; LANES]],
    (exponents, shifts): ([u32; LANES], [f64; LANES]),
    steps: u32,
    control: &Control,
) -> Result<Vec<[f64; LANES]>> {
    let (n, primes, zero) = (negated.len(), LanePrimes::new(simd, fields), simd.splat(0.0));
    // Both factors lie after BLOCK zeros, and before as many.
    let (mut modulus, mut power) = (vec![zero; n + 2 * BLOCK], vec![zero; n + 2 * BLOCK]);
    let mut wide = vec![zero; start.len()];
    for (slot, c) in modulus[BLOCK..].iter_mut().zip(negated).chain(wide.iter_mut().zip(start)) {
        *slot = simd.pack(*c);
    }
    for step in (0..=steps).rev() {
        // Division from the top: wide[n + i] becomes the coefficient of x^i in the quotient.
        let top = if step < steps {
            n
        } else {
            start.iter().rposition(|c| *c != [0.0; LANES]).map_or(0, |i| (i + 1).saturating_sub(n))
        };
        let mut end = n + top;
        while end > 0 {
            let first = end.saturating_sub(BLOCK);
            let known = end.max(n) - n;
            let mut sums = products(simd, &wide[n..n + top.min(end)], &modulus, first, known);
            for k in (0..end - first).rev() {
                let c = primes.reduce(simd.add(wide[first + k], sums[k]));
                wide[first + k] = c;
                if first + k >= n {
                    for j in 0..k {
                        sums[j] = simd.mul_add(c, modulus[BLOCK + n + j - k], sums[j]);
                    }
                }
            }
            end = first;
        }
        for (slot, c) in power[BLOCK..BLOCK + n].iter_mut().zip(&wide) {
            *slot = primes.reduce(*c);
        }
        if step == 0 {
            break;
        }
        if n >= 256 {
            control.check()?;
        }
        let set = simd.pack(exponents.map(|exponent| f64::from(exponent >> (step - 1) & 1)));
        let kept = simd.mul_add(set, simd.sub(simd.pack(shifts), simd.splat(1.0)), simd.splat(1.0));
        let mut previous = zero;
        for first in (0..2 * n).step_by(BLOCK) {
            // Each product of two different coefficients comes twice.
            let (low, middle) = ((first + 1).saturating_sub(n).min(first / 2), first / 2);
            let mut sums = products(simd, &power[BLOCK..BLOCK + middle], &power, first, low);
            let [a, b, c, d] = [0, 1, 2, 3].map(|k| power[BLOCK + middle + k]);
            sums[1] = simd.mul_add(a, b, sums[1]);
            sums[2] = simd.mul_add(a, c, sums[2]);
            sums[3] = simd.mul_add(a, d, simd.mul_add(b, c, sums[3]));
            for (k, square) in [simd.mul(a, a), zero, simd.mul(b, b), zero].into_iter().enumerate() {
                let own = primes.reduce(simd.add(simd.add(sums[k], sums[k]), square));
                wide[first + k] = simd.mul_add(set, previous, simd.mul(kept, own));
                previous = own;
            }
        }
    }
    let mut lanes = Vec::with_capacity(n);
    for &c in &power[BLOCK..BLOCK + n] {
        lanes.push(simd.unpack(c));
    }
    Ok(lanes)
}

/// Σ_(i ≥ low) a_i·b_(first + k − i) for each k below BLOCK, where `b` has its margins.
#[inline(always)]
fn products<S: Simd>(simd: S, a: &[S::Vector], b: &[S::Vector], first: usize, low: usize) -> [S::Vector; BLOCK] {
    let mut sums = [simd.splat(0.0); BLOCK];
    if low < a.len() {
        let windows = b[BLOCK + first + 1 - a.len()..2 * BLOCK + first - low].windows(BLOCK);
        for (&a, b) in a[low..].iter().rev().zip(windows) {
            for k in 0..BLOCK {
                sums[k] = simd.mul_add(a, b[k], sums[k]);
            }
        }
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Random, ZPoly};

    #[test]
    fn the_lanes_agree_with_single_primes() {
        let mut random = Random::new(13);
        for (degree, start) in (1..40).zip([3, 61, 1000, 4_000_000, 60_000_000].into_iter().cycle()) {
            let t = ZPoly::random_monic(degree, 40, &mut random);
            let mut ascending = Fp::ascending_from(start);
            let fields = [(); LANES].map(|()| ascending.next().unwrap());
            let single = |field: Fp| Modulus::new(field, field.reduce_poly(&t)).pow_x(field.prime().into());
            let lanes = x_to_the_p(fields, &fields.map(|field| field.reduce_poly(&t)), &Control::default());
            assert_eq!(lanes.unwrap(), fields.map(single), "{degree}");
        }
    }
}
