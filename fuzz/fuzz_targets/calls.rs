//! No sequence of calls to the C ABI crashes, reports a fault, or writes outputs on a failure.
#![no_main]

// The C side calls into this crate, which Rust would otherwise not link.
use nfgalois as _;

unsafe extern "C" {
    fn fuzz_calls(bytes: *const u8, count: usize);
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // SAFETY: the C side reads `data.len()` bytes.
    unsafe { fuzz_calls(data.as_ptr(), data.len()) }
});
