//! The one way in which an exported function that takes options does its work.

use super::arguments::CallArguments;
use super::boundary::{Outputs, shielded};
use super::last_failure::record;
use super::options::{Settings, nfg_options};
use super::status::{NFG_OK, NFG_PENDING, nfg_status};
use crate::Options;
use crate::error::Result;

/// Runs `work` on `arguments` under `options`, in their job if they name one, and writes its
/// value to `outputs`.
pub(super) fn long_call<A: CallArguments, V: Send + 'static>(
    arguments: A,
    options: Option<&nfg_options>,
    outputs: impl Outputs<V>,
    work: impl Fn(&A::Owned, &Options) -> Result<V> + Send + 'static,
) -> nfg_status {
    long_call_unless(A::are_small, arguments, options, outputs, work)
}

/// As [`long_call`], for work that has its own guess at whether it `is_short`.
pub(super) fn long_call_unless<A: CallArguments, V: Send + 'static>(
    is_short: fn(&A::Owned) -> bool,
    arguments: A,
    options: Option<&nfg_options>,
    outputs: impl Outputs<V>,
    work: impl Fn(&A::Owned, &Options) -> Result<V> + Send + 'static,
) -> nfg_status {
    let attempt = || {
        let (write, Settings { options, job }) = (outputs.writer()?, Settings::of(options));
        let value = match job {
            None => Some(work(&arguments.own(&options)?, &options)?),
            Some(job) => job.run(arguments, is_short, options, work)?,
        };
        value.map_or(Ok(NFG_PENDING), |value| write(value).map(|()| NFG_OK))
    };
    shielded(attempt).unwrap_or_else(record)
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;
    use std::mem::MaybeUninit;
    use std::sync::{Arc, Mutex};

    use super::*;
    use crate::Polynomial;
    use crate::capi::boundary::Handle;
    use crate::capi::errors::nfg_error_message;
    use crate::capi::job::{TRIAL, nfg_job_new};
    use crate::capi::polynomial::nfg_polynomial;
    use crate::capi::status::{NFG_BAD_INPUT, NFG_INTERNAL};

    /// Panics on a worker thread, once the trial on the caller's thread is over.
    fn faulty(fault: &i64, options: &Options) -> Result<i64> {
        std::thread::sleep(TRIAL * (*fault > 1).into());
        let item = |i| if i == 7 && *fault > 0 { panic!("injected") } else { Ok(42) };
        Ok(options.clone().threads(4).control().map(8, 1e9, item)?[0])
    }

    fn options_in_job() -> nfg_options {
        let mut job = MaybeUninit::uninit();
        assert_eq!(nfg_job_new(1, Some(&mut job)), NFG_OK);
        // SAFETY: the call succeeded.
        let job = unsafe { job.assume_init() };
        nfg_options::new(Settings { options: Options::new(), job: Some(Arc::clone(job.inner())) })
    }

    #[test]
    fn a_new_handle_at_an_old_address_does_not_get_the_old_answer() {
        let (options, (release, released)) = (options_in_job(), std::sync::mpsc::channel::<()>());
        let released = Arc::new(Mutex::new(released));
        let degree = |polynomial: &nfg_polynomial| {
            let released = Arc::clone(&released);
            let work = move |f: &Polynomial, _: &Options| {
                let _ = released.lock().unwrap().recv();
                Ok(f.degree().unwrap())
            };
            // The work waits for this thread, so it must not be tried on it.
            long_call_unless(|_| false, Some(polynomial), Some(&options), Some(&mut MaybeUninit::new(0i64)), work)
        };
        let mut polynomial = nfg_polynomial::new("x^40".parse().unwrap());
        assert_eq!(degree(&polynomial), NFG_PENDING);
        drop(release);
        polynomial = nfg_polynomial::new("x^50".parse().unwrap());
        assert_eq!(degree(&polynomial), NFG_BAD_INPUT);
    }

    #[test]
    fn a_panic_becomes_a_status_and_the_next_call_works() {
        let in_job = options_in_job();
        for options in [None, Some(&in_job)] {
            for (fault, expected) in [(1, (NFG_INTERNAL, -1)), (2, (NFG_INTERNAL, -1)), (0, (NFG_OK, 42))] {
                let mut out = MaybeUninit::new(-1i64);
                let mut statuses = std::iter::repeat_with(|| long_call(fault, options, Some(&mut out), faulty));
                let status = statuses.find(|&status| status != NFG_PENDING).unwrap();
                // SAFETY: the output started with a value, and the message is a C string.
                let (value, message) = unsafe { (out.assume_init(), CStr::from_ptr(nfg_error_message())) };
                assert_eq!(((status, value), message), (expected, c"a fault in nfgalois: injected"));
            }
        }
    }
}
