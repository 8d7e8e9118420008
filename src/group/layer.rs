//! The subgroups of one order that a search has found.
//!
//! They lie end to end in a few arrays. As millions of small allocations they would take seconds
//! to free, and a cancellation would have to wait for that.

use std::collections::HashMap;
use std::hash::BuildHasher;
use std::ops::Range;

use super::{ElementSet, TableSubgroup};

#[derive(Default)]
pub(super) struct SubgroupLayer {
    words: Vec<u64>,
    generators: Vec<usize>,
    /// For each subgroup, where its set lies in `words`, and where its generators lie.
    members: Vec<[Range<usize>; 2]>,
    /// The number of each subgroup, under the first free key from the hash of its set on.
    numbers: HashMap<u64, usize>,
    /// The numbers of each class that is not yet given out.
    classes: Vec<Range<usize>>,
    /// Whether the class with the least set is the last, and so on.
    is_sorted: bool,
}

impl SubgroupLayer {
    fn set(&self, number: usize) -> &[u64] {
        &self.words[self.members[number][0].clone()]
    }

    /// The key that `set` would get, or `None` if it is there.
    fn free_key(&self, set: &ElementSet) -> Option<u64> {
        let mut key = self.numbers.hasher().hash_one(set);
        while let Some(&number) = self.numbers.get(&key) {
            if self.set(number) == set.words() {
                return None;
            }
            key = key.wrapping_add(1);
        }
        Some(key)
    }

    pub fn contains(&self, set: &ElementSet) -> bool {
        self.free_key(set).is_none()
    }

    /// Adds a new class, whose members come by increasing set.
    pub fn push(&mut self, class: &[TableSubgroup]) {
        self.classes.push(self.members.len()..self.members.len() + class.len());
        self.is_sorted = false;
        for h in class {
            self.numbers.insert(self.free_key(h.set()).expect("the class is new"), self.members.len());
            self.members.push([append(&mut self.words, h.set().words()), append(&mut self.generators, h.generators())]);
        }
    }

    /// Gives out the class with the least set.
    pub fn pop(&mut self) -> Option<Vec<TableSubgroup>> {
        if !std::mem::replace(&mut self.is_sorted, true) {
            let mut classes = std::mem::take(&mut self.classes);
            classes.sort_unstable_by(|a, b| self.set(b.start).cmp(self.set(a.start)));
            self.classes = classes;
        }
        let class = self.classes.pop()?;
        let member = |number: usize| {
            let generators = &self.generators[self.members[number][1].clone()];
            TableSubgroup::from_parts(ElementSet::from_words(self.set(number)), generators.to_vec())
        };
        Some(class.map(member).collect())
    }
}

fn append<T: Copy>(all: &mut Vec<T>, more: &[T]) -> Range<usize> {
    all.extend_from_slice(more);
    all.len() - more.len()..all.len()
}
