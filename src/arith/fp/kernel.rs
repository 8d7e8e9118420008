//! The two vector loops behind all products modulo p.

use rug::Integer;
use rug::integer::Order;

use super::Fp;
use crate::arith::vector::{LANES, padded, vectorized};

/// Sums are formed this many at a time, in registers.
const BLOCK: usize = 4 * LANES;

/// Σ_i factors[i]·(the W numbers of `rows` from `first` + i·`step`), reduced.
#[inline(always)]
fn block<const W: usize>(field: Fp, factors: &[f64], rows: &[f64], first: usize, step: isize, out: &mut [f64]) {
    let mut sums = [0.0; W];
    let mut start = first;
    for chunk in factors.chunks(field.terms) {
        for &factor in chunk {
            let row: &[f64; W] = rows[start..start + W].try_into().expect("the slice has W numbers");
            for k in 0..W {
                sums[k] += factor * row[k];
            }
            start = start.wrapping_add_signed(step);
        }
        for sum in &mut sums {
            *sum = field.reduce(*sum);
        }
    }
    out[..W].copy_from_slice(&sums);
}

/// Fills `out`, of padded length, block by block. `span(place, width)` gives the factors of a
/// block, and where its first row starts.
#[inline(always)]
fn blocks<'a>(
    field: Fp,
    rows: &[f64],
    step: isize,
    out: &mut [f64],
    span: impl Fn(usize, usize) -> (&'a [f64], usize),
) {
    let mut place = 0;
    while place < out.len() {
        let width = (out.len() - place).min(BLOCK);
        let (factors, first) = span(place, width);
        match width / LANES {
            1 => block::<LANES>(field, factors, rows, first, step, &mut out[place..]),
            2 => block::<{ 2 * LANES }>(field, factors, rows, first, step, &mut out[place..]),
            3 => block::<{ 3 * LANES }>(field, factors, rows, first, step, &mut out[place..]),
            _ => block::<BLOCK>(field, factors, rows, first, step, &mut out[place..]),
        }
        place += width;
    }
}

/// Σ_i factors[i]·(row i), for rows of the padded length `width` laid end to end.
pub(super) fn combine(field: Fp, factors: &[f64], rows: &[f64], width: usize) -> Vec<f64> {
    let mut out = vec![0.0; width];
    vectorized(
        #[inline(always)]
        || blocks(field, rows, width as isize, &mut out, |place, _| (factors, place)),
    );
    out
}

/// A factor of a product, between margins of zeros that spare the loop its edge cases.
#[derive(Clone, Debug)]
pub(super) struct Operand(Vec<f64>);

impl Operand {
    pub fn new(coefficients: &[f64]) -> Self {
        let mut all = Vec::with_capacity(coefficients.len() + 2 * BLOCK);
        all.extend_from_slice(&[0.0; BLOCK]);
        all.extend_from_slice(coefficients);
        all.extend_from_slice(&[0.0; BLOCK]);
        Self(all)
    }

    fn coefficients(&self) -> &[f64] {
        &self.0[BLOCK..self.0.len() - BLOCK]
    }
}

/// The coefficients of a·b from x^`start` to before x^`end`.
pub(super) fn convolve(field: Fp, a: &[f64], b: &Operand, start: usize, end: usize) -> Vec<f64> {
    let length = b.coefficients().len();
    if let Some(slot) = packing_slot(field, a.len().min(length), end - start) {
        return convolve_packed(field, a, b.coefficients(), slot, start, end);
    }
    let mut out = vec![0.0; padded(end - start)];
    let span = |place: usize, width: usize| {
        let power = start + place;
        let high = a.len().min(power + width);
        let low = (power + 1).saturating_sub(length).min(high);
        (&a[low..high], BLOCK + power - low)
    };
    vectorized(
        #[inline(always)]
        || blocks(field, &b.0, -1, &mut out, span),
    );
    out.truncate(end - start);
    out
}

/// The bits of a slot, if one product of packed integers is faster than the vector loop. Measured:
/// it is from about 12 coefficients per bit of slot, and twice that for half a product.
fn packing_slot(field: Fp, shorter: usize, wanted: usize) -> Option<usize> {
    if shorter < 200 {
        return None;
    }
    let slot = 2 * (field.prime().ilog2() as usize + 1) + shorter.ilog2() as usize + 1;
    (slot <= 64 && wanted.min(2 * shorter) >= 28 * slot).then_some(slot)
}

/// Kronecker's substitution.
fn convolve_packed(field: Fp, a: &[f64], b: &[f64], slot: usize, start: usize, end: usize) -> Vec<f64> {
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
    let mut words = vec![0u64; (a.len() + b.len()).max(end) * slot / 64 + 2];
    product.write_digits(&mut words, Order::Lsf);
    let high_unit = field.reduce_small(4_294_967_296.0);
    let coefficient = |i: usize| {
        let pair = u128::from(words[i * slot / 64]) | u128::from(words[i * slot / 64 + 1]) << 64;
        let value = (pair >> (i * slot % 64)) as u64 & u64::MAX >> (64 - slot);
        field.reduce(field.centre((value >> 32) as u32) * high_unit + f64::from(value as u32))
    };
    (start..end).map(coefficient).collect()
}

/// `target` ← `keep`·`target` − `factor`·x^`shift`·`source`, reduced. The source must fit.
#[inline(always)]
pub(super) fn eliminate(field: Fp, target: &mut [f64], keep: f64, factor: f64, shift: usize, source: &[f64]) {
    let (low, rest) = target.split_at_mut(shift);
    let (middle, high) = rest.split_at_mut(source.len());
    for (t, s) in middle.iter_mut().zip(source) {
        *t = field.reduce(keep * *t - factor * s);
    }
    if keep != 1.0 {
        low.iter_mut().chain(high).for_each(|t| *t = field.product(keep, *t));
    }
}
