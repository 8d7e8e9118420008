//! What every exported function does at the boundary: read pointers, stop panics, write outputs.
//!
//! A nullable pointer to a handle is an `Option<&T>`, an output an `Option<&mut MaybeUninit<T>>`
//! and a handle that is given up an `Option<Box<T>>`. Each has the ABI of a C pointer.

use std::borrow::Cow;
use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

use super::last_failure::record;
use super::status::{NFG_BAD_INPUT, NFG_OK, nfg_status, status_of};
use crate::error::{Error, ErrorKind, Result};

/// An opaque C type that wraps a Rust value.
pub(super) trait Handle {
    type Inner;
    const NAME: &'static str;
    fn new(inner: Self::Inner) -> Self;
    fn inner(&self) -> &Self::Inner;
    fn serial(&self) -> Serial;
}

/// What tells a handle from every other. Its address does not: a later handle may get the same.
#[derive(Clone, Copy, Hash)]
pub(super) struct Serial(u64);

impl Serial {
    pub fn next() -> Self {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        Self(COUNT.fetch_add(1, Ordering::Relaxed))
    }
}

/// Makes `struct $handle($inner, Serial)` a [`Handle`].
macro_rules! handle {
    ($handle:ident, $inner:ty) => {
        impl $crate::capi::boundary::Handle for $handle {
            type Inner = $inner;
            const NAME: &'static str = stringify!($handle);
            fn new(inner: $inner) -> Self {
                Self(inner, Serial::next())
            }
            fn inner(&self) -> &$inner {
                &self.0
            }
            fn serial(&self) -> Serial {
                self.1
            }
        }
    };
}
pub(super) use handle;

/// A C output that can be made from the Rust value `V`.
pub(super) trait Output<V>: Sized {
    fn convert(value: V) -> Result<Self>;
}

impl<H: Handle, V: Into<H::Inner>> Output<V> for Box<H> {
    fn convert(value: V) -> Result<Self> {
        Ok(Box::new(H::new(value.into())))
    }
}

impl<V: TryInto<i64>> Output<V> for i64 {
    fn convert(value: V) -> Result<Self> {
        value.try_into().map_err(|_| Error::new(ErrorKind::Limit, "the result does not fit an int64_t"))
    }
}

impl<V: Into<i32>> Output<V> for i32 {
    fn convert(value: V) -> Result<Self> {
        Ok(value.into())
    }
}

/// The output pointer of a call, or two or three of them, for the Rust value `V`.
pub(super) trait Outputs<V> {
    /// Checks the pointers, and gives what writes all the outputs or none.
    fn writer(self) -> Result<impl FnOnce(V) -> Result<()>>;
}

impl<V, C: Output<V>> Outputs<V> for Option<&mut MaybeUninit<C>> {
    fn writer(self) -> Result<impl FnOnce(V) -> Result<()>> {
        let out = output(self)?;
        Ok(move |value| C::convert(value).map(|value| *out = MaybeUninit::new(value)))
    }
}

impl<V, W, C: Output<V>, D: Output<W>> Outputs<(V, W)> for (Option<&mut MaybeUninit<C>>, Option<&mut MaybeUninit<D>>) {
    fn writer(self) -> Result<impl FnOnce((V, W)) -> Result<()>> {
        let (first_out, second_out) = (output(self.0)?, output(self.1)?);
        Ok(move |(first, second)| {
            let (first, second) = (C::convert(first)?, D::convert(second)?);
            first_out.write(first);
            second_out.write(second);
            Ok(())
        })
    }
}

impl<U, V, W, B: Output<U>, C: Output<V>, D: Output<W>> Outputs<(U, V, W)>
    for (Option<&mut MaybeUninit<B>>, Option<&mut MaybeUninit<C>>, Option<&mut MaybeUninit<D>>)
{
    fn writer(self) -> Result<impl FnOnce((U, V, W)) -> Result<()>> {
        let (first_out, write_others) = (output(self.0)?, (self.1, self.2).writer()?);
        Ok(move |(first, second, third)| {
            let first = B::convert(first)?;
            write_others((second, third))?;
            first_out.write(first);
            Ok(())
        })
    }
}

/// The value in a handle that must not be NULL.
pub(super) fn given<H: Handle>(handle: Option<&H>) -> Result<&H::Inner> {
    handle.map(H::inner).ok_or_else(|| Error::bad_input(format!("the {} argument is NULL", H::NAME)))
}

/// An output that must not be NULL.
fn output<T>(pointer: Option<T>) -> Result<T> {
    pointer.ok_or_else(|| Error::bad_input("an output pointer is NULL"))
}

/// A count, index or limit.
pub(super) fn natural(value: i64, what: &str) -> Result<usize> {
    let value = u64::try_from(value).map_err(|_| Error::bad_input(format!("{what} is negative: {value}")))?;
    Ok(value.try_into().unwrap_or(usize::MAX))
}

/// A number of p-adic digits. One past 32 bits is past any memory too, and is refused as that.
pub(super) fn digits(precision: i64) -> Result<u32> {
    Ok(natural(precision, "the precision")?.try_into().unwrap_or(u32::MAX))
}

