//! Chains of stabilizers, by the method of Schreier and Sims.

use rug::Integer;

use crate::arith::Random;
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;

const ABSENT: u32 = u32::MAX;

/// While a chain is incomplete, a uniform element enlarges it with a chance of a half or more.
/// After this many that did not, Schreier's generators are gone through.
pub(super) const IDLE_SIFTS: usize = 8;

/// A permutation group, with the pointwise stabilizer of every initial part of its base.
///
/// The base lists all the points. The *depth* of a point is its place there, and that of a
/// permutation is the depth of the first point that it moves.
#[derive(Clone, Debug)]
pub(crate) struct PermGroup {
    base: Vec<usize>,
    /// A strong generating set: those of depth k or more generate the stabilizer of k points.
    generators: Vec<Perm>,
    depths: Vec<usize>,
    /// For each depth, the orbit of its point, unless that is a single point.
    orbits: Vec<Option<BasicOrbit>>,
    order: Integer,
}

/// The orbit of a point of the base under the stabilizer of the points before it.
#[derive(Clone, Debug)]
struct BasicOrbit {
    points: Vec<usize>,
    /// For each point of the domain, its place in `points`.
    places: Vec<u32>,
    /// For each of `points`, an element that takes it back to the first.
    returns: Vec<Perm>,
    /// For each of them after the first, the generator that reached it, and from which place.
    edges: Vec<(usize, usize)>,
}

impl PermGroup {
    /// The trivial group. `start` is the beginning of its base, and the other points follow in order.
    pub fn trivial(degree: usize, start: &[usize]) -> Self {
        let mut seen = vec![false; degree];
        let fresh = |&point: &usize| !std::mem::replace(&mut seen[point], true);
        let base = start.iter().copied().chain(0..degree).filter(fresh).collect();
        Self { base, generators: Vec::new(), depths: Vec::new(), orbits: vec![None; degree], order: 1.into() }
    }

    /// The group that `generators` generate, on the base 0, 1, 2, ….
    pub fn new(degree: usize, generators: &[Perm], control: &Control) -> Result<Self> {
        Self::trivial(degree, &[]).with(generators, control)
    }

    /// The group that this one and `more` generate, on the same base.
    pub fn with(mut self, more: &[Perm], control: &Control) -> Result<Self> {
        let known = self.generators.len();
        for element in more {
            self.absorb(element.clone(), control)?;
        }
        if self.generators.len() > known {
            let (mut source, mut idle) = (Shuffle::new(self.degree(), &self.generators), 0);
            while idle < IDLE_SIFTS {
                idle = if self.absorb(source.next(), control)? { 0 } else { idle + 1 };
            }
            self.complete(control)?;
        }
        Ok(self)
    }

    /// The group that `generators` generate, which must have at least this order. If it has more,
    /// the result is no group.
    pub fn of_order(
        degree: usize,
        start: &[usize],
        generators: &[Perm],
        order: &Integer,
        control: &Control,
    ) -> Result<Self> {
        let mut source = Shuffle::new(degree, generators);
        let mut given = generators.iter().cloned();
        Self::trivial(degree, start).filled(order, || given.next().unwrap_or_else(|| source.next()), control)
    }

    /// The group of this order whose elements `source` draws at random, and which contains this one.
    pub fn filled(mut self, order: &Integer, mut source: impl FnMut() -> Perm, control: &Control) -> Result<Self> {
        while self.order < *order {
            self.absorb(source(), control)?;
        }
        Ok(self)
    }

    /// The group with these generators, which must be strong for the base that begins with `start`.
    pub fn from_strong(
        degree: usize,
        start: &[usize],
        generators: impl IntoIterator<Item = Perm>,
        control: &Control,
    ) -> Result<Self> {
        let mut group = Self::trivial(degree, start);
        for generator in generators {
            if let Some(depth) = group.base.iter().position(|&point| generator.apply(point) != point) {
                group.insert(generator, depth, control)?;
            }
        }
        Ok(group)
    }

    /// The same group, on a base that begins with `start`.
    pub fn rebased(&self, start: &[usize], control: &Control) -> Result<Self> {
        let mut random = Random::new(1);
        Self::trivial(self.degree(), start).filled(&self.order, || self.random(&mut random), control)
    }

    /// The stabilizer of the first `depth` points of the base, on the same base.
    pub fn stabilizer(&self, depth: usize, control: &Control) -> Result<Self> {
        Self::from_strong(self.degree(), &self.base, self.generators_in(depth..self.degree()).cloned(), control)
    }

    pub fn degree(&self) -> usize {
        self.base.len()
    }

    pub fn order(&self) -> &Integer {
        &self.order
    }

    pub fn base(&self) -> &[usize] {
        &self.base
    }

