//! The one error type of the library.

use std::ffi::CStr;
use std::fmt;

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is malformed or out of range.
    BadInput,
    /// The polynomial must be irreducible, and is not.
    Reducible,
    /// The field must be Galois, and is not.
    NotGalois,
    /// The input or the result is past a limit on size or memory.
    Limit,
    /// The caller cancelled the call.
    Cancelled,
    /// The time limit ran out.
    TimeLimit,
    /// The question is sound, but this version has no method for it.
    Unsupported,
    /// A fault in the library.
    Internal,
}

impl ErrorKind {
    /// The kind as one stable word, such as `bad_input`: the `code` of the command's JSON.
    pub fn code(self) -> &'static str {
        self.c_code().to_str().expect("the codes are ASCII")
    }

    pub(crate) fn c_code(self) -> &'static CStr {
        match self {
            Self::BadInput => c"bad_input",
            Self::Reducible => c"reducible",
            Self::NotGalois => c"not_galois",
            Self::Limit => c"limit",
            Self::Cancelled => c"cancelled",
            Self::TimeLimit => c"time_limit",
            Self::Unsupported => c"unsupported",
            Self::Internal => c"internal",
        }
    }
}

/// A failure, with a message that names its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    evidence: Option<Box<ErrorDetail>>,
}

/// What a failure knows beside its message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ErrorDetail {
    /// The column, in characters from 1, where a text is at fault.
    Column(usize),
    /// A prime that shows a field not to be Galois.
    Prime(u64),
    /// A proper factor of the input, constant coefficient first.
    Factor { coefficients: Vec<rug::Integer>, variable: String },
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), evidence: None }
    }

    pub(crate) fn bad_input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::BadInput, message)
    }

    /// The same failure, with the argument that it concerns named if the fault is in that argument.
    pub(crate) fn about(self, argument: &str) -> Self {
        match self.kind {
            ErrorKind::BadInput | ErrorKind::Reducible => Self { message: format!("{argument}: {self}"), ..self },
            _ => self,
        }
    }

    pub(crate) fn with_evidence(self, evidence: ErrorDetail) -> Self {
        Self { evidence: Some(Box::new(evidence)), ..self }
    }

    pub(crate) fn evidence(&self) -> Option<&ErrorDetail> {
        self.evidence.as_deref()
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, in words.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// For a fault in a text, its column: characters are counted from 1.
    pub fn column(&self) -> Option<usize> {
        match self.evidence()? {
            ErrorDetail::Column(column) => Some(*column),
            _ => None,
        }
    }

    /// For [`ErrorKind::NotGalois`], a prime modulo which the polynomial is squarefree and has
    /// irreducible factors of unequal degrees.
    pub fn prime(&self) -> Option<u64> {
        match self.evidence()? {
            ErrorDetail::Prime(prime) => Some(*prime),
            _ => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
