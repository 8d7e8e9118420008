//! The symbols that may stand for elements of a field: names, `sqrt(r)`, `√r` and `zeta(n)`.

use std::fmt;

use rug::Rational;

use super::expansion::Expansion;
use super::grammar::Reader;
use super::tokens::{Token, Tokens};
use super::{Limits, pasted, read_clean};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::relative::Constant;

/// A text with more new names than this will be refused, so that no more are kept.
const MOST_NAMES: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum FieldSymbol {
    Name(String),
    Constant(Constant),
}

impl fmt::Display for FieldSymbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Constant(Constant::SquareRoot(radicand)) => write!(f, "sqrt({radicand})"),
            Self::Constant(Constant::RootOfUnity(order)) => write!(f, "zeta({order})"),
        }
    }
}

/// False only if `text` has no constant and no `I`. It is far quicker than [`find_symbols`].
pub(crate) fn may_have_symbols(text: &str) -> bool {
    ["I", "qrt", "√", "zeta"].iter().any(|part| text.contains(part))
}

/// The distinct names and constants of `text`, up to its first fault. A name in `known` is no function.
pub(crate) fn find_symbols(
    text: &str,
    known: &[FieldSymbol],
    limits: &Limits,
    control: &Control,
) -> Result<Vec<FieldSymbol>> {
    limits.check_text(text.len())?;
    let (cleaned, expansion) = (pasted::Cleaned::new(text, control)?, Expansion { limits, control });
    let mut tokens = Reader::new(cleaned.body(), limits, control).with_symbols(known, &expansion).tokens;
    let (mut found, mut names) = (Vec::new(), 0);
    while names < known.len() + MOST_NAMES {
        tokens.check()?;
        match tokens.read() {
            Token::End | Token::Invalid => break,
            Token::Name => {
                let symbol = read_symbol(&mut tokens, known, &expansion).map_err(|error| cleaned.relocate(error))?;
                if !found.contains(&symbol) {
                    names += usize::from(matches!(symbol, FieldSymbol::Name(_)));
                    found.push(symbol);
                }
            }
            _ => {}
        }
    }
    control.check().map(|()| found)
}

/// The symbol that starts with the name just read. For a constant, it moves past the argument.
pub(super) fn read_symbol(tokens: &mut Tokens, known: &[FieldSymbol], expansion: &Expansion) -> Result<FieldSymbol> {
    let (name, offset, mut ahead) = (tokens.spelling(), tokens.start, *tokens);
    let (plain, is_root) = (FieldSymbol::Name(name.to_owned()), matches!(name, "sqrt" | "Sqrt" | "√"));
    if !is_root && name != "zeta" || known.contains(&plain) {
        return Ok(plain);
    }
    let first = ahead.read();
    let start = ahead.start;
    let is_complete = match first {
        // Square brackets are Mathematica's. After any other name they may hold an index, as in LaTeX.
        Token::Open if ahead.closer() == b']' && name != "Sqrt" => false,
        Token::Open => close_bracket(&mut ahead).map(|()| true)?,
        Token::Number if is_root => true,
        Token::Minus if name == "√" => ahead.read() == Token::Number,
        _ if name == "√" => false,
        _ => return Ok(plain),
    };
    let text = ahead.since(start);
    let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let argument = is_complete.then(|| read_clean(inside.unwrap_or(text), None, expansion.limits, expansion.control));
    let value = match argument {
        Some(Ok((value, None))) => Some(Rational::from((value.numerator().coefficient(0), value.denominator()))),
        Some(Err(error)) if error.kind() != ErrorKind::BadInput => {
            let cause = error.message().split_once(": ").filter(|_| error.column().is_some());
            return Err(tokens.locate(Error::new(error.kind(), cause.map_or(error.message(), |parts| parts.1)), offset));
        }
        _ => None,
    };
    let constant = match value {
        Some(radicand) if is_root => Constant::SquareRoot(radicand),
        Some(order) if order.is_integer() && order.is_positive() => Constant::RootOfUnity(order.into_numer_denom().0),
        _ if is_root => {
            let cause = "a square root takes a rational number: give any other root by its polynomial, in --over";
            return Err(tokens.locate(Error::bad_input(cause), offset));
        }
        _ => {
            return Err(tokens.locate(Error::bad_input("zeta takes a positive integer, the order of the root"), offset));
        }
    };
    *tokens = ahead;
    Ok(FieldSymbol::Constant(constant))
}

/// Moves past the end of the bracket just opened.
fn close_bracket(tokens: &mut Tokens) -> Result<()> {
    let (offset, mut depth) = (tokens.start, 1usize);
    while depth > 0 {
        tokens.check()?;
        match tokens.read() {
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            Token::End => return Err(tokens.locate(Error::bad_input("this bracket is never closed"), offset)),
            Token::Invalid => return tokens.check().and(Err(tokens.fault("this is no part of a number"))),
            _ => {}
        }
    }
    Ok(())
}
