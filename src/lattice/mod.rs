//! Lattices cut out by congruences, reduced a digit at a time.
//!
//! A search here asks for the short x with Σ x_j·w_j ≡ 0 modulo a large prime power. The lattice
//! starts as Z^N, and each round passes to the sublattice of one more digit, of about 24 bits,
//! and reduces it. The basis is exact throughout, and floats only choose the row operations, so
//! rounding can spoil the quality of a basis but never the lattice. Where floats do not
//! finish a reduction, numbers of growing precision do. [`RelationQueue`] is a lighter form for a
//! search that may fail.

mod congruence;
mod exact;
mod lll;
mod orthogonal;
mod panels;
mod precise;
mod queue;
mod scaled;
#[cfg(test)]
mod tests;

pub(crate) use congruence::Congruence;
use exact::{DigitRows, Elimination};
pub(crate) use orthogonal::Orthogonal;
pub(crate) use queue::{IntegerRelation, RelationQueue};
use rug::Integer;

use crate::arith::word;
use crate::control::Control;
use crate::error::Result;

/// After this many passes in floats that gain nothing, more precision is needed.
const IDLE_PASSES: usize = 3;

/// Floats get this many fresh starts in a round from a precise reduction that makes no swaps.
const RESCUES: usize = 4;

/// A new digit makes every vector 2^26 times too long along the pivot, which costs the floats half
/// of their bits. A large rank needs them all, so a first pass spreads the digit over this many
/// vectors, and reduces the others by those.
const HEAD_ROWS: usize = 24;

/// A basis of a lattice in Z^N.
#[derive(Clone, Debug)]
pub(crate) struct Lattice {
    /// The basis. Column 0 carries (x·w)/q^t for the digits imposed so far.
    rows: DigitRows,
    /// log₂ of the lengths of the Gram-Schmidt vectors, as floats found them.
    profile: Vec<f64>,
}

