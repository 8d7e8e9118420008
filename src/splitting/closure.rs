//! A field that grows, root by root, into a Galois one.
//!
//! The field Q(θ) is kept as the list of its embeddings in Q_p, on which the Galois group acts
//! transitively. An element of the field that is a root of a known polynomial is a *function*: the
//! number of that root at each embedding. A set of pairs (embedding, root) that the group keeps is a
//! *relation*. Its orbits are the factors over Q(θ), or those over Z of the polynomial with the roots
//! θ + c·root. An orbit with one pair for each embedding is a function; a larger one is the list
//! of embeddings of a larger field.

use std::collections::{HashMap, HashSet};

use super::prime::splits;
use super::seed::Seed;
use super::{DistinctRoots, roots_of, too_large};
use crate::arith::fp::{Fp, Modulus};
use crate::arith::padic::{Ring, SplitRoots};
use crate::arith::{Random, ZPoly, bound};
use crate::automorphisms::{self, Divider, FieldAutomorphisms};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::factor::{self, Survey};
use crate::group::{Perm, Table};
use crate::relative;

/// A field of degree m that is not Galois shows that at one prime in 2m or more. This many times m
/// primes are tried before the search for its automorphisms, which is slow to fail.
const WITNESS_PRIMES_PER_DEGREE: usize = 8;

/// No polynomial is factored whose degree is more than this many times the limit.
const LARGEST_RELATION: usize = 8;

/// A relation with this many roots at each embedding, and at least half of all, is split by factoring
/// over the field. Its polynomial over Z would have far more digits, and nearly as many local factors.
const WIDE_RELATION: usize = 4;

/// The number of a root at each embedding.
type Function = Vec<usize>;

/// An embedding, and the number of a root.
type Pair = (usize, usize);

/// The numbers of some roots at each embedding, equally many at all.
type RootRelation = Vec<Vec<usize>>;

/// A polynomial that has a root in the field. These are numbered as they come, and the number of one is its *level*.
struct Adjoined {
    polynomial: ZPoly,
    residues: Vec<u32>,
    lifted: SplitRoots,
    radius: f64,
    /// One of its roots. It is empty until the first of them is found in the field.
    function: Function,
    /// At least this many of its roots lie in the field.
    adjoined: usize,
}

/// The field Q(θ), with the roots that it is known to hold.
pub(super) struct Closure<'a> {
    field: Fp,
    limit: usize,
    control: &'a Control,
    levels: Vec<Adjoined>,
    /// θ = Σ coefficient·function, each function on the roots of a level.
    terms: Vec<(i64, usize, Function)>,
    polynomial: ZPoly,
    /// θ modulo p at each embedding.
    residues: Vec<u32>,
    /// How the automorphisms permute the embeddings, while the field is Galois.
    automorphisms: Option<Vec<Perm>>,
}

impl<'a> Closure<'a> {
    /// Q, with θ = 0.
    pub fn new(field: Fp, limit: usize, control: &'a Control) -> Self {
        let (polynomial, automorphisms) = (ZPoly::from_i64(&[0, 1]), Some(vec![Perm::identity(1)]));
        Self { field, limit, control, levels: vec![], terms: vec![], polynomial, residues: vec![0], automorphisms }
    }

    /// The minimal polynomial of a generator of the Galois field, and its roots modulo p. The roots
    /// of these `levels` must generate the field.
    ///
    /// A θ that came up a tower has a term for each step. A sum of a few roots has a smaller
    /// polynomial, in which the roots have far shorter denominators.
    pub fn into_generator(mut self, levels: &[usize]) -> Result<(ZPoly, Vec<u32>)> {
        if self.terms.iter().all(|term| levels.contains(&term.1)) || self.terms.len() == 1 {
            return Ok((self.polynomial, self.residues));
        }
        let (degree, roots) = (self.residues.len(), self.root_functions(levels));
        (self.terms, self.residues) = (Vec::new(), vec![0; degree]);
        loop {
            // The next root is the one that tells the most embeddings apart. Those that agree with
            // embedding 0 are a subgroup.
            let agreeing: Vec<usize> = (0..degree).filter(|&x| self.residues[x] == self.residues[0]).collect();
            let left = |function: &Function| agreeing.iter().filter(|&&x| function[x] == function[0]).count();
            let (level, function) = roots.iter().min_by_key(|root| left(&root.1)).expect("there is a root");
            let mut seen = HashSet::new();
            let pairs = function.iter().copied().enumerate();
            let pairs: Vec<Pair> = pairs.filter(|&(x, z)| seen.insert((self.residues[x], z))).collect();
            let (coefficient, sums) = self.separating_coefficient(*level, &pairs)?;
            if pairs.len() == degree {
                return Ok((self.sums_polynomial(*level, coefficient, &pairs)?, sums));
            }
            let sums: HashMap<_, _> = pairs.iter().map(|&(x, z)| (self.residues[x], z)).zip(sums).collect();
            self.residues.iter_mut().zip(function).for_each(|(residue, &z)| *residue = sums[&(*residue, z)]);
            self.terms.push((coefficient, *level, function.clone()));
        }
    }

