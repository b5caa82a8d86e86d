//! How code for any dimension reaches the passes that only the plane has.

use std::ops::Range;

use super::deep::Deep;
use super::draws::Keys;
use super::patch::Patch;
use super::planar::Planar;
use super::samples::Sample;
use super::space::{Dart, Epoch};
use super::vector::Instructions;

/// The part of the work that only the plane has. In other dimensions it is `()`, which does none.
pub(super) trait Flat<const D: usize>: Default + Send + Sync + 'static {
    /// Starts on a patch, and says whether it will take whole cells.
    fn start(&mut self, _patch: &Patch<'_, D>, _first_epoch: &Epoch<D>) -> bool {
        false
    }

    fn add_cells(&mut self, _columns: Range<usize>, _row: &[usize; D]) {}

    fn is_empty(&self) -> bool {
        true
    }

    /// Hands its boxes over unless it can do this epoch.
    fn hand_over_if_unable(
        &mut self,
        _patch: &Patch<'_, D>,
        _epoch: &Epoch<D>,
        _keys: &mut Keys<D>,
        _to: &mut Deep<D>,
    ) {
    }

    /// Does an epoch, and settles `others` among its own darts. Returns how many it drew.
    fn run(
        &mut self,
        _: Instructions,
        _: &mut Patch<'_, D>,
        _: &Epoch<D>,
        _: &mut Keys<D>,
        _others: &mut Vec<Dart<D>>,
    ) -> u64 {
        0
    }

    /// Adds the samples of some cells in one row of the tile. Their times are wanted if `has_times`.
    fn collect(
        _: Instructions,
        patch: &Patch<'_, D>,
        cells: &[u32],
        _has_times: bool,
        samples: &mut Vec<Sample<D>>,
    ) {
        samples.extend(cells.iter().map(|&cell| patch.sample(cell as usize)));
    }
}

impl<const D: usize> Flat<D> for () {}

impl Flat<2> for Planar {
    fn start(&mut self, patch: &Patch<'_, 2>, first_epoch: &Epoch<2>) -> bool {
        self.clear();
        Self::suits(patch, first_epoch)
    }

    fn add_cells(&mut self, columns: Range<usize>, row: &[usize; 2]) {
        self.add_cells(columns, row[1]);
    }

    fn is_empty(&self) -> bool {
        self.is_empty()
    }

    fn hand_over_if_unable(
        &mut self,
        patch: &Patch<'_, 2>,
        epoch: &Epoch<2>,
        keys: &mut Keys<2>,
        to: &mut Deep<2>,
    ) {
        if self.is_empty() || Self::prepare(patch, epoch, keys).is_some() {
            return;
        }

        // The boxes of a cell are side by side in the list.
        let level = epoch.number - 1;
        let cell =
            |position: &[u32; 2]| patch.layout.cell(&position.map(|x| (x >> level) as usize));
        let in_cell = |position: &[u32; 2]| position.map(|x| u64::from(x % (1 << level)));

        for boxes in self.drain().chunk_by(|a, b| cell(a) == cell(b)) {
            to.add_boxes(cell(&boxes[0]), boxes.iter().map(in_cell).collect());
        }
    }

    fn run(
        &mut self,
        instructions: Instructions,
        patch: &mut Patch<'_, 2>,
        epoch: &Epoch<2>,
        keys: &mut Keys<2>,
        others: &mut Vec<Dart<2>>,
    ) -> u64 {
        let prepared = Self::prepare(patch, epoch, keys).expect("it has kept its boxes");
        self.run(instructions, patch, &prepared, others)
    }

    fn collect(
        instructions: Instructions,
        patch: &Patch<'_, 2>,
        cells: &[u32],
        has_times: bool,
        samples: &mut Vec<Sample<2>>,
    ) {
        Self::collect(instructions, patch, cells, has_times, samples);
    }
}