/// An index below `count`.
pub(super) fn position(index: i64, count: usize) -> Result<usize> {
    let within = usize::try_from(index).ok().filter(|&index| index < count);
    within.ok_or_else(|| Error::bad_input(format!("index {index} is out of range: there are {count} entries")))
}

/// Entry `index` of `list`.
pub(super) fn entry<T>(list: &[T], index: i64) -> Result<&T> {
    Ok(&list[position(index, list.len())?])
}

/// The `count` values at `pointer`, which may be NULL if there are none.
///
/// # Safety
/// `pointer` is NULL, or points to `count` values that nothing changes during `'a`.
pub(super) unsafe fn array<'a, T>(pointer: *const T, count: i64) -> Result<&'a [T]> {
    let count = natural(count, "a count")?;
    if count == 0 {
        return Ok(&[]);
    }
    if pointer.is_null() || !pointer.is_aligned() || count > isize::MAX as usize / size_of::<T>() {
        return Err(Error::bad_input("an array is NULL, misaligned or longer than memory"));
    }
    // SAFETY: the caller's promise, and the checks above.
    Ok(unsafe { std::slice::from_raw_parts(pointer, count) })
}

/// Copies `values` to `pointer`, if `capacity` is enough.
///
/// # Safety
/// `pointer` is NULL, or may be written for `capacity` values.
pub(super) unsafe fn fill<T: Copy>(pointer: *mut T, capacity: i64, values: &[T]) -> Result<()> {
    if natural(capacity, "the capacity")? < values.len() {
        return Err(Error::bad_input(format!("the array has room for {capacity} values, not {}", values.len())));
    }
    if !values.is_empty() {
        let pointer = output(std::ptr::NonNull::new(pointer))?.cast::<u8>();
        // SAFETY: the caller's promise, and the checks above. Bytes need no alignment.
        unsafe { pointer.as_ptr().copy_from_nonoverlapping(values.as_ptr().cast(), size_of_val(values)) };
    }
    Ok(())
}

/// The string at `pointer`, if it is not NULL.
///
/// # Safety
/// `pointer` is NULL, or points to a NUL-terminated string that nothing changes during `'a`.
pub(super) unsafe fn string<'a>(pointer: *const c_char) -> Option<&'a CStr> {
    // SAFETY: the caller's promise.
    (!pointer.is_null()).then(|| unsafe { CStr::from_ptr(pointer) })
}

/// A string that must not be NULL. Bytes that are not UTF-8 become U+FFFD, which no reader accepts.
pub(super) fn utf8(string: Option<&CStr>) -> Result<Cow<'_, str>> {
    let string = string.ok_or_else(|| Error::bad_input("a string argument is NULL"))?;
    // The strict check is many times faster than the lossy one.
    Ok(string.to_str().map_or_else(|_| string.to_string_lossy(), Cow::Borrowed))
}

/// The status of `body`, whose failure becomes the last one of this thread.
pub(super) fn call(body: impl FnOnce() -> Result<()>) -> nfg_status {
    shielded(body).map_or_else(record, |()| NFG_OK)
}

/// As [`call`], writing the value of `body` to `outputs` on success.
pub(super) fn answer<V>(outputs: impl Outputs<V>, body: impl FnOnce() -> Result<V>) -> nfg_status {
    call(|| {
        let write = outputs.writer()?;
        write(body()?)
    })
}

/// As [`answer`], but leaves the last failure as it is.
pub(super) fn inspect<V, C: Output<V>>(
    out: Option<&mut MaybeUninit<C>>,
    body: impl FnOnce() -> Option<V>,
) -> nfg_status {
    match (out, shielded(|| body().map(C::convert).transpose())) {
        (Some(out), Ok(Some(value))) => {
            out.write(value);
            NFG_OK
        }
        (_, Err(error)) => status_of(error.kind()),
        _ => NFG_BAD_INPUT,
    }
}

/// How many threads are inside [`shielded`].
static SHIELDED: AtomicUsize = AtomicUsize::new(0);

/// The result of `body`, with a panic turned into an internal error and not printed.
pub(super) fn shielded<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    silence_panics();
    SHIELDED.fetch_add(1, Ordering::Relaxed);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    SHIELDED.fetch_sub(1, Ordering::Relaxed);
    outcome.unwrap_or_else(|payload| {
        let cause = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        Err(Error::new(ErrorKind::Internal, format!("a fault in nfgalois: {}", cause.unwrap_or("a panic"))))
    })
}

/// The library never prints, but Rust's panic hook does. A Rust program that shares the hook with
/// us keeps it whenever no C call is running.
fn silence_panics() {
    type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;
    static PREVIOUS: OnceLock<Hook> = OnceLock::new();
    if std::thread::panicking() {
        return;
    }
    PREVIOUS.get_or_init(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(|info| {
            if let Some(previous) = PREVIOUS.get().filter(|_| SHIELDED.load(Ordering::Relaxed) == 0) {
                previous(info);
            }
        }));
        previous
    });
}
