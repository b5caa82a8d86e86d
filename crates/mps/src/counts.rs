//! How much work a run did.

use std::fmt;
use std::ops::AddAssign;

/// Operation counts, which unlike times are the same on every machine. One that has no meaning for
/// an algorithm is zero.
///
/// ```
/// use chockfull_mps::{Algorithm, Domain, Sampler};
///
/// let sampler = Sampler::new(Domain::new([20.0, 20.0]), 1.0).algorithm(Algorithm::Simple);
/// let samples = sampler.sample()?;
/// let counts = samples.counts();
/// assert_eq!(counts.darts - counts.rejections, samples.len() as u64);
/// # Ok::<(), chockfull_mps::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Cells of the background grid.
    pub cells: u64,
    /// Candidate points drawn.
    pub darts: u64,
    /// Darts that were drawn inside a disk that was already there. A sampler that draws only from
    /// what is free still tests each point, so that a fault would show here.
    pub rejections: u64,
    /// Darts drawn in a cell from which disks had been scooped.
    pub resamplings: u64,
    /// The most resamplings of any one cell.
    pub most_resamplings: u64,
    /// Disks subtracted from cells.
    pub scoops: u64,
    /// Levels of refinement.
    pub levels: u64,
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.cells += other.cells;
        self.darts += other.darts;
        self.rejections += other.rejections;
        self.resamplings += other.resamplings;
        self.most_resamplings = self.most_resamplings.max(other.most_resamplings);
        self.scoops += other.scoops;
        self.levels = self.levels.max(other.levels);
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { cells, darts, rejections, resamplings, most_resamplings, scoops, levels } = self;
        write!(
            f,
            "cells {cells}, darts {darts}, rejections {rejections}, resamplings {resamplings} \
             (at most {most_resamplings} of a cell), scoops {scoops}, levels {levels}"
        )
    }
}
