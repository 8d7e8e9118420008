//! The grammar of expressions, evaluated as it is read. Open brackets and powers wait on the heap,
//! so no text can overflow the stack.

use std::mem::take;

use super::Limits;
use super::expansion::Expansion;
use super::symbols::{FieldSymbol, read_symbol};
use super::tokens::{Token, Tokens};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};

/// What an expression is evaluated in.
pub(super) trait ExpressionAlgebra {
    type Value: Default;
    fn number(&self, digits: &[u8]) -> Result<Self::Value>;
    fn variable(&self) -> Result<Self::Value>;
    /// The generator of the field of coefficients. Only a reader that was given one asks for it.
    fn generator(&self) -> Result<Self::Value> {
        unreachable!("the coefficients are rational")
    }
    /// The value of a symbol, by its place in the list that the reader was given.
    fn symbol(&self, _index: usize) -> Result<Self::Value> {
        unreachable!("the reader was given no symbols")
    }
    fn negative(&self, value: Self::Value) -> Self::Value;
    fn add(&self, sum: &mut Self::Value, term: Self::Value) -> Result<()>;
    fn product(&self, left: Self::Value, right: Self::Value) -> Result<Self::Value>;
    /// The inverse of a nonzero constant.
    fn reciprocal(&self, value: Self::Value) -> Result<Self::Value>;
    /// The value as a whole number that is not negative.
    fn exponent(&self, value: Self::Value) -> Result<u64>;
    fn power(&self, base: Self::Value, exponent: u64) -> Result<Self::Value>;
}

/// What is read of the whole text, or of one bracket, before the current factor.
#[derive(Default)]
struct OpenBracket<V> {
    /// The terms before the current one, and the byte of the sign after them.
    sum: Option<(V, usize)>,
    /// The factors before the current one, and the byte of the operator after them.
    product: Option<(V, usize)>,
    /// The current factor divides the product.
    divides: bool,
    /// The current factor has an odd number of minus signs.
    negative: bool,
    /// How many of the pending powers belong to the levels outside.
    outer_powers: usize,
    /// The bracket that ends the level, and the byte of the one that opened it.
    bracket: (u8, usize),
}

/// A base that waits for its exponent. The sign is that of the power.
struct PendingPower<V> {
    base: V,
    negative: bool,
    offset: usize,
}

/// A text, from after its label.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    pub tokens: Tokens<'a>,
    nesting_limit: usize,
    /// The `f` of a leading `f =`.
    label: Option<&'a str>,
    /// The variable starts with two letters, so that `polcyclo(7)` is not 7 times a variable.
    is_like_function: bool,
    /// The name of the generator of the field of coefficients, unless they are rational.
    generator: Option<&'a str>,
    /// The symbols that stand for coefficients, and what reads their arguments.
    symbols: Option<(&'a [FieldSymbol], &'a Expansion<'a>)>,
}

/// Moves past a leading `f =`, `f :=` or `f(x) =`. Returns the name where the text could also be
/// meant as an equation in it.
fn skip_label<'a>(tokens: &mut Tokens<'a>) -> Option<&'a str> {
    tokens.skip_blanks();
    let mut ahead = *tokens;
    let name = (ahead.read() == Token::Name).then(|| ahead.spelling())?;
    if ahead.is_at_round_bracket() {
        let is_call = [Token::Open, Token::Name, Token::Close].into_iter().all(|token| ahead.read() == token);
        if !is_call || ahead.closer() != b')' {
            return None;
        }
    }
    let assigned = match ahead.read() {
        Token::Becomes => true,
        Token::Equals if finish(ahead, Token::Equals).is_err() => false,
        _ => return None,
    };
    *tokens = ahead;
    (!assigned).then_some(name)
}

