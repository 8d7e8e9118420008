//! An exact integer matrix held in floats, as planes of 20-bit digits, so that its row
//! operations are vector operations whatever the size of its entries.

use std::borrow::Cow;

use rug::Integer;

use super::panels::{Panels, RowUpdate};
use crate::arith::vector::{LANES, ROUNDING_SHIFT, Simd, padded, round, vectorized};
use crate::control::Control;
use crate::error::Result;

pub(super) const DIGIT_BITS: u32 = 20;
const BASE: f64 = (1 << DIGIT_BITS) as f64;

/// More digits than this are converted by halves, since one at a time takes quadratic time.
const SHORT_DIGITS: usize = 32;

/// Entries are scaled to at most this many bits before their squares are taken.
const FLOAT_BITS: i32 = 300;

/// A digit times a weight is at most 2^45, so a sum of this many is exact.
const EXACT_TERMS: usize = 256;

/// Factors whose absolute values sum to at most this combine digits into less than 2^51.
const LARGEST_FACTOR_SUM: f64 = (1u64 << 31) as f64;

/// This many rows are combined at a time, so that they share the sources in the cache.
const GROUP: usize = 12;

/// A vector in floats: `entries` times 2^`exponent`. Each entry errs by at most 2^−50 of itself,
/// plus 2^−1000.
pub(super) struct FloatVector {
    pub entries: Vec<f64>,
    pub exponent: i32,
}

/// Each row after `pivot` loses a multiple of it, and then it is multiplied by `index`.
pub(super) struct Elimination {
    pub pivot: usize,
    pub index: u32,
    /// One for each later row, below `index`.
    pub multiples: Vec<u32>,
}

/// 2^`exponent`, or the nearest power of 2 that is a normal float.
#[inline(always)]
pub(super) fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent.clamp(-1022, 1023)) as u64) << 52)
}

/// Each row is its planes of centred digits, the lowest first, each of the padded width.
#[derive(Clone, Debug)]
pub(super) struct DigitRows {
    rows: Vec<Vec<f64>>,
    columns: usize,
}

/// Carries, so that every digit is centred, and drops the planes that are 0.
#[inline(always)]
fn normalize(simd: impl Simd, row: &mut Vec<f64>, width: usize) {
    let (shift, up, down) = (simd.splat(ROUNDING_SHIFT), simd.splat(-BASE), simd.splat(1.0 / BASE));
    for column in (0..width).step_by(LANES) {
        let (mut carry, mut place) = (simd.splat(0.0), column);
        while place < row.len() || simd.total(simd.mul(carry, carry)) > 0.0 {
            if place >= row.len() {
                row.resize(row.len() + width, 0.0);
            }
            let digit = simd.add(simd.load(&row[place..]), carry);
            carry = simd.sub(simd.mul_add(digit, down, shift), shift);
            simd.store(simd.mul_add(carry, up, digit), &mut row[place..]);
            place += width;
        }
    }
    while row.len() > width && simd.dot(&row[row.len() - width..], &row[row.len() - width..]) == 0.0 {
        row.truncate(row.len() - width);
    }
}

/// The integer whose digits are the `digit` of each plane of `row`.
fn from_planes(row: &[f64], width: usize, digit: &impl Fn(&[f64]) -> i64) -> Integer {
    if row.len() <= SHORT_DIGITS * width {
        return row.chunks(width).rev().fold(Integer::new(), |sum, plane| (sum << DIGIT_BITS) + digit(plane));
    }
    let half = row.len() / width / 2;
    let (low, high) = row.split_at(half * width);
    (from_planes(high, width, digit) << (half as u32 * DIGIT_BITS)) + from_planes(low, width, digit)
}

/// Writes the lowest centred digits of `rest` in a column of the planes of `row`, and returns what is left.
fn to_planes(row: &mut [f64], width: usize, column: usize, mut rest: Integer) -> Integer {
    if row.len() <= SHORT_DIGITS * width {
        for plane in row.chunks_mut(width) {
            let digit = rest.to_i32_wrapping() << (32 - DIGIT_BITS) >> (32 - DIGIT_BITS);
            plane[column] = f64::from(digit);
            rest = (rest - digit) >> DIGIT_BITS;
        }
        return rest;
    }
    let half = row.len() / width / 2;
    let ((low, high), bits) = (row.split_at_mut(half * width), half as u32 * DIGIT_BITS);
    let carry = to_planes(low, width, column, rest.keep_bits_ref(bits).into());
    to_planes(high, width, column, (rest >> bits) + carry)
}

impl DigitRows {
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

    /// Drops the rows that are not `kept`.
    pub fn retain(&mut self, kept: &[bool]) {
        super::retain(&mut self.rows, kept);
    }

