//! The input forms and limits, through the C ABI.

use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr::{null, null_mut};

use crate::forms;

unsafe extern "C" {
    fn nfg_polynomial_parse(text: *const c_char, options: *const c_void, polynomial: *mut *mut c_void) -> i32;
    fn nfg_polynomial_to_text(polynomial: *const c_void, options: *const c_void, text: *mut *mut c_void) -> i32;
    fn nfg_polynomial_free(polynomial: *mut c_void);
    fn nfg_text_string(text: *const c_void) -> *const c_char;
    fn nfg_text_free(text: *mut c_void);
    fn nfg_status_name(status: i32) -> *const c_char;
    fn nfg_error_message() -> *const c_char;
    fn nfg_error_column(column: *mut i64) -> i32;
}

/// The polynomial as it prints, or the name of the status, the column and the message.
fn read(text: &str) -> Result<String, (String, usize, String)> {
    let (text, mut polynomial, mut printed, mut column) = (CString::new(text).unwrap(), null_mut(), null_mut(), 0);
    // SAFETY: the calls follow the header, whose strings are never NULL.
    unsafe {
        let owned = |string| CStr::from_ptr(string).to_str().unwrap().to_owned();
        let status = nfg_polynomial_parse(text.as_ptr(), null(), &mut polynomial);
        if status != 0 {
            nfg_error_column(&mut column);
            return Err((owned(nfg_status_name(status)), column as usize, owned(nfg_error_message())));
        }
        assert_eq!(nfg_polynomial_to_text(polynomial, null(), &mut printed), 0);
        let answer = owned(nfg_text_string(printed));
        nfg_text_free(printed);
        nfg_polynomial_free(polynomial);
        Ok(answer)
    }
}

#[test]
fn every_form_is_read_or_refused_as_in_rust() {
    for (text, clean) in forms::ACCEPTED {
        assert_eq!(read(text).as_deref(), Ok(*clean));
    }
    for (text, code, column, cause) in forms::refused() {
        let refusal = read(&text).unwrap_err();
        assert!((&*refusal.0, refusal.1) == (code, column) && refusal.2.contains(cause), "{text:.80}: {refusal:?}");
    }
    let refusal = read(&format!("x{}", " ".repeat(64 << 20))).unwrap_err();
    assert!(refusal.0 == "limit" && refusal.2.contains("longer than"), "{refusal:?}");
}
