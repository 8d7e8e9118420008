//! The table of the transitive groups, read in place. `write.rs` makes it.
//!
//! Numbers are little-endian. The file has three parts:
//! 1. for each degree, how many groups it has, in two bytes;
//! 2. an index for each degree, by increasing fingerprint: the fingerprint of a group and the place
//!    of its entry in the file, in four bytes each;
//! 3. the entries: the k of nTk in two bytes; the numbers of marks and of generators, in one each; the
//!    marks on a path from the root to a leaf, in two each; that leaf; and the generators.
//!
//! A permutation is the number whose digits, in the bases n, n − 1, …, 1 from the lowest, say which of
//! the points still free is the next image.

use super::LABELLED_DEGREES;
use super::node::LabelNode;
use crate::group::{SmallPerm, first_points, points};

static TABLE: &[u8] = include_bytes!("transitive.bin");

/// One group.
#[derive(Clone, Copy)]
pub(super) struct LabelEntry<'a> {
    degree: usize,
    /// The k of nTk.
    pub number: usize,
    marks: &'a [u8],
    permutations: &'a [u8],
}

fn read(bytes: &[u8]) -> u128 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u128::from(byte))
}

/// The number of bytes in a permutation.
pub(super) fn width(degree: usize) -> usize {
    (1..=degree as u128).product::<u128>().ilog2() as usize / 8 + 1
}

/// The number of transitive groups of this degree.
pub(super) fn count(degree: usize) -> usize {
    read(&TABLE[2 * (degree - LABELLED_DEGREES.start())..][..2]) as usize
}

/// The groups of this degree that have this fingerprint.
pub(super) fn entries(degree: usize, fingerprint: u32) -> Vec<LabelEntry<'static>> {
    let start = 2 * LABELLED_DEGREES.count() + 8 * (*LABELLED_DEGREES.start()..degree).map(count).sum::<usize>();
    let index = &TABLE[start..].as_chunks::<8>().0[..count(degree)];
    let first = index.partition_point(|row| read(&row[..4]) < u128::from(fingerprint));
    let rows = index[first..].iter().take_while(|row| read(&row[..4]) == u128::from(fingerprint));
    rows.map(|row| LabelEntry::new(degree, &TABLE[read(&row[4..]) as usize..])).collect()
}

impl<'a> LabelEntry<'a> {
    /// The entry that `bytes` start with.
    pub fn new(degree: usize, bytes: &'a [u8]) -> Self {
        let (head, rest) = bytes.split_at(4);
        let (marks, rest) = rest.split_at(2 * usize::from(head[2]));
        let permutations = &rest[..(1 + usize::from(head[3])) * width(degree)];
        Self { degree, number: read(&head[..2]) as usize, marks, permutations }
    }

    /// The mark of the node at this depth of the path, if it is that long.
    pub fn mark(&self, depth: usize) -> Option<u16> {
        self.marks.as_chunks().0.get(depth).copied().map(u16::from_le_bytes)
    }

    pub fn leaf(&self) -> SmallPerm {
        self.permutation(&self.permutations[..width(self.degree)])
    }

    pub fn generators(&self) -> impl Iterator<Item = SmallPerm> {
        self.permutations.chunks(width(self.degree)).skip(1).map(|bytes| self.permutation(bytes))
    }

    fn permutation(&self, bytes: &[u8]) -> SmallPerm {
        let (mut code, mut free) = (read(bytes), first_points(self.degree));
        SmallPerm::from_images((1..=self.degree as u128).rev().map(|base| {
            let image = points(free).nth((code % base) as usize).expect("as many points are free as the base");
            (code, free) = (code / base, free & !(1 << image));
            image
        }))
    }
}

/// The entry of the group that has this `root` and these generators.
pub(super) fn spell(number: usize, root: LabelNode, degree: usize, generators: &[SmallPerm]) -> Vec<u8> {
    let (mut marks, mut node) = (vec![root.mark()], root);
    while node.leaf().is_none() {
        node = node.child(node.choices()[0]);
        marks.push(node.mark());
    }
    let mut bytes = (number as u16).to_le_bytes().to_vec();
    bytes.extend([marks.len() as u8, generators.len() as u8]);
    bytes.extend(marks.iter().flat_map(|mark| mark.to_le_bytes()));
    bytes.extend(node.leaf().iter().chain(generators).flat_map(|permutation| code(degree, permutation)));
    bytes
}

fn code(degree: usize, permutation: &SmallPerm) -> Vec<u8> {
    let (mut code, mut unit, mut free) = (0u128, 1, first_points(degree));
    for image in (0..degree).map(|point| permutation.apply(point)) {
        code += unit * u128::from((free & ((1 << image) - 1)).count_ones());
        unit *= u128::from(free.count_ones());
        free &= !(1 << image);
    }
    code.to_le_bytes()[..width(degree)].to_vec()
}
