//! Dense matrices over F_p.

use super::kernel::{self, LanePrimes};
use super::{Fp, FpPoly};
use crate::arith::vector::{padded, vectorized};

/// A matrix over F_p. A row vector is an [`FpPoly`]: entry j is its coefficient of x^j.
#[derive(Clone, Debug)]
pub(crate) struct FpMatrix {
    field: Fp,
    columns: usize,
    entries: Vec<f64>,
}

impl FpMatrix {
    /// The matrix with these rows, none longer than `columns`, which is at least 1.
    pub fn from_rows(field: Fp, columns: usize, rows: impl IntoIterator<Item = FpPoly>) -> Self {
        let mut matrix = Self { field, columns, entries: Vec::new() };
        rows.into_iter().for_each(|row| matrix.push_row(&row));
        matrix
    }

    pub fn push_row(&mut self, row: &FpPoly) {
        let end = self.entries.len() + padded(self.columns);
        self.entries.extend(&row.0);
        self.entries.resize(end, 0.0);
    }

    pub fn get(&self, row: usize, column: usize) -> u32 {
        self.field.unsigned(self.entries[row * padded(self.columns) + column])
    }

    /// The product `vector`·M.
    pub fn apply(&self, vector: &FpPoly) -> FpPoly {
        FpPoly::trimmed(kernel::combine(self.field, &vector.0, &self.entries, padded(self.columns)))
    }

    /// Brings the matrix to reduced row echelon form, and returns the columns of the pivots.
    pub fn echelonize(&mut self) -> Vec<usize> {
        let (field, width) = (self.field, padded(self.columns));
        let mut pivots = Vec::new();
        for column in 0..self.columns {
            let rank = pivots.len();
            let Some(found) = (rank..self.entries.len() / width).find(|row| self.entries[row * width + column] != 0.0)
            else {
                continue;
            };
            let inverse = field.invert(self.entries[found * width + column]);
            let pivot: Vec<f64> =
                self.entries[found * width..][..width].iter().map(|&c| field.product(c, inverse)).collect();
            self.entries.copy_within(rank * width..(rank + 1) * width, found * width);
            vectorized!(|simd| {
                for row in self.entries.chunks_mut(width) {
                    kernel::mix(LanePrimes::splat(simd, field), row, 1.0, -row[column], &pivot);
                }
            });
            self.entries[rank * width..][..width].copy_from_slice(&pivot);
            pivots.push(column);
        }
        pivots
    }
}
