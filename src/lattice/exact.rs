//! An exact integer matrix held in floats, as planes of 20-bit digits, so that its row
//! operations are vector operations whatever the size of its entries.

use rug::Integer;

use crate::arith::vector::{LANES, ROUNDING_SHIFT, Simd, padded, vectorized};
use crate::control::Control;
use crate::error::Result;

const DIGIT_BITS: u32 = 20;
const BASE: f64 = (1 << DIGIT_BITS) as f64;

/// Entries are scaled to at most this many bits before their squares are taken.
const FLOAT_BITS: u32 = 400;

/// Each row is its planes of centred digits, the lowest first, each of the padded width.
#[derive(Clone, Debug)]
pub(super) struct Rows {
    rows: Vec<Vec<f64>>,
    columns: usize,
}

/// Carries, so that every digit is centred, and drops the planes that are 0.
#[inline(always)]
fn normalize(simd: impl Simd, row: &mut Vec<f64>, width: usize) {
    let (shift, up, down) = (simd.splat(ROUNDING_SHIFT), simd.splat(-BASE), simd.splat(1.0 / BASE));
    // A digit below 2^52 carries into at most two planes above it.
    row.resize(row.len() + 2 * width, 0.0);
    for column in (0..width).step_by(LANES) {
        let mut carry = simd.splat(0.0);
        for place in (column..row.len()).step_by(width) {
            let digit = simd.add(simd.load(&row[place..]), carry);
            carry = simd.sub(simd.mul_add(digit, down, shift), shift);
            simd.store(simd.mul_add(carry, up, digit), &mut row[place..]);
        }
    }
    while row.len() > width && simd.dot(&row[row.len() - width..], &row[row.len() - width..]) == 0.0 {
        row.truncate(row.len() - width);
    }
}

impl Rows {
    pub fn zero(rows: usize, columns: usize) -> Self {
        Self { rows: vec![vec![0.0; padded(columns)]; rows], columns }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn truncate(&mut self, rows: usize) {
        self.rows.truncate(rows);
    }

    pub fn add_column_and_first_row(&mut self) {
        let (old, new) = (padded(self.columns), padded(self.columns + 1));
        if new != old {
            for row in &mut self.rows {
                *row = row.chunks(old).flat_map(|plane| plane.iter().copied().chain(vec![0.0; new - old])).collect();
            }
        }
        self.columns += 1;
        self.rows.insert(0, vec![0.0; new]);
    }

    pub fn get(&self, row: usize, column: usize) -> Integer {
        let planes = self.rows[row].chunks(padded(self.columns)).rev();
        planes.fold(Integer::new(), |sum, plane| (sum << DIGIT_BITS) + plane[column] as i64)
    }

    pub fn set(&mut self, row: usize, column: usize, value: &Integer) {
        let (width, row) = (padded(self.columns), &mut self.rows[row]);
        let (mut rest, mut place) = (value.clone(), column);
        while place < row.len() || !rest.is_zero() {
            row.resize(row.len().max(place - column + width), 0.0);
            let digit = rest.to_i32_wrapping() << (32 - DIGIT_BITS) >> (32 - DIGIT_BITS);
            row[place] = f64::from(digit);
            rest = (rest - digit) >> DIGIT_BITS;
            place += width;
        }
    }

    /// The scalar product with `weights` of a row, from its column 1 on.
    pub fn dot(&self, row: usize, weights: &[u32]) -> Integer {
        let part = |plane: &[f64]| plane[1..].iter().zip(weights).map(|(&d, &w)| d as i64 * i64::from(w)).sum::<i64>();
        let planes = self.rows[row].chunks(padded(self.columns)).rev();
        planes.fold(Integer::new(), |sum, plane| (sum << DIGIT_BITS) + part(plane))
    }

    /// How many bits to drop so that no entry exceeds 2^[`FLOAT_BITS`].
    pub fn shift_for_floats(&self) -> u32 {
        let planes = self.rows.iter().map(Vec::len).max().unwrap_or(0) / padded(self.columns);
        (planes as u32 * DIGIT_BITS).saturating_sub(FLOAT_BITS)
    }

    /// A row divided by 2^`shift`. Each entry errs by at most 2^−50 of itself, plus 2^−1000.
    pub fn approximate(&self, row: usize, shift: u32) -> Vec<f64> {
        let mut floats = vec![0.0; padded(self.columns)];
        for (k, plane) in self.rows[row].chunks(floats.len()).enumerate() {
            let exponent = k as i32 * DIGIT_BITS as i32 - shift as i32;
            if exponent > -1022 {
                let unit = f64::from_bits(((1023 + exponent) as u64) << 52);
                floats.iter_mut().zip(plane).for_each(|(float, digit)| *float += unit * digit);
            }
        }
        floats
    }

    /// Subtracts `multiples[i]` times the pivot row from each other row i, and multiplies the
    /// pivot row by `index`. All these numbers are below 2^26.
    pub fn pivot(&mut self, pivot: usize, index: u32, multiples: &[u32]) {
        let (width, source) = (padded(self.columns), self.rows[pivot].clone());
        vectorized!(|simd| {
            for (i, (row, &multiple)) in self.rows.iter_mut().zip(multiples).enumerate() {
                let factor = if i == pivot { 1.0 - f64::from(index) } else { f64::from(multiple) };
                row.resize(row.len().max(source.len()), 0.0);
                simd.subtract_multiple(row, factor, &source);
                normalize(simd, row, width);
            }
        });
    }

    /// Row i becomes Σ_j transform[i][j]·(row j), for j < `rank`; a row past the rank also keeps
    /// itself. The entries of `transform` are integers below 2^52.
    pub fn transform(&mut self, transform: &[Vec<f64>], rank: usize, control: &Control) -> Result<()> {
        // Products of two digits are at most 2^38, so sums are exact far beyond any rank in use.
        let width = padded(self.columns);
        let longest = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let combine = |i: usize| {
            let mut factors = transform[i].clone();
            let mut row = if i < rank { Vec::new() } else { self.rows[i].clone() };
            vectorized!(|simd| {
                normalize(simd, &mut factors, padded(rank));
                row.resize(longest + (factors.len() / padded(rank) - 1) * width, 0.0);
                for (k, plane) in factors.chunks(padded(rank)).enumerate() {
                    for (&factor, source) in plane.iter().zip(&self.rows).filter(|(factor, _)| **factor != 0.0) {
                        simd.subtract_multiple(&mut row[k * width..], -factor, source);
                    }
                }
                normalize(simd, &mut row, width);
            });
            Ok(row)
        };
        self.rows = control.map(self.rows.len(), 300.0 + (rank * longest) as f64 / 4.0, combine)?;
        Ok(())
    }
}
