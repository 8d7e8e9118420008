//! Standard output and standard error: answers in the order of their lines, and progress in between.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use nfgalois::Monitor;

/// Workers pause when the answers that wait behind a slow line take more bytes than this.
const MOST_WAITING_BYTES: usize = 256 << 20;

/// Progress is redrawn this often, for a line that has taken at least as long.
const PROGRESS_EVERY: Duration = Duration::from_millis(250);

/// Moves to the start of the terminal's line, and erases it.
const ERASE_LINE: &str = "\r\x1b[K";

/// What one input prints.
pub struct Printout {
    pub out: String,
    pub err: String,
    pub answered: bool,
}

#[derive(Default)]
pub struct Console {
    state: Mutex<ConsoleState>,
    printed: Condvar,
    closed: Condvar,
}

#[derive(Default)]
struct ConsoleState {
    /// The inputs are numbered from 0, and those before this one have been printed.
    next: usize,
    running: BTreeMap<usize, (Instant, Monitor)>,
    waiting: BTreeMap<usize, Printout>,
    waiting_bytes: usize,
    progress_shown: bool,
    failed: bool,
    closed: bool,
}

impl Console {
    fn state(&self) -> MutexGuard<'_, ConsoleState> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Notes that work on input `index` starts. Returns its monitor, and whether it runs alone.
    pub fn begin(&self, index: usize) -> (Monitor, bool) {
        let (mut state, monitor) = (self.state(), Monitor::new());
        state.running.insert(index, (Instant::now(), monitor.clone()));
        (monitor, state.running.len() == 1)
    }

    /// Prints the result of input `index` as soon as all before it are printed.
    pub fn finish(&self, index: usize, printout: Printout) {
        let mut guard = self.state();
        let state = &mut *guard;
        state.running.remove(&index);
        state.waiting_bytes += printout.out.len() + printout.err.len();
        state.waiting.insert(index, printout);
        while let Some(Printout { out, err, answered }) = state.waiting.remove(&state.next) {
            state.next += 1;
            state.waiting_bytes -= out.len() + err.len();
            state.failed |= !answered;
            if std::mem::take(&mut state.progress_shown) {
                print_error(ERASE_LINE);
            }
            print(&out);
            print_error(&err);
        }
        self.printed.notify_all();
        drop(self.printed.wait_while(guard, |state| state.waiting_bytes > MOST_WAITING_BYTES));
    }

    /// Shows on standard error what the oldest running input is doing, until the console is closed.
    pub fn show_progress(&self) {
        let mut state = self.state();
        while !state.closed {
            if let Some((index, (start, monitor))) = state.running.first_key_value()
                && start.elapsed() >= PROGRESS_EVERY
            {
                let phase = Some(monitor.phase()).filter(|phase| !phase.is_empty()).unwrap_or("working");
                let order =
                    monitor.group_order().map_or_else(String::new, |order| format!(", at order {}", short(&order)));
                print_error(&format!(
                    "{ERASE_LINE}polynomial {}: {phase}{order} ({} s)",
                    index + 1,
                    start.elapsed().as_secs()
                ));
                state.progress_shown = true;
            }
            state = self.closed.wait_timeout(state, PROGRESS_EVERY).unwrap_or_else(PoisonError::into_inner).0;
        }
    }

    /// Ends the progress display, and tells whether every input was answered.
    pub fn close(&self) -> bool {
        let mut state = self.state();
        state.closed = true;
        self.closed.notify_all();
        !state.failed
    }
}

/// Writes to standard output, or ends the program if nothing more can be written.
pub fn print(text: &str) {
    let mut stdout = io::stdout().lock();
    if let Err(error) = stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        // A reader such as `head` has simply had enough.
        if error.kind() != io::ErrorKind::BrokenPipe {
            print_error(&format!("nfgalois: cannot write the output: {error}\n"));
        }
        std::process::exit(1);
    }
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn print_error(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// A number in decimal, cut to three digits if it is long: progress must not wrap to a second line.
fn short(digits: &str) -> String {
    const LONGEST: usize = 12;
    if digits.len() <= LONGEST {
        digits.into()
    } else {
        format!("{}.{}e{}", &digits[..1], &digits[1..3], digits.len() - 1)
    }
}