    /// Strong generators.
    pub fn generators(&self) -> &[Perm] {
        &self.generators
    }

    /// Generators, of which there are seldom more than the group needs.
    pub fn few_generators(&self, control: &Control) -> Result<Vec<Perm>> {
        let (mut chosen, mut random, mut reached) =
            (Vec::new(), Random::new(9), Self::trivial(self.degree(), &self.base));
        while reached.order < self.order {
            let element = self.random(&mut random);
            if reached.absorb(element.clone(), control)? {
                chosen.push(element);
                let (mut source, mut idle) = (Shuffle::new(self.degree(), &reached.generators), 0);
                while idle < IDLE_SIFTS && reached.order < self.order {
                    idle = if reached.absorb(source.next(), control)? { 0 } else { idle + 1 };
                }
            }
        }
        Ok(chosen)
    }

    /// The numbers, among [`PermGroup::generators`], of those whose depth is in this range.
    pub fn numbers_in(&self, depths: std::ops::Range<usize>) -> impl Iterator<Item = usize> + Clone {
        (0..self.generators.len()).filter(move |&number| depths.contains(&self.depths[number]))
    }

    /// The generators whose depth is in this range.
    pub fn generators_in(&self, depths: std::ops::Range<usize>) -> impl Iterator<Item = &Perm> + Clone {
        self.numbers_in(depths).map(|number| &self.generators[number])
    }

    /// The orbit of the point of this depth, under the stabilizer of the points before it.
    pub fn basic_orbit(&self, depth: usize) -> &[usize] {
        self.orbits[depth].as_ref().map_or(&self.base[depth..=depth], |orbit| &orbit.points)
    }

    /// An element of that stabilizer that takes `point` to the point of this depth, which it must move.
    pub fn returning(&self, depth: usize, point: usize) -> Option<&Perm> {
        let orbit = self.orbits[depth].as_ref()?;
        orbit.returns.get(orbit.places[point] as usize)
    }

    /// The index, in the stabilizer of the points before this range of depths, of that of these too.
    pub fn index_in(&self, depths: std::ops::Range<usize>) -> Integer {
        self.orbits[depths].iter().flatten().fold(Integer::from(1), |index, orbit| index * orbit.points.len())
    }

    pub fn contains(&self, element: &Perm) -> bool {
        self.sift(&mut element.clone(), 0..self.degree(), |_, _| ()).is_none()
    }

    /// Writes an element of the group as w·k, where k fixes the first `depth` points of the base.
    /// Returns the numbers of the generators whose product is w, from the left, and k.
    pub fn word(&self, element: &Perm, depth: usize) -> (Vec<usize>, Perm) {
        let (mut word, mut rest) = (Vec::new(), element.clone());
        let stuck = self.sift(&mut rest, 0..depth, |orbit, mut place| {
            while place > 0 {
                word.push(orbit.edges[place - 1].0);
                place = orbit.edges[place - 1].1;
            }
        });
        assert!(stuck.is_none(), "the element is in the group");
        (word, rest)
    }

    /// An element that takes the first points of the base to `images`, if there is one.
    pub fn element_with_images(&self, mut images: Vec<usize>) -> Option<Perm> {
        let mut inverse = Perm::identity(self.degree());
        for depth in 0..images.len() {
            if images[depth] != self.base[depth] {
                let back = self.returning(depth, images[depth])?;
                images[depth..].iter_mut().for_each(|image| *image = back.apply(*image));
                inverse.then(back);
            }
        }
        Some(inverse.inverse())
    }

    /// A uniformly random element.
    pub fn random(&self, random: &mut Random) -> Perm {
        let mut element = Perm::identity(self.degree());
        for orbit in self.orbits.iter().flatten() {
            let place = random.below(orbit.points.len());
            if place > 0 {
                element.then(&orbit.returns[place]);
            }
        }
        element
    }

    /// Divides `element` until it fixes the points of these depths, or returns the depth where it cannot.
    fn sift(
        &self,
        element: &mut Perm,
        depths: std::ops::Range<usize>,
        mut visit: impl FnMut(&BasicOrbit, usize),
    ) -> Option<usize> {
        for depth in depths {
            let image = element.apply(self.base[depth]);
            if image != self.base[depth] {
                let Some(orbit) = self.orbits[depth].as_ref().filter(|orbit| orbit.places[image] != ABSENT) else {
                    return Some(depth);
                };
                visit(orbit, orbit.places[image] as usize);
                element.then(&orbit.returns[orbit.places[image] as usize]);
            }
        }
        None
    }

