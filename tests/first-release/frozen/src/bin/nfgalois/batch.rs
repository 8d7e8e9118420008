//! Answering one polynomial, and many on several threads.

use std::fmt::Write;
use std::io::{self, IsTerminal};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use nfgalois::{ErrorKind, Options, Polynomial};

use crate::arguments::Request;
use crate::console::{Console, Printout, print_error};
use crate::failure::Failure;
use crate::input::Lines;
use crate::page::Page;
use crate::report::Value;

/// A plain answer in a batch is headed by this many characters of its polynomial.
const HEADING_LENGTH: usize = 76;

/// Answers the polynomial of the command line. Tells whether it was answered.
pub fn run_one(request: &Request, text: &str) -> bool {
    with_console(request, |console| answer(request, console, 0, text, None, false))
}

/// Answers every line, in order. Tells whether all were answered.
pub fn run_lines(request: &Request, lines: Lines) -> io::Result<bool> {
    // The lines still to read, or how the reading ended; and how many have been taken.
    let queue = Mutex::new((Ok::<_, io::Result<()>>(lines), 0));
    let take = || {
        let (source, taken) = &mut *queue.lock().unwrap_or_else(PoisonError::into_inner);
        let lines = source.as_mut().ok()?;
        match lines.next_line() {
            Ok(Some(line)) => {
                *taken += 1;
                Some((*taken - 1, line, lines.has_more()))
            }
            end => {
                *source = Err(end.map(drop));
                None
            }
        }
    };
    let answered = with_console(request, |console| {
        let work = || {
            while let Some((index, line, more)) = take() {
                answer(request, console, index, &line.text, Some(line.number), more);
            }
        };
        std::thread::scope(|scope| {
            // If the system gives fewer threads, the others take their lines.
            (1..request.threads).for_each(|_| drop(std::thread::Builder::new().spawn_scoped(scope, work)));
            work();
        });
    });
    let (source, taken) = queue.into_inner().unwrap_or_else(PoisonError::into_inner);
    source.err().transpose()?;
    if taken == 0 {
        print_error("nfgalois: the input holds no polynomial\n");
    }
    Ok(answered)
}

fn with_console(request: &Request, work: impl FnOnce(&Console)) -> bool {
    let console = Console::default();
    std::thread::scope(|scope| {
        if !request.json && io::stderr().is_terminal() {
            drop(std::thread::Builder::new().spawn_scoped(scope, || console.show_progress()));
        }
        work(&console);
        console.close()
    })
}

/// Answers input `index`. It gets all the threads only if no other line runs or is ready to.
fn answer(request: &Request, console: &Console, index: usize, text: &str, line: Option<usize>, more: bool) {
    let (monitor, alone) = console.begin(index);
    let threads = if alone && !more { request.threads } else { 1 };
    let mut options = request.options.clone().threads(threads).monitor(&monitor);
    if let Some(deadline) = request.time_limit.and_then(|limit| Instant::now().checked_add(limit)) {
        options = options.deadline(deadline);
    }
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| printed_answer(request, text, &options, line.is_some())));
    let fault = || Failure::new(ErrorKind::Internal, "a fault in nfgalois: please report it, with this input");
    let printout = match outcome.unwrap_or_else(|_| Err(fault())) {
        Ok(out) => Printout { out, err: String::new(), answered: true },
        Err(failure) => failure.printout(request.json, line),
    };
    console.finish(index, printout);
}

fn printed_answer(request: &Request, text: &str, options: &Options, heading: bool) -> Result<String, Failure> {
    let polynomial = Polynomial::parse(text, options)?;
    if polynomial.degree() < Some(1) {
        let column = text.trim_start_matches('\u{feff}').chars().take_while(|c| c.is_whitespace()).count() + 1;
        let what = if polynomial.degree().is_none() { "zero" } else { "a constant" };
        let message = format!("the polynomial is {what}: its degree must be at least 1");
        return Err(Failure::new(ErrorKind::BadInput, message).at(column));
    }
    let start = Instant::now();
    let report = (request.command.run)(&polynomial, &request.parameters, options)?;
    let report = report.with_hidden("seconds", Value::Seconds(start.elapsed().as_secs_f64()));
    let name = (heading && !request.json).then(|| polynomial.to_text(options)).transpose()?;
    Ok(Page::fill(options, request.memory_limit, |page| {
        if let Some(name) = name {
            let dots = if name.chars().nth(HEADING_LENGTH).is_some() { "..." } else { "" };
            writeln!(page, "# {name:.HEADING_LENGTH$}{dots}")?;
        }
        if request.json { report.write_json_line(page) } else { report.write_plain(page, "") }
    })?)
}