    /// Every root of these levels, with its level.
    fn root_functions(&self, levels: &[usize]) -> Vec<(usize, Function)> {
        let mut roots = Vec::new();
        for &level in levels {
            let (function, mut seen) = (&self.levels[level].function, HashSet::new());
            let conjugates = self.automorphisms.iter().flatten().filter(|a| seen.insert(function[a.apply(0)]));
            roots.extend(conjugates.map(|a| (level, a.images().iter().map(|&x| function[x as usize]).collect())));
        }
        roots
    }

    /// Adjoins all the `roots` of an irreducible polynomial to the Galois field, and returns the
    /// number of its level. `below` is the level of a subfield, with the root of it under each.
    pub fn adjoin(&mut self, polynomial: &ZPoly, roots: Vec<u32>, below: Option<(usize, Vec<u32>)>) -> Result<usize> {
        let n = roots.len();
        let mut pending: Vec<RootRelation> = match below {
            None => vec![vec![(0..n).collect(); self.residues.len()]],
            Some((level, images)) => self.relations_over(level, &images),
        };
        let level = self.add_level(polynomial, roots);
        if n == 1 {
            self.levels[level].function = vec![0; self.residues.len()];
            return Ok(level);
        }
        // `pending` holds the roots that are not yet known to lie in the field. The loop ends when the
        // field is Galois and has one root, since it then has them all. The narrowest relation goes
        // first: it is the cheapest to factor, and enlarges the field least.
        while self.automorphisms.is_none() || self.levels[level].function.is_empty() {
            let smallest = (0..pending.len()).rev().min_by_key(|&i| pending[i][0].len());
            let relation = pending.swap_remove(smallest.expect("a field that holds all the roots is Galois"));
            self.split(level, &relation, &mut pending)?;
        }
        Ok(level)
    }

    fn add_level(&mut self, polynomial: &ZPoly, residues: Vec<u32>) -> usize {
        let (lifted, radius) = (SplitRoots::new(polynomial, self.field, &residues), bound::root_bound(polynomial));
        let polynomial = polynomial.clone();
        self.levels.push(Adjoined { polynomial, residues, lifted, radius, function: Vec::new(), adjoined: 0 });
        self.levels.len() - 1
    }

    /// For each root y of a level, as a function: the roots above it. They come in a random order,
    /// since roots that are near in number tend to be adjoined together.
    fn relations_over(&self, level: usize, images: &[u32]) -> Vec<RootRelation> {
        let Adjoined { residues, function, .. } = &self.levels[level];
        let above = |residue: &u32| (0..images.len()).filter(|&root| images[root] == *residue).collect::<Vec<_>>();
        let fibres: Vec<Vec<usize>> = residues.iter().map(above).collect();
        let (mut seen, mut random) = (HashSet::new(), Random::new(15));
        let conjugates = self.automorphisms.iter().flatten().filter(|a| seen.insert(function[a.apply(0)]));
        let relation = |a: &Perm| a.images().iter().map(|&x| fibres[function[x as usize]].clone()).collect();
        let mut relations: Vec<RootRelation> = conjugates.map(relation).collect();
        (1..relations.len()).for_each(|i| relations.swap(i, random.below(i + 1)));
        relations
    }

