//! The commands that need no more than a part of the Galois group.

use nfgalois::{CentralElement, Centre, Options, Polynomial};

use super::{Answer, Parameters};
use crate::report::{Report, Value};

/// Unless asked for more, at most this many elements are listed: a centre may have millions.
const LISTED_ELEMENTS: usize = 256;

pub fn abelian(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let test = nfgalois::abelian(polynomial, options)?;
    let report = Report::new().with("abelian", test.is_abelian()).with("reason", test.reason());
    let Some(group) = test.group() else { return Ok(report.with_hidden("witness_prime", test.witness_prime())) };
    let elements = elements(group, parameters, |element| Ok(element.polynomial(options)?.into()))?;
    Ok(with_size(report, group).with("elements", Value::List(elements)))
}

pub fn centre(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let centre = nfgalois::centre(polynomial, options)?;
    let report = with_size(Report::new(), &centre).with("reason", centre.reason());
    let elements = elements(&centre, parameters, |element| {
        let (prime, power) = element.frobenius().unzip();
        let report =
            Report::new().with("order", &element.order()).with("frobenius_prime", prime).with("frobenius_power", power);
        let report = report.with("polynomials", Value::list(element.polynomials(options)?));
        Ok(report.with("permutation", Value::permutation(&element.permutation(options)?)).into())
    })?;
    if elements.is_empty() {
        return Ok(report);
    }
    let report = report.with("factors", Value::list(centre.factors())).with("elements", Value::List(elements));
    if !parameters.roots {
        return Ok(report);
    }
    let roots = centre.roots(options)?;
    Ok(report.with("prime", roots.prime()).with("modulus", roots.modulus()).with("roots", Value::list(roots.roots())))
}

fn with_size(report: Report, centre: &Centre) -> Report {
    report
        .with("order", &centre.order())
        .with("upper_bound", &centre.upper_bound())
        .with("proved", centre.is_proved())
        .with("invariants", Value::list(centre.invariants().iter().map(Value::number)))
}

fn elements(
    centre: &Centre,
    parameters: &Parameters,
    describe: impl Fn(CentralElement) -> nfgalois::Result<Value>,
) -> nfgalois::Result<Vec<Value>> {
    let order = centre.order().to_u64().and_then(|order| order.try_into().ok()).unwrap_or(usize::MAX);
    (0..order.min(parameters.limit.unwrap_or(LISTED_ELEMENTS))).map(|index| describe(centre.element(index)?)).collect()
}

pub fn nilpotent(polynomial: &Polynomial, _: &Parameters, options: &Options) -> Answer {
    let test = nfgalois::nilpotent(polynomial, options)?;
    let report = Report::new().with("nilpotent", test.is_nilpotent()).with("reason", test.reason());
    if !test.is_nilpotent() {
        return Ok(report.with_hidden("witness_prime", test.witness_prime()));
    }
    let sylow =
        |(prime, polynomial): &(u64, Polynomial)| Report::new().with("prime", *prime).with("polynomial", polynomial);
    Ok(report
        .with("series", Value::list(test.series().iter().map(Value::list)))
        .with("series_central", test.is_series_central())
        .with("sylow", Value::list(test.sylow_polynomials().iter().map(sylow))))
}

pub fn splitting(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let field = nfgalois::nfsplitting(polynomial, options)?;
    let report = Report::new().with("degree", field.degree()).with("polynomial", field.polynomial());
    Ok(if parameters.roots { report.with("roots", Value::list(field.roots(options)?)) } else { report })
}
