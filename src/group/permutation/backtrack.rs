//! Automorphisms and isomorphisms of coloured hypergraphs, by backtrack search.
//!
//! Each point carries a hash of how it meets the others. Singling out a point refines the hashes,
//! until they all differ. A hash only prunes: every map is checked on the hypergraphs themselves.

use super::PermGroup;
use crate::arith::hashing::scramble;
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;

/// Points `0..degree`, with a colour for each ordered pair, and edges.
#[derive(Clone, Debug)]
pub(crate) struct Hypergraph {
    degree: usize,
    /// Row by row, and scrambled.
    colours: Vec<u64>,
    /// Each lists points with a mark on each. The lists, and the list of them, are sorted.
    edges: Vec<Vec<(u32, u32)>>,
}

impl Hypergraph {
    /// `colours` has those of the pairs, row by row.
    pub fn new(degree: usize, colours: &[u32]) -> Self {
        // The low half keeps the colours distinct.
        let colours = colours.iter().map(|&colour| scramble(colour.into()) << 32 | u64::from(colour)).collect();
        Self { degree, colours, edges: Vec::new() }
    }

    /// The same with more edges, each a list of points with their marks. They get marks above all
    /// the old ones, so that no automorphism mixes the two kinds.
    pub fn with_edges(&self, more: impl IntoIterator<Item = Vec<(u32, u32)>>) -> Self {
        let used = self.edges.iter().flatten().map(|&(_, mark)| mark + 1).max().unwrap_or(0);
        let more = more.into_iter().map(|edge| edge.into_iter().map(|(point, mark)| (point, used + mark)).collect());
        let edges = sorted(self.edges.iter().cloned().chain(more).collect());
        Self { degree: self.degree, colours: self.colours.clone(), edges }
    }

    fn is_mapped_by(&self, map: &Perm, target: &Self) -> bool {
        let n = self.degree;
        let keeps = |a: usize, b: usize| self.colours[a * n + b] == target.colours[map.apply(a) * n + map.apply(b)];
        let image =
            |edge: &Vec<(u32, u32)>| edge.iter().map(|&(point, mark)| (map.images()[point as usize], mark)).collect();
        (0..n).all(|a| (0..n).all(|b| keeps(a, b))) && sorted(self.edges.iter().map(image).collect()) == target.edges
    }

    /// One round: each hash takes in those of the points that share a pair or an edge with it.
    fn refine(&self, hashes: &[u64]) -> Vec<u64> {
        let meet = |colour: u64, hash: u64| {
            let product = u128::from(colour ^ hash) * 0x9e37_79b9_7f4a_7c15;
            (product >> 64) as u64 ^ product as u64
        };
        let row = |row: &[u64]| row.iter().zip(hashes).fold(0u64, |sum, (&c, &h)| sum.wrapping_add(meet(c, h)));
        let mut sums: Vec<u64> = self.colours.chunks(self.degree).map(row).collect();
        for edge in &self.edges {
            let marked = |&(point, mark): &(u32, u32)| meet(mark.into(), hashes[point as usize]);
            let whole = scramble(edge.iter().map(marked).fold(0, u64::wrapping_add));
            for &(point, mark) in edge {
                sums[point as usize] = sums[point as usize].wrapping_add(meet(mark.into(), whole));
            }
        }
        sums.iter().zip(hashes).map(|(&sum, &hash)| scramble(sum ^ hash.rotate_left(17))).collect()
    }

    fn start(&self) -> Vec<u64> {
        (0..self.degree).map(|point| self.colours[point * (self.degree + 1)]).collect()
    }
}

fn sorted(mut edges: Vec<Vec<(u32, u32)>>) -> Vec<Vec<(u32, u32)>> {
    edges.iter_mut().for_each(|edge| edge.sort_unstable());
    edges.sort_unstable();
    edges
}

fn singling(hashes: &[u64], point: usize) -> Vec<u64> {
    let mut hashes = hashes.to_vec();
    hashes[point] = scramble(hashes[point]);
    hashes
}

fn total(hashes: &[u64]) -> u64 {
    hashes.iter().fold(0, |sum, &hash| sum.wrapping_add(hash))
}

/// The hashes after some points were singled out.
#[derive(Clone, Debug)]
struct RefinementStage {
    rounds: usize,
    hashes: Vec<u64>,
    /// The next point, unless the hashes all differ.
    point: Option<usize>,
    /// The length of its orbit under the automorphisms that fix the earlier ones, once that is known.
    orbit: usize,
}

/// A hypergraph with its group of automorphisms.
#[derive(Clone, Debug)]
pub(crate) struct Symmetry {
    pub graph: Hypergraph,
    pub group: PermGroup,
    stages: Vec<RefinementStage>,
}

