//! The functions that tell about the last failure.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::boundary::inspect;
use super::last_failure::last_failure;
use super::polynomial::nfg_polynomial;
use super::status::nfg_status;

/// The cause of the last failure on this thread, or "" if there was none. The string lasts until
/// the next failure on this thread. The `nfg_error_` functions never replace the last failure.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_error_message() -> *const c_char {
    last_failure(|_, message| Some(message.as_ptr())).unwrap_or(c"".as_ptr())
}

/// After `NFG_REDUCIBLE`, a proper factor of the input. Otherwise `NFG_BAD_INPUT`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_error_factor(factor: Option<&mut MaybeUninit<Box<nfg_polynomial>>>) -> nfg_status {
    inspect(factor, || last_failure(|error, _| error.factor()))
}

/// After `NFG_NOT_GALOIS`, a prime modulo which the polynomial is squarefree and has factors of
/// unequal degrees. Otherwise `NFG_BAD_INPUT`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_error_prime(prime: Option<&mut MaybeUninit<i64>>) -> nfg_status {
    inspect(prime, || last_failure(|error, _| error.prime()))
}

/// After a fault in a text, its column, in characters from 1. Otherwise `NFG_BAD_INPUT`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_error_column(column: Option<&mut MaybeUninit<i64>>) -> nfg_status {
    inspect(column, || last_failure(|error, _| error.column()))
}
