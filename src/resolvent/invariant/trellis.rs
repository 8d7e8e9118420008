//! The invariant that always exists: the sum of the images of a monomial under H.
//!
//! The sum may have millions of terms, but it factors along the chain of stabilizers. Once the
//! images of the first points are chosen, what remains depends only on a coset of their stabilizer
//! and only through its action on the other points. The sums that remain form a small layered
//! graph, like the trellis of a code, and each edge costs one product.

use std::ops::Range;

use super::Overgroup;
use super::program::{Instruction, Program, ProgramBuilder};
use crate::arith::hashing::{HashMap, scramble};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Chain, PointSet, SMALL_DEGREE, SmallPerm, first_points, points, saturate};

/// The images of a tuple of points under a group: one for each path from the last node to node 0.
struct Trellis {
    /// For each node after node 0: the place in the tuple that it chooses an image for, and its edges.
    nodes: Vec<(usize, Range<usize>)>,
    /// The image chosen, and the node that follows.
    edges: Vec<(usize, usize)>,
}

/// The state of the search that lays out a trellis.
struct TrellisSearch<'a> {
    /// Its base starts with the tuple.
    chain: Chain,
    tuple: &'a [usize],
    /// For each place, where the stabilizer of the points before it can take the rest of the tuple.
    reach: Vec<PointSet>,
    known: HashMap<(usize, [u8; SMALL_DEGREE]), usize>,
    trellis: Trellis,
    control: &'a Control,
}

impl TrellisSearch<'_> {
    /// The node for the images of the tuple from `place` on, under `coset` times the stabilizer.
    fn node(&mut self, place: usize, coset: SmallPerm) -> Result<usize> {
        if place == self.tuple.len() {
            return Ok(0);
        }
        let coset = self.chain.least_in_coset(place, coset);
        let mut images = [0; SMALL_DEGREE];
        points(self.reach[place]).for_each(|point| images[point] = coset.apply(point) as u8);
        if let Some(&node) = self.known.get(&(place, images)) {
            return Ok(node);
        }
        let members: Vec<_> = self.chain.transversal(place).map(|member| coset * member).collect();
        let edge = |&member: &SmallPerm| Ok((member.apply(self.tuple[place]), self.node(place + 1, member)?));
        let edges = members.iter().map(edge).collect::<Result<Vec<_>>>()?;
        let start = self.trellis.edges.len();
        self.trellis.edges.extend(edges);
        self.trellis.nodes.push((place, start..self.trellis.edges.len()));
        let node = self.trellis.nodes.len();
        if node.is_multiple_of(1024) {
            self.control.check()?;
            self.control.reserve(200.0 * self.trellis.edges.len() as f64, "an invariant")?;
        }
        self.known.insert((place, images), node);
        Ok(node)
    }
}

impl Trellis {
    fn new(degree: usize, group: &Chain, tuple: &[usize], control: &Control) -> Result<Self> {
        let set_of = |list: &[usize]| list.iter().fold(0, |set: PointSet, point| set | 1 << point);
        let base: Vec<_> = tuple.iter().copied().chain(points(first_points(degree) & !set_of(tuple))).collect();
        let chain = Chain::of_order(&base, group.generators(), group.order());
        let reach = (0..tuple.len()).map(|place| saturate(chain.stabilizer(place), set_of(&tuple[place..]))).collect();
        let trellis = Self { nodes: Vec::new(), edges: Vec::new() };
        let mut layout = TrellisSearch { chain, tuple, reach, known: HashMap::default(), trellis, control };
        layout.node(0, SmallPerm::IDENTITY)?;
        Ok(layout.trellis)
    }

    /// A hash of the conjugate by `element` of the sum with these exponents: its value in Z/2^64,
    /// with an arbitrary odd number for each power of each variable.
    fn fingerprint(&self, exponents: &[usize], element: &SmallPerm) -> u64 {
        let mut values = Vec::with_capacity(self.nodes.len() + 1);
        values.push(1u64);
        for (place, edges) in &self.nodes {
            let power = |point| match exponents[*place] {
                0 => 1,
                exponent => scramble((exponent * SMALL_DEGREE + element.apply(point)) as u64) | 1,
            };
            let terms = self.edges[edges.clone()].iter().map(|&(point, next)| power(point).wrapping_mul(values[next]));
            values.push(terms.fold(0, u64::wrapping_add));
        }
        values[self.nodes.len()]
    }

