//! All that decides the point set.

use geom::{Partition, Real};

use super::draws::Draws;
use super::free_space::FreeSpace;
use crate::algorithm::Algorithm;
use crate::engines::lattice::axis::{Axis, MAX_SIDE};
use crate::engines::lattice::{self, Lattice};
use crate::engines::point_in::PointIn;
use crate::spec::checked::Spec;

/// The cells, what there is of each, and their random numbers.
#[derive(Clone, Debug)]
pub(super) struct Setting<T> {
    pub(super) lattice: Lattice<T>,
    pub(super) free_space: FreeSpace<T>,
    pub(super) draws: Draws,
    /// It samples a chock by inverting its area, or else by splitting it.
    pub(super) point_in: PointIn<T>,
}

impl<T: Real> Setting<T> {
    pub(super) fn new(spec: &Spec<T>) -> Self {
        Self::with_margin(spec, lattice::CUT_MARGIN)
    }

    /// One that knows the shape for this many cells round the job's window.
    pub(super) fn with_margin(spec: &Spec<T>, margin: i64) -> Self {
        let lattice = Lattice::new(axes(spec));
        Self {
            free_space: FreeSpace::new(
                &lattice,
                lattice::cut(&lattice.axes, spec, margin),
                &spec.kept,
            ),
            lattice,
            draws: Draws { seed: spec.seed, precision: spec.radius.precision() },
            point_in: match spec.algorithm {
                Algorithm::ChockSubdivision => Partition::point_by_subdivision,
                _ => Partition::point_at,
            },
        }
    }
}

/// The grid over a job's domain.
pub(super) fn axes<T: Real>(spec: &Spec<T>) -> [Axis<T>; 2] {
    std::array::from_fn(|i| Axis::of_job(spec, i, MAX_SIDE))
}
