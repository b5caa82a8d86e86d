//! What is known of a cluster while it is in a batch.

use std::ops::Range;

use super::bricks::{Brick, Name};
use super::units::Place;

/// The most members of a batch.
pub(super) const BATCH: usize = 256;

pub(super) struct Member<const D: usize> {
    pub(super) name: Name<D>,
    pub(super) brick: Brick<D>,
    /// Which of the batch's boxes it has, and the box round them.
    pub(super) boxes: Range<usize>,
    pub(super) bounds: Bounds<D>,
    /// Which of the gathered samples are round its brick.
    pub(super) samples: Range<usize>,
}

/// The part of a brick from one corner to the other.
#[derive(Clone, Copy)]
pub(super) struct Bounds<const D: usize> {
    pub(super) low: Place<D>,
    pub(super) high: Place<D>,
}
