//! The tokens of a polynomial, in all their spellings.
//!
//! A text may hold 2^26 tokens and must be refused within a second. So a token is one byte, whose
//! content is read only on demand, and the tokens of one character are found by a table.

use crate::control::Control;
use crate::error::{Error, ErrorDetail, ErrorKind, Result};

/// A variable is repeated in every printed term, so its name is kept to this many bytes.
const LONGEST_NAME: usize = 64;

/// A long run of bytes is tested in blocks of this many, which vector instructions take at once.
const BLOCK: usize = 32;

/// The clock is read once in this many bytes, and so at least once in as many operations.
const BYTES_PER_CHECK: usize = 512;

pub(super) const NEGATIVE_EXPONENT: &str = "a negative exponent: a polynomial has none";

/// The order matters to [`Tokens::read`]: up to `Comma` a token is complete in one byte, and `Times`
/// and `Over` are unless they are doubled. Nothing before `Number` continues a number or a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(super) enum Token {
    Plus,
    Minus,
    Caret,
    Open,
    Close,
    Comma,
    Times,
    Over,
    /// `;`, or Maple's `:`.
    Terminator,
    Equals,
    /// `:=`
    Becomes,
    End,
    /// Decimal digits.
    Number,
    /// The name in [`Tokens::variable`].
    Variable,
    /// Any other name.
    Name,
    /// An exponent in raised digits.
    Superscript,
    /// What is no token: [`Tokens::fault`] tells why. Also a long token, or run of blanks, during
    /// which the call was cancelled.
    Invalid,
}

/// The token that each byte starts. `Invalid` leaves the question open, and a space ends a token.
const STARTS: [Token; 256] = {
    let (mut table, mut byte) = ([Token::Invalid; 256], 0u8);
    while byte.is_ascii() {
        table[byte as usize] = match byte {
            b'+' => Token::Plus,
            b'-' => Token::Minus,
            b'^' => Token::Caret,
            b'(' | b'[' | b'{' => Token::Open,
            b')' | b']' | b'}' => Token::Close,
            b',' => Token::Comma,
            b'*' => Token::Times,
            b'/' => Token::Over,
            b';' | b':' => Token::Terminator,
            b'=' => Token::Equals,
            b' ' => Token::End,
            b'0'..=b'9' => Token::Number,
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Token::Name,
            _ => Token::Invalid,
        };
        byte += 1;
    }
    table
};

