//! Products modulo p that are too long for the vector loop.

use std::ops::Range;

use rug::Integer;
use rug::integer::Order;

use super::Fp;
use crate::arith::transform::{self, Convolution, DigitTerm, MOST_TERMS, Runs, VALUE_BITS};
use crate::control::uninterrupted;

/// The vector loop is the fastest for factors shorter than this.
pub(super) const SHORTEST: usize = 256;

/// About the nanoseconds of one term of the vector loop.
const TERM_NS: f64 = 0.045;

/// The `wanted` coefficients of a·b, unless the vector loop is faster.
pub(super) fn convolve(field: Fp, a: &[f64], b: &[f64], wanted: Range<usize>) -> Option<Vec<f64>> {
    let shorter = a.len().min(b.len());
    if !transform::is_fast() {
        // Measured: from about 12 coefficients per bit of slot, and twice that for half a product.
        let slot = 2 * (field.prime().ilog2() as usize + 1) + shorter.ilog2() as usize + 1;
        return (slot <= 64 && wanted.len().min(2 * shorter) >= 28 * slot).then(|| packed(field, a, b, slot, wanted));
    }
    // A centred coefficient of the product is below 2^(slot − 1).
    let slot = (field.p * field.p / 4.0 * shorter as f64).log2() as usize + 2;
    let group = (VALUE_BITS as usize / slot).div_ceil(2).min(4);
    let lengths = [a, b].map(|f| f.len().div_ceil(group));
    let places = (wanted.start / group).saturating_sub(1)..wanted.end.div_ceil(group);
    let terms = |power: usize| a.len().min(power + 1).saturating_sub((power + 1).saturating_sub(b.len()));
    let loop_ns = TERM_NS * wanted.clone().step_by(16).map(|power| 16 * terms(power)).sum::<usize>() as f64;
    let pays = Convolution::cost_ns(lengths, &places) + 4.0 * wanted.len() as f64 <= loop_ns;
    (pays && slot <= 64 && lengths[0] + lengths[1] <= MOST_TERMS)
        .then(|| transformed(field, [a, b], slot, group, places, wanted))
}

/// Each `group` of coefficients is one term, in the radix 2^`slot`. A term of the product then has
/// 2·`group` − 1 digits, which overlap the next term's.
fn transformed(
    field: Fp,
    factors: [&[f64]; 2],
    slot: usize,
    group: usize,
    places: Range<usize>,
    wanted: Range<usize>,
) -> Vec<f64> {
    let term = |chunk: &[f64]| -> DigitTerm { std::array::from_fn(|k| chunk.get(k).copied().unwrap_or(0.0)) };
    let (lengths, square) = (factors.map(|f| f.len().div_ceil(group)), factors[0] == factors[1]);
    let terms =
        |k: usize| Runs { terms: factors[k].chunks(group).map(term).collect(), width: lengths[k], stride: lengths[k] };
    let product = uninterrupted(|control| Convolution::new(&terms, lengths, square, slot as u32, &places, control));
    let (mut sums, mut place) = (vec![0i64; (places.len() + 1) * group], 0);
    product.values(
        places.clone(),
        #[inline(always)]
        |value| {
            let mut borrowed = 0;
            for (k, sum) in sums[place..place + 2 * group - 1].iter_mut().enumerate() {
                let pair = u128::from(value[k * slot / 64]) | u128::from(value[k * slot / 64 + 1]) << 64;
                // A negative digit has borrowed 1 from the next.
                let digit = ((pair >> (k * slot % 64)) as i64) << (64 - slot) >> (64 - slot);
                *sum += digit + borrowed;
                borrowed = i64::from(digit < 0);
            }
            place += group;
        },
    );
    let high_unit = field.reduce_small(4_294_967_296.0);
    let reduced = |&sum: &i64| {
        field.reduce(field.reduce_small(f64::from((sum >> 32) as i32)) * high_unit + f64::from(sum as u32))
    };
    sums[wanted.start - places.start * group..][..wanted.len()].iter().map(reduced).collect()
}

/// Kronecker's substitution.
fn packed(field: Fp, a: &[f64], b: &[f64], slot: usize, wanted: Range<usize>) -> Vec<f64> {
    let pack = |coefficients: &[f64]| {
        let mut words = vec![0u64; coefficients.len() * slot / 64 + 2];
        for (i, &c) in coefficients.iter().enumerate() {
            let shifted = u128::from(field.unsigned(c)) << (i * slot % 64);
            words[i * slot / 64] |= shifted as u64;
            words[i * slot / 64 + 1] |= (shifted >> 64) as u64;
        }
        Integer::from_digits(&words, Order::Lsf)
    };
    let product = if a == b { pack(a).square() } else { pack(a) * pack(b) };
    let mut words = vec![0u64; (a.len() + b.len()).max(wanted.end) * slot / 64 + 2];
    product.write_digits(&mut words, Order::Lsf);
    let high_unit = field.reduce_small(4_294_967_296.0);
    let coefficient = |i: usize| {
        let pair = u128::from(words[i * slot / 64]) | u128::from(words[i * slot / 64 + 1]) << 64;
        let value = (pair >> (i * slot % 64)) as u64 & u64::MAX >> (64 - slot);
        field.reduce(field.centre((value >> 32) as u32) * high_unit + f64::from(value as u32))
    };
    wanted.map(coefficient).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Random, ZPoly};

    #[test]
    fn long_products_agree_with_integer_arithmetic() {
        let mut random = Random::new(15);
        for (round, prime) in [3, 65537, 4_194_301, 67_108_859].into_iter().cycle().take(24).enumerate() {
            let field = Fp::new(prime);
            let mut any = || match (round / 4 % 3, 6144 + random.below(3) * random.below(1000)) {
                (0, length) => field.poly(vec![prime / 2 + random.below(2) as u32; length]),
                (_, length) => field.random_poly(length, &mut random),
            };
            let (a, b) = (any(), any());
            let total = a.0.len() + b.0.len() - 1;
            let whole = field.reduce_poly(&ZPoly::unpack(&(a.lift().pack(2) * b.lift().pack(2)), 2, total));
            for wanted in [0..total, 0..total / 2 + 9, total / 2 - 9..total + 7, total / 4..3 * total / 4] {
                let Some(found) = convolve(field, &a.0, &b.0, wanted.clone()) else {
                    assert!(!transform::is_fast());
                    continue;
                };
                assert!(found.iter().map(|&c| c as i64).eq(wanted.map(|power| whole.centred(power))), "{round}");
            }
        }
    }
}