    /// Small exponents for which `outside` moves the sum, given that distinct ones would do. Each
    /// in turn becomes 0 or repeats an earlier one, where the fingerprints show that it may.
    fn exponents(&self, length: usize, outside: SmallPerm, control: &Control) -> Result<Vec<usize>> {
        let mut exponents: Vec<_> = (length + 1..=2 * length).collect();
        let mut largest = 0;
        for place in 0..length {
            control.check()?;
            let mut serves = |&exponent: &usize| {
                exponents[place] = exponent;
                self.fingerprint(&exponents, &SmallPerm::IDENTITY) != self.fingerprint(&exponents, &outside)
            };
            exponents[place] = (0..=largest).find(&mut serves).unwrap_or(largest + 1);
            largest = largest.max(exponents[place]);
        }
        Ok(exponents)
    }

    /// The sum with these exponents, none of them 0.
    fn program(&self, degree: usize, exponents: &[usize]) -> Program {
        let mut builder = ProgramBuilder::new(degree);
        let mut powers = vec![(0..degree).collect::<Vec<_>>()];
        for lower in 1..exponents.iter().copied().max().unwrap_or(1) {
            let raise = |point| builder.push(Instruction::Product(powers[lower - 1][point], point));
            powers.push((0..degree).map(raise).collect());
        }
        let mut registers = vec![0];
        for (place, edges) in &self.nodes {
            let (edges, powers) = (self.edges[edges.clone()].iter(), &powers[exponents[*place] - 1]);
            registers.push(builder.push(if place + 1 == exponents.len() {
                Instruction::Sum(edges.map(|&(point, _)| powers[point]).collect())
            } else {
                Instruction::Dot(edges.map(|&(point, next)| (powers[point], registers[next])).collect())
            }));
        }
        builder.finish(registers[self.nodes.len()])
    }
}

/// The points, with those of each block of a longest nest of block systems next to each other.
/// The trellis then finishes one block before it starts the next, and stays narrow.
fn by_blocks(group: &Overgroup) -> Vec<usize> {
    let mut order = Vec::new();
    for systems in group.systems() {
        let (mut nested, mut block): (Vec<_>, PointSet) = (points(systems[systems.len() - 1][0]).collect(), 0);
        for system in systems {
            if system[0] & block == block {
                block = system[0];
                nested.sort_by_key(|point| system.iter().position(|block| block >> point & 1 == 1));
            }
        }
        order.extend(nested);
    }
    order
}

/// The sum over `subgroup` of a monomial for which `outside` moves that sum.
pub(super) fn invariant(group: &Overgroup, subgroup: &Chain, outside: SmallPerm, control: &Control) -> Result<Program> {
    // The tuple ends at the first point that has fewer images in the subgroup than in the group.
    let base = by_blocks(group);
    let [large, small] =
        [&group.chain, subgroup].map(|chain| Chain::of_order(&base, chain.generators(), chain.order()));
    let last = (0..base.len()).find(|&depth| large.orbit(depth) != small.orbit(depth)).expect("the subgroup is proper");
    let tuple: Vec<_> =
        (0..=last).filter(|&depth| large.orbit(depth).count_ones() > 1).map(|depth| base[depth]).collect();

    let mut trellis = Trellis::new(group.degree, subgroup, &tuple, control)?;
    let exponents = trellis.exponents(tuple.len(), outside, control)?;
    let (support, exponents): (Vec<_>, Vec<_>) = tuple.iter().zip(exponents).filter(|pair| pair.1 > 0).unzip();
    if support.len() < tuple.len() {
        trellis = Trellis::new(group.degree, subgroup, &support, control)?;
    }
    Ok(trellis.program(group.degree, &exponents))
}
