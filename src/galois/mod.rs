//! Galois fields: their group as permutations of p-adic roots, with a proof.
//!
//! The search is free to guess, and [`certificate`] alone accepts.

mod bracket;
mod certificate;
mod chain;
mod components;
mod conjugates;
mod cyclotomic;
mod diagonal;
mod field;
mod findings;
mod form;
mod frobenius;
mod generators;
mod knapsack;
mod lift;
mod local;
mod relations;
mod search;
mod small;
mod split_search;
mod tower;

pub(crate) use cyclotomic::conjugates as cyclotomic_conjugates;
pub(crate) use field::{FieldInterpolation, GaloisField};
use rug::Integer;

use self::search::TowerSearch;
use self::split_search::{Sighting, SplitSearch};
use self::tower::Tower;
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;
use crate::factor;

/// Each failed search is followed by one of more effort: with less degenerate forms, more digits and
/// more primes. Its ranges double this many times at most; its digits and seeds change for ever.
const MOST_DOUBLINGS: u32 = 12;

/// A range or a count of the first search, for a search of this effort.
fn widened(first: usize, effort: u32) -> usize {
    first << effort.min(MOST_DOUBLINGS)
}

/// What a monic integral polynomial is proved to define.
#[expect(clippy::large_enum_variant, reason = "it is returned once and taken apart")]
pub(crate) enum GaloisVerdict {
    Galois(GaloisField),
    /// It is irreducible, and its factors modulo this prime are distinct and differ in degree.
    NotGalois {
        prime: u32,
    },
    /// It has this proper irreducible factor.
    Reducible(ZPoly),
}

/// Decides whether the monic nonconstant `t` defines a Galois field, and finds the group if so.
pub(crate) fn galois_field(t: &ZPoly, control: &Control) -> Result<GaloisVerdict> {
    galois_field_avoiding(t, &Integer::from(1), control)
}

/// The same, at a prime that does not divide `avoid`.
pub(crate) fn galois_field_avoiding(t: &ZPoly, avoid: &Integer, control: &Control) -> Result<GaloisVerdict> {
    let n = t.degree() as f64;
    control.reserve(12.0 * n * n, "the multiplication table of the group")?;
    if let Some(group) = cyclotomic::recognize(t, avoid, control)? {
        return Ok(GaloisVerdict::Galois(GaloisField::cyclotomic(t, group)));
    }
    let mut scan = SplitSearch::new(t, avoid);
    let mut irreducible = false;
    let mut effort = 0;
    // Either a search succeeds or a prime shows that none can. A polynomial may look Galois at as
    // many primes as its coefficients have room for, so no number of failures decides.
    loop {
        let sighting = scan.advance(effort, control)?;
        if let Sighting::Split(field) = sighting {
            let mut tower = Tower::new(t, field, control)?;
            if let Some(proposal) = TowerSearch::new(&mut tower, effort, control).run()?
                && let Some(proof) = certificate::certify(&mut tower, proposal.group, control)?
            {
                irreducible = irreducible
                    || components::is_field(&tower, proposal.unproved_level, &proof, &proposal.orders, control)?;
                let unproved = &tower.levels()[proposal.unproved_level].polynomial;
                let factor = if irreducible { None } else { proper_factor(t, unproved, control)? };
                return Ok(factor.map_or_else(
                    || GaloisVerdict::Galois(GaloisField::certified(tower, proof)),
                    GaloisVerdict::Reducible,
                ));
            }
            effort += 1;
        }
        if !irreducible && let Some(factor) = proper_factor(t, t, control)? {
            return Ok(GaloisVerdict::Reducible(factor));
        }
        irreducible = true;
        if let Sighting::Unequal(prime) = sighting {
            return Ok(GaloisVerdict::NotGalois { prime });
        }
    }
}

/// A proper factor of `t`, which is irreducible if and only if `witness` is.
fn proper_factor(t: &ZPoly, witness: &ZPoly, control: &Control) -> Result<Option<ZPoly>> {
    let first = |f: &ZPoly| -> Result<_> {
        Ok(factor::factor(f, control)?.into_iter().map(|part| part.0).find(|factor| factor.degree() < f.degree()))
    };
    match witness.degree() {
        1 => Ok(None),
        degree if degree < t.degree() && first(witness)?.is_none() => Ok(None),
        _ => first(t),
    }
}