/// A position in a text. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    next: usize,
    /// The byte at which the last token started.
    pub start: usize,
    /// Empty until the grammar has met it. Comparing with it is far quicker than Unicode's tables.
    pub variable: &'a str,
    /// The value of the last `Superscript`, or `u64::MAX` if it is larger.
    pub exponent: u64,
    /// `√` is a name.
    pub has_radicals: bool,
    control: &'a Control,
    /// The byte from which the clock is read again.
    next_check: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, control: &'a Control) -> Self {
        Self { text, next: 0, start: 0, variable: "", exponent: 0, has_radicals: false, control, next_check: 0 }
    }

    /// Looks at the clock, if that is due.
    #[inline(always)]
    pub fn check(&mut self) -> Result<()> {
        if self.next < self.next_check { Ok(()) } else { self.check_now() }
    }

    #[cold]
    fn check_now(&mut self) -> Result<()> {
        self.control.check().map(|()| self.next_check = self.next + BYTES_PER_CHECK)
    }

    /// The next token.
    #[inline(always)]
    pub fn read(&mut self) -> Token {
        let (bytes, start) = (self.text.as_bytes(), self.next);
        if let Some(&[first, second]) = bytes.get(start..start.wrapping_add(2)) {
            (self.start, self.next) = (start, start.wrapping_add(1));
            let token = STARTS[usize::from(first)];
            if token <= Token::Comma || (token <= Token::Over && first != second) {
                return token;
            }
            let next = STARTS[usize::from(second)];
            if token == Token::Number && (next < Token::Number || (next == Token::Name && second | 32 != b'e')) {
                return token;
            }
            if next < Token::Number && self.variable.as_bytes() == [first] {
                return Token::Variable;
            }
            self.next = start;
        }
        self.read_any()
    }

    #[inline(never)]
    fn read_any(&mut self) -> Token {
        let (first, token) = loop {
            self.start = self.next;
            if self.skip_variable() {
                return Token::Variable;
            }
            let Some(first) = self.character() else { return Token::End };
            let token = token_of(first);
            if !matches!(token, Token::Name | Token::Invalid | Token::End) {
                break (first, token);
            }
            self.skip_blanks();
            if self.check().is_err() {
                return Token::Invalid;
            }
            if self.next == self.start {
                return self.read_name();
            }
        };
        self.next += first.len_utf8();
        match token {
            Token::Number => self.read_number(),
            Token::Superscript => self.read_superscript(first),
            Token::Times if first == '*' && self.skip("*") => Token::Caret,
            Token::Over if self.skip("/") => Token::Over,
            Token::Equals if self.skip("=") => Token::Equals,
            Token::Terminator if first == ':' && self.skip("=") => Token::Becomes,
            _ => token,
        }
    }

    /// Moves past the next token if it is `expected`.
    pub fn accept(&mut self, expected: Token) -> bool {
        self.skip_blanks();
        let mut ahead = *self;
        let found = ahead.read() == expected;
        if found {
            *self = ahead;
        }
        found
    }

    /// Whether the last token opens an index, as in `x[1]`.
    pub fn is_index(&self) -> bool {
        let (before, rest) = self.text.split_at(self.start);
        let Some(inside) = rest.strip_prefix('[') else { return false };
        let after = inside.trim_start_matches(|c: char| c.is_ascii_digit());
        let name = before.trim_end_matches(|c: char| c.is_ascii_digit());
        after.len() < inside.len() && after.starts_with(']') && name.ends_with(|c: char| c.is_alphabetic() || c == '_')
    }

    /// Whether a round bracket opens next.
    #[inline]
    pub fn is_at_round_bracket(&mut self) -> bool {
        self.skip_blanks();
        self.byte() == Some(b'(')
    }

    /// Moves past spaces.
    #[inline(always)]
    pub fn skip_blanks(&mut self) {
        while let Some(first) = self.character() {
            match first {
                ' ' | '\t'..='\r' => self.skip_run(|byte| (byte == b' ') | (byte.wrapping_sub(b'\t') < 5)),
                _ if !first.is_ascii() && is_blank(first) => self.next += first.len_utf8(),
                _ => return,
            }
            if self.check().is_err() {
                return;
            }
        }
    }

    /// Moves past a run of `;` and spaces at once.
    pub fn skip_terminators(&mut self) {
        self.skip_run(|byte| (byte == b';') | (byte == b' '));
    }

    /// The text of the last token.
    pub fn spelling(&self) -> &'a str {
        &self.text[self.start..self.next]
    }

    /// The text from byte `start` to the end of the last token.
    pub fn since(&self, start: usize) -> &'a str {
        &self.text[start..self.next]
    }

    /// The digits of the last `Number`, without leading zeros.
    #[inline(always)]
    pub fn digits(&self) -> &'a [u8] {
        let digits = &self.text.as_bytes()[self.start..self.next];
        match digits {
            [b'0', _, ..] => &digits[run_length(&digits[..digits.len() - 1], |byte| byte == b'0')..],
            _ => digits,
        }
    }

    /// The closing bracket of the kind of the last `Open` or `Close`.
    #[inline(always)]
    pub fn closer(&self) -> u8 {
        match self.text.as_bytes()[self.start] {
            b'(' => b')',
            b'[' => b']',
            b'{' => b'}',
            closer => closer,
        }
    }

    /// Bad input at the last token. If that is `Invalid`, its own fault replaces `cause`.
    #[cold]
    pub fn fault(&self, cause: &str) -> Error {
        let mut again = Self { next: self.start, ..*self };
        let own = (again.read() == Token::Invalid).then(|| invalid(&self.text[self.start..]));
        self.locate(Error::bad_input(own.as_deref().unwrap_or(cause)), self.start)
    }

    /// `result`, with the column of byte `offset` in its complaint.
    #[inline(always)]
    pub fn located<T>(&self, result: Result<T>, offset: usize) -> Result<T> {
        match result {
            Ok(value) => Ok(value),
            Err(error) => Err(self.locate(error, offset)),
        }
    }

    /// Adds to a complaint about the text the column of byte `offset`.
    #[cold]
    pub fn locate(&self, error: Error, offset: usize) -> Error {
        if !matches!(error.kind(), ErrorKind::BadInput | ErrorKind::Limit) {
            return error;
        }
        let before = &self.text[..offset];
        let column = before.strip_prefix('\u{feff}').unwrap_or(before).chars().count() + 1;
        Error::new(error.kind(), format!("column {column}: {error}")).with_evidence(ErrorDetail::Column(column))
    }

    #[inline(always)]
    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.next).copied()
    }

    #[inline(always)]
    fn character(&self) -> Option<char> {
        let low = |byte: u8| u32::from(byte & 0x3f);
        match *self.text.as_bytes().get(self.next..)? {
            [a @ ..0x80, ..] => Some(a.into()),
            [a @ ..0xe0, b, ..] => char::from_u32(low(a) << 6 | low(b)),
            [a @ ..0xf0, b, c, ..] => char::from_u32(low(a & 0xf) << 12 | low(b) << 6 | low(c)),
            _ => self.text[self.next..].chars().next(),
        }
    }

    #[inline(always)]
    fn skip(&mut self, prefix: &str) -> bool {
        let (bytes, mut next) = (self.text.as_bytes(), self.next);
        for byte in prefix.as_bytes() {
            if bytes.get(next) != Some(byte) {
                return false;
            }
            next += 1;
        }
        self.next = next;
        true
    }

    /// Moves up to the first byte that fails `test`.
    #[inline(always)]
    fn skip_run(&mut self, test: impl Fn(u8) -> bool) {
        let (bytes, mut next) = (self.text.as_bytes(), self.next);
        while next < bytes.len() && test(bytes[next]) {
            next += 1;
            if next == self.next + BLOCK {
                next += run_length(&bytes[next..], &test);
            }
        }
        self.next = next;
    }

    #[inline(always)]
    fn read_number(&mut self) -> Token {
        self.skip_run(|byte| byte.is_ascii_digit());
        match self.text.as_bytes()[self.next..] {
            [b'.', ..] | [b'e' | b'E', b'0'..=b'9', ..] => Token::Invalid,
            _ => Token::Number,
        }
    }

    /// Moves past the variable, if it is the next token.
    #[inline(always)]
    fn skip_variable(&mut self) -> bool {
        if self.variable.is_empty() || !self.skip(self.variable) {
            return false;
        }
        if let Some(next) = self.character()
            && continues_name(next)
        {
            self.next = self.start;
        }
        self.next > self.start
    }

    #[cold]
    fn read_name(&mut self) -> Token {
        if self.has_radicals && self.skip("√") {
            return Token::Name;
        }
        let rest = &self.text[self.start..];
        let end = rest.char_indices().find(|&(offset, c)| offset > LONGEST_NAME || !continues_name(c));
        self.next = self.start + end.map_or(rest.len(), |(offset, _)| offset);
        if is_variable_name(self.spelling()) { Token::Name } else { Token::Invalid }
    }

    #[inline(always)]
    fn read_superscript(&mut self, first: char) -> Token {
        self.exponent = raised_digit(first).unwrap_or(0);
        while let Some(c) = self.character()
            && let Some(digit) = raised_digit(c)
        {
            self.exponent = self.exponent.saturating_mul(10).saturating_add(digit);
            self.next += c.len_utf8();
            if self.check().is_err() {
                return Token::Invalid;
            }
        }
        Token::Superscript
    }
}

