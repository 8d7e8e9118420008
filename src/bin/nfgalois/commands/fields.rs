//! The commands on automorphisms and embeddings.

use nfgalois::{ErrorKind, Group, Options, Polynomial, RelativePolynomial};

use super::{Answer, Parameters};
use crate::report::{Report, ReportValue};

pub fn conj(polynomial: &Polynomial, _: &Parameters, options: &Options) -> Answer {
    Ok(conjugates(nfgalois::galoisconj(polynomial, options)?))
}

pub fn conj_over(polynomial: &RelativePolynomial, _: &Parameters, options: &Options) -> Answer {
    Ok(conjugates(nfgalois::galoisconj_over(polynomial, options)?).with_hidden("field", polynomial.field()))
}

fn conjugates<P: Into<ReportValue>>(conjugates: Vec<P>) -> Report {
    Report::new().with_hidden("automorphisms", conjugates.len()).with_bare("conjugates", ReportValue::list(conjugates))
}

pub fn init(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let field = match nfgalois::galoisinit(polynomial, options) {
        Err(error) if error.kind() == ErrorKind::NotGalois => {
            let report = Report::new().with("is_galois", false).with("reason", error.message());
            return Ok(report.with_hidden("witness_prime", error.prime()));
        }
        field => field?,
    };
    let group = field.group();
    let mut report = Report::new().with("is_galois", true).with("order", group.order().to_string());
    // A program that wants the name asks `identify`, and the others do not pay for it.
    if !parameters.json {
        report = report.with("name", group.name(options)?).with("small_group", small_group(group));
    }
    report = report
        .with("prime", field.prime())
        .with("roots", ReportValue::list(field.roots(1, options)?.iter().map(ReportValue::number)))
        .with("generators", permutations(group, group.generators())?);
    if let Some(precision) = parameters.precision {
        report = report.with("precision", u64::from(precision));
        report = report.with("padic_roots", ReportValue::list(&field.roots(precision, options)?));
    }
    Ok(report)
}

pub fn aut(polynomial: &Polynomial, _: &Parameters, options: &Options) -> Answer {
    describe(nfgalois::automorphism_group(polynomial, options)?.group(), polynomial.degree(), options)
}

pub fn aut_over(polynomial: &RelativePolynomial, _: &Parameters, options: &Options) -> Answer {
    let automorphisms = nfgalois::automorphism_group_over(polynomial, options)?;
    Ok(describe(automorphisms.group(), polynomial.degree(), options)?.with_hidden("field", polynomial.field()))
}

fn describe(group: &Group, degree: Option<usize>, options: &Options) -> Answer {
    Ok(Report::new()
        .with("order", group.order().to_string())
        .with("is_galois", Some(group.order()) == degree)
        .with("name", group.name(options)?)
        .with("small_group", small_group(group)))
}

pub fn isom(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let maps = nfgalois::nfisisom(polynomial, parameters.target(), options)?;
    Ok(Report::new().with("isomorphic", !maps.is_empty()).with("isomorphisms", ReportValue::list(maps)))
}

pub fn incl(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let maps = nfgalois::nfisincl(polynomial, parameters.target(), options)?;
    Ok(Report::new().with("included", !maps.is_empty()).with("embeddings", ReportValue::list(maps)))
}

/// The order and the index in the Small Groups library, where they are known.
pub fn small_group(group: &Group) -> ReportValue {
    group.small_group().map(|(order, index)| ReportValue::list([order, index])).into()
}

pub fn permutations(group: &Group, elements: &[usize]) -> nfgalois::Result<ReportValue> {
    elements
        .iter()
        .map(|&a| group.permutation(a).map(ReportValue::permutation))
        .collect::<Result<_, _>>()
        .map(ReportValue::List)
}
