//! Exact products of matrices of small integers in floats.

use crate::arith::vector::{LANES, Line, Simd};

/// A panel is this many lines of each row: as many sums as fit in the registers of AVX2.
const PANEL_LINES: usize = 4;

/// Rows, made equally long, and stored panel after panel.
pub(super) struct Panels {
    rows: usize,
    /// The lines of one row.
    length: usize,
    lines: Vec<Line>,
}

/// A combination of those rows that is to be added to a target, from some place on.
pub(super) struct RowUpdate<'a> {
    target: usize,
    place: usize,
    /// The factors of the rows from `first` on.
    first: usize,
    factors: &'a [f64],
}

impl<'a> RowUpdate<'a> {
    pub fn new(target: usize, place: usize, factors: &'a [f64]) -> Self {
        let end = factors.iter().rposition(|&factor| factor != 0.0).map_or(0, |last| last + 1);
        let first = factors.iter().position(|&factor| factor != 0.0).unwrap_or(0);
        Self { target, place, first, factors: &factors[first..end] }
    }
}

impl Panels {
    /// For padded rows.
    pub fn new(rows: &[Vec<f64>]) -> Self {
        let length = rows.iter().map(Vec::len).max().unwrap_or(0) / LANES;
        let mut lines = Vec::with_capacity(length * rows.len());
        for start in (0..length).step_by(PANEL_LINES) {
            for row in rows {
                let line = |k: usize| row.as_chunks().0.get(k).map_or_else(Line::default, |&line| Line(line));
                lines.extend((start..length.min(start + PANEL_LINES)).map(line));
            }
        }
        Self { rows: rows.len(), length, lines }
    }

    /// The entries of one row.
    pub fn length(&self) -> usize {
        self.length * LANES
    }

    /// Does the jobs. Their sums must be exact, since the vector paths would round them differently.
    #[inline(always)]
    pub fn add_combinations(&self, simd: impl Simd, targets: &mut [Vec<f64>], jobs: &[RowUpdate]) {
        for start in (0..self.length).step_by(PANEL_LINES) {
            let width = PANEL_LINES.min(self.length - start);
            for job in jobs {
                let target = &mut targets[job.target][job.place + start * LANES..];
                let lines = &self.lines[start * self.rows + job.first * width..];
                match width {
                    1 => add_block::<1>(simd, target, job.factors, lines),
                    2 => add_block::<2>(simd, target, job.factors, lines),
                    3 => add_block::<3>(simd, target, job.factors, lines),
                    _ => add_block::<PANEL_LINES>(simd, target, job.factors, lines),
                }
            }
        }
    }
}

/// Adds to `target` a combination of rows of W lines each.
#[inline(always)]
fn add_block<const W: usize>(simd: impl Simd, target: &mut [f64], factors: &[f64], lines: &[Line]) {
    let (target, mut sums) = (&mut target[..W * LANES], [simd.splat(0.0); W]);
    for (&factor, row) in factors.iter().zip(lines.as_chunks::<W>().0) {
        let factor = simd.splat(factor);
        for k in 0..W {
            sums[k] = simd.mul_add(factor, simd.pack(row[k].0), sums[k]);
        }
    }
    for (sum, line) in sums.into_iter().zip(target.as_chunks_mut().0) {
        *line = simd.unpack(simd.add(sum, simd.pack(*line)));
    }
}
