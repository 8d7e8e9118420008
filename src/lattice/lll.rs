//! The algorithm of Lenstra, Lenstra and Lovász, in floats, on the triangular factor of a basis.

use super::exact::{FloatVector, power_of_two};
use crate::arith::vector::{LANES, Line, Simd, padded, round, vectorized};
use crate::control::Control;
use crate::error::Result;

/// Lovász's constant. Measured: a larger one costs more swaps than it saves in digits.
pub(super) const DELTA: f64 = 0.85;

/// From this rank, it is the other way round: a flatter basis saves digits and precision.
pub(super) const LARGE_RANK: usize = 90;
const LARGE_RANK_DELTA: f64 = 0.97;

/// A coefficient is reduced when it exceeds this; the slack over 1/2 stops rounding from cycling.
const ETA: f64 = 0.51;

/// A pass ends when a multiplier exceeds this, since the transform could stop being exact.
const LARGEST_MULTIPLIER: f64 = (1u64 << 45) as f64;

/// A row is not reduced by one whose Gram-Schmidt vector is this many times shorter than its own:
/// floats hardly see that component, and it does no harm (Morel, Stehlé and Villard).
const WIDEST_GAP: f64 = (1u64 << 30) as f64;

/// A component that was left so must end below this share of the row's Gram-Schmidt vector.
const LEFT_SHARE: f64 = 1.0 / 16.0;

/// What is left of a row after it has shrunk by this factor may be rounding alone.
const DEEPEST_CANCELLATION: f64 = (1u64 << 40) as f64;

/// From this rank, a row is reduced by the distant ones only when the mean square of its
/// coefficients is past [`LOOSE_SQUARE`], and at the end. That gives up five bits of precision.
const LAZY_RANK: usize = 32;
const LOOSE_SQUARE: f64 = 64.0;

/// The same where no exact basis can restore the precision.
const TRIANGLE_LOOSE_SQUARE: f64 = 4.0;

/// Such a pass stops when the transform of a reduced row grows past this. Rounding errors grow
/// about as its square, so they would soon be all that is left.
const WORN_HEIGHT: f64 = (1 << 24) as f64;

/// What one pass in floats proposes.
pub(super) struct FloatPass {
    /// Each new vector in terms of the old basis: unimodular on the first `rank` rows.
    pub transform: Vec<Vec<f64>>,
    /// log₂ of the lengths of the Gram-Schmidt vectors.
    pub profile: Vec<f64>,
    /// Whether the basis can be taken as reduced, with no further pass.
    pub finished: bool,
    /// log₂ of the potential of the old basis, which every swap lowers.
    pub potential: f64,
}

/// Takes the entries (x, y) in a column and the next to (cosine·x + sine·y, sine·x − cosine·y).
pub(super) struct Reflection {
    pub column: usize,
    pub cosine: f64,
    pub sine: f64,
}

/// What a pass does to a basis that is known by its triangular factor alone.
pub(super) struct TrianglePass {
    pub transform: Vec<Vec<f64>>,
    /// In their order, they take a vector to the frame of the new triangle.
    pub reflections: Vec<Reflection>,
    pub finished: bool,
}

/// Each row is a row of the transform, then a row of the lower triangular factor.
struct Work<'a> {
    rows: Vec<&'a mut [f64]>,
    rank: usize,
    /// The padded rank: where the triangular part starts.
    half: usize,
    /// 1 over each diagonal entry, padded.
    reciprocals: Vec<f64>,
    /// For each row, a bound on its entries in the transform.
    heights: Vec<f64>,
    /// The triangular part of each row is in units of 2 to this power.
    exponents: Vec<i32>,
    /// Whether some component was left as it was, across a gap.
    has_gap: bool,
    loose_square: f64,
    /// Those of the swaps, if they are wanted.
    reflections: Option<Vec<Reflection>>,
}

