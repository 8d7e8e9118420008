//! The generators and relative orders that PARI's `galoisinit` structure holds.

use super::{Table, TableSubgroup};
use crate::control::uninterrupted;

impl Table {
    /// Pairs (sᵢ, oᵢ) such that ⟨s₁, …, sᵢ⟩ has order o₁⋯oᵢ and is normal in the group, except
    /// inside a last quotient A4, S4 or 3²:4. There is none for other groups.
    ///
    /// Dividing by cyclic normal subgroups for as long as there are any always ends at the same
    /// quotient, so no choice is a wrong one. Each step takes the largest.
    pub fn pari_series(&self) -> Option<Vec<(usize, usize)>> {
        let (mut below, mut series) = (self.trivial(), Vec::new());
        while let Some((a, order)) = self.largest_cyclic_normal(&below) {
            series.push((a, order));
            below = self.join(below, [a]);
        }
        let top = match self.order() / below.order() {
            1 => return Some(series),
            12 | 24 => Self::tetrahedral_series,
            36 => Self::affine_series,
            _ => return None,
        };
        let cosets = self.cosets(&below);
        let top = top(&uninterrupted(|control| self.quotient(&cosets, control)))?;
        series.extend(top.into_iter().map(|(a, order)| (cosets.representatives[a], order)));
        Some(series)
    }

    /// A generator and the order of a largest nontrivial cyclic normal subgroup of G/N.
    fn largest_cyclic_normal(&self, n: &TableSubgroup) -> Option<(usize, usize)> {
        let mut candidates: Vec<_> = (0..self.order()).map(|a| (a, self.relative_order(a, n))).collect();
        // The lowest true order makes the series of an abelian group a direct product. PARI's
        // galoisisabelian misreads any other.
        candidates.sort_by_cached_key(|&(a, order)| (std::cmp::Reverse(order), self.element_order(a)));
        let members = n.elements();
        // A rejected subgroup takes its other generators with it: they have the same order.
        let mut rejected_order = vec![0; self.order()];
        for (a, order) in candidates.into_iter().take_while(|&(_, order)| order > 1) {
            if rejected_order[a] == order {
                continue;
            }
            let h = self.adjoin(n, &members, a);
            if self.is_normal(&h) {
                return Some((a, order));
            }
            h.set().iter().for_each(|b| rejected_order[b] = order);
        }
        None
    }

    fn elements_of_order(&self, order: usize) -> impl Iterator<Item = usize> {
        (0..self.order()).filter(move |&a| self.element_order(a) == order)
    }

    /// For A4: involutions a and b = tat⁻¹ that commute, and t of order 3 with tbt⁻¹ = ab.
    /// For S4, also an involution u that commutes with a and inverts t.
    fn tetrahedral_series(&self) -> Option<Vec<(usize, usize)>> {
        let t = self.elements_of_order(3).next()?;
        self.elements_of_order(2).find_map(|a| {
            let b = self.conjugate(a, t);
            if !self.commute(a, b) || self.conjugate(b, t) != self.mul(a, b) {
                return None;
            }
            let mut series = vec![(a, 2), (b, 2), (t, 3)];
            if self.order() == 24 {
                let fits = |&u: &usize| self.commute(u, a) && self.conjugate(t, u) == self.inverse(t);
                series.push((self.elements_of_order(2).find(fits)?, 2));
            }
            Some(series)
        })
    }

    /// For 3²:4: commuting a and b of order 3, and r of order 4 with rbr⁻¹ = a and rar⁻¹ = b⁻¹.
    fn affine_series(&self) -> Option<Vec<(usize, usize)>> {
        let (b, r) = (self.elements_of_order(3).next()?, self.elements_of_order(4).next()?);
        let a = self.conjugate(b, r);
        (self.commute(a, b) && self.conjugate(a, r) == self.inverse(b)).then(|| vec![(a, 3), (b, 3), (r, 4)])
    }
}
