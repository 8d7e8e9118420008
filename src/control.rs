//! What every long loop consults: cancellation, the deadline, the memory limit and the threads.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use crate::error::{Error, ErrorKind, Result};

/// A loop is shared among threads from this many nanoseconds of work: starting and joining a
/// thread takes about a tenth of it.
const THREAD_WORTH_NS: f64 = 500_000.0;

/// A loop reads the clock after about this many nanoseconds of work.
const CHECK_EVERY_NS: f64 = 50_000.0;

/// Lets another thread cancel a call and watch its progress. Clones share one state.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<MonitorState>);

#[derive(Debug, Default)]
struct MonitorState {
    cancelled: AtomicBool,
    phase: Mutex<&'static str>,
}

impl Monitor {
    /// A monitor that has not been cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes every call that runs under this monitor, now or later, end as cancelled.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether [`Monitor::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Ordering::Relaxed)
    }

    /// What the call is doing, in a few words meant for people. Empty before it starts.
    pub fn phase(&self) -> &'static str {
        *self.0.phase.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The resources of one call.
#[derive(Clone, Debug)]
pub(crate) struct Control {
    pub threads: usize,
    pub deadline: Option<Instant>,
    pub monitor: Option<Monitor>,
    /// In bytes.
    pub memory_limit: u64,
}

impl Default for Control {
    fn default() -> Self {
        Self { threads: 1, deadline: None, monitor: None, memory_limit: 4 << 30 }
    }
}

impl Control {
    /// Fails once the call is cancelled or out of time. No 50 ms of work may pass without it.
    pub fn check(&self) -> Result<()> {
        if self.monitor.as_ref().is_some_and(Monitor::is_cancelled) {
            return Err(Error::new(ErrorKind::Cancelled, "the call was cancelled"));
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::new(ErrorKind::TimeLimit, "the time limit ran out"));
        }
        Ok(())
    }

    /// Tells the monitor what starts now, and checks.
    pub fn phase(&self, name: &'static str) -> Result<()> {
        if let Some(monitor) = &self.monitor {
            *monitor.0.phase.lock().unwrap_or_else(PoisonError::into_inner) = name;
        }
        self.check()
    }

    /// Refuses to build `what` if its estimated size is past the memory limit. GMP aborts when
    /// memory runs out, so this comes before every large allocation.
    pub fn reserve(&self, bytes: f64, what: &str) -> Result<()> {
        if bytes <= self.memory_limit as f64 {
            return Ok(());
        }
        let (needed, limit) = ((bytes / 1048576.0).ceil(), self.memory_limit >> 20);
        let message = format!("{what} would take about {needed} MiB, past the memory limit of {limit} MiB");
        Err(Error::new(ErrorKind::Limit, message))
    }

    /// The same resources on one thread, for work inside [`Control::map`].
    pub fn serial(&self) -> Self {
        Self { threads: 1, ..self.clone() }
    }

    /// `half(0)` and `half(1)`, each with its share of the threads, if `half_ns` is worth a thread.
    pub fn both<T: Send>(&self, half_ns: f64, half: impl Fn(usize, &Self) -> Result<T> + Sync) -> Result<[T; 2]> {
        if half_ns < CHECK_EVERY_NS / 8.0 {
            return Ok([half(0, self)?, half(1, self)?]);
        }
        let share = Self { threads: self.threads.div_ceil(2), ..self.clone() };
        let halves = self.map(2, half_ns, |k| half(k, &share))?;
        self.check()?;
        Ok(halves.try_into().unwrap_or_else(|_| unreachable!("two items give two results")))
    }

    /// `item(0), …, item(count − 1)`, with checks in between, on several threads if the estimate
    /// `item_ns` of one item's nanoseconds makes that worthwhile.
    pub fn map<T: Send>(&self, count: usize, item_ns: f64, item: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
        let batch = ((CHECK_EVERY_NS / item_ns.max(1.0)) as usize).max(1);
        let run = |start: usize, results: &mut Vec<T>| {
            self.check()?;
            (start..count.min(start + batch)).try_for_each(|i| item(i).map(|value| results.push(value)))
        };
        let threads = self.threads.min(count).min((count as f64 * item_ns / THREAD_WORTH_NS) as usize + 1);
        let mut results = Vec::with_capacity(count);
        if threads <= 1 {
            (0..count).step_by(batch).try_for_each(|start| run(start, &mut results))?;
            return Ok(results);
        }
        let next = AtomicUsize::new(0);
        let batches = Mutex::new(Vec::new());
        run_on_threads(threads, &|| {
            loop {
                let start = next.fetch_add(batch, Ordering::Relaxed);
                if start >= count {
                    return;
                }
                let mut values = Vec::new();
                let outcome = run(start, &mut values).inspect_err(|_| next.store(count, Ordering::Relaxed));
                batches.lock().unwrap_or_else(PoisonError::into_inner).push((start, outcome.map(|()| values)));
            }
        });
        let mut batches = batches.into_inner().unwrap_or_else(PoisonError::into_inner);
        batches.sort_by_key(|batch| batch.0);
        for (_, values) in batches {
            results.extend(values?);
        }
        Ok(results)
    }
}

/// Runs `work` on this thread and on up to `threads − 1` others, all ended on return. No pool
/// is kept, so the host may fork or unload the library between calls.
fn run_on_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    std::thread::scope(|scope| {
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, work).ok();
        let workers: Vec<_> = with_signals_blocked(|| (1..threads).filter_map(spawn).collect());
        work();
        for worker in workers {
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    });
}

/// Runs `spawn` with asynchronous signals blocked, so that the threads it starts inherit the
/// mask: a host's signal handler may crash on a thread that the host did not make.
#[cfg(unix)]
pub(crate) fn with_signals_blocked<T>(spawn: impl FnOnce() -> T) -> T {
    struct Restore(libc::sigset_t);
    impl Drop for Restore {
        fn drop(&mut self) {
            // SAFETY: the set was filled by pthread_sigmask.
            unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &self.0, std::ptr::null_mut()) };
        }
    }
    // SAFETY: sigset_t is plain data, and each call gets pointers to live sets.
    let _restore = unsafe {
        let (mut blocked, mut previous) = (std::mem::zeroed(), std::mem::zeroed());
        libc::sigfillset(&mut blocked);
        for synchronous in [libc::SIGSEGV, libc::SIGBUS, libc::SIGFPE, libc::SIGILL] {
            libc::sigdelset(&mut blocked, synchronous);
        }
        libc::pthread_sigmask(libc::SIG_BLOCK, &blocked, &mut previous);
        Restore(previous)
    };
    spawn()
}

#[cfg(not(unix))]
pub(crate) fn with_signals_blocked<T>(spawn: impl FnOnce() -> T) -> T {
    spawn()
}
