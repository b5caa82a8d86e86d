//! How code for any dimension reaches the passes that only the plane has.

use std::ops::Range;

use super::deep::Deep;
use super::draws::Keys;
use super::patch::Patch;
use super::samples::Sample;
use super::space::{Dart, Epoch};
use super::vector::Instructions;

/// The part of the work that only the plane has. In other dimensions it is `()`, which does none.
pub(super) trait Flat<const D: usize>: Default + Send + Sync + 'static {
    /// Starts on a patch, and says whether it will take whole cells.
    fn start(&mut self, _patch: &Patch<'_, D>, _first_epoch: &Epoch<D>, _: &mut Keys<D>) -> bool {
        false
    }

    fn add_cells(&mut self, _columns: Range<usize>, _row: &[usize; D]) {}

    fn is_empty(&self) -> bool {
        true
    }

    /// Gets ready for an epoch, or hands its boxes over if it cannot do it.
    fn prepare(
        &mut self,
        _patch: &Patch<'_, D>,
        _epoch: &Epoch<D>,
        _keys: &mut Keys<D>,
        _to: &mut Deep<D>,
    ) {
    }

    /// Does that epoch, and settles `others` among its own darts. Returns how many it drew.
    fn run(&mut self, _: Instructions, _: &mut Patch<'_, D>, _others: &mut Vec<Dart<D>>) -> u64 {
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
