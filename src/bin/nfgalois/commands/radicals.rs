//! The command that solves by radicals.

use nfgalois::{FormulaFormat, Options, Polynomial, Radical, RelativePolynomial, Solution};

use super::{Answer, Parameters};
use crate::report::{Report, ReportValue};

pub fn solve(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    report(&nfgalois::solve(polynomial, options)?, None, parameters, options)
}

pub fn solve_over(polynomial: &RelativePolynomial, parameters: &Parameters, options: &Options) -> Answer {
    let report = report(&nfgalois::solve_over(polynomial, options)?, Some(polynomial.field()), parameters, options)?;
    Ok(report.with_hidden("field", polynomial.field()))
}

fn report(solution: &Solution, field: Option<&Polynomial>, parameters: &Parameters, options: &Options) -> Answer {
    let format = parameters.formula.or(parameters.nested.then_some(FormulaFormat::Gp));
    let text = format.map(|format| solution.export(format, parameters.nested, options)).transpose()?;
    let texts = |all: &[String]| ReportValue::list(all.iter().map(String::as_str));
    let mut report = Report::new();
    if parameters.json {
        let record = |radical: &Radical| {
            let named = Report::new().with("name", radical.name()).with("index", u64::from(radical.index()));
            named.with("radicand", radical.radicand())
        };
        report = report.with("solvable", solution.is_solvable()).with("obstacles", texts(solution.obstacles()));
        report = report
            .with("radicals", ReportValue::list(solution.radicals().iter().map(record)))
            .with("roots", texts(solution.roots()));
        return Ok(if let Some(text) = text { report.with("text", text) } else { report });
    }
    let verdict = (!solution.is_solvable()).then(|| {
        let rest = if solution.roots().is_empty() { "" } else { "; these are the roots of its solvable factors" };
        format!(
            "not solvable by radicals: the Galois group has the simple factor {}{rest}",
            solution.obstacles().join(" and ")
        )
    });
    let Some(text) = text else {
        return Ok(report
            .with_bare("lines", texts(&Vec::from_iter(verdict.into_iter().chain(lines(solution, field, options)?)))));
    };
    let text = match (verdict, format) {
        (None, _) => text,
        // `sympify` joins lines, so there a comment must come last.
        (Some(verdict), Some(FormulaFormat::SymPy)) => format!("{text}\n# {verdict}"),
        (Some(verdict), Some(FormulaFormat::Mathematica)) => format!("(* {verdict} *)\n{text}"),
        (Some(verdict), Some(FormulaFormat::Latex)) => format!("% {verdict}\n{text}"),
        (Some(verdict), _) => format!("\\\\ {verdict}\n{text}"),
    };
    Ok(report.with_bare("text", text))
}

/// A line for each radical, and then for each root with its value.
fn lines(solution: &Solution, field: Option<&Polynomial>, options: &Options) -> nfgalois::Result<Vec<String>> {
    let mut values = solution.approximations(options)?;
    let mut lines = Vec::from_iter(field.and_then(|field| Some(format!("{} ≈ {}", field.variable(), values.pop()?))));
    lines.extend(solution.radicals().iter().map(|radical| match radical.index() {
        2 => format!("{} = sqrt({})", radical.name(), radical.radicand()),
        index if radical.radicand().chars().all(char::is_alphanumeric) => {
            format!("{} = {}^(1/{index})", radical.name(), radical.radicand())
        }
        index => format!("{} = ({})^(1/{index})", radical.name(), radical.radicand()),
    }));
    let root = |(number, (root, value)): (usize, (&String, String))| match *root == value {
        true => format!("x{number} = {root}"),
        false => format!("x{number} = {root} ≈ {value}"),
    };
    lines.extend((1..).zip(solution.roots().iter().zip(values)).map(root));
    Ok(lines)
}
