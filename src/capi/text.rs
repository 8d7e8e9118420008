//! The handle of a string.

use std::ffi::{CString, c_char};

use super::boundary::{Serial, given, handle};
use super::last_failure::c_string;

/// A string that the library made, in UTF-8.
pub struct nfg_text(OwnedText, Serial);
handle!(nfg_text, OwnedText);

pub(super) struct OwnedText(CString);

impl<T: AsRef<str>> From<T> for OwnedText {
    fn from(text: T) -> Self {
        Self(c_string(text.as_ref()))
    }
}

/// The characters of `text`, which last as long as it does. Never NULL: a NULL text gives "".
#[unsafe(no_mangle)]
pub extern "C" fn nfg_text_string(text: Option<&nfg_text>) -> *const c_char {
    given(text).map_or(c"".as_ptr(), |text| text.0.as_ptr())
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_text_free(text: Option<Box<nfg_text>>) {
    drop(text);
}
