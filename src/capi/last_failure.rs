//! The last failure of each thread.

use std::cell::RefCell;
use std::ffi::{CStr, CString};

use super::status::{nfg_status, status_of};
use crate::error::Error;

thread_local! {
    static LAST_FAILURE: RefCell<Option<(Error, CString)>> = const { RefCell::new(None) };
}

/// A text for C, in which a NUL would end it, and so is spelt out.
pub(super) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "\\0")).unwrap_or_default()
}

/// Keeps `error` as the last failure of this thread.
pub(super) fn record(error: Error) -> nfg_status {
    let (status, message) = (status_of(error.kind()), c_string(error.message()));
    // A thread that is ending has no storage left, and keeps only the status.
    let _ = LAST_FAILURE.try_with(|last| last.replace(Some((error, message))));
    status
}

/// What `read` finds in the last failure and its message, if there was one.
pub(super) fn last_failure<T>(read: impl FnOnce(&Error, &CStr) -> Option<T>) -> Option<T> {
    LAST_FAILURE.try_with(|last| last.borrow().as_ref().and_then(|(error, message)| read(error, message))).ok()?
}