    /// Splits a relation into its orbits, which are the irreducible factors over the field of a
    /// polynomial with those roots. A linear factor is a root that the field has already, and the others
    /// join `pending`. Then a root of the largest is adjoined, unless the work is done.
    fn split(&mut self, level: usize, relation: &RootRelation, pending: &mut Vec<RootRelation>) -> Result<()> {
        let (degree, width) = (self.residues.len(), relation[0].len());
        let pairs: Vec<Pair> = (0..degree).flat_map(|x| relation[x].iter().map(move |&z| (x, z))).collect();
        let mut orbits = if degree == 1 {
            // Over Q the polynomial is irreducible.
            vec![pairs]
        } else if width >= WIDE_RELATION && 2 * width >= self.levels[level].residues.len() {
            self.orbits_over_field(level, &pairs)?
        } else {
            self.orbits_over_integers(level, &pairs)?
        };
        for orbit in &orbits {
            let mut part = vec![Vec::new(); degree];
            orbit.iter().for_each(|&(x, z)| part[x].push(z));
            if orbit.len() == degree {
                self.levels[level].function = part.concat();
                self.levels[level].adjoined += 1;
            } else {
                pending.push(part);
            }
        }
        // A Galois field with one root has them all.
        let orbit = orbits.pop().expect("a relation has an orbit");
        if orbit.len() == degree || (self.automorphisms.is_some() && !self.levels[level].function.is_empty()) {
            return Ok(());
        }
        if orbit.len() > self.limit {
            return Err(too_large(format!("it has a subfield of degree {}", orbit.len()), self.limit));
        }
        let factor = pending.pop().expect("the largest orbit is the last");
        self.extend(level, orbit, &factor, pending)
    }

    /// Adjoins a root z of an irreducible `factor`, whose pairs are `orbit`. Those pairs become the embeddings
    /// of the larger field, and θ + c·z its generator.
    fn extend(
        &mut self,
        level: usize,
        orbit: Vec<Pair>,
        factor: &RootRelation,
        pending: &mut Vec<RootRelation>,
    ) -> Result<()> {
        // The sums over an orbit are conjugate, and here distinct, so their polynomial is irreducible.
        let (coefficient, residues) = self.separating_coefficient(level, &orbit)?;
        let polynomial = self.sums_polynomial(level, coefficient, &orbit)?;
        let (under, function): (Vec<usize>, Function) = orbit.into_iter().unzip();
        self.pull_back(&under, pending);
        if factor[0].len() == 2 {
            // The other root of a quadratic comes with z.
            self.levels[level].adjoined += 2;
        } else {
            // What is left of the factor is a relation of the larger field.
            let others = |(&x, z): (&usize, &usize)| factor[x].iter().copied().filter(|other| other != z).collect();
            pending.push(under.iter().zip(&function).map(others).collect());
            self.levels[level].adjoined += 1;
        }
        self.levels[level].function = function.clone();
        self.terms.push((coefficient, level, function));
        self.grow(polynomial, residues)
    }

    /// The orbits on a relation by increasing size, from the factors of the level over the field.
    fn orbits_over_field(&self, level: usize, pairs: &[Pair]) -> Result<Vec<Vec<Pair>>> {
        let (field, control, Adjoined { polynomial, residues, .. }) = (self.field, self.control, &self.levels[level]);
        let mut orbits = Vec::new();
        for factor in relative::factor(&mut Survey::new(&self.polynomial), &polynomial.into(), control)? {
            let values = |c: &ZPoly| control.check().map(|()| field.evaluate(&field.reduce_poly(c), &self.residues));
            let coefficients = factor.coefficients().iter().map(values).collect::<Result<Vec<_>>>()?;
            let mut orbit = Vec::new();
            for row in pairs.chunk_by(|a, b| a.0 == b.0) {
                control.check()?;
                let values = field.evaluate(&field.poly(coefficients.iter().map(|c| c[row[0].0])), residues);
                orbit.extend(row.iter().filter(|&&(_, z)| values[z] == 0));
            }
            orbits.extend((!orbit.is_empty()).then_some(orbit));
        }
        Ok(orbits)
    }

