//! The handle of options.

use std::mem::MaybeUninit;
use std::sync::Arc;
use std::time::Duration;

use super::boundary::{Serial, answer, call, given, handle, natural};
use super::job::{Job, nfg_job};
use super::status::nfg_status;
use crate::error::{Error, Result};
use crate::{CoefficientOrder, Options};

/// A bare list of coefficients is refused. This is the default.
pub const NFG_COEFFICIENTS_REFUSED: i32 = 0;
/// A bare list of coefficients starts with the constant, as in the LMFDB.
pub const NFG_COEFFICIENTS_ASCENDING: i32 = 1;
/// A bare list of coefficients starts with the leading one, as in PARI.
pub const NFG_COEFFICIENTS_DESCENDING: i32 = 2;

/// Threads, limits and a job. Wherever options are taken, NULL stands for the defaults. A call
/// reads them once, when it starts. Threads may share options while none of them sets one.
pub struct nfg_options(Settings, Serial);
handle!(nfg_options, Settings);

#[derive(Clone, Default)]
pub(super) struct Settings {
    pub options: Options,
    pub job: Option<Arc<Job>>,
}

impl Settings {
    pub fn of(options: Option<&nfg_options>) -> Self {
        options.map(|options| options.0.clone()).unwrap_or_default()
    }

    fn to_change(options: Option<&mut nfg_options>) -> Result<&mut Self> {
        options.map(|options| &mut options.0).ok_or_else(|| Error::bad_input("the nfg_options argument is NULL"))
    }
}

fn change(options: Option<&mut nfg_options>, set: impl FnOnce(Options) -> Result<Options>) -> nfg_status {
    call(|| {
        let settings = Settings::to_change(options)?;
        settings.options = set(settings.options.clone())?;
        Ok(())
    })
}

/// The default options: one thread, no time limit, no job.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_new(options: Option<&mut MaybeUninit<Box<nfg_options>>>) -> nfg_status {
    answer(options, || Ok(Settings::default()))
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_free(options: Option<Box<nfg_options>>) {
    drop(options);
}

/// The most threads that one call uses, or 0 for one per processor.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_set_threads(options: Option<&mut nfg_options>, threads: i64) -> nfg_status {
    change(options, |options| Ok(options.threads(natural(threads, "the number of threads")?)))
}

/// The time that each call may take: a positive number of seconds, or infinity for no limit.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_set_time_limit(options: Option<&mut nfg_options>, seconds: f64) -> nfg_status {
    change(options, |options| {
        if seconds.is_nan() || seconds <= 0.0 {
            return Err(Error::bad_input(format!("the time limit must be positive, not {seconds}")));
        }
        Ok(options.time_limit(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)))
    })
}

/// Refuses any one result or table estimated at more bytes than this. The default is 4 GiB.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_set_memory_limit(options: Option<&mut nfg_options>, bytes: i64) -> nfg_status {
    change(options, |options| Ok(options.memory_limit(natural(bytes, "the memory limit")? as u64)))
}

/// The highest degree of an input. The default is 4096.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_set_degree_limit(options: Option<&mut nfg_options>, degree: i64) -> nfg_status {
    change(options, |options| Ok(options.degree_limit(natural(degree, "the degree limit")?)))
}

/// The most bits in a numerator or the denominator of an input. The default is 2^20.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_set_coefficient_limit(options: Option<&mut nfg_options>, bits: i64) -> nfg_status {
    change(options, |options| Ok(options.coefficient_limit(natural(bits, "the coefficient limit")? as u64)))
}

/// How deep brackets may nest in a text. The default is 256.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_set_nesting_limit(options: Option<&mut nfg_options>, depth: i64) -> nfg_status {
    change(options, |options| Ok(options.nesting_limit(natural(depth, "the nesting limit")?)))
}

/// The most bytes in the text of one polynomial. The default is 64 MiB.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_set_text_limit(options: Option<&mut nfg_options>, bytes: i64) -> nfg_status {
    change(options, |options| Ok(options.text_limit(natural(bytes, "the text limit")?)))
}

/// The highest degree of a splitting field that is built. The default is 512.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_set_splitting_limit(options: Option<&mut nfg_options>, degree: i64) -> nfg_status {
    change(options, |options| Ok(options.splitting_limit(natural(degree, "the splitting limit")?)))
}

/// The most primes that `nfg_centre` tries before it settles for bounds. The default is 4096.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_set_effort(options: Option<&mut nfg_options>, primes: i64) -> nfg_status {
    change(options, |options| Ok(options.effort(natural(primes, "the effort")?)))
}

/// How `nfg_polynomial_parse` reads a bare list of coefficients: an `NFG_COEFFICIENTS_` value.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_set_coefficient_order(options: Option<&mut nfg_options>, order: i32) -> nfg_status {
    change(options, |options| match order {
        NFG_COEFFICIENTS_REFUSED => Ok(options.coefficient_order(None)),
        NFG_COEFFICIENTS_ASCENDING => Ok(options.coefficient_order(CoefficientOrder::Ascending)),
        NFG_COEFFICIENTS_DESCENDING => Ok(options.coefficient_order(CoefficientOrder::Descending)),
        _ => Err(Error::bad_input(format!("{order} is not an order of coefficients"))),
    })
}

/// Runs the calls made with these options in `job`, or in none if it is NULL.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_options_set_job(options: Option<&mut nfg_options>, job: Option<&nfg_job>) -> nfg_status {
    call(|| {
        Settings::to_change(options)?.job = given(job).ok().cloned();
        Ok(())
    })
}
