//! The loops that run on several threads, if the feature `threads` is on.
//!
//! Results come back in the order of their inputs, so they do not depend on the threads.

#[cfg(feature = "threads")]
use rayon::prelude::*;

/// Applies `operation` to each item.
pub(crate) fn map<T: Sync, U: Send>(
    items: &[T],
    operation: impl Fn(&T) -> U + Send + Sync,
) -> Vec<U> {
    #[cfg(feature = "threads")]
    let items = items.par_iter();
    #[cfg(not(feature = "threads"))]
    let items = items.iter();

    items.map(operation).collect()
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

    chunks.map(operation).collect()
}
