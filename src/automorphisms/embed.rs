//! The embeddings of one number field in another.

use rug::Integer;

use super::completion::ProductCompletion;
use super::galois_embed;
use super::group::lifting_pattern;
use super::numerator::to_polynomials;
use crate::arith::{QPoly, ZPoly, bound, shrink_roots};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, Survey};
use crate::relative;

/// Below this degree, the source has so few local roots that factoring is as fast as the groups.
const LEAST_GALOIS_DEGREE: usize = 5;

/// All the roots of `source` in Q[x]/(`target`). Both are monic and irreducible.
pub(crate) fn embeddings(source: &ZPoly, target: &ZPoly, control: &Control) -> Result<Vec<QPoly>> {
    if source.degree() == 1 {
        return Ok(vec![ZPoly::new(vec![-source.coefficient(0).clone()]).into()]);
    }
    if !target.degree().is_multiple_of(source.degree()) {
        return Ok(Vec::new());
    }
    if source == target {
        return super::of_irreducible(target, control)?.conjugates(control);
    }
    let ((s, multiplier), (t, divisor)) = (shrink_roots(source, control)?, shrink_roots(target, control)?);
    let numerators = match between_galois_fields(&s, &t, control)? {
        Some(numerators) => numerators,
        None => relative::roots(&mut Survey::new(&t), &(&s).into(), control)?,
    };
    let roots = if numerators.is_empty() { Vec::new() } else { to_polynomials(&numerators, &t, control)? };
    if multiplier == 1 && divisor == 1 {
        return Ok(roots);
    }
    // multiplier·f(x/divisor) is Σ multiplier·f_k·divisor^(d−k)·x^k over divisor^d.
    let enlarge = |root: QPoly| {
        let (mut coefficients, mut power) = (root.numerator().scale(&multiplier).into_coefficients(), Integer::from(1));
        for c in coefficients.iter_mut().rev().skip(1) {
            control.check()?;
            power *= &divisor;
            *c *= &power;
        }
        Ok(QPoly::new(ZPoly::new(coefficients), power * root.denominator()))
    };
    roots.into_iter().map(enlarge).collect()
}

/// The numerators of the roots, if both fields are Galois, and large enough for their groups to pay.
fn between_galois_fields(source: &ZPoly, target: &ZPoly, control: &Control) -> Result<Option<Vec<ZPoly>>> {
    if source.degree() < LEAST_GALOIS_DEGREE {
        return Ok(None);
    }
    let Ok(source) = super::if_galois(source, Integer::ONE, control)? else { return Ok(None) };
    let Ok(target) = super::if_galois(target, Integer::ONE, control)? else { return Ok(None) };
    galois_embed::numerators(&source, &target, control).map(Some)
}

/// Decides whether the element of Q[x]/(`target`) with this numerator is a root of `source`.
pub(super) fn is_root(numerator: &ZPoly, source: &ZPoly, target: &ZPoly, control: &Control) -> Result<bool> {
    let mut completion = completion_for(source, target, bound::root_bound(target), control)?;
    completion.is_root(numerator, source, bound::root_bound(source), control)
}

/// A completion of the target at a prime that is good for both polynomials.
fn completion_for<'a>(
    source: &ZPoly,
    target: &'a ZPoly,
    radius: f64,
    control: &Control,
) -> Result<ProductCompletion<'a>> {
    let suits = |pattern: &Pattern| pattern.field().is_squarefree(&pattern.field().reduce_poly(source));
    ProductCompletion::new(target, radius, &lifting_pattern(&mut Survey::new(target), suits, control)?, control)
}
