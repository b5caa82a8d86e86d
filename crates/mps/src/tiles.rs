//! A job as an iterator.

use std::ops::Range;

use geom::Real;

use crate::Samples;
use crate::deterministic::{Job, Workspace};

/// The points of a job, a tile of some 20,000 at a time. See [`Sampler::tiles`](crate::Sampler::tiles).
pub struct Tiles<T = f64> {
    job: Job<T>,
    left: Range<u64>,
    workspace: Workspace<T>,
}

impl<T: Real> Tiles<T> {
    pub(crate) fn new(job: Job<T>) -> Self {
        Self { left: 0..job.tiles(), job, workspace: Workspace::default() }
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
        let Ok(tile) =
            self.job.tile(index, &mut self.workspace, &|_| Ok::<(), std::convert::Infallible>(()));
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
