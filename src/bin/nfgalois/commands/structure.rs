//! The commands that need no more than a part of the Galois group.

use nfgalois::{CentralElement, Centre, Nilpotent, Options, Polynomial, RelativePolynomial};

use super::{Answer, Parameters};
use crate::report::{Report, ReportValue};

/// Unless asked for more, at most this many elements are listed: a centre may have millions.
const LISTED_ELEMENTS: usize = 256;

pub fn abelian(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let test = nfgalois::abelian(polynomial, options)?;
    let report = Report::new().with("abelian", test.is_abelian()).with("reason", test.reason());
    let Some(group) = test.group() else { return Ok(report.with_hidden("witness_prime", test.witness_prime())) };
    let elements = elements(group, parameters, |element| Ok(element.polynomial(options)?.into()))?;
    Ok(with_size(report, group).with("elements", ReportValue::List(elements)))
}

pub fn abelian_over(polynomial: &RelativePolynomial, parameters: &Parameters, options: &Options) -> Answer {
    let test = nfgalois::abelian_over(polynomial, options)?;
    let report = Report::new().with("abelian", test.is_abelian()).with("reason", test.reason());
    let report = match test.order() {
        None => report.with_hidden("witness_prime", test.witness_prime()),
        Some(order) => report
            .with("order", &order)
            .with("upper_bound", &order)
            .with("proved", true)
            .with("invariants", ReportValue::list(test.invariants().iter().map(ReportValue::number)))
            .with("elements", ReportValue::list(test.elements(parameters.limit.unwrap_or(LISTED_ELEMENTS), options)?)),
    };
    Ok(report.with_hidden("field", polynomial.field()))
}

pub fn centre(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let centre = nfgalois::centre(polynomial, options)?;
    let report = with_size(Report::new(), &centre).with("reason", centre.reason());
    let elements = elements(&centre, parameters, |element| {
        let (prime, power) = element.frobenius().unzip();
        let report =
            Report::new().with("order", &element.order()).with("frobenius_prime", prime).with("frobenius_power", power);
        let report = report.with("polynomials", ReportValue::list(element.polynomials(options)?));
        Ok(report.with("permutation", ReportValue::permutation(&element.permutation(options)?)).into())
    })?;
    if elements.is_empty() {
        return Ok(report);
    }
    let report =
        report.with("factors", ReportValue::list(centre.factors())).with("elements", ReportValue::List(elements));
    if !parameters.roots {
        return Ok(report);
    }
    let roots = centre.roots(options)?;
    Ok(report
        .with("prime", roots.prime())
        .with("modulus", roots.modulus())
        .with("roots", ReportValue::list(roots.roots())))
}

fn with_size(report: Report, centre: &Centre) -> Report {
    report
        .with("order", &centre.order())
        .with("upper_bound", &centre.upper_bound())
        .with("proved", centre.is_proved())
        .with("invariants", ReportValue::list(centre.invariants().iter().map(ReportValue::number)))
}

fn elements(
    centre: &Centre,
    parameters: &Parameters,
    describe: impl Fn(CentralElement) -> nfgalois::Result<ReportValue>,
) -> nfgalois::Result<Vec<ReportValue>> {
    let order = centre.order().to_u64().and_then(|order| order.try_into().ok()).unwrap_or(usize::MAX);
    (0..order.min(parameters.limit.unwrap_or(LISTED_ELEMENTS))).map(|index| describe(centre.element(index)?)).collect()
}

pub fn nilpotent(polynomial: &Polynomial, _: &Parameters, options: &Options) -> Answer {
    Ok(nilpotency(&nfgalois::nilpotent(polynomial, options)?))
}

pub fn nilpotent_over(polynomial: &RelativePolynomial, _: &Parameters, options: &Options) -> Answer {
    Ok(nilpotency(&nfgalois::nilpotent_over(polynomial, options)?).with_hidden("field", polynomial.field()))
}

fn nilpotency<P: Clone + Into<ReportValue>>(test: &Nilpotent<P>) -> Report {
    let report = Report::new().with("nilpotent", test.is_nilpotent()).with("reason", test.reason());
    if !test.is_nilpotent() {
        return report.with_hidden("witness_prime", test.witness_prime());
    }
    let sylow =
        |(prime, polynomial): &(u64, P)| Report::new().with("prime", *prime).with("polynomial", polynomial.clone());
    report
        .with("series", ReportValue::list(test.series().iter().cloned().map(ReportValue::list)))
        .with("series_central", test.is_series_central())
        .with("sylow", ReportValue::list(test.sylow_polynomials().iter().map(sylow)))
}

pub fn splitting(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let field = nfgalois::nfsplitting(polynomial, options)?;
    let report = Report::new().with("degree", field.degree()).with("polynomial", field.polynomial());
    Ok(if parameters.roots { report.with("roots", ReportValue::list(field.roots(options)?)) } else { report })
}

pub fn splitting_over(polynomial: &RelativePolynomial, parameters: &Parameters, options: &Options) -> Answer {
    let field = nfgalois::nfsplitting_over(polynomial, options)?;
    let report = Report::new().with("degree", field.degree()).with("polynomial", field.polynomial().clone());
    let report = if parameters.roots { report.with("roots", ReportValue::list(field.roots(options)?)) } else { report };
    Ok(report.with_hidden("field", polynomial.field()))
}
