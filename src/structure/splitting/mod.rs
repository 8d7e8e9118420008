//! Splitting fields of bounded degree, by adjoining roots until the field is Galois.
//!
//! As in section 5 of the paper, the work goes up a tower of subfields, so that each root is
//! adjoined with a small relative degree. Automorphisms give the tower; where there are none, its
//! bottom step is as large as it has to be.

mod closure;
mod pairs;
mod prime;

pub(super) use prime::{common_split_prime, roots_of};

use self::closure::Closure;
use super::product;
use crate::arith::fp::{Fp, Modulus};
use crate::arith::padic::{PartialFractions, Ring, SplitRoots};
use crate::arith::{QPoly, ZPoly, bound};
use crate::automorphisms::{self, FixedField};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::group::{Perm, Table};
use crate::resolvent::{self, Outcome, TABLE_DEGREE};

/// An irreducible polynomial, and a chain of its subfields, each of prime index in the one before.
pub(super) struct Tower {
    polynomial: ZPoly,
    steps: Vec<FixedField>,
}

/// The splitting field Q(θ) of a polynomial, at a prime that splits it.
#[derive(Debug)]
pub(crate) struct Splitting {
    /// The minimal polynomial of θ.
    pub polynomial: ZPoly,
    conjugates: Vec<u32>,
    factors: Vec<ZPoly>,
    pub(super) field: Fp,
    /// The roots of the factors modulo the prime, factor by factor.
    pub(super) roots: Vec<u32>,
    /// Element x takes conjugate 0 of θ to conjugate x. It is given by how it moves those roots.
    pub(super) elements: Vec<Perm>,
}

fn too_large(why: String, limit: usize) -> Error {
    Error::new(ErrorKind::Limit, format!("the splitting field is past the limit of degree {limit}: {why}"))
}

/// The splitting field of distinct monic irreducible factors, or a refusal past degree `limit`.
pub(crate) fn splitting_field(factors: &[ZPoly], limit: usize, control: &Control) -> Result<Splitting> {
    if factors.iter().map(ZPoly::degree).sum::<usize>() <= TABLE_DEGREE
        && let Outcome::Proved(group) = resolvent::galois_group(&product(factors, control)?, control)?
        && group.order > limit
    {
        return Err(too_large(format!("its degree is {}", group.order), limit));
    }
    factors.iter().try_for_each(|factor| prime::check_cycle_types(factor, limit, control))?;
    let is_alone = factors.iter().filter(|factor| factor.degree() > 1).count() == 1;
    let towers = factors.iter().map(|factor| Tower::of(factor, is_alone, control)).collect::<Result<Vec<_>>>()?;
    let field = common_split_prime(&[&towers], |_| true, limit, control)?;
    Splitting::at(&towers, field, limit, control)
}

impl Tower {
    pub fn new(polynomial: &ZPoly, steps: &[FixedField]) -> Self {
        let steps = steps.iter().filter(|step| step.polynomial.degree() > 1).cloned().collect();
        Self { polynomial: polynomial.clone(), steps }
    }

    /// Goes down by automorphisms, central ones first, as far as there are any. With no other
    /// field beside it, a Galois field is as good a bottom as Q.
    fn of(polynomial: &ZPoly, is_alone: bool, control: &Control) -> Result<Self> {
        let mut tower = Self::new(polynomial, &[]);
        loop {
            let (bottom, degree) = (tower.bottom(), tower.bottom().degree());
            if degree <= 3 {
                return Ok(tower);
            }
            let field = automorphisms::of_irreducible(bottom, control)?;
            let (table, centre) = (field.group(), field.group().centre());
            let of_prime_order = |&a: &usize| crate::arith::word::is_prime(table.element_order(a) as u32);
            let elements = (1..table.order()).filter(of_prime_order).filter(|&a| table.element_order(a) < degree);
            match elements.min_by_key(|&a| (!centre.contains(a), table.element_order(a))) {
                Some(element) if !(is_alone && field.witness().is_none()) => {
                    tower.steps.push(field.fixed_field(element, control)?);
                }
                _ => return Ok(tower),
            }
        }
    }

