//! All that decides the point set: the grid, the shape and the kept points.

use std::ops::Range;

use super::space::{Offset, Space};
use crate::engines::lattice;
use crate::polygon::cutting::CutShape;
use crate::spec::checked::Spec;

/// A kept point, in the cell that is nearest to it. Its offset may lead beyond a wall.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct KeptPoint<const D: usize> {
    pub(super) cell: [i64; D],
    pub(super) offset: Offset<D>,
}

pub(super) struct Setting<const D: usize> {
    pub(super) space: Space<D>,
    pub(super) shape: Option<CutShape<f64>>,
    /// Those that can reach the domain, in the order of their cells: along the first axis, in rows.
    pub(super) kept: Vec<KeptPoint<D>>,
}

impl<const D: usize> Setting<D> {
    pub(super) fn new(spec: &Spec<f64>) -> Self {
        Self::with_margin(spec, lattice::CUT_MARGIN)
    }

    /// One that knows the shape for this many cells round the job's window.
    pub(super) fn with_margin(spec: &Spec<f64>, margin: i64) -> Self {
        let space = Space::new(spec);
        let shape = lattice::cut(&space.axes, spec, margin);

        let mut kept: Vec<_> = spec.kept.iter().filter_map(|point| locate(&space, point)).collect();
        kept.sort_by_key(|kept| (in_rows(kept.cell), kept.offset.map(f64::to_bits)));
        kept.dedup();

        Self { space, shape, kept }
    }

    /// The kept points in some columns of the row through a cell.
    pub(super) fn kept_in_row(&self, mut cell: [i64; D], columns: Range<i64>) -> &[KeptPoint<D>] {
        let [start, end] = [columns.start, columns.end].map(|column| {
            cell[0] = column;
            self.kept.partition_point(|kept| in_rows(kept.cell) < in_rows(cell))
        });
        &self.kept[start..end]
    }
}

fn in_rows<const D: usize>(mut cell: [i64; D]) -> [i64; D] {
    cell.reverse();
    cell
}

fn locate<const D: usize>(space: &Space<D>, point: &[f64]) -> Option<KeptPoint<D>> {
    let mut kept = KeptPoint { cell: [0; D], offset: [0.0; D] };
    for (axis, &coordinate) in point.iter().enumerate() {
        let location = space.axes[axis].nearest_cell(coordinate)?;
        kept.cell[axis] = location.cell;
        kept.offset[axis] = location.offset;
    }
    Some(kept)
}
