//! The search for a prime that splits a polynomial, and what primes say of the degree of its
//! splitting field.

use super::{SplittingPlan, seems_too_large, too_large};
use crate::arith::ZPoly;
use crate::arith::fp::{self, Fp, FpPoly, Modulus};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::factor::Pattern;

/// From here on, a few thousand algebraic integers are distinct modulo p more often than not.
const FIRST_PRIME: u32 = 1 << 24;

/// One prime in |G| splits. So this many times the limit hold one, but for a chance of e^−30.
const PRIMES_PER_DEGREE: usize = 30;

/// The cycle types of this many primes turn away most large groups, and cost little beside the rest.
const CYCLE_TYPES: usize = 8;

/// Refuses an irreducible polynomial of degree n whose cycle types prove its group larger than `limit`. If a
/// cycle has length d, the d-th power fixes a root, so its order divides |G|/n.
pub(crate) fn check_cycle_types(n: usize, mut next: impl FnMut() -> Result<Pattern>, limit: usize) -> Result<()> {
    let mut stabilizer = rug::Integer::from(1);
    for _ in 0..=CYCLE_TYPES {
        let order = stabilizer.clone() * n;
        if order > limit {
            return Err(too_large(format!("its degree is a multiple of {order}"), limit));
        }
        let pattern = next()?;
        stabilizer.lcm_mut(&(pattern.order() / pattern.common_degree()));
    }
    Ok(())
}

/// A prime that splits the towers of all the plans, is good for them, and `suits`. It refuses if
/// some plan splits so seldom that its field seems to be past the limit. Only then are seeds sought.
pub(crate) fn common_split_prime(
    plans: &mut [SplittingPlan],
    suits: impl Fn(Fp) -> bool,
    control: &Control,
) -> Result<Fp> {
    let mut start = FIRST_PRIME;
    for plan in plans.iter_mut() {
        control.phase("searching for a prime that splits the polynomial")?;
        let patience = if plan.seed.is_some() { usize::MAX } else { PRIMES_PER_DEGREE.saturating_mul(plan.limit) };
        let Some(field) = first_prime(FIRST_PRIME, patience, |field| plan.splits(field), control)? else {
            return Err(seems_too_large(format!("none of {patience} primes splits the polynomial"), plan.limit));
        };
        start = start.max(field.prime());
        plan.sow(control)?;
    }
    let serves = |field| {
        plans.iter().all(|plan| plan.splits(field)) && plans.iter().all(|plan| plan.is_good(field)) && suits(field)
    };
    let field = first_prime(start, usize::MAX, serves, control)?;
    field.ok_or_else(|| Error::new(ErrorKind::Limit, "no prime below 2^26 splits the polynomial"))
}

fn first_prime(start: u32, count: usize, serves: impl Fn(Fp) -> bool, control: &Control) -> Result<Option<Fp>> {
    for field in Fp::ascending_from(start).take(count) {
        control.check()?;
        if serves(field) {
            return Ok(Some(field));
        }
    }
    Ok(None)
}

impl SplittingPlan {
    /// The small polynomials at the bottom come first, and reject most primes.
    fn splits(&self, field: Fp) -> bool {
        self.towers.iter().flat_map(|tower| tower.polynomials().rev()).all(|f| splits(f, field))
    }

    /// Whether all the roots that must be told apart are distinct modulo the prime.
    fn is_good(&self, field: Fp) -> bool {
        let product =
            self.towers.iter().fold(FpPoly::monomial(0), |a, b| field.mul(&a, &field.reduce_poly(&b.polynomial)));
        field.is_squarefree(&product)
            && self.towers.iter().flat_map(|tower| &tower.steps).all(|step| step.is_good(field))
            && self.seed.iter().all(|(seed, _)| field.is_squarefree(&field.reduce_poly(&seed.polynomial)))
    }
}

/// Whether `f` has all its roots modulo the prime, and distinct ones.
pub(super) fn splits(f: &ZPoly, field: Fp) -> bool {
    let modulus = Modulus::new(field, field.reduce_poly(f));
    modulus.pow_x(field.prime().into()) == modulus.x()
}

/// The roots of `f` modulo a prime that splits it, in increasing order.
pub(crate) fn roots_of(f: &ZPoly, field: Fp, control: &Control) -> Result<Vec<u32>> {
    fp::roots(field, &field.reduce_poly(f), control)
}
