//! Bare lists of coefficients, such as `[1, 0, -2]` or `1 0 -2`.

use super::expansion::{Expansion, Terms};
use super::grammar::{Algebra, finish, skip_label};
use super::tokens::{Token, Tokens};
use crate::error::{Error, Result};

/// The order of the coefficients in a bare list. Systems differ, so it is never guessed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CoefficientOrder {
    /// The constant first, as in the LMFDB, Sage and Magma: `[-2, 0, 1]` is x² − 2.
    Ascending,
    /// The leading coefficient first, as in PARI: `[1, 0, -2]` is x² − 2.
    Descending,
}

struct Entry<'a> {
    offset: usize,
    negative: bool,
    numerator: &'a str,
    denominator: Option<&'a str>,
}

/// The polynomial that `text` lists, or nothing if it is not a list.
pub(super) fn read_list(text: &str, order: Option<CoefficientOrder>, expansion: &Expansion) -> Result<Option<Terms>> {
    let mut tokens = Tokens::new(text);
    skip_label(&mut tokens);
    let Some((entries, unmistakable)) = entries(tokens, expansion.limits.degree.saturating_add(2)) else {
        return Ok(None);
    };
    let start = entries[0].offset;
    let order = match order {
        Some(order) => order,
        None if !unmistakable => return Ok(None),
        None => {
            let cause = "a bare list of coefficients needs the option that gives its order: \
                coefficients descending (as PARI lists them) or ascending (as the LMFDB does)";
            return Err(tokens.locate(Error::bad_input(cause), start));
        }
    };
    let top = entries.len() - 1;
    expansion.limits.check_degree(top as f64).map_err(|error| tokens.locate(error, entries[top].offset))?;
    let mut terms = Terms::new();
    for (position, entry) in entries.iter().enumerate() {
        let value = entry.value(expansion).map_err(|error| tokens.locate(error, entry.offset))?;
        let degree = if order == CoefficientOrder::Ascending { position } else { top - position };
        terms.extend(value.into_values().map(|coefficient| (degree, coefficient)));
    }
    Ok(Some(terms))
}

/// The entries of a list, or its first `most` ones, and whether the text can be nothing but a
/// list: `1 -2` is also a constant.
fn entries(mut tokens: Tokens<'_>, most: usize) -> Option<(Vec<Entry<'_>>, bool)> {
    let bracket = [']', ')', '}'].into_iter().find(|&bracket| tokens.accept(Token::Open(bracket)));
    let (mut entries, mut unmistakable) = (Vec::new(), bracket == Some(']'));
    let mut token = tokens.read().ok()?;
    loop {
        entries.push(Entry::read(&mut tokens, token)?);
        if entries.len() == most {
            return unmistakable.then_some((entries, true));
        }
        let comma = tokens.accept(Token::Comma);
        token = tokens.read().ok()?;
        unmistakable |= comma || matches!(token, Token::Number(_));
        if !matches!(token, Token::Number(_) | Token::Minus | Token::Plus) {
            break;
        }
    }
    if let Some(bracket) = bracket {
        token = tokens.read().ok().filter(|_| token == Token::Close(bracket))?;
    }
    finish(&mut tokens, token).ok().map(|()| (entries, unmistakable))
}

impl<'a> Entry<'a> {
    /// A signed integer or fraction that starts with `first`.
    fn read(tokens: &mut Tokens<'a>, first: Token<'a>) -> Option<Self> {
        let digits = |token| if let Ok(Token::Number(digits)) = token { Some(digits) } else { None };
        let offset = tokens.start;
        let numerator = digits(if matches!(first, Token::Minus | Token::Plus) { tokens.read() } else { Ok(first) })?;
        let denominator = if tokens.accept(Token::Over) { Some(digits(tokens.read())?) } else { None };
        Some(Self { offset, negative: first == Token::Minus, numerator, denominator })
    }

    fn value(&self, expansion: &Expansion) -> Result<Terms> {
        let mut value = expansion.number(self.numerator)?;
        if let Some(denominator) = self.denominator {
            value = expansion.product(value, expansion.reciprocal(expansion.number(denominator)?)?)?;
        }
        Ok(if self.negative { expansion.negative(value) } else { value })
    }
}
