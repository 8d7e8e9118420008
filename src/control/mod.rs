//! What every long loop consults: cancellation, the deadline, the memory limit and the threads.

mod crew;
mod signals;

use std::any::Any;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use crew::Crew;
use once_cell::sync::OnceCell;
pub(crate) use signals::with_signals_blocked;

use crate::error::{Error, ErrorKind, Result};

/// A thread joins a loop for each this many nanoseconds of work: a few times what the handover
/// and the cold caches cost.
const SHARE_WORTH_NS: f64 = 12_000.0;

/// A loop reads the clock after about this many nanoseconds of work.
const CHECK_EVERY_NS: f64 = 50_000.0;

/// Lets another thread cancel a call and watch its progress. Clones share one state.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<MonitorState>);

#[derive(Debug, Default)]
struct MonitorState {
    cancelled: AtomicBool,
    phase: Mutex<&'static str>,
    /// The order of a group that is known to contain the Galois group.
    order: Mutex<Option<rug::Integer>>,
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

    /// What was last given to [`Control::report_order`].
    pub(crate) fn reported_order(&self) -> Option<rug::Integer> {
        self.0.order.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

/// Appends the results of a range of items.
type BatchRunner<'a, T> = dyn Fn(Range<usize>, &mut Vec<T>) -> Result<()> + Sync + 'a;

/// The resources of one call.
pub(crate) struct Control {
    pub threads: usize,
    crew: Option<Crew>,
    pub deadline: Option<Instant>,
    pub monitor: Option<Monitor>,
    /// In bytes.
    pub memory_limit: u64,
    record: OnceCell<Box<dyn Any + Send + Sync>>,
}

impl Default for Control {
    fn default() -> Self {
        Self::new(1, None, None, 4 << 30)
    }
}

impl Control {
    pub fn new(threads: usize, deadline: Option<Instant>, monitor: Option<Monitor>, memory_limit: u64) -> Self {
        let crew = (threads > 1).then(|| Crew::new(threads - 1));
        Self { threads, crew, deadline, monitor, memory_limit, record: OnceCell::new() }
    }

    /// The call's record of primes. Its one type belongs to a higher layer.
    pub fn record<T: Any + Default + Send + Sync>(&self) -> &T {
        self.record.get_or_init(|| Box::new(T::default())).downcast_ref().expect("the record has one type")
    }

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

    /// Checks, if the step before took about this many nanoseconds and that is worth a look at the
    /// clock. Fit for loops of at most some thousand steps.
    pub fn check_after(&self, step_ns: f64) -> Result<()> {
        if step_ns > CHECK_EVERY_NS / 10.0 { self.check() } else { Ok(()) }
    }

    /// Tells the monitor what starts now, and checks.
    pub fn phase(&self, name: &'static str) -> Result<()> {
        if let Some(monitor) = &self.monitor {
            *monitor.0.phase.lock().unwrap_or_else(PoisonError::into_inner) = name;
        }
        self.check()
    }

    /// Tells the monitor the order of the group that a descent has reached.
    pub fn report_order(&self, order: &rug::Integer) {
        if let Some(monitor) = &self.monitor {
            *monitor.0.order.lock().unwrap_or_else(PoisonError::into_inner) = Some(order.clone());
        }
    }

    /// Refuses to build `what` if its estimated size is past the memory limit. GMP aborts when
    /// memory runs out, so this comes before every large allocation.
    pub fn reserve(&self, bytes: f64, what: &str) -> Result<()> {
        if bytes <= self.memory_limit as f64 {
            return Ok(());
        }
        let (unit, name) = if self.memory_limit < 1 << 20 { (1, "bytes") } else { (1 << 20, "MiB") };
        let (needed, limit) = ((bytes / unit as f64).ceil(), self.memory_limit / unit);
        let message = format!("{what} would take about {needed} {name}, past the memory limit of {limit} {name}");
        Err(Error::new(ErrorKind::Limit, message))
    }

    /// `half(0)` and `half(1)`, side by side if `half_ns` makes that worthwhile.
    pub fn both<T: Send>(&self, half_ns: f64, half: impl Fn(usize) -> Result<T> + Sync) -> Result<[T; 2]> {
        if 2.0 * half_ns < SHARE_WORTH_NS {
            return Ok([half(0)?, half(1)?]);
        }
        let halves = self.map(2, half_ns, half)?;
        self.check()?;
        Ok(halves.try_into().unwrap_or_else(|_| unreachable!("two items give two results")))
    }

    /// `item(0), …, item(count − 1)`, with checks in between, on several threads if the estimate
    /// `item_ns` of one item's nanoseconds makes that worthwhile. An item may run loops of its own.
    pub fn map<T: Send>(&self, count: usize, item_ns: f64, item: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
        let run = |indices: Range<usize>, results: &mut Vec<T>| {
            self.check()?;
            indices.into_iter().try_for_each(|i| item(i).map(|value| results.push(value)))
        };
        self.in_batches(count, item_ns, &run)
    }

    /// What `run` appends for each batch of indices, in their order. Of several errors, the first.
    fn in_batches<T: Send>(&self, count: usize, item_ns: f64, run: &BatchRunner<T>) -> Result<Vec<T>> {
        if count > 0 && count as f64 * item_ns < SHARE_WORTH_NS {
            let mut results = Vec::with_capacity(count);
            return run(0..count, &mut results).map(|()| results);
        }
        let (batch, mut results) = (((CHECK_EVERY_NS / item_ns.max(1.0)) as usize).max(1), Vec::with_capacity(count));
        let Some((crew, seats)) = self.crew_for(count, item_ns) else {
            (0..count).step_by(batch).try_for_each(|start| run(start..count.min(start + batch), &mut results))?;
            return Ok(results);
        };
        // Four batches for each thread leave none waiting long for the last.
        let batch = batch.min(count.div_ceil(4 * (seats + 1)));
        let outcomes: Vec<_> = (0..count.div_ceil(batch)).map(|_| Mutex::new(Ok(Vec::new()))).collect();
        let next = AtomicUsize::new(0);
        crew.share(seats, &|| {
            loop {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(slot) = outcomes.get(index) else { return };
                let mut values = Vec::with_capacity(batch);
                let outcome = run(index * batch..count.min((index + 1) * batch), &mut values);
                if outcome.is_err() {
                    next.store(outcomes.len(), Ordering::Relaxed);
                }
                *slot.lock().unwrap_or_else(PoisonError::into_inner) = outcome.map(|()| values);
            }
        });
        for outcome in outcomes {
            results.extend(outcome.into_inner().unwrap_or_else(PoisonError::into_inner)?);
        }
        Ok(results)
    }

    /// As [`Control::map`], for `count` items that are handed over, such as parts of one table.
    pub fn for_each<T: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        count: usize,
        item_ns: f64,
        work: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        if count as f64 * item_ns < if self.crew.is_some() { SHARE_WORTH_NS } else { CHECK_EVERY_NS } {
            return items.into_iter().try_for_each(work);
        }
        let items: Vec<Mutex<Option<T>>> = items.into_iter().map(|item| Mutex::new(Some(item))).collect();
        let take = |i: usize| items[i].lock().unwrap_or_else(PoisonError::into_inner).take();
        self.map(items.len(), item_ns, |i| take(i).map_or(Ok(()), &work)).map(drop)
    }

    /// The crew, and how many of it may join such a loop, if any.
    fn crew_for(&self, count: usize, item_ns: f64) -> Option<(&Crew, usize)> {
        let (crew, loop_ns) = (self.crew.as_ref()?, count as f64 * item_ns);
        let seats = (self.threads.min(count).saturating_sub(1)).min((loop_ns / SHARE_WORTH_NS) as usize);
        (seats > 0 && crew.hire_for(loop_ns)).then_some((crew, seats))
    }
}

/// Runs a step that is too short to need checks or threads.
pub(crate) fn uninterrupted<T>(step: impl FnOnce(&Control) -> Result<T>) -> T {
    step(&Control::new(1, None, None, u64::MAX)).expect("this control stops nothing")
}

/// The value of `cell`, built if need be. No lock is held meanwhile: a thread that waited for
/// another's work could not be cancelled.
pub(crate) fn cached<T>(cell: &OnceCell<T>, build: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => build().map(|value| cell.get_or_init(|| value)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Σ_(i<4^depth) i, by loops within loops. One index may be made to fail.
    fn nested_sum(
        control: &Control,
        depth: u32,
        first: usize,
        fault: &(dyn Fn(usize) -> Result<()> + Sync),
    ) -> Result<usize> {
        let Some(below) = depth.checked_sub(1) else { return fault(first).map(|()| first) };
        let part = |k: usize| nested_sum(control, below, first + k * 4usize.pow(below), fault);
        Ok(control.map(4, 1e6, part)?.into_iter().sum())
    }

    #[test]
    fn nested_loops_pass_on_results_errors_and_panics() {
        for threads in [1, 2, 3, 9] {
            let control = Control::new(threads, None, None, 1 << 30);
            for faulty in (0..1024).step_by(93) {
                let error =
                    |i: usize| if i < faulty { Ok(()) } else { Err(Error::new(ErrorKind::Limit, i.to_string())) };
                assert_eq!(nested_sum(&control, 5, 0, &error).unwrap_err().to_string(), faulty.to_string());
                let panic = |i| if i == faulty { std::panic::resume_unwind(Box::new(i)) } else { Ok(()) };
                let caught =
                    std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| nested_sum(&control, 5, 0, &panic)));
                assert_eq!(caught.unwrap_err().downcast_ref(), Some(&faulty));
                assert_eq!(nested_sum(&control, 5, 0, &|_| Ok(())).unwrap(), 1023 * 512);
            }
        }
    }
}
