//! The Frobenius classes of one prime, or of a range of them.

use nfgalois::{ErrorKind, FrobeniusClass, FrobeniusTally, Integer, Options, Polynomial};

use super::correspondence::element_report;
use super::{Answer, Parameters};
use crate::report::{Report, ReportValue};

/// The roots of a Galois field are numbered as by `init`, and any others as by `group`.
pub fn frobenius(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let field = match nfgalois::galoisinit(polynomial, options) {
        Err(error) if matches!(error.kind(), ErrorKind::NotGalois | ErrorKind::Reducible) => {
            let group = nfgalois::polgalois(polynomial, options)?;
            return Ok(match parameters.primes.clone() {
                Some(primes) => tally_report(&group.frobenius_tally(primes, options)?, group.order()),
                None => class_report(&group.frobenius(parameters.prime(), options)?).with("order", group.order()),
            });
        }
        field => field?,
    };
    match parameters.primes.clone() {
        Some(primes) => Ok(tally_report(&field.frobenius_tally(primes, options)?, &field.group().order().into())),
        None => element_report(&field, field.frobenius(parameters.prime(), options)?, options),
    }
}

fn class_report(class: &FrobeniusClass) -> Report {
    Report::new()
        .with("element_order", ReportValue::number(&class.element_order()))
        .with("permutation", ReportValue::permutation(class.permutation()))
        .with("cycle_type", ReportValue::list(class.cycle_type()))
        .with("class_size", class.size())
}

fn tally_report(tally: &FrobeniusTally, order: &Integer) -> Report {
    let total: usize = tally.classes().iter().map(|(_, primes)| primes.len()).sum();
    let entry = |(class, primes): &(FrobeniusClass, Vec<u64>)| {
        class_report(class)
            .with("count", primes.len())
            .with("share", ReportValue::Share(primes.len() as f64 / total as f64))
            .with("predicted_share", ReportValue::Share(tally.density(class)))
            .with_hidden("primes", ReportValue::list(primes.iter().copied()))
    };
    Report::new()
        .with("order", order)
        .with("count", total)
        .with("skipped", ReportValue::list(tally.skipped().iter().copied()))
        .with("classes", ReportValue::list(tally.classes().iter().map(entry)))
}
