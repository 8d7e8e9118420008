//! Factorization over Z, proved.
//!
//! A squarefree polynomial is factored modulo a prime at which it has few factors. The degrees
//! seen on the way, or a few of the p-adic factors, may prove it irreducible; otherwise all those
//! factors are recombined.

mod columns;
mod eisenstein;
mod gcd;
mod knapsack;
mod pattern;
mod recombine;
mod record;
mod subsets;
mod survey;
#[cfg(test)]
mod tests;

pub(crate) use columns::{Derivatives, KnapsackColumns};
use gcd::squarefree_decomposition;
pub(crate) use gcd::{exact_quotient, is_squarefree, squarefree_part};
pub(crate) use knapsack::{LEAST_COLUMN_BITS, SubsetKnapsack};
pub(crate) use pattern::{Pattern, good_reduction, good_reductions, linear_part, out_of_primes};
pub(crate) use survey::{FactorDegrees, Survey};

use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;

/// The bits by which a bound is raised, to cover the rounding of its logarithms. Those err by 2^−50
/// of their size, and no number of 2^40 bits is ever formed.
pub(crate) const ROUNDING: f64 = 0.01;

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
    if eisenstein::proves_irreducible(f) {
        return Ok(vec![f.clone()]);
    }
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

/// The product of `factors`, which is 1 if there are none.
pub(crate) fn product<'a>(factors: impl IntoIterator<Item = &'a ZPoly>, control: &Control) -> Result<ZPoly> {
    factors.into_iter().try_fold(ZPoly::from_i64(&[1]), |product, factor| control.check().map(|()| product.mul(factor)))
}

fn compare(a: &ZPoly, b: &ZPoly) -> std::cmp::Ordering {
    a.degree().cmp(&b.degree()).then_with(|| a.coefficients().iter().rev().cmp(b.coefficients().iter().rev()))
}
