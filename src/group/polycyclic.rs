//! Polycyclic presentations of solvable groups.

use super::Table;
use crate::arith::word::prime_divisors;

/// Generators g₀, g₁, … such that Gᵢ = ⟨gᵢ, gᵢ₊₁, …⟩ has Gᵢ₊₁ as a normal subgroup of prime index.
#[derive(Clone, Debug)]
pub(crate) struct Polycyclic {
    pub generators: Vec<usize>,
    /// The indices [Gᵢ : Gᵢ₊₁].
    pub relative_orders: Vec<usize>,
    /// Each element's exponents, as the digits of one number, that of g₀ the most significant.
    ranks: Vec<usize>,
}

impl Polycyclic {
    /// The e with a = g₀^e₀·g₁^e₁⋯ and 0 ≤ eᵢ < [Gᵢ : Gᵢ₊₁].
    pub fn exponents(&self, a: usize) -> Vec<usize> {
        let mut rank = self.ranks[a];
        let mut exponents = self.relative_orders.clone();
        for digit in exponents.iter_mut().rev() {
            (*digit, rank) = (rank % *digit, rank / *digit);
        }
        exponents
    }
}

impl Table {
    /// A refinement of the derived series, if the group is solvable.
    pub fn polycyclic(&self) -> Option<Polycyclic> {
        let series = self.derived_series();
        let mut below = series.last().filter(|last| last.order() == 1)?.clone();
        let (mut generators, mut relative_orders, mut words) = (Vec::new(), Vec::new(), vec![0]);
        for &a in series.iter().rev().flat_map(|term| term.generators()) {
            while !below.contains(a) {
                let order = self.relative_order(a, &below);
                let p = *prime_divisors(order).last()?;
                let g = self.power(a, order / p);
                for i in 0..(p - 1) * below.order() {
                    words.push(self.mul(g, words[i]));
                }
                generators.insert(0, g);
                relative_orders.insert(0, p);
                below = self.join(below, [g]);
            }
        }
        let mut ranks = vec![0; self.order()];
        words.iter().enumerate().for_each(|(rank, &a)| ranks[a] = rank);
        Some(Polycyclic { generators, relative_orders, ranks })
    }
}
