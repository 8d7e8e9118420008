//! The primes of a range, sorted by their Frobenius classes.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rug::Integer;
use rug::integer::IsPrime;

use super::FrobeniusFinder;
use super::classes::Classes;
use crate::arith::word;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::group::Perm;

/// This many primes are shared among the threads at a time.
const BLOCK: usize = 256;

/// For fewer primes than this, a search for all classes costs more than it saves.
const FEW_PRIMES: usize = 64;

/// About what a prime costs in low degrees.
const PRIME_NS: f64 = 1e5;

pub(crate) struct Tally {
    /// For each class that has a prime: an element, the size, and the primes. They are sorted by the order of the
    /// element, its cycle type, and the first prime.
    pub classes: Vec<(Perm, Integer, Vec<u64>)>,
    pub skipped: Vec<u64>,
}

/// Exact: no composite below 2^64 passes the test of Baillie, Pomerance, Selfridge and Wagstaff.
fn is_prime(n: u64) -> bool {
    u32::try_from(n).map_or_else(|_| Integer::from(n).is_probably_prime(24) != IsPrime::No, word::is_prime)
}

impl Tally {
    /// For a group whose elements are numbered. `classify` gives the same number to all the primes of one class,
    /// and none to a prime that is skipped. `class` turns a number into an element and a size.
    pub fn by_prime(
        range: RangeInclusive<u64>,
        classify: impl Fn(u64) -> Result<Option<usize>> + Sync,
        class: impl Fn(usize) -> (Perm, Integer),
        control: &Control,
    ) -> Result<Self> {
        let block = |primes: &[u64]| control.map(primes.len(), PRIME_NS, |place| classify(primes[place]));
        Ok(Self::new(sort_primes(range, block, control)?, class))
    }

    fn new(mut sorted: BTreeMap<Option<usize>, Vec<u64>>, class: impl Fn(usize) -> (Perm, Integer)) -> Self {
        let skipped = sorted.remove(&None).unwrap_or_default();
        let entry =
            |(number, primes): (Option<usize>, _)| number.map(&class).map(|(element, size)| (element, size, primes));
        let mut classes: Vec<(_, _, Vec<u64>)> = sorted.into_iter().filter_map(entry).collect();
        classes.sort_by_cached_key(|(element, _, primes)| (element.order(), element.cycle_type(), primes[0]));
        Self { classes, skipped }
    }
}

/// The primes of a range, by the numbers that `classify` gives them block by block.
fn sort_primes(
    range: RangeInclusive<u64>,
    mut classify: impl FnMut(&[u64]) -> Result<Vec<Option<usize>>>,
    control: &Control,
) -> Result<BTreeMap<Option<usize>, Vec<u64>>> {
    if range.is_empty() {
        return Err(Error::bad_input("the range of primes ends before it starts"));
    }
    // By the prime number theorem. A caller's copy of the list takes several times what this one does.
    let count = (range.end() - range.start()) as f64 / (*range.end() as f64).ln().max(1.0);
    control.reserve(128.0 * count, "the list of primes")?;
    let (mut primes, mut sorted) = (range.filter(|&n| is_prime(n)), BTreeMap::<_, Vec<_>>::new());
    loop {
        control.check()?;
        let block: Vec<_> = primes.by_ref().take(BLOCK).collect();
        if block.is_empty() {
            return Ok(sorted);
        }
        for (number, &prime) in classify(&block)?.into_iter().zip(&block) {
            sorted.entry(number).or_default().push(prime);
        }
    }
}

impl FrobeniusFinder {
    /// The primes that divide the discriminant of a factor are skipped.
    pub fn tally(&self, range: RangeInclusive<u64>, control: &Control) -> Result<Tally> {
        let (mut classes, mut by_type) = (Classes::new(self, control)?, None);
        let classify = |primes: &[u64]| {
            if by_type.is_none() && primes.len() >= FEW_PRIMES {
                by_type = Some(classes.by_cycle_type(control)?);
            }
            let types =
                control.map(primes.len(), PRIME_NS, |place| self.cycle_types(&primes[place].into(), control))?;
            let (mut numbers, mut open) = (vec![None; primes.len()], Vec::new());
            for (place, types) in types.iter().enumerate() {
                let Some(types) = types else { continue };
                let mut lengths = types.concat();
                lengths.extend(vec![1; self.group.roots.degree() - lengths.iter().sum::<usize>()]);
                lengths.sort_unstable();
                numbers[place] = by_type.as_ref().and_then(|by_type| by_type.get(&lengths)).copied();
                if numbers[place].is_none() {
                    // The frame is built here, so that no two threads both build it.
                    self.frame_for(types, control)?;
                    open.push((place, types));
                }
            }
            control.phase("finding a Frobenius element")?;
            let element = |k: usize| self.element(&primes[open[k].0].into(), open[k].1, control);
            for (element, (place, _)) in control.map(open.len(), PRIME_NS, element)?.into_iter().zip(&open) {
                numbers[*place] = Some(classes.number(element, control)?);
            }
            Ok(numbers)
        };
        let sorted = sort_primes(range, classify, control)?;
        Ok(Tally::new(sorted, |number| classes.get(number)))
    }
}
