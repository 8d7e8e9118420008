//! The automorphisms of any number field, proved complete, and its embeddings in another.
//!
//! Throughout, T is monic and irreducible of degree n, α is a root and K = Q(α). An algebraic
//! integer β of K is known by its *numerator*: the polynomial T′(α)·β in Z[α].

mod bounds;
mod certificate;
mod completion;
mod cost;
mod cycle_field;
mod embed;
mod enumerate;
mod fixed;
mod frame;
mod galois_embed;
mod group;
mod numerator;
mod search;
#[cfg(test)]
mod tests;
mod tower;

pub(crate) use embed::embeddings;
pub(crate) use fixed::CyclicFixedField;
pub(crate) use group::FieldAutomorphisms;
pub(crate) use numerator::{Divider, to_polynomials};

use rug::Integer;

use self::search::AutomorphismSearch;
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;
use crate::factor::{self, Survey};
use crate::galois::{GaloisVerdict, galois_field, galois_field_avoiding};

/// A field is tried as a Galois one when this many primes each give factors of one degree.
const GALOIS_PRIMES: usize = 2;

/// After this many bad primes, T may well have a repeated factor.
const SQUAREFREE_TRIES: usize = 16;

/// What a monic integral polynomial is proved to define.
pub(crate) enum AutomorphismVerdict {
    Field(FieldAutomorphisms),
    /// It has this proper irreducible factor.
    Reducible(ZPoly),
}

/// Aut(K) for the monic nonconstant `t`, or a factor of it.
pub(crate) fn automorphisms(t: &ZPoly, control: &Control) -> Result<AutomorphismVerdict> {
    // A good prime shows that T is squarefree, and its pattern is wanted anyway.
    let mut survey = Survey::new(t);
    for _ in 0..if needs_no_prime(t) { 0 } else { SQUAREFREE_TRIES } {
        if survey.try_prime(control)?.is_some() {
            break;
        }
    }
    if !survey.patterns().is_empty() || factor::is_squarefree(t, control)? {
        return of_squarefree(survey, false, control);
    }
    Ok(AutomorphismVerdict::Reducible(factor::factor(t, control)?.swap_remove(0).0))
}

/// Aut(K) for a monic `t` that is known to be irreducible.
pub(crate) fn of_irreducible(t: &ZPoly, control: &Control) -> Result<FieldAutomorphisms> {
    match of_squarefree(Survey::new(t), true, control)? {
        AutomorphismVerdict::Field(automorphisms) => Ok(automorphisms),
        AutomorphismVerdict::Reducible(_) => unreachable!("a polynomial that was proved irreducible has a factor"),
    }
}

/// Aut(K) if the monic irreducible `t` defines a Galois field, or else a prime modulo which its
/// factors differ in degree, and which does not divide `avoid`.
pub(crate) fn if_galois(
    t: &ZPoly,
    avoid: &Integer,
    control: &Control,
) -> Result<std::result::Result<FieldAutomorphisms, u32>> {
    let mut survey = Survey::avoiding(t, avoid);
    if !looks_galois(&mut survey, control)? {
        return Ok(Err(survey.patterns()[survey.patterns().len() - 1].field().prime()));
    }
    match galois_field_avoiding(t, avoid, control)? {
        GaloisVerdict::Galois(field) => Ok(Ok(FieldAutomorphisms::galois(field))),
        GaloisVerdict::NotGalois { prime } => Ok(Err(prime)),
        GaloisVerdict::Reducible(_) => unreachable!("a polynomial that was proved irreducible has a factor"),
    }
}

fn of_squarefree(mut survey: Survey, mut irreducible: bool, control: &Control) -> Result<AutomorphismVerdict> {
    let (t, mut witness) = (survey.polynomial(), None);
    if looks_galois(&mut survey, control)? {
        match galois_field(t, control)? {
            GaloisVerdict::Galois(field) => return Ok(AutomorphismVerdict::Field(FieldAutomorphisms::galois(field))),
            GaloisVerdict::Reducible(factor) => return Ok(AutomorphismVerdict::Reducible(factor)),
            GaloisVerdict::NotGalois { prime } => (irreducible, witness) = (true, Some(prime)),
        }
    }
    if !irreducible {
        let mut factors = factor::factor_surveyed(&mut survey, control)?;
        if factors.len() > 1 {
            return Ok(AutomorphismVerdict::Reducible(factors.swap_remove(0)));
        }
    }
    AutomorphismSearch::new(survey, witness, control)?.run().map(AutomorphismVerdict::Field)
}

/// Cyclotomic polynomials, which are recognized with no prime at all, are among the palindromes.
fn needs_no_prime(t: &ZPoly) -> bool {
    t.degree() <= 2 || t.coefficients().iter().eq(t.coefficients().iter().rev())
}

fn looks_galois(survey: &mut Survey, control: &Control) -> Result<bool> {
    for k in 0..if needs_no_prime(survey.polynomial()) { 0 } else { GALOIS_PRIMES } {
        if survey.patterns().len() == k {
            survey.advance(control)?;
        }
        if !survey.patterns()[k].is_uniform() {
            return Ok(false);
        }
    }
    Ok(true)
}
