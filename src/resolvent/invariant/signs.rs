//! Invariants of subgroups of index 2 that are products of differences.
//!
//! A block system gives two polynomials that G changes only in sign: the product of the differences
//! within the blocks, and that of the differences between the blocks. A product of several of them
//! is an invariant of H if its sign is trivial on H and not on G, which is linear algebra modulo 2.

use super::Overgroup;
use super::program::{Instruction, Program, ProgramBuilder};
use crate::group::{Chain, PointSet, SmallPerm, points};

#[derive(Clone, Copy)]
enum DifferenceProduct<'a> {
    Within(&'a [PointSet]),
    /// A block stands for the product of its variables.
    Between(&'a [PointSet]),
}

impl DifferenceProduct<'_> {
    fn degree(self) -> usize {
        let (Self::Within(blocks) | Self::Between(blocks)) = self;
        let (count, size) = (blocks.len(), blocks[0].count_ones() as usize);
        match self {
            Self::Within(_) => count * size * (size - 1) / 2,
            Self::Between(_) => size * count * (count - 1) / 2,
        }
    }

    /// Whether `element` changes the sign: it does so once for each pair whose order it reverses.
    fn is_negated_by(self, element: &SmallPerm) -> bool {
        fn reversals(images: impl Iterator<Item = usize>) -> u32 {
            let count =
                |(seen, count): (u64, u32), image: usize| (seen | 1 << image, count + (seen >> image).count_ones());
            images.fold((0, 0), count).1
        }
        let count: u32 = match self {
            Self::Within(blocks) => {
                blocks.iter().map(|&block| reversals(points(block).map(|point| element.apply(point)))).sum()
            }
            Self::Between(blocks) => {
                reversals(blocks.iter().map(|&block| element.apply_set(block).trailing_zeros() as usize))
            }
        };
        count % 2 == 1
    }

    /// Appends the register of each difference to `factors`.
    fn write(self, builder: &mut ProgramBuilder, factors: &mut Vec<usize>) {
        let lists: Vec<Vec<usize>> = match self {
            Self::Within(blocks) => blocks.iter().map(|&block| points(block).collect()).collect(),
            Self::Between(blocks) => vec![blocks.iter().map(|&block| builder.product(points(block))).collect()],
        };
        for list in lists {
            for (place, &a) in list.iter().enumerate() {
                factors.extend(list[..place].iter().map(|&b| builder.push(Instruction::Difference(a, b))));
            }
        }
    }
}

/// A product of differences that `subgroup` fixes and `outside` negates, if there is one. Factors
/// of low degree are preferred.
pub(super) fn invariant(group: &Overgroup, subgroup: &Chain, outside: SmallPerm) -> Option<Program> {
    let systems = group.systems().iter().flatten();
    let mut choices: Vec<_> =
        systems.flat_map(|blocks| [DifferenceProduct::Within(blocks), DifferenceProduct::Between(blocks)]).collect();
    choices.retain(|choice| choice.degree() > 0);
    choices.sort_by_key(|choice| choice.degree());
    // Each row holds the signs on the generators of H and, lowest, on `outside`, and says which
    // of the `independent` choices multiply to it. A group of degree 32 has no chain of more than
    // 47 subgroups, so a word holds the signs.
    let (mut rows, mut independent): (Vec<(u64, u64)>, _) = (Vec::new(), Vec::new());
    for choice in choices {
        let elements = subgroup.generators().iter().chain([&outside]);
        let signs = elements.fold(0, |signs, element| signs << 1 | u64::from(choice.is_negated_by(element)));
        let reduce = |row: (u64, u64), pivot: &(u64, u64)| row.min((row.0 ^ pivot.0, row.1 ^ pivot.1));
        let row = rows.iter().fold((signs, 1 << independent.len()), reduce);
        if row.0 == 0 {
            continue;
        }
        independent.push(choice);
        if row.0 == 1 {
            let (mut builder, mut factors) = (ProgramBuilder::new(group.degree), Vec::new());
            for (_, choice) in independent.iter().enumerate().filter(|(place, _)| row.1 >> place & 1 == 1) {
                choice.write(&mut builder, &mut factors);
            }
            let result = builder.product(factors);
            return Some(builder.finish(result));
        }
        rows.push(row);
    }
    None
}
