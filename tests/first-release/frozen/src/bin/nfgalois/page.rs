//! The text of one answer, written within its limits on time and memory.

use std::fmt::{self, Write};

use nfgalois::{Options, Polynomial};

/// Why the text could not be written.
pub enum Overrun {
    Library(nfgalois::Error),
    Memory,
}

pub struct Page<'a> {
    text: String,
    options: &'a Options,
    most_bytes: u64,
    failure: Option<nfgalois::Error>,
}

impl<'a> Page<'a> {
    /// What `write` puts on an empty page.
    pub fn fill(
        options: &'a Options,
        most_bytes: u64,
        write: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> Result<String, Overrun> {
        let mut page = Self { text: String::new(), options, most_bytes, failure: None };
        match write(&mut page) {
            Ok(()) => Ok(page.text),
            Err(fmt::Error) => Err(page.failure.map_or(Overrun::Memory, Overrun::Library)),
        }
    }

    pub fn write_polynomial(&mut self, polynomial: &Polynomial) -> fmt::Result {
        let text = polynomial.to_text(self.options).map_err(|error| self.failure = Some(error));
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
