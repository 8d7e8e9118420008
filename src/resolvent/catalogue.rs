//! The transitive groups of small degree, as scripts/transitive_tables.g writes them.
//!
//! Line k of a table is the group nTk. A permutation is spelled by its images, `a` for point 0.
//! The columns are:
//! 1. the cycle types that occur, one bit each, numbered by [`CycleType::number`];
//! 2. the order;
//! 3. generators;
//! 4. `j:c` for each class of transitive maximal subgroups, c·nTj·c⁻¹, cheapest first;
//! 5. one element of each conjugacy class, if the group has a large index in another;
//! 6. whether it is solvable;
//! 7. its name.
//!
//! A further degree, up to [`SMALL_DEGREE`](crate::group::SMALL_DEGREE), is one more table.

use super::cycle_type::CycleType;
use crate::group::{SmallPerm, first_points};

const TABLES: [&str; 15] = [
    include_str!("tables/degree-01.tsv"),
    include_str!("tables/degree-02.tsv"),
    include_str!("tables/degree-03.tsv"),
    include_str!("tables/degree-04.tsv"),
    include_str!("tables/degree-05.tsv"),
    include_str!("tables/degree-06.tsv"),
    include_str!("tables/degree-07.tsv"),
    include_str!("tables/degree-08.tsv"),
    include_str!("tables/degree-09.tsv"),
    include_str!("tables/degree-10.tsv"),
    include_str!("tables/degree-11.tsv"),
    include_str!("tables/degree-12.tsv"),
    include_str!("tables/degree-13.tsv"),
    include_str!("tables/degree-14.tsv"),
    include_str!("tables/degree-15.tsv"),
];

/// The highest degree that has a table.
pub(crate) const TABLE_DEGREE: usize = TABLES.len();

const MALFORMED: &str = "the embedded tables are well formed";

/// The transitive groups of one degree.
pub(super) struct Catalogue {
    degree: usize,
    lines: Vec<&'static str>,
}

/// One transitive group. Its columns are read when they are asked for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Transitive {
    pub degree: usize,
    /// The k of nTk.
    pub number: usize,
    line: &'static str,
}

impl Catalogue {
    /// For a degree from 1 to [`TABLE_DEGREE`].
    pub fn of_degree(degree: usize) -> Self {
        Self { degree, lines: TABLES[degree - 1].lines().collect() }
    }

    pub fn group(&self, number: usize) -> Transitive {
        Transitive { degree: self.degree, number, line: self.lines[number - 1] }
    }

    /// The alternating group if `even`, else the symmetric group: the last two of the list.
    pub fn largest(&self, even: bool) -> Transitive {
        self.group(self.lines.len() - usize::from(even && self.degree > 2))
    }

    /// `(H, c)` for each class of transitive maximal subgroups c·H·c⁻¹, cheapest first.
    pub fn maximal_subgroups(&self, group: Transitive) -> impl Iterator<Item = (Transitive, SmallPerm)> {
        group.column(3).split_ascii_whitespace().map(|step| {
            let (number, conjugator) = step.split_once(':').expect(MALFORMED);
            (self.group(number.parse().expect(MALFORMED)), read_perm(conjugator))
        })
    }
}

impl Transitive {
    fn column(&self, index: usize) -> &'static str {
        self.line.split('\t').nth(index).expect(MALFORMED)
    }

    /// Whether it has an element of each of these types.
    pub fn has_types(&self, types: &[CycleType]) -> bool {
        types.iter().map(CycleType::number).all(|number| {
            char::from(self.line.as_bytes()[number / 4]).to_digit(16).expect(MALFORMED) >> (number % 4) & 1 == 1
        })
    }

    pub fn order(&self) -> u128 {
        self.column(1).parse().expect(MALFORMED)
    }

    pub fn generators(&self) -> impl Iterator<Item = SmallPerm> + use<> {
        self.column(2).split_ascii_whitespace().map(read_perm)
    }

    pub fn is_even(&self) -> bool {
        self.generators().all(|generator| generator.is_even_on(first_points(self.degree)))
    }

    /// One element of each conjugacy class, or none at all.
    pub fn classes(&self) -> impl Iterator<Item = SmallPerm> + use<> {
        self.column(4).split_ascii_whitespace().map(read_perm)
    }

    pub fn is_solvable(&self) -> bool {
        self.column(5) == "true"
    }

    pub fn name(&self) -> &'static str {
        self.column(6)
    }
}

fn read_perm(word: &str) -> SmallPerm {
    SmallPerm::from_images(
        word.bytes().map(|letter| if letter >= b'a' { letter - b'a' } else { letter - b'A' + 26 }.into()),
    )
}
