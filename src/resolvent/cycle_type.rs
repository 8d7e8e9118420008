//! Cycle types. By Dedekind's theorem the degrees of the factors of a polynomial modulo a prime
//! that does not divide its discriminant are the cycle type of an element of its Galois group.

use rug::Integer;

use crate::group::{SMALL_DEGREE, SmallPerm, first_points};

/// `PARTITIONS[n][k]` is the number of partitions of n into parts of at most k.
const PARTITIONS: [[u16; SMALL_DEGREE + 1]; SMALL_DEGREE + 1] = {
    let mut counts = [[0; SMALL_DEGREE + 1]; SMALL_DEGREE + 1];
    counts[0] = [1; SMALL_DEGREE + 1];
    let mut n = 1;
    while n <= SMALL_DEGREE {
        let mut k = 1;
        while k <= SMALL_DEGREE {
            counts[n][k] = counts[n][k - 1] + if k <= n { counts[n - k][k] } else { 0 };
            k += 1;
        }
        n += 1;
    }
    counts
};

/// The lengths of the cycles of a permutation, fixed points included, from the longest down.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct CycleType(Vec<usize>);

impl CycleType {
    pub fn new(mut lengths: Vec<usize>) -> Self {
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        Self(lengths)
    }

    pub fn of(perm: &SmallPerm, degree: usize) -> Self {
        Self::new(perm.cycles(first_points(degree)).map(|cycle| cycle.1).collect())
    }

    pub fn lengths(&self) -> &[usize] {
        &self.0
    }

    /// Its place among the types of its degree, which must be small, in lexicographic order.
    pub fn number(&self) -> usize {
        let (mut rest, mut number) = (0, 0);
        for &length in self.0.iter().rev() {
            rest += length;
            number += usize::from(PARTITIONS[rest][length - 1]);
        }
        number
    }

    pub fn is_even(&self) -> bool {
        self.0.iter().filter(|&length| length % 2 == 0).count() % 2 == 0
    }

    /// Whether all cycles are equally long, as in a regular group.
    pub fn is_uniform(&self) -> bool {
        self.0.first() == self.0.last()
    }

    /// The order of a permutation of this type.
    pub fn order(&self) -> Integer {
        self.0.iter().fold(Integer::from(1), |order, &length| order.lcm_u(length as u32))
    }

    /// The order of its centralizer in the symmetric group: ∏ ℓ^m·m! over the lengths ℓ that
    /// occur m times.
    pub fn centralizer_order(&self) -> f64 {
        let runs = self.0.chunk_by(|a, b| a == b);
        runs.flat_map(|run| (1..=run.len()).map(|m| (m * run[0]) as f64)).product()
    }
}
