//! Proved lower bounds on a lattice, from floats with bounded errors.

use super::exact::{DIGIT_BITS, DigitRows, FloatVector, power_of_two};
use super::lll::largest;
use crate::arith::vector::{Simd, padded, round, vectorized};
use crate::control::Control;
use crate::error::Result;

/// A step of [`straighten`] multiplies each row by 2 to the power of this many digits.
const STEP_DIGITS: usize = 2;

/// Its multipliers stay below this, so that times 2^40 they are exact in floats.
const LARGEST_MULTIPLIER: f64 = 2000.0;

/// The vectors C = V·B, for a basis B and a unit lower triangular matrix V of floats chosen to
/// make them nearly orthogonal. Whatever V is, C has the same Gram-Schmidt vectors as B.
pub(crate) struct Orthogonal {
    /// Estimates of |C_i|, each in its own unit.
    lengths: Vec<f64>,
    /// Bounds, at once, the relative error of each computed C_i, and the norm of G − 1 for the
    /// Gram matrix G of the true C_i scaled to length 1.
    defect: f64,
    /// log₂ of the unit of each C_i.
    exponents: Vec<i32>,
}

impl Orthogonal {
    /// The bounds below are derived for a defect of at most this.
    const LARGEST_DEFECT: f64 = 1.0 / 16.0;

    /// For a basis of at least one row.
    ///
    /// Where floats prove nothing, an exact copy is brought nearer to orthogonal until they do. A
    /// row changes there by real multiples of those before it, which keeps the Gram-Schmidt vectors.
    pub(super) fn new(rows: &DigitRows, control: &Control) -> Result<Self> {
        if let Some(proved) = Self::in_floats(rows.approximations(), control)? {
            return Ok(proved);
        }
        // Each row of the copy is 2 to the power of its scale times the vector that it stands for.
        let (mut rows, mut scales) = (rows.clone(), vec![0; rows.len()]);
        loop {
            let (shifts, bits) = rows.level();
            control.reserve((rows.len() * rows.columns()) as f64 * f64::from(bits), "the bounds on a lattice")?;
            let levelled = (0..rows.len()).map(|row| rows.approximate(row, bits).entries).collect();
            let (transform, is_whole) = straighten(levelled, control)?;
            rows.transform(0, &transform, rows.len(), control)?;
            scales
                .iter_mut()
                .zip(shifts)
                .for_each(|(scale, shift)| *scale += shift + STEP_DIGITS as i32 * DIGIT_BITS as i32);
            if is_whole && let Some(mut proved) = Self::in_floats(rows.approximations(), control)? {
                proved.exponents.iter_mut().zip(&scales).for_each(|(exponent, scale)| *exponent -= scale);
                return Ok(proved);
            }
        }
    }

