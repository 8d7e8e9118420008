//! The group of any Galois field, from the integer relations between traces of its roots.
//!
//! At a prime with residue degree f, the roots lie in an unramified extension W, and the traces
//! from W to Z_p of polynomials in them lie in the decomposition field L, of degree g = n/f.
//! Among N such numbers there are N − g relations, and they are short, however large the
//! discriminant. A lattice of rank about 4g/3 finds them all, from the roots of a few factors.
//!
//! The numbers include a spanning set of L and its multiples by one element θ. Modulo a prime ℓ
//! where T splits, the relations then give the matrix of θ, whose eigenvectors are the g maps
//! from L to F_ℓ. The numbers also include the coefficients over L of the minimal polynomial of
//! the first root, and of a few other roots as polynomials in it. Each map so shows how these
//! automorphisms move f of the roots modulo ℓ.

mod numbers;
mod span;
mod thorough;

use rug::Integer;

use self::numbers::NumberRecipe;
use self::span::Span;
use super::frobenius::FrobeniusPowers;
use super::generators::Generators;
use super::knapsack::lattice_round_ns;
use super::split_search::{Sighting, SplitSearch};
use super::tower::TowerLevel;
use crate::arith::fp::{Fp, FpPoly};
use crate::arith::padic::UnramifiedRoots;
use crate::arith::{Random, word};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};
use crate::lattice::{Congruence, RelationQueue};

/// The first seeds go up to this degree, and the first θ has this one. Of a lower degree, θ often
/// lies in a subfield.
const FIRST_DEGREE: usize = 5;
const FIRST_THETA_DEGREE: usize = 3;

/// A first search gives up once the seeds have passed this degree: T is more likely reducible.
const HIGHEST_DEGREE: usize = 30;

/// The precision grows by this factor when the digits run out.
const GROWTH: f64 = 1.5;

/// Past this many times the expected bits, the field is suspected not to be Galois.
const SUSPECT_BITS: f64 = 2.0;

/// The queue may fail by accident. Past some rank or size it always would, for its floats wear out.
/// So from this effort on, each failure is followed by a search that cannot run out of precision.
const THOROUGH_EFFORT: u32 = 2;

/// About the nanoseconds that the method takes on a level, with a Frobenius of order `f`. Measured.
pub(super) fn cost(level: &TowerLevel, f: usize) -> f64 {
    if f == 1 {
        return f64::INFINITY;
    }
    let (n, bits) = (level.degree(), expected_bits(level, f, FIRST_DEGREE + FIRST_THETA_DEGREE));
    let (roots, square) = (lifted_factors(n / f, f) as f64, (f * f) as f64);
    let embedding = (roots - 1.0) * (20_000.0 + (2000.0 + 40.0 * square) * square);
    let lifting = (roots * (n as f64).sqrt() + (n / f) as f64 / 4.0) * (square + 20.0) * bits * (0.7 + bits / 1000.0);
    let lattice = (lattice_round_ns(largest_rank(n / f) as f64) + 15_000.0) * bits / 20.0;
    100_000.0 + 40.0 * (n * n) as f64 + embedding + lifting + lattice
}

/// log₂ of a usual root, which is neither as large as the bound on all, nor as small as their mean.
fn root_bits(level: &TowerLevel) -> f64 {
    let mean = f64::from(level.polynomial.bits()) / level.degree() as f64;
    level.radius.min(mean).midpoint(level.radius).max(1.5)
}

/// About the bits that the relations need, with multiples of θ up to this degree. Measured: the
/// volume of the integers of L makes up for a part of the size of the numbers.
fn expected_bits(level: &TowerLevel, f: usize, degree: usize) -> f64 {
    let g = (level.degree() / f) as f64;
    g * (f.max(degree - 2) as f64 * root_bits(level) * 0.8 + 0.06 * g) + 70.0
}

/// Enough factors for their roots to have about g products of two that are not conjugate, and to
/// give generators of the group.
fn lifted_factors(g: usize, f: usize) -> usize {
    (2 + (g / f).isqrt()).max(if f < 5 { 4 } else { 3 }).min(g)
}

/// The rank of the lattice for a field L of degree `g`. With k rows to spare, the first relations
/// need bits in proportion to 1 + g/k, and a digit costs the cube of the rank.
fn largest_rank(g: usize) -> usize {
    g + g / 3 + 3
}

/// Why the relations among some numbers gave no automorphisms.
enum RelationFailure {
    /// The seeds do not span L.
    FewSeeds,
    /// θ does not tell the maps apart.
    PoorTheta,
    /// The relations did not come.
    Hopeless,
}

type Attempt<T> = Result<std::result::Result<T, RelationFailure>>;

/// A way to find the relations.
type RelationMethod<'a> = fn(&Relations<'a>, &NumberRecipe, &mut UnramifiedRoots) -> Attempt<(Span, Vec<usize>)>;

