//! Exact Gram-Schmidt lengths, for the lattices on which floats prove nothing.

use rug::Integer;

use super::ROUNDING;
use crate::arith::bound;
use crate::control::Control;
use crate::error::Result;

/// How many of the first vectors of `basis` span all its lattice's vectors up to length 2^`bound`.
///
/// The square of the i-th Gram-Schmidt length is d_i/d_(i−1), where d_i is the i-th leading minor
/// of the Gram matrix. Bareiss's elimination gives those minors.
pub(super) fn rank_needed(basis: &[Vec<Integer>], bound: f64, control: &Control) -> Result<usize> {
    let bits = basis.iter().flatten().map(Integer::significant_bits).max().unwrap_or(0) + 8;
    control.reserve((basis.len() as f64).powi(3) * f64::from(bits) / 8.0, "the Gram matrix of a lattice")?;
    let mut rows: Vec<Vec<Integer>> = Vec::new();
    let (mut needed, mut previous) = (0, 0.0);
    for (i, vector) in basis.iter().enumerate() {
        let mut row: Vec<Integer> = Vec::with_capacity(i + 1);
        for j in 0..=i {
            control.check()?;
            let mut entry: Integer = vector.iter().zip(&basis[j]).map(|(a, b)| a * b).sum();
            for k in 0..j {
                entry *= &rows[k][k];
                entry -= &row[k] * if j == i { &row[k] } else { &rows[j][k] };
                if k > 0 {
                    entry.div_exact_mut(&rows[k - 1][k - 1]);
                }
            }
            row.push(entry);
        }
        let minor = bound::log2(&row[i]);
        if (minor - previous) / 2.0 <= bound + ROUNDING {
            needed = i + 1;
        }
        previous = minor;
        rows.push(row);
    }
    Ok(needed)
}
