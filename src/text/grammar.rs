//! The grammar of expressions, evaluated as it is read. Pending operators wait on the heap, so no
//! text can overflow the stack.

use super::Limits;
use super::tokens::{Token, Tokens};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};

/// The clock is read once in this many tokens.
const TOKENS_PER_CHECK: usize = 256;

/// What an expression is evaluated in.
pub(super) trait Algebra {
    type Value;
    fn number(&self, digits: &str) -> Result<Self::Value>;
    fn variable(&self) -> Result<Self::Value>;
    fn negative(&self, value: Self::Value) -> Self::Value;
    fn sum(&self, left: Self::Value, right: Self::Value) -> Result<Self::Value>;
    fn product(&self, left: Self::Value, right: Self::Value) -> Result<Self::Value>;
    /// The inverse of a nonzero constant.
    fn reciprocal(&self, value: Self::Value) -> Result<Self::Value>;
    /// The value as a whole number that is not negative.
    fn exponent(&self, value: Self::Value) -> Result<u64>;
    fn power(&self, base: Self::Value, exponent: u64) -> Result<Self::Value>;
}

/// An operator that waits for its right operand, with its left one.
enum Pending<V> {
    Bracket(char),
    Sum(V),
    Product(V),
    Quotient(V),
    Negative,
    Power(V),
}

/// How tightly operators bind, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Bracket,
    Sum,
    Product,
    Sign,
    Power,
}

impl<V> Pending<V> {
    fn binding(&self) -> Binding {
        match self {
            Self::Bracket(_) => Binding::Bracket,
            Self::Sum(_) => Binding::Sum,
            Self::Product(_) | Self::Quotient(_) => Binding::Product,
            Self::Negative => Binding::Sign,
            Self::Power(_) => Binding::Power,
        }
    }
}

struct Reader<'a, 'b, A: Algebra> {
    tokens: Tokens<'a>,
    algebra: &'b A,
    control: &'b Control,
    /// Each operator with its byte in the text.
    pending: Vec<(Pending<A::Value>, usize)>,
    brackets: usize,
    powers: usize,
    nesting_limit: usize,
    tokens_read: usize,
    /// The `f` of a leading `f =`.
    label: Option<&'a str>,
    variable: Option<&'a str>,
}

/// The value of `text`, and the variable in it.
pub(super) fn evaluate<'a, A: Algebra>(
    text: &'a str,
    algebra: &A,
    limits: &Limits,
    control: &Control,
) -> Result<(A::Value, Option<&'a str>)> {
    let mut tokens = Tokens::new(text);
    let label = skip_label(&mut tokens);
    let mut reader = Reader {
        tokens,
        algebra,
        control,
        pending: Vec::new(),
        brackets: 0,
        powers: 0,
        nesting_limit: limits.nesting,
        tokens_read: 0,
        label,
        variable: None,
    };
    Ok((reader.expression()?, reader.variable))
}

/// Moves past a leading `f =`, `f :=` or `f(x) =`. Returns the name where the text could also be
/// meant as an equation in it.
pub(super) fn skip_label<'a>(tokens: &mut Tokens<'a>) -> Option<&'a str> {
    let mut ahead = *tokens;
    let Ok(Token::Name(name)) = ahead.read() else { return None };
    if ahead.accept(Token::Open(')'))
        && !(matches!(ahead.read(), Ok(Token::Name(_))) && ahead.accept(Token::Close(')')))
    {
        return None;
    }
    let mut equation = ahead;
    let assigned = ahead.accept(Token::Becomes);
    if !assigned && (!ahead.accept(Token::Equals) || equation.read().and_then(|t| finish(&mut equation, t)).is_ok()) {
        return None;
    }
    *tokens = ahead;
    (!assigned).then_some(name)
}

/// Accepts what may follow a polynomial, from `token` on: `= 0`, then `;`, then nothing.
pub(super) fn finish(tokens: &mut Tokens, token: Token) -> Result<()> {
    if token == Token::End {
        return Ok(());
    }
    if token == Token::Equals && tokens.read()? != Token::Number("0") {
        return Err(tokens.fault("only 0 may follow '=': move every term to the left"));
    }
    if token == Token::Equals || token == Token::Terminator {
        while tokens.accept(Token::Terminator) {}
        if tokens.read()? == Token::End {
            return Ok(());
        }
    }
    Err(tokens.fault("text after the end of the polynomial: give one polynomial a line"))
}