pub(super) struct Relations<'a> {
    level: &'a TowerLevel,
    split: Fp,
    frobenius: &'a FrobeniusPowers,
    /// f and g.
    order: usize,
    rank: usize,
    effort: u32,
    control: &'a Control,
}

impl<'a> Relations<'a> {
    pub fn new(
        level: &'a TowerLevel,
        split: Fp,
        frobenius: &'a FrobeniusPowers,
        effort: u32,
        control: &'a Control,
    ) -> Self {
        let order = frobenius.order();
        Self { level, split, frobenius, order, rank: level.degree() / order, effort, control }
    }

    /// The group, on the points of the level.
    pub fn group(&self) -> Result<Option<Table>> {
        match self.search(Self::by_queue)? {
            None if self.effort >= THOROUGH_EFFORT => self.search(Self::by_lattice),
            found => Ok(found),
        }
    }

    /// Seeds that span too little are found out early, since their lattice is small. The first degrees
    /// grow with the effort, so that none is skipped for ever: the traces of most degrees may be 0.
    fn search(&self, method: RelationMethod<'a>) -> Result<Option<Table>> {
        let (n, f, g, control) = (self.level.degree(), self.order, self.rank, self.control);
        control.phase("finding relations between conjugates")?;
        let mut factors = self.frobenius.factors(control)?;
        let count = lifted_factors(g, f);
        let mut random = Random::new(u64::from(self.effort));
        let (mut group, mut roots) = (Generators::among(n, []), None);
        let [mut degree, mut theta_degree] = [FIRST_DEGREE, FIRST_THETA_DEGREE].map(|d| d + self.effort as usize);
        let highest = n.max(degree).min(super::widened(HIGHEST_DEGREE, self.effort));
        for _ in 0..6 + 2 * n.ilog2() {
            let lifted = match &mut roots {
                Some(roots) => roots,
                None => {
                    (1..count).for_each(|k| factors.swap(k, k + random.below(g - k)));
                    let (t, field) = (&self.level.polynomial, self.frobenius.field());
                    roots.insert(UnramifiedRoots::new(t, field, &factors[..count], control)?)
                }
            };
            let targets = (group.order() == 1).then_some(1).into_iter().chain((1..count.min(4)).map(|k| k * f));
            let recipe =
                NumberRecipe::new([f, count], &self.widths(degree), theta_degree, targets.collect(), &mut random);
            match self.automorphisms(method, &recipe, lifted)? {
                Ok(found) => {
                    found.into_iter().for_each(|perm| _ = group.insert(perm));
                    if group.unreached().is_none() {
                        return group.table(control);
                    }
                    roots = None;
                }
                Err(RelationFailure::FewSeeds) if degree <= highest => {
                    degree *= 2;
                    theta_degree = theta_degree.max(2 + degree / 4);
                }
                Err(RelationFailure::PoorTheta) if theta_degree <= highest / 2 => {
                    theta_degree += 1 + theta_degree / 5;
                    degree = degree.max(theta_degree);
                }
                Err(_) => break,
            }
        }
        Ok(None)
    }

    /// How many seeds there are of each degree from 2 to `highest`. On most fields the first two
    /// degrees span L. If they do not, the conjugates span little, and each degree adds a part.
    fn widths(&self, highest: usize) -> Vec<usize> {
        let share = |degree: usize| match degree {
            2 if highest == FIRST_DEGREE => 0.9,
            3 if highest == FIRST_DEGREE => 0.6,
            _ => 0.3,
        };
        (2..=highest).map(|degree| 2 + (share(degree) * self.rank as f64) as usize).collect()
    }

    fn automorphisms(
        &self,
        method: RelationMethod<'a>,
        recipe: &NumberRecipe,
        roots: &mut UnramifiedRoots,
    ) -> Attempt<Vec<Perm>> {
        let count = recipe.degrees.len();
        self.control.reserve((count * count) as f64 * (32.0 + self.house(recipe)), "the lattice of relations")?;
        let (span, basis) = match method(self, recipe, roots)? {
            Ok(found) => found,
            Err(failure) => return Ok(Err(failure)),
        };
        let maps = span.maps(&basis, recipe.seeds, 2 * recipe.seeds..count, self.control)?;
        Ok(maps.and_then(|maps| self.permutations(&maps, recipe.targets())).ok_or(RelationFailure::PoorTheta))
    }

