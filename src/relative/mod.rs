//! The factors of a polynomial over a number field, proved.
//!
//! Throughout, T is monic and irreducible of degree n, α is a root and K = Q(α). The polynomial S has
//! degree m, coefficients in Z[α], and the leading one ℓ. For a monic factor G, the coefficients of
//! ℓ·G are algebraic integers, so T′(α)·ℓ·G lies in Z[α][x]: it is the *numerator* of G.
//!
//! A *place* is a prime of K. S is factored at all the places over one prime, or at a single place
//! of degree one. A knapsack proves that no finer products of the local factors are factors over K,
//! and [`proof`] that these are.
//!
//! [`Base`], [`DegreeOnePlace`] and [`IntegralPoly`] let the methods for Galois groups work over such a field,
//! or over Q.

mod absolute;
mod all_places;
mod base;
mod constants;
mod field;
mod general;
mod integral;
mod one_place;
mod place;
mod place_lattice;
mod plan;
mod polynomial;
mod problem;
mod proof;
mod quotients;
mod recombine;
mod repeated;
mod scaled;

pub(crate) use absolute::Absolute;
pub(crate) use base::Base;
pub(crate) use constants::{Constant, SteppedField};
pub(crate) use field::BaseField;
pub(crate) use general::FactorWithMultiplicity;
pub(crate) use integral::IntegralPoly;
pub(crate) use place::{DegreeOnePlace, coefficient_bits};
pub(crate) use polynomial::RelativePoly;
pub(crate) use scaled::{Factored, ScaledFactors};

use self::all_places::LocalFactors;
use self::plan::{FactoringMethod, Planner};
use self::problem::{Goal, Problem};
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;
use crate::factor::Survey;

/// The numerators of the irreducible factors of a nonconstant squarefree `s`, by increasing degree,
/// over the field of the polynomial of `survey`. If `s` is monic, their coefficients are those of
/// the monic factors times T′(α).
pub(crate) fn factor(survey: &mut Survey, s: &RelativePoly, control: &Control) -> Result<Vec<RelativePoly>> {
    let mut factors = solve(survey, s, Goal::Factors, control)?;
    factors.sort_by(RelativePoly::compare);
    Ok(factors)
}

/// T′(α)·ℓ·β for each root β in K of a nonconstant squarefree `s`.
pub(crate) fn roots(survey: &mut Survey, s: &RelativePoly, control: &Control) -> Result<Vec<ZPoly>> {
    Ok(linear_factors(survey, s, control)?
        .iter()
        .map(|factor| ZPoly::default().sub(&factor.coefficients()[0]))
        .collect())
}

fn linear_factors(survey: &mut Survey, s: &RelativePoly, control: &Control) -> Result<Vec<RelativePoly>> {
    let mut factors = solve(survey, s, Goal::Roots, control)?;
    factors.retain(|factor| factor.degree() == 1);
    factors.sort_by(RelativePoly::compare);
    Ok(factors)
}

/// Numerators of factors of `s`, among them all that `goal` asks for.
fn solve(survey: &mut Survey, s: &RelativePoly, goal: Goal, control: &Control) -> Result<Vec<RelativePoly>> {
    control.phase("factoring over the field")?;
    let problem = Problem::new(survey.polynomial(), s, goal, control)?;
    let mut planner = Planner::new(&problem);
    loop {
        match planner.propose(survey, control)? {
            FactoringMethod::Degrees => return problem.evident_factors(control),
            FactoringMethod::OnePlace(place) => return one_place::factors(&problem, &place, control),
            FactoringMethod::AllPlaces(index) => match LocalFactors::new(&problem, &survey.patterns()[index], control)?
            {
                Some(local) if planner.accepts(&local) => return local.recombine(control),
                _ => planner.discard(index),
            },
        }
    }
}
