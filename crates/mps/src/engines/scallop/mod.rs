//! Scallop-MDS (Dunbar and Humphreys 2006): each sample is uniform in the free places that are within
//! two radii of an earlier one. The result is maximal, but it is not dart throwing, whose next sample
//! may be anywhere that is free.
//!
//! Each of those places belongs to the first sample that is within two radii of it. So a sample's
//! *neighbourhood* is its shell from 1 to 2, less a disk of radius 2 round each earlier sample and one
//! of radius 1 round each later. It is held as [scalloped sectors](sector), and sampled by inverting
//! their area, with no rejection.
//!
//! # Why it is maximal
//!
//! On the way from a sample to any free place, the distance to the nearest sample rises from 0 to over
//! 1. So it passes a free place that is within two radii of a sample, and that is in a neighbourhood.

mod bins;
mod curve;
mod front;
mod sector;
#[cfg(feature = "history")]
pub(crate) mod study;
#[cfg(test)]
mod tests;

use self::front::Front;
use super::whole_box::Filler;
use super::whole_box::run::{Run, Task};
use crate::error::Error;

const BYTES_PER_POINT: f64 = 400.0;

pub(super) struct Scallop;

impl Filler for Scallop {
    fn working_bytes(&self, task: &Task) -> f64 {
        task.expected_points * BYTES_PER_POINT
    }

    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error> {
        Front::new(run.task).advance(run, usize::MAX)
    }
}