    /// Each entry of `vectors` is within 2^−50 of itself.
    fn in_floats(vectors: Vec<FloatVector>, control: &Control) -> Result<Option<Self>> {
        let (basis, exponents): (Vec<_>, Vec<_>) = vectors.into_iter().map(|v| (v.entries, v.exponent)).unzip();
        let (rank, width) = (basis.len(), basis[0].len());
        let dot = |a: &[f64], b: &[f64]| vectorized!(|simd| simd.dot(a, b));
        let length = |v: &[f64]| dot(v, v).sqrt();
        // A sum of m products errs by less than m·2^−52 times the sum of their absolute values.
        let rounding = (width + rank + 8) as f64 * f64::EPSILON;
        let basis_lengths: Vec<f64> = basis.iter().map(|b| length(b)).collect();
        let (mut factors, mut rows, mut lengths) = (Vec::<Vec<f64>>::new(), Vec::<Vec<f64>>::new(), Vec::<f64>::new());
        let (mut errors, mut sums) = (Vec::new(), vec![0.0; rank]);
        for (i, b) in basis.iter().enumerate() {
            control.check()?;
            let (mut factor, mut row) = (vec![0.0; padded(i + 1)], b.clone());
            factor[i] = 1.0;
            vectorized!(|simd| {
                for j in 0..i {
                    let coefficient = simd.dot(&row, &rows[j]) / (lengths[j] * lengths[j]);
                    simd.subtract_multiple(&mut row, coefficient, &rows[j]);
                    simd.subtract_multiple(&mut factor, coefficient, &factors[j]);
                }
                row.clone_from(b);
                (0..i).for_each(|j| simd.subtract_multiple(&mut row, -factor[j], &basis[j]));
            });
            let own = length(&row);
            let error = rounding * factor.iter().zip(&basis_lengths).map(|(v, b)| v.abs() * b).sum::<f64>() / own;
            if !(own > 1e-100 && error < Self::LARGEST_DEFECT) {
                return Ok(None);
            }
            for j in 0..i {
                // A relative error e moves a unit vector by at most 2e.
                let cosine = (dot(&row, &rows[j]) / (own * lengths[j])).abs() + 2.0 * (error + errors[j]);
                sums[i] += cosine + rounding;
                sums[j] += cosine + rounding;
            }
            factors.push(factor);
            rows.push(row);
            lengths.push(own);
            errors.push(error);
        }
        // By Gershgorin, the largest row sum bounds the norm of G − 1.
        let defect = sums.iter().chain(&errors).fold(0.0, |most: f64, &x| most.max(x)) + 2.0 * rounding;
        Ok((defect <= Self::LARGEST_DEFECT).then_some(Self { lengths, defect, exponents }))
    }

    /// How many of the first basis vectors are proved to span all vectors up to length 2^`bound`.
    ///
    /// A vector is at least as long as the last Gram-Schmidt vector that it uses, and that is at
    /// least |C_i|·√(1 − defect), since no eigenvalue of G is below 1 − defect.
    pub fn rank_needed(&self, bound: f64) -> usize {
        let least = |i: usize| (bound - f64::from(self.exponents[i])).exp2() / (1.0 - 2.0 * self.defect);
        (0..self.lengths.len()).rposition(|i| self.lengths[i] <= least(i)).map_or(0, |last| last + 1)
    }
}

/// For vectors of about equal lengths, 2^40 times a unit triangular matrix that makes as many of
/// the first orthogonal as small multipliers can, and the rest orthogonal to those. Also returns
/// whether that was all of them. If not, the first one that it missed gets nearer.
fn straighten(mut vectors: Vec<Vec<f64>>, control: &Control) -> Result<(Vec<Vec<f64>>, bool)> {
    let rank = vectors.len();
    let mut factors = vec![vec![0.0; padded(rank)]; rank];
    (0..rank).for_each(|i| factors[i][i] = 1.0);
    let mut heights = vec![1.0; rank];
    let mut is_whole = true;
    for j in 0..rank - 1 {
        control.check()?;
        let ((done, rest), (own, later)) = (vectors.split_at_mut(j + 1), factors.split_at_mut(j + 1));
        let (vector, factor) = (&done[j], &own[j][..padded(j + 1)]);
        let height = largest(factor);
        is_whole = vectorized!(|simd| {
            let square = simd.dot(vector, vector);
            let coefficients: Vec<f64> = rest.iter().map(|other| simd.dot(other, vector) / square).collect();
            for ((bound, row), coefficient) in heights[j + 1..].iter_mut().zip(&*later).zip(&coefficients) {
                if *bound + coefficient.abs() * height > LARGEST_MULTIPLIER {
                    *bound = largest(row);
                }
                *bound += coefficient.abs() * height;
            }
            let fits = heights[j + 1..].iter().all(|&bound| bound <= LARGEST_MULTIPLIER);
            for ((other, row), &coefficient) in rest.iter_mut().zip(later).zip(&coefficients).filter(|_| fits) {
                simd.subtract_multiple(other, coefficient, vector);
                simd.subtract_multiple(row, coefficient, factor);
            }
            fits
        });
        if !is_whole {
            break;
        }
    }
    let unit = power_of_two(STEP_DIGITS as i32 * DIGIT_BITS as i32);
    factors.iter_mut().flatten().for_each(|factor| *factor = round(*factor * unit));
    Ok((factors, is_whole))
}
