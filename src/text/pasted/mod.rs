//! The clean-up of pasted text: a stage in front of the grammar, which knows nothing of it.
//!
//! `line` finds the prompt and the comment of a line, `markup` joins the lines and translates LaTeX
//! and nameless variables, and `wrappers` takes off the calls and words around the polynomial. Each
//! removes only what it knows to be no part of the polynomial, and leaves the rest to be refused.

mod latex;
mod line;
mod markup;
mod wrappers;

use std::borrow::Cow;
use std::ops::Range;

pub use line::bare_line;

use super::CoefficientOrder;
use crate::control::Control;
use crate::error::{Error, ErrorDetail, Result};

/// A text in the notation of the grammar, with the way back to what was pasted.
pub(super) struct Cleaned<'a> {
    source: &'a str,
    text: Cow<'a, str>,
    /// A byte of `text` and its byte in `source`, wherever the distance between the two changes.
    anchors: Vec<(usize, usize)>,
    /// The part of `text` that is the polynomial.
    body: Range<usize>,
    /// The order of a list, where the text itself tells it.
    pub order: Option<CoefficientOrder>,
    /// The text is Maple's `RootOf`, whose `_Z` stands for any variable.
    pub is_root_of: bool,
}

impl<'a> Cleaned<'a> {
    pub fn new(source: &'a str, control: &Control) -> Result<Self> {
        let (text, anchors) = markup::translate(source, control)?;
        let mut cleaned = Self { source, body: 0..text.len(), text, anchors, order: None, is_root_of: false };
        cleaned.unwrap(control)?;
        Ok(cleaned)
    }

    pub fn body(&self) -> &str {
        &self.text[self.body.clone()]
    }

    /// A complaint about the body, with its column moved to the pasted text.
    pub fn relocate(&self, error: Error) -> Error {
        let Some(column) = error.column().filter(|_| !std::ptr::eq(self.body(), self.source)) else { return error };
        let mut rest = self.body().strip_prefix('\u{feff}').unwrap_or(self.body()).chars();
        if column > 1 {
            rest.nth(column - 2);
        }
        let cause = error.message().split_once(": ").map_or(error.message(), |(_, cause)| cause);
        located(Error::new(error.kind(), cause), self.source, self.origin(self.body.end - rest.as_str().len()))
    }

    /// The byte of the source from which byte `offset` of the text came.
    fn origin(&self, offset: usize) -> usize {
        let passed = &self.anchors[..self.anchors.partition_point(|anchor| anchor.0 <= offset)];
        passed.last().map_or(offset, |&(clean, pasted)| pasted + (offset - clean))
    }
}

/// `error`, with the column of byte `offset` of `source`.
#[cold]
fn located(error: Error, source: &str, offset: usize) -> Error {
    let before = head(source, offset);
    let column = before.strip_prefix('\u{feff}').unwrap_or(before).chars().count() + 1;
    Error::new(error.kind(), format!("column {column}: {error}")).with_evidence(ErrorDetail::Column(column))
}

/// The whole characters in the first `bytes` of `text`.
fn head(text: &str, bytes: usize) -> &str {
    (0..=bytes.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

fn is_sign(c: char) -> bool {
    matches!(c, '+' | '-' | '−' | '–' | '—' | '‐' | '‑')
}

/// The place of the first byte that passes `test`. Past a short way, it tests blocks, which vector
/// instructions take at once.
#[inline(always)]
fn find_byte(text: &str, test: impl Fn(u8) -> bool) -> Option<usize> {
    const BLOCK: usize = 32;
    let bytes = text.as_bytes();
    bytes.iter().take(BLOCK).position(|&byte| test(byte)).or_else(|| {
        let is_clear = |block: &&[u8; BLOCK]| !block.iter().fold(false, |any, &byte| any | test(byte));
        let clear = BLOCK * bytes.as_chunks().0.iter().take_while(is_clear).count();
        bytes[clear..].iter().position(|&byte| test(byte)).map(|length| clear + length)
    })
}

/// `text` without its first blanks.
#[inline]
fn after_blanks(text: &str) -> &str {
    text[find_byte(text, |byte| byte != b' ').unwrap_or(text.len())..].trim_start_matches(is_blank)
}
