//! What primes show at one level: diagonal automorphisms or else a Frobenius that suits the
//! method of relations.

use std::collections::VecDeque;

use super::diagonal::{Diagonal, DiagonalSearch};
use super::frobenius::{FrobeniusPowers, PrimeFinding};
use super::generators::Generators;
use super::local::{self, newton_ns};
use super::tower::{Tower, TowerLevel};
use super::{relations, widened};
use crate::arith::fp::Fp;
use crate::arith::padic::Ring;
use crate::arith::word;
use crate::control::Control;
use crate::error::Result;

/// A level with this many blocks over its known automorphisms is worth more primes: each further
/// diagonal automorphism at least halves the knapsack of the first lift.
const LARGE_QUOTIENT: usize = 256;

/// Diagonal automorphisms are sought for this share of what the relations would cost, or for
/// the second where the degree shows that there is one.
const SEARCH_SHARE: f64 = 0.2;
const SURE_SEARCH_SHARE: f64 = 3.0;

/// The estimate of a knapsack for one of them may be this many times that of the relations. It is
/// only tried once the traces have made success likely, and then ends early.
const KNAPSACK_SHARE: f64 = 2.0;

/// After that, primes may still be tried for a better order of Frobenius: up to this many in all,
/// and for this share. Most groups have their best order at a fifth of the primes or more.
const CHOICE_TRIES: usize = 16;
const CHOICE_SHARE: f64 = 0.1;

/// About the nanoseconds that each level takes beyond its products.
const LEVEL_OVERHEAD_NS: f64 = 150_000.0;

/// In high degree too, a Frobenius of up to this order is lifted however little the primes have cost.
const ALWAYS_LIFTED: usize = 12;

/// After this many searches at primes of one order, ever fewer of those are searched: half of the elements
/// of a dihedral group are reflections, which look promising modulo p when the roots are large.
const TURNS_OF_AN_ORDER: usize = 8;

/// In a Galois field, one Frobenius in n is trivial, and none has an order past n. More of those
/// than this, at most of the primes, mean that T had better be factored or scanned again.
const MOST_ODDITIES: usize = 4;

/// Idle threads look at the next primes ahead of need when each takes this many nanoseconds.
const AHEAD_NS: f64 = 40_000.0;

/// What the primes have shown at one level.
#[derive(Default)]
pub(super) struct Findings {
    pub diagonals: Vec<Diagonal>,
    /// The order of each Frobenius met.
    pub orders: Vec<(Fp, usize)>,
    /// The one that suits the method of relations best.
    pub best: Option<FrobeniusPowers>,
}

impl Findings {
    /// Tries primes on the level `index`, starting with `first`, until a diagonal automorphism is
    /// known or the tries have cost a fair share of what the relations would. It comes back empty
    /// if the level does not look like a Galois field.
    pub fn of(
        tower: &Tower,
        index: usize,
        known: Vec<Diagonal>,
        mut first: Option<FrobeniusPowers>,
        effort: u32,
        control: &Control,
    ) -> Result<Self> {
        control.phase("lifting Frobenius elements")?;
        let (level, split) = (&tower.levels()[index], tower.field());
        let n = level.degree();
        let mut group = Generators::among(n, known.iter().map(|diagonal| diagonal.perm.clone()));
        let mut findings = Self { diagonals: known, ..Self::default() };
        let mut samples = Samples::new(level, local::suitable_fields(level, index + 8 * effort as usize), control);
        // Estimated nanoseconds; primes since the last new automorphism; primes that a Galois field seldom has.
        let (mut spent, mut misses, mut oddities) = (0.0, 0, 0);
        // How many primes of each order of Frobenius have looked worth a search.
        let mut turns = vec![0usize; n + 1];
        let share = if forces_normal_subgroup(n) { SURE_SEARCH_SHARE } else { SEARCH_SHARE };
        for tries in 0..widened(40 * n, effort) {
            // One automorphism is enough to pass to its fixed field, unless that field is still large.
            let enough = match group.order() {
                1 => tries >= 4 && spent > findings.relations_cost(level) * share,
                order => n / order < LARGE_QUOTIENT || misses >= 4,
            };
            // With none found, the relations will be needed, and a few more primes may make them cheaper.
            let is_choosing = group.order() == 1
                && tries < CHOICE_TRIES
                && tries as f64 * prime_ns(n) < findings.relations_cost(level) * CHOICE_SHARE;
            let sample = match first.take() {
                Some(frobenius) => Some(PrimeFinding::Regular(frobenius)),
                None if enough && !is_choosing => None,
                None => samples.next(|ahead| largest_order(n, tower.top_ring(), spent + ahead as f64 * prime_ns(n)))?,
            };
            oddities += usize::from(match &sample {
                Some(PrimeFinding::Regular(frobenius)) => frobenius.order() == 1,
                Some(_) => largest_order(n, tower.top_ring(), spent) == n,
                None => false,
            });
            if oddities > widened(MOST_ODDITIES, effort) && 2 * oddities > tries {
                return Ok(Self::default());
            }
            spent += prime_ns(n);
            let frobenius = match sample {
                Some(PrimeFinding::Regular(frobenius)) => frobenius,
                Some(PrimeFinding::Unequal) => return Ok(Self::default()),
                Some(PrimeFinding::Unknown) => continue,
                None => break,
            };
            misses += 1;
            let budget = findings.relations_cost(level).min(relations::cost(level, frobenius.order())) * KNAPSACK_SHARE;
            let search = DiagonalSearch { level, split, frobenius: &frobenius, budget, effort, control };
            // The test modulo p is cheap. The search that lifts is not, so it is rationed.
            let mut found = if enough { None } else { search.central_modulo_p() };
            let orders = if enough || found.is_some() { Vec::new() } else { search.plausible_orders() };
            let turn = &mut turns[frobenius.order()];
            *turn += usize::from(!orders.is_empty());
            if !orders.is_empty() && (*turn <= widened(TURNS_OF_AN_ORDER, effort) || turn.is_power_of_two()) {
                spent += search_ns(level);
                found = search.run(orders)?;
            }
            if let Some(diagonal) = found.filter(|new| group.insert(new.perm.clone())) {
                findings.diagonals.push(diagonal);
                misses = 0;
            }
            findings.orders.push((frobenius.field(), frobenius.order()));
            if relations::cost(level, frobenius.order()) < findings.relations_cost(level) {
                findings.best = Some(frobenius);
            }
        }
        Ok(findings)
    }

