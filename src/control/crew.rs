//! The threads of one call. They are hired as its loops earn them, and joined when it ends, so
//! the host may fork or unload the library between calls.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;

use super::with_signals_blocked;

/// One loop earns a thread for each this many nanoseconds: ten times what a thread costs.
const LOOP_EARNS_NS: f64 = 500_000.0;

/// Shorter loops earn one for each this many, taken together.
const LOOPS_EARN_NS: u64 = 3_000_000;

/// An idle thread looks for work this many times, for some tens of microseconds, before it yields:
/// on a busy machine that costs a whole time slice.
const LOOKS: usize = 2000;

/// It then yields this many times, for some tens of milliseconds, before it sleeps. A scheduler may
/// wake it on the processor of the thread that called it, and take milliseconds to part them.
const YIELDS: usize = 50_000;

pub(super) struct Crew {
    most: usize,
    hired: AtomicUsize,
    earned_ns: AtomicU64,
    workers: Mutex<Vec<JoinHandle<()>>>,
    board: Arc<Board>,
}

#[derive(Default)]
struct Board {
    state: Mutex<CrewState>,
    /// Counts the changes of the state, for threads that watch it without the lock.
    changes: AtomicUsize,
    bell: Condvar,
}

#[derive(Default)]
struct CrewState {
    loops: Vec<Loop>,
    asleep: usize,
    dismissed: bool,
}

/// A loop that its owner is running, and that others may join.
struct Loop {
    /// Unique among the loops on the board.
    ticket: usize,
    /// Valid for as long as the loop is on the board.
    work: &'static (dyn Fn() + Sync),
    owner: usize,
    seats: usize,
    inside: Vec<usize>,
    panic: Option<Box<dyn Any + Send>>,
}

/// A number that no other living thread has. Unlike `std::thread::current`, it leaves no
/// destructor behind on the host's thread.
fn this_thread() -> usize {
    thread_local!(static MARK: u8 = const { 0 });
    MARK.with(|mark| std::ptr::from_ref(mark).addr())
}

impl Crew {
    /// A crew of at most `most` threads beside the caller's. None starts yet.
    pub fn new(most: usize) -> Self {
        let (hired, earned_ns, workers, board) = Default::default();
        Self { most, hired, earned_ns, workers, board }
    }

    /// Starts the threads that a loop of this many nanoseconds earns. Says whether there are any.
    pub fn hire_for(&self, loop_ns: f64) -> bool {
        if self.hired.load(Ordering::Relaxed) < self.most {
            let earned = self.earned_ns.fetch_add(loop_ns.min(1e12) as u64, Ordering::Relaxed) / LOOPS_EARN_NS;
            let wanted = ((loop_ns / LOOP_EARNS_NS) as usize).max(earned as usize).min(self.most);
            let known = self.hired.fetch_max(wanted, Ordering::Relaxed);
            if wanted > known {
                let start = |_| {
                    let board = Arc::clone(&self.board);
                    std::thread::Builder::new().spawn(move || drop(board.serve(None))).ok()
                };
                let mut workers = self.workers.lock().unwrap_or_else(PoisonError::into_inner);
                with_signals_blocked(|| workers.extend((known..wanted).filter_map(start)));
            }
        }
        self.hired.load(Ordering::Relaxed) > 0
    }

    /// Runs `work` on this thread, and on up to `seats` others that are idle before it ends.
    /// A run of `work` must end only when it has nothing left to hand out.
    pub fn share(&self, seats: usize, work: &(dyn Fn() + Sync)) {
        // SAFETY: only the lifetime changes. A thread calls the reference only while it is listed
        // inside the loop, and this function neither returns nor unwinds until the loop has no
        // seats and nobody inside, and is off the board.
        let work = unsafe { std::mem::transmute::<&(dyn Fn() + Sync), &'static (dyn Fn() + Sync)>(work) };
        let (board, owner) = (&self.board, this_thread());
        let mut state = board.lock();
        let ticket = board.changes.load(Ordering::Relaxed);
        state.loops.push(Loop { ticket, work, owner, seats, inside: Vec::new(), panic: None });
        board.announce(state);
        let own = catch_unwind(AssertUnwindSafe(work)).err();
        let others = board.serve(Some(ticket));
        if let Some(panic) = own.or(others) {
            resume_unwind(panic);
        }
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        let mut state = self.board.lock();
        state.dismissed = true;
        self.board.announce(state);
        let workers = self.workers.get_mut().unwrap_or_else(PoisonError::into_inner);
        workers.drain(..).for_each(|worker| drop(worker.join()));
    }
}

impl Board {
    fn lock(&self) -> MutexGuard<'_, CrewState> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn announce(&self, state: MutexGuard<CrewState>) {
        self.changes.fetch_add(1, Ordering::Relaxed);
        let asleep = state.asleep;
        drop(state);
        if asleep > 0 {
            self.bell.notify_all();
        }
    }

    /// A worker joins any loop, until it is dismissed. The owner of the loop `awaited` closes it,
    /// and returns the panic of its helpers once they have left. Meanwhile it joins only loops of
    /// theirs: another might want a lock that it holds.
    fn serve(&self, awaited: Option<usize>) -> Option<Box<dyn Any + Send>> {
        let (me, mut state) = (this_thread(), self.lock());
        loop {
            let own = awaited.map(|ticket| state.place_of(ticket));
            match own {
                Some(own) if state.loops[own].inside.is_empty() => return state.loops.remove(own).panic,
                Some(own) => state.loops[own].seats = 0,
                None if state.dismissed => return None,
                None => {}
            }
            let may_join =
                |other: &Loop| other.seats > 0 && own.is_none_or(|own| state.loops[own].inside.contains(&other.owner));
            let Some(place) = state.loops.iter().position(may_join) else {
                state = self.await_change(state);
                continue;
            };
            let joined = &mut state.loops[place];
            let (ticket, work) = (joined.ticket, joined.work);
            joined.seats -= 1;
            joined.inside.push(me);
            drop(state);
            let panic = catch_unwind(AssertUnwindSafe(work)).err();
            state = self.lock();
            let place = state.place_of(ticket);
            let left = &mut state.loops[place];
            left.seats = 0;
            left.inside.retain(|&thread| thread != me);
            left.panic = left.panic.take().or(panic);
            self.announce(state);
            state = self.lock();
        }
    }

    #[inline(never)]
    fn await_change<'a>(&'a self, state: MutexGuard<'a, CrewState>) -> MutexGuard<'a, CrewState> {
        let seen = self.changes.load(Ordering::Relaxed);
        let unchanged = || self.changes.load(Ordering::Relaxed) == seen;
        drop(state);
        (0..LOOKS).take_while(|_| unchanged()).for_each(|_| std::hint::spin_loop());
        (0..YIELDS).take_while(|_| unchanged()).for_each(|_| std::thread::yield_now());
        let mut state = self.lock();
        state.asleep += 1;
        let mut state = self.bell.wait_while(state, |_| unchanged()).unwrap_or_else(PoisonError::into_inner);
        state.asleep -= 1;
        state
    }
}

impl CrewState {
    fn place_of(&self, ticket: usize) -> usize {
        self.loops.iter().position(|entry| entry.ticket == ticket).expect("only its owner removes a loop")
    }
}
