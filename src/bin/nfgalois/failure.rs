//! Why an input was not answered.

use nfgalois::{Error, ErrorKind, Polynomial};

use crate::console::Printout;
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
            ("factor", self.factor.into()),
            ("prime", self.prime.into()),
        ];
        let known = details.into_iter().filter(|(_, value)| !matches!(value, Value::Null));
        let error = Report::new().with("code", self.kind.code()).with("message", message);
        let error = known.fold(error, |error, (name, value)| error.with(name, value));
        Printout { out: Report::new().with("error", error).json_line(), err: String::new(), answered: false }
    }
}
