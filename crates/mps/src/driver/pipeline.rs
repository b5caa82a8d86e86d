//! Making numbered items on all threads and consuming them in order, in bounded memory.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// How many items each thread may be ahead of the consumer.
const LEAD_PER_THREAD: u64 = 2;

struct Queue<U, C, E> {
    claimed: u64,
    consumed: u64,
    ready: BTreeMap<u64, U>,
    consume: C,
    error: Option<E>,
    stopped: bool,
}

struct Shared<U, C, E> {
    queue: Mutex<Queue<U, C, E>>,
    moved: Condvar,
}

impl<U, C, E> Shared<U, C, E> {
    fn lock(&self) -> MutexGuard<'_, Queue<U, C, E>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A worker leaves when nothing is left to claim, on an error or by a panic. In each case the
/// others must not wait for more.
struct StopOnExit<'a, U, C, E>(&'a Shared<U, C, E>);

impl<U, C, E> Drop for StopOnExit<'_, U, C, E> {
    fn drop(&mut self) {
        self.0.lock().stopped = true;
        self.0.moved.notify_all();
    }
}

/// Calls `make` for 0 to `count` − 1, each thread with a state of its own, and `consume` on the
/// results in that order. The first error stops both.
pub(crate) fn in_order<S: Default, U: Send, E: Send, C: FnMut(U) -> Result<(), E> + Send>(
    count: u64,
    make: impl Fn(&mut S, u64) -> Result<U, E> + Sync,
    consume: C,
) -> Result<(), E> {
    let workers = if count > 1 { count.min(threads() as u64) } else { 1 };
    let queue = Queue {
        claimed: 0,
        consumed: 0,
        ready: BTreeMap::new(),
        consume,
        error: None,
        stopped: false,
    };
    let shared = Shared { queue: Mutex::new(queue), moved: Condvar::new() };
    let too_far_ahead = |queue: &mut Queue<U, C, E>| {
        !queue.stopped && queue.claimed >= queue.consumed + LEAD_PER_THREAD * workers
    };
    on_workers(workers, &|| {
        let (_stop, mut state) = (StopOnExit(&shared), S::default());
        loop {
            let waited = shared.moved.wait_while(shared.lock(), too_far_ahead);
            let mut queue = waited.unwrap_or_else(PoisonError::into_inner);
            if queue.stopped || queue.claimed == count {
                return;
            }
            let index = queue.claimed;
            queue.claimed += 1;
            drop(queue);
            let item = make(&mut state, index);
            let mut queue = shared.lock();
            if let Err(error) = item.and_then(|item| queue.deliver(index, item)) {
                queue.error.get_or_insert(error);
                return;
            }
            shared.moved.notify_all();
        }
    });
    shared.lock().error.take().map_or(Ok(()), Err)
}

impl<U, E, C: FnMut(U) -> Result<(), E>> Queue<U, C, E> {
    fn deliver(&mut self, index: u64, item: U) -> Result<(), E> {
        self.ready.insert(index, item);
        while let Some(item) = self.ready.remove(&self.consumed) {
            (self.consume)(item)?;
            self.consumed += 1;
        }
        Ok(())
    }
}

pub(crate) fn threads() -> usize {
    #[cfg(feature = "threads")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "threads"))]
    1
}

fn on_workers(workers: u64, work: &(impl Fn() + Sync)) {
    if workers > 1 {
        #[cfg(feature = "threads")]
        return rayon::in_place_scope(|scope| {
            (1..workers).for_each(|_| scope.spawn(|_| work()));
            work();
        });
    }
    work();
}
