//! The loops that run on several threads, if the feature `threads` is on.
//!
//! Results come back in the order of their inputs, so they do not depend on the threads. Each
//! item is worked on under the interrupt of the caller.

#[cfg(feature = "threads")]
use rayon::prelude::*;

use crate::interrupt::Inherited;

/// Applies `operation` to each item.
pub(crate) fn map<T: Sync, U: Send>(
    items: &[T],
    operation: impl Fn(&T) -> U + Send + Sync,
) -> Vec<U> {
    #[cfg(feature = "threads")]
    let items = items.par_iter();
    #[cfg(not(feature = "threads"))]
    let items = items.iter();

    let interrupt = Inherited::of_this_thread();
    items.map(|item| interrupt.over(|| operation(item))).collect()
}

/// Applies `operation` to each index below `count`.
pub(crate) fn map_indices<U: Send>(
    count: usize,
    operation: impl Fn(usize) -> U + Send + Sync,
) -> Vec<U> {
    #[cfg(feature = "threads")]
    let indices = (0..count).into_par_iter();
    #[cfg(not(feature = "threads"))]
    let indices = 0..count;

    let interrupt = Inherited::of_this_thread();
    indices.map(|index| interrupt.over(|| operation(index))).collect()
}

/// Applies `operation` to each run of `length` items. The last run may be shorter.
pub(crate) fn map_chunks<T: Sync, U: Send>(
    items: &[T],
    length: usize,
    operation: impl Fn(&[T]) -> U + Send + Sync,
) -> Vec<U> {
    #[cfg(feature = "threads")]
    let chunks = items.par_chunks(length);
    #[cfg(not(feature = "threads"))]
    let chunks = items.chunks(length);

    let interrupt = Inherited::of_this_thread();
    chunks.map(|chunk| interrupt.over(|| operation(chunk))).collect()
}

/// Changes each item in place.
pub(crate) fn update_each<T: Send>(items: &mut [T], operation: impl Fn(&mut T) + Send + Sync) {
    #[cfg(feature = "threads")]
    items.par_iter_mut().for_each(operation);
    #[cfg(not(feature = "threads"))]
    for item in items {
        operation(item);
    }
}

/// Does two things, at once if it can.
pub(crate) fn both(one: impl FnOnce() + Send, other: impl FnOnce() + Send) {
    let interrupt = Inherited::of_this_thread();
    let one = || interrupt.over(one);
    let other = || interrupt.over(other);

    #[cfg(feature = "threads")]
    rayon::join(one, other);
    #[cfg(not(feature = "threads"))]
    {
        one();
        other();
    }
}

/// How many operations can run at once.
pub(crate) fn thread_count() -> usize {
    #[cfg(feature = "threads")]
    let count = rayon::current_num_threads();
    #[cfg(not(feature = "threads"))]
    let count = 1;

    count
}
