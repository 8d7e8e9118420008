//! Conjugacy classes in a group of any order, collected as they are met.
//!
//! An x with x·a = b·x is sought by backtrack search, on a chain of stabilizers whose base runs along the cycles
//! of a. Hashes that conjugation keeps only prune: every answer is checked on the permutations themselves.

use rug::Integer;

use super::PermGroup;
use crate::arith::Random;
use crate::arith::hashing::{HashMap, scramble};
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;

/// The classes of a group that have been met, numbered in that order.
pub(crate) struct ClassList {
    group: PermGroup,
    /// For each pair of points, row by row, a hash of its orbit.
    orbitals: Vec<u64>,
    classes: Vec<ConjugacyClass>,
    by_hash: HashMap<u64, Vec<usize>>,
}

/// An element, with hashes of how it meets the orbits on pairs.
struct Profile {
    element: Perm,
    pairs: Vec<u64>,
    points: Vec<u64>,
}

struct ConjugacyClass {
    profile: Profile,
    /// The group, on a base that runs along the cycles and ends with the fixed points.
    chain: PermGroup,
    /// For each moved point of the base, the length of its orbit under the elements of the centralizer that fix
    /// the points before it.
    orbits: Vec<usize>,
}

impl ClassList {
    pub fn new(group: PermGroup, control: &Control) -> Result<Self> {
        let n = group.degree();
        control.reserve(24.0 * (n * n) as f64, "the orbits on pairs")?;
        let mut orbitals = vec![0; n * n];
        for start in 0..n * n {
            let mut waiting = vec![start];
            while let Some(pair) = waiting.pop() {
                if orbitals[pair] == 0 {
                    control.check_after((n * group.generators().len()) as f64)?;
                    orbitals[pair] = scramble(start as u64) | 1;
                    let images = group.generators().iter().map(|g| g.apply(pair / n) * n + g.apply(pair % n));
                    waiting.extend(images.filter(|&image| orbitals[image] == 0));
                }
            }
        }
        Ok(Self { group, orbitals, classes: Vec::new(), by_hash: HashMap::default() })
    }

    pub fn count(&self) -> usize {
        self.classes.len()
    }

    /// The first element of a class that was met.
    pub fn representative(&self, number: usize) -> &Perm {
        &self.classes[number].profile.element
    }

    pub fn size(&self, number: usize) -> Integer {
        let ConjugacyClass { chain, orbits, .. } = &self.classes[number];
        orbits.iter().fold(chain.index_in(0..orbits.len()), |size, &orbit| size / orbit)
    }

    /// The number of the class of an element of the group.
    pub fn number(&mut self, element: Perm, control: &Control) -> Result<usize> {
        assert!(self.group.contains(&element), "the element is in the group");
        let (n, profile) = (element.degree(), self.profile(element));
        let hash = profile.points.iter().fold(0u64, |sum, &hash| sum.wrapping_add(hash));
        for &number in self.by_hash.get(&hash).into_iter().flatten() {
            if self.classes[number].search(&profile, 0, Perm::identity(n), control)?.is_some() {
                return Ok(number);
            }
        }
        let returns: usize = (0..n).map(|depth| self.group.basic_orbit(depth).len()).sum();
        control
            .reserve(((self.count() + 1) * (returns + 2 * n)) as f64 * (4 * n + 32) as f64, "the conjugacy classes")?;
        self.classes.push(ConjugacyClass::new(&self.group, profile, control)?);
        self.by_hash.entry(hash).or_default().push(self.classes.len() - 1);
        Ok(self.classes.len() - 1)
    }

    /// Meets the classes of up to `draws` random elements and of their powers, until there are more than `most`.
    /// Says whether the list is then complete.
    pub fn explore(&mut self, draws: usize, most: usize, control: &Control) -> Result<bool> {
        let mut random = Random::new(6);
        let mut covered: Integer = (0..self.count()).map(|number| self.size(number)).sum();
        for _ in 0..draws {
            let mut waiting = vec![self.group.random(&mut random)];
            while let Some(element) = waiting.pop() {
                if covered == *self.group.order() || self.count() > most {
                    return Ok(covered == *self.group.order());
                }
                let known = self.count();
                if self.number(element.clone(), control)? == known {
                    covered += self.size(known);
                    let primes = crate::arith::word::primes_in(2..element.degree() as u32 + 1);
                    waiting.extend(primes.into_iter().map(|prime| element.pow(prime as usize)));
                }
            }
        }
        Ok(covered == *self.group.order())
    }

    fn profile(&self, element: Perm) -> Profile {
        let n = element.degree();
        let orbital = |a: usize, b: usize| self.orbitals[a * n + b];
        let pair = |place: usize| {
            let (a, b) = (place / n, place % n);
            orbital(a, b) ^ orbital(element.apply(a), b).rotate_left(21) ^ orbital(a, element.apply(b)).rotate_left(42)
        };
        let along_cycle = |point: usize| {
            let later = std::iter::successors(Some(element.apply(point)), |&other| Some(element.apply(other)));
            later.take_while(|&other| other != point).fold(1, |hash, other| scramble(hash ^ orbital(point, other)))
        };
        let (pairs, mut points): (Vec<_>, Vec<_>) = ((0..n * n).map(pair).collect(), (0..n).map(along_cycle).collect());
        for _ in 0..2 {
            let refined = |(row, &own): (&[u64], &u64)| {
                row.iter().zip(&points).fold(own, |sum, (pair, point)| sum.wrapping_add(scramble(pair ^ point)))
            };
            points = pairs.chunks(n).zip(&points).map(refined).collect();
        }
        Profile { element, pairs, points }
    }
}