    /// Adds a column of zeros.
    pub fn add_column(&mut self) {
        let (old, new) = (padded(self.columns), padded(self.columns + 1));
        if new != old {
            for row in &mut self.rows {
                let mut wider = vec![0.0; row.len() / old * new];
                wider.chunks_mut(new).zip(row.chunks(old)).for_each(|(to, plane)| to[..old].copy_from_slice(plane));
                *row = wider;
            }
        }
        self.columns += 1;
    }

    pub fn add_first_row(&mut self) {
        self.rows.insert(0, vec![0.0; padded(self.columns)]);
    }

    pub fn get(&self, row: usize, column: usize) -> Integer {
        from_planes(&self.rows[row], padded(self.columns), &|plane| plane[column] as i64)
    }

    pub fn set(&mut self, row: usize, column: usize, value: &Integer) {
        let (width, row) = (padded(self.columns), &mut self.rows[row]);
        let mut rest = to_planes(row, width, column, value.clone());
        while !rest.is_zero() {
            let end = row.len();
            row.resize(end + (rest.significant_bits() as usize).div_ceil(DIGIT_BITS as usize) * width, 0.0);
            rest = to_planes(&mut row[end..], width, column, rest);
        }
    }

    /// A row from its column 1 on, modulo a number below 2^26.
    pub fn modulo(&self, row: usize, modulus: u32) -> Vec<u32> {
        let (modulus, mut sums) = (f64::from(modulus), vec![0.0; self.columns - 1]);
        let reciprocal = 1.0 / modulus;
        for plane in self.rows[row].chunks(padded(self.columns)).rev() {
            for (sum, digit) in sums.iter_mut().zip(&plane[1..]) {
                let value = *sum * BASE + digit;
                *sum = value - modulus * round(value * reciprocal);
            }
        }
        sums.into_iter().map(|sum| if sum < 0.0 { sum + modulus } else { sum } as u32).collect()
    }

    /// Sets column 0 of each row to `start(row)` plus the scalar product of the row with `weights`,
    /// and returns those modulo `modulus`. All of these numbers are below 2^26.
    pub fn absorb(
        &mut self,
        weights: impl Iterator<Item = u32>,
        start: impl Fn(usize) -> u32,
        modulus: u32,
    ) -> Vec<u32> {
        let (width, modulus) = (padded(self.columns), i64::from(modulus));
        let mut weights: Vec<f64> = weights.map(f64::from).collect();
        weights.resize(width, 0.0);
        let mut residues = Vec::with_capacity(self.len());
        vectorized!(|simd| {
            for (i, row) in self.rows.iter_mut().enumerate() {
                let (mut carry, mut place) = (i64::from(start(i)), 0);
                while place < row.len() || carry != 0 {
                    if place == row.len() {
                        row.resize(place + width, 0.0);
                    }
                    for (part, weights) in
                        row[place..place + width].chunks(EXACT_TERMS).zip(weights.chunks(EXACT_TERMS))
                    {
                        carry += simd.dot(part, weights) as i64;
                    }
                    let digit = carry << (64 - DIGIT_BITS) >> (64 - DIGIT_BITS);
                    (row[place], carry, place) = (digit as f64, (carry - digit) >> DIGIT_BITS, place + width);
                }
                let horner = |sum: i64, plane: &[f64]| ((sum << DIGIT_BITS) + plane[0] as i64).rem_euclid(modulus);
                residues.push(row.chunks(width).rev().fold(0, horner) as u32);
            }
        });
        residues
    }

    /// A bound on the bits of the entries of a row.
    pub fn bits(&self, row: usize) -> i32 {
        (self.rows[row].len() / padded(self.columns)) as i32 * DIGIT_BITS as i32
    }

    /// The bits of the longest entry of a row from its column 1 on, to within one.
    fn vector_bits(&self, row: usize) -> i32 {
        let planes = self.rows[row].chunks(padded(self.columns)).enumerate().rev();
        let top = |(k, plane): (usize, &[f64])| {
            let digit = plane[1..].iter().map(|&digit| (digit as i32).unsigned_abs()).max()?;
            Some((k as u32 * DIGIT_BITS + digit.checked_ilog2()? + 1) as i32)
        };
        planes.filter_map(top).next().unwrap_or(0)
    }

    /// A row without its column 0, over 2^`exponent`, which must leave it below 2^1000.
    pub fn approximate(&self, row: usize, exponent: i32) -> FloatVector {
        let mut entries = vec![0.0; padded(self.columns)];
        // Each plane is 2^20 times the one before, so the skipped ones add up to less than 2^−1000.
        let first = ((exponent - 1022).max(0) as u32).div_ceil(DIGIT_BITS) as usize;
        for (k, plane) in self.rows[row].chunks(entries.len()).enumerate().skip(first) {
            let unit = power_of_two(k as i32 * DIGIT_BITS as i32 - exponent);
            entries.iter_mut().zip(plane).for_each(|(entry, digit)| *entry += unit * digit);
        }
        entries[0] = 0.0;
        FloatVector { entries, exponent }
    }

