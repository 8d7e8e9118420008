//! Relations among the points that the Galois group keeps, found by factoring resolvents.
//!
//! A *flag* is a few points with a mark on each. The values of an orbit of flags under G are the roots
//! of an integer polynomial. If they are distinct, each factor over Q picks an orbit of Γ.

use super::envelope::{Envelope, are_distinct};
use super::guess::Guess;
use super::oracle::{Keyed, Oracle, PadicArithmetic, ResidueArithmetic};
use super::sample::PrimeSample;
use super::tree::BlockTree;
use super::values::{Arithmetic, Tschirnhaus, Values};
use crate::arith::hashing::HashMap;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Symmetry};
use crate::relative::{DegreeOnePlace, IntegralPoly, coefficient_bits};

/// Points with their marks, which count from 1, in increasing order.
pub(super) type PointFlag = Vec<(u32, u32)>;

/// Values are told apart at this precision.
const DISTINCT_BITS: f64 = 45.0;

pub(super) fn image(flag: &PointFlag, element: &Perm) -> PointFlag {
    let mut image: PointFlag = flag.iter().map(|&(point, mark)| (element.images()[point as usize], mark)).collect();
    image.sort_unstable();
    image
}

/// What Γ is proved to keep, in a form that holds at every prime.
pub(super) enum KeptRelation<O: Oracle> {
    Factored(ResolventFactor),
    Guessed(Guess<O>),
}

impl<O: Oracle> KeptRelation<O> {
    /// Its edges on the roots of a sample, if its prime allows.
    pub fn edges(
        &self,
        sample: &mut PrimeSample<O>,
        tree: &BlockTree,
        control: &Control,
    ) -> Result<Option<Vec<PointFlag>>> {
        match self {
            Self::Factored(factor) => {
                factor.edges(&mut sample.residues, (&sample.place, &sample.frobenius), tree, control)
            }
            Self::Guessed(guess) => guess.edges(
                (&mut sample.residues, &sample.frobenius),
                tree,
                |ring, formula, roots, lengths| ring.carry(formula, &sample.place, roots, lengths, control),
                control,
            ),
        }
    }

    /// Numbers a sample that lies in the first group so that it lies in the second, if its prime allows.
    pub fn renumber(
        &self,
        sample: &mut PrimeSample<O>,
        tree: &BlockTree,
        [before, after]: [&Symmetry; 2],
        control: &Control,
    ) -> Result<bool> {
        let Some(edges) = self.edges(sample, tree, control)? else { return Ok(false) };
        sample
            .renumber(&after.isomorphism(&before.graph.with_edges(edges), control)?.expect("the relation is the same"));
        Ok(true)
    }
}

/// The flags of one orbit whose values are roots of `factor`.
pub(super) struct ResolventFactor {
    flags: Vec<PointFlag>,
    round: usize,
    factor: IntegralPoly,
}

/// The value of a flag is the sum of one term for each of its points.
struct FlagTerms<V>(HashMap<(u32, u32), V>);

impl<V: Clone> FlagTerms<V> {
    fn new<A: Arithmetic<Value = V>>(
        flags: &[PointFlag],
        round: usize,
        tree: &BlockTree,
        values: &mut Values<A>,
        control: &Control,
    ) -> Result<Self> {
        let mut terms = HashMap::default();
        for &(point, mark) in flags.iter().flatten() {
            if let std::collections::hash_map::Entry::Vacant(entry) = terms.entry((point, mark)) {
                let value = values.get(point as usize, &tree.families, control)?;
                let value = Tschirnhaus::new(round, mark as usize, 0).apply(&values.ring, &value, control)?;
                let weight = if mark % 2 == 0 { -i64::from(mark) } else { i64::from(mark * mark) };
                entry.insert(if mark == 1 {
                    value
                } else {
                    values.ring.mul(&value, &values.ring.small(weight), control)?
                });
            }
        }
        Ok(Self(terms))
    }

    fn value<A: Arithmetic<Value = V>>(&self, ring: &A, flag: &PointFlag) -> V {
        ring.sum(flag.iter().map(|entry| self.0[entry].clone()))
    }
}

