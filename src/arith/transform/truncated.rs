//! Cyclic products by van der Hoeven's truncated transform, whose cost has no jump at powers of two.
//!
//! Only the first points of the transform are computed. They make up whole blocks of falling sizes,
//! which hang off one path down the tree, the spine.

use super::butterflies::{self, Quarters, Twiddles, join, quarters, split};
use super::primes::{Moduli, constants};
use crate::arith::vector::{Line, Simd, vectorized};
use crate::control::Control;
use crate::error::Result;

/// Both factors' blocks of this many points fit a core's first cache together.
const LEAF: usize = 256;

/// A pass over a long block is handed out in strips of this many points.
const STRIP: usize = 1024;

/// About the nanoseconds that one level takes for each point.
const LEVEL_NS: f64 = 1.2;

/// The same block of both factors. A square has no second.
struct Block<'a> {
    first: &'a mut [Line],
    second: &'a mut [Line],
    index: usize,
}

/// Splits the spine, down to the whole blocks among the first `count` points. The points are 0
/// from `filled` on.
pub(super) fn descend(points: &mut [Line], filled: usize, count: usize, twiddles: &Twiddles) {
    let (mut block, mut count, mut j) = (points, count, 0);
    while 0 < count && count < block.len() {
        let (low, high) = block.split_at_mut(block.len() / 2);
        // Where the upper half is 0, both remainders are the lower half.
        let overlap = filled.saturating_sub(low.len()).min(low.len());
        let end = filled.min(low.len());
        high[overlap..end].copy_from_slice(&low[overlap..end]);
        vectorized!(|simd| split(Moduli::new(simd), &mut low[..overlap], &mut high[..overlap], twiddles, j));
        (block, count, j) = if count < low.len() { (low, count, 2 * j) } else { (high, count - low.len(), 2 * j + 1) };
    }
}

/// Turns `first` into the product times its length. Both factors have been through [`descend`],
/// and the product has only `count` coefficients unless that is the whole length.
pub(super) fn multiply(
    [first, second]: [&mut [Line]; 2],
    count: usize,
    twiddles: &Twiddles,
    control: &Control,
) -> Result<()> {
    let (mut rests, mut blocks, mut start) = ([&mut *first, second], Vec::new(), 0);
    while start < count {
        let size = 1 << (count - start).ilog2();
        let [first, second] = rests.each_mut().map(|rest| rest.split_off_mut(..size).unwrap_or_default());
        blocks.push(Block { first, second, index: start / size });
        start += size;
    }
    let parts = blocks.len();
    control.for_each(blocks, parts, block_ns(count) / parts as f64, |mut block| block.multiply(twiddles, control))?;
    first[count..].fill(Line::default());
    ascend(first, count, 0, twiddles);
    Ok(())
}

/// About the nanoseconds of the three transforms of a product.
pub(super) fn block_ns(size: usize) -> f64 {
    3.0 * LEVEL_NS * (size * size.ilog2() as usize) as f64
}

impl Block<'_> {
    fn multiply(&mut self, twiddles: &Twiddles, control: &Control) -> Result<()> {
        let (size, j) = (self.first.len(), self.index);
        if size <= LEAF {
            vectorized!(|simd| self.multiply_leaf(Moduli::new(simd), twiddles));
            return Ok(());
        }
        let forward =
            |strip: Quarters| vectorized!(|simd| butterflies::split_twice(Moduli::new(simd), strip, twiddles, j));
        in_strips([self.first, self.second], forward, control)?;
        let parts = quarters(self.first).into_iter().zip(quarters(self.second)).zip(4 * j..);
        let parts = parts.map(|((first, second), index)| Block { first, second, index });
        control.for_each(parts, 4, block_ns(size / 4), |mut part| part.multiply(twiddles, control))?;
        let inverse =
            |strip: Quarters| vectorized!(|simd| butterflies::join_twice(Moduli::new(simd), strip, twiddles, j));
        in_strips([self.first], inverse, control)
    }

    #[inline(always)]
    fn multiply_leaf<S: Simd>(&mut self, m: Moduli<S>, twiddles: &Twiddles) {
        for factor in [&mut *self.first, &mut *self.second].into_iter().filter(|factor| !factor.is_empty()) {
            butterflies::forward(m, factor, twiddles, self.index);
        }
        for (k, a) in self.first.iter_mut().enumerate() {
            *a = m.point(m.mul(m.load(a), m.load(self.second.get(k).unwrap_or(a))));
        }
        butterflies::inverse(m, self.first, twiddles, self.index);
    }
}

fn in_strips<const N: usize>(
    blocks: [&mut [Line]; N],
    pass: impl Fn(Quarters) + Sync,
    control: &Control,
) -> Result<()> {
    let count = N * blocks[0].len().div_ceil(STRIP);
    let strips = blocks.into_iter().flat_map(|block| {
        let [a, b, c, d] = quarters(block).map(|quarter| quarter.chunks_mut(STRIP / 4));
        a.zip(b).zip(c).zip(d).map(|(((a, b), c), d)| [a, b, c, d])
    });
    control.for_each(strips, count, 2.0 * LEVEL_NS * STRIP as f64, |strip| {
        pass(strip);
        Ok(())
    })
}

/// Finds the first `count` coefficients of block j. Its whole blocks before `count` have been
/// inverted, and its coefficients from `count` on are given. All are scaled by their block's size.
///
/// For coefficients A and B of the two halves, the children have 2L = A + w·B and 2R = A − w·B.
fn ascend(block: &mut [Line], count: usize, j: usize, twiddles: &Twiddles) {
    if count == 0 || count == block.len() {
        return;
    }
    let (low, high) = block.split_at_mut(block.len() / 2);
    let (w, known) = (twiddles.get(j), count % low.len());
    if count >= low.len() {
        vectorized!(|simd| {
            let m = Moduli::new(simd);
            for (left, b) in low[known..].iter_mut().zip(&mut high[known..]) {
                let right = m.reduce(simd.sub(m.load(left), m.mul(m.load(b), m.load(w))));
                (*left, *b) = (m.point(m.reduce(simd.add(m.load(left), right))), m.point(right));
            }
        });
        ascend(high, known, 2 * j + 1, twiddles);
        return vectorized!(|simd| join(Moduli::new(simd), &mut low[..known], &mut high[..known], twiddles, j));
    }
    vectorized!(|simd| {
        let (m, half) = (Moduli::new(simd), simd.pack(constants().half().0));
        for (a, b) in low[known..].iter_mut().zip(&high[known..]) {
            *a = m.point(m.mul(simd.add(m.load(a), m.mul(m.load(b), m.load(w))), half));
        }
    });
    ascend(low, known, 2 * j, twiddles);
    vectorized!(|simd| {
        let m = Moduli::new(simd);
        for (left, b) in low[..known].iter_mut().zip(&*high) {
            *left = m.point(m.reduce(simd.sub(simd.add(m.load(left), m.load(left)), m.mul(m.load(b), m.load(w)))));
        }
    });
}
