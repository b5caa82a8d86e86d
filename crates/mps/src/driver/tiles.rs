//! A job as an iterator.

use std::convert::Infallible;
use std::ops::Range;

use geom::Real;

use crate::Samples;
use crate::driver::source::Source;
use crate::engines::deterministic::Workspace;

/// The points of a job, some 20,000 at a time. See [`Sampler::tiles`](crate::Sampler::tiles).
pub struct Tiles<T = f64> {
    source: Source<T>,
    left: Range<u64>,
    workspace: Workspace<T>,
}

impl<T: Real> Tiles<T> {
    pub(crate) fn new(source: Source<T>) -> Self {
        Self { left: 0..source.tiles(), source, workspace: Workspace::default() }
    }
}

impl<T: Real> Iterator for Tiles<T> {
    type Item = Samples<T>;

    fn next(&mut self) -> Option<Samples<T>> {
        self.nth(0)
    }

    /// Tiles do not depend on each other, so those skipped are never computed.
    fn nth(&mut self, skipped: usize) -> Option<Samples<T>> {
        let Ok(tile) = self
            .source
            .tile(self.left.nth(skipped)?, &mut self.workspace, &|_| Ok::<(), Infallible>(()));
        Some(tile)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl<T> std::fmt::Debug for Tiles<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Tiles").field("left", &self.left).finish_non_exhaustive()
    }
}
