//! Relative invariants: polynomials that a maximal subgroup H of G fixes, and G does not.
//!
//! They are built when needed, so that the tables hold only groups, and the subgroups that come
//! from reducible polynomials need no table.

mod family;
mod marked;
mod program;
mod signs;
mod trellis;

use std::cell::OnceCell;

pub(super) use family::{SetFamily, Subsets};
pub(super) use program::{Instruction, Program};

use crate::control::Control;
use crate::error::Result;
use crate::group::{Chain, PointSet, SmallPerm, block_systems, first_points, orbits};

/// Above this index a step is proved through a family of sets if there is one at all, since the
/// precision of the other proof grows with the index.
const LARGE_INDEX: u128 = 1000;

/// For a small index, the search for a family goes through at most this many sets of one size:
/// beyond, a trellis is found sooner.
const FEW_SETS: usize = 500;

/// For a large index it goes this far, which takes in all the sets of 23 points.
const MANY_SETS: usize = 1 << 21;

/// A program with at most this many products runs sooner than a better one is found.
const FEW_PRODUCTS: usize = 100;

/// A group on `0..degree` that is proved to contain the Galois group.
pub(super) struct Overgroup {
    pub degree: usize,
    pub chain: Chain,
    systems: OnceCell<Vec<Vec<Vec<PointSet>>>>,
}

impl Overgroup {
    pub fn new(degree: usize, chain: Chain) -> Self {
        Self { degree, chain, systems: OnceCell::new() }
    }

    /// For each orbit, its block systems from the finest to the coarsest.
    fn systems(&self) -> &[Vec<Vec<PointSet>>] {
        let generators = self.chain.generators();
        self.systems.get_or_init(|| {
            let orbits = orbits(generators, first_points(self.degree));
            orbits.into_iter().map(|orbit| block_systems(generators, orbit)).collect()
        })
    }
}

/// A homogeneous polynomial F in `degree` variables whose stabilizer in G is H. The conjugate σF
/// is F(x_σ(0), x_σ(1), …).
pub(super) enum Invariant {
    /// The sum, over an orbit of sets, of the product of the variables in each.
    Family(SetFamily),
    Program(Program),
}

impl Invariant {
    /// The cheapest kind that serves. `subgroup` must have the orbits of `group`, and be maximal in
    /// it: then a polynomial that it fixes is an invariant as soon as one element moves it.
    pub fn new(group: &Overgroup, subgroup: &Chain, control: &Control) -> Result<Self> {
        let index = group.chain.order() / subgroup.order();
        let outside = group.chain.generators().iter().find(|&&generator| !subgroup.contains(generator));
        let outside: SmallPerm = *outside.expect("the subgroup is proper");
        let most_sets = if index > LARGE_INDEX { MANY_SETS } else { FEW_SETS };
        let family = |size| SetFamily::separating(group.degree, size, subgroup.generators(), outside, control);
        if let Some(pairs) = family(2)? {
            return Ok(Self::Family(pairs));
        }
        if let Some(program) = (index == 2).then(|| signs::invariant(group, subgroup, outside)).flatten() {
            return Ok(Self::Program(program));
        }
        for size in (3..=group.degree / 2).take_while(|&size| Subsets::count(group.degree, size) <= most_sets) {
            if let Some(sets) = family(size)? {
                return Ok(Self::Family(sets));
            }
        }
        let sizes = (1..group.degree.div_ceil(2)).take_while(|&size| Subsets::count(group.degree, size) <= FEW_SETS);
        let mut marked =
            sizes.filter_map(|size| marked::invariant(group.degree, size, subgroup, outside, control).transpose());
        let trellis = || trellis::invariant(group, subgroup, outside, control);
        Ok(Self::Program(match marked.next().transpose()? {
            Some(short) if short.products() <= FEW_PRODUCTS => short,
            Some(long) => std::cmp::min_by(long, trellis()?, |a, b| a.effort().total_cmp(&b.effort())),
            None => trellis()?,
        }))
    }

    /// About the number of products in one evaluation.
    pub fn products(&self) -> usize {
        match self {
            Self::Family(family) => family.sets.len() * family.size.div_ceil(2),
            Self::Program(program) => program.products(),
        }
    }

    /// A bound on its degree in any one variable.
    pub fn partial_degree(&self) -> usize {
        match self {
            Self::Family(_) => 1,
            Self::Program(program) => program.partial_degree(),
        }
    }

    /// log₂ of a bound on its values at numbers of absolute value up to 2^`input_bits`.
    pub fn value_bits(&self, input_bits: f64) -> f64 {
        let (degree, weight) = match self {
            Self::Family(family) => (family.size, family.sets.len() as f64),
            Self::Program(program) => program.degree_and_weight(),
        };
        degree as f64 * input_bits + weight.log2()
    }
}
