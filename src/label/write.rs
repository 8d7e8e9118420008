//! Writes the table, in the form that `table.rs` describes. scripts/label_table.sh runs this.

use super::node::LabelNode;
use super::table::spell;
use super::tests::every_group;
use super::{LABELLED_DEGREES, small_chain};
use crate::arith::Random;
use crate::group::{Chain, SmallPerm};

/// How many sets of random elements are tried as generators, before sets with one more element.
const TRIES: usize = 6;

/// A few random elements that generate the group.
pub(super) fn random_generators(group: &Chain, random: &mut Random) -> Vec<SmallPerm> {
    let mut element = || group.element(u128::from(random.word()) << 64 | u128::from(random.word()));
    let sets = (0..).map(|attempt| (0..2 + attempt / TRIES).map(|_| element()).collect::<Vec<_>>());
    let mut chains = sets.map(|set| Chain::of_order(&group.base(), &set, group.order()));
    chains.find(|chain| chain.order() == group.order()).unwrap().generators().to_vec()
}

/// The fingerprint of a group, and its entry.
fn entry(number: usize, group: &Chain) -> (u32, Vec<u8>) {
    let (root, generators) = (LabelNode::root(group), random_generators(group, &mut Random::new(number as u64)));
    (root.fingerprint(), spell(number, root, group.base().len(), &generators))
}

#[test]
#[ignore = "writes the table, if NFGALOIS_TABLE names a file"]
fn table() {
    let Ok(path) = std::env::var("NFGALOIS_TABLE") else { return };
    let mut entries = Vec::new();
    every_group(|number, group| entries.push((group.degree(), entry(number, &small_chain(&group)))));
    entries.sort();
    let count = |degree| entries.iter().filter(|entry| entry.0 == degree).count() as u16;
    let mut bytes: Vec<u8> = LABELLED_DEGREES.flat_map(|degree| count(degree).to_le_bytes()).collect();
    let mut place = bytes.len() + 8 * entries.len();
    for (_, (fingerprint, entry)) in &entries {
        bytes.extend([*fingerprint, place as u32].into_iter().flat_map(u32::to_le_bytes));
        place += entry.len();
    }
    bytes.extend(entries.into_iter().flat_map(|(_, (_, entry))| entry));
    std::fs::write(path, bytes).unwrap();
}
