//! The label nTk of a transitive group of degree 16 to 31, proved by a conjugating permutation.
//!
//! Singling out points one after another makes a tree, whose leaves are numberings of the points.
//! Conjugate groups have the same tree, with the same hash at each node. The table holds the hashes
//! on one path of the tree of each group, so a search need only follow nodes that some entry expects.
//! Hashes only propose: a label is accepted on membership and order. docs/labels.md has the argument.

mod node;
mod refine;
mod stabilizer;
mod table;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod write;

use std::ops::RangeInclusive;

use rug::Integer;

use crate::control::Control;
use crate::error::Result;
use crate::group::{Chain, Perm, PermGroup, SmallPerm};
use node::LabelNode;
use table::LabelEntry;

/// The degrees that have their labels here. The lower ones get theirs from `resolvent`.
pub(crate) const LABELLED_DEGREES: RangeInclusive<usize> = 16..=31;

/// For a transitive group G of a degree n in [`LABELLED_DEGREES`], the number k and a permutation c
/// such that c·G·c⁻¹ is GAP's `TransitiveGroup(n, k)`.
pub(crate) fn identify(group: &PermGroup, control: &Control) -> Result<(usize, Perm)> {
    let degree = group.degree();
    if let Some(number) = number_by_order(degree, group.order()) {
        return Ok((number, Perm::identity(degree)));
    }
    let chain = small_chain(group);
    let root = LabelNode::root(&chain);
    let found = search(&chain, &root, 0, &table::entries(degree, root.fingerprint()), control)?;
    let (number, conjugator) = found.expect("the table has every transitive group");
    Ok((number, conjugator.to_perm(degree)))
}

/// The same for a lower degree, given the number and the generators of each transitive group of its order.
pub(crate) fn identify_among(
    group: &PermGroup,
    candidates: impl Iterator<Item = (usize, Vec<SmallPerm>)>,
    control: &Control,
) -> Result<(usize, Perm)> {
    let (degree, chain) = (group.degree(), small_chain(group));
    let root = LabelNode::root(&chain);
    for (number, generators) in candidates {
        let other = LabelNode::root(&Chain::of_order(&chain.base(), &generators, chain.order()));
        if other.fingerprint() == root.fingerprint() {
            let entry = table::spell(number, other, degree, &generators);
            if let Some((_, conjugator)) = search(&chain, &root, 0, &[LabelEntry::new(degree, &entry)], control)? {
                return Ok((number, conjugator.to_perm(degree)));
            }
        }
    }
    unreachable!("the tables have every transitive group")
}

/// The number of the symmetric or the alternating group, which are the last two of their degree.
pub(crate) fn number_by_order(degree: usize, order: &Integer) -> Option<usize> {
    let index = (1..=degree as u128).product::<u128>() / order.to_u128()?;
    (index <= 2).then(|| table::count(degree) + 1 - index as usize)
}

fn small_chain(group: &PermGroup) -> Chain {
    let small = |g: &Perm| SmallPerm::from_images(g.images().iter().map(|&image| image as usize));
    let generators: Vec<_> = group.generators().iter().map(small).collect();
    Chain::of_order(&Vec::from_iter(0..group.degree()), &generators, group.order().to_u128().expect("31! < 2^128"))
}

/// Looks below `node` for the leaf of one of `entries`, whose paths agree with the nodes above it.
fn search(
    group: &Chain,
    node: &LabelNode,
    depth: usize,
    entries: &[LabelEntry],
    control: &Control,
) -> Result<Option<(usize, SmallPerm)>> {
    control.check()?;
    let mark = node.mark();
    let entries: Vec<_> = entries.iter().copied().filter(|entry| entry.mark(depth) == Some(mark)).collect();
    if entries.is_empty() {
        return Ok(None);
    }
    if let Some(leaf) = node.leaf() {
        return Ok(entries.iter().find_map(|entry| Some((entry.number, conjugator(group, &leaf, entry)?))));
    }
    for point in node.choices() {
        if let Some(found) = search(group, &node.child(point), depth + 1, &entries, control)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// The map from `leaf` to the leaf of `entry`, if it takes the one group to the other. This is the
/// proof: the entry's generators, taken back, lie in `group`, and generate as many elements.
fn conjugator(group: &Chain, leaf: &SmallPerm, entry: &LabelEntry) -> Option<SmallPerm> {
    let back = *leaf * entry.leaf().inverse();
    let generators: Vec<_> = entry.generators().map(|generator| generator.conjugate(&back)).collect();
    let is_equal = generators.iter().all(|&generator| group.contains(generator))
        && Chain::of_order(&group.base(), &generators, group.order()).order() == group.order();
    is_equal.then(|| back.inverse())
}