impl ConjugacyClass {
    /// Finds the centralizer, from the last stabilizer up. What fixes all the moved points lies in it.
    fn new(group: &PermGroup, profile: Profile, control: &Control) -> Result<Self> {
        let (n, mut cycles) = (group.degree(), profile.element.cycles());
        cycles.retain(|cycle| cycle.len() > 1);
        cycles.sort_by_key(|cycle| std::cmp::Reverse(cycle.len()));
        let (moved, identity) = (cycles.concat(), Perm::identity(n));
        let mut class = Self { profile, chain: group.rebased(&moved, control)?, orbits: vec![1; moved.len()] };
        let mut generators: Vec<_> = class.chain.generators_in(moved.len()..n).cloned().collect();
        for (depth, &point) in moved.iter().enumerate().rev() {
            let others = class.candidates(&class.profile, depth, &identity);
            if others.len() == 1 {
                continue;
            }
            let (mut orbits, mut tried) = (Perm::orbits(n, &generators), vec![point]);
            for other in others {
                if orbits.iter().any(|orbit| orbit.contains(&other) && orbit.iter().any(|p| tried.contains(p))) {
                    continue;
                }
                tried.push(other);
                let start = class.moved(identity.clone(), depth, other);
                if let Some(found) = class.search(&class.profile, depth + 1, start, control)? {
                    generators.push(found);
                    orbits = Perm::orbits(n, &generators);
                }
            }
            class.orbits[depth] = orbits.iter().find(|orbit| orbit.contains(&point)).map_or(1, Vec::len);
        }
        Ok(class)
    }

    /// The points of the basic orbit of this depth whose images under `map` may be that of its first.
    fn candidates(&self, target: &Profile, depth: usize, map: &Perm) -> Vec<usize> {
        let (own, base, n) = (&self.profile, self.chain.base(), map.degree());
        let suits = |&other: &usize| {
            let (point, image) = (base[depth], map.apply(other));
            let agrees = |&before: &usize| own.pairs[before * n + point] == target.pairs[map.apply(before) * n + image];
            own.points[point] == target.points[image] && base[..depth].iter().rev().all(agrees)
        };
        self.chain.basic_orbit(depth).iter().copied().filter(suits).collect()
    }

    /// `map`, after an element that fixes the base before this depth and takes the point there to `other`.
    fn moved(&self, map: Perm, depth: usize, other: usize) -> Perm {
        self.chain.returning(depth, other).map(|back| map.over(back)).unwrap_or(map)
    }

    /// An element that conjugates the representative to `target`, and agrees with `map` on the base before `depth`.
    fn search(&self, target: &Profile, mut depth: usize, mut map: Perm, control: &Control) -> Result<Option<Perm>> {
        control.check()?;
        while depth < self.orbits.len() {
            // If one image of the point serves, then as many do as its orbit under the centralizer has points.
            let candidates = self.candidates(target, depth, &map);
            let Some([others @ .., last]) = candidates.get(self.orbits[depth] - 1..) else { return Ok(None) };
            for &other in others {
                if let Some(found) = self.search(target, depth + 1, self.moved(map.clone(), depth, other), control)? {
                    return Ok(Some(found));
                }
            }
            (map, depth) = (self.moved(map, depth, *last), depth + 1);
        }
        // The images of the fixed points do not matter.
        Ok((self.profile.element.conjugate(&map) == target.element).then_some(map))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Random subgroups of S₄ wr S₂ and of S₇, against the orbits under conjugation.
    #[test]
    fn classes_are_the_orbits_under_conjugation() {
        let (control, mut random) = (Control::default(), Random::new(18));
        let cycles = |lengths: &[usize]| Perm::of_cycle_lengths(lengths);
        let wreath = [cycles(&[4, 1, 1, 1, 1]), cycles(&[2, 1, 1, 1, 1, 1, 1]), cycles(&[8]).pow(4)];
        for generators in [&wreath[..], &[cycles(&[7]), cycles(&[2, 1, 1, 1, 1, 1])]] {
            let n = generators[0].degree();
            let whole = PermGroup::new(n, generators, &control).unwrap();
            for round in 0..40 {
                let some = [1, 1 + round % 3, 6].map(|power| whole.random(&mut random).pow(power));
                let group = PermGroup::new(n, &some[round % 2..], &control).unwrap();
                let mut list = ClassList::new(group.clone(), &control).unwrap();
                assert!(list.explore(100_000, usize::MAX, &control).unwrap());
                for number in 0..list.count() {
                    let mut class = vec![list.representative(number).clone()];
                    let mut seen: std::collections::HashSet<_> = class.iter().cloned().collect();
                    while let Some(element) = class.pop() {
                        let conjugates = group.generators().iter().map(|g| element.conjugate(g));
                        class.extend(conjugates.filter(|conjugate| seen.insert(conjugate.clone())));
                        assert_eq!(list.number(element, &control), Ok(number));
                    }
                    assert_eq!(list.size(number), seen.len());
                }
            }
        }
    }
}
