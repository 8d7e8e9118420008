//! The tokens of a polynomial, in all their spellings.

use crate::error::{Error, ErrorKind, Evidence, Result};

/// A variable is repeated in every printed term, so its name is kept to this many bytes.
const LONGEST_NAME: usize = 64;

const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// Decimal digits, without leading zeros.
    Number(&'a str),
    Name(&'a str),
    /// An exponent in raised digits, or `u64::MAX` if it is larger.
    Superscript(u64),
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    /// An opening bracket, with the character that closes it.
    Open(char),
    Close(char),
    Comma,
    Equals,
    /// `:=`
    Becomes,
    /// `;`, or Maple's `:`.
    Terminator,
    End,
}

/// A position in a text. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    next: usize,
    /// The byte at which the last token started.
    pub start: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, next: 0, start: 0 }
    }

    /// The next token.
    pub fn read(&mut self) -> Result<Token<'a>> {
        loop {
            self.start = self.next;
            let Some(first) = self.rest().chars().next() else { return Ok(Token::End) };
            self.next += first.len_utf8();
            return Ok(match first {
                '0'..='9' => self.number()?,
                '+' => Token::Plus,
                '-' | '−' | '–' | '—' | '‐' | '‑' => Token::Minus,
                '*' if self.skip("*") => Token::Caret,
                '*' | '·' | '⋅' | '×' | '∙' | '∗' => Token::Times,
                '/' | '⁄' | '∕' => {
                    self.skip("/");
                    Token::Over
                }
                '^' => Token::Caret,
                '(' => Token::Open(')'),
                '[' => Token::Open(']'),
                '{' => Token::Open('}'),
                ')' | ']' | '}' => Token::Close(first),
                ',' => Token::Comma,
                '=' => {
                    self.skip("=");
                    Token::Equals
                }
                ':' if self.skip("=") => Token::Becomes,
                ';' | ':' => Token::Terminator,
                '\\' if self.skip("cdot") || self.skip("times") => Token::Times,
                '#' | '\\' if first == '#' || self.skip("\\") => {
                    self.next += self.rest().find('\n').unwrap_or(self.rest().len());
                    continue;
                }
                '.' if self.rest().starts_with(|c: char| c.is_ascii_digit()) => return Err(self.decimal()),
                '⁻' => return Err(self.fault(NEGATIVE_EXPONENT)),
                '\u{fffd}' => return Err(self.fault("a character in an unknown encoding: save the text as UTF-8")),
                _ if starts_name(first) => self.name()?,
                _ if first.is_whitespace() || matches!(first, '\u{feff}' | '\u{200b}') => continue,
                _ if SUPERSCRIPT_DIGITS.contains(&first) => self.superscript(),
                _ => return Err(self.fault(&format!("unexpected character {first:?}"))),
            });
        }
    }

    /// Moves past the next token if it is `expected`.
    pub fn accept(&mut self, expected: Token) -> bool {
        let mut ahead = *self;
        let found = ahead.read().is_ok_and(|token| token == expected);
        if found {
            *self = ahead;
        }
        found
    }

    /// Bad input at the last token.
    pub fn fault(&self, cause: &str) -> Error {
        self.locate(Error::bad_input(cause), self.start)
    }

    /// Adds to a complaint about the text the column of byte `offset`.
    pub fn locate(&self, error: Error, offset: usize) -> Error {
        if !matches!(error.kind(), ErrorKind::BadInput | ErrorKind::Limit) {
            return error;
        }
        let column = self.text[..offset].trim_start_matches('\u{feff}').chars().count() + 1;
        Error::new(error.kind(), format!("column {column}: {error}")).with_evidence(Evidence::Column(column))
    }

    fn rest(&self) -> &'a str {
        &self.text[self.next..]
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.next += if found { prefix.len() } else { 0 };
        found
    }

    /// The text from the start of the token up to the first character that fails `test`.
    fn extend(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.next += self.rest().find(|c| !test(c)).unwrap_or(self.rest().len());
        &self.text[self.start..self.next]
    }

    fn number(&mut self) -> Result<Token<'a>> {
        let digits = self.extend(|c| c.is_ascii_digit());
        if let [b'.', ..] | [b'e' | b'E', b'0'..=b'9', ..] = self.rest().as_bytes() {
            return Err(self.decimal());
        }
        let zeros = digits.bytes().take_while(|&digit| digit == b'0').count();
        Ok(Token::Number(&digits[zeros.min(digits.len() - 1)..]))
    }

    fn decimal(&self) -> Error {
        self.fault("a decimal number is not exact: write an integer or a fraction, such as 3/2 for 1.5")
    }

    fn name(&mut self) -> Result<Token<'a>> {
        let name = self.extend(continues_name);
        if name.len() > LONGEST_NAME {
            return Err(self.fault(&format!("a name is longer than {LONGEST_NAME} bytes")));
        }
        Ok(Token::Name(name))
    }

    fn superscript(&mut self) -> Token<'a> {
        let raised = self.extend(|c| SUPERSCRIPT_DIGITS.contains(&c));
        let digits = raised.chars().filter_map(|c| SUPERSCRIPT_DIGITS.iter().position(|&digit| digit == c));
        Token::Superscript(digits.fold(0, |value: u64, digit| value.saturating_mul(10).saturating_add(digit as u64)))
    }
}

pub(super) const NEGATIVE_EXPONENT: &str = "a negative exponent: a polynomial has none";

fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '₀'..='₉')
}

/// Whether `name` would be read back as one variable. Such a name needs no quoting in any output.
pub(crate) fn is_variable_name(name: &str) -> bool {
    name.len() <= LONGEST_NAME && name.starts_with(starts_name) && name.chars().all(continues_name)
}