impl Symmetry {
    pub fn new(graph: Hypergraph, control: &Control) -> Result<Self> {
        let degree = graph.degree;
        let stages = first_path(&graph, control)?;
        let base: Vec<_> = stages.iter().filter_map(|stage| stage.point).collect();
        let mut symmetry = Self { graph, group: PermGroup::trivial(degree, &[]), stages };
        let mut generators = Vec::new();
        for (depth, &point) in base.iter().enumerate().rev() {
            let hashes = symmetry.stages[depth].hashes.clone();
            let (mut orbits, mut tried) = (Perm::orbits(degree, &generators), vec![point]);
            for other in (0..degree).filter(|&other| hashes[other] == hashes[point]) {
                if orbits.iter().any(|orbit| orbit.contains(&other) && orbit.iter().any(|p| tried.contains(p))) {
                    continue;
                }
                tried.push(other);
                if let Some(found) = symmetry.search(&symmetry.graph, depth + 1, singling(&hashes, other), control)? {
                    let moved = base[..=depth].iter().map(|&earlier| found.apply(earlier));
                    assert!(moved.eq(base[..depth].iter().copied().chain([other])), "no two hashes collide");
                    generators.push(found);
                    orbits = Perm::orbits(degree, &generators);
                }
            }
            symmetry.stages[depth].orbit = orbits.iter().find(|orbit| orbit.contains(&point)).map_or(1, Vec::len);
        }
        symmetry.group = PermGroup::from_strong(degree, &base, generators, control)?;
        Ok(symmetry)
    }

    /// A map of the points that takes this hypergraph to `target`, which has as many.
    pub fn isomorphism(&self, target: &Hypergraph, control: &Control) -> Result<Option<Perm>> {
        self.search(target, 0, target.start(), control)
    }

    /// An isomorphism under which the stage of this depth begins with these hashes in `target`.
    fn search(
        &self,
        target: &Hypergraph,
        depth: usize,
        mut hashes: Vec<u64>,
        control: &Control,
    ) -> Result<Option<Perm>> {
        control.check()?;
        let stage = &self.stages[depth];
        (0..stage.rounds).for_each(|_| hashes = target.refine(&hashes));
        if total(&hashes) != total(&stage.hashes) {
            return Ok(None);
        }
        let Some(point) = stage.point else {
            let image = |hash| hashes.iter().position(|other| other == hash).map(|image| image as u32);
            let map = stage.hashes.iter().map(image).collect::<Option<_>>().and_then(Perm::from_images);
            return Ok(map.filter(|map| self.graph.is_mapped_by(map, target)));
        };
        // If one image of the point serves, then as many do as its orbit has points.
        let cell: Vec<_> = (0..hashes.len()).filter(|&other| hashes[other] == stage.hashes[point]).collect();
        for &image in cell.iter().skip(stage.orbit - 1) {
            if let Some(map) = self.search(target, depth + 1, singling(&hashes, image), control)? {
                return Ok(Some(map));
            }
        }
        Ok(None)
    }
}

/// Singles out a point of a largest class of equal hashes, again and again.
fn first_path(graph: &Hypergraph, control: &Control) -> Result<Vec<RefinementStage>> {
    let classes = |hashes: &[u64]| {
        let mut all = hashes.to_vec();
        all.sort_unstable();
        all.chunk_by(|a, b| a == b).map(|class| (class.len(), class[0])).collect::<Vec<_>>()
    };
    let (mut stages, mut hashes) = (Vec::new(), graph.start());
    loop {
        let (mut rounds, mut present) = (0, classes(&hashes));
        loop {
            control.check()?;
            let finer = graph.refine(&hashes);
            let next = classes(&finer);
            let grew = next.len() > present.len();
            // One round always stays: it may tell two hypergraphs apart, though it splits no class.
            if grew || rounds == 0 {
                (hashes, present, rounds) = (finer, next, rounds + 1);
            }
            if !grew {
                break;
            }
        }
        let largest = present.into_iter().max().filter(|class| class.0 > 1);
        let point = largest.and_then(|class| hashes.iter().position(|&hash| hash == class.1));
        stages.push(RefinementStage { rounds, hashes: hashes.clone(), point, orbit: 1 });
        let Some(point) = point else { return Ok(stages) };
        hashes = singling(&hashes, point);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn graph(degree: usize, colour: impl Fn(usize, usize) -> bool) -> Hypergraph {
        let pairs = (0..degree * degree).map(|i| (i / degree, i % degree));
        Hypergraph::new(degree, &pairs.map(|(a, b)| if a == b { 2 } else { colour(a, b).into() }).collect::<Vec<_>>())
    }

    /// These two graphs are strongly regular with the same parameters, so hashes alone do not settle them.
    #[test]
    fn the_rook_s_graph_is_not_shrikhande_s() {
        let control = Control::default();
        let step = |a: usize, b: usize| ((a / 4 + 4 - b / 4) % 4, (a + 16 - b) % 4);
        let rook = graph(16, |a, b| matches!(step(a, b), (0, _) | (_, 0)));
        let shrikhande = graph(16, |a, b| matches!(step(a, b), (0, 1 | 3) | (1 | 3, 0) | (1, 1) | (3, 3)));
        let [first, second] = [&rook, &shrikhande].map(|graph| Symmetry::new(graph.clone(), &control).unwrap());
        assert_eq!([first.group.order(), second.group.order()], [&1152, &192]);
        assert_eq!(first.isomorphism(&shrikhande, &control), Ok(None));
        assert!(second.isomorphism(&shrikhande, &control).unwrap().is_some());
    }

    #[test]
    fn projective_planes_have_their_collineations() {
        for (degree, line, order) in
            [(7, &[0, 1, 3][..], 168), (13, &[0, 1, 3, 9], 5616), (21, &[0, 1, 4, 14, 16], 120_960)]
        {
            let lines = (0..degree).map(|shift| line.iter().map(|point| ((point + shift) % degree, 1)).collect());
            let plane = graph(degree as usize, |_, _| true).with_edges(lines);
            assert_eq!(*Symmetry::new(plane, &Control::default()).unwrap().group.order(), order);
        }
    }
}