    /// The same, from the factors over Z of the polynomial of the θ + c·root.
    fn orbits_over_integers(&mut self, level: usize, pairs: &[Pair]) -> Result<Vec<Vec<Pair>>> {
        if pairs.len() > LARGEST_RELATION.saturating_mul(self.limit) {
            let message = format!("the splitting field needs the factors of a polynomial of degree {}", pairs.len());
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let (field, (coefficient, residues)) = (self.field, self.separating_coefficient(level, pairs)?);
        let factors = factor::factor_squarefree(&self.sums_polynomial(level, coefficient, pairs)?, self.control)?;
        let orbit = |factor: &ZPoly| {
            self.control.check()?;
            let values = field.evaluate(&field.reduce_poly(factor), &residues);
            Ok(pairs.iter().zip(values).filter(|both| both.1 == 0).map(|both| *both.0).collect())
        };
        factors.iter().map(orbit).collect()
    }

    /// The least c for which the θ + c·root are distinct modulo p, and their residues.
    fn separating_coefficient(&self, level: usize, pairs: &[Pair]) -> Result<(i64, Vec<u32>)> {
        let (roots, p) = (&self.levels[level].residues, i64::from(self.field.prime()));
        for coefficient in (1..=p / 2).flat_map(|c| [c, -c]) {
            self.control.check()?;
            let sum = |&(x, z): &(usize, usize)| i64::from(self.residues[x]) + coefficient * i64::from(roots[z]);
            let residues: Vec<u32> = pairs.iter().map(|pair| sum(pair).rem_euclid(p) as u32).collect();
            let mut seen = HashSet::with_capacity(pairs.len());
            if residues.iter().all(|&residue| seen.insert(residue)) {
                return Ok((coefficient, residues));
            }
        }
        Err(Error::new(ErrorKind::Limit, "the splitting field has too many conjugates for primes below 2^26"))
    }

    /// ∏ (t − θ − c·root) over the pairs. Its coefficients are at most (1 + house)^degree.
    fn sums_polynomial(&mut self, level: usize, coefficient: i64, pairs: &[Pair]) -> Result<ZPoly> {
        self.control.phase("adjoining a root")?;
        let size = |c: i64, level: usize| (c.abs() as f64).log2() + self.levels[level].radius;
        let sizes = self.terms.iter().map(|&(c, level, _)| size(c, level)).chain([size(coefficient, level), 0.0]);
        let ring = Ring::with_bits(self.field.prime(), bound::log_sum(sizes) * pairs.len() as f64 + bound::MARGIN);
        self.control
            .reserve(12.0 * pairs.len() as f64 * ring.residue_bytes(), "a polynomial for the splitting field")?;
        let mut multiples = |c: i64, level: usize| -> Result<Vec<_>> {
            let roots = self.levels[level].lifted.within(&ring, self.control)?;
            Ok(roots.iter().map(|root| ring.mul(root, &ring.small_integer(c))).collect())
        };
        let mut generator = vec![ring.zero(); self.residues.len()];
        for (c, level, function) in &self.terms {
            let roots = multiples(*c, *level)?;
            generator.iter_mut().zip(function).for_each(|(sum, &root)| *sum = ring.add(sum, &roots[root]));
        }
        let roots = multiples(coefficient, level)?;
        let sums: Vec<_> = pairs.iter().map(|&(x, z)| ring.add(&generator[x], &roots[z])).collect();
        Ok(ring.centred_poly(&ring.with_roots(&sums, self.control)?))
    }

    /// Carries all that is known over to a larger field, whose embedding x extends `under[x]`.
    fn pull_back(&mut self, under: &[usize], pending: &mut [RootRelation]) {
        let levels = self.levels.iter_mut().map(|level| &mut level.function).filter(|function| !function.is_empty());
        for function in levels.chain(self.terms.iter_mut().map(|term| &mut term.2)) {
            *function = under.iter().map(|&x| function[x]).collect();
        }
        for relation in pending {
            *relation = under.iter().map(|&x| relation[x].clone()).collect();
        }
    }

    /// Takes a new minimal polynomial of θ, and finds out whether its field is Galois.
    fn grow(&mut self, polynomial: ZPoly, residues: Vec<u32>) -> Result<()> {
        let (degree, limit) = (residues.len(), self.limit);
        let field = match self.has_witness(&polynomial)? {
            true => None,
            false => automorphisms::if_galois(&polynomial, rug::Integer::ONE, self.control)?.ok(),
        };
        // A field that is not Galois has at most half the degree of its closure.
        if field.is_none() && 2 * degree > limit {
            return Err(too_large(format!("it has a proper subfield of degree {degree}"), limit));
        }
        (self.polynomial, self.residues) = (polynomial, residues);
        self.automorphisms = field.map(|field| self.permutations(&field)).transpose()?;
        Ok(())
    }

    /// Whether a prime is found at which `polynomial` has a simple root and the last level has a
    /// nonlinear factor. A Galois field would hold all the roots of that level.
    fn has_witness(&self, polynomial: &ZPoly) -> Result<bool> {
        let (last, earlier) = self.levels.split_last().expect("a root was adjoined");
        let count = WITNESS_PRIMES_PER_DEGREE * polynomial.degree();
        for field in Fp::ascending_from((count * polynomial.degree().isqrt()) as u32).take(count) {
            self.control.check()?;
            // The small polynomials reject most primes at which the large one has no root.
            let roots = |f: &ZPoly| {
                let modulus = Modulus::new(field, field.reduce_poly(f));
                let count = factor::linear_part(&modulus).degree();
                if count > 0 && field.is_squarefree(modulus.polynomial()) { count } else { 0 }
            };
            if earlier.iter().all(|level| level.function.is_empty() || splits(&level.polynomial, field))
                && (last.adjoined..last.residues.len()).contains(&roots(&last.polynomial))
                && roots(polynomial) > 0
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn permutations(&self, field: &FieldAutomorphisms) -> Result<Vec<Perm>> {
        let embeddings = DistinctRoots::split(self.field, &self.residues);
        let numerators = field.generator_numerators(self.control)?;
        self.generated_by(&embeddings.permutations(&self.polynomial, numerators, self.control)?)
    }

    fn generated_by(&self, generators: &[Perm]) -> Result<Vec<Perm>> {
        Ok(Table::from_permutations(self.residues.len(), generators, self.control)?.1)
    }

    /// Passes from Q to the field of `seed`, which has a root of each of these polynomials, and
    /// returns the numbers of their levels.
    pub fn start(&mut self, seed: &Seed, polynomials: &[&ZPoly]) -> Result<Vec<usize>> {
        let (field, control) = (self.field, self.control);
        (self.polynomial, self.residues) = (seed.polynomial.clone(), roots_of(&seed.polynomial, field, control)?);
        let modulus = Modulus::new(field, field.reduce_poly(&seed.polynomial));
        let divider = Divider::new(&modulus);
        let values: Vec<Vec<u32>> =
            seed.roots.iter().map(|root| field.evaluate(&divider.reduce(root), &self.residues)).collect();
        // The automorphism of w takes the embedding g to g·w.
        let tuple = |x: usize, w: &Perm| w.images().iter().map(|&j| values[j as usize][x]).collect::<Vec<_>>();
        let identity = Perm::identity(values.len());
        let numbers: HashMap<_, _> = (0..self.residues.len()).map(|x| tuple(x, &identity)).zip(0u32..).collect();
        let moved = |w| Perm::from_images((0..numbers.len()).map(|x| numbers[&tuple(x, w)]).collect());
        self.automorphisms = Some(self.generated_by(&seed.generators.iter().filter_map(moved).collect::<Vec<_>>())?);
        let mut levels = Vec::new();
        for polynomial in polynomials {
            let roots = roots_of(polynomial, field, control)?;
            let numbered = |values: &Vec<u32>| values.iter().map(|value| roots.binary_search(value).ok()).collect();
            let function = values.iter().find_map(numbered).expect("the seed has a root of each");
            levels.push(self.add_level(polynomial, roots));
            self.levels[levels[levels.len() - 1]].function = function;
        }
        let own = self.add_level(&seed.polynomial, self.residues.clone());
        self.terms = vec![(1, own, (0..self.residues.len()).collect())];
        Ok(levels)
    }

    /// The roots of these levels end to end, and how the element that takes embedding 0 to each
    /// embedding moves them. It takes the value of every function at 0 to its value there.
    pub fn action(&self, levels: &[usize]) -> (Vec<u32>, Vec<Perm>) {
        let roots: Vec<u32> = levels.iter().flat_map(|&level| self.levels[level].residues.iter().copied()).collect();
        let element = |x: usize| {
            let (mut images, mut start) = (vec![0; roots.len()], 0);
            for Adjoined { residues, function, .. } in levels.iter().map(|&level| &self.levels[level]) {
                for a in self.automorphisms.iter().flatten() {
                    images[start + function[a.apply(0)]] = (start + function[a.apply(x)]) as u32;
                }
                start += residues.len();
            }
            Perm::from_images(images).expect("the Galois group permutes the roots")
        };
        let elements = (0..self.residues.len()).map(element).collect();
        (roots, elements)
    }
}