impl<'a, A: Algebra> Reader<'a, '_, A> {
    fn read(&mut self) -> Result<Token<'a>> {
        self.tokens_read += 1;
        if self.tokens_read.is_multiple_of(TOKENS_PER_CHECK) {
            self.control.check()?;
        }
        self.tokens.read()
    }

    fn expression(&mut self) -> Result<A::Value> {
        let first = self.read()?;
        let mut value = self.operand(first)?;
        loop {
            let token = self.read()?;
            let operator = match token {
                Token::Plus | Token::Minus => Pending::Sum(self.reduce(value, Binding::Sum)?),
                Token::Times | Token::Name(_) | Token::Open(_) => {
                    Pending::Product(self.reduce(value, Binding::Product)?)
                }
                Token::Over => Pending::Quotient(self.reduce(value, Binding::Product)?),
                Token::Caret => Pending::Power(value),
                Token::Superscript(exponent) => {
                    value = self.located(self.algebra.power(value, exponent), self.tokens.start)?;
                    continue;
                }
                Token::Close(bracket) => {
                    value = self.close(value, bracket)?;
                    continue;
                }
                Token::Number(_) => return Err(self.tokens.fault("an operator is missing before this number")),
                Token::Comma => {
                    return Err(self.tokens.fault("a comma: write exact numbers, without separators or decimals"));
                }
                Token::Equals | Token::Becomes | Token::Terminator | Token::End => return self.end(value, token),
            };
            self.push(operator)?;
            // A sign, a name and a bracket belong to the operand that they start.
            let first =
                if matches!(token, Token::Minus | Token::Name(_) | Token::Open(_)) { token } else { self.read()? };
            value = self.operand(first)?;
        }
    }

    /// Reads signs and opening brackets from `token` on, up to a number or the variable.
    fn operand(&mut self, mut token: Token<'a>) -> Result<A::Value> {
        loop {
            match token {
                Token::Plus => {}
                Token::Minus if matches!(self.pending.last(), Some((Pending::Negative, _))) => drop(self.pending.pop()),
                Token::Minus => self.push(Pending::Negative)?,
                Token::Open(bracket) => self.push(Pending::Bracket(bracket))?,
                Token::Number(digits) => return self.located(self.algebra.number(digits), self.tokens.start),
                Token::Name(name) => return self.variable(name),
                Token::End if self.tokens_read == 1 => return Err(self.tokens.fault("there is no polynomial")),
                Token::End => return Err(self.tokens.fault("the text ends where a term should follow")),
                _ => return Err(self.tokens.fault("expected a number, the variable or an opening bracket")),
            }
            token = self.read()?;
        }
    }

    fn variable(&mut self, name: &'a str) -> Result<A::Value> {
        // Otherwise `polcyclo(7)` would be read as 7 times a variable.
        if name.chars().nth(1).is_some_and(|c| c.is_alphabetic()) && !name.starts_with('_') {
            let mut ahead = self.tokens;
            if ahead.accept(Token::Open(')')) {
                let cause =
                    format!("functions such as {name}(...) are not evaluated; for a product, write {name}*(...)");
                return Err(self.tokens.fault(&cause));
            }
        }
        match self.variable {
            Some(first) if first == name => {}
            Some(first) => {
                return Err(self.tokens.fault(&format!("two variables, {first} and {name}: only one is allowed")));
            }
            None if self.label == Some(name) => {
                return Err(self.tokens.fault(&format!("{name} is on both sides of '=': move every term to the left")));
            }
            None => self.variable = Some(name),
        }
        self.located(self.algebra.variable(), self.tokens.start)
    }

    fn push(&mut self, operator: Pending<A::Value>) -> Result<()> {
        self.brackets += usize::from(operator.binding() == Binding::Bracket);
        self.powers += usize::from(operator.binding() == Binding::Power);
        // Even with no brackets allowed, x^2 is.
        if self.brackets > self.nesting_limit || self.powers > self.nesting_limit.max(1) {
            let message = format!("brackets or powers nest deeper than the nesting limit of {}", self.nesting_limit);
            return self.located(Err(Error::new(ErrorKind::Limit, message)), self.tokens.start);
        }
        self.pending.push((operator, self.tokens.start));
        Ok(())
    }

    /// Applies to `value` the pending operators that bind at least as tightly as `loosest`.
    fn reduce(&mut self, mut value: A::Value, loosest: Binding) -> Result<A::Value> {
        let algebra = self.algebra;
        while let Some((operator, offset)) = self.pending.pop_if(|(operator, _)| operator.binding() >= loosest) {
            let result = match operator {
                Pending::Sum(left) => algebra.sum(left, value),
                Pending::Product(left) => algebra.product(left, value),
                Pending::Quotient(left) => algebra.reciprocal(value).and_then(|right| algebra.product(left, right)),
                Pending::Negative => Ok(algebra.negative(value)),
                Pending::Power(base) => {
                    self.powers -= 1;
                    algebra.exponent(value).and_then(|exponent| algebra.power(base, exponent))
                }
                Pending::Bracket(_) => Err(Error::bad_input("this bracket is never closed")),
            };
            value = self.located(result, offset)?;
        }
        Ok(value)
    }

    fn close(&mut self, value: A::Value, bracket: char) -> Result<A::Value> {
        let value = self.reduce(value, Binding::Sum)?;
        if !matches!(self.pending.pop(), Some((Pending::Bracket(expected), _)) if expected == bracket) {
            return Err(self.tokens.fault(&format!("'{bracket}' matches no opening bracket")));
        }
        self.brackets -= 1;
        Ok(value)
    }

    fn end(&mut self, value: A::Value, token: Token) -> Result<A::Value> {
        let value = self.reduce(value, Binding::Bracket)?;
        finish(&mut self.tokens, token).map(|()| value)
    }

    fn located<T>(&self, result: Result<T>, offset: usize) -> Result<T> {
        result.map_err(|error| self.tokens.locate(error, offset))
    }
}
