//! The exhaustive search among the permutations that commute with one Frobenius.
//!
//! An automorphism of order q^k is a q-th root of one of order q^(k−1). So for each prime q it is
//! enough to try the q-th roots of the identity, and of each q-element as it is found. They are far
//! fewer than all the permutations. One word of a trace form, summed as the search goes, rejects
//! nearly all.

use super::frame::{LocalFactor, RootFrame};
use super::search::{AutomorphismSearch, ProvedSubgroup};
use crate::arith::{Random, word};
use crate::error::Result;
use crate::group::Perm;

/// The first form has this degree. It doubles whenever a wrong permutation passes.
const FIRST_DEGREE: usize = 4;

/// A form is known to this many bits above its bound, so that the sum of an automorphism's
/// fractions is within 2^14 of 0, apart from their errors of 2^14 each.
const SPARE_BITS: f64 = 50.0;

/// Those errors, in bits.
const FRACTION_ERROR_BITS: u32 = 14;

/// A node takes tens of nanoseconds.
const NODES_PER_CHECK: usize = 1 << 16;

const UNSET: usize = usize::MAX;

/// Why a walk ends before it has seen everything.
enum Stop {
    /// The automorphisms found contain a Sylow subgroup.
    Complete,
    /// A wrong permutation passed, and a form of higher degree is to be had.
    Degenerate,
}

/// A backtracking search for the permutations σ with σ^q = ρ.
struct RootSearch<'w, 'a> {
    search: &'w mut AutomorphismSearch<'a>,
    found: &'w mut ProvedSubgroup,
    place: usize,
    frame: &'w RootFrame<'a>,
    /// The fraction of each factor's weight at each of its peers.
    weights: &'w [Vec<u64>],
    may_refine: bool,
    prime: usize,
    power: Perm,
    /// Where the first root of each factor goes, and whether anything goes to that factor.
    targets: Vec<usize>,
    taken: Vec<bool>,
    /// The factors that have targets, in order, and the sum of the weights before each.
    trail: Vec<(usize, u64)>,
    sum: u64,
    nodes: usize,
}

impl AutomorphismSearch<'_> {
    /// All automorphisms, by the search at one pattern of the survey.
    pub fn enumerate(&mut self, place: usize) -> Result<ProvedSubgroup> {
        let (n, control) = (self.polynomial.degree(), self.control);
        let (mut frame, mut found, mut random) = (self.frame(place)?, ProvedSubgroup::trivial(n), Random::new(12));
        let mut degree = FIRST_DEGREE.min(n - 1);
        let mut weights = self.fractions(&mut frame, degree, &mut random)?;
        for prime in word::prime_divisors(self.bound) {
            let mut next = 0;
            while next < found.order() && (self.bound / found.order()).is_multiple_of(prime) {
                let power = found.elements[next].clone();
                let order = power.cycles()[0].len();
                if word::prime_divisors(order * prime) == [prime] && self.bound.is_multiple_of(order * prime) {
                    control.phase("searching for automorphisms")?;
                    let (targets, taken) = (vec![UNSET; frame.factors.len()], vec![false; frame.factors.len()]);
                    let mut walk = RootSearch {
                        search: self,
                        found: &mut found,
                        place,
                        frame: &frame,
                        weights: &weights,
                        may_refine: degree < n - 1,
                        prime,
                        power,
                        targets,
                        taken,
                        trail: Vec::new(),
                        sum: 0,
                        nodes: 0,
                    };
                    if let Some(Stop::Degenerate) = walk.next_cycle(0)? {
                        degree = (2 * degree).min(n - 1);
                        weights = self.fractions(&mut frame, degree, &mut random)?;
                        continue;
                    }
                }
                next += 1;
            }
        }
        Ok(found)
    }

    fn fractions(&self, frame: &mut RootFrame, degree: usize, random: &mut Random) -> Result<Vec<Vec<u64>>> {
        let form = frame.form(degree, SPARE_BITS, random, self.control)?;
        let row = |factor: usize| {
            let mut row = vec![0; frame.degree()];
            for root in frame.peers(factor) {
                row[root] = form.ring.fraction(&form.weight(factor, root, self.control)?);
            }
            self.control.check().map(|()| row)
        };
        (0..frame.factors.len()).map(row).collect()
    }
}