/// Reduces the first `rank` vectors, and the others modulo them.
pub(super) fn reduce(vectors: Vec<FloatVector>, rank: usize, control: &Control) -> Result<FloatPass> {
    let (mut vectors, exponents): (Vec<_>, Vec<_>) = vectors.into_iter().map(|v| (v.entries, v.exponent)).unzip();
    let mut space = Vec::new();
    let mut work = Work::new(&mut space, exponents, rank);
    vectorized!(|simd| work.orthogonalize(simd, &mut vectors, control))?;
    let potential = work.profile().rev().zip(1..).map(|(length, weight)| length * f64::from(weight)).sum();
    let finished = work.reduce(control)?;
    let profile = work.profile().collect();
    Ok(FloatPass { transform: work.transform(), profile, finished, potential })
}

/// Reduces the padded rows of a lower triangular matrix, which stays triangular.
pub(super) fn reduce_triangle(triangle: &mut [Vec<f64>], control: &Control) -> Result<TrianglePass> {
    let mut space = Vec::new();
    let mut work = Work::new(&mut space, vec![0; triangle.len()], triangle.len());
    let half = work.half;
    for (i, (row, source)) in work.rows.iter_mut().zip(&*triangle).enumerate() {
        row[half..=half + i].copy_from_slice(&source[..=i]);
        (row[i], work.reciprocals[i]) = (1.0, 1.0 / source[i]);
    }
    (work.reflections, work.loose_square) = (Some(Vec::with_capacity(64 * half)), TRIANGLE_LOOSE_SQUARE);
    let finished = work.reduce(control)?;
    for (row, target) in work.rows.iter().zip(triangle) {
        target.clear();
        target.extend_from_slice(&row[half..]);
    }
    Ok(TrianglePass { transform: work.transform(), reflections: work.reflections.unwrap_or_default(), finished })
}

/// The largest absolute value in a padded row, or 1 if that is larger.
#[inline(always)]
pub(super) fn largest(row: &[f64]) -> f64 {
    let larger = |a: f64, b: f64| if a > b { a } else { b };
    let step = |most: [f64; LANES], next: &[f64; LANES]| std::array::from_fn(|k| larger(most[k], next[k].abs()));
    row.as_chunks().0.iter().fold([1.0; LANES], step).into_iter().fold(1.0, larger)
}

impl<'a> Work<'a> {
    /// Rows of zeros in `space`, one for each exponent. Each starts on a cache line, and an odd
    /// number of lines after the last, so that a column is spread over the whole cache.
    fn new(space: &'a mut Vec<f64>, exponents: Vec<i32>, rank: usize) -> Self {
        let (count, half) = (exponents.len(), padded(rank));
        let stride = 2 * half + LANES;
        space.resize(count * stride + LANES, 0.0);
        let start = space.as_ptr().align_offset(align_of::<Line>()) % LANES;
        let rows = space[start..].chunks_exact_mut(stride).take(count).map(|row| &mut row[..2 * half]).collect();
        let (reciprocals, heights) = (vec![0.0; half], vec![1.0; count]);
        Self {
            rows,
            half,
            rank,
            reciprocals,
            heights,
            exponents,
            has_gap: false,
            loose_square: LOOSE_SQUARE,
            reflections: None,
        }
    }

    fn transform(&self) -> Vec<Vec<f64>> {
        self.rows.iter().map(|row| row[..self.half].to_vec()).collect()
    }

    fn reduce(&mut self, control: &Control) -> Result<bool> {
        vectorized!(|simd| self.run(simd, control))
    }

    fn profile(&self) -> impl DoubleEndedIterator<Item = f64> {
        let length = |(reciprocal, &exponent): (&f64, &i32)| f64::from(exponent) - reciprocal.abs().log2();
        self.reciprocals[..self.rank].iter().zip(&self.exponents).map(length)
    }

