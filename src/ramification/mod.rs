//! The decomposition and ramification groups of a prime in a Galois field.
//!
//! One branch of the Montes algorithm gives the valuation of one prime P above p, a uniformizer and
//! generators of the residue field, as polynomials in the root. The known automorphisms are then tested on
//! those. No integral basis is made, and no discriminant. docs/ramification.md has the proof.

mod branch;
mod finite_field;
mod inductive;
mod place;

use rug::Integer;

use self::place::PrimeIdeal;
use crate::arith::QPoly;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::galois::GaloisField;
use crate::group::{Table, TableSubgroup};

/// The groups of one prime ideal.
#[derive(Clone, Debug)]
pub(crate) struct Filtration {
    pub decomposition: TableSubgroup,
    /// G_0, G_1, …, as far as they are not trivial.
    pub groups: Vec<TableSubgroup>,
    /// The least element that acts on the residue field as the p-th power.
    pub frobenius: usize,
}

impl Filtration {
    /// The groups of an unramified prime with this Frobenius element.
    pub fn unramified(group: &Table, frobenius: usize) -> Self {
        Self { decomposition: group.subgroup([frobenius]), groups: Vec::new(), frobenius }
    }

    /// The groups of a prime above p whose Frobenius element is least. The field is not Q.
    pub fn above(field: &GaloisField, prime: &Integer, control: &Control) -> Result<Self> {
        let (group, found) = (field.group(), PrimeIdeal::new(field, prime, control)?.filtration()?);
        let by = (0..group.order()).min_by_key(|&by| found.frobenius_conjugate(group, by));
        Ok(found.conjugate(group, by.unwrap_or(0)))
    }

    /// The groups of the only prime above p at which `element` has a positive value. The field is not Q.
    pub fn at(field: &GaloisField, prime: &Integer, element: &QPoly, control: &Control) -> Result<Self> {
        let mut place = PrimeIdeal::new(field, prime, control)?;
        let found = place.filtration()?;
        match place.zeros(element, &found.decomposition)?[..] {
            [g] => Ok(found.conjugate(field.group(), g)),
            ref zeros => Err(not_one_prime(zeros.len(), prime)),
        }
    }

    /// The least conjugate by `by` of an element of the Frobenius coset.
    fn frobenius_conjugate(&self, group: &Table, by: usize) -> usize {
        let inertia = self.groups.first().into_iter().flat_map(|inertia| inertia.set().iter());
        let conjugate = |a: usize| group.conjugate(group.mul(self.frobenius, a), by);
        inertia.map(conjugate).fold(conjugate(0), usize::min)
    }

    /// The groups of g⁻¹(P). Applying the product a·b is applying a and then b, so they are the g·H·g⁻¹.
    fn conjugate(&self, group: &Table, g: usize) -> Self {
        let moved = |h: &TableSubgroup| group.subgroup(h.generators().iter().map(|&a| group.conjugate(a, g)));
        Self {
            decomposition: moved(&self.decomposition),
            groups: self.groups.iter().map(moved).collect(),
            frobenius: self.frobenius_conjugate(group, g),
        }
    }
}

/// The refusal of an element that does not name a prime ideal.
pub(crate) fn not_one_prime(count: usize, prime: &Integer) -> Error {
    Error::bad_input(format!("the element vanishes at {count} primes above {prime}, and must vanish at exactly one"))
}
