//! Permutation groups of small degree as chains of stabilizers (Sims), built by Knuth's
//! deterministic algorithm.

use super::{PointSet, SMALL_DEGREE, SmallPerm};

/// A group G with a base b₀, b₁, … that lists every point it may move. Level k holds Gₖ, the
/// stabilizer of the points before bₖ, as one element for each image of bₖ.
#[derive(Clone, Debug)]
pub(crate) struct Chain {
    levels: Vec<ChainLink>,
    order: u128,
    /// An upper bound on the order: the chain is complete once it is reached.
    ceiling: u128,
}

#[derive(Clone, Debug)]
struct ChainLink {
    point: usize,
    orbit: PointSet,
    generators: Vec<SmallPerm>,
    /// An element and its inverse for each point of the orbit but `point`.
    transversal: Vec<(SmallPerm, SmallPerm)>,
    /// For each of those points, its place in `transversal`.
    places: [u8; SMALL_DEGREE],
}

impl ChainLink {
    /// `element`, with its image of the base point taken back there, if that lies in the orbit.
    fn strip(&self, element: SmallPerm) -> Option<SmallPerm> {
        let image = element.apply(self.point);
        if image == self.point {
            return Some(element);
        }
        (self.orbit >> image & 1 == 1).then(|| self.transversal[usize::from(self.places[image])].1 * element)
    }
}

impl Chain {
    /// The group that `generators` generate. They move only points of `base`.
    pub fn new(base: &[usize], generators: &[SmallPerm]) -> Self {
        Self::of_order(base, generators, u128::MAX)
    }

    /// The same, sooner, for a group that is known to have at most this order.
    pub fn of_order(base: &[usize], generators: &[SmallPerm], order: u128) -> Self {
        let level = |&point: &usize| ChainLink {
            point,
            orbit: 1 << point,
            generators: Vec::new(),
            transversal: Vec::new(),
            places: [0; SMALL_DEGREE],
        };
        let mut chain = Self { levels: base.iter().map(level).collect(), order: 1, ceiling: order };
        generators.iter().for_each(|&generator| chain.add(0, generator));
        chain.ceiling = u128::MAX;
        chain
    }

    /// The group that this one and `element` generate.
    pub fn extended(&self, element: SmallPerm) -> Self {
        let mut chain = self.clone();
        chain.add(0, element);
        chain
    }

    /// Makes `element`, which fixes the base before `depth`, a member of the group at that depth.
    fn add(&mut self, depth: usize, element: SmallPerm) {
        if self.order >= self.ceiling || self.contains_from(depth, element) {
            return;
        }
        self.levels[depth].generators.push(element);
        // Each product of a generator with a member of the transversal is met once. The orbit is
        // closed first, and the products that add no point to it give Schreier's generators.
        let level = &mut self.levels[depth];
        let known = level.transversal.len();
        let mut products = Vec::with_capacity(2 * SMALL_DEGREE);
        products.push(element);
        products.extend(level.transversal.iter().map(|member| element * member.0));
        let (mut next, mut kept) = (0, 0);
        while let Some(&product) = products.get(next) {
            next += 1;
            let image = product.apply(level.point);
            if level.orbit >> image & 1 == 1 {
                products[kept] = product;
                kept += 1;
            } else {
                level.orbit |= 1 << image;
                level.places[image] = level.transversal.len() as u8;
                level.transversal.push((product, product.inverse()));
                products.extend(level.generators.iter().map(|&generator| generator * product));
            }
        }
        if level.transversal.len() > known {
            self.order = self.order_from(0);
        }
        for &product in products[..kept].iter().rev() {
            if self.order >= self.ceiling {
                return;
            }
            let fixing = self.levels[depth].strip(product).expect("the orbit is closed");
            self.add(depth + 1, fixing);
        }
    }

    fn contains_from(&self, depth: usize, element: SmallPerm) -> bool {
        let stripped = self.levels[depth..].iter().try_fold(element, |element, level| level.strip(element));
        stripped.is_some_and(|rest| rest.is_identity())
    }