    fn bottom(&self) -> &ZPoly {
        self.steps.last().map_or(&self.polynomial, |step| &step.polynomial)
    }

    /// From the top down.
    fn polynomials(&self) -> impl DoubleEndedIterator<Item = &ZPoly> {
        [&self.polynomial].into_iter().chain(self.steps.iter().map(|step| &step.polynomial))
    }
}

impl Splitting {
    /// The splitting field of the towers, at a prime that splits them and is good for them.
    pub(super) fn at(towers: &[Tower], field: Fp, limit: usize, control: &Control) -> Result<Self> {
        let mut closure = Closure::new(field, limit, control);
        // A large bottom is cheapest while the field is still Q.
        let mut order: Vec<usize> = (0..towers.len()).collect();
        order.sort_by_key(|&i| std::cmp::Reverse(towers[i].bottom().degree()));
        let mut tops = vec![0; towers.len()];
        for i in order {
            let (tower, mut below) = (&towers[i], None);
            let polynomials: Vec<&ZPoly> = tower.polynomials().collect();
            for (depth, polynomial) in polynomials.into_iter().enumerate().rev() {
                let roots = roots_of(polynomial, field, control)?;
                let modulus = Modulus::new(field, field.reduce_poly(polynomial));
                let images = below.map(|level| Ok((level, tower.steps[depth].values(&modulus, &roots, control)?)));
                tops[i] = closure.adjoin(polynomial, roots, images.transpose()?)?;
                below = Some(tops[i]);
            }
        }
        let (roots, elements) = closure.action(&tops);
        let (polynomial, conjugates) = closure.into_generator();
        // The field is Galois and holds the roots. They generate it if only the identity fixes them.
        if elements.iter().filter(|element| element.is_identity()).count() > 1 {
            return Err(Error::new(ErrorKind::Internal, "a splitting field came out too large"));
        }
        let factors = towers.iter().map(|tower| tower.polynomial.clone()).collect();
        Ok(Self { polynomial, conjugates, factors, field, roots, elements })
    }

    pub fn degree(&self) -> usize {
        self.elements.len()
    }

    /// The group as a table, and its elements in that table's order.
    pub(super) fn table(&self, control: &Control) -> Result<(Table, Vec<Perm>)> {
        let mut generators = Vec::new();
        let mut group = Table::from_permutations(self.roots.len(), &generators, control)?;
        for element in &self.elements {
            if group.1.binary_search(element).is_err() {
                generators.push(element.clone());
                group = Table::from_permutations(self.roots.len(), &generators, control)?;
            }
        }
        Ok(group)
    }

    /// The roots of the factors as polynomials in θ, factor by factor.
    pub fn roots_in_generator(&self, control: &Control) -> Result<Vec<QPoly>> {
        control.phase("writing the roots in the generator")?;
        let house = self.factors.iter().map(bound::root_bound).fold(0.0, f64::max);
        let bits = bound::numerator_bound(&self.polynomial, house) + bound::MARGIN;
        let ring = Ring::with_bits(self.field.prime(), bits);
        control.reserve((self.degree() * (self.roots.len() + 16)) as f64 * ring.residue_bytes(), "the roots")?;
        let conjugates = SplitRoots::new(&self.polynomial, self.field, &self.conjugates).within(&ring, control)?;
        let fractions = PartialFractions::with_roots(&ring, &conjugates, control)?;
        let mut roots = Vec::new();
        for factor in &self.factors {
            let residues = &self.roots[roots.len()..][..factor.degree()];
            roots.extend(SplitRoots::new(factor, self.field, residues).within(&ring, control)?);
        }
        let numerator = |root: usize| {
            let values: Vec<_> = self.elements.iter().map(|element| roots[element.apply(root)].clone()).collect();
            Ok(ring.centred_poly(&fractions.numerator(&ring, &values, control)?))
        };
        let numerators = control.map(roots.len(), (self.degree() * 100) as f64 * ring.product_ns(), numerator)?;
        automorphisms::to_polynomials(&numerators, &self.polynomial, control)
    }
}
