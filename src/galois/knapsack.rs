//! The one search problem: take an option for each unknown, so that the p-adic weights of the
//! options sum to a small integer.

use rug::Integer;

use crate::arith::padic::{Residue, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::lattice::{Congruence, Lattice};

/// A wrong choice passes for a solution with about 2^−this chance.
const CONFIDENCE_BITS: f64 = 20.0;

/// Up to this many combinations, sorting half of them does not pay.
const PLAIN_ENUMERATION: f64 = 64.0;

/// The shape of a search: every unknown but the first, which takes option 0, has `options`.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub unknowns: usize,
    pub options: usize,
}

impl Shape {
    fn combinations(self) -> f64 {
        (self.options as f64).powi(self.unknowns as i32 - 1)
    }

    /// One coordinate for each option other than 0, one for the sum of those, one for rounding.
    fn dimension(self) -> f64 {
        ((self.unknowns - 1) * (self.options - 1) + 2) as f64
    }

    /// Measured: the solution appears within about three quarters of these bits.
    fn lattice_bits(self, effort: u32) -> f64 {
        self.dimension() * (0.047 * self.dimension() + 1.6 + f64::from(effort)) + 24.0
    }

    fn enumeration_ns(self) -> f64 {
        let half = (self.options as f64).powi(self.unknowns as i32 / 2);
        100.0 + half * (20.0 + 2.0 * half.log2())
    }

    fn lattice_ns(self) -> f64 {
        lattice_round_ns(self.dimension()) * self.lattice_bits(0) / 36.0
    }

    pub fn uses_lattice(self) -> bool {
        self.lattice_ns() < self.enumeration_ns()
    }

    /// About the nanoseconds of one search.
    pub fn cost(self) -> f64 {
        self.enumeration_ns().min(self.lattice_ns())
    }

    /// The bits by which the modulus must exceed the bound on the sum.
    pub fn spare_bits(self, effort: u32) -> f64 {
        if self.uses_lattice() { self.lattice_bits(effort) } else { self.combinations().log2() + CONFIDENCE_BITS }
    }
}

/// About the nanoseconds of one round of [`Lattice::tighten`]. Measured.
pub(super) fn lattice_round_ns(dimension: f64) -> f64 {
    dimension * (1000.0 + dimension * (40.0 + 1.8 * dimension))
}

/// The weights of the choices that each item can take. An unknown governs several items.
pub(super) struct ChoiceKnapsack<'a> {
    ring: &'a Ring,
    weights: Vec<Vec<Residue>>,
    /// The weights over P, in R/Z: the d − 1 test adds these single words.
    fractions: Vec<Vec<u64>>,
    bound: f64,
    effort: u32,
}

impl<'a> ChoiceKnapsack<'a> {
    /// The sum of a solution is at most 2^`bound` in absolute value.
    pub fn new(ring: &'a Ring, weights: Vec<Vec<Residue>>, bound: f64, effort: u32) -> Self {
        let fractions = weights.iter().map(|row| row.iter().map(|weight| ring.fraction(weight)).collect()).collect();
        Self { ring, weights, fractions, bound, effort }
    }

    /// Whether these pairs of an item and its choice have a small sum.
    pub fn is_small(&self, picks: impl Iterator<Item = (usize, usize)>) -> bool {
        self.ring.size(&self.ring.sum(picks.map(|(item, choice)| &self.weights[item][choice]))) <= self.bound
    }

    /// The choice of each item in a solution. An item follows the unknown `unknown_of[item]`,
    /// and takes `choice(item, option)`.
    pub fn solve(
        &self,
        shape: Shape,
        unknown_of: &[usize],
        choice: impl Fn(usize, usize) -> usize,
        control: &Control,
    ) -> Result<Option<Vec<usize>>> {
        let confirm = |options: &[usize]| {
            let choices: Vec<usize> =
                unknown_of.iter().enumerate().map(|(item, &k)| choice(item, options[k])).collect();
            self.is_small(choices.iter().copied().enumerate()).then_some(choices)
        };
        let pairs = unknown_of.iter().enumerate().flat_map(|(item, &unknown)| {
            let choice = &choice;
            (0..shape.options).map(move |option| (unknown * shape.options + option, item, choice(item, option)))
        });
        if shape.uses_lattice() {
            let mut sums = vec![self.ring.zero(); shape.unknowns * shape.options];
            pairs.for_each(|(slot, item, choice)| sums[slot] = self.ring.add(&sums[slot], &self.weights[item][choice]));
            self.by_lattice(shape, &sums, confirm, control)
        } else {
            let mut sums = vec![0u64; shape.unknowns * shape.options];
            pairs.for_each(|(slot, item, choice)| sums[slot] = sums[slot].wrapping_add(self.fractions[item][choice]));
            Ok(self.by_enumeration(shape, &sums, confirm))
        }
    }