    pub fn contains(&self, element: SmallPerm) -> bool {
        self.contains_from(0, element)
    }

    pub fn order(&self) -> u128 {
        self.order
    }

    /// The order of the stabilizer of the base before `depth`.
    fn order_from(&self, depth: usize) -> u128 {
        self.levels[depth..].iter().map(|level| level.transversal.len() as u128 + 1).product()
    }

    pub fn base(&self) -> Vec<usize> {
        self.levels.iter().map(|level| level.point).collect()
    }

    /// Generators of the group, none of them a product of those before it.
    pub fn generators(&self) -> &[SmallPerm] {
        &self.levels[0].generators
    }

    /// Generators of the stabilizer of the base before `depth`.
    pub fn stabilizer(&self, depth: usize) -> &[SmallPerm] {
        self.levels.get(depth).map_or(&[], |level| &level.generators)
    }

    /// The images of the base point at `depth` under the stabilizer of those before it.
    pub fn orbit(&self, depth: usize) -> PointSet {
        self.levels[depth].orbit
    }

    /// One element of that stabilizer for each of those images, the identity first.
    pub fn transversal(&self, depth: usize) -> impl Iterator<Item = SmallPerm> {
        std::iter::once(SmallPerm::IDENTITY).chain(self.levels[depth].transversal.iter().map(|member| member.0))
    }

    /// The member of the coset `element`·G_depth whose images of the base come first in
    /// lexicographic order. It names the coset.
    pub fn least_in_coset(&self, depth: usize, mut element: SmallPerm) -> SmallPerm {
        for level in self.levels[depth..].iter().filter(|level| !level.transversal.is_empty()) {
            let best = super::points(level.orbit).min_by_key(|&point| element.apply(point)).unwrap_or(level.point);
            if best != level.point {
                element = element * level.transversal[usize::from(level.places[best])].0;
            }
        }
        element
    }

    /// Element number `index`, modulo the order.
    pub fn element(&self, mut index: u128) -> SmallPerm {
        let mut element = SmallPerm::IDENTITY;
        for level in self.levels.iter().filter(|level| !level.transversal.is_empty()) {
            let length = level.transversal.len() as u128 + 1;
            if let Some(member) = level.transversal.get((index % length) as usize) {
                element = element * member.0;
            }
            index /= length;
        }
        element
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn closure(generators: &[SmallPerm]) -> HashSet<SmallPerm> {
        let (mut elements, mut queue) = (HashSet::from([SmallPerm::IDENTITY]), vec![SmallPerm::IDENTITY]);
        while let Some(element) = queue.pop() {
            queue.extend(generators.iter().map(|&g| g * element).filter(|&product| elements.insert(product)));
        }
        elements
    }

    #[test]
    fn chains_agree_with_multiplying_out() {
        let base = [3, 20, 0, 17, 5, 1];
        let swap = |a, b| {
            SmallPerm::from_images((0..32).map(|i| {
                if i == a {
                    b
                } else if i == b {
                    a
                } else {
                    i
                }
            }))
        };
        let symmetric = Chain::new(&base, &base.map(|point| swap(3, point)));
        assert_eq!(symmetric.order(), 720);
        for seed in 0..200 {
            let generators = [symmetric.element(seed * 37), symmetric.element(seed * seed * 11)];
            let (chain, elements) = (Chain::new(&base, &generators), closure(&generators));
            assert_eq!((0..chain.order()).map(|i| chain.element(i)).collect::<HashSet<_>>(), elements);
            let early = Chain::of_order(&base, &generators, elements.len() as u128);
            let mut cosets = HashSet::new();
            for element in (0..720).map(|i| symmetric.element(i)) {
                assert_eq!(early.contains(element), elements.contains(&element));
                cosets.insert(early.least_in_coset(0, element));
            }
            assert_eq!(cosets.len() * elements.len(), 720);
            let larger = closure(&[generators[0], generators[1], swap(0, 1)]);
            assert_eq!(early.extended(swap(0, 1)).order(), larger.len() as u128);
        }
    }
}