    /// Modified Gram-Schmidt, whose triangular factor is as accurate as Householder's.
    #[inline(always)]
    fn orthogonalize(&mut self, simd: impl Simd, vectors: &mut [Vec<f64>], control: &Control) -> Result<()> {
        for j in 0..self.rank {
            if j % 32 == 31 {
                control.check()?;
            }
            let (done, rest) = vectors.split_at_mut(j + 1);
            let length = simd.dot(&done[j], &done[j]).sqrt();
            self.reciprocals[j] = 1.0 / length;
            (self.rows[j][j], self.rows[j][self.half + j]) = (1.0, length);
            for (later, row) in rest.iter_mut().zip(&mut self.rows[j + 1..]) {
                let component = simd.dot(later, &done[j]) * self.reciprocals[j];
                simd.subtract_multiple(later, component * self.reciprocals[j], &done[j]);
                row[self.half + j] = component;
            }
        }
        Ok(())
    }

    /// Whether the reduction ran to its end.
    #[inline(always)]
    fn run(&mut self, simd: impl Simd, control: &Control) -> Result<bool> {
        let (rank, half) = (self.rank, self.half);
        if !self.reciprocals[..rank].iter().all(|reciprocal| reciprocal.is_normal()) {
            return Ok(false);
        }
        // Each swap lowers the potential by DELTA, so a sound pass needs far fewer steps.
        let mut steps = 4000 * rank + 40 * rank * rank;
        let is_lazy = rank >= LAZY_RANK && self.exponents.iter().all(|&exponent| exponent == self.exponents[0]);
        let delta = if rank < LARGE_RANK { DELTA } else { LARGE_RANK_DELTA };
        let mut k = 1;
        while k < rank {
            steps -= 1;
            if steps % 4096 == 0 {
                control.check()?;
            }
            if steps == 0 || !self.reduce_entry(simd, k, k - 1, self.rows[k][half + k].abs()) {
                return Ok(false);
            }
            let (a, b) = (self.rows[k][half + k - 1], self.rows[k][half + k]);
            let previous = self.rows[k - 1][half + k - 1] * self.ratio(k - 1, k);
            if a * a + b * b < delta * previous * previous {
                self.swap(k, a, b);
                k = (k - 1).max(1);
                continue;
            }
            if !is_lazy || self.is_loose(simd, k) {
                if !self.reduce_row(simd, k) {
                    return Ok(false);
                }
                if is_lazy && self.heights[k] > WORN_HEIGHT {
                    self.heights[k] = largest(&self.rows[k][..half]);
                    if self.heights[k] > WORN_HEIGHT {
                        break;
                    }
                }
            }
            k += 1;
        }
        let ended = k >= rank;
        for k in (1..rank).filter(|_| is_lazy) {
            control.check_after((k * rank) as f64)?;
            if !self.reduce_row(simd, k) {
                return Ok(false);
            }
        }
        let is_reduced = |k: usize| self.is_reduced(k, self.rows[k][half + k].abs());
        let mut finished = ended && (!self.has_gap || (1..rank).all(is_reduced));
        for k in rank..self.rows.len() {
            finished &= self.reduce_later_row(simd, k);
        }
        Ok(finished)
    }

    /// Whether the coefficients of row k have grown enough to cost precision.
    #[inline(always)]
    fn is_loose(&self, simd: impl Simd, k: usize) -> bool {
        let (entries, reciprocals) = (self.rows[k][self.half..].as_chunks::<LANES>().0, self.reciprocals.as_chunks().0);
        let mut squares = simd.splat(0.0);
        for (entries, reciprocals) in entries.iter().zip(reciprocals).take(k.div_ceil(LANES)) {
            let coefficients = simd.mul(simd.pack(*entries), simd.pack(*reciprocals));
            squares = simd.add(squares, simd.mul(coefficients, coefficients));
        }
        simd.total(squares) > self.loose_square * k as f64
    }

    /// Reduces row k by all the rows before it.
    #[inline(always)]
    fn reduce_row(&mut self, simd: impl Simd, k: usize) -> bool {
        let size = self.rows[k][self.half + k].abs();
        for j in (0..k).rev() {
            if !self.reduce_entry(simd, k, j, size) {
                return false;
            }
        }
        true
    }

