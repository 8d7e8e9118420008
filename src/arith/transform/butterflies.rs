//! The steps of the transform, as a tree of remainders.
//!
//! Block j of any level holds a polynomial modulo x^(2h) − w_j², and splits into its remainders
//! modulo x^h − w_j and x^h + w_j, the blocks 2j and 2j + 1 of the next. Inverse steps do not halve.
//!
//! With twiddles of size 1/2, a product of size k has size 1/2 + k/16. So a forward step keeps
//! sizes below 1.8, whose square is below 4, and an inverse step keeps them below 1.8 as well.

use super::primes::{Moduli, constants};
use crate::arith::vector::{Line, Simd, vectorized};

/// The w_j, for all the blocks of a transform.
pub(super) struct Twiddles<'a>(&'a [Line]);

impl<'a> Twiddles<'a> {
    /// Fills a table half as long as the transform.
    pub fn new(table: &'a mut [Line]) -> Self {
        table[0] = Line([1.0; _]);
        vectorized!(|simd| {
            let m = Moduli::new(simd);
            for (k, root) in constants().roots[..table.len().ilog2() as usize].iter().enumerate() {
                let (known, next) = table.split_at_mut(1 << k);
                for (w, next) in known.iter().zip(next) {
                    *next = m.point(m.reduce(m.mul(m.load(w), m.load(root))));
                }
            }
        });
        Self(table)
    }

    #[inline(always)]
    pub fn get(&self, j: usize) -> &Line {
        &self.0[j]
    }

    /// −1/w_j: between two powers of two, the table read backwards.
    #[inline(always)]
    fn negated_inverse(&self, j: usize) -> &Line {
        j.checked_ilog2().map_or(&Line([-1.0; _]), |k| &self.0[(3 << k) - 1 - j])
    }
}

/// The same stretch of each quarter of a block.
pub(super) type Quarters<'a> = [&'a mut [Line]; 4];

#[inline(always)]
pub(super) fn quarters(block: &mut [Line]) -> Quarters<'_> {
    let (low, high) = block.split_at_mut(block.len() / 2);
    let ((a, b), (c, d)) = (low.split_at_mut(low.len() / 2), high.split_at_mut(high.len() / 2));
    [a, b, c, d]
}

/// One level of block j, on the same stretch of each half.
#[inline(always)]
pub(super) fn split<S: Simd>(m: Moduli<S>, low: &mut [Line], high: &mut [Line], twiddles: &Twiddles, j: usize) {
    let (simd, w) = (m.simd, m.load(twiddles.get(j)));
    for (a, b) in low.iter_mut().zip(high) {
        let (x, y) = (m.reduce(m.load(a)), m.mul(m.load(b), w));
        (*a, *b) = (m.point(simd.add(x, y)), m.point(simd.sub(x, y)));
    }
}

/// Undoes [`split`].
#[inline(always)]
pub(super) fn join<S: Simd>(m: Moduli<S>, low: &mut [Line], high: &mut [Line], twiddles: &Twiddles, j: usize) {
    let (simd, v) = (m.simd, m.load(twiddles.negated_inverse(j)));
    for (a, b) in low.iter_mut().zip(high) {
        let (x, y) = (m.load(a), m.load(b));
        (*a, *b) = (m.point(m.reduce(simd.add(x, y))), m.point(m.mul(simd.sub(y, x), v)));
    }
}

/// Two levels of block j.
#[inline(always)]
pub(super) fn split_twice<S: Simd>(m: Moduli<S>, [a, b, c, d]: Quarters, twiddles: &Twiddles, j: usize) {
    let (simd, w) = (m.simd, m.load(twiddles.get(j)));
    let (left, right) = (m.load(twiddles.get(2 * j)), m.load(twiddles.get(2 * j + 1)));
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        let (x0, x1, x2, x3) = (m.reduce(m.load(a)), m.load(b), m.mul(m.load(c), w), m.mul(m.load(d), w));
        let (y0, y2) = (simd.add(x0, x2), simd.sub(x0, x2));
        let (y1, y3) = (m.mul(simd.add(x1, x3), left), m.mul(simd.sub(x1, x3), right));
        (*a, *b) = (m.point(simd.add(y0, y1)), m.point(simd.sub(y0, y1)));
        (*c, *d) = (m.point(simd.add(y2, y3)), m.point(simd.sub(y2, y3)));
    }
}

/// Undoes [`split_twice`].
#[inline(always)]
pub(super) fn join_twice<S: Simd>(m: Moduli<S>, [a, b, c, d]: Quarters, twiddles: &Twiddles, j: usize) {
    let (simd, v) = (m.simd, m.load(twiddles.negated_inverse(j)));
    let (left, right) = (m.load(twiddles.negated_inverse(2 * j)), m.load(twiddles.negated_inverse(2 * j + 1)));
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        let (x0, x1, x2, x3) = (m.load(a), m.load(b), m.load(c), m.load(d));
        let (y0, y2) = (simd.add(x0, x1), simd.add(x2, x3));
        let (y1, y3) = (m.mul(simd.sub(x1, x0), left), m.mul(simd.sub(x3, x2), right));
        (*a, *c) = (m.point(m.reduce(simd.add(y0, y2))), m.point(m.mul(simd.sub(y2, y0), v)));
        (*b, *d) = (m.point(simd.add(y1, y3)), m.point(m.mul(simd.sub(y3, y1), v)));
    }
}

/// All levels of block j.
#[inline(always)]
pub(super) fn forward<S: Simd>(m: Moduli<S>, block: &mut [Line], twiddles: &Twiddles, j: usize) {
    let (mut size, mut first) = (block.len(), j);
    if size.ilog2() % 2 == 1 {
        let (low, high) = block.split_at_mut(size / 2);
        split(m, low, high, twiddles, j);
        (size, first) = (size / 2, 2 * j);
    }
    while size > 4 {
        for (k, part) in block.chunks_exact_mut(size).enumerate() {
            split_twice(m, quarters(part), twiddles, first + k);
        }
        (size, first) = (size / 4, 4 * first);
    }
    for (k, part) in block.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        split_twice(m, quarters(part), twiddles, first + k);
    }
}

/// Undoes [`forward`].
#[inline(always)]
pub(super) fn inverse<S: Simd>(m: Moduli<S>, block: &mut [Line], twiddles: &Twiddles, j: usize) {
    let (length, mut size) = (block.len(), 16);
    for (k, part) in block.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        join_twice(m, quarters(part), twiddles, j * (length / 4) + k);
    }
    while size <= length {
        for (k, part) in block.chunks_exact_mut(size).enumerate() {
            join_twice(m, quarters(part), twiddles, j * (length / size) + k);
        }
        size *= 4;
    }
    if length.ilog2() % 2 == 1 {
        let (low, high) = block.split_at_mut(length / 2);
        join(m, low, high, twiddles, j);
    }
}
