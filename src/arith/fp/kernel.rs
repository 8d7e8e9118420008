//! The vector loops behind all products modulo p.

use super::{Fp, long};
use crate::arith::vector::{LANES, ROUNDING_SHIFT, Simd, padded, vectorized};

/// Sums are formed this many at a time, in registers.
const BLOCK: usize = 4 * LANES;

/// A prime in each lane.
#[derive(Clone, Copy)]
pub(crate) struct LanePrimes<S: Simd> {
    simd: S,
    negated: S::Vector,
    reciprocal: S::Vector,
}

impl<S: Simd> LanePrimes<S> {
    #[inline(always)]
    pub fn new(simd: S, fields: [Fp; LANES]) -> Self {
        Self { simd, negated: simd.pack(fields.map(|f| -f.p)), reciprocal: simd.pack(fields.map(|f| f.reciprocal)) }
    }

    #[inline(always)]
    pub fn splat(simd: S, field: Fp) -> Self {
        Self { simd, negated: simd.splat(-field.p), reciprocal: simd.splat(field.reciprocal) }
    }

    /// As [`Fp::reduce_small`].
    #[inline(always)]
    pub fn reduce(self, x: S::Vector) -> S::Vector {
        let (simd, shift) = (self.simd, self.simd.splat(ROUNDING_SHIFT));
        simd.mul_add(simd.sub(simd.mul_add(x, self.reciprocal, shift), shift), self.negated, x)
    }

    /// As [`Fp::reduce`].
    #[inline(always)]
    pub fn reduce_large(self, x: S::Vector) -> S::Vector {
        self.reduce(self.reduce(x))
    }
}

/// Where the rows of a block lie: row i starts at `first` + i·`step`.
#[derive(Clone, Copy)]
struct BlockRows<'a> {
    all: &'a [f64],
    first: usize,
    step: isize,
}

/// `out` ← `out` + Σ_i factors[i]·(the first W vectors of row i), reduced.
#[inline(always)]
fn block<S: Simd, const W: usize>(simd: S, field: Fp, factors: &[f64], rows: BlockRows, out: &mut [f64]) {
    let (primes, out) = (LanePrimes::splat(simd, field), &mut out[..W * LANES]);
    let (mut even, mut odd) = ([simd.splat(0.0); W], [simd.splat(0.0); W]);
    for k in 0..W {
        even[k] = simd.load(&out[k * LANES..]);
    }
    let (mut start, mut rest) = (rows.first, factors);
    while !rest.is_empty() {
        let chunk;
        (chunk, rest) = rest.split_at(rest.len().min(field.terms));
        let (runs, others) = if W == 4 && rows.step == -1 { chunk.as_chunks::<BLOCK>() } else { (&[][..], chunk) };
        // In a product, rows that are LANES apart share their vectors but one, so four rows need seven loads.
        for run in runs {
            for phase in 0..LANES {
                let window = &rows.all[start - phase - 3 * LANES..][..7 * LANES];
                for j in 0..4 {
                    let factor = simd.splat(run[phase + j * LANES]);
                    let sums = if j % 2 == 1 && simd.registers() >= 16 { &mut odd } else { &mut even };
                    for k in 0..W {
                        sums[k] = simd.mul_add(factor, simd.load(&window[(3 + k - j) * LANES..]), sums[k]);
                    }
                }
            }
            start = start.wrapping_sub(BLOCK);
        }
        // Two sets of sums, so that an addition need not wait for the one before.
        for &factor in others {
            let (factor, row) = (simd.splat(factor), &rows.all[start..start + W * LANES]);
            for k in 0..W {
                (even[k], odd[k]) = (odd[k], simd.mul_add(factor, simd.load(&row[k * LANES..]), even[k]));
            }
            start = start.wrapping_add_signed(rows.step);
        }
        for k in 0..W {
            (even[k], odd[k]) = (primes.reduce_large(simd.add(even[k], odd[k])), simd.splat(0.0));
        }
    }
    for k in 0..W {
        simd.store(even[k], &mut out[k * LANES..]);
    }
}

/// Adds to `out`, of padded length, block by block. `span(place, width)` gives the factors of a
/// block, and where its first row starts.
#[inline(always)]
fn blocks<'a, S: Simd>(
    simd: S,
    field: Fp,
    all: &[f64],
    step: isize,
    out: &mut [f64],
    span: impl Fn(usize, usize) -> (&'a [f64], usize),
) {
    let mut place = 0;
    while place < out.len() {
        let width = (out.len() - place).min(BLOCK);
        let (factors, first) = span(place, width);
        let (rows, out) = (BlockRows { all, first, step }, &mut out[place..]);
        match width / LANES {
            1 => block::<S, 1>(simd, field, factors, rows, out),
            2 => block::<S, 2>(simd, field, factors, rows, out),
            3 => block::<S, 3>(simd, field, factors, rows, out),
            _ => block::<S, 4>(simd, field, factors, rows, out),
        }
        place += width;
    }
}

