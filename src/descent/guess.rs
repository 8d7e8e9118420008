//! Large doubly transitive pieces, whose relations have too many flags to factor.
//!
//! The piece keeps a copy of some geometry, and so does Frobenius. An element with a small centralizer
//! keeps few copies. Those are the guesses, and the arithmetic proves one.

use super::envelope::{Envelope, are_distinct};
use super::oracle::{Keyed, Oracle, PadicArithmetic, ResidueArithmetic};
use super::relation::{PointFlag, on_roots};
use super::sample::PrimeSample;
use super::tree::{BlockTree, Tier};
use super::values::Values;
use crate::arith::Random;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Configuration, Geometry, Kept, Perm};
use crate::relative::coefficient_bits;

/// In a smaller piece, the flags are few enough.
pub(super) const LEAST_GUESSED_DEGREE: usize = 10;

/// This many random elements for each point nearly always meet every class with a small centralizer.
pub(super) const ELEMENTS_PER_POINT: usize = 8;

/// A family of sets may have this many more guesses for each set that it has. Its proof costs far more than
/// they do, and less at a prime whose Frobenius has a lower order, and so keeps more copies.
const GUESSES_PER_SET: f64 = 0.4;

/// For each set of siblings, where the points of a geometry go.
type Placement = Vec<Vec<usize>>;

/// A geometry that Γ is proved to keep on each set of siblings of a tier.
pub(super) struct Guess<O: Oracle> {
    tier: usize,
    kept: Kept,
    formula: <O::Residues as ResidueArithmetic>::Formula,
}

impl<O: Oracle> Guess<O> {
    /// Its edges on roots in any ring, if that allows. `carry` applies the formula there, as
    /// [`ResidueArithmetic::carry`] does.
    pub fn edges<A: Keyed>(
        &self,
        (values, frobenius): (&mut Values<A>, &Perm),
        tree: &BlockTree,
        carry: impl FnOnce(
            &A,
            &<O::Residues as ResidueArithmetic>::Formula,
            &[A::Value],
            &[usize],
        ) -> Result<Option<Configuration>>,
        control: &Control,
    ) -> Result<Option<Vec<PointFlag>>> {
        let Some(at) = TierRoots::new((values, frobenius), tree, self.tier, control)? else { return Ok(None) };
        let carried = carry(&values.ring, &self.formula, &at.residues, &at.lengths)?;
        let flag =
            |edge: PointFlag| edge.into_iter().map(|(place, mark)| (at.points[place as usize] as u32, mark)).collect();
        let edges = |configuration: Configuration| configuration.edges(self.kept).into_iter();
        Ok(carried.map(|configuration| edges(configuration).map(|edge| on_roots(&flag(edge), tree)).collect()))
    }
}

/// The points of a tier at one prime, cycle by cycle of Frobenius, as the arithmetic wants them.
struct TierRoots<A: Keyed> {
    points: Vec<usize>,
    lengths: Vec<usize>,
    residues: Vec<A::Value>,
}

impl<A: Keyed> TierRoots<A> {
    /// `None` if two of the values meet.
    fn new(
        (values, frobenius): (&mut Values<A>, &Perm),
        tree: &BlockTree,
        tier: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let mut cycles = tree.extend(frobenius).cycles();
        cycles.retain(|cycle| tree.tiers[tier].points().any(|point| point == cycle[0]));
        let (points, lengths) = (cycles.concat(), cycles.iter().map(Vec::len).collect());
        let residue = |&point: &usize| values.get(point, &tree.families, control);
        let residues = points.iter().map(residue).collect::<Result<Vec<_>>>()?;
        Ok(are_distinct(&values.ring, &residues).then_some(Self { points, lengths, residues }))
    }
}

impl<O: Oracle> Envelope<O> {
    /// A geometry that Γ is proved to keep, if there is one among the guesses of a sample. It is not tried
    /// if there are many more than `most` of them.
    pub fn guess(
        &self,
        sample: &mut PrimeSample<O>,
        tier: usize,
        geometries: &[Geometry],
        most: usize,
        control: &Control,
    ) -> Result<Option<Guess<O>>> {
        let Some(roots) = TierRoots::new((&mut sample.residues, &sample.frobenius), &self.tree, tier, control)? else {
            return Ok(None);
        };
        let (siblings, frobenius) = (&self.tree.tiers[tier], self.tree.extend(&sample.frobenius));
        let (mut places, mut test) = (vec![0; frobenius.degree()], None);
        roots.points.iter().enumerate().for_each(|(place, &point)| places[point] = place);
        for geometry in geometries {
            let more = match &geometry.configuration {
                Configuration::Triples(triples) if triples.is_signed() && siblings.siblings.len() > 1 => continue,
                Configuration::Triples(_) => 0,
                Configuration::Sets(sets) => (GUESSES_PER_SET * sets.len() as f64) as usize,
            };
            for mut placement in placements(geometry, siblings, &frobenius, most + more, control)? {
                let test = match &mut test {
                    Some(test) => test,
                    None => test.insert(self.prepare(sample, &roots, control)?),
                };
                placement.iter_mut().flatten().for_each(|point| *point = places[*point]);
                let configuration = geometry.configuration.copies(roots.points.len(), &placement);
                if let Some((kept, formula)) = O::Residues::is_kept(test, &configuration, control)? {
                    return Ok(Some(Guess { tier, kept, formula }));
                }
            }
        }
        Ok(None)
    }