    pub fn relations_cost(&self, level: &TowerLevel) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| relations::cost(level, best.order()))
    }
}

/// Whether every group of order `n` has a normal subgroup of prime order: by Sylow's theorems, or
/// as a group of prime power order.
fn forces_normal_subgroup(n: usize) -> bool {
    let primes = word::prime_divisors(n);
    let is_normal =
        |&r: &usize| !n.is_multiple_of(r * r) && (r + 1..=n / r).step_by(r).all(|count| !n.is_multiple_of(count));
    primes.len() == 1 || primes.iter().any(is_normal)
}

/// About the nanoseconds of one Frobenius in this degree.
fn prime_ns(degree: usize) -> f64 {
    8000.0 + 6.0 * (degree * degree) as f64
}

/// About the nanoseconds of a search for a diagonal automorphism that fails. It factors T, and
/// lifts the factors to the size of a few roots.
fn search_ns(level: &TowerLevel) -> f64 {
    5.0 * prime_ns(level.degree()) + level.degree() as f64 * level.radius * (200.0 + level.radius / 3.0)
}

/// The largest order of a Frobenius worth lifting in degree `n`, after `spent` nanoseconds on other
/// primes. The lift of one of large order can cost many times the rest of the level.
pub(super) fn largest_order(n: usize, ring: &Ring, spent: f64) -> usize {
    let affordable = LEVEL_OVERHEAD_NS + 8.0 * ring.poly_mul_ns(n) + 2.0 * spent;
    let least = word::prime_divisors(n).into_iter().fold(n.isqrt().min(ALWAYS_LIFTED), usize::max);
    let orders = (least + 1..=n).filter(|&f| n.is_multiple_of(f));
    orders.take_while(|&f| (n / f) as f64 * newton_ns(f, ring) <= affordable).last().unwrap_or(least)
}

/// The Frobenius at one prime after another. Threads change when each is computed, never what it is.
struct Samples<'a, I> {
    level: &'a TowerLevel,
    fields: I,
    /// Each with the cap on its order.
    ahead: VecDeque<(Fp, usize, PrimeFinding)>,
    control: &'a Control,
}

impl<'a, I: Iterator<Item = Fp>> Samples<'a, I> {
    fn new(level: &'a TowerLevel, fields: I, control: &'a Control) -> Self {
        Self { level, fields, ahead: VecDeque::new(), control }
    }

    /// The next sample, with the cap `cap(0)`. That of the k-th after it will be at least `cap(k)`.
    fn next(&mut self, cap: impl Fn(usize) -> usize) -> Result<Option<PrimeFinding>> {
        let (t, control, cost) = (&self.level.polynomial, self.control, prime_ns(self.level.degree()));
        if self.ahead.is_empty() {
            let count = if cost < AHEAD_NS { 1 } else { control.threads };
            let next: Vec<(Fp, usize)> = self.fields.by_ref().take(count).zip((0..).map(&cap)).collect();
            let sample = |k: usize| Ok((next[k].0, next[k].1, FrobeniusPowers::at(t, next[k].0, next[k].1, control)?));
            self.ahead = control.map(next.len(), cost, sample)?.into();
            return Ok(self.ahead.pop_front().map(|entry| entry.2));
        }
        match self.ahead.pop_front() {
            Some((field, tried, PrimeFinding::Unknown)) if tried < cap(0) => {
                FrobeniusPowers::at(t, field, cap(0), control).map(Some)
            }
            entry => Ok(entry.map(|entry| entry.2)),
        }
    }
}