    /// All rows. They share one exponent, but for those that it would bring below 1.
    pub fn approximations(&self) -> Vec<FloatVector> {
        let common = ((0..self.len()).map(|row| self.bits(row)).max().unwrap_or(0) - FLOAT_BITS).max(0);
        let exponent = |row| if common == 0 { 0 } else { common.min(self.vector_bits(row)) };
        (0..self.len()).map(|row| self.approximate(row, exponent(row))).collect()
    }

    /// Multiplies each row by the power of 2 that makes it as long as the longest, to within two
    /// bits. Returns the exponents, and the bits of the longest.
    pub fn level(&mut self) -> (Vec<i32>, i32) {
        let bits: Vec<i32> = (0..self.len()).map(|row| self.vector_bits(row)).collect();
        let (longest, width) = (bits.iter().copied().max().unwrap_or(0), padded(self.columns));
        for (row, own) in self.rows.iter_mut().zip(&bits) {
            let shift = (longest - own) as u32;
            row.iter_mut().for_each(|digit| *digit *= f64::from(1 << (shift % DIGIT_BITS)));
            row.splice(0..0, vec![0.0; (shift / DIGIT_BITS) as usize * width]);
            vectorized!(|simd| normalize(simd, row, width));
        }
        (bits.into_iter().map(|own| longest - own).collect(), longest)
    }

    /// Applies steps whose pivots fall, and whose indices have a product of at most 2^26. They must
    /// make column 0 a multiple of `modulus`, by which it is then divided.
    pub fn eliminate(&mut self, steps: &[Elimination], modulus: u32) {
        let (width, modulus) = (padded(self.columns), f64::from(modulus));
        vectorized!(|simd| {
            for step in steps {
                let (before, later) = self.rows.split_at_mut(step.pivot + 1);
                let pivot = &mut before[step.pivot];
                for (row, &multiple) in later.iter_mut().zip(&step.multiples).filter(|both| *both.1 > 0) {
                    row.resize(row.len().max(pivot.len()), 0.0);
                    simd.subtract_multiple(row, f64::from(multiple), pivot);
                }
                pivot.iter_mut().for_each(|digit| *digit *= f64::from(step.index));
            }
            for row in &mut self.rows {
                let mut rest = 0.0;
                for plane in row.chunks_mut(width).rev() {
                    let value = rest * BASE + plane[0];
                    plane[0] = round(value / modulus);
                    rest = value - modulus * plane[0];
                }
                assert!(rest == 0.0, "the steps clear every residue");
                normalize(simd, row, width);
            }
        });
    }

    /// Row `first` + i becomes Σ_j transform[i][j]·(row j), for j < `rank`; a row past the rank also
    /// keeps itself. The entries of `transform` are integers below 2^52.
    pub fn transform(&mut self, first: usize, transform: &[Vec<f64>], rank: usize, control: &Control) -> Result<()> {
        // Every round of every search comes here, and a short loop below has no check of its own.
        control.check()?;
        let (width, sources) = (padded(self.columns), Panels::new(&self.rows[..rank]));
        let group_ns = GROUP as f64 * (80.0 + (rank * sources.length()) as f64 / 25.0);
        let groups = self.rows[first..first + transform.len()].chunks_mut(GROUP).zip(transform.chunks(GROUP));
        control.for_each(groups.enumerate(), transform.len().div_ceil(GROUP), group_ns, |(group, (rows, transform))| {
            vectorized!(|simd| {
                let mut factors: [Cow<[f64]>; GROUP] = Default::default();
                for (i, ((row, factors), whole)) in rows.iter_mut().zip(&mut factors).zip(transform).enumerate() {
                    // Large factors are cut into digits too. Products of two digits are at most 2^38,
                    // so sums are exact far beyond any rank in use.
                    *factors = whole.into();
                    if simd.dot(whole, whole) * rank as f64 > LARGEST_FACTOR_SUM * LARGEST_FACTOR_SUM {
                        normalize(simd, factors.to_mut(), padded(rank));
                    }
                    if first + group * GROUP + i < rank {
                        row.clear();
                    }
                    row.resize(row.len().max(sources.length() + (factors.len() / padded(rank) - 1) * width), 0.0);
                }
                let mut jobs = Vec::with_capacity(GROUP);
                for (row, factors) in factors.iter().enumerate() {
                    jobs.extend(
                        factors
                            .chunks(padded(rank))
                            .enumerate()
                            .map(|(k, plane)| RowUpdate::new(row, k * width, plane)),
                    );
                }
                sources.add_combinations(simd, rows, &jobs);
                for row in rows {
                    normalize(simd, row, width);
                }
            });
            Ok(())
        })
    }
}
