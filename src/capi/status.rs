//! The statuses that calls return, and the version.

use std::ffi::c_char;

use crate::error::ErrorKind;

/// What a call that can fail returns: `NFG_OK`, or one of the other `NFG_` statuses. Later
/// versions may add statuses: treat an unknown one as a failure.
pub type nfg_status = i32;

/// The call succeeded, and wrote its outputs.
pub const NFG_OK: i32 = 0;
/// An argument is NULL, malformed or out of range.
pub const NFG_BAD_INPUT: i32 = 1;
/// The polynomial must be irreducible, and is not: see `nfg_error_factor`.
pub const NFG_REDUCIBLE: i32 = 2;
/// The field must be Galois, and is not: see `nfg_error_prime`.
pub const NFG_NOT_GALOIS: i32 = 3;
/// The input or the result is past a limit on size or memory.
pub const NFG_LIMIT: i32 = 4;
/// The job was cancelled.
pub const NFG_CANCELLED: i32 = 5;
/// The time limit ran out.
pub const NFG_TIME_LIMIT: i32 = 6;
/// The question is sound, but this version has no method for it.
pub const NFG_UNSUPPORTED: i32 = 7;
/// A fault in the library. Handles stay valid, and later calls work.
pub const NFG_INTERNAL: i32 = 8;
/// Not a failure: the call goes on in its `nfg_job`. Repeat it to wait for the result.
pub const NFG_PENDING: i32 = 9;

const FAILURES: [(ErrorKind, nfg_status); 8] = [
    (ErrorKind::BadInput, NFG_BAD_INPUT),
    (ErrorKind::Reducible, NFG_REDUCIBLE),
    (ErrorKind::NotGalois, NFG_NOT_GALOIS),
    (ErrorKind::Limit, NFG_LIMIT),
    (ErrorKind::Cancelled, NFG_CANCELLED),
    (ErrorKind::TimeLimit, NFG_TIME_LIMIT),
    (ErrorKind::Unsupported, NFG_UNSUPPORTED),
    (ErrorKind::Internal, NFG_INTERNAL),
];

pub(super) fn status_of(kind: ErrorKind) -> nfg_status {
    FAILURES.iter().find(|failure| failure.0 == kind).map_or(NFG_INTERNAL, |failure| failure.1)
}

/// The version of the library, such as "0.1.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The name of a status, such as "bad_input", or "unknown". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_status_name(status: nfg_status) -> *const c_char {
    let name = match status {
        NFG_OK => c"ok",
        NFG_PENDING => c"pending",
        _ => FAILURES.iter().find(|failure| failure.1 == status).map_or(c"unknown", |failure| failure.0.c_code()),
    };
    name.as_ptr()
}
