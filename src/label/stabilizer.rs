//! The stabilizer of the points that have been singled out.

use crate::group::{Chain, PointSet, SmallPerm, first_points, points};

/// A group, with its orbits on ordered pairs of points.
pub(super) struct Stabilizer {
    pub generators: Vec<SmallPerm>,
    pub order: u128,
    /// The points that it moves.
    pub support: PointSet,
    /// For each pair, row by row, the number of its orbit. The numbers themselves are no invariant.
    pub orbitals: Vec<u16>,
    pub orbital_count: usize,
}

/// The cosets of the stabilizer of one more point.
pub(super) struct StabilizerCosets {
    /// The images of that point, each with an element that takes it there.
    pub members: Vec<(usize, SmallPerm)>,
}

impl Stabilizer {
    /// For generators of a group of this order.
    pub fn new(degree: usize, generators: &[SmallPerm], order: u128) -> Self {
        const UNSEEN: u16 = u16::MAX;
        let (mut orbitals, mut count, mut pending) = (vec![UNSEEN; degree * degree], 0, Vec::new());
        for start in 0..degree * degree {
            if orbitals[start] != UNSEEN {
                continue;
            }
            orbitals[start] = count;
            pending.push((start / degree, start % degree));
            while let Some((a, b)) = pending.pop() {
                for (a, b) in generators.iter().map(|g| (g.apply(a), g.apply(b))) {
                    if std::mem::replace(&mut orbitals[a * degree + b], count) == UNSEEN {
                        pending.push((a, b));
                    }
                }
            }
            count += 1;
        }
        let moved = points(first_points(degree)).filter(|&point| generators.iter().any(|g| g.apply(point) != point));
        let support = moved.fold(0, |set, point| set | 1 << point);
        Self { generators: generators.to_vec(), order, support, orbitals, orbital_count: count.into() }
    }

    /// The subgroup that also fixes `point`, which this group moves, and its cosets.
    pub fn fixing(&self, degree: usize, point: usize) -> (Self, StabilizerCosets) {
        let base: Vec<_> = std::iter::once(point).chain(points(self.support & !(1 << point))).collect();
        let chain = Chain::of_order(&base, &self.generators, self.order);
        let members: Vec<_> = chain.transversal(0).map(|member| (member.apply(point), member)).collect();
        (Self::new(degree, chain.stabilizer(1), self.order / members.len() as u128), StabilizerCosets { members })
    }
}
