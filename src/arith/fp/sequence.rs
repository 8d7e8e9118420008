//! A quick test for x^p ≡ x modulo T, at several primes at once, one in each lane.
//!
//! For any P of lower degree than T, the k-th coefficient of the series P/Q, where Q is T reversed, is
//! a linear function of x^k modulo T. So the p-th is the first if T splits, and else only by accident.
//! Bostan and Mori reach it by halving: P(x)·Q(−x)/(Q(x)·Q(−x)) has an even denominator. That takes no
//! division, whose steps would wait for each other.

use super::kernel::LanePrimes;
use super::{Fp, FpPoly};
use crate::arith::Random;
use crate::arith::vector::{LANES, Simd, vectorized};
use crate::control::Control;
use crate::error::Result;

/// Zeros before and after a polynomial spare the loops their edge cases.
const MARGIN: usize = 8;

/// Below this degree, the primes at which only U splits cost more than halving saves.
const LEAST_HALVED: usize = 24;

/// For monic `moduli` of one degree: true wherever x^p ≡ x, and at about one other prime in p. For an even
/// T = U(x²) it is true wherever U splits, which takes a quarter of the time.
pub(crate) fn may_split(fields: [Fp; LANES], moduli: &[FpPoly; LANES], control: &Control) -> Result<[bool; LANES]> {
    let n = moduli[0].degree();
    if n < 2 || fields.iter().any(|field| field.terms < n + 2) {
        return Ok([true; LANES]);
    }
    let is_even = moduli.iter().all(|t| t.0.iter().skip(1).step_by(2).all(|&c| c == 0.0));
    let (n, stride) = if is_even && n >= LEAST_HALVED { (n / 2, 2) } else { (n, 1) };
    let denominator: Vec<[f64; LANES]> = (0..=n).rev().map(|k| moduli.each_ref().map(|t| t.0[k * stride])).collect();
    // P(0) = 0, so the first coefficient of the series is that of P.
    let mut random = Random::new(0);
    let numerator: Vec<f64> = (0..n).map(|k| if k == 0 { 0.0 } else { random.signed(1 << 20) as f64 }).collect();
    let terms = vectorized!(|simd| match simd.registers() {
        ..16 => term::<_, 2>(simd, fields, &numerator, &denominator, control),
        _ => term::<_, 4>(simd, fields, &numerator, &denominator, control),
    })?;
    Ok(std::array::from_fn(|lane| fields[lane].reduce(terms[lane] - numerator[1]) == 0.0))
}

/// The p-th coefficient of P/Q, with B coefficients of each product at a time.
#[inline(always)]
fn term<S: Simd, const B: usize>(
    simd: S,
    fields: [Fp; LANES],
    numerator: &[f64],
    denominator: &[[f64; LANES]],
    control: &Control,
) -> Result<[f64; LANES]> {
    let (n, primes, zero) = (numerator.len(), LanePrimes::new(simd, fields), simd.splat(0.0));
    let mut places = fields.map(|field| field.prime() as usize);
    // The coefficients of P and Q side by side, and those of Q(−x) between margins.
    let (mut pairs, mut reflected) = (vec![[zero; 2]; n + 1 + B], vec![zero; n + 1 + 2 * MARGIN]);
    for (k, pair) in pairs[..=n].iter_mut().enumerate() {
        let c = primes.reduce_large(simd.splat(numerator.get(k).copied().unwrap_or(0.0)));
        *pair = [c, simd.pack(denominator[k])];
    }
    let mut next = pairs.clone();
    while let Some(&last) = places.iter().max().filter(|&&last| last > 0) {
        if n >= 256 {
            control.check()?;
        }
        // The odd part of a product is the even part of x times it, one place further on.
        let (odd, mut below) = (simd.pack(places.map(|place| (place % 2) as f64)), zero);
        let length = n.min(last + 1) + 1;
        for (k, (pair, slot)) in pairs[..length].iter_mut().zip(&mut reflected[MARGIN..]).enumerate() {
            let own = pair[0];
            (pair[0], below) = (simd.mul_add(odd, simd.sub(below, own), own), own);
            *slot = if k % 2 == 0 { pair[1] } else { simd.sub(zero, pair[1]) };
        }
        let count = n.min(last / 2 + 1) + 1;
        for first in (0..count).step_by(B) {
            let (low, high) = ((2 * first + 1).saturating_sub(length), length.min(2 * (first + B) - 1));
            let mut sums = [[zero; 2]; B];
            let others = &reflected[MARGIN + 2 * first + 1 - high..MARGIN + 2 * (first + B) - 1 - low];
            for (pair, others) in pairs[low..high].iter().rev().zip(others.windows(2 * B - 1)) {
                for k in 0..B {
                    let other = others[2 * k];
                    sums[k] = [simd.mul_add(pair[0], other, sums[k][0]), simd.mul_add(pair[1], other, sums[k][1])];
                }
            }
            for (pair, sums) in next[first..first + B].iter_mut().zip(sums) {
                *pair = [primes.reduce_large(sums[0]), primes.reduce_large(sums[1])];
            }
        }
        for k in 0..count {
            let (own, above) = (next[k][0], if k + 1 < count { next[k + 1][0] } else { zero });
            pairs[k] = [simd.mul_add(odd, simd.sub(above, own), own), next[k][1]];
        }
        places = places.map(|place| place / 2);
    }
    Ok(simd.unpack(pairs[0][0]))
}

#[cfg(test)]
mod tests {
    use super::super::Modulus;
    use super::*;
    use crate::arith::{ZPoly, word};

    #[test]
    fn no_split_prime_is_missed_and_few_others_pass() {
        let (mut passed, mut splits) = (0, 0);
        for m in [3, 5, 8, 9, 13, 16, 21, 32, 45, 61, 128] {
            let phi = ZPoly::from_i64(&word::cyclotomic(m).unwrap());
            // A root at 0 leaves Q with a lower degree.
            for (t, start) in [(phi.clone(), 3), (phi.mul(&ZPoly::from_i64(&[0, 1])), 1000), (phi, 4_000_000)] {
                let all: Vec<Fp> = Fp::ascending_from(start).take(12 * LANES).collect();
                for &fields in all.as_chunks::<LANES>().0 {
                    let moduli = fields.map(|field| field.reduce_poly(&t));
                    let verdicts = may_split(fields, &moduli, &Control::default()).unwrap();
                    for ((field, modulus), verdict) in fields.into_iter().zip(moduli).zip(verdicts) {
                        let modulus = Modulus::new(field, modulus);
                        let does_split = modulus.pow_x(field.prime().into()) == modulus.x();
                        assert!(verdict || !does_split, "{m} at {}", field.prime());
                        let counts = !t.is_even() || t.degree() < LEAST_HALVED;
                        (passed, splits) =
                            (passed + usize::from(verdict && counts), splits + usize::from(does_split && counts));
                    }
                }
            }
        }
        assert!(splits > 300 && passed < splits + 40, "{passed} passed and {splits} split");
    }
}
