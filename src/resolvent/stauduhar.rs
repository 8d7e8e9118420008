//! The group of an irreducible polynomial: from the symmetric or the alternating group down through
//! transitive maximal subgroups, until none contains it.

use super::catalogue::{Catalogue, Transitive};
use super::cosets::short_cosets;
use super::inclusion::{Location, RootPoints};
use super::invariant::Overgroup;
use super::roots::{LiftableRoots, RootOrder};
use super::scan::{Scan, extension_cost};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Chain, SmallPerm};

/// Cycle types are collected from up to this many primes for each root. A prime costs about a
/// tenth of the test that it may save.
const PRIMES_PER_ROOT: usize = 1;

/// A proof is hard if it takes more than this times n³ microseconds, which is about what the rest
/// of a descent takes.
const FIRST_BUDGET: f64 = 2.0;

/// From this degree and these bits on, a primitive group costs less to prove by its geometry.
const GEOMETRY_DEGREE: usize = 12;
const GEOMETRY_BITS: u32 = 64;

/// An irreducible polynomial of a degree that has a table, and what its cycle types show.
pub(super) struct Stauduhar<'a> {
    scan: Scan<'a>,
    catalogue: Catalogue,
    even: bool,
    /// The largest index of a subgroup of the top group that the cycle types leave possible.
    largest_index: Option<u128>,
}

/// The group `naming`·`group`·`naming`⁻¹.
pub(super) struct NamedGroup {
    pub group: Transitive,
    pub naming: SmallPerm,
}

impl NamedGroup {
    /// The roots `places` of the points, in the order in which this is the very group of the table.
    pub fn arrange(&self, places: &[usize]) -> Vec<usize> {
        (0..places.len()).map(|point| places[self.naming.apply(point)]).collect()
    }

    fn chain(&self) -> Chain {
        let generators: Vec<_> = self.group.generators().map(|generator| generator.conjugate(&self.naming)).collect();
        Chain::of_order(&(0..self.group.degree).collect::<Vec<_>>(), &generators, self.group.order())
    }
}

impl<'a> Stauduhar<'a> {
    pub fn new(mut scan: Scan<'a>, control: &Control) -> Result<Self> {
        let degree = scan.polynomial.degree();
        if scan.count() == 0 {
            scan.advance(control)?;
        }
        let (catalogue, even) = (Catalogue::of_degree(degree), scan.is_even(control)?);
        let top = catalogue.largest(even);
        let mut possible: Vec<_> = catalogue.maximal_subgroups(top).map(|step| step.0).collect();
        possible.retain(|group| group.is_even() == even);
        loop {
            possible.retain(|group| group.has_types(&scan.types));
            if possible.is_empty() || scan.count() >= PRIMES_PER_ROOT * degree {
                let largest_index = possible.iter().map(|group| top.order() / group.order()).max();
                return Ok(Self { scan, catalogue, even, largest_index });
            }
            scan.advance(control)?;
        }
    }

    /// The symmetric or the alternating group, whichever the discriminant says.
    pub fn top(&self) -> NamedGroup {
        NamedGroup { group: self.catalogue.largest(self.even), naming: SmallPerm::IDENTITY }
    }

    /// About the length of the longest list of cosets ahead, or `None` if the cycle types prove
    /// that the group is the top one.
    pub fn most_cosets(&self) -> Option<f64> {
        self.largest_index.map(|index| index as f64)
    }

    /// Whether a proof by moments lies ahead, on long numbers.
    pub fn is_long_and_primitive(&self) -> bool {
        let (polynomial, types) = (self.scan.polynomial, &self.scan.types);
        polynomial.degree() >= GEOMETRY_DEGREE
            && polynomial.bits() >= GEOMETRY_BITS
            && *self.scan.scale == 1
            && self.largest_index.is_some()
            && super::jordan::proves_primitive(types, polynomial.degree())
    }

    /// The group and the roots that it acts on. The prime is chosen for a descent with easy proofs;
    /// each time a hard one comes up, the search for a better prime is taken up again.
    pub fn run(&mut self, control: &Control) -> Result<(Transitive, RootOrder)> {
        let (polynomial, scale) = (self.scan.polynomial, self.scan.scale);
        let Some(most_cosets) = self.most_cosets() else {
            return Ok((self.top().group, RootOrder::any(polynomial)));
        };
        control.phase("descending through subgroups")?;
        let places: Vec<_> = (0..polynomial.degree()).collect();
        let mut roots = LiftableRoots::new(polynomial, self.scan.working_prime(most_cosets, 0.0, control)?, control)?;
        let (mut current, mut budget) = (self.top(), FIRST_BUDGET * places.len().pow(3) as f64);
        while let Some(cost) = self.descend(
            &mut current,
            &mut RootPoints::new(&mut roots, polynomial, scale, &places, control),
            budget,
            control,
        )? {
            let field = self.scan.working_prime(most_cosets, cost, control)?;
            if field.prime() != roots.prime() {
                (roots, current) = (LiftableRoots::new(polynomial, field, control)?, self.top());
            }
            budget = budget.max(4.0 * cost * extension_cost(roots.modulus.degree() as f64));
        }
        Ok((current.group, RootOrder::at(polynomial, roots.prime(), current.arrange(&places))))
    }

    /// Takes `current`, which must contain the Galois group, down to that group. If a proof is past
    /// the budget, it stops short and returns the cost.
    pub fn descend(
        &self,
        current: &mut NamedGroup,
        points: &mut RootPoints,
        budget: f64,
        control: &Control,
    ) -> Result<Option<f64>> {
        let (degree, frobenius) = (current.group.degree, points.frobenius());
        'descend: loop {
            let mut overgroup = None;
            for (group, conjugator) in self.catalogue.maximal_subgroups(current.group) {
                if !group.has_types(&self.scan.types) || group.is_even() != self.even {
                    continue;
                }
                let overgroup = overgroup.get_or_insert_with(|| Overgroup::new(degree, current.chain()));
                let subgroup = NamedGroup { group, naming: current.naming * conjugator };
                let chain = subgroup.chain();
                let classes = group.classes().map(|element| element.conjugate(&subgroup.naming));
                let cosets = short_cosets(degree, &overgroup.chain, &chain, classes, frobenius, control)?;
                match points.locate(overgroup, &chain, cosets, budget)? {
                    Location::Outside => {}
                    Location::Costly(cost) => return Ok(Some(cost)),
                    Location::Inside(coset) => {
                        *current = NamedGroup { group, naming: coset * subgroup.naming };
                        continue 'descend;
                    }
                }
            }
            return Ok(None);
        }
    }
}
