//! A longest nest of block systems in each orbit: the roots of a maximal chain of subfields.

use super::values::{PointFamily, Tschirnhaus, ValueRecipe};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, PermGroup, smallest_blocks};

/// The roots, and after them a point for each block.
pub(super) struct BlockTree {
    pub roots: usize,
    /// Orbit by orbit, from the coarsest blocks down to the roots.
    pub tiers: Vec<Tier>,
    /// The recipes of the blocks.
    pub families: Vec<PointFamily>,
    /// For each block, in the order of the points, its children.
    children: Vec<Vec<usize>>,
    /// For each point, the block that it is a child of. The coarsest have none.
    parents: Vec<Option<usize>>,
}

/// The points of one block system, grouped by their parents. The stabilizer of a parent is
/// primitive on its children.
pub(super) struct Tier {
    pub siblings: Vec<Vec<usize>>,
}

impl Tier {
    pub fn points(&self) -> impl Iterator<Item = usize> {
        self.siblings.iter().flatten().copied()
    }
}

impl BlockTree {
    /// Small blocks are joined first, which leaves the large primitive pieces at the top, where they
    /// occur once. Long orbits come first, so that what they share with others has a small index.
    /// But the orbits of the roots `leaders` come before all, in that order.
    pub fn new(roots: usize, generators: &[Perm], leaders: &[usize]) -> Self {
        let parents = vec![None; roots];
        let mut tree = Self { roots, tiers: Vec::new(), families: Vec::new(), children: Vec::new(), parents };
        let mut orbits = Perm::orbits(roots, generators);
        let rank = |orbit: &Vec<usize>| leaders.iter().take_while(|leader| !orbit.contains(leader)).count();
        orbits.sort_by_key(|orbit| (rank(orbit), std::cmp::Reverse(orbit.len())));
        for mut points in orbits {
            let first = tree.tiers.len();
            while points.len() > 1 {
                let acting: Vec<_> = generators.iter().map(|g| tree.extend(g).restricted(&points)).collect();
                let members = |block: Vec<usize>| block.into_iter().map(|place| points[place]).collect();
                let siblings: Vec<_> = smallest_blocks(points.len(), &acting).into_iter().map(members).collect();
                points = if siblings.len() > 1 { tree.add_parents(&siblings) } else { Vec::new() };
                tree.tiers.insert(first, Tier { siblings });
            }
        }
        tree
    }

    fn add_parents(&mut self, siblings: &[Vec<usize>]) -> Vec<usize> {
        let points = self.degree()..self.degree() + siblings.len();
        for (parent, children) in points.clone().zip(siblings) {
            children.iter().for_each(|&child| self.parents[child] = Some(parent));
            self.parents.push(None);
            self.children.push(children.clone());
        }
        let recipe = |children: &Vec<usize>| ValueRecipe::Tuples(children.iter().map(|&child| vec![child]).collect());
        let (recipes, transform) = (siblings.iter().map(recipe).collect(), Tschirnhaus::new(0, 0, 0));
        self.families.push(PointFamily { points: points.clone(), recipes, transform });
        points.collect()
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.parents.len()
    }

    /// The action on all the points, of a permutation that acts on the roots and keeps the blocks.
    pub fn extend(&self, element: &Perm) -> Perm {
        let mut images = element.images()[..self.roots].to_vec();
        for children in &self.children {
            images.push(self.parents[images[children[0]] as usize].expect("the blocks are kept") as u32);
        }
        Perm::from_images(images).expect("the blocks are kept")
    }

    /// The same for a group. Its base lists the tiers in order.
    pub fn extend_group(&self, group: &PermGroup, control: &Control) -> Result<PermGroup> {
        let base: Vec<_> = self.tiers.iter().flat_map(Tier::points).collect();
        let generators: Vec<_> = group.generators().iter().map(|generator| self.extend(generator)).collect();
        PermGroup::of_order(self.degree(), &base, &generators, group.order(), control)
    }

    /// The roots under a point.
    pub fn roots_under(&self, point: usize) -> Vec<usize> {
        match point.checked_sub(self.roots) {
            None => vec![point],
            Some(block) => self.children[block].iter().flat_map(|&child| self.roots_under(child)).collect(),
        }
    }
}
