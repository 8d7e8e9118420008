//! The commands on automorphisms and embeddings.

use nfgalois::{ErrorKind, Group, Options, Polynomial};

use super::{Answer, Parameters};
use crate::report::{Report, Value};

pub fn conj(polynomial: &Polynomial, _: &Parameters, options: &Options) -> Answer {
    let conjugates = nfgalois::galoisconj(polynomial, options)?;
    Ok(Report::new().with_hidden("automorphisms", conjugates.len()).with_bare("conjugates", Value::list(conjugates)))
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
        .with("roots", Value::list(field.roots(1, options)?.iter().map(Value::number)))
        .with("generators", permutations(group, group.generators())?);
    if let Some(precision) = parameters.precision {
        report = report.with("precision", u64::from(precision));
        report = report.with("padic_roots", Value::list(&field.roots(precision, options)?));
    }
    Ok(report)
}

pub fn aut(polynomial: &Polynomial, _: &Parameters, options: &Options) -> Answer {
    let automorphisms = nfgalois::automorphism_group(polynomial, options)?;
    let group = automorphisms.group();
    Ok(Report::new()
        .with("order", group.order().to_string())
        .with("is_galois", Some(group.order()) == polynomial.degree())
        .with("name", group.name(options)?)
        .with("small_group", small_group(group)))
}

pub fn isom(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let maps = nfgalois::nfisisom(polynomial, parameters.target(), options)?;
    Ok(Report::new().with("isomorphic", !maps.is_empty()).with("isomorphisms", Value::list(maps)))
}

pub fn incl(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let maps = nfgalois::nfisincl(polynomial, parameters.target(), options)?;
    Ok(Report::new().with("included", !maps.is_empty()).with("embeddings", Value::list(maps)))
}

/// The order and the index in the Small Groups library, where they are known.
pub fn small_group(group: &Group) -> Value {
    group.small_group().map(|(order, index)| Value::list([order, index])).into()
}

pub fn permutations(group: &Group, elements: &[usize]) -> nfgalois::Result<Value> {
    elements.iter().map(|&a| group.permutation(a).map(Value::permutation)).collect::<Result<_, _>>().map(Value::List)
}