/// Accepts what may follow a polynomial, from `token` on: `= 0`, then `;`, then nothing.
pub(super) fn finish(mut tokens: Tokens, mut token: Token) -> Result<()> {
    if token == Token::Equals {
        if tokens.read() != Token::Number || tokens.digits() != b"0" {
            return Err(tokens.fault("only 0 may follow '=': move every term to the left"));
        }
        token = tokens.read();
    }
    while token == Token::Terminator {
        tokens.check()?;
        tokens.skip_terminators();
        token = tokens.read();
    }
    if token == Token::End {
        return Ok(());
    }
    Err(tokens.fault("text after the end of the polynomial: give one polynomial a line"))
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, limits: &Limits, control: &'a Control) -> Self {
        let mut tokens = Tokens::new(text, control);
        let label = skip_label(&mut tokens);
        Self { tokens, nesting_limit: limits.nesting, label, is_like_function: false, generator: None, symbols: None }
    }

    pub fn with_generator(self, name: &'a str) -> Self {
        Self { generator: Some(name), ..self }
    }

    pub fn with_symbols(mut self, symbols: &'a [FieldSymbol], expansion: &'a Expansion<'a>) -> Self {
        self.tokens.has_radicals = true;
        Self { symbols: Some((symbols, expansion)), ..self }
    }

    /// The place among the symbols of the one that starts with the name just read.
    #[cold]
    fn symbol(&mut self) -> Result<Option<usize>> {
        let Some((symbols, expansion)) = self.symbols else { return Ok(None) };
        let name = self.tokens.spelling();
        let symbol = read_symbol(&mut self.tokens, symbols, expansion)?;
        let index = symbols.iter().position(|known| *known == symbol);
        if index.is_some() && self.label == Some(name) {
            return Err(self.tokens.fault(&format!("{name} is on both sides of '=': move every term to the left")));
        }
        Ok(index)
    }

    /// The value of the text, and the variable in it.
    pub fn evaluate<A: ExpressionAlgebra>(mut self, algebra: &A) -> Result<(A::Value, Option<&'a str>)> {
        let (mut levels, mut powers) = (vec![OpenBracket::default()], Vec::new());
        let mut token = self.tokens.read();
        if token == Token::End {
            return Err(self.tokens.fault("there is no polynomial"));
        }
        loop {
            let mut value = self.operand(algebra, token, &mut levels, powers.len())?;
            // Raised exponents and closing brackets, up to an operator. The looser that binds, the
            // more of what is pending is complete.
            loop {
                token = self.read()?;
                let offset = self.tokens.start;
                let Some(level) = levels.last_mut() else { unreachable!("the whole text is a level") };
                if token == Token::Caret {
                    // Even with no brackets allowed, x^2 is.
                    if powers.len() >= self.nesting_limit && !powers.is_empty() {
                        return Err(self.too_deep());
                    }
                    powers.push(PendingPower { base: value, negative: take(&mut level.negative), offset });
                    token = self.tokens.read();
                    break;
                }
                if token == Token::Superscript {
                    value = self.tokens.located(algebra.power(value, self.tokens.exponent), offset)?;
                    continue;
                }
                if matches!(token, Token::Number | Token::Comma | Token::Invalid)
                    || token == Token::Open && self.tokens.is_index()
                {
                    return Err(self.missing_operator(token));
                }
                value = self.product(algebra, level, &mut powers, value)?;
                if matches!(token, Token::Times | Token::Over | Token::Variable | Token::Name | Token::Open) {
                    (level.product, level.divides) = (Some((value, offset)), token == Token::Over);
                    // A name or a bracket is the start of the next factor.
                    if matches!(token, Token::Times | Token::Over) {
                        token = self.tokens.read();
                    }
                    break;
                }
                if token <= Token::Minus {
                    match &mut level.sum {
                        Some((sum, sign)) => {
                            self.tokens.located(algebra.add(sum, value), *sign)?;
                            *sign = offset;
                        }
                        None => level.sum = Some((value, offset)),
                    }
                    level.negative = token == Token::Minus;
                    token = self.tokens.read();
                    break;
                }
                if let Some((sum, sign)) = &mut level.sum {
                    self.tokens.located(algebra.add(sum, value), *sign)?;
                    value = take(sum);
                }
                if token != Token::Close || level.bracket.0 != self.tokens.closer() {
                    self.end(token, level.bracket)?;
                    return Ok((value, Some(self.tokens.variable).filter(|name| !name.is_empty())));
                }
                levels.truncate(levels.len() - 1);
            }
        }
    }

    /// Reads signs and opening brackets from `token` on, up to a number or the variable.
    #[inline(always)]
    fn operand<A: ExpressionAlgebra>(
        &mut self,
        algebra: &A,
        mut token: Token,
        levels: &mut Vec<OpenBracket<A::Value>>,
        outer_powers: usize,
    ) -> Result<A::Value> {
        loop {
            let offset = self.tokens.start;
            if token == Token::Number {
                return self.tokens.located(algebra.number(self.tokens.digits()), offset);
            } else if token == Token::Name && self.generator == Some(self.tokens.spelling()) {
                if self.label == self.generator {
                    return Err(self
                        .tokens
                        .fault("the generator is on both sides of '=': move every term to the left"));
                }
                return self.tokens.located(algebra.generator(), offset);
            } else if token == Token::Name
                && let Some(index) = self.symbol()?
            {
                return self.tokens.located(algebra.symbol(index), offset);
            } else if token == Token::Variable || token == Token::Name {
                if token == Token::Name || self.is_like_function {
                    self.check_variable(token)?;
                }
                return self.tokens.located(algebra.variable(), offset);
            } else if token == Token::Open {
                if levels.len() > self.nesting_limit {
                    return Err(self.too_deep());
                }
                levels.push(OpenBracket {
                    outer_powers,
                    bracket: (self.tokens.closer(), offset),
                    ..OpenBracket::default()
                });
            } else if token <= Token::Minus
                && let Some(level) = levels.last_mut()
            {
                level.negative ^= token == Token::Minus;
            } else if token == Token::End {
                return Err(self.tokens.fault("the text ends where a term should follow"));
            } else {
                return Err(self.tokens.fault("expected a number, the variable or an opening bracket"));
            }
            token = self.read()?;
        }
    }

    /// Applies to `value` the signs, the powers and the product that are pending in its level.
    #[inline(always)]
    fn product<A: ExpressionAlgebra>(
        &self,
        algebra: &A,
        level: &mut OpenBracket<A::Value>,
        powers: &mut Vec<PendingPower<A::Value>>,
        mut value: A::Value,
    ) -> Result<A::Value> {
        if take(&mut level.negative) {
            value = algebra.negative(value);
        }
        while powers.len() > level.outer_powers
            && let Some(PendingPower { base, negative, offset }) = powers.pop()
        {
            let exponent = self.tokens.located(algebra.exponent(value), offset)?;
            value = self.tokens.located(algebra.power(base, exponent), offset)?;
            if negative {
                value = algebra.negative(value);
            }
        }
        let Some((left, offset)) = &mut level.product else { return Ok(value) };
        let (left, offset) = (take(left), *offset);
        level.product = None;
        if level.divides {
            value = self.tokens.located(algebra.reciprocal(value), offset)?;
        }
        self.tokens.located(algebra.product(left, value), offset)
    }

    /// The next token, after a look at the clock if one is due.
    #[inline(always)]
    fn read(&mut self) -> Result<Token> {
        self.tokens.check()?;
        Ok(self.tokens.read())
    }

    /// Allows the name just read as the variable, which it then is.
    fn check_variable(&mut self, token: Token) -> Result<()> {
        let first = self.tokens.variable;
        let name = if token == Token::Name { self.tokens.spelling() } else { first };
        if token == Token::Name {
            self.is_like_function = !name.starts_with('_') && name.chars().nth(1).is_some_and(char::is_alphabetic);
        }
        let cause = if self.is_like_function && self.tokens.is_at_round_bracket() {
            format!("functions such as {name}(...) are not evaluated; for a product, write {name}*(...)")
        } else if token == Token::Variable {
            return Ok(());
        } else if let Some(generator) = self.generator.filter(|_| !first.is_empty()) {
            format!(
                "two variables, {first} and {name}: only one is allowed beside {generator}, the generator of the field"
            )
        } else if !first.is_empty() {
            format!("two variables, {first} and {name}: only one is allowed")
        } else if self.label == Some(name) {
            format!("{name} is on both sides of '=': move every term to the left")
        } else {
            self.tokens.variable = name;
            return Ok(());
        };
        Err(self.tokens.fault(&cause))
    }

    /// Accepts `token` as the end of the text, unless `bracket` is still open.
    fn end(&self, token: Token, (closer, offset): (u8, usize)) -> Result<()> {
        if token == Token::Close {
            return Err(self.tokens.fault(&format!("'{}' matches no opening bracket", self.tokens.spelling())));
        }
        if closer != 0 {
            return Err(self.tokens.locate(Error::bad_input("this bracket is never closed"), offset));
        }
        finish(self.tokens, token)
    }

    #[cold]
    fn missing_operator(&self, token: Token) -> Error {
        self.tokens.fault(match token {
            Token::Comma => "a comma: write exact numbers, without separators or decimals",
            Token::Open => "an index: write the variable as x1 or x_1, or a product with *",
            _ => "an operator is missing before this number",
        })
    }

    #[cold]
    fn too_deep(&self) -> Error {
        let message = format!("brackets or powers nest deeper than the nesting limit of {}", self.nesting_limit);
        self.tokens.locate(Error::new(ErrorKind::Limit, message), self.tokens.start)
    }
}
