//! The command that factors.

use nfgalois::{Options, Polynomial, RelativePolynomial};

use super::{Answer, Parameters};
use crate::report::{Report, ReportValue};

pub fn factor(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    Ok(report(nfgalois::factor(polynomial, options)?, parameters))
}

pub fn factor_over(polynomial: &RelativePolynomial, parameters: &Parameters, options: &Options) -> Answer {
    Ok(report(nfgalois::nffactor(polynomial, options)?, parameters).with_hidden("field", polynomial.field()))
}

/// Plain text has a factor on each line, with its exponent, so that the lines multiply to the monic input.
fn report<P: Into<ReportValue>>(factors: Vec<(P, usize)>, parameters: &Parameters) -> Report {
    let entry = |(factor, multiplicity): (P, usize)| match multiplicity {
        _ if parameters.json => Report::new().with("polynomial", factor).with("multiplicity", multiplicity).into(),
        1 => factor.into(),
        _ => ReportValue::Power(Box::new(factor.into()), multiplicity),
    };
    Report::new().with_bare("factors", ReportValue::List(factors.into_iter().map(entry).collect()))
}
