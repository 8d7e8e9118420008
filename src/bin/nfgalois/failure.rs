//! Why an input was not answered.

use std::path::Path;

use nfgalois::{Error, ErrorKind, Options, Polynomial};

use crate::advice::advised;
use crate::arguments::Request;
use crate::console::Printout;
use crate::entries::InputEntry;
use crate::page::{Overrun, Page};
use crate::report::{Report, ReportValue};

pub struct InputFailure {
    kind: ErrorKind,
    message: String,
    column: Option<usize>,
    factor: Option<Polynomial>,
    prime: Option<u64>,
}

impl From<Error> for InputFailure {
    fn from(error: Error) -> Self {
        let known = Self::new(error.kind(), error.message());
        Self { column: error.column(), factor: error.factor(), prime: error.prime(), ..known }
    }
}

impl From<Overrun> for InputFailure {
    fn from(overrun: Overrun) -> Self {
        match overrun {
            Overrun::Library(error) => error.into(),
            Overrun::Memory => Self::new(ErrorKind::Limit, "the text of the answer is past the memory limit"),
        }
    }
}

impl InputFailure {
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), column: None, factor: None, prime: None }
    }

    pub fn at(self, column: usize) -> Self {
        Self { message: format!("column {column}: {}", self.message), column: Some(column), ..self }
    }

    /// Makes the column count within its line of `text`. Returns how many lines are before that.
    fn move_to_line(&mut self, text: &str) -> usize {
        let Some(column) = self.column.filter(|_| text.contains('\n')) else { return 0 };
        let before = text.trim_start_matches('\u{feff}').chars().take(column - 1);
        let (lines, own) =
            before.fold((0, 1), |(lines, own), c| if c == '\n' { (lines + 1, 1) } else { (lines, own + 1) });
        self.message = self.message.replacen(&format!("column {column}:"), &format!("column {own}:"), 1);
        self.column = Some(own);
        lines
    }

    /// What is printed for `entry`. In a batch, that names the line.
    pub fn printout(mut self, request: &Request, entry: &InputEntry, in_batch: bool) -> Printout {
        let line = in_batch.then(|| entry.line + self.move_to_line(&entry.text));
        let separator = if self.column.is_some() { ", " } else { ": " };
        let message = line.map(|line| format!("line {line}{separator}")).unwrap_or_default() + &self.message;
        let message = if !in_batch
            && self.kind == ErrorKind::BadInput
            && Path::new(&entry.text).is_file()
            && self.column.is_some()
        {
            format!("{message}. To read the file of that name, put -f before it.")
        } else {
            advised(&message, self.kind, request.command)
        };
        if !request.json {
            return Printout { out: String::new(), err: format!("nfgalois: {message}\n"), answered: false };
        }
        let details = [
            ("line", line.into()),
            ("column", self.column.into()),
            ("factor", self.factor.map(|factor| factor.to_string()).into()),
            ("prime", self.prime.into()),
        ];
        let known = details.into_iter().filter(|(_, value)| !matches!(value, ReportValue::Null));
        let error = Report::new().with("code", self.kind.code()).with("message", message);
        let error = known.fold(error, |error, (name, value)| error.with(name, value));
        let report = Report::new().with("error", error).with_row(entry.row.as_deref());
        // A failure is told whatever the limits were.
        let out = Page::fill(&Options::new(), u64::MAX, |page| report.write_json_line(page)).unwrap_or_default();
        Printout { out, err: String::new(), answered: false }
    }
}
