//! The proof that a set of pairs of roots is kept by the Galois group.
//!
//! For a function c on the pairs (α, β) of roots of T and S, let
//! E(x, y) = Σ c(α, β)·T(x)/(x − α)·S(y)/(y − β), so that E(α, β) = c(α, β)·T′(α)·S′(β). The group
//! keeps c just when E has integer coefficients.
//!
//! Let c take the values 0 and 1, and let E agree modulo P with an integer polynomial F within the
//! bounds that E would have. Then F·(F − T′·S′) is a multiple of P in Z[x, y]/(T, S). At any pair its
//! norm is less than that of P, so it is 0. Hence F/(T′·S′) is 0 or 1 at every pair. It agrees with c
//! modulo p, so it is c.
//!
//! Over a number field the coefficients are its integers, and [`crate::relative::DegreeOnePlace`] reads them.

use super::lifted::{LiftedCofactors, LocalSplitting};
use crate::arith::hashing::{HashMap, scramble};
use crate::arith::padic::Residue;
use crate::control::Control;
use crate::error::Result;
use crate::factor::ROUNDING;

impl LocalSplitting {
    /// log₂ of the number of pairs.
    pub fn pair_bits(&self) -> f64 {
        ((self.rows().cycles.points() * self.columns().cycles.points()) as f64).log2()
    }

    /// With N pairs, and U and W as in [`super::lifted::Side::mean_size`] for T and S, F is at most
    /// N·U·W at any pair, and T′·S′ at most U·W. The conjugates of a pair pass equally often
    /// through each root.
    pub fn proof_bits(&self) -> f64 {
        let bits = 2.0 * (self.pair_bits() + self.rows().mean_size() + self.columns().mean_size()) + 1.0;
        self.place.identity_bits(bits, 2.0)
    }

    /// Whether the group keeps the union of the `chosen` cells.
    pub fn is_invariant(&self, cofactors: &LiftedCofactors, chosen: &[bool], control: &Control) -> Result<bool> {
        assert!(cofactors.basis.ring().bits() > self.proof_bits(), "the precision is too low for a proof");
        let (ring, cells) = (cofactors.basis.ring(), &self.cells);
        let (n, m) = (cells.rows.points(), cells.columns.points());
        let partners: Vec<Vec<usize>> = (0..n).map(|i| (0..m).filter(|&j| chosen[cells.of(i, j)]).collect()).collect();
        // A set that holds the reverse of each of its pairs has a symmetric E.
        let symmetric = self.sides.len() == 1 && (0..cells.count()).all(|c| chosen[c] == chosen[cells.reversed(c)]);
        let is_small = |power: usize| {
            let column = &cofactors.columns[power];
            let sums: Vec<Residue> = partners.iter().map(|all| ring.sum(all.iter().map(|&j| &column[j]))).collect();
            let bound = self.pair_bits() + self.columns().cofactor_bounds[power] + ROUNDING / 2.0;
            for (row, row_bound) in
                cofactors.rows.iter().zip(&self.rows().cofactor_bounds).skip(power * usize::from(symmetric))
            {
                control.check_after(n as f64 * ring.product_ns())?;
                if !self.place.is_small(ring, &ring.dot(row, &sums), bound + row_bound, control)? {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        Ok(control.map(m, (n * n) as f64 * ring.product_ns(), is_small)?.into_iter().all(|small| small))
    }

    /// Refines a colouring of the cells that the group keeps into one that it keeps too, for pairs
    /// of roots of one polynomial. As in Weisfeiler and Leman's method, the new colour of (α, β) is a
    /// function of the old one and of the colours of all the paths (α, γ), (γ, β).
    pub fn refine(&self, colours: &[u32], control: &Control) -> Result<Vec<u32>> {
        let (cells, n) = (&self.cells, self.cells.rows.points());
        let matrix = cells.spread(colours);
        let words = |salt: u64| (0..colours.len() as u64).map(|colour| scramble(2 * colour + salt)).collect::<Vec<_>>();
        let (first, second) = (words(0), words(1));
        let mut keys = Vec::with_capacity(colours.len());
        for &(i, j) in &cells.representatives {
            control.check_after(n as f64)?;
            let path = |k: usize| first[matrix[i * n + k] as usize].wrapping_mul(second[matrix[k * n + j] as usize]);
            keys.push((matrix[i * n + j], matrix[j * n + i], (0..n).map(path).fold(0, u64::wrapping_add)));
        }
        Ok(numbered(keys))
    }
}

/// Numbers the distinct keys from 0, in the order of their first appearance.
pub(super) fn numbered<K: std::hash::Hash + Eq>(keys: impl IntoIterator<Item = K>) -> Vec<u32> {
    let mut numbers = HashMap::default();
    let number = |key| {
        let fresh = numbers.len() as u32;
        *numbers.entry(key).or_insert(fresh)
    };
    keys.into_iter().map(number).collect()
}
