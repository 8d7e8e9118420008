//! Orbits and block systems of permutation groups of small degree.

use super::{PointSet, SMALL_DEGREE, SmallPerm, points};

/// The union of the orbits that meet `set`.
pub(crate) fn saturate(generators: &[SmallPerm], mut set: PointSet) -> PointSet {
    let mut fresh = set;
    while fresh != 0 {
        fresh = generators.iter().fold(0, |images, g| images | g.apply_set(fresh)) & !set;
        set |= fresh;
    }
    set
}

/// The orbits within `domain`, which the group must keep.
pub(crate) fn orbits(generators: &[SmallPerm], mut domain: PointSet) -> Vec<PointSet> {
    let mut orbits = Vec::new();
    while let Some(start) = points(domain).next() {
        let orbit = saturate(generators, 1 << start);
        domain &= !orbit;
        orbits.push(orbit);
    }
    orbits
}

/// Every partition of `orbit` that the group keeps, by increasing size of block: the single points
/// come first, and the whole orbit last. Each lists its blocks in the order of their least points.
pub(crate) fn block_systems(generators: &[SmallPerm], orbit: PointSet) -> Vec<Vec<PointSet>> {
    let mut systems: Vec<Vec<PointSet>> = vec![points(orbit).map(|point| 1 << point).collect()];
    // Every block is reached from a single point by joining one smaller block at a time.
    let mut next = 0;
    while next < systems.len() {
        for other in 1..systems[next].len() {
            let block_of = merge(generators, &systems[next], other);
            let first = block_of[orbit.trailing_zeros() as usize];
            if systems.iter().all(|system| system[0] != first) {
                let leaders = points(orbit).filter(|&point| block_of[point].trailing_zeros() as usize == point);
                systems.push(leaders.map(|point| block_of[point]).collect());
            }
        }
        next += 1;
    }
    systems.sort_by_key(|system| (system[0].count_ones(), system[0]));
    systems
}

/// The block of each point in the finest system that is coarser than `system` and joins its first
/// block to its block number `other` (Atkinson's algorithm).
fn merge(generators: &[SmallPerm], system: &[PointSet], other: usize) -> [PointSet; SMALL_DEGREE] {
    let mut block_of = [0; SMALL_DEGREE];
    for &block in system {
        points(block).for_each(|point| block_of[point] = block);
    }
    // Each pair joins two blocks, so there are fewer pairs than points.
    let (mut joined, mut count) = ([(0, 0); SMALL_DEGREE], 0);
    let mut join = |a: usize, b: usize| {
        (block_of[a] != block_of[b]).then(|| {
            let union = block_of[a] | block_of[b];
            points(union).for_each(|point| block_of[point] = union);
            (a, b)
        })
    };
    let mut pending = join(system[0].trailing_zeros() as usize, system[other].trailing_zeros() as usize);
    while let Some((a, b)) = pending {
        for pair in generators.iter().filter_map(|g| join(g.apply(a), g.apply(b))) {
            joined[count] = pair;
            count += 1;
        }
        pending = count.checked_sub(1).map(|last| joined[last]);
        count = count.saturating_sub(1);
    }
    block_of
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::first_points;

    #[test]
    fn regular_groups_have_one_system_for_each_subgroup() {
        let cyclic = [SmallPerm::from_images((0..24).map(|i| (i + 1) % 24))];
        let sizes: Vec<_> = block_systems(&cyclic, first_points(24)).iter().map(Vec::len).collect();
        assert_eq!(sizes, [24, 12, 8, 6, 4, 3, 2, 1]);
        let elementary = [1, 2, 4, 8].map(|bit| SmallPerm::from_images((0..16).map(|i| i ^ bit)));
        assert_eq!(block_systems(&elementary, first_points(16)).len(), 1 + 15 + 35 + 15 + 1);
        assert_eq!(orbits(&elementary[..2], first_points(8)), [0x0f, 0xf0]);
    }
}