impl Lattice {
    /// Z^`dimension`.
    pub fn standard(dimension: usize) -> Self {
        let mut rows = DigitRows::zero(dimension, dimension + 1);
        (0..dimension).for_each(|i| rows.set(i, i + 1, &Integer::from(1)));
        Self { rows, profile: vec![0.0; dimension] }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    pub fn dimension(&self) -> usize {
        self.rows.columns() - 1
    }

    /// Estimates of log₂ of the lengths of the Gram-Schmidt vectors.
    pub fn profile(&self) -> &[f64] {
        &self.profile
    }

    /// A vector of the basis.
    pub fn vector(&self, index: usize) -> Vec<Integer> {
        (1..self.rows.columns()).map(|column| self.rows.get(index, column)).collect()
    }

    /// The same, rounded to floats: exact below 2^52. A vector too long for floats is scaled down
    /// by a power of 2.
    pub fn approximate_vector(&self, index: usize) -> Vec<f64> {
        let exponent = (self.rows.bits(index) - 1000).max(0);
        self.rows.approximate(index, exponent).entries[1..self.rows.columns()].to_vec()
    }

    /// Adds a coordinate, and its unit vector at the start of the basis.
    pub fn add_coordinate(&mut self) {
        self.rows.add_column();
        self.rows.add_first_row();
        self.rows.set(0, self.dimension(), &Integer::from(1));
        self.profile.insert(0, 0.0);
    }

    /// Keeps the first `rank` vectors of the basis.
    pub fn truncate(&mut self, rank: usize) {
        self.rows.truncate(rank);
        self.profile.truncate(rank);
    }

    /// Imposes the next digit of `congruence`, which must have one, and reduces the basis.
    /// Returns how many of the first vectors met that digit as they were, and stay the first.
    ///
    /// Congruences are imposed one after the other: one that has been left cannot be resumed.
    pub fn tighten(&mut self, congruence: &mut Congruence, control: &Control) -> Result<usize> {
        let fresh = congruence.is_fresh();
        let (weights, modulus) = congruence.next_digits();
        let residues = self.rows.absorb([u32::from(!fresh)].into_iter().chain(weights), |_| 0, modulus);
        let satisfied = residues.iter().take_while(|&&residue| residue == 0).count();
        let steps = eliminations(residues, modulus);
        self.rows.eliminate(&steps, modulus);
        if let Some(head) = steps.first().map(|step| step.pivot + HEAD_ROWS)
            && self.rank() >= lll::LARGE_RANK
        {
            self.pass(head.min(self.rank()), control)?;
        }
        self.reduce(control)?;
        Ok(satisfied)
    }

    /// LLL. What stops floats is nearly always a row with huge coefficients, and it costs far less
    /// to shorten that precisely than to make all the swaps so.
    fn reduce(&mut self, control: &Control) -> Result<()> {
        for _ in 0..RESCUES {
            if self.reduce_in_floats(control)? {
                return Ok(());
            }
            if !precise::shorten(&mut self.rows, control)? {
                break;
            }
        }
        self.profile = precise::reduce(&mut self.rows, control)?;
        Ok(())
    }

    /// Restarts from the exact basis for as long as that gains. Returns whether it finished.
    fn reduce_in_floats(&mut self, control: &Control) -> Result<bool> {
        let (mut least, mut idle) = (f64::INFINITY, 0);
        while idle < IDLE_PASSES {
            let pass = self.pass(self.rank(), control)?;
            if pass.finished {
                self.profile = pass.profile;
                return Ok(true);
            }
            (least, idle) = if pass.potential < least - 1.0 { (pass.potential, 0) } else { (least, idle + 1) };
        }
        Ok(false)
    }

    /// One pass in floats on the first `rank` vectors, which also reduces the others modulo them.
    fn pass(&mut self, rank: usize, control: &Control) -> Result<lll::FloatPass> {
        let pass = lll::reduce(self.rows.approximations(), rank, control)?;
        self.rows.transform(0, &pass.transform, rank, control)?;
        Ok(pass)
    }

    /// The means to prove lower bounds on this basis, unless it is empty.
    pub fn orthogonal(&self, control: &Control) -> Result<Option<Orthogonal>> {
        (self.rank() > 0).then(|| Orthogonal::new(&self.rows, control)).transpose()
    }
}

/// Drops the items that are not `kept`.
fn retain<T>(items: &mut Vec<T>, kept: &[bool]) {
    let mut kept = kept.iter();
    items.retain(|_| kept.next().is_some_and(|&kept| kept));
}

/// The steps to Hermite's form of the sublattice on which the residue is 0, modulo a prime power.
/// A row changes only by earlier ones, so no vector is buried under a later and far longer one.
///
/// The pivot is the first row of least valuation. Its step raises all the residues to the least
/// valuation before it.
fn eliminations(mut residues: Vec<u32>, modulus: u32) -> Vec<Elimination> {
    // Each row whose valuation is less than those before it, and the gcds before it and at it.
    let (mut pivots, mut divisor) = (Vec::new(), modulus);
    for (row, &residue) in residues.iter().enumerate() {
        if !residue.is_multiple_of(divisor) {
            let own = word::gcd(residue as usize, modulus as usize) as u32;
            pivots.push((row, std::mem::replace(&mut divisor, own), own));
        }
    }
    let step = |(pivot, before, own): (usize, u32, u32)| {
        let (index, residue) = (before / own, residues[pivot]);
        let inverse = word::inverse_mod(residue / own % index, index).expect("the cofactor is a unit");
        let clear = |other: &mut u32| {
            let multiple = word::mul_mod(*other / own, inverse, index);
            *other = (*other + modulus - word::mul_mod(multiple, residue, modulus)) % modulus;
            multiple
        };
        let multiples = residues[pivot + 1..].iter_mut().map(clear).collect();
        residues[pivot] = word::mul_mod(residue, index, modulus);
        Elimination { pivot, index, multiples }
    };
    pivots.into_iter().rev().map(step).collect()
}