    /// Enlarges the chain if `element` does not sift through it, and says whether it did so.
    pub fn absorb(&mut self, mut element: Perm, control: &Control) -> Result<bool> {
        control.check_after((self.degree() * self.generators.len()) as f64)?;
        let Some(depth) = self.sift(&mut element, 0..self.degree(), |_, _| ()) else { return Ok(false) };
        self.insert(element, depth, control)?;
        Ok(true)
    }

    /// Adds a generator that fixes the first `depth` points of the base, and extends the orbits that it acts on.
    /// `order` stays the product of the lengths of the orbits.
    fn insert(&mut self, generator: Perm, depth: usize, control: &Control) -> Result<()> {
        let (degree, point, newest) = (self.degree(), self.base[depth], self.generators.len());
        self.generators.push(generator);
        self.depths.push(depth);
        self.orbits[depth].get_or_insert_with(|| {
            let places = (0..degree).map(|other| if other == point { 0 } else { ABSENT }).collect();
            BasicOrbit { points: vec![point], places, returns: vec![Perm::identity(degree)], edges: Vec::new() }
        });
        let stored: usize = self.orbits.iter().flatten().map(|orbit| orbit.points.len()).sum();
        control.reserve(4.0 * ((stored + degree) * degree) as f64, "a chain of stabilizers")?;
        for (level, orbit) in self.orbits[..=depth].iter_mut().enumerate() {
            let Some(orbit) = orbit else { continue };
            let (known, mut next) = (orbit.points.len(), 0);
            if known > 1 && orbit.points.iter().all(|&p| orbit.places[self.generators[newest].apply(p)] != ABSENT) {
                continue;
            }
            while let Some(&from) = orbit.points.get(next) {
                for (number, generator) in self.generators.iter().enumerate() {
                    let image = generator.apply(from);
                    if self.depths[number] >= level && orbit.places[image] == ABSENT {
                        orbit.places[image] = orbit.points.len() as u32;
                        orbit.points.push(image);
                        orbit.returns.push(orbit.returns[next].over(generator));
                        orbit.edges.push((number, next));
                    }
                }
                next += 1;
            }
            self.order = std::mem::take(&mut self.order) / known * orbit.points.len();
        }
        Ok(())
    }

    /// Sifts Schreier's generators of every stabilizer, from the last up, which proves the order.
    pub(super) fn complete(&mut self, control: &Control) -> Result<()> {
        let mut depth = self.degree();
        while depth > 0 && !self.is_largest_possible() {
            depth -= 1;
            if let Some((element, stuck)) = self.stray_generator(depth, control)? {
                self.insert(element, stuck, control)?;
                depth = stuck + 1;
            }
        }
        Ok(())
    }

    fn stray_generator(&self, depth: usize, control: &Control) -> Result<Option<(Perm, usize)>> {
        for back in self.orbits[depth].iter().flat_map(|orbit| &orbit.returns) {
            control.check_after((self.degree() * self.generators.len().pow(2)) as f64)?;
            for generator in self.generators_in(depth..self.degree()) {
                let mut element = generator.over(back);
                if let Some(stuck) = self.sift(&mut element, depth..self.degree(), |_, _| ()) {
                    return Ok(Some((element, stuck)));
                }
            }
        }
        Ok(None)
    }

    /// Whether the chain already holds every permutation of the moved points that has the parity of
    /// the generators. These groups have the longest chains, and need no further proof.
    fn is_largest_possible(&self) -> bool {
        let moved = (0..self.degree()).filter(|&point| self.generators.iter().any(|g| g.apply(point) != point)).count();
        self.orbits.iter().flatten().count() + 2 >= moved
            && self.order == Integer::from(Integer::factorial(moved as u32)) >> u32::from(self.is_even() && moved > 1)
    }

    pub fn is_even(&self) -> bool {
        self.generators.iter().all(Perm::is_even)
    }
}

/// Nearly uniform elements of a group that is known only by generators: product replacement, by
/// Celler, Leedham-Green, Murray, Niemeyer and O'Brien.
struct Shuffle {
    slots: Vec<Perm>,
    total: Perm,
    random: Random,
}

impl Shuffle {
    fn new(degree: usize, generators: &[Perm]) -> Self {
        let spare = std::iter::repeat_n(Perm::identity(degree), 4);
        let slots = generators.iter().cloned().chain(spare).collect();
        Self { slots, total: Perm::identity(degree), random: Random::new(2) }
    }

    fn next(&mut self) -> Perm {
        for _ in 0..2 + self.slots.len() / 4 {
            let target = self.random.below(self.slots.len());
            let source = (target + 1 + self.random.below(self.slots.len() - 1)) % self.slots.len();
            let [target, source] = self.slots.get_disjoint_mut([target, source]).expect("the slots differ");
            target.then(source);
            self.total.then(target);
        }
        self.total.clone()
    }
}
