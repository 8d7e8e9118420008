//! A cheap proof of irreducibility, which lifts only the small local factors.
//!
//! A reducible f has a factor of at most half its degree, and the patterns often leave it only a
//! much lower one. It also has a factor without the last local one. Either way the largest local
//! factors stay out, and each subset of the others is ruled out by its degree or by a column.

use rug::Integer;

use super::columns::{Derivatives, KnapsackColumns};
use super::survey::FactorDegrees;
use crate::arith::fp::{Fp, FpPoly};
use crate::arith::padic::LiftedFactors;
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;

/// The subsets of this many factors are listed in less time than a lattice is reduced.
const MOST_FACTORS: usize = 9;

/// The first column is known to this many bits above its bound, so that few wrong subsets pass.
const SPARE_BITS: f64 = 16.0;

/// A subset that passes this many columns is likely to be a factor. One would not do: every other
/// column of an even polynomial is 0.
const MOST_COLUMNS: usize = 6;

/// Whether that proves `f` irreducible. It has these irreducible factors modulo p, and f(0) ≠ 0.
pub(super) fn proves_irreducible(
    f: &ZPoly,
    field: Fp,
    factors: &[FpPoly],
    degrees: &FactorDegrees,
    control: &Control,
) -> Result<bool> {
    let Some(mut highest) = degrees.highest_part(f.degree()) else { return Ok(true) };
    let mut small: Vec<FpPoly> = factors.iter().filter(|factor| factor.degree() <= highest).cloned().collect();
    if small.len() == factors.len() {
        small.pop();
        highest = f.degree();
    }
    if small.len() > MOST_FACTORS {
        return Ok(false);
    }
    let members = |subset: usize| (0..small.len()).filter(move |i| subset >> i & 1 == 1);
    let mut subsets: Vec<usize> = (1..1 << small.len()).collect();
    subsets.retain(|&subset| {
        let degree = members(subset).map(|i| small[i].degree()).sum();
        degree <= highest && degrees.contains(degree)
    });
    if subsets.is_empty() {
        return Ok(true);
    }
    let (mut lifted, mut columns) = (LiftedFactors::new(f, field, &small), KnapsackColumns::new(f));
    lifted.raise(columns.least_bound() + SPARE_BITS, control)?;
    let (derivatives, modulus) = (Derivatives::new(f, &lifted, control)?, lifted.ring().modulus());
    for column in (0..MOST_COLUMNS).map_while(|index| columns.get(index)) {
        let entries = derivatives.column(column.power, control)?;
        // The column of a factor is congruent to this sum, so it is at least the least residue.
        subsets.retain(|&subset| {
            let sum: Integer = members(subset).map(|i| &entries[i]).sum();
            bound::log2(&sum.div_rem_round(modulus.clone()).1) <= column.bound
        });
        if subsets.is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
}
