//! Why an input was not answered.

use nfgalois::{Error, ErrorKind, Options, Polynomial};

use crate::console::Printout;
use crate::page::{Overrun, Page};
use crate::report::{Report, Value};

pub struct Failure {
    kind: ErrorKind,
    message: String,
    column: Option<usize>,
    factor: Option<Polynomial>,
    prime: Option<u64>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let known = Self::new(error.kind(), error.message());
        Self { column: error.column(), factor: error.factor(), prime: error.prime(), ..known }
    }
}

impl From<Overrun> for Failure {
    fn from(overrun: Overrun) -> Self {
        match overrun {
            Overrun::Library(error) => error.into(),
            Overrun::Memory => Self::new(ErrorKind::Limit, "the text of the answer is past the memory limit"),
        }
    }
}

impl Failure {
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), column: None, factor: None, prime: None }
    }

    pub fn at(self, column: usize) -> Self {
        Self { message: format!("column {column}: {}", self.message), column: Some(column), ..self }
    }

    pub fn printout(self, json: bool, line: Option<usize>) -> Printout {
        let separator = if self.column.is_some() { ", " } else { ": " };
        let message = line.map(|line| format!("line {line}{separator}")).unwrap_or_default() + &self.message;
        if !json {
            return Printout { out: String::new(), err: format!("nfgalois: {message}\n"), answered: false };
        }
        let details = [
            ("line", line.into()),
            ("column", self.column.into()),
            ("factor", self.factor.map(|factor| factor.to_string()).into()),
            ("prime", self.prime.into()),
        ];
        let known = details.into_iter().filter(|(_, value)| !matches!(value, Value::Null));
        let error = Report::new().with("code", self.kind.code()).with("message", message);
        let error = known.fold(error, |error, (name, value)| error.with(name, value));
        let report = Report::new().with("error", error);
        // A failure is told whatever the limits were.
        let out = Page::fill(&Options::new(), u64::MAX, |page| report.write_json_line(page)).unwrap_or_default();
        Printout { out, err: String::new(), answered: false }
    }
}
