//! Deterministic-MPS (Mitchell 2022), under a rule that makes the points a pure function of the seed.
//!
//! [`rule`] holds the rule. [`patch`] is the memory that it works in, [`job`] cuts the work into
//! tiles, [`free_space`] knows the cells that are not whole, and the rest supply random numbers.

mod blocks;
mod draws;
mod first_draws;
mod free_space;
#[cfg(any(test, feature = "history"))]
#[cfg_attr(not(feature = "history"), allow(unreachable_pub, dead_code))]
mod history;
mod job;
mod patch;
mod rule;

use geom::{Partition, Point, Real};
#[cfg(feature = "history")]
pub use history::Candidate;
pub(crate) use job::Job;
pub(crate) use rule::Workspace;

/// All that decides the point set.
#[derive(Clone, Debug)]
struct Setting<T> {
    lattice: crate::engines::lattice::Lattice<T>,
    free_space: free_space::FreeSpace<T>,
    draws: draws::Draws,
    /// Whether chocks are sampled by splitting them, and not by inverting their area.
    subdivides: bool,
}

impl<T: Real> Setting<T> {
    #[inline]
    fn point_in(&self, partition: &Partition<T>, numbers: &[T; 3]) -> Option<Point<T>> {
        if self.subdivides {
            partition.point_by_subdivision(numbers)
        } else {
            partition.point_at(numbers)
        }
    }
}
