//! The current group, which is proved to contain the Galois group, and the samples that lie in it.

use std::collections::VecDeque;

use super::layers::Layering;
use super::oracle::{Draw, Keyed, Oracle};
use super::relation::{KeptRelation, PointFlag};
use super::sample::PrimeSample;
use super::step::DescentStep;
use super::tree::BlockTree;
use super::values::{PointFamily, Sizes, Tschirnhaus, Values};
use crate::arith::hashing::HashSet;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Hypergraph, Perm, Symmetry};

/// The values of a family are taken to meet if they do at this many primes.
const SEPARATING_PRIMES: usize = 2;

/// The group is cut out by the colours of the pairs, then by relations, then by steps. The same
/// facts, in that order, number the roots at any other prime, by arithmetic modulo that prime alone.
pub(super) struct Envelope<O: Oracle> {
    pub oracle: O,
    pub tree: BlockTree,
    pub colour_symmetry: Symmetry,
    /// The symmetries of the colours and of each further relation in turn.
    pub symmetries: Vec<Symmetry>,
    pub relations: Vec<KeptRelation<O>>,
    /// The layers of the last of those groups, once there will be no more relations.
    pub layering: Option<Layering>,
    pub steps: Vec<DescentStep>,
    /// There is always one.
    pub samples: Vec<PrimeSample<O>>,
    /// More that are numbered only by the colours so far.
    pub waiting: VecDeque<PrimeSample<O>>,
    /// The Frobenius of every prime, numbered by the colours, on the points of the tree.
    pub frobenius: Vec<Perm>,
    /// Bounds on the roots.
    sizes: Vec<f64>,
}

impl<O: Oracle> Envelope<O> {
    /// The orbits of the roots `leaders` come first in the tree.
    pub fn new(mut oracle: O, leaders: &[usize], control: &Control) -> Result<Self> {
        let draw = oracle.draw(control)?;
        let degree = draw.frobenius.degree();
        let symmetry = Symmetry::new(Hypergraph::new(degree, &draw.colours), control)?;
        let tree = BlockTree::new(degree, symmetry.group.generators(), leaders);
        let mut envelope = Self {
            frobenius: vec![tree.extend(&draw.frobenius)],
            tree,
            waiting: VecDeque::new(),
            colour_symmetry: symmetry,
            symmetries: Vec::new(),
            relations: Vec::new(),
            layering: None,
            steps: Vec::new(),
            samples: vec![PrimeSample::new(draw)],
            sizes: oracle.sizes(),
            oracle,
        };
        let mut families = std::mem::take(&mut envelope.tree.families);
        envelope.separate(&mut families, 0, control)?;
        envelope.tree.families = families;
        Ok(envelope)
    }

    /// The symmetries of the colours and of all the relations.
    pub fn symmetry(&self) -> &Symmetry {
        self.symmetries.last().unwrap_or(&self.colour_symmetry)
    }

    pub fn sizes(&self) -> Values<Sizes> {
        Values::new(Sizes, self.sizes.iter().copied())
    }

    /// The number of the sample at which p-adic arithmetic is cheapest.
    pub fn cheapest(&self) -> usize {
        (0..self.samples.len()).min_by_key(|&number| self.samples[number].frobenius.order()).expect("there is a sample")
    }

    /// The roots at a new prime, numbered by the colours.
    pub fn draw(&mut self, control: &Control) -> Result<PrimeSample<O>> {
        let draw = self.oracle.draw(control)?;
        let sample = self.coloured(draw, control)?;
        self.frobenius.push(self.tree.extend(&sample.frobenius));
        Ok(sample)
    }

    /// The roots of a draw, numbered by the colours.
    pub fn coloured(&self, draw: Draw<O>, control: &Control) -> Result<PrimeSample<O>> {
        let graph = Hypergraph::new(self.tree.roots, &draw.colours);
        let mut sample = PrimeSample::new(draw);
        sample.renumber(&self.colour_symmetry.isomorphism(&graph, control)?.expect("the colours are the same"));
        Ok(sample)
    }

    /// Such a sample at a prime that has not been used yet.
    pub fn coloured_sample(&mut self, control: &Control) -> Result<PrimeSample<O>> {
        self.waiting.pop_front().map_or_else(|| self.draw(control), Ok)
    }

    /// Takes one more sample. A prime at which two values meet by chance is passed over.
    pub fn add_sample(&mut self, control: &Control) -> Result<()> {
        loop {
            let mut sample = self.coloured_sample(control)?;
            if self.renumber(&mut sample, control)? {
                self.samples.push(sample);
                return Ok(());
            }
        }
    }

    /// Numbers a coloured sample by the relations and the steps, unless two values meet at its prime.
    pub fn renumber(&self, sample: &mut PrimeSample<O>, control: &Control) -> Result<bool> {
        let mut before = &self.colour_symmetry;
        for (relation, after) in self.relations.iter().zip(&self.symmetries) {
            if !relation.renumber(sample, &self.tree, [std::mem::replace(&mut before, after), after], control)? {
                return Ok(false);
            }
        }
        for step in &self.steps {
            if !step.renumber(sample, self.layering.as_ref().expect("steps are taken in layers"), control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The sample at which p-adic arithmetic is cheapest.
    pub fn take_cheapest(&mut self) -> PrimeSample<O> {
        self.samples.swap_remove(self.cheapest())
    }

    /// Passes to the symmetries that also keep a relation, which has these edges at one sample.
    pub fn impose(
        &mut self,
        relation: KeptRelation<O>,
        sample: usize,
        edges: Vec<PointFlag>,
        control: &Control,
    ) -> Result<()> {
        let symmetry = Symmetry::new(self.symmetry().graph.with_edges(edges), control)?;
        assert!(symmetry.group.order() < self.symmetry().group.order(), "a relation cuts the group down");
        for (number, mut other) in std::mem::take(&mut self.samples).into_iter().enumerate() {
            if number == sample || relation.renumber(&mut other, &self.tree, [self.symmetry(), &symmetry], control)? {
                self.samples.push(other);
            }
        }
        self.symmetries.push(symmetry);
        self.relations.push(relation);
        Ok(())
    }

    /// The same for a relation whose edges are to be found modulo a prime.
    pub fn impose_anywhere(&mut self, relation: KeptRelation<O>, control: &Control) -> Result<()> {
        loop {
            let last = self.samples.len() - 1;
            match relation.edges(&mut self.samples[last], &self.tree, control)? {
                Some(edges) => return self.impose(relation, last, edges, control),
                None => self.add_sample(control)?,
            }
        }
    }

    /// Gives each family from number `first` on a transform under which its points have distinct
    /// values. No proof needs that, but without it no invariant would tell them apart.
    pub fn separate(&mut self, families: &mut [PointFamily], first: usize, control: &Control) -> Result<()> {
        for number in first..families.len() {
            'rounds: for round in 0.. {
                families[number].transform = Tschirnhaus::new(round, number, 0);
                // No transform helps at a prime where the earlier points meet, so each failure brings another.
                for place in 0..SEPARATING_PRIMES + round {
                    if place == self.samples.len() {
                        self.add_sample(control)?;
                    }
                    let sample = &mut self.samples[place];
                    let values = sample.residues.follow(&families[number], &families[..number], control)?;
                    if are_distinct(&sample.residues.ring, &values) {
                        break 'rounds;
                    }
                }
            }
        }
        Ok(())
    }
}

pub(super) fn are_distinct<A: Keyed>(ring: &A, values: &[A::Value]) -> bool {
    let mut seen = HashSet::default();
    values.iter().all(|value| seen.insert(ring.key(value)))
}
