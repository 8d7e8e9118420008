//! The command on what a prime does in a Galois field.

use nfgalois::{Options, Polynomial, Subgroup, galoisinit};

use super::fields::permutations;
use super::{Answer, Parameters};
use crate::report::{Report, ReportValue};

pub fn ramification(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    let found = field.ramification(parameters.prime(), options)?;
    let generators = |subgroup: Subgroup| permutations(field.group(), subgroup.generators());
    let (orders, mut higher, mut from) = (found.orders(), Vec::new(), 1);
    for run in orders.get(1..).unwrap_or_default().chunk_by(|a, b| a == b) {
        let report =
            Report::new().with("from", from).with("to", from + run.len() - 1).with("order", run[0].to_string());
        higher.push(report.with_inline("generators", generators(found.group(from))?).into());
        from += run.len();
    }
    Ok(Report::new()
        .with("ramification_index", found.ramification_index())
        .with("residue_degree", found.residue_degree())
        .with("prime_count", found.prime_count())
        .with("discriminant_exponent", found.discriminant_exponent())
        .with("orders", ReportValue::list(orders))
        .with("frobenius", ReportValue::permutation(field.group().permutation(found.frobenius())?))
        .with_inline("decomposition", generators(found.decomposition_group())?)
        .with_inline("inertia", generators(found.group(0))?)
        .with("higher", ReportValue::List(higher)))
}
