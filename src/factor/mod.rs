//! Factorization over Z, proved.
//!
//! A squarefree polynomial is factored modulo a prime at which it has few factors. The degrees
//! seen on the way may prove it irreducible; otherwise the p-adic factors are recombined.

mod columns;
mod gcd;
mod gram;
mod knapsack;
mod local;
mod recombine;
#[cfg(test)]
mod tests;

use gcd::squarefree_decomposition;
pub(crate) use gcd::{exact_quotient, is_squarefree, squarefree_part};
pub(crate) use knapsack::Knapsack;
pub(crate) use local::{Pattern, Survey, good_reductions};

use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;

/// The irreducible factors of `f` with their multiplicities: primitive, with positive leading
/// coefficients, sorted by degree and then by coefficients from the top. A constant has none.
pub(crate) fn factor(f: &ZPoly, control: &Control) -> Result<Vec<(ZPoly, usize)>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in squarefree_decomposition(f, control)? {
        factors.extend(factor_squarefree(&part, control)?.into_iter().map(|factor| (factor, multiplicity)));
    }
    factors.sort_by(|a, b| compare(&a.0, &b.0));
    Ok(factors)
}

/// The same for a nonconstant `f` that is squarefree and primitive, with a positive leading
/// coefficient.
pub(crate) fn factor_squarefree(f: &ZPoly, control: &Control) -> Result<Vec<ZPoly>> {
    factor_surveyed(&mut Survey::new(f), control)
}

/// The same, going on from the primes that `survey` has seen.
pub(crate) fn factor_surveyed(survey: &mut Survey, control: &Control) -> Result<Vec<ZPoly>> {
    control.phase("factoring")?;
    let f = survey.polynomial();
    let mut factors;
    if f.degree() > 1 && f.coefficient(0).is_zero() {
        factors = factor_squarefree(&f.coefficients()[1..].iter().cloned().collect(), control)?;
        factors.push(ZPoly::from_i64(&[0, 1]));
    } else {
        let Some(local) = survey.choose_prime(control)? else { return Ok(vec![f.clone()]) };
        factors = recombine::recombine(f.clone(), local, control)?;
    }
    factors.sort_by(compare);
    Ok(factors)
}

fn compare(a: &ZPoly, b: &ZPoly) -> std::cmp::Ordering {
    a.degree().cmp(&b.degree()).then_with(|| a.coefficients().iter().rev().cmp(b.coefficients().iter().rev()))
}
