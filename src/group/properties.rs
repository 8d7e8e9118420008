//! Abelian, nilpotent, solvable; the derived series and Sylow subgroups.

use super::prime_part;
use super::{Table, TableSubgroup};
use crate::arith::word::prime_divisors;

impl Table {
    pub fn is_abelian(&self) -> bool {
        self.generators().iter().all(|&a| self.generators().iter().all(|&b| self.commute(a, b)))
    }

    /// The orders d₁, d₂, … > 1 of the cyclic factors of an abelian group, each a multiple of the
    /// next. An element of greatest order generates a direct factor: divide by it and repeat.
    pub fn abelian_invariants(&self) -> Option<Vec<usize>> {
        if !self.is_abelian() {
            return None;
        }
        let (mut done, mut invariants) = (self.trivial(), Vec::new());
        while done.order() < self.order() {
            let (order, a) = (0..self.order()).map(|a| (self.relative_order(a, &done), a)).max()?;
            invariants.push(order);
            done = self.join(done, [a]);
        }
        Some(invariants)
    }

    /// A group is nilpotent when each Sylow subgroup is alone, so holds all the p-elements.
    pub fn is_nilpotent(&self) -> bool {
        let n = self.order();
        let mut parts = prime_divisors(n).into_iter().map(|p| prime_part(n, p));
        parts.all(|part| (0..n).filter(|&a| self.power(a, part) == 0).count() == part)
    }

    pub fn is_solvable(&self) -> bool {
        self.perfect_core().order() == 1
    }

    /// [H, H]: the normal closure in H of the commutators of its generators.
    pub fn derived_subgroup(&self, h: &TableSubgroup) -> TableSubgroup {
        let generators = h.generators();
        let commutators = generators.iter().flat_map(|&a| generators.iter().map(move |&b| self.commutator(a, b)));
        self.normal_closure(self.subgroup(commutators), generators)
    }

    /// G, [G, G], … for as long as they shrink.
    pub fn derived_series(&self) -> Vec<TableSubgroup> {
        let next = |h: &TableSubgroup| Some(self.derived_subgroup(h)).filter(|derived| derived.order() < h.order());
        std::iter::successors(Some(self.whole()), next).collect()
    }

    /// The last term of the derived series, which contains every perfect subgroup.
    pub fn perfect_core(&self) -> TableSubgroup {
        self.derived_series().pop().expect("the derived series starts with the group")
    }

    /// A Sylow subgroup for the prime `p`. A smaller p-subgroup is normalized by some p-element
    /// outside it.
    pub fn sylow(&self, p: usize) -> TableSubgroup {
        let part = prime_part(self.order(), p);
        let candidates: Vec<_> = (0..self.order()).filter(|&a| self.power(a, part) == 0).collect();
        let mut h = self.trivial();
        while let Some(&a) = candidates.iter().find(|&&a| !h.contains(a) && self.normalizes(a, &h)) {
            h = self.join(h, [a]);
        }
        h
    }
}