    /// The unit of row i over that of row j.
    #[inline(always)]
    fn ratio(&self, i: usize, j: usize) -> f64 {
        power_of_two(self.exponents[i] - self.exponents[j])
    }

    /// Whether each component of row k is reduced, or else small beside `size`.
    fn is_reduced(&self, k: usize, size: f64) -> bool {
        self.rows[k][self.half..].iter().zip(&self.reciprocals).take(k).enumerate().all(|(j, (entry, reciprocal))| {
            (entry * reciprocal * self.ratio(k, j)).abs() <= ETA || entry.abs() <= LEFT_SHARE * size
        })
    }

    /// Babai's nearest plane, for a row past the rank. Returns whether floats were enough for it.
    #[inline(always)]
    fn reduce_later_row(&mut self, simd: impl Simd, k: usize) -> bool {
        let before = self.rows[k][self.half..].iter().fold(0.0, |most: f64, entry| most.max(entry.abs()));
        let mut size = 0.0;
        self.has_gap = false;
        for j in (0..self.rank).rev() {
            let had_gap = self.has_gap;
            if !self.reduce_entry(simd, k, j, size) {
                return false;
            }
            if self.has_gap == had_gap {
                size = self.rows[k][self.half + j].abs().max(size);
            }
        }
        !self.has_gap || (size * DEEPEST_CANCELLATION > before && self.is_reduced(k, size))
    }

    /// Subtracts the nearest multiple of row j from row k, unless that would not be exact. The
    /// later components of row k have this `size`.
    #[inline(always)]
    fn reduce_entry(&mut self, simd: impl Simd, k: usize, j: usize, size: f64) -> bool {
        let ratio = self.ratio(k, j);
        let coefficient = self.rows[k][self.half + j] * self.reciprocals[j] * ratio;
        if coefficient.abs() <= ETA {
            return true;
        }
        if size * self.reciprocals[j].abs() * ratio > WIDEST_GAP {
            self.has_gap = true;
            return true;
        }
        let multiplier = round(coefficient);
        let mut height = self.heights[k] + multiplier.abs() * self.heights[j];
        if height > LARGEST_MULTIPLIER {
            for row in [k, j] {
                self.heights[row] = largest(&self.rows[row][..self.half]);
            }
            height = self.heights[k] + multiplier.abs() * self.heights[j];
        }
        if height.is_nan() || height > LARGEST_MULTIPLIER {
            return false;
        }
        self.heights[k] = height;
        let (before, from_k) = self.rows.split_at_mut(k);
        let (row, source) = (&mut from_k[0], &before[j][..self.half + padded(j + 1)]);
        if ratio == 1.0 {
            simd.subtract_multiple(row, multiplier, source);
        } else {
            simd.subtract_multiple(row, multiplier, &source[..self.half]);
            simd.subtract_multiple(&mut row[self.half..], multiplier / ratio, &source[self.half..]);
        }
        true
    }

    /// Exchanges rows k − 1 and k, and restores the triangle by a Givens rotation.
    #[inline(always)]
    fn swap(&mut self, k: usize, a: f64, b: f64) {
        let column = self.half + k - 1;
        let length = (a * a + b * b).sqrt();
        let reciprocal = 1.0 / length;
        let (cosine, sine) = (a * reciprocal, b * reciprocal);
        if let Some(reflections) = &mut self.reflections {
            reflections.push(Reflection { column: k - 1, cosine, sine });
        }
        self.rows.swap(k - 1, k);
        self.heights.swap(k - 1, k);
        self.exponents.swap(k - 1, k);
        self.rows[k - 1][column..column + 2].copy_from_slice(&[length, 0.0]);
        for row in &mut self.rows[k..] {
            let pair: &mut [f64; 2] = (&mut row[column..column + 2]).try_into().expect("two entries");
            *pair = [cosine * pair[0] + sine * pair[1], sine * pair[0] - cosine * pair[1]];
        }
        self.reciprocals[k - 1] = reciprocal;
        self.reciprocals[k] = 1.0 / self.rows[k][column + 1];
    }
}
