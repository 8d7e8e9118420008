//! Polynomials as text: reading them as people type them, and printing them as GP does.

mod expansion;
mod grammar;
mod limits;
mod list;
mod outline;
mod print;
mod tokens;

pub(crate) use limits::Limits;
pub use list::CoefficientOrder;
pub(crate) use print::write_polynomial;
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
    control: &Control,
) -> Result<(QPoly, Option<&'a str>)> {
    limits.check_text(text.len())?;
    let (reader, expansion) = (grammar::Reader::new(text, limits, control), expansion::Expansion { limits, control });
    control.check()?;
    if let Some(terms) = list::read_list(reader.tokens, list_order, &expansion)? {
        return Ok((expansion.dense(terms)?, None));
    }
    reader.evaluate(&outline::Outline::new(limits, control))?;
    let (terms, variable) = reader.evaluate(&expansion)?;
    Ok((expansion.dense(terms)?, variable))
}
