//! The resources and limits of a call.

use std::time::{Duration, Instant};

use super::Integer;
use crate::control::{Control, Monitor};
use crate::text::{CoefficientOrder, Limits};

/// Threads, limits and a monitor. The default is one thread, no time limit and the limits below.
///
/// ```
/// let options = nfgalois::Options::new().threads(2).time_limit(std::time::Duration::from_secs(60));
/// ```
#[derive(Clone, Debug)]
pub struct Options {
    threads: usize,
    time_limit: Option<Duration>,
    deadline: Option<Instant>,
    memory_limit: u64,
    monitor: Option<Monitor>,
    pub(crate) limits: Limits,
    pub(crate) coefficient_order: Option<CoefficientOrder>,
    pub(crate) effort: usize,
    pub(crate) splitting_limit: usize,
}

/// More threads than this are never started: no loop has work for them.
const MOST_THREADS: usize = 1024;

impl Default for Options {
    fn default() -> Self {
        let Control { threads, memory_limit, .. } = Control::default();
        Self {
            threads,
            time_limit: None,
            deadline: None,
            memory_limit,
            monitor: None,
            limits: Limits::default(),
            coefficient_order: None,
            effort: 4096,
            splitting_limit: 512,
        }
    }
}

impl Options {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// The most threads that one call uses, or 0 for one per processor. Answers do not depend on it.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        let processors = || std::thread::available_parallelism().map_or(1, usize::from);
        self.threads = if threads == 0 { processors() } else { threads }.min(MOST_THREADS);
        self
    }

    /// The time that each call may take, counted from its start. [`Duration::MAX`] is no limit.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// The instant by which every call must end: one time limit for several calls.
    #[must_use]
    pub fn deadline(mut self, deadline: Instant) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// Refuses any one result or table estimated at more bytes than this. The default is 4 GiB.
    #[must_use]
    pub fn memory_limit(mut self, bytes: u64) -> Self {
        self.memory_limit = bytes;
        self
    }

    /// The highest degree of an input. The default is 4,096.
    #[must_use]
    pub fn degree_limit(mut self, degree: usize) -> Self {
        self.limits.degree = degree;
        self
    }

    /// The most bits in a numerator or the denominator of an input. The default is 2^20.
    #[must_use]
    pub fn coefficient_limit(mut self, bits: u64) -> Self {
        self.limits.coefficient_bits = bits;
        self
    }

    /// How deep brackets may nest in a text. The default is 256.
    #[must_use]
    pub fn nesting_limit(mut self, depth: usize) -> Self {
        self.limits.nesting = depth;
        self
    }

    /// The most bytes in the text of one polynomial. The default is 64 MiB.
    #[must_use]
    pub fn text_limit(mut self, bytes: usize) -> Self {
        self.limits.text_bytes = bytes;
        self
    }

    /// The highest degree of a splitting field that is built. The default is 512.
    #[must_use]
    pub fn splitting_limit(mut self, degree: usize) -> Self {
        self.splitting_limit = degree;
        self
    }

    /// The most primes that the search for a centre tries before it settles for bounds. The
    /// default is 4,096.
    #[must_use]
    pub fn effort(mut self, primes: usize) -> Self {
        self.effort = primes;
        self
    }

    /// Lets a text be a bare list of coefficients in this order. By default such a list is refused.
    #[must_use]
    pub fn coefficient_order(mut self, order: impl Into<Option<CoefficientOrder>>) -> Self {
        self.coefficient_order = order.into();
        self
    }

    /// Lets `monitor` cancel the calls made with these options, and watch their progress.
    #[must_use]
    pub fn monitor(mut self, monitor: &Monitor) -> Self {
        self.monitor = Some(monitor.clone());
        self
    }

    /// The resources of a call that starts now.
    pub(crate) fn control(&self) -> Control {
        let deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        let deadline = deadline.into_iter().chain(self.deadline).min();
        Control::new(self.threads, deadline, self.monitor.clone(), self.memory_limit)
    }
}

impl Monitor {
    /// The order of the smallest group so far that is proved to contain the Galois group, while
    /// [`polgalois`](crate::polgalois) descends to it. It is `None` until there is one.
    pub fn order_bound(&self) -> Option<Integer> {
        self.reported_order().map(Integer)
    }
}
