//! Standard output and standard error: answers in the order of their lines, and progress in between.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::FileTypeExt;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use nfgalois::Monitor;

use crate::progress::{BatchProgress, activity};
use crate::status_line::StatusLine;

/// Workers pause when the answers that wait behind a slow line take more bytes than this.
const MOST_WAITING_BYTES: usize = 256 << 20;

/// Progress is redrawn this often. It says what an input is doing once that has taken as long.
const PROGRESS_EVERY: Duration = Duration::from_millis(250);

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
    /// How many inputs there are, if that is known.
    total: Option<usize>,
    status: StatusLine,
    output: OutputPlace,
    failed: bool,
    closed: bool,
}

/// Where standard output goes, which decides how progress keeps out of its way.
#[derive(Default, PartialEq)]
enum OutputPlace {
    /// Progress is erased before an answer, and drawn again below it.
    Terminal,
    /// A file or `/dev/null`: progress may stay.
    File,
    /// The reader may print the answer on the terminal, so progress is erased, and leaves it a moment to do so.
    #[default]
    Pipe,
}

impl OutputPlace {
    fn find() -> Self {
        let metadata = io::stdout().as_fd().try_clone_to_owned().and_then(|output| File::from(output).metadata());
        match metadata {
            _ if io::stdout().is_terminal() => Self::Terminal,
            Ok(metadata) if metadata.is_file() || metadata.file_type().is_char_device() => Self::File,
            _ => Self::Pipe,
        }
    }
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
            let erased = if state.output == OutputPlace::File && err.is_empty() { None } else { state.status.erase() };
            print(&out);
            print_error(&err);
            if let Some(text) = erased.filter(|_| state.output != OutputPlace::Pipe) {
                state.status.show(&text);
            }
        }
        self.printed.notify_all();
        drop(self.printed.wait_while(guard, |state| state.waiting_bytes > MOST_WAITING_BYTES));
    }

    /// Notes how many inputs the batch has.
    pub fn set_total(&self, total: usize) {
        self.state().total = Some(total);
    }

    /// Shows on standard error how the run is going, until the console is closed. A batch has its count in front.
    pub fn show_progress(&self, is_batch: bool) {
        let (start, mut state, mut done_before) = (Instant::now(), self.state(), 0);
        state.output = OutputPlace::find();
        loop {
            let waited = self.closed.wait_timeout_while(state, PROGRESS_EVERY, |state| !state.closed);
            state = waited.unwrap_or_else(PoisonError::into_inner).0;
            if state.closed {
                return;
            }
            let done = state.next + state.waiting.len();
            let first = state.running.first_key_value();
            let oldest = first.map(|(_, (start, _))| start.elapsed()).unwrap_or_default();
            // While we only wait for input, the terminal is left to the program that writes it.
            let is_busy = first.is_some() || done > done_before + 1;
            let count = BatchProgress { done, total: state.total, elapsed: start.elapsed(), oldest };
            let count = (is_batch && is_busy).then(|| count.text());
            let activity = first.filter(|_| oldest >= PROGRESS_EVERY).map(|(&index, (_, monitor))| {
                let order = monitor.order_bound().map(|order| order.to_string());
                activity(index, monitor.phase(), order.as_deref(), oldest)
            });
            match Vec::from_iter(count.into_iter().chain(activity)).join("; ").as_str() {
                "" => drop(state.status.erase()),
                text => state.status.show(text),
            }
            done_before = done;
        }
    }

    /// Ends the progress display, and tells whether every input was answered.
    pub fn close(&self) -> bool {
        let mut state = self.state();
        state.closed = true;
        state.status.erase();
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
