//! Hashes of the points that depend only on the group and on the points singled out.
//!
//! Every sum here runs over a set that a conjugating permutation takes to its like, so no hash
//! depends on the numbering or on the generators. The table must be written again if one changes.

use std::rc::Rc;

use super::stabilizer::{Stabilizer, StabilizerCosets};
use crate::arith::hashing::scramble;
use crate::group::{PointSet, SMALL_DEGREE, SmallPerm};

/// A hash of an ordered pair of hashes.
pub(super) fn join(first: u64, second: u64) -> u64 {
    let product = u128::from(first ^ second.rotate_left(29)) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

/// A hash of a multiset of hashes.
pub(super) fn total(hashes: impl Iterator<Item = u64>) -> u64 {
    scramble(hashes.fold(0, u64::wrapping_add))
}

fn add(sum: &mut u64, term: u64) {
    *sum = sum.wrapping_add(term);
}

/// For each point, those with the same hash.
pub(super) fn cells(hashes: &[u64]) -> Vec<PointSet> {
    let cell = |hash: &u64| hashes.iter().rev().fold(0, |set, other| set << 1 | PointSet::from(other == hash));
    hashes.iter().map(cell).collect()
}

/// Refines the hashes until no cell splits. `cosets[i]` are those of `stabilizers[i + 1]`.
pub(super) fn refine(hashes: &mut [u64], stabilizers: &[Rc<Stabilizer>], cosets: &[Rc<StabilizerCosets>]) {
    let has_base = stabilizers[cosets.len()].order == 1;
    let mut before = cells(hashes);
    loop {
        by_orbitals(hashes, &stabilizers[..stabilizers.len() - usize::from(has_base)]);
        if has_base {
            by_elements(hashes, cosets);
        }
        let after = cells(hashes);
        // A collision may join cells, but cannot keep the loop going.
        let count = |cells: &[PointSet]| cells.iter().zip(0..).filter(|(cell, p)| cell.trailing_zeros() == *p).count();
        if count(&after) <= count(&before) {
            return;
        }
        before = after;
    }
}

/// Each orbit of a stabilizer on pairs is coloured by the pairs in it, and each point by its pairs.
fn by_orbitals(hashes: &mut [u64], stabilizers: &[Rc<Stabilizer>]) {
    let mut pairs = Vec::with_capacity(hashes.len().pow(2));
    hashes.iter().for_each(|&a| pairs.extend(hashes.iter().map(|&b| join(a, b))));
    let mut colours = Vec::new();
    for stabilizer in stabilizers.iter().rev() {
        colours.clear();
        colours.resize(stabilizer.orbital_count, 0);
        let orbitals = || stabilizer.orbitals.iter().map(|&orbital| usize::from(orbital));
        pairs.iter().zip(orbitals()).for_each(|(&pair, orbital)| add(&mut colours[orbital], pair));
        pairs.iter_mut().zip(orbitals()).for_each(|(pair, orbital)| *pair = join(*pair, colours[orbital]));
    }
    for (point, row) in pairs.chunks(hashes.len()).enumerate() {
        hashes[point] = join(row[point], total(row.iter().copied()));
    }
}

/// Once only the identity fixes the points singled out, the hashes may pick one element from a coset
/// of a stabilizer. Each point then takes in the hashes of its image and preimage. When all hashes
/// differ, the elements picked generate the group, so that the hashes describe it completely.
fn by_elements(hashes: &mut [u64], cosets: &[Rc<StabilizerCosets>]) {
    let (cells, mut sums) = (cells(hashes), [0; SMALL_DEGREE]);
    for (depth, level) in cosets.iter().enumerate() {
        for &(image, member) in &level.members[1..] {
            let Some(element) = pick(member, &cosets[depth + 1..], hashes, &cells) else { continue };
            let arrow = |point: usize| join(hashes[point], hashes[element.apply(point)]);
            let colour = join(total((0..hashes.len()).map(arrow)), hashes[image].wrapping_add(depth as u64));
            add(&mut sums[image], colour);
            for point in 0..hashes.len() {
                let term = join(colour, arrow(point));
                add(&mut sums[point], term);
                add(&mut sums[element.apply(point)], term.rotate_left(17));
            }
        }
    }
    hashes.iter_mut().zip(sums).for_each(|(hash, sum)| *hash = join(*hash, scramble(sum)));
}

/// The element of a coset that takes each further point of the base to the image of least hash,
/// among the possible images that share their hash with no other. There may be none.
fn pick(member: SmallPerm, below: &[Rc<StabilizerCosets>], hashes: &[u64], cells: &[PointSet]) -> Option<SmallPerm> {
    below.iter().try_fold(member, |element, level| {
        let images = level.members.iter().map(|(point, next)| (element.apply(*point), next));
        let possible = images.clone().fold(0, |set: PointSet, (image, _)| set | 1 << image);
        let alone = images.filter(|&(image, _)| cells[image] & possible == 1 << image);
        alone.min_by_key(|&(image, _)| hashes[image]).map(|(_, &next)| element * next)
    })
}
