//! The commands on fields that are given in steps.

use nfgalois::{AbsoluteField, ErrorKind, Options, Polynomial, RelativePolynomial};

use super::{Answer, Parameters};
use crate::failure::InputFailure;
use crate::report::{Report, ReportValue};

pub fn absolute(_: &Polynomial, _: &Parameters, _: &Options) -> Answer {
    Err(InputFailure::new(
        ErrorKind::BadInput,
        "absolute needs a base field: give --over, or a coefficient such as sqrt(2)",
    ))
}

pub fn absolute_over(polynomial: &RelativePolynomial, _: &Parameters, options: &Options) -> Answer {
    let field = nfgalois::rnfequation(polynomial, options)?;
    Ok(describe(&field, ["base_generator", "root"]).with_hidden("field", polynomial.field()))
}

pub fn compositum(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let fields = nfgalois::polcompositum(polynomial, parameters.target(), options)?;
    let records = fields.iter().map(|field| describe(field, ["first_root", "second_root"]));
    Ok(Report::new().with("count", fields.len()).with("composita", ReportValue::list(records)))
}

fn describe(field: &AbsoluteField, names: [&'static str; 2]) -> Report {
    Report::new()
        .with("degree", field.polynomial().degree())
        .with("polynomial", field.polynomial())
        .with(names[0], field.base_generator())
        .with(names[1], field.root())
}