fn zeros(length: usize) -> Vec<f64> {
    // Small blocks come faster from malloc than from calloc, which `vec!` would call.
    let mut zeros = Vec::with_capacity(length + LANES);
    zeros.resize(length, 0.0);
    zeros
}

/// Σ_i factors[i]·(row i), for rows of the padded length `width` laid end to end.
pub(super) fn combine(field: Fp, factors: &[f64], rows: &[f64], width: usize) -> Vec<f64> {
    let mut out = zeros(width);
    add_combination(field, factors, rows, &mut out);
    out
}

/// Adds the same to `out`, whose length is the width.
pub(super) fn add_combination(field: Fp, factors: &[f64], rows: &[f64], out: &mut [f64]) {
    vectorized!(|simd| blocks(simd, field, rows, out.len() as isize, out, |place, _| (factors, place)));
}

/// A factor of a product, between margins of zeros that spare the loop its edge cases.
#[derive(Clone, Debug)]
pub(super) struct Operand<T = Vec<f64>>(T);

impl Operand {
    pub fn new(coefficients: &[f64]) -> Self {
        Self(with_margins(BLOCK, coefficients, BLOCK))
    }
}

/// Lends `length` zeros, which are on the stack if they are few.
#[inline(always)]
pub(super) fn with_zeros<R>(length: usize, work: impl FnOnce(&mut [f64]) -> R) -> R {
    let (mut stack, mut heap);
    work(if length <= 4 * BLOCK {
        stack = [0.0; 4 * BLOCK];
        &mut stack[..length]
    } else {
        heap = zeros(length);
        &mut heap
    })
}

/// The whole product.
pub(super) fn product(field: Fp, a: &[f64], b: &[f64]) -> Vec<f64> {
    with_zeros(b.len() + 2 * BLOCK, |all| {
        all[BLOCK..][..b.len()].copy_from_slice(b);
        convolve(field, a, &Operand(&*all), 0, a.len() + b.len() - 1)
    })
}

/// The coefficients of a·b from x^`start` to before x^`end`.
pub(super) fn convolve(field: Fp, a: &[f64], b: &Operand<impl AsRef<[f64]>>, start: usize, end: usize) -> Vec<f64> {
    let mut out = zeros(padded(end - start));
    add_product(field, a, b, start, &mut out);
    out.truncate(end - start);
    out
}

/// Adds the coefficients of a·b from x^`start` on to `out`, of padded length.
pub(super) fn add_product(field: Fp, a: &[f64], b: &Operand<impl AsRef<[f64]>>, start: usize, out: &mut [f64]) {
    add_product_with_margins(field, a, b.0.as_ref(), start, out);
}

fn add_product_with_margins(field: Fp, a: &[f64], b: &[f64], start: usize, out: &mut [f64]) {
    let length = b.len() - 2 * BLOCK;
    if a.len().min(length) >= long::SHORTEST
        && let Some(product) = long::convolve(field, a, &b[BLOCK..][..length], start..start + out.len())
    {
        return out.iter_mut().zip(product).for_each(|(sum, c)| *sum = field.reduce_small(*sum + c));
    }
    let span = |place: usize, width: usize| {
        let power = start + place;
        let high = a.len().min(power + width);
        let low = (power + 1).saturating_sub(length).min(high);
        (&a[low..high], BLOCK + power - low)
    };
    vectorized!(|simd| blocks(simd, field, b, -1, out, span));
}

/// `target` ← `keep`·`target` + `factor`·`source`, reduced, as far as both padded slices go.
#[inline(always)]
pub(super) fn mix<S: Simd>(primes: LanePrimes<S>, target: &mut [f64], keep: f64, factor: f64, source: &[f64]) {
    let (simd, keep, factor) = (primes.simd, primes.simd.splat(keep), primes.simd.splat(factor));
    for (t, s) in target.as_chunks_mut::<LANES>().0.iter_mut().zip(source.as_chunks::<LANES>().0) {
        *t = simd.unpack(primes.reduce_large(simd.mul_add(keep, simd.pack(*t), simd.mul(factor, simd.pack(*s)))));
    }
}

/// A copy with zeros before and after it.
pub(super) fn with_margins(before: usize, coefficients: &[f64], after: usize) -> Vec<f64> {
    let mut all = zeros(before + coefficients.len() + after);
    all[before..][..coefficients.len()].copy_from_slice(coefficients);
    all
}
