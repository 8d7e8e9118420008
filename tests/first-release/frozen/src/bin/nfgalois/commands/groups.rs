//! The commands on the Galois group of any polynomial.

use nfgalois::{Options, Polynomial};

use super::{Answer, Parameters};
use crate::report::{Report, Value};

pub fn group(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let group = nfgalois::polgalois(polynomial, options)?;
    let report = Report::new()
        .with("order", group.order())
        .with("label", group.label())
        .with("name", group.name())
        .with("degree", group.degree())
        .with("transitive", group.is_transitive())
        .with("even", group.is_even())
        .with("solvable", group.is_solvable())
        .with("generators", Value::list(group.generators().iter().map(|images| Value::permutation(images))));
    let Some(precision) = parameters.precision else { return Ok(report) };
    let roots = group.roots(precision, options)?;
    let in_t = |coefficients: &[_]| Polynomial::from_integers(coefficients.to_vec()).with_variable("t");
    let numerators: Vec<_> = roots.roots().iter().map(|root| in_t(root)).collect::<Result<_, _>>()?;
    Ok(report
        .with("prime", roots.prime())
        .with("precision", u64::from(precision))
        .with("modulus", in_t(roots.modulus())?)
        .with("denominator", roots.denominator())
        .with("padic_roots", Value::list(numerators)))
}
