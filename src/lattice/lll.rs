//! The algorithm of Lenstra, Lenstra and Lovász, in floats, on the triangular factor of a basis.

use crate::arith::vector::{Simd, padded, round, vectorized};
use crate::control::Control;
use crate::error::Result;

/// Lovász's constant. Measured: a larger one costs more swaps than it saves in digits.
const DELTA: f64 = 0.85;

/// A coefficient is reduced when it exceeds this; the slack over 1/2 stops rounding from cycling.
const ETA: f64 = 0.51;

/// A pass ends when a multiplier exceeds this, since the transform could stop being exact.
const LARGEST_MULTIPLIER: f64 = (1u64 << 45) as f64;

/// From this rank, a long pass leaves errors that would build up from round to round, so it is
/// followed by another from the exact basis.
const FRAGILE_RANK: usize = 128;

/// What one pass in floats proposes.
pub(super) struct Pass {
    /// Each new vector in terms of the old basis: unimodular on the first `rank` rows.
    pub transform: Vec<Vec<f64>>,
    pub lengths: Vec<f64>,
    /// Whether the basis can be taken as reduced, with no further pass.
    pub finished: bool,
}

/// Each row is a row of the transform, then a row of the lower triangular factor.
struct Work {
    rows: Vec<Vec<f64>>,
    /// The padded rank: where the triangular part starts.
    half: usize,
    /// 1 over each diagonal entry.
    reciprocals: Vec<f64>,
    /// For each row, a bound on its entries in the transform.
    heights: Vec<f64>,
    swaps: usize,
}

/// Reduces the first `rank` vectors, and the others modulo them.
pub(super) fn reduce(mut vectors: Vec<Vec<f64>>, rank: usize, control: &Control) -> Result<Pass> {
    let half = padded(rank);
    let mut work = Work {
        rows: vec![vec![0.0; 2 * half]; vectors.len()],
        half,
        reciprocals: vec![0.0; rank],
        heights: vec![1.0; vectors.len()],
        swaps: 0,
    };
    let finished = vectorized!(|simd| {
        work.orthogonalize(simd, &mut vectors, control)?;
        work.run(simd, control)
    })?;
    let finished = finished && (rank < FRAGILE_RANK || work.swaps < rank);
    let lengths = work.reciprocals.iter().map(|reciprocal| 1.0 / reciprocal.abs()).collect();
    work.rows.iter_mut().for_each(|row| row.truncate(half));
    Ok(Pass { transform: work.rows, lengths, finished })
}

impl Work {
    /// Modified Gram-Schmidt, whose triangular factor is as accurate as Householder's.
    #[inline(always)]
    fn orthogonalize(&mut self, simd: impl Simd, vectors: &mut [Vec<f64>], control: &Control) -> Result<()> {
        for j in 0..self.reciprocals.len() {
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
        let (rank, half) = (self.reciprocals.len(), self.half);
        if !self.reciprocals.iter().all(|reciprocal| reciprocal.is_normal()) {
            return Ok(false);
        }
        // Each swap lowers the potential by DELTA, so a sound pass needs far fewer steps.
        let mut steps = 4000 * rank + 40 * rank * rank;
        let mut k = 1;
        while k < rank {
            steps -= 1;
            if steps % 4096 == 0 {
                control.check()?;
            }
            if steps == 0 || !self.reduce_entry(simd, k, k - 1) {
                return Ok(false);
            }
            let (a, b) = (self.rows[k][half + k - 1], self.rows[k][half + k]);
            let previous = self.rows[k - 1][half + k - 1];
            if a * a + b * b < DELTA * previous * previous {
                self.swap(k, a, b);
                k = (k - 1).max(1);
                continue;
            }
            if !self.reduce_row(simd, k, k - 1) {
                return Ok(false);
            }
            k += 1;
        }
        for target in rank..self.rows.len() {
            if !self.reduce_row(simd, target, rank) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline(always)]
    fn reduce_row(&mut self, simd: impl Simd, k: usize, end: usize) -> bool {
        for j in (0..end).rev() {
            if !self.reduce_entry(simd, k, j) {
                return false;
            }
        }
        true
    }

    /// Subtracts the nearest multiple of row j from row k, unless that would not be exact.
    #[inline(always)]
    fn reduce_entry(&mut self, simd: impl Simd, k: usize, j: usize) -> bool {
        let coefficient = self.rows[k][self.half + j] * self.reciprocals[j];
        if coefficient.abs() <= ETA {
            return true;
        }
        let multiplier = round(coefficient);
        let mut height = self.heights[k] + multiplier.abs() * self.heights[j];
        if height > LARGEST_MULTIPLIER {
            for row in [k, j] {
                self.heights[row] = self.rows[row][..self.half].iter().fold(1.0, |most, x| x.abs().max(most));
            }
            height = self.heights[k] + multiplier.abs() * self.heights[j];
        }
        if height.is_nan() || height > LARGEST_MULTIPLIER {
            return false;
        }
        self.heights[k] = height;
        let (before, from_k) = self.rows.split_at_mut(k);
        simd.subtract_multiple(&mut from_k[0], multiplier, &before[j][..self.half + padded(j + 1)]);
        true
    }

    /// Exchanges rows k − 1 and k, and restores the triangle by a Givens rotation.
    #[inline(always)]
    fn swap(&mut self, k: usize, a: f64, b: f64) {
        let column = self.half + k - 1;
        let length = (a * a + b * b).sqrt();
        let reciprocal = 1.0 / length;
        let (cosine, sine) = (a * reciprocal, b * reciprocal);
        self.swaps += 1;
        self.rows.swap(k - 1, k);
        self.heights.swap(k - 1, k);
        self.rows[k - 1][column..column + 2].copy_from_slice(&[length, 0.0]);
        for row in &mut self.rows[k..] {
            let pair: &mut [f64; 2] = (&mut row[column..column + 2]).try_into().expect("two entries");
            *pair = [cosine * pair[0] + sine * pair[1], sine * pair[0] - cosine * pair[1]];
        }
        self.reciprocals[k - 1] = reciprocal;
        self.reciprocals[k] = 1.0 / self.rows[k][column + 1];
    }
}
