//! Few generators of a group that acts freely, so that an element is known by its image of 0.

use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};

pub(super) struct Generators {
    perms: Vec<Perm>,
    /// The orbit of 0, in the order in which it was reached.
    orbit: Vec<usize>,
    reached: Vec<bool>,
}

impl Generators {
    /// Those of `perms` that the ones before them do not generate.
    pub fn among(degree: usize, perms: impl IntoIterator<Item = Perm>) -> Self {
        let mut all = Self { perms: Vec::new(), orbit: Vec::with_capacity(degree), reached: vec![false; degree] };
        all.orbit.push(0);
        all.reached[0] = true;
        perms.into_iter().for_each(|perm| _ = all.insert(perm));
        all
    }

    /// Adds `perm`, and says so, unless it is generated already.
    pub fn insert(&mut self, perm: Perm) -> bool {
        if self.reached[perm.apply(0)] {
            return false;
        }
        self.perms.push(perm);
        let mut next = 0;
        while let Some(&point) = self.orbit.get(next) {
            next += 1;
            let images = self.perms.iter().map(|perm| perm.apply(point));
            self.orbit.extend(images.filter(|&image| !std::mem::replace(&mut self.reached[image], true)));
        }
        true
    }

    pub fn perms(&self) -> &[Perm] {
        &self.perms
    }

    pub fn order(&self) -> usize {
        self.orbit.len()
    }

    /// The least point outside the orbit of 0.
    pub fn unreached(&self) -> Option<usize> {
        self.reached.iter().position(|&reached| !reached)
    }

    /// The table of the group, if it is regular.
    pub fn table(&self, control: &Control) -> Result<Option<Table>> {
        Table::from_regular(self.reached.len(), &self.perms, control)
    }
}