/// How many of the first `bytes` pass `test`.
#[inline(never)]
fn run_length(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    let passes = |block: &&[u8; BLOCK]| block.iter().fold(true, |all, &byte| all & test(byte));
    let whole = BLOCK * bytes.as_chunks().0.iter().take_while(passes).count();
    whole + bytes[whole..].iter().take_while(|&&byte| test(byte)).count()
}

/// Why `rest` starts with no token.
fn invalid(rest: &str) -> String {
    match (rest.chars().next().unwrap_or_default(), rest.as_bytes().get(1)) {
        ('0'..='9', _) | ('.', Some(b'0'..=b'9')) => {
            "a decimal number is not exact: write an integer or a fraction, such as 3/2 for 1.5".into()
        }
        ('⁻', _) => NEGATIVE_EXPONENT.into(),
        ('\u{fffd}', _) => "a character in an unknown encoding: save the text as UTF-8".into(),
        (first, _) if starts_name(first) => format!("a name is longer than {LONGEST_NAME} bytes"),
        (first, _) => format!("unexpected character {first:?}"),
    }
}

/// The token that `c` starts. A letter outside ASCII gives `Invalid` here.
#[inline(always)]
fn token_of(c: char) -> Token {
    match c {
        ..='\x7f' => STARTS[c as usize],
        '−' | '–' | '—' | '‐' | '‑' => Token::Minus,
        '·' | '⋅' | '×' | '∙' | '∗' => Token::Times,
        '⁄' | '∕' => Token::Over,
        _ if raised_digit(c).is_some() => Token::Superscript,
        _ => Token::Invalid,
    }
}

#[inline(always)]
fn raised_digit(c: char) -> Option<u64> {
    match c {
        '¹' => Some(1),
        '²' => Some(2),
        '³' => Some(3),
        '⁰' | '⁴'..='⁹' => Some(c as u64 - '⁰' as u64),
        _ => None,
    }
}

#[inline(always)]
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

#[inline(always)]
fn continues_name(c: char) -> bool {
    match token_of(c) {
        Token::Name | Token::Number => true,
        Token::Invalid => !is_blank(c) && (matches!(c, '₀'..='₉') || starts_name(c)),
        _ => false,
    }
}

/// Whether `name` would be read back as one variable. Such a name needs no quoting in any output.
pub(crate) fn is_variable_name(name: &str) -> bool {
    name.len() <= LONGEST_NAME && name.starts_with(starts_name) && name.chars().all(continues_name)
}
