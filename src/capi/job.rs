//! Jobs: long calls that return to their host while they run.

use std::any::{Any, TypeId};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::MaybeUninit;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::arguments::CallArguments;
use super::boundary::{Serial, answer, given, handle, shielded};
use super::last_failure::record;
use super::status::{NFG_OK, nfg_status};
use super::text::nfg_text;
use crate::control::with_signals_blocked;
use crate::error::{Error, ErrorKind, Result};
use crate::{Monitor, Options};

/// A call that looks short is tried on the caller's thread for this long, and then started again
/// on a thread of its own: well within the 0.2 s in which a host should answer an interrupt.
pub(super) const TRIAL: Duration = Duration::from_millis(50);

/// Lets a host interrupt a long call, and watch it, with no callback. Every function that takes
/// options is such a call. Under options that name a job, it returns `NFG_PENDING` when it is
/// not done after the job's wait, and goes on in the background. Repeat the call, with the same
/// handles and numbers, to wait again and at last to get its result:
///
/// ```c
/// nfg_job_new(20, &job);
/// nfg_options_set_job(options, job);
/// while ((status = nfg_galoisconj(polynomial, options, &conjugates)) == NFG_PENDING)
///     if (interrupted) nfg_job_cancel(job);
/// nfg_job_free(job);
/// ```
///
/// A job serves any number of calls, one after the other. A call that looks short is first tried
/// on the caller's thread, for at most 50 ms. The background thread has all asynchronous signals
/// blocked, and owns copies of the inputs.
pub struct nfg_job(Arc<Job>, Serial);
handle!(nfg_job, Arc<Job>);

pub(super) struct Job {
    /// `None` if calls stay on the caller's thread until they end.
    wait: Option<Duration>,
    monitor: Monitor,
    state: Mutex<JobState>,
    ended: Condvar,
    /// The child of a `fork` has the job, but not its thread.
    process: u32,
}

#[derive(Default)]
struct JobState {
    /// The fingerprint of the call in the background, and its thread.
    running: Option<(u64, JoinHandle<()>)>,
    outcome: Option<Result<Box<dyn Any + Send>>>,
}

impl Job {
    fn state(&self) -> Result<MutexGuard<'_, JobState>> {
        if self.process != std::process::id() {
            return Err(Error::bad_input("the job was made before a fork: make a new one"));
        }
        Ok(self.state.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Starts or continues a call, and gives its value if it ends within the wait.
    pub fn run<A, V, W>(
        self: &Arc<Self>,
        arguments: A,
        is_short: fn(&A::Owned) -> bool,
        options: Options,
        work: W,
    ) -> Result<Option<V>>
    where
        A: CallArguments,
        V: Send + 'static,
        W: Fn(&A::Owned, &Options) -> Result<V> + Send + 'static,
    {
        let options = options.monitor(&self.monitor);
        let own = || options.control().check().and_then(|()| arguments.own(&options));
        let Some(wait) = self.wait else { return work(&own()?, &options).map(Some) };
        // Each exported function has a closure of its own type.
        let mut hasher = DefaultHasher::new();
        TypeId::of::<W>().hash(&mut hasher);
        arguments.identify(&mut hasher);
        let fingerprint = hasher.finish();

        let mut state = self.state()?;
        if state.running.is_none() {
            let owned = own()?;
            if is_short(&owned) {
                match work(&owned, &options.clone().deadline(Instant::now() + TRIAL)) {
                    Err(error) if error.kind() == ErrorKind::TimeLimit => {}
                    outcome => return outcome.map(Some),
                }
            }
            let thread = self.spawn(move || Ok(Box::new(work(&owned, &options)?)))?;
            state.running = Some((fingerprint, thread));
        }
        let is_ours = |state: &JobState| state.running.as_ref().is_some_and(|(running, _)| *running == fingerprint);
        let waiting = |state: &mut JobState| is_ours(state) && state.outcome.is_none();
        let (mut state, _) =
            self.ended.wait_timeout_while(state, wait, waiting).unwrap_or_else(PoisonError::into_inner);
        if !is_ours(&state) {
            return Err(Error::bad_input("the job is busy with another call: repeat that one until it ends"));
        }
        let Some(outcome) = state.outcome.take() else { return Ok(None) };
        Self::join(state);
        Ok(Some(*outcome?.downcast().expect("one function gives one type of result")))
    }

    fn spawn(
        self: &Arc<Self>,
        work: impl FnOnce() -> Result<Box<dyn Any + Send>> + Send + 'static,
    ) -> Result<JoinHandle<()>> {
        let job = Arc::clone(self);
        let body = move || {
            let outcome = shielded(work);
            job.state.lock().unwrap_or_else(PoisonError::into_inner).outcome = Some(outcome);
            job.ended.notify_all();
        };
        let thread = with_signals_blocked(|| std::thread::Builder::new().spawn(body));
        thread.map_err(|cause| Error::new(ErrorKind::Limit, format!("no thread could be started for the job: {cause}")))
    }

    /// Waits for the end of the background thread, if there is one.
    fn join(mut state: MutexGuard<JobState>) {
        let running = state.running.take();
        drop(state);
        // The thread's work is shielded, so it has no panic to report.
        let _ = running.map(|(_, thread)| thread.join());
    }
}

/// A job whose calls return `NFG_PENDING` after `wait_milliseconds`. If that is negative, they
/// stay on the caller's thread until they end, and another thread may cancel and watch them.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_job_new(wait_milliseconds: i64, job: Option<&mut MaybeUninit<Box<nfg_job>>>) -> nfg_status {
    answer(job, || {
        let wait = u64::try_from(wait_milliseconds).ok().map(Duration::from_millis);
        Ok(Job {
            wait,
            monitor: Monitor::new(),
            state: Mutex::default(),
            ended: Condvar::new(),
            process: std::process::id(),
        })
    })
}

/// Cancels the job, and waits until its background thread, if it has one, has ended.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_job_free(job: Option<Box<nfg_job>>) {
    let Some(job) = job else { return };
    job.0.monitor.cancel();
    if let Ok(state) = job.0.state() {
        Job::join(state);
    }
}

/// Makes the job's call, and every later one, end with `NFG_CANCELLED`. It returns at once, from
/// any thread. With a job that is not NULL, it only sets a flag, so a signal handler may call it.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_job_cancel(job: Option<&nfg_job>) -> nfg_status {
    given(job).map_or_else(record, |job| {
        job.monitor.cancel();
        NFG_OK
    })
}

/// What the job's call is doing, in a few words meant for people. Empty before the first call.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_job_phase(job: Option<&nfg_job>, phase: Option<&mut MaybeUninit<Box<nfg_text>>>) -> nfg_status {
    answer(phase, || Ok(given(job)?.monitor.phase()))
}
