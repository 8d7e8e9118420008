//! Answering one polynomial, and many on several threads.

use std::fmt::Write;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use nfgalois::{ErrorKind, Options, Polynomial};

use crate::arguments::Request;
use crate::console::{Console, Printout, print_error};
use crate::entries::{Entries, InputEntry};
use crate::failure::InputFailure;
use crate::input::Lines;
use crate::page::Page;
use crate::report::{Report, ReportValue};

/// A plain answer in a batch is headed by this many characters of its polynomial.
const HEADING_LENGTH: usize = 76;

/// Answers the polynomial of the command line. Tells whether it was answered.
pub fn run_one(request: &Request, text: &str) -> bool {
    let entry = InputEntry { text: text.to_owned(), ..InputEntry::default() };
    with_console(request, false, |console| answer(request, console, 0, &entry, false, false))
}

/// Answers every entry of a file or a stream, in order. Tells whether all were answered.
pub fn run_file(request: &Request, file: File) -> io::Result<bool> {
    let (is_typed, column) = (file.is_terminal(), request.column.as_deref());
    if is_typed && shows_progress(request) {
        print_error("Type one polynomial a line, and end with Ctrl-D.\n");
    }
    let second_reading = shows_progress(request).then(|| Lines::alongside(&file, request.text_limit).ok()).flatten();
    let entries = Entries::new(Lines::new(file, request.text_limit)?, column);
    // The entries still to read, or how the reading ended; and how many have been taken.
    let queue = Mutex::new((Ok::<_, io::Result<()>>(entries), 0));
    let take = || {
        let (source, taken) = &mut *queue.lock().unwrap_or_else(PoisonError::into_inner);
        let entries = source.as_mut().ok()?;
        match entries.next_entry() {
            Ok(Some(entry)) => {
                *taken += 1;
                Some((*taken - 1, entry, entries.has_more()))
            }
            end => {
                *source = Err(end.map(drop));
                None
            }
        }
    };
    let answered = with_console(request, !is_typed, |console| {
        let work = || {
            while let Some((index, entry, more)) = take() {
                answer(request, console, index, &entry, true, more);
            }
        };
        std::thread::scope(|scope| {
            if let Some(lines) = second_reading {
                let count = || Entries::new(lines, column).count().map(|total| console.set_total(total));
                drop(std::thread::Builder::new().spawn_scoped(scope, count));
            }
            // If the system gives fewer threads, the others take their lines.
            (1..request.threads).for_each(|_| drop(std::thread::Builder::new().spawn_scoped(scope, work)));
            work();
        });
    });
    let (source, taken) = queue.into_inner().unwrap_or_else(PoisonError::into_inner);
    source.err().transpose()?;
    if taken == 0 {
        print_error("nfgalois: the input holds no polynomial: give one as an argument, or one a line in a file\n");
    }
    Ok(answered)
}

/// JSON that goes to a terminal is not mixed with progress, since a program may be reading that terminal.
fn shows_progress(request: &Request) -> bool {
    io::stderr().is_terminal() && !(request.json && io::stdout().is_terminal())
}

fn with_console(request: &Request, is_batch: bool, work: impl FnOnce(&Console)) -> bool {
    let console = Console::default();
    std::thread::scope(|scope| {
        if shows_progress(request) {
            drop(std::thread::Builder::new().spawn_scoped(scope, || console.show_progress(is_batch)));
        }
        work(&console);
        console.close()
    })
}

/// Answers input `index`. It gets all the threads only if no other line runs or is ready to.
fn answer(request: &Request, console: &Console, index: usize, entry: &InputEntry, in_batch: bool, more: bool) {
    let (monitor, alone) = console.begin(index);
    let threads = if alone && !more { request.threads } else { 1 };
    let mut options = request.options.clone().threads(threads).monitor(&monitor);
    if let Some(deadline) = request.time_limit.and_then(|limit| Instant::now().checked_add(limit)) {
        options = options.deadline(deadline);
    }
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| printed_answer(request, entry, &options, in_batch)));
    let fault = || InputFailure::new(ErrorKind::Internal, "a fault in nfgalois: please report it, with this input");
    let printout = match outcome.unwrap_or_else(|_| Err(fault())) {
        Ok(out) => Printout { out, err: String::new(), answered: true },
        Err(failure) => failure.printout(request, entry, in_batch),
    };
    console.finish(index, printout);
}

fn printed_answer(
    request: &Request,
    entry: &InputEntry,
    options: &Options,
    heading: bool,
) -> Result<String, InputFailure> {
    let InputEntry { text, refusal, row, .. } = entry;
    if let Some(cause) = refusal {
        return Err(InputFailure::new(ErrorKind::BadInput, cause));
    }
    let (command, parameters, is_named) = (request.command, &request.parameters, heading && !request.json);
    let timed = |run: &dyn Fn() -> Result<Report, InputFailure>| {
        let start = Instant::now();
        run().map(|report| report.with_hidden("seconds", ReportValue::Seconds(start.elapsed().as_secs_f64())))
    };
    let relative = if command.run_over.is_some() { parameters.over.read(text, options)? } else { None };
    let (report, name) = if let Some(((polynomial, symbols), run)) = relative.zip(command.run_over) {
        let report = timed(&|| run(&polynomial, parameters, options))?;
        (
            report.with_symbols(polynomial.field(), symbols, parameters.comment_marks()),
            is_named.then(|| polynomial.to_text(options)),
        )
    } else {
        let polynomial = nonconstant(text, options)?;
        (timed(&|| (command.run)(&polynomial, parameters, options))?, is_named.then(|| polynomial.to_text(options)))
    };
    let (report, name) = (report.with_row(row.as_deref()), name.transpose()?);
    Ok(Page::fill(options, request.memory_limit, |page| {
        if let Some(name) = name {
            let dots = if name.chars().nth(HEADING_LENGTH).is_some() { "..." } else { "" };
            writeln!(page, "# {name:.HEADING_LENGTH$}{dots}")?;
        }
        if request.json { report.write_json_line(page) } else { report.write_plain(page, "") }
    })?)
}

fn nonconstant(text: &str, options: &Options) -> Result<Polynomial, InputFailure> {
    let polynomial = Polynomial::parse(text, options)?;
    if polynomial.degree() < Some(1) {
        let column = text.trim_start_matches('\u{feff}').chars().take_while(|c| c.is_whitespace()).count() + 1;
        let what = if polynomial.degree().is_none() { "zero" } else { "a constant" };
        let message = format!("the polynomial is {what}: its degree must be at least 1");
        return Err(InputFailure::new(ErrorKind::BadInput, message).at(column));
    }
    Ok(polynomial)
}
