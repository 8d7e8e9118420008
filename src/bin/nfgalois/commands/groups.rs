//! The commands on the Galois group of any polynomial.

use nfgalois::{ErrorKind, ExportFormat, Options, Polynomial, PolynomialGroup, RelativePolynomial};

use super::{Answer, Parameters};
use crate::report::{Report, ReportValue};

pub fn group(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    describe(&nfgalois::polgalois(polynomial, options)?, parameters, options)
}

pub fn group_over(polynomial: &RelativePolynomial, parameters: &Parameters, options: &Options) -> Answer {
    Ok(describe(&nfgalois::polgalois_over(polynomial, options)?, parameters, options)?
        .with_hidden("field", polynomial.field()))
}

fn describe(group: &PolynomialGroup, parameters: &Parameters, options: &Options) -> Answer {
    let mut report = Report::new()
        .with("order", group.order())
        .with("label", group.label())
        .with("name", group.name())
        .with("degree", group.degree())
        .with("transitive", group.is_transitive())
        .with("primitive", group.is_primitive())
        .with("even", group.is_even())
        .with("solvable", group.is_solvable())
        .with(
            "generators",
            ReportValue::list(group.generators().iter().map(|images| ReportValue::permutation(images))),
        );
    if parameters.composition {
        let factors = group.composition_factors(options)?;
        let record = |factor: &nfgalois::CompositionFactor| {
            Report::new().with("name", factor.name()).with("order", factor.order())
        };
        report = report.with("composition_factors", ReportValue::list(factors.iter().map(record)));
    }
    if parameters.blocks {
        let systems = group.is_transitive().then(|| group.block_systems(options)).transpose()?;
        let block = |block: &Vec<u32>| ReportValue::positions(block.iter().map(|&root| root as usize));
        let system = |blocks: &Vec<Vec<u32>>| ReportValue::list(blocks.iter().map(block));
        report = report.with("block_systems", systems.map(|systems| ReportValue::list(systems.iter().map(system))));
    }
    let Some(precision) = parameters.precision else { return Ok(report) };
    let roots = group.roots(precision, options)?;
    let in_t = |coefficients: &[_]| Polynomial::from_integers(coefficients.to_vec()).with_variable("t");
    let numerators: Vec<_> = roots.roots().iter().map(|root| in_t(root)).collect::<Result<_, _>>()?;
    if let Some(generator) = roots.base_generator() {
        report = report.with("padic_generator", generator);
    }
    Ok(report
        .with("prime", roots.prime())
        .with("precision", u64::from(precision))
        .with("modulus", in_t(roots.modulus())?)
        .with("denominator", roots.denominator())
        .with("padic_roots", ReportValue::list(numerators)))
}

/// The roots of a Galois field are numbered as by `init`, and any others as by `group`.
pub fn export(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let format = parameters.format.unwrap_or(ExportFormat::Gap);
    let text = match nfgalois::galoisinit(polynomial, options) {
        Err(error) if matches!(error.kind(), ErrorKind::NotGalois | ErrorKind::Reducible) => {
            nfgalois::polgalois(polynomial, options)?.export(format)
        }
        field => field?.group().export(format),
    };
    Ok(Report::new().with_bare("text", text))
}
