//! Making numbered items on all threads and consuming them in order, in bounded memory.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// How many items each thread may be ahead of the consumer.
const LEAD_PER_THREAD: u64 = 2;

/// Calls `make` for 0 to `count` − 1, each thread with a state of its own, and `consume` on the
/// results in that order. At most `at_once` are made at a time. The first error stops both.
pub(super) fn in_order<S: Default, U: Send, E: Send, C: FnMut(U) -> Result<(), E> + Send>(
    count: u64,
    at_once: u64,
    make: impl Fn(&mut S, u64) -> Result<U, E> + Sync,
    consume: C,
) -> Result<(), E> {
    let workers = workers_for(at_once);
    let queue = Queue {
        claimed: 0,
        consumed: 0,
        ready: BTreeMap::new(),
        consume,
        error: None,
        stopped: false,
    };
    let pipeline = Pipeline {
        count,
        lead: LEAD_PER_THREAD * workers,
        queue: Mutex::new(queue),
        moved: Condvar::new(),
    };

    on_threads(workers, &|| pipeline.work(&make));

    let error = pipeline.lock().error.take();
    error.map_or(Ok(()), Err)
}

/// How many threads work on this many items. A lone item starts none.
pub(super) fn workers_for(items: u64) -> u64 {
    if items > 1 { items.min(thread_count() as u64) } else { 1 }
}

struct Pipeline<U, C, E> {
    count: u64,
    /// How many items may be claimed and not yet consumed.
    lead: u64,
    queue: Mutex<Queue<U, C, E>>,
    moved: Condvar,
}

struct Queue<U, C, E> {
    claimed: u64,
    consumed: u64,
    /// Items that wait for an earlier one.
    ready: BTreeMap<u64, U>,
    consume: C,
    error: Option<E>,
    stopped: bool,
}

impl<U, C, E> Pipeline<U, C, E> {
    fn lock(&self) -> MutexGuard<'_, Queue<U, C, E>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<U, E, C: FnMut(U) -> Result<(), E>> Pipeline<U, C, E> {
    /// What each thread does.
    fn work<S: Default>(&self, make: &impl Fn(&mut S, u64) -> Result<U, E>) {
        let _stop = StopOnExit(self);
        let mut state = S::default();

        while let Some(index) = self.claim() {
            let item = make(&mut state, index);

            let mut queue = self.lock();
            if let Err(error) = item.and_then(|item| queue.deliver(index, item)) {
                queue.error.get_or_insert(error);
                return;
            }
            self.moved.notify_all();
        }
    }

    /// The number of the next item to make, once the consumer is near enough.
    fn claim(&self) -> Option<u64> {
        let is_too_far_ahead = |queue: &mut Queue<U, C, E>| {
            !queue.stopped && queue.claimed >= queue.consumed + self.lead
        };
        let waited = self.moved.wait_while(self.lock(), is_too_far_ahead);
        let mut queue = waited.unwrap_or_else(PoisonError::into_inner);

        if queue.stopped || queue.claimed == self.count {
            return None;
        }
        let index = queue.claimed;
        queue.claimed += 1;
        Some(index)
    }
}

impl<U, E, C: FnMut(U) -> Result<(), E>> Queue<U, C, E> {
    /// Adds an item, and consumes all whose turn it then is.
    fn deliver(&mut self, index: u64, item: U) -> Result<(), E> {
        self.ready.insert(index, item);
        while let Some(item) = self.ready.remove(&self.consumed) {
            (self.consume)(item)?;
            self.consumed += 1;
        }
        Ok(())
    }
}

/// A worker leaves when nothing is left to claim, on an error or by a panic. In each case the
/// others must not wait for more.
struct StopOnExit<'a, U, C, E>(&'a Pipeline<U, C, E>);

impl<U, C, E> Drop for StopOnExit<'_, U, C, E> {
    fn drop(&mut self) {
        self.0.lock().stopped = true;
        self.0.moved.notify_all();
    }
}

#[cfg(feature = "threads")]
fn thread_count() -> usize {
    rayon::current_num_threads()
}

#[cfg(not(feature = "threads"))]
fn thread_count() -> usize {
    1
}

/// Runs `work` on this many threads at once, of which the calling thread is one.
#[cfg(feature = "threads")]
fn on_threads(threads: u64, work: &(impl Fn() + Sync)) {
    if threads == 1 {
        return work();
    }
    rayon::in_place_scope(|scope| {
        for _ in 1..threads {
            scope.spawn(|_| work());
        }
        work();
    });
}

#[cfg(not(feature = "threads"))]
fn on_threads(_threads: u64, work: &(impl Fn() + Sync)) {
    work();
}
