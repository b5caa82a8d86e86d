//! A job as an iterator.

use std::convert::Infallible;
use std::ops::Range;

use geom::Real;

use crate::Samples;
use crate::deterministic::{Job, Workspace};

/// How many points of a finished set make a tile, about as many as in a computed one.
const SLICE: usize = 20_000;

/// Where tiles come from.
pub(crate) enum Source<T> {
    Computed(Box<Job<T>>),
    Finished(Samples<T>),
}

impl<T: Real> Source<T> {
    pub(crate) fn tiles(&self) -> u64 {
        match self {
            Self::Computed(job) => job.tiles(),
            Self::Finished(samples) => samples.len().div_ceil(SLICE).max(1) as u64,
        }
    }

    /// `advance` hears of each share of the whole job that gets done.
    pub(crate) fn tile<E>(
        &self,
        index: u64,
        workspace: &mut Workspace<T>,
        advance: &impl Fn(f64) -> Result<(), E>,
    ) -> Result<Samples<T>, E> {
        match self {
            Self::Computed(job) => {
                job.tile(index, workspace, &|cells| advance(cells as f64 / job.cells()))
            }
            Self::Finished(samples) => {
                let start = index as usize * SLICE;
                let mut slice = samples.select(start..samples.len().min(start + SLICE));
                if index == 0 {
                    slice.counts = samples.counts;
                }
                Ok(slice)
            }
        }
    }
}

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
