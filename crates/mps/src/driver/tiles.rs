//! A job as an iterator.

use std::fmt;
use std::ops::Range;
use std::panic::AssertUnwindSafe;

use geom::Real;

use super::source::{Source, Workspace};
use crate::samples::Samples;

/// The points of a job, some 20,000 at a time. See [`Sampler::tiles`](crate::Sampler::tiles).
pub struct Tiles<T = f64> {
    // The source never changes, and a workspace starts afresh on each tile, so a panic can leave
    // neither in a state that shows.
    source: AssertUnwindSafe<Source<T>>,
    workspace: AssertUnwindSafe<Workspace<T>>,
    left: Range<u64>,
}

impl<T: Real> Tiles<T> {
    pub(crate) fn new(source: Source<T>) -> Self {
        Self {
            left: 0..source.tile_count(),
            source: AssertUnwindSafe(source),
            workspace: AssertUnwindSafe(None),
        }
    }
}

impl<T: Real> Iterator for Tiles<T> {
    type Item = Samples<T>;

    fn next(&mut self) -> Option<Samples<T>> {
        self.nth(0)
    }

    /// Tiles do not depend on each other, so those skipped are never computed.
    fn nth(&mut self, skipped: usize) -> Option<Samples<T>> {
        let index = self.left.nth(skipped)?;
        let tile = self.source.tile(index, &mut self.workspace, &|_| Ok(()));
        Some(tile.expect("a tile fails only if it is cancelled"))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl<T> fmt::Debug for Tiles<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tiles").field("left", &self.left).finish_non_exhaustive()
    }
}