impl ResolventFactor {
    /// The flags that hold, on the roots, unless more seem to hold in this ring.
    pub fn edges<A: Keyed>(
        &self,
        values: &mut Values<A>,
        (place, frobenius): (&DegreeOnePlace, &Perm),
        tree: &BlockTree,
        control: &Control,
    ) -> Result<Option<Vec<PointFlag>>> {
        let terms = FlagTerms::new(&self.flags, self.round, tree, values, control)?;
        let ring = &values.ring;
        let image = place.image(&self.factor, ring.exponent(), control)?;
        let coefficients: Vec<_> = image.coefficients().iter().rev().map(|c| ring.integer(c)).collect();
        let (zero, mut edges) = (ring.key(&ring.small(0)), Vec::new());
        for cycle in acting(&self.flags, &tree.extend(frobenius)).cycles() {
            control.check()?;
            let value = terms.value(ring, &self.flags[cycle[0]]);
            let horner = |sum: _, c| Ok(ring.add(&ring.mul(&sum, &value, control)?, c));
            if ring.key(&coefficients[1..].iter().try_fold(coefficients[0].clone(), horner)?) == zero {
                edges.extend(cycle.iter().map(|&number| on_roots(&self.flags[number], tree)));
            }
        }
        Ok((edges.len() == self.factor.degree()).then_some(edges))
    }
}

/// The roots under a point take its mark. The group keeps the blocks, so no more is lost.
pub(super) fn on_roots(flag: &PointFlag, tree: &BlockTree) -> PointFlag {
    let under =
        |&(point, mark): &(u32, u32)| tree.roots_under(point as usize).into_iter().map(move |root| (root as u32, mark));
    flag.iter().flat_map(under).collect()
}

/// How an element permutes an orbit of flags.
fn acting(flags: &[PointFlag], element: &Perm) -> Perm {
    let numbers: HashMap<&PointFlag, u32> = flags.iter().zip(0..).collect();
    Perm::from_images(flags.iter().map(|flag| numbers[&image(flag, element)]).collect())
        .expect("the flags are an orbit")
}

impl<O: Oracle> Envelope<O> {
    /// A round at which the flags of an orbit have distinct values, and the polynomial of the values on a
    /// shortest orbit of Γ among them.
    pub fn least_factor(&mut self, flags: &[PointFlag], control: &Control) -> Result<(usize, IntegralPoly)> {
        let (cheapest, mut sizes) = (self.cheapest(), self.sizes());
        let (sample, tree) = (&mut self.samples[cheapest], &self.tree);
        let mut round = 0;
        loop {
            // No transform parts two points whose values agree to the precision, so that rises too.
            let mut rough = sample.lift(&self.oracle, DISTINCT_BITS * (1 + round * round) as f64, control)?;
            let terms = FlagTerms::new(flags, round, tree, &mut rough, control)?;
            let values = flags.iter().map(|flag| control.check().map(|()| terms.value(&rough.ring, flag)));
            if are_distinct(&rough.ring, &values.collect::<Result<Vec<_>>>()?) {
                break;
            }
            round += 1;
        }
        let size = FlagTerms::new(&flags[..1], round, tree, &mut sizes, control)?.value(&sizes.ring, &flags[0]);
        let bits = coefficient_bits(flags.len(), size);
        control.reserve(bits * (flags.len() * self.oracle.base().degree()) as f64, "a resolvent")?;
        let mut values = sample.lift(&self.oracle, sample.place.reading_bits(bits, control)?, control)?;
        let terms = FlagTerms::new(flags, round, tree, &mut values, control)?;
        let frobenius = acting(flags, &tree.extend(&sample.frobenius));
        let (value, place) = (|number| terms.value(&values.ring, &flags[number]), (self.oracle.base(), &sample.place));
        let factor = values.ring.least_factor(value, &frobenius, size, place, control)?;
        Ok((round, factor))
    }

    /// Imposes an orbit of Γ within an orbit of flags, and says whether that was not all of them.
    pub fn split(&mut self, flags: Vec<PointFlag>, control: &Control) -> Result<bool> {
        let ((round, factor), cheapest) = (self.least_factor(&flags, control)?, self.cheapest());
        let (sample, tree) = (&mut self.samples[cheapest], &self.tree);
        if factor.degree() == flags.len() {
            return Ok(false);
        }
        let (relation, mut bits) = (ResolventFactor { flags, round, factor }, DISTINCT_BITS);
        loop {
            let mut values = sample.lift(&self.oracle, bits, control)?;
            match relation.edges(&mut values, (&sample.place, &sample.frobenius), tree, control)? {
                Some(edges) => {
                    return self.impose(KeptRelation::Factored(relation), cheapest, edges, control).map(|()| true);
                }
                None => bits *= 2.0,
            }
        }
    }
}
