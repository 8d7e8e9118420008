//! The longest time that a cancellation could wait, phase by phase, on Linux.
//!
//!     cargo bench --bench cancellation -- SECONDS OPERATION... < POLYNOMIALS
//!     gp -q -f -s 1G benches/cancellation.gp < /dev/null | cargo bench --bench cancellation -- SECONDS
//!
//! A line is a polynomial, or else a name, its own operations and a polynomial, between tabs. A polynomial
//! over a number field is written as in `x^3 - a over a^2 - 2`.
//!
//! Under a time limit, the library reads the clock exactly where it would notice a cancellation.
//! This program supplies that clock, which shows processor time, and records the gaps between
//! readings: so one run covers every moment of a call, up to SECONDS. With RUST_BACKTRACE=1 it also
//! shows where each long wait ended.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::process::ExitCode;
use std::time::Duration;

use nfgalois::{FormulaFormat, Monitor, Options, Polynomial, RelativePolynomial, Result, Solution};

/// The promise, in seconds.
const LONGEST_WAIT: f64 = 0.2;

/// Waits are traced from here on, since a slower machine would break the promise.
const TRACED_WAIT: f64 = LONGEST_WAIT / 2.0;

/// The p-adic digits of roots.
const PRECISION: u32 = 20_000;

/// More primes than a run gets through, but within the memory limit.
const PRIMES: RangeInclusive<u64> = 2..=1 << 28;

