//! The proof, by Frobenius elements alone, that Γ has all the nonabelian composition factors of G.
//!
//! Take a tier on which the kernel K of the earlier tiers is not solvable, and a set u of siblings.
//! Modulo its solvable radical, the piece on u has one minimal normal subgroup S. Three things are
//! shown. First, the piece of Γ covers S. Second, for each earlier tier, an element of Γ that is
//! trivial there moves S. Those elements generate normal subgroups that cover S, and S is perfect, so
//! their intersection Γ ∩ K covers S. Third, for any two sets of siblings that K does not tie
//! together, an element of Γ is trivial on one and moves the S of the other. By Scott's lemma, Γ ∩ K
//! then has as many copies of S as K has.

use super::piece::PrimitivePiece;
use super::relation::{PointFlag, image};
use super::tree::{BlockTree, Tier};
use crate::arith::word;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Orbit, Perm, PermGroup};

/// What no Frobenius has shown yet. It is about the first set of siblings of a tier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    /// That the piece of Γ is not smaller.
    Piece,
    /// That the tier with this number does not determine what Γ does there.
    Earlier(usize),
    /// That the set of siblings with this number does not determine it.
    Sibling(usize),
}

/// The open questions on one tier.
pub(super) struct Inquiry {
    pub tier: usize,
    pub piece: PrimitivePiece,
    /// The number of elements that were noted.
    pub observed: usize,
    /// The earlier tiers that have no witness.
    earlier: Vec<usize>,
    /// The orbits on pairs of sets of siblings that have none. Each starts with a pair (0, v).
    pairs: Vec<Vec<(usize, usize)>>,
    /// For each point of the tier, the number of its set of siblings.
    set_of: Vec<usize>,
}

impl Inquiry {
    /// One for each tier that has nonabelian factors, for a group on the roots.
    pub fn all(tree: &BlockTree, group: &PermGroup, control: &Control) -> Result<Vec<Self>> {
        /// Smaller pieces are solvable.
        const LEAST_DEGREE: usize = 5;
        let mut inquiries = Vec::new();
        if tree.tiers.iter().all(|tier| tier.siblings[0].len() < LEAST_DEGREE) {
            return Ok(inquiries);
        }
        let (group, mut depth) = (tree.extend_group(group, control)?, 0);
        for (number, tier) in tree.tiers.iter().enumerate() {
            let (children, start) = (&tier.siblings[0], depth);
            depth += tier.points().count();
            if children.len() >= LEAST_DEGREE && !is_solvable_on(&group, start, children, control)? {
                inquiries.push(Self::new(tier, number, &group, start, control)?);
            }
        }
        Ok(inquiries)
    }

    /// The points of `tier` start at `depth` in the base of `group`.
    fn new(tier: &Tier, number: usize, group: &PermGroup, depth: usize, control: &Control) -> Result<Self> {
        let (children, mut set_of) = (&tier.siblings[0], vec![0; group.degree()]);
        tier.siblings.iter().enumerate().for_each(|(set, points)| points.iter().for_each(|&point| set_of[point] = set));
        let generators = group.generators();
        let image = |g: &Perm, set: usize| set_of[g.apply(tier.siblings[set][0])];
        let sets = Orbit::new(0, generators.len(), |g, &set| image(&generators[g], set), control)?;
        let stabilizer =
            sets.stabilizer(group, &generators.iter().collect::<Vec<_>>(), |g, &set| image(g, set), control)?;
        let piece = PrimitivePiece::new(
            stabilizer.expect("the group is one").restricted(children, control)?,
            tier.siblings.len(),
            control,
        )?;

        let (mut orbits, mut pairs) = (Vec::<Vec<(usize, usize)>>::new(), Vec::new());
        for other in 1..tier.siblings.len() {
            if orbits.iter().all(|orbit| !orbit.contains(&(0, other))) {
                let act = |g: usize, &(u, v): &(usize, usize)| (image(&generators[g], u), image(&generators[g], v));
                orbits.push(Orbit::new((0, other), generators.len(), act, control)?.objects);
                let base = [&group.base()[..depth + children.len()], &tier.siblings[other]].concat();
                let rebased = if other == 1 { group } else { &group.rebased(&base, control)? };
                if !is_solvable_on(rebased, depth + children.len(), &tier.siblings[other], control)? {
                    pairs.push(orbits[orbits.len() - 1].clone());
                }
            }
        }
        Ok(Self { tier: number, piece, observed: 0, earlier: (0..number).collect(), pairs, set_of })
    }

    /// The images under `group` of a clique of the piece, if it has a short orbit of them.
    pub fn smaller_action(
        &self,
        tree: &BlockTree,
        group: &PermGroup,
        control: &Control,
    ) -> Result<Option<Vec<PointFlag>>> {
        let Some(clique) = self.piece.clique(control)? else { return Ok(None) };
        let mut flag: PointFlag =
            clique.iter().map(|&child| (tree.tiers[self.tier].siblings[0][child] as u32, 1)).collect();
        flag.sort_unstable();
        let generators: Vec<_> = group.generators().iter().map(|generator| tree.extend(generator)).collect();
        Ok(Some(Orbit::new(flag, generators.len(), |g, flag| image(flag, &generators[g]), control)?.objects))
    }

    pub fn doubt(&self) -> Option<Doubt> {
        let piece = (!self.piece.is_reached()).then_some(Doubt::Piece);
        let earlier = self.earlier.first().map(|&tier| Doubt::Earlier(tier));
        piece.or(earlier).or(self.pairs.first().map(|orbit| Doubt::Sibling(orbit[0].1)))
    }

    /// Takes note of an element of a conjugate of Γ, which acts on all the points of the tree.
    pub fn observe(&mut self, tree: &BlockTree, element: &Perm) {
        self.observed += 1;
        let (siblings, mut periods) = (&tree.tiers[self.tier].siblings, vec![0; element.degree()]);
        element.cycles().iter().for_each(|cycle| cycle.iter().for_each(|&point| periods[point] = cycle.len()));
        let order_on = |points: &mut dyn Iterator<Item = usize>| points.map(|point| periods[point]).fold(1, word::lcm);
        // For each set of siblings: the power of the element that returns to it, and that which fixes its points.
        let mut powers = Vec::new();
        for (set, children) in siblings.iter().enumerate() {
            let path = std::iter::successors(Some(element.apply(children[0])), |&point| Some(element.apply(point)));
            let period = 1 + path.take_while(|&point| self.set_of[point] != set).count();
            powers.push((period, order_on(&mut children.iter().copied())));
            self.piece.observe(&element.pow(period).restricted(children).cycle_type());
        }
        let moves = |exponent: usize, set: usize| {
            let (period, order) = powers[set];
            self.piece.is_moved_by(order / word::gcd(order, word::lcm(exponent, period)))
        };
        self.earlier.retain(|&tier| {
            let exponent = order_on(&mut tree.tiers[tier].points());
            !(0..siblings.len()).any(|set| moves(exponent, set))
        });
        self.pairs.retain(|orbit| !orbit.iter().any(|&(u, v)| moves(powers[u].1, v) || moves(powers[v].1, u)));
    }
}

/// Whether the stabilizer of the first `depth` points of the base is solvable on `points`, which
/// come next there.
fn is_solvable_on(group: &PermGroup, depth: usize, points: &[usize], control: &Control) -> Result<bool> {
    let generators = group.generators_in(depth..depth + points.len()).map(|generator| generator.restricted(points));
    PermGroup::from_strong(points.len(), &[], generators, control)?.is_solvable(control)
}
