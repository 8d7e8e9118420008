//! Proved lower bounds on a lattice, from floats with bounded errors.

use crate::arith::vector::{Simd, padded, vectorized};
use crate::control::Control;
use crate::error::Result;

/// The vectors C = V·B, for a basis B and a unit lower triangular matrix V of floats chosen to
/// make them nearly orthogonal. Whatever V is, C has the same Gram-Schmidt vectors as B.
pub(crate) struct Orthogonal {
    /// Estimates of |C_i|, in units of 2^`shift`.
    lengths: Vec<f64>,
    /// Bounds, at once, the relative error of each computed C_i, and the norm of G − 1 for the
    /// Gram matrix G of the true C_i scaled to length 1.
    defect: f64,
    /// For each target: its length, and its component along the last C_i.
    targets: Vec<(f64, f64)>,
    shift: f64,
}

impl Orthogonal {
    /// The bounds below are derived for a defect of at most this.
    const LARGEST_DEFECT: f64 = 1.0 / 16.0;

    /// `vectors` holds the basis and then the targets, each entry within 2^−50 of itself.
    pub(super) fn new(vectors: Vec<Vec<f64>>, rank: usize, shift: f64, control: &Control) -> Result<Option<Self>> {
        let (basis, targets) = vectors.split_at(rank);
        let Some(width) = basis.first().map(Vec::len) else { return Ok(None) };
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
            if !(own > 1e-140 && error < Self::LARGEST_DEFECT) {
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
        let targets = targets.iter().map(|t| (length(t), dot(t, &rows[rank - 1]) / lengths[rank - 1])).collect();
        Ok((defect <= Self::LARGEST_DEFECT).then_some(Self { lengths, defect, targets, shift }))
    }

    /// How many of the first basis vectors are proved to span all vectors up to length 2^`bound`.
    ///
    /// A vector is at least as long as the last Gram-Schmidt vector that it uses, and that is at
    /// least |C_i|·√(1 − defect), since no eigenvalue of G is below 1 − defect.
    pub fn rank_needed(&self, bound: f64) -> usize {
        let least = (bound - self.shift).exp2() / (1.0 - 2.0 * self.defect);
        self.lengths.iter().rposition(|&length| length <= least).map_or(0, |last| last + 1)
    }

    /// Whether the class of a target t is proved to have no vector x up to length 2^`bound`.
    ///
    /// The last coefficient of x − t is the same integer c on B and on C. The scalar product with
    /// the last unit vector gives |c·|C_n| + ⟨t, u⟩| ≤ |x| + defect·|x − t|/√(1 − defect); the
    /// errors in u and in |C_n| add less than 4·defect·(|t| + |x|).
    pub fn excludes(&self, target: usize, bound: f64) -> bool {
        let ((length, component), last) = (self.targets[target], self.lengths[self.lengths.len() - 1]);
        let reach = (bound - self.shift).exp2();
        (component - (component / last).round() * last).abs() > reach + 6.0 * self.defect * (length + reach)
    }
}
