//! Polynomials as text: reading them as people type them, and printing them as GP does.

mod expansion;
mod fractions;
mod grammar;
mod limits;
mod list;
mod outline;
mod print;
mod tokens;

pub(crate) use fractions::{from_fractions, lowest_terms, reduced};
pub(crate) use limits::Limits;
pub use list::CoefficientOrder;
pub(crate) use print::polynomial_text;
pub(crate) use tokens::is_variable_name;

use crate::arith::QPoly;
use crate::control::Control;
use crate::error::Result;

/// The polynomial that `text` denotes, and its variable if it names one. A bare list of
/// coefficients is read only if `list_order` is given.
///
/// An expression is read twice: once for its syntax and size, so that nothing is expanded in a
/// text that will be refused, and once for its value.
pub(crate) fn read_polynomial<'a>(
    text: &'a str,
    list_order: Option<CoefficientOrder>,
    limits: &Limits,
    control: &'a Control,
) -> Result<(QPoly, Option<&'a str>)> {
    limits.check_text(text.len())?;
    let (reader, expansion) = (grammar::Reader::new(text, limits, control), expansion::Expansion { limits, control });
    let read = || {
        if let Some(terms) = list::read_list(reader.tokens, list_order, &expansion)? {
            return Ok((terms, None));
        }
        reader.evaluate(&outline::Outline::new(limits, control))?;
        reader.evaluate(&expansion)
    };
    // To the grammar, a token that was cancelled is a fault in the text.
    let (terms, variable) = read().or_else(|error| control.check().and(Err(error)))?;
    Ok((fractions::dense(&terms, limits, control)?, variable))
}
