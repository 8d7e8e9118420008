//! The text of one answer, written within its limits on time and memory.

use std::collections::HashMap;
use std::fmt::{self, Write};
use std::ops::Range;

use nfgalois::{Integer, Options, Polynomial};

/// Why the text could not be written.
pub enum Overrun {
    Library(nfgalois::Error),
    Memory,
}

pub struct Page<'a> {
    text: String,
    options: &'a Options,
    most_bytes: u64,
    /// The bytes of the drafts so far. Each will stand on the page too.
    drafted_bytes: u64,
    failure: Option<nfgalois::Error>,
    /// The polynomials on the page that have long denominators, by that and their unsigned leading numerator.
    written: HashMap<(Integer, Vec<u64>), (Polynomial, Range<usize>)>,
}

impl<'a> Page<'a> {
    /// What `write` puts on an empty page.
    pub fn fill(
        options: &'a Options,
        most_bytes: u64,
        write: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> Result<String, Overrun> {
        let mut page =
            Self { text: String::new(), options, most_bytes, drafted_bytes: 0, failure: None, written: HashMap::new() };
        match write(&mut page) {
            Ok(()) => Ok(page.text),
            Err(fmt::Error) => Err(page.failure.map_or(Overrun::Memory, Overrun::Library)),
        }
    }

    /// The text that `write` would put on this page, so that it can be measured first.
    pub fn draft(&mut self, write: impl FnOnce(&mut Self) -> fmt::Result) -> Result<String, fmt::Error> {
        let text = Self::fill(self.options, self.most_bytes - self.drafted_bytes, write).map_err(|overrun| {
            if let Overrun::Library(error) = overrun {
                self.failure = Some(error);
            }
            fmt::Error
        })?;
        self.drafted_bytes += text.len() as u64;
        Ok(text)
    }

    /// Writes a polynomial. One that differs only in signs from an earlier one is copied from that, since
    /// fractions are slow to reduce, and the automorphisms of an even polynomial come in such twos and fours.
    pub fn write_polynomial(&mut self, polynomial: &Polynomial) -> fmt::Result {
        let denominator = polynomial.denominator();
        if denominator.to_u64().is_some() {
            return self.write_text_of(|options| polynomial.to_text(options));
        }
        let (numerators, start) = (polynomial.numerators(), self.text.len());
        let key = (denominator, numerators.last().map(Integer::to_words).unwrap_or_default());
        let is_alike = |(other, _): &&(Polynomial, _)| {
            other.variable() == polynomial.variable()
                && other.numerators().iter().map(Integer::to_words).eq(numerators.iter().map(Integer::to_words))
        };
        let Some((_, range)) = self.written.get(&key).filter(is_alike) else {
            drop(numerators);
            self.write_text_of(|options| polynomial.to_text(options))?;
            self.written.insert(key, (polynomial.clone(), start..self.text.len()));
            return Ok(());
        };
        // Spaces stand only around the signs between terms.
        let earlier = self.text[range.clone()].trim_start_matches('-').to_owned();
        let signs = numerators.iter().rev().map(Integer::sign).filter(|&sign| sign != 0);
        for (index, (term, sign)) in earlier.split(' ').step_by(2).zip(signs).enumerate() {
            self.write_str([["", "-"], [" + ", " - "]][index.min(1)][usize::from(sign < 0)])?;
            self.write_str(term)?;
        }
        Ok(())
    }

    /// Writes a text that the library makes, within the limits of the page.
    pub fn write_text_of(&mut self, make: impl FnOnce(&Options) -> nfgalois::Result<String>) -> fmt::Result {
        let text = make(self.options).map_err(|error| self.failure = Some(error));
        self.write_str(&text.map_err(|()| fmt::Error)?)
    }
}

impl Write for Page<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if (self.text.len() + text.len()) as u64 > self.most_bytes || self.text.try_reserve(text.len()).is_err() {
            return Err(fmt::Error);
        }
        self.text.write_str(text)
    }
}
