//! The tree of a transitive group: each node singles out one more point.

use std::cmp::Reverse;
use std::rc::Rc;

use super::refine::{cells, join, refine, total};
use super::stabilizer::{Stabilizer, StabilizerCosets};
use crate::arith::hashing::scramble;
use crate::group::{Chain, SmallPerm, first_points, orbits, points};

#[derive(Clone)]
pub(super) struct LabelNode {
    /// One for each point.
    hashes: Vec<u64>,
    /// The group, and then the stabilizer after each point that made it smaller.
    stabilizers: Vec<Rc<Stabilizer>>,
    /// Those of each stabilizer in the one before.
    cosets: Vec<Rc<StabilizerCosets>>,
}

impl LabelNode {
    /// The group is transitive, so the first point may as well be 0.
    pub fn root(group: &Chain) -> Self {
        let (degree, order) = (group.base().len(), group.order());
        let hashes = vec![join(scramble(order as u64), scramble((order >> 64) as u64)); degree];
        let stabilizers = vec![Rc::new(Stabilizer::new(degree, group.generators(), order))];
        Self { hashes, stabilizers, cosets: Vec::new() }.child(0)
    }

    pub fn child(&self, point: usize) -> Self {
        let mut child = self.clone();
        if self.stabilizer().support >> point & 1 == 1 {
            let (stabilizer, cosets) = self.stabilizer().fixing(self.hashes.len(), point);
            child.stabilizers.push(Rc::new(stabilizer));
            child.cosets.push(Rc::new(cosets));
        }
        child.hashes[point] = scramble(child.hashes[point]);
        refine(&mut child.hashes, &child.stabilizers, &child.cosets);
        child
    }

    fn stabilizer(&self) -> &Stabilizer {
        &self.stabilizers[self.cosets.len()]
    }

    /// At the root, this is an invariant of the group.
    pub fn fingerprint(&self) -> u32 {
        (total(self.hashes.iter().copied()) >> 32) as u32
    }

    /// What the table keeps of a node.
    pub fn mark(&self) -> u16 {
        total(self.hashes.iter().copied()) as u16
    }

    /// If the hashes all differ, the permutation that lists the points by increasing hash.
    pub fn leaf(&self) -> Option<SmallPerm> {
        let mut sorted: Vec<_> = (0..self.hashes.len()).collect();
        sorted.sort_unstable_by_key(|&point| self.hashes[point]);
        sorted.is_sorted_by(|&a, &b| self.hashes[a] < self.hashes[b]).then(|| SmallPerm::from_images(sorted))
    }

    /// The points to single out next, for a node that is no leaf. They share a hash, and there is one
    /// from each orbit of the stabilizer, since the others have the same subtrees.
    ///
    /// Points that the stabilizer moves come first, as hashes say most once it is trivial. Then the
    /// cell with the fewest orbits is taken, which keeps the tree narrow.
    pub fn choices(&self) -> Vec<usize> {
        let Stabilizer { generators, support, .. } = self.stabilizer();
        let firsts = orbits(generators, first_points(self.hashes.len()))
            .iter()
            .fold(0, |set, orbit| set | 1 << orbit.trailing_zeros());
        let open = cells(&self.hashes).into_iter().zip(&self.hashes).filter(|(cell, _)| cell.count_ones() > 1);
        let best = open.min_by_key(|&(cell, hash)| {
            (cell & support == 0, (cell & firsts).count_ones(), Reverse(cell.count_ones()), hash)
        });
        points(best.expect("the node is no leaf").0 & firsts).collect()
    }
}