    /// Meets in the middle: the sums of one half of the unknowns are sorted, and those of the
    /// other half looked up.
    fn by_enumeration<T>(&self, shape: Shape, sums: &[u64], confirm: impl Fn(&[usize]) -> Option<T>) -> Option<T> {
        let rounding = (self.weights.len() as u64) << 15;
        let tolerance = (64.0 + self.bound - self.ring.bits()).exp2() as u64 + rounding;
        let middle = if shape.combinations() <= PLAIN_ENUMERATION { 1 } else { shape.unknowns.div_ceil(2) };
        let all_sums = |start: u64, unknowns: std::ops::Range<usize>| {
            let mut all = vec![start];
            for row in unknowns.map(|k| &sums[k * shape.options..][..shape.options]) {
                all = row.iter().flat_map(|weight| all.iter().map(|sum| sum.wrapping_add(*weight))).collect();
            }
            all
        };
        let mut stored: Vec<(u64, usize)> = all_sums(sums[0], 1..middle).into_iter().zip(0..).collect();
        stored.sort_unstable();
        for (second, sum) in all_sums(tolerance, middle..shape.unknowns).into_iter().enumerate() {
            let start = stored.partition_point(|entry| entry.0 < sum.wrapping_neg());
            let near = stored[start..].iter().chain(&stored[..start]);
            for &(_, first) in near.take_while(|entry| entry.0.wrapping_add(sum) <= 2 * tolerance) {
                let indices = std::iter::successors(Some(first + stored.len() * second), |i| Some(i / shape.options));
                let options: Vec<usize> =
                    [0].into_iter().chain(indices.map(|i| i % shape.options)).take(shape.unknowns).collect();
                if let Some(solution) = confirm(&options) {
                    return Some(solution);
                }
            }
        }
        None
    }

    /// Scaled to the modulus 2^m and rounded, the weights of a solution sum to a number about as
    /// small as its vector of zeros and ones: together they are a short vector of a congruence.
    fn by_lattice<T>(
        &self,
        shape: Shape,
        sums: &[Residue],
        confirm: impl Fn(&[usize]) -> Option<T>,
        control: &Control,
    ) -> Result<Option<T>> {
        let (ring, rows) = (self.ring, sums.chunks(shape.options));
        let bits = (2.0 * shape.lattice_bits(self.effort)).min(ring.bits() - self.bound) as u32;
        let scaled = |weight: Residue| (ring.centred(&weight) << bits).div_rem_round(ring.modulus().clone()).0;
        let changes = rows.clone().skip(1).flat_map(|row| row[1..].iter().map(|weight| ring.sub(weight, &row[0])));
        let base = ring.sum(rows.map(|row| &row[0]));
        let weights: Vec<Integer> = [Integer::from(1), scaled(base)].into_iter().chain(changes.map(scaled)).collect();
        let longest = (2.0 * shape.unknowns as f64 + 4.0).log2() / 2.0;
        let mut lattice = Lattice::standard(weights.len());
        let mut congruence = Congruence::new(weights, 2, bits);
        while congruence.has_digits() {
            lattice.tighten(&mut congruence, control)?;
            let mut candidates =
                (0..lattice.rank()).filter_map(|i| options_of(&lattice.approximate_vector(i)[1..], shape));
            if let Some(solution) = candidates.find_map(|options| confirm(&options)) {
                return Ok(Some(solution));
            }
            // No vector shorter than the last Gram-Schmidt vector uses the last of the basis.
            match lattice.profile().iter().rposition(|&length| length <= longest) {
                Some(last) => lattice.truncate(last + 1),
                None => break,
            }
        }
        Ok(None)
    }
}

/// The options that a lattice vector stands for, if it has the form of a choice.
fn options_of(vector: &[f64], shape: Shape) -> Option<Vec<usize>> {
    let (&sign, rest) = vector.split_first().filter(|(sign, _)| sign.abs() == 1.0)?;
    let option = |entries: &[f64]| {
        let mut taken = entries.iter().zip(1..).filter(|(entry, _)| **entry != 0.0);
        match (taken.next(), taken.next()) {
            (None, _) => Some(0),
            (Some((&entry, option)), None) if entry == sign => Some(option),
            _ => None,
        }
    };
    [Some(0)].into_iter().chain(rest.chunks(shape.options - 1).map(option)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Random, ZPoly};

    #[test]
    fn each_solver_finds_a_planted_choice() {
        let mut random = Random::new(12);
        for (unknowns, options, lattice) in [(1, 2, false), (4, 3, false), (16, 2, false), (60, 2, true), (18, 5, true)]
        {
            let shape = Shape { unknowns, options };
            assert_eq!(shape.uses_lattice(), lattice);
            let ring = Ring::with_bits(101, 10.0 + shape.spare_bits(0));
            let mut row = |_| {
                ring.poly(&ZPoly::random_monic(options, 2000, &mut random), &Control::default()).unwrap()[..options]
                    .to_vec()
            };
            let mut weights: Vec<Vec<Residue>> = (0..unknowns).map(&mut row).collect();
            let planted: Vec<usize> = (0..unknowns).map(|k| random.below(options) * k.min(1)).collect();
            let others = ring.sum((1..unknowns).map(|k| &weights[k][planted[k]]));
            weights[0][0] = ring.sub(&ring.small_integer(-1000), &others);
            let unknown_of: Vec<usize> = (0..unknowns).collect();
            let found =
                ChoiceKnapsack::new(&ring, weights, 10.0, 0).solve(shape, &unknown_of, |_, k| k, &Control::default());
            assert_eq!(found.unwrap(), Some(planted));
        }
    }
}