    /// The automorphisms, from the minimal polynomial and their numerators under each map.
    fn permutations(&self, maps: &[Vec<u32>], count: usize) -> Option<Vec<Perm>> {
        let (field, residues) = (self.split, &self.level.residues);
        let mut images = vec![vec![u32::MAX; residues.len()]; count];
        for values in maps {
            let mut polynomials = values.chunks(self.order);
            let minimal = field.poly(polynomials.next()?.iter().copied().chain([1]));
            let points: Vec<usize> =
                (0..).zip(field.evaluate(&minimal, residues)).filter(|p| p.1 == 0).map(|p| p.0).collect();
            let own: Vec<u32> = points.iter().map(|&point| residues[point]).collect();
            let at_points = |g: &FpPoly| field.evaluate(g, &own);
            let inverses = word::inverses_mod(&at_points(&field.derivative(&minimal)), field.prime())?;
            for (images, numerator) in images.iter_mut().zip(polynomials) {
                let values = at_points(&field.poly(numerator.iter().copied()));
                for ((&point, &inverse), value) in points.iter().zip(&inverses).zip(values) {
                    images[point] = word::mul_mod(value, inverse, field.prime());
                }
            }
        }
        images.iter().map(|images| self.level.permutation_to(images)).collect()
    }

    /// A basis of L among the seeds, and relations that give in it θ times each of its elements,
    /// the minimal polynomial and the numerators.
    fn by_queue(&self, recipe: &NumberRecipe, roots: &mut UnramifiedRoots) -> Attempt<(Span, Vec<usize>)> {
        let (level, control, seeds, count) = (self.level, self.control, recipe.seeds, recipe.degrees.len());
        let (g, largest_rank) = (self.rank as f64, largest_rank(self.rank));
        let root_bits = root_bits(level);
        let sizes: Vec<f64> = recipe.degrees.iter().map(|&degree| degree as f64 * root_bits).collect();
        let expected = expected_bits(level, self.order, recipe.degrees[2 * seeds - 1]);
        // The k spare rows show relations that share g·house bits, once the others have outgrown them.
        let (house, rank) = (self.house(recipe), largest_rank as f64);
        let most = f64::from(1 + self.effort) * rank * (house * rank / (rank - g) + rank / 4.0) + 100.0;

        let (mut queue, mut span) = (RelationQueue::new(sizes.clone(), largest_rank), Span::new(self.split, count));
        let mut congruence = Congruence::new(Vec::new(), self.frobenius.field().prime(), 0);
        let (mut is_doubted, all) = (self.effort > 0, (0..count).collect::<Vec<_>>());
        loop {
            let used = congruence.bits_used();
            if used > SUSPECT_BITS * expected && !std::mem::replace(&mut is_doubted, true) && self.is_not_galois()? {
                return Ok(Err(RelationFailure::Hopeless));
            }
            self.supply(&mut congruence, recipe, &all, roots)?;
            queue.relations(&mut congruence, self.split.prime()).into_iter().for_each(|relation| span.insert(relation));
            queue.dismiss(|number| (seeds..2 * seeds).contains(&number) && span.is_dependent(number - seeds));
            let basis: Vec<usize> = (0..seeds).filter(|&seed| !span.is_dependent(seed)).take(self.rank).collect();
            let is_needed = |&&number: &&usize| number >= 2 * seeds || basis.binary_search(&(number % seeds)).is_ok();
            let last_needed = queue.waiting().iter().rfind(is_needed).map(|&number| sizes[number]);
            if basis.len() < self.rank || last_needed.is_none() && queue.rank() == self.rank {
                return Ok(if basis.len() < self.rank { Err(RelationFailure::FewSeeds) } else { Ok((span, basis)) });
            }
            if used > most || !queue.tighten(last_needed.unwrap_or(-1.0), control)? {
                return Ok(Err(RelationFailure::Hopeless));
            }
        }
    }

    /// About the bits of the largest conjugate of the numbers.
    fn house(&self, recipe: &NumberRecipe) -> f64 {
        recipe.degrees[2 * recipe.seeds - 1].max(self.order) as f64 * (self.level.radius + 1.0) + 8.0
    }

    /// Gives more digits to the congruence among the `chosen` numbers, if it has none left.
    fn supply(
        &self,
        congruence: &mut Congruence,
        recipe: &NumberRecipe,
        chosen: &[usize],
        roots: &mut UnramifiedRoots,
    ) -> Result<()> {
        if !congruence.has_digits() {
            let expected = expected_bits(self.level, self.order, recipe.degrees[2 * recipe.seeds - 1]);
            roots.raise(expected.max(GROWTH * congruence.bits_used()), self.control)?;
            let (ring, numbers) = (roots.extension().ring(), recipe.numbers(roots, self.control)?);
            congruence.extend(chosen.iter().map(|&j| ring.centred(&numbers[j])).collect(), ring.exponent());
        }
        Ok(())
    }

    /// Whether a few more primes show that. The lattice of such a field would run to its last digit.
    fn is_not_galois(&self) -> Result<bool> {
        let t = &self.level.polynomial;
        Ok(matches!(SplitSearch::new(t, Integer::ONE).doubt(t.degree(), self.control)?, Sighting::Unequal(_)))
    }
}