struct Watch {
    /// The operation and its input.
    place: String,
    monitor: Monitor,
    /// The processor time and the phase at the last reading.
    last: (f64, &'static str),
    longest: BTreeMap<&'static str, f64>,
}

thread_local! {
    static WATCH: RefCell<Option<Watch>> = const { RefCell::new(None) };
}

fn processor_time() -> libc::timespec {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the system call writes one timespec.
    unsafe { libc::syscall(libc::SYS_clock_gettime, libc::CLOCK_THREAD_CPUTIME_ID, &raw mut time) };
    time
}

fn seconds(time: libc::timespec) -> f64 {
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}

fn note_reading(mut now: f64) {
    WATCH.with(|watch| {
        let Ok(mut watch) = watch.try_borrow_mut() else { return };
        let Some(Watch { place, monitor, last, longest }) = watch.as_mut() else { return };
        let (wait, record) = (now - last.0, longest.entry(last.1).or_default());
        if wait > TRACED_WAIT.max(1.5 * *record) {
            let backtrace = Backtrace::capture();
            if backtrace.status() == BacktraceStatus::Captured {
                eprintln!("{place}: a wait of {wait:.3} s ended at\n{backtrace}");
            }
            now = seconds(processor_time());
        }
        *record = record.max(wait);
        *last = (now, monitor.phase());
    });
}

/// Takes the place of the C library's function in this program.
#[unsafe(no_mangle)]
unsafe extern "C" fn clock_gettime(_: libc::clockid_t, time: *mut libc::timespec) -> libc::c_int {
    let now = processor_time();
    note_reading(seconds(now));
    // SAFETY: the caller passes room for one timespec.
    unsafe { time.write(now) };
    0
}

fn write_out(solution: Solution, options: &Options) -> Result<()> {
    solution.approximations(options)?;
    solution.export(FormulaFormat::Latex, true, options).map(drop)
}

fn operate_over(operation: &str, polynomial: &RelativePolynomial, options: &Options) -> Result<()> {
    match operation {
        "factor" => nfgalois::nffactor(polynomial, options).map(drop),
        "nfroots" => nfgalois::nfroots(polynomial, options).map(drop),
        "absolute" => nfgalois::rnfequation(polynomial, options).map(drop),
        "conj" => nfgalois::galoisconj_over(polynomial, options).map(drop),
        "group" => nfgalois::polgalois_over(polynomial, options).map(drop),
        "group-roots" => nfgalois::polgalois_over(polynomial, options)?.roots(PRECISION, options).map(drop),
        "abelian" => {
            let test = nfgalois::abelian_over(polynomial, options)?;
            if test.is_abelian() { test.elements(usize::MAX, options).map(drop) } else { Ok(()) }
        }
        "nilpotent" => nfgalois::nilpotent_over(polynomial, options).map(drop),
        "splitting" => nfgalois::nfsplitting_over(polynomial, options)?.roots(options).map(drop),
        "solve" => write_out(nfgalois::solve_over(polynomial, options)?, options),
        _ => panic!("there is no operation {operation} over a number field"),
    }
}

fn operate(operation: &str, text: &str, options: &Options) -> Result<()> {
    if let Some((text, field)) = text.split_once(" over ") {
        let polynomial = RelativePolynomial::parse(text, &Polynomial::parse(field, options)?, options)?;
        return operate_over(operation, &polynomial, options);
    }
    let polynomial = &Polynomial::parse(text, options)?;
    let field = || nfgalois::galoisinit(polynomial, options);
    let group = || nfgalois::polgalois(polynomial, options);
    match operation {
        "parse" => Ok(()),
        "conj" => nfgalois::galoisconj(polynomial, options).map(drop),
        "init" => field().map(drop),
        "roots" => field()?.roots(PRECISION, options).map(drop),
        "subfields" => field()?.subfields(options).and_then(|all| all.fields(0..all.count(), options)).map(drop),
        "subgroups" => field()?.group().subgroup_classes(usize::MAX, options).map(drop),
        "name" => field()?.group().centre().to_group(options)?.name(options).map(drop),
        "lattice" => field()?.subfields(options)?.dot(options).map(drop),
        "apply" => field()?.apply(1, &Polynomial::parse("(x + 2)^40", options)?, options).map(drop),
        "factors" => {
            let field = field()?;
            field.fixed_field(&field.group().derived_subgroup(), options)?.factors(options).map(drop)
        }
        "frobenius" => field()?.frobenius(&(u128::MAX / 2).into(), options).map(drop),
        "tally" => field()?.frobenius_tally(PRIMES, options).map(drop),
        "ramification" => {
            let field = field()?;
            [2, 3, 5].into_iter().try_for_each(|prime| field.ramification(&prime.into(), options).map(drop))
        }
        "ideal" => field()?.idealramgroups(&2.into(), &Polynomial::parse("(x + 1)^41", options)?, options).map(drop),
        "factor" => nfgalois::factor(polynomial, options).map(drop),
        "compositum" => {
            let other = Polynomial::parse(&text.replace('x', "(1 - x)"), options)?;
            nfgalois::polcompositum(polynomial, &other, options).map(drop)
        }
        "incl" => {
            // The same field by another polynomial, or the search would be for automorphisms.
            let opposite = Polynomial::parse(&text.replace('x', "(-x)"), options)?;
            nfgalois::nfisincl(&opposite, polynomial, options).map(drop)
        }
        "nffactor" => {
            let (own, field) = (format!("({text}) * (x^2 - a)^2"), polynomial.with_variable("a")?);
            nfgalois::nffactor(&nfgalois::RelativePolynomial::parse(&own, &field, options)?, options).map(drop)
        }
        "nfsubfields" => nfgalois::nfsubfields(polynomial, options).map(drop),
        "group" => group().map(drop),
        "group-roots" => group()?.roots(PRECISION, options).map(drop),
        "group-frobenius" => group()?.frobenius(&(u128::MAX / 2).into(), options).map(drop),
        "group-tally" => group()?.frobenius_tally(PRIMES, options).map(drop),
        "blocks" => group()?.block_systems(options).map(drop),
        "composition" => group()?.composition_factors(options).map(drop),
        "solve" => write_out(nfgalois::solve(polynomial, options)?, options),
        "abelian" => nfgalois::abelian(polynomial, options).map(drop),
        "nilpotent" => nfgalois::nilpotent(polynomial, options).map(drop),
        "centre" => nfgalois::centre(polynomial, options).map(drop),
        "splitting" => nfgalois::nfsplitting(polynomial, options)?.roots(options).map(drop),
        _ => panic!("there is no operation {operation}"),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let Some((limit, operations)) = arguments.split_first() else {
        eprintln!("usage: cargo bench --bench cancellation -- SECONDS OPERATION... < POLYNOMIALS");
        return ExitCode::from(2);
    };
    let limit = Duration::from_secs_f64(limit.parse().expect("the first argument is a number of seconds"));
    let mut worst: BTreeMap<&str, (f64, String)> = BTreeMap::new();
    for (index, line) in std::io::stdin().lines().map_while(std::io::Result::ok).enumerate() {
        let (name, operations, text) = match line.split('\t').collect::<Vec<_>>()[..] {
            [name, own, text] => (name.to_owned(), own.to_owned(), text),
            _ => (format!("line {}", index + 1), operations.join(" "), &line[..]),
        };
        for operation in operations.split_whitespace() {
            let (monitor, place) = (Monitor::new(), format!("{operation} on {name}"));
            let options = Options::new().time_limit(limit).monitor(&monitor);
            let last = (seconds(processor_time()), "");
            WATCH.set(Some(Watch { place: place.clone(), monitor, last, longest: BTreeMap::new() }));
            let outcome = operate(operation, text, &options).map_or_else(|error| error.kind().code(), |()| "ok");
            note_reading(seconds(processor_time()));
            let longest = WATCH.take().map(|watch| watch.longest).unwrap_or_default();
            let (time, wait) = (seconds(processor_time()) - last.0, longest.values().copied().fold(0.0, f64::max));
            eprintln!("{place}: {outcome} after {time:.2} s, with waits up to {wait:.3} s");
            for (phase, wait) in longest {
                let record = worst.entry(if phase.is_empty() { "(before any phase)" } else { phase }).or_default();
                if wait > record.0 {
                    *record = (wait, format!("{place}: {outcome}"));
                }
            }
        }
    }
    for (phase, (wait, place)) in &worst {
        println!("{:7.1} ms  {phase:56} {place}", wait * 1e3);
    }
    ExitCode::from(u8::from(worst.values().any(|record| record.0 > LONGEST_WAIT)))
}