impl RootSearch<'_, '_> {
    /// Goes on at the first factor from `from` on that has no target.
    fn next_cycle(&mut self, from: usize) -> Result<Option<Stop>> {
        match (from..self.targets.len()).find(|&factor| self.targets[factor] == UNSET) {
            Some(factor) => self.follow(factor, self.frame.factors[factor].first, self.prime),
            None if (self.sum as i64).unsigned_abs() <= (self.targets.len() as u64 + 2) << FRACTION_ERROR_BITS => {
                self.test()
            }
            None => Ok(None),
        }
    }

    /// Tries each way to go in `steps` steps from `root` to ρ of the first root of `start`.
    fn follow(&mut self, start: usize, root: usize, steps: usize) -> Result<Option<Stop>> {
        self.nodes += 1;
        if self.nodes.is_multiple_of(NODES_PER_CHECK) {
            self.search.control.check()?;
        }
        let (frame, factor) = (self.frame, self.frame.factor_of[root]);
        let (LocalFactor { first, degree, .. }, goal) =
            (&frame.factors[factor], self.power.apply(frame.factors[start].first));
        if steps == 1 {
            return self.step(start, root, goal, steps);
        }
        if self.targets[factor] != UNSET {
            return self.step(start, root, frame.turn(self.targets[factor], root - first), steps);
        }
        for other in frame.peers(factor).step_by(*degree).map(|root| frame.factor_of[root]) {
            if self.taken[other] || (other == factor && frame.factor_of[goal] != factor) {
                continue;
            }
            // A factor that goes to itself turns by a q-th part of what ρ turns it by.
            let (count, base) = (if other == factor { self.prime } else { *degree }, frame.factors[other].first);
            for k in 0..count {
                let turn = if other == factor { goal - first + k * degree } else { k };
                if other == factor && (turn == 0 || turn % self.prime != 0) {
                    continue;
                }
                let image = base + if other == factor { turn / self.prime } else { turn };
                if let Some(stop) = self.step(start, root, image, steps)? {
                    return Ok(Some(stop));
                }
            }
        }
        Ok(None)
    }

    /// Sends `root` to `image`, goes on, and takes that back.
    #[inline]
    fn step(&mut self, start: usize, root: usize, image: usize, steps: usize) -> Result<Option<Stop>> {
        let (depth, mut stop) = (self.trail.len(), None);
        if self.assign(root, image) {
            stop = if steps == 1 { self.next_cycle(start + 1)? } else { self.follow(start, image, steps - 1)? };
        }
        for (factor, sum) in self.trail.drain(depth..).rev() {
            self.taken[self.frame.factor_of[std::mem::replace(&mut self.targets[factor], UNSET)]] = false;
            self.sum = sum;
        }
        Ok(stop)
    }

    /// Sends `from` to `to`, with all that follows from commuting with Frobenius and with ρ.
    /// Returns whether that agrees with the choices so far.
    #[inline]
    fn assign(&mut self, mut from: usize, mut to: usize) -> bool {
        loop {
            let (factor, target) = self.frame.normalize(from, to);
            if self.targets[factor] != UNSET {
                return self.targets[factor] == target;
            }
            if std::mem::replace(&mut self.taken[self.frame.factor_of[target]], true) {
                return false;
            }
            self.targets[factor] = target;
            self.trail.push((factor, self.sum));
            self.sum = self.sum.wrapping_add(self.weights[factor][target]);
            (from, to) = (self.power.apply(from), self.power.apply(to));
        }
    }

    /// Decides on a permutation that passed the form.
    fn test(&mut self) -> Result<Option<Stop>> {
        let permutation = self.frame.extend(&self.targets).expect("no factor is taken twice");
        let wrong = self.may_refine.then_some(Stop::Degenerate);
        if let Some(known) = self.found.sending_first_to(permutation.apply(0)) {
            return Ok(if *known == permutation { None } else { wrong });
        }
        let images = self.frame.images(&permutation, self.search.control)?;
        let Some(numerator) = self.search.confirm(self.place, &images)? else { return Ok(wrong) };
        self.found.add(permutation, numerator);
        Ok((!(self.search.bound / self.found.order()).is_multiple_of(self.prime)).then_some(Stop::Complete))
    }
}
