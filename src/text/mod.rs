//! Polynomials as text: reading them as people type them, and printing them as GP does.

mod decimal;
mod expansion;
mod fractions;
mod grammar;
mod limits;
mod list;
mod outline;
mod pasted;
mod print;
mod relative;
mod symbols;
mod tokens;

pub(crate) use fractions::{from_fractions, lowest_terms, reduced};
pub(crate) use limits::Limits;
pub use list::CoefficientOrder;
pub use pasted::bare_line;
pub(crate) use print::polynomial_text;
pub(crate) use relative::{Meanings, read_relative, relative_text};
pub(crate) use symbols::{FieldSymbol, find_symbols, may_have_symbols};
pub(crate) use tokens::is_variable_name;

use crate::arith::QPoly;
use crate::control::Control;
use crate::error::Result;

/// The polynomial that `text` denotes, and its variable if it names one. A bare list of
/// coefficients is read only if `list_order` is given.
pub(crate) fn read_polynomial(
    text: &str,
    list_order: Option<CoefficientOrder>,
    limits: &Limits,
    control: &Control,
) -> Result<(QPoly, Option<String>)> {
    limits.check_text(text.len())?;
    let cleaned = pasted::Cleaned::new(text, control)?;
    let read = read_clean(cleaned.body(), cleaned.order.or(list_order), limits, control);
    let (value, variable) = read.map_err(|error| cleaned.relocate(error))?;
    Ok((value, variable.filter(|&name| !(cleaned.is_root_of && name == "_Z")).map(str::to_owned)))
}

/// The same for a text in the notation of the grammar.
///
/// An expression is read twice: once for its syntax and size, so that nothing is expanded in a
/// text that will be refused, and once for its value.
fn read_clean<'a>(
    text: &'a str,
    list_order: Option<CoefficientOrder>,
    limits: &Limits,
    control: &'a Control,
) -> Result<(QPoly, Option<&'a str>)> {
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
