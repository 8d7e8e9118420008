//! Bare lists of coefficients, such as `[1, 0, -2]` or `1 0 -2`.

use super::expansion::Expansion;
use super::fractions::SparseTerms;
use super::grammar::{ExpressionAlgebra, finish};
use super::outline::logarithm;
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

struct ListEntry<'a> {
    offset: usize,
    negative: bool,
    numerator: &'a [u8],
    denominator: Option<&'a [u8]>,
}

/// The polynomial that `tokens` list, or nothing if they are not a list.
pub(super) fn read_list(
    tokens: Tokens,
    order: Option<CoefficientOrder>,
    expansion: &Expansion,
) -> Result<Option<SparseTerms>> {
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
    tokens.located(expansion.limits.check_degree(top as f64), entries[top].offset)?;
    for entry in &entries {
        let check = |digits| expansion.limits.check_logarithm(logarithm(digits));
        let mut parts = entry.denominator.into_iter().chain([entry.numerator]);
        tokens.located(parts.try_for_each(check), entry.offset)?;
    }
    let mut terms = SparseTerms::new();
    for (position, entry) in entries.iter().enumerate() {
        let value = tokens.located(entry.value(expansion), entry.offset)?;
        let degree = if order == CoefficientOrder::Ascending { position } else { top - position };
        terms.extend(value.into_values().map(|coefficient| (degree, coefficient)));
    }
    Ok(Some(terms))
}

/// The entries of a list, or its first `most` ones, and whether the text can be nothing but a
/// list: `1 -2` is also a constant.
fn entries(mut tokens: Tokens<'_>, most: usize) -> Option<(Vec<ListEntry<'_>>, bool)> {
    let bracket = tokens.accept(Token::Open).then(|| tokens.closer());
    let (mut entries, mut unmistakable) = (Vec::new(), bracket == Some(b']'));
    let mut token = tokens.read();
    loop {
        entries.push(ListEntry::read(&mut tokens, token)?);
        if entries.len() == most {
            return unmistakable.then_some((entries, true));
        }
        let comma = tokens.accept(Token::Comma);
        token = tokens.read();
        unmistakable |= comma || token == Token::Number;
        if !matches!(token, Token::Number | Token::Minus | Token::Plus) {
            break;
        }
    }
    if let Some(bracket) = bracket {
        token = (token == Token::Close && tokens.closer() == bracket).then(|| tokens.read())?;
    }
    finish(tokens, token).ok().map(|()| (entries, unmistakable))
}

impl<'a> ListEntry<'a> {
    /// A signed integer or fraction that starts with `first`.
    fn read(tokens: &mut Tokens<'a>, first: Token) -> Option<Self> {
        let number = |tokens: &mut Tokens<'a>| (tokens.read() == Token::Number).then(|| tokens.digits());
        let offset = tokens.start;
        let numerator = match first {
            Token::Number => tokens.digits(),
            Token::Minus | Token::Plus => number(tokens)?,
            _ => return None,
        };
        let denominator = if tokens.accept(Token::Over) { Some(number(tokens)?) } else { None };
        Some(Self { offset, negative: first == Token::Minus, numerator, denominator })
    }

    fn value(&self, expansion: &Expansion) -> Result<SparseTerms> {
        let mut value = expansion.number(self.numerator)?;
        if let Some(denominator) = self.denominator {
            value = expansion.product(value, expansion.reciprocal(expansion.number(denominator)?)?)?;
        }
        Ok(if self.negative { expansion.negative(value) } else { value })
    }
}
