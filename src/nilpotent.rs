//! The test for a nilpotent Galois group, by series of derived polynomials.
//!
//! If σ is an automorphism of K of prime order q, the Galois group of K is an extension of that of
//! K^σ by a q-group. So if, for each prime q of the degree, such steps first remove the other
//! primes and then q, the group has a q-group as quotient by a normal subgroup of order prime to
//! q, and is nilpotent (Fernández-Ferreirós and Gómez-Molleda, Theorems 2 and 3). Conversely, a
//! transitive nilpotent group has a central element of order q for each q that divides its degree, and
//! its quotients are nilpotent: so any step that is missing proves that the group is not.

use rug::Integer;

use crate::arith::{ZPoly, word};
use crate::automorphisms::{self, CyclicFixedField, FieldAutomorphisms};
use crate::centre::CentralPowerScan;
use crate::control::Control;
use crate::error::Result;
use crate::factor::Survey;

/// The degrees modulo this many primes are looked at first.
const FILTER_PRIMES: usize = 4;

/// Where it is not clear which automorphisms are central, this many primes are asked.
const CENTRAL_PRIMES: usize = 512;

/// Why the group of an irreducible polynomial is not nilpotent.
pub(crate) enum NilpotencyObstacle {
    /// Modulo `prime`, a factor has this degree, which has a prime factor that n has not.
    LocalDegree { prime: u32, degree: usize },
    /// The field, or its subfield of this degree, is Galois with the group of this name.
    Group { degree: usize, name: String },
    /// In the field, or its subfield of this degree, no automorphism of this prime order commutes
    /// with all the others.
    NoCentralElement { degree: usize, order: usize },
}

/// The proof that the group of an irreducible polynomial is nilpotent.
pub(crate) struct DerivedPolynomials {
    /// From the polynomial down to degree 1.
    pub steps: Vec<CyclicFixedField>,
    /// Whether each step is proved to be by a central element.
    pub is_central: bool,
    pub parts: Vec<SylowPart>,
}

/// A subfield whose degree is the power of `prime` in n. Its group is the Sylow subgroup.
pub(crate) struct SylowPart {
    pub prime: usize,
    pub polynomial: ZPoly,
}

pub(crate) type Nilpotency<T = DerivedPolynomials> = std::result::Result<T, NilpotencyObstacle>;

/// Decides for a monic irreducible `t`. Central elements are sought among `primes` primes. The prime
/// of an obstacle does not divide `avoid`.
pub(crate) fn nilpotent(t: &ZPoly, avoid: &Integer, primes: usize, control: &Control) -> Result<Nilpotency> {
    let (n, mut survey) = (t.degree(), Survey::avoiding(t, avoid));
    for _ in 0..FILTER_PRIMES {
        let pattern = survey.advance(control)?;
        let is_foreign = |&(degree, _): &(usize, usize)| word::prime_divisors(degree).iter().any(|q| n % q != 0);
        if let Some((degree, _)) = pattern.counts().find(is_foreign) {
            return Ok(Err(NilpotencyObstacle::LocalDegree { prime: pattern.field().prime(), degree }));
        }
    }
    let mut series = DerivedPolynomials { steps: Vec::new(), is_central: true, parts: Vec::new() };
    let mut field = automorphisms::of_irreducible(t, control)?;
    let orders = word::prime_divisors(n);
    for (k, &prime) in orders.iter().enumerate() {
        // The series removes the primes in turn. A side branch removes the later ones first.
        let mut side = SeriesSearch { steps: Vec::new(), primes: 0, is_central: false, control };
        let mut part = None;
        for &later in &orders[k + 1..] {
            match side.remove(part.as_ref().unwrap_or(&field), later)? {
                Ok(smaller) => part = Some(smaller),
                Err(obstacle) => return Ok(Err(obstacle)),
            }
        }
        let polynomial = part.as_ref().unwrap_or(&field).polynomial().clone();
        if let Some(Err(obstacle)) = part.as_ref().map(|part| side.remove(part, prime)).transpose()? {
            return Ok(Err(obstacle));
        }
        let mut main = SeriesSearch { steps: series.steps, primes, is_central: series.is_central, control };
        field = match main.remove(&field, prime)? {
            Ok(smaller) => smaller,
            Err(obstacle) => return Ok(Err(obstacle)),
        };
        (series.steps, series.is_central) = (main.steps, main.is_central);
        series.parts.push(SylowPart { prime, polynomial });
    }
    Ok(Ok(series))
}

struct SeriesSearch<'a> {
    steps: Vec<CyclicFixedField>,
    primes: usize,
    is_central: bool,
    control: &'a Control,
}

impl SeriesSearch<'_> {
    /// Takes steps of the prime `order`, which divides the degree, until it does not.
    fn remove(&mut self, field: &FieldAutomorphisms, order: usize) -> Result<Nilpotency<FieldAutomorphisms>> {
        let (table, degree) = (field.group(), field.polynomial().degree());
        if field.witness().is_none() && !table.is_nilpotent() {
            return Ok(Err(NilpotencyObstacle::Group { degree, name: table.name() }));
        }
        let Some(element) = self.central_element(field, order)? else {
            return Ok(Err(NilpotencyObstacle::NoCentralElement { degree, order }));
        };
        let step = field.fixed_field(element, self.control)?;
        let smaller = automorphisms::of_irreducible(&step.polynomial, self.control)?;
        self.steps.push(step);
        if (degree / order).is_multiple_of(order) { self.remove(&smaller, order) } else { Ok(Ok(smaller)) }
    }

    /// An element of this order in the centre of Aut(K). In a nilpotent Galois group, it is central
    /// if K is Galois, or if it has no rival but its powers, or if it is a power of a Frobenius.
    fn central_element(&mut self, field: &FieldAutomorphisms, order: usize) -> Result<Option<usize>> {
        let (table, centre) = (field.group(), field.group().centre());
        let elements: Vec<usize> = centre.set().iter().filter(|&a| table.element_order(a) == order).collect();
        if field.witness().is_some() && elements.len() >= order {
            let (mut scanner, candidates) = (CentralPowerScan::new(Integer::ONE), [centre]);
            while scanner.primes_seen < self.primes.min(CENTRAL_PRIMES) {
                let element = scanner.advance(std::slice::from_ref(field), &candidates, self.control)?.element[0];
                if table.element_order(element).is_multiple_of(order) {
                    return Ok(Some(table.power(element, table.element_order(element) / order)));
                }
            }
            self.is_central = false;
        }
        Ok(elements.first().copied())
    }
}