    /// The points of a tier are an orbit of Γ and have distinct values, so their polynomial is irreducible.
    fn prepare(
        &self,
        sample: &mut PrimeSample<O>,
        TierRoots { points, lengths, residues }: &TierRoots<O::Residues>,
        control: &Control,
    ) -> Result<<O::Residues as ResidueArithmetic>::Test> {
        let families = &self.tree.families;
        let size = self.sizes().get(points[0], families, control)?;
        let bits = sample.place.reading_bits(coefficient_bits(points.len(), size), control)?;
        let mut lifted = sample.lift(&self.oracle, bits, control)?;
        let values = points.iter().map(|&point| lifted.get(point, families, control)).collect::<Result<Vec<_>>>()?;
        let (frobenius, place) = (Perm::of_cycle_lengths(lengths), (self.oracle.base(), &sample.place));
        let polynomial = lifted.ring.least_factor(|point| values[point].clone(), &frobenius, size, place, control)?;
        sample.residues.ring.test((&sample.place, &polynomial), residues, lengths, control)
    }
}

/// The ways to put the geometry on every set of siblings so that Frobenius keeps the whole.
fn placements(
    geometry: &Geometry,
    tier: &Tier,
    frobenius: &Perm,
    most: usize,
    control: &Control,
) -> Result<Vec<Placement>> {
    let mut all: Vec<Placement> = vec![Vec::new()];
    for children in &tier.siblings {
        if all[0].iter().any(|map| map.contains(&children[0])) {
            continue;
        }
        let period =
            (1..).find(|&turns| children.contains(&frobenius.pow(turns).apply(children[0]))).expect("a cycle ends");
        let copies = kept_copies(geometry, &frobenius.pow(period).restricted(children), most, control)?;
        if copies.is_empty() || copies.len() * all.len() > most {
            return Ok(Vec::new());
        }
        let carried = |copy: &Perm| {
            let first: Vec<_> = copy.images().iter().map(|&child| children[child as usize]).collect();
            let next = |map: &Vec<usize>| Some(map.iter().map(|&point| frobenius.apply(point)).collect());
            std::iter::successors(Some(first), next).take(period).collect::<Vec<_>>()
        };
        all = all.iter().flat_map(|known| copies.iter().map(|copy| [known.clone(), carried(copy)].concat())).collect();
    }
    Ok(all)
}

/// Maps of the geometry onto distinct copies that `element` keeps. Each conjugates a symmetry of the
/// geometry to `element`. There are none if there would be more than `most`.
fn kept_copies(geometry: &Geometry, element: &Perm, most: usize, control: &Control) -> Result<Vec<Perm>> {
    let by_length = |element: &Perm| {
        let mut cycles = element.cycles();
        cycles.sort_by_key(|cycle| std::cmp::Reverse(cycle.len()));
        cycles
    };
    let (targets, mut random) = (by_length(element), Random::new(15));
    let runs = targets.chunk_by(|a, b| a.len() == b.len());
    let centralizer: f64 =
        runs.flat_map(|run| (1..=run.len()).map(move |count| (count * run[0].len()) as f64)).product();
    let mut copies: Vec<Perm> = Vec::new();
    if centralizer > (most * targets[0].len()) as f64 {
        return Ok(copies);
    }
    for _ in 0..ELEMENTS_PER_POINT * element.degree() {
        control.check()?;
        let sources = by_length(&geometry.group.random(&mut random));
        if !sources.iter().map(Vec::len).eq(targets.iter().map(Vec::len)) {
            continue;
        }
        for (number, map) in matchings(&sources, &targets).into_iter().enumerate() {
            let inverse = map.inverse();
            match copies.iter().any(|known| geometry.group.contains(&inverse.compose(known))) {
                // All the maps of one class of symmetries are new, or none is.
                true if number == 0 => break,
                true => {}
                false if copies.len() == most => return Ok(Vec::new()),
                false => copies.push(map),
            }
        }
    }
    Ok(copies)
}

/// The maps of each cycle of `sources` onto one of `targets`. The first cycle is not rotated, since
/// the powers of the element do that.
fn matchings(sources: &[Vec<usize>], targets: &[Vec<usize>]) -> Vec<Perm> {
    let mut partial: Vec<Vec<u32>> = vec![vec![u32::MAX; sources.iter().map(Vec::len).sum()]];
    for (number, source) in sources.iter().enumerate() {
        let mut longer = Vec::new();
        for images in &partial {
            for target in
                targets.iter().filter(|target| target.len() == source.len() && !images.contains(&(target[0] as u32)))
            {
                for turns in 0..if number == 0 { 1 } else { source.len() } {
                    let mut images = images.clone();
                    source
                        .iter()
                        .zip(target.iter().cycle().skip(turns))
                        .for_each(|(&from, &to)| images[from] = to as u32);
                    longer.push(images);
                }
            }
        }
        partial = longer;
    }
    partial.into_iter().map(|images| Perm::from_images(images).expect("the cycles are matched")).collect()
}
