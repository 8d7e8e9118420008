//! Long products, by number-theoretic transforms modulo eight primes at once, one in each lane.
//!
//! The factors are sequences of integers of four digits each. Lanes never mix until the Chinese
//! remainders at the end, so the transform is the textbook one, on vectors.

mod butterflies;
mod integers;
mod primes;
mod truncated;

use std::ops::Range;

pub(crate) use integers::{polynomial_product, polynomial_product_ns};
pub(crate) use primes::{TransformValue, VALUE_BITS};

use self::butterflies::Twiddles;
use self::primes::{Moduli, constants};
use super::vector::{self, Line, Simd, VectorPath, vectorized};
use crate::control::Control;
use crate::error::Result;

/// No product has more terms, so its three tables take at most 160 MiB.
pub(crate) const MOST_TERMS: usize = 1 << 20;

/// The points computed are a whole number of these parts of the length, and of at least as many points.
const PARTS: usize = 16;

/// About the nanoseconds to read a term in, and to put one together.
const LOAD_NS: f64 = 12.0;
const VALUE_NS: f64 = 40.0;

/// The integer Σ digit_k·2^(k·radix), for digits below 2^47 in absolute value.
pub(crate) type DigitTerm = [f64; 4];

/// A sequence in which each run of `width` terms starts `stride` places after the last. The places
/// between hold zeros.
pub(crate) struct Runs {
    pub terms: Vec<DigitTerm>,
    pub width: usize,
    pub stride: usize,
}

/// Whether the processor fuses products and sums. Without that, GMP's products are the faster.
pub(crate) fn is_fast() -> bool {
    vector::level() != VectorPath::Portable
}

/// Some terms of the product of two sequences.
pub(crate) struct Convolution {
    points: Vec<Line>,
    /// What turns a point into its coefficients on the M/p.
    scale: Line,
}

/// The length of the transform, and the points of it that are computed. Terms past the length
/// wrap around, onto those before `wanted`.
fn shape(lengths: [usize; 2], wanted: &Range<usize>) -> (usize, usize) {
    let total = (lengths[0] + lengths[1] - 1).max(wanted.end);
    let cyclic = wanted.end.max(total - wanted.start).max(lengths[0].max(lengths[1])).next_power_of_two().max(PARTS);
    (cyclic, total.next_multiple_of(PARTS.max(cyclic / PARTS)).min(cyclic))
}

impl Convolution {
    /// About the nanoseconds of a product and of its wanted values.
    pub fn cost_ns(lengths: [usize; 2], wanted: &Range<usize>) -> f64 {
        let (length, count) = shape(lengths, wanted);
        let tables = 1500.0 + 9.0 * length as f64;
        tables
            + truncated::block_ns(count)
            + LOAD_NS * (lengths[0] + lengths[1]) as f64
            + VALUE_NS * wanted.len() as f64
    }

    /// The product of the sequences `terms(0)` and `terms(1)`, or the `square` of the first, with
    /// these nonzero `lengths`. Each wanted term must fit [`VALUE_BITS`].
    pub fn new(
        terms: &(dyn Fn(usize) -> Runs + Sync),
        lengths: [usize; 2],
        square: bool,
        radix: u32,
        wanted: &Range<usize>,
        control: &Control,
    ) -> Result<Self> {
        let (length, count) = shape(lengths, wanted);
        // The allocator keeps one block for the next product, where it would give three back.
        let mut points = vec![Line::default(); length / 2 * if square { 3 } else { 5 }];
        let (first, rest) = points.split_at_mut(length);
        let (table, second) = rest.split_at_mut(length / 2);
        let (twiddles, mut factors) = (Twiddles::new(table), [first, second]);
        let distinct = if square { 1 } else { 2 };
        control.for_each(factors.iter_mut().zip(0..distinct), distinct, LOAD_NS * length as f64, |(points, k)| {
            load(&terms(k), radix, points);
            truncated::descend(points, lengths[k], count, &twiddles);
            Ok(())
        })?;
        truncated::multiply(factors, count, &twiddles, control)?;
        let scale = vectorized!(|simd| {
            let (m, half) = (Moduli::new(simd), simd.pack(constants().half().0));
            let mut scale = m.load(&constants().inverses);
            for _ in 0..length.ilog2() {
                scale = m.mul(scale, half);
            }
            m.point(scale)
        });
        Ok(Self { points, scale })
    }

    /// Hands over these wanted terms, in order.
    #[inline(always)]
    pub fn values(&self, places: Range<usize>, mut take: impl FnMut(TransformValue)) {
        vectorized!(|simd| {
            let m = Moduli::new(simd);
            for point in &self.points[places] {
                take(m.value(m.mul(m.load(point), m.load(&self.scale))));
            }
        });
    }
}

/// Writes the residues of the terms over zeros.
fn load(runs: &Runs, radix: u32, points: &mut [Line]) {
    vectorized!(|simd| {
        let m = Moduli::new(simd);
        let first = m.reduce(simd.splat(f64::from(radix).exp2()));
        let second = m.mul(first, first);
        let third = m.mul(first, second);
        for (points, terms) in points.chunks_mut(runs.stride).zip(runs.terms.chunks(runs.width)) {
            for (point, &[a, b, c, d]) in points.iter_mut().zip(terms) {
                let low = simd.add(simd.splat(a), m.mul(simd.splat(b), first));
                let high = simd.add(m.mul(simd.splat(c), second), m.mul(simd.splat(d), third));
                *point = m.point(m.reduce(simd.add(low, high)));
            }
        }
    });
}
