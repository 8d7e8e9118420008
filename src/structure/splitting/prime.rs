//! The search for a prime that splits a polynomial, and what primes say of the degree of its
//! splitting field.

use super::{Tower, too_large};
use crate::arith::fp::{self, Fp, Modulus};
use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::factor::Survey;

/// From here on, a few thousand algebraic integers are distinct modulo p more often than not.
const FIRST_PRIME: u32 = 1 << 24;

/// One prime in |G| splits. So this many times the limit hold one, but for a chance of e^−30.
const PRIMES_PER_DEGREE: usize = 30;

const CYCLE_TYPES: usize = 8;

/// Refuses an irreducible polynomial whose cycle types prove its group larger than `limit`. If a
/// cycle has length d, the d-th power fixes a root, so its order divides |G|/n.
pub(super) fn check_cycle_types(t: &ZPoly, limit: usize, control: &Control) -> Result<()> {
    let (mut survey, mut stabilizer) = (Survey::new(t), rug::Integer::from(1));
    for _ in 0..=CYCLE_TYPES {
        let order = stabilizer.clone() * t.degree();
        if order > limit {
            return Err(too_large(format!("its degree is a multiple of {order}"), limit));
        }
        let pattern = survey.advance(control)?;
        let common = pattern.counts().fold(0, |common, (degree, _)| word::gcd(common, degree));
        stabilizer.lcm_mut(&(pattern.order() / common));
    }
    Ok(())
}

/// A prime that splits all the towers of all the groups, is good for them, and `suits`. It refuses
/// if some group splits so seldom that its splitting field must be past `limit`.
pub(in crate::structure) fn common_split_prime(
    groups: &[&[Tower]],
    suits: impl Fn(Fp) -> bool,
    limit: usize,
    control: &Control,
) -> Result<Fp> {
    control.phase("searching for a prime that splits the polynomial")?;
    let patience = PRIMES_PER_DEGREE.saturating_mul(limit).max(1);
    let mut has_split = vec![false; groups.len()];
    for (count, field) in Fp::ascending_from(FIRST_PRIME).enumerate() {
        control.check()?;
        if count == patience && has_split.contains(&false) {
            return Err(too_large(format!("none of {patience} primes splits the polynomial"), limit));
        }
        let mut all_split = true;
        for (towers, has_split) in groups.iter().zip(&mut has_split) {
            if all_split || !*has_split {
                // The small polynomials at the bottom reject most primes.
                let splits = towers.iter().flat_map(|tower| tower.polynomials().rev()).all(|f| splits(f, field));
                (all_split, *has_split) = (all_split && splits, *has_split || splits);
            }
        }
        let steps = || groups.iter().flat_map(|towers| towers.iter()).flat_map(|tower| &tower.steps);
        if all_split
            && steps().all(|step| step.is_good(field))
            && groups.iter().all(|g| are_coprime(g, field))
            && suits(field)
        {
            return Ok(field);
        }
    }
    Err(Error::new(ErrorKind::Limit, "no prime below 2^26 splits the polynomial"))
}

/// Whether `f` has all its roots modulo the prime, and distinct ones.
fn splits(f: &ZPoly, field: Fp) -> bool {
    let modulus = Modulus::new(field, field.reduce_poly(f));
    modulus.pow_x(field.prime().into()) == modulus.x()
}

fn are_coprime(towers: &[Tower], field: Fp) -> bool {
    let factors = towers.iter().map(|tower| field.reduce_poly(&tower.polynomial));
    factors.reduce(|a, b| field.mul(&a, &b)).is_none_or(|product| field.is_squarefree(&product))
}

/// The roots of `f` modulo a prime that splits it, in increasing order.
pub(in crate::structure) fn roots_of(f: &ZPoly, field: Fp, control: &Control) -> Result<Vec<u32>> {
    fp::roots(field, &field.reduce_poly(f), control)
}
