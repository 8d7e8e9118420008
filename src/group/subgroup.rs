//! Subgroups of a group table, their cosets, and the groups made from them.

use super::{ElementSet, Table};
use crate::control::Control;
use crate::error::Result;

/// A subgroup of some table.
#[derive(Clone, Debug)]
pub(crate) struct TableSubgroup {
    set: ElementSet,
    order: usize,
    generators: Vec<usize>,
}

impl TableSubgroup {
    /// Puts together again what [`TableSubgroup::set`] and [`TableSubgroup::generators`] gave.
    pub(super) fn from_parts(set: ElementSet, generators: Vec<usize>) -> Self {
        Self { order: set.common(&set), set, generators }
    }

    pub fn order(&self) -> usize {
        self.order
    }

    /// Each lies outside the group of those before it.
    pub fn generators(&self) -> &[usize] {
        &self.generators
    }

    pub fn set(&self) -> &ElementSet {
        &self.set
    }

    pub fn contains(&self, a: usize) -> bool {
        self.set.contains(a)
    }

    /// In increasing order, so the identity is first.
    pub fn elements(&self) -> Vec<usize> {
        self.set.iter().collect()
    }
}

/// The left cosets aH of a subgroup, numbered in the order of their least elements.
pub(crate) struct Cosets {
    /// The least element of each coset.
    pub representatives: Vec<usize>,
    /// The coset of each element.
    pub number: Vec<usize>,
}

impl Table {
    pub fn trivial(&self) -> TableSubgroup {
        TableSubgroup { set: ElementSet::of(self.order(), [0]), order: 1, generators: Vec::new() }
    }

    pub fn whole(&self) -> TableSubgroup {
        self.subgroup(self.generators().iter().copied())
    }

    /// The subgroup that `elements` generate.
    pub fn subgroup(&self, elements: impl IntoIterator<Item = usize>) -> TableSubgroup {
        self.join(self.trivial(), elements)
    }

    /// The subgroup that `base` and `elements` generate.
    pub fn join(&self, base: TableSubgroup, elements: impl IntoIterator<Item = usize>) -> TableSubgroup {
        elements.into_iter().fold(base, |h, a| if h.contains(a) { h } else { self.adjoin(&h, &h.elements(), a) })
    }

    /// ⟨H, a⟩ for `a` outside H, whose elements are `members`. It is the union of the cosets of H
    /// that the generators reach from H (Dimino).
    pub(super) fn adjoin(&self, h: &TableSubgroup, members: &[usize], a: usize) -> TableSubgroup {
        let generators = [&h.generators[..], &[a]].concat();
        let mut set = h.set.clone();
        let (mut representatives, mut next) = (vec![0], 0);
        while let Some(&r) = representatives.get(next) {
            next += 1;
            for &g in &generators {
                let b = self.mul(g, r);
                if !set.contains(b) {
                    set.extend(members.iter().map(|&x| self.mul(b, x)));
                    representatives.push(b);
                }
            }
        }
        TableSubgroup { set, order: h.order * representatives.len(), generators }
    }

    /// `by·H·by⁻¹`.
    fn conjugate_subgroup(&self, h: &TableSubgroup, by: usize) -> TableSubgroup {
        let set = ElementSet::of(self.order(), h.set.iter().map(|a| self.conjugate(a, by)));
        TableSubgroup { set, order: h.order, generators: h.generators.iter().map(|&a| self.conjugate(a, by)).collect() }
    }

    /// The conjugates gHg⁻¹ of H, each once and with its g.
    pub fn conjugate_subgroups(&self, h: &TableSubgroup) -> impl Iterator<Item = (TableSubgroup, usize)> {
        let transversal = if self.is_normal(h) { vec![0] } else { self.cosets(&self.normalizer(h)).representatives };
        transversal.into_iter().map(|by| (if by == 0 { h.clone() } else { self.conjugate_subgroup(h, by) }, by))
    }

    pub fn normalizes(&self, a: usize, h: &TableSubgroup) -> bool {
        h.generators.iter().all(|&g| h.contains(self.conjugate(g, a)))
    }

    pub fn is_normal(&self, h: &TableSubgroup) -> bool {
        self.generators().iter().all(|&a| self.normalizes(a, h))
    }

    pub fn normalizer(&self, h: &TableSubgroup) -> TableSubgroup {
        self.join(h.clone(), (0..self.order()).filter(|&a| self.normalizes(a, h)))
    }

    /// The elements that commute with all of `elements`.
    pub fn centralizer(&self, elements: &[usize]) -> TableSubgroup {
        self.subgroup((0..self.order()).filter(|&a| elements.iter().all(|&b| self.commute(a, b))))
    }

    pub fn centre(&self) -> TableSubgroup {
        self.centralizer(self.generators())
    }

    /// The least subgroup that contains `h` and that the elements `under` normalize.
    pub fn normal_closure(&self, mut h: TableSubgroup, under: &[usize]) -> TableSubgroup {
        let mut next = 0;
        while let Some(&a) = h.generators.get(next) {
            next += 1;
            h = self.join(h, under.iter().map(|&by| self.conjugate(a, by)));
        }
        h
    }

    pub fn cosets(&self, h: &TableSubgroup) -> Cosets {
        let members = h.elements();
        let mut cosets = Cosets { representatives: Vec::new(), number: vec![usize::MAX; self.order()] };
        for a in 0..self.order() {
            if cosets.number[a] == usize::MAX {
                members.iter().for_each(|&x| cosets.number[self.mul(a, x)] = cosets.representatives.len());
                cosets.representatives.push(a);
            }
        }
        cosets
    }

    /// H as a group of its own, whose element i is the i-th least element of H.
    pub fn restrict(&self, h: &TableSubgroup, control: &Control) -> Result<Table> {
        let members = h.elements();
        let mut position = vec![0; self.order()];
        members.iter().enumerate().for_each(|(i, &a)| position[a] = i);
        Table::from_product(h.order, |a, b| position[self.mul(members[a], members[b])], control)
    }

    /// The quotient by the normal subgroup that has these cosets.
    pub fn quotient(&self, cosets: &Cosets, control: &Control) -> Result<Table> {
        let lift = &cosets.representatives;
        Table::from_product(lift.len(), |a, b| cosets.number[self.mul(lift[a], lift[b])], control)
    }
}
