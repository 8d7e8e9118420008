//! The longest time that a cancellation could wait, phase by phase, on Linux.
//!
//!     cargo bench --bench cancellation -- SECONDS OPERATION... < POLYNOMIALS
//!
//! Under a time limit, the library reads the clock exactly where it would notice a cancellation.
//! This program supplies that clock, and records the processor time between readings: so one run
//! of at most SECONDS covers every moment of a call. With RUST_BACKTRACE=1 it also shows where
//! each wait past the promise ended.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::process::ExitCode;
use std::time::Duration;

use nfgalois::{Monitor, Options, Polynomial, Result};

/// The promise, in seconds.
const LONGEST_WAIT: f64 = 0.2;

struct Watch {
    monitor: Monitor,
    /// The processor time and the phase at the last reading.
    last: (f64, &'static str),
    longest: BTreeMap<&'static str, f64>,
}

thread_local! {
    static WATCH: RefCell<Option<Watch>> = const { RefCell::new(None) };
}

fn processor_seconds() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the system call writes one timespec.
    unsafe { libc::syscall(libc::SYS_clock_gettime, libc::CLOCK_THREAD_CPUTIME_ID, &raw mut time) };
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}

fn note_reading() {
    WATCH.with(|watch| {
        let Ok(mut watch) = watch.try_borrow_mut() else { return };
        let Some(Watch { monitor, last, longest }) = watch.as_mut() else { return };
        let wait = processor_seconds() - last.0;
        let record = longest.entry(last.1).or_default();
        if wait > LONGEST_WAIT.max(2.0 * *record) {
            let backtrace = Backtrace::capture();
            if backtrace.status() == BacktraceStatus::Captured {
                eprintln!("a wait of {wait:.3} s ended at\n{backtrace}");
            }
        }
        *record = record.max(wait);
        *last = (processor_seconds(), monitor.phase());
    });
}

/// Takes the place of the C library's function in this program.
#[unsafe(no_mangle)]
unsafe extern "C" fn clock_gettime(clock: libc::clockid_t, time: *mut libc::timespec) -> libc::c_int {
    note_reading();
    // SAFETY: the caller passes room for one timespec.
    unsafe { libc::syscall(libc::SYS_clock_gettime, clock, time) as libc::c_int }
}

fn operate(operation: &str, text: &str, options: &Options) -> Result<()> {
    let polynomial = &Polynomial::parse(text, options)?;
    let field = || nfgalois::galoisinit(polynomial, options);
    match operation {
        "parse" => Ok(()),
        "conj" => nfgalois::galoisconj(polynomial, options).map(drop),
        "init" => field().map(drop),
        "roots" => field()?.roots(20_000, options).map(drop),
        "subfields" => field()?.subfields(options).and_then(|all| all.fields(0..all.count(), options)).map(drop),
        "factors" => {
            let field = field()?;
            field.fixed_field(&field.group().derived_subgroup(), options)?.factors(options).map(drop)
        }
        "frobenius" => field()?.frobenius(&(u128::MAX / 2).into(), options).map(drop),
        "isom" => nfgalois::nfisisom(polynomial, polynomial, options).map(drop),
        "nfsubfields" => nfgalois::nfsubfields(polynomial, options).map(drop),
        "group" => nfgalois::polgalois(polynomial, options).map(drop),
        "abelian" => nfgalois::abelian(polynomial, options).map(drop),
        "nilpotent" => nfgalois::nilpotent(polynomial, options).map(drop),
        "centre" => nfgalois::centre(polynomial, options).map(drop),
        "splitting" => nfgalois::nfsplitting(polynomial, options).map(drop),
        _ => panic!("there is no operation {operation}"),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let Some((seconds, operations)) = arguments.split_first() else {
        eprintln!("usage: cargo bench --bench cancellation -- SECONDS OPERATION... < POLYNOMIALS");
        return ExitCode::from(2);
    };
    let limit = Duration::from_secs_f64(seconds.parse().expect("the first argument is a number of seconds"));
    let mut worst: BTreeMap<&str, (f64, String)> = BTreeMap::new();
    for (index, text) in std::io::stdin().lines().map_while(std::io::Result::ok).enumerate() {
        for operation in operations {
            let monitor = Monitor::new();
            let options = Options::new().time_limit(limit).monitor(&monitor);
            WATCH.set(Some(Watch { monitor, last: (processor_seconds(), ""), longest: BTreeMap::new() }));
            let outcome = operate(operation, &text, &options).map_or_else(|error| error.kind().code(), |()| "ok");
            note_reading();
            for (phase, wait) in WATCH.take().into_iter().flat_map(|watch| watch.longest) {
                let record = worst.entry(if phase.is_empty() { "(before any phase)" } else { phase }).or_default();
                if wait > record.0 {
                    *record = (wait, format!("{operation} on line {}: {outcome}", index + 1));
                }
            }
        }
    }
    for (phase, (wait, place)) in &worst {
        println!("{:7.1} ms  {phase:44} {place}", wait * 1e3);
    }
    ExitCode::from(u8::from(worst.values().any(|record| record.0 > LONGEST_WAIT)))
}
