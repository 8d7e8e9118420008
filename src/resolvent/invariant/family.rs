//! Families of sets of points that a subgroup keeps and the group does not.

use crate::control::Control;
use crate::error::Result;
use crate::group::{PointSet, SMALL_DEGREE, SmallPerm, points};

/// `BINOMIALS[n][k]` is the number of sets of k among n points.
const BINOMIALS: [[u32; SMALL_DEGREE + 1]; SMALL_DEGREE + 1] = {
    let mut counts = [[0; SMALL_DEGREE + 1]; SMALL_DEGREE + 1];
    let mut n = 0;
    while n <= SMALL_DEGREE {
        counts[n][0] = 1;
        let mut k = 1;
        while k <= n {
            counts[n][k] = counts[n - 1][k - 1] + counts[n - 1][k];
            k += 1;
        }
        n += 1;
    }
    counts
};

/// The sets of one size, numbered in increasing order of their bits.
pub(in crate::resolvent) struct Subsets;

impl Subsets {
    pub fn count(degree: usize, size: usize) -> usize {
        BINOMIALS[degree][size] as usize
    }

    /// For a size of at least 1.
    pub fn all(degree: usize, size: usize) -> impl Iterator<Item = PointSet> {
        let successor = |&set: &u64| {
            let carried = set + (set & set.wrapping_neg());
            Some(carried | (set ^ carried) >> (set.trailing_zeros() + 2))
        };
        let sets = std::iter::successors(Some((1 << size) - 1), successor);
        sets.take(Self::count(degree, size)).map(|set| set as PointSet)
    }

    pub fn number(set: PointSet) -> usize {
        points(set).enumerate().map(|(place, point)| BINOMIALS[point][place + 1] as usize).sum()
    }
}

/// Sets of points, all of one size.
pub(in crate::resolvent) struct SetFamily {
    pub size: usize,
    pub sets: Vec<PointSet>,
}

impl SetFamily {
    /// The shortest orbit of ⟨`generators`⟩ on the sets of this size that `outside` does not keep.
    pub(super) fn separating(
        degree: usize,
        size: usize,
        generators: &[SmallPerm],
        outside: SmallPerm,
        control: &Control,
    ) -> Result<Option<Self>> {
        // For each set, the first set of its orbit, or the empty set while it has not been met.
        let mut leaders: Vec<PointSet> = vec![0; Subsets::count(degree, size)];
        let (mut shortest, mut orbit): (Option<Vec<_>>, _) = (None, Vec::with_capacity(leaders.len()));
        for (number, leader) in Subsets::all(degree, size).enumerate() {
            if leaders[number] != 0 {
                continue;
            }
            leaders[number] = leader;
            orbit.clear();
            orbit.push(leader);
            let mut next = 0;
            while let Some(&set) = orbit.get(next) {
                next += 1;
                if (number + next) % 4096 == 0 {
                    control.check()?;
                }
                for image in generators.iter().map(|generator| generator.apply_set(set)) {
                    if std::mem::replace(&mut leaders[Subsets::number(image)], leader) == 0 {
                        orbit.push(image);
                    }
                }
            }
            if shortest.as_ref().is_none_or(|best| orbit.len() < best.len())
                && orbit.iter().any(|&set| leaders[Subsets::number(outside.apply_set(set))] != leader)
            {
                shortest = Some(orbit.clone());
            }
        }
        Ok(shortest.map(|sets| Self { size, sets }))
    }

    pub fn image(&self, by: &SmallPerm) -> Self {
        Self { size: self.size, sets: self.sets.iter().map(|&set| by.apply_set(set)).collect() }
    }
}
