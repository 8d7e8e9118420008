//! The orbits of flags on which a doubt can be put to the test, the shortest first.

use super::relation::{PointFlag, image};
use super::tree::BlockTree;
use super::witnesses::Doubt;
use crate::arith::hashing::HashSet;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Orbit, Perm};

/// The first orbits to be listed have at most this many flags. Each later list goes twice as far.
const FIRST_LENGTH: usize = 32;

/// Points of which a flag may take some, up to a half, with one mark.
struct Pool {
    points: Vec<usize>,
    mark: u32,
}

/// Flags grow by one point at a time, from one flag of each orbit.
pub(super) struct FlagOrbits {
    generators: Vec<Perm>,
    pools: Vec<Pool>,
    doubt: Doubt,
    most_points: usize,
    most: usize,
    /// Flags whose orbits are longer than `most`, with how many points they have from each pool.
    waiting: Vec<(PointFlag, Vec<usize>)>,
    seen: HashSet<PointFlag>,
    ready: Vec<Vec<PointFlag>>,
}

impl FlagOrbits {
    pub fn new(tree: &BlockTree, generators: &[Perm], tier: usize, doubt: Doubt, most_points: usize) -> Self {
        let siblings = &tree.tiers[tier].siblings;
        let pool = |points: &[usize], mark| Pool { points: points.to_vec(), mark };
        let pools = match doubt {
            Doubt::Piece => (1..=3).map(|mark| pool(&siblings[0], mark)).collect(),
            Doubt::Earlier(other) => {
                vec![pool(&siblings[0], 1), pool(&tree.tiers[other].points().collect::<Vec<_>>(), 2)]
            }
            Doubt::Sibling(other) => vec![pool(&siblings[0], 1), pool(&siblings[other], 1)],
        };
        Self {
            generators: generators.iter().map(|generator| tree.extend(generator)).collect(),
            waiting: vec![(Vec::new(), vec![0; pools.len()])],
            pools,
            doubt,
            most_points,
            most: FIRST_LENGTH / 2,
            seen: HashSet::default(),
            ready: Vec::new(),
        }
    }

    /// The next orbit, if there is one.
    pub fn next(&mut self, control: &Control) -> Result<Option<Vec<PointFlag>>> {
        while self.ready.is_empty() && !self.waiting.is_empty() {
            self.most *= 2;
            let mut pending = std::mem::take(&mut self.waiting);
            while let Some((flag, counts)) = pending.pop() {
                if self.seen.contains(&flag) {
                    continue;
                }
                let act = |g: usize, flag: &PointFlag| image(flag, &self.generators[g]);
                let Some(orbit) = Orbit::within(flag.clone(), self.generators.len(), self.most, act, control)? else {
                    self.waiting.push((flag, counts));
                    continue;
                };
                pending.extend(self.longer(&flag, &counts));
                self.seen.extend(orbit.objects.iter().cloned());
                if self.may_tell(&counts) {
                    self.ready.push(orbit.objects);
                }
            }
            self.ready.sort_by_key(|orbit| std::cmp::Reverse(orbit.len()));
        }
        Ok(self.ready.pop())
    }

    /// The flags with one more point, whose marks are used no more often than the earlier ones.
    fn longer(&self, flag: &PointFlag, counts: &[usize]) -> Vec<(PointFlag, Vec<usize>)> {
        let mut longer = Vec::new();
        for (number, pool) in self.pools.iter().enumerate() {
            let mut counts = counts.to_vec();
            counts[number] += 1;
            let fits = flag.len() < self.most_points
                && match self.doubt {
                    Doubt::Piece => {
                        counts.is_sorted_by(|a, b| a >= b)
                            && counts.iter().sum::<usize>() + counts[0] <= pool.points.len()
                    }
                    _ => 2 * counts[number] <= pool.points.len(),
                };
            for &point in
                pool.points.iter().filter(|&&point| fits && flag.iter().all(|entry| entry.0 as usize != point))
            {
                let mut flag = flag.clone();
                flag.push((point as u32, pool.mark));
                flag.sort_unstable();
                longer.push((flag, counts.clone()));
            }
        }
        longer
    }

    /// The orbits on pairs within a factor are known already.
    fn may_tell(&self, counts: &[usize]) -> bool {
        match self.doubt {
            Doubt::Piece => counts.iter().sum::<usize>() > 2,
            _ => counts.iter().all(|&count| count > 0) && counts.iter().sum::<usize>() > 2,
        }
    }
}
