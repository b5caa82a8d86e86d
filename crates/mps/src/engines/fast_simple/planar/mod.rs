//! The first levels in the plane, where nearly all the work is.
//!
//! Boxes are flat lists, and an epoch is four passes over them with no branch on a random outcome:
//!
//! 1. Refine: keep the quarters of each box that no one sample surely covers.
//! 2. Throw: give each its darts, and drop those that a sample surely covers.
//! 3. Sort the rest by time.
//! 4. Settle them in that order, against the coarse places of the samples.
//!
//! Only at the end are the samples drawn in full. The rare dart that coarse places cannot settle is handed to the [`Patch`].

mod collect;
mod frame;
mod record;
mod refine;
mod settle;
mod sort;
mod throw;

use std::ops::Range;

use self::collect::Collect;
use self::frame::Frame;
use self::record::Record;
use self::refine::Refine;
use self::settle::Settle;
use self::throw::{Scratch, ThrowAll};
use super::draws::Keys;
use super::list::List;
use super::patch::Patch;
use super::samples::Sample;
use super::space::{Dart, Epoch};
use super::vector::Instructions;

/// The last level that is handled here. A box of it is 16 coarse units wide.
const LAST_PLANAR_LEVEL: u32 = 9;

/// The live boxes of a patch, and storage that a thread keeps from tile to tile.
#[derive(Default)]
pub(super) struct Planar {
    /// Each box's column and row, counted in boxes of its level from the patch's corner.
    boxes: List<2>,
    children: List<2>,
    batch: List<2>,
    /// The darts of the epoch that no older sample surely covers.
    records: Vec<Record>,
    spare_records: Vec<Record>,
    scratch: Scratch,
}

impl Planar {
    /// Whether this path can do a patch's first epoch.
    pub(super) fn suits(patch: &Patch<'_, 2>, first_epoch: &Epoch<2>) -> bool {
        Frame::new(patch, first_epoch, &mut Keys::new(patch.space.seed)).is_some()
    }

    pub(super) fn clear(&mut self) {
        self.boxes.clear();
    }

    pub(super) fn is_empty(&self) -> bool {
        self.boxes.len() == 0
    }

    /// Makes some cells of a row live, before the first epoch.
    pub(super) fn add_cells(&mut self, columns: Range<usize>, row: usize) {
        let mut boxes = self.boxes.tail(columns.len());
        for column in columns {
            boxes.push([column as u32, row as u32]);
        }
    }

    /// Takes out the live boxes, each as its column and row.
    pub(super) fn drain(&mut self) -> Vec<[u32; 2]> {
        let boxes = self.boxes.all();
        let pairs = boxes.column(0).iter().zip(boxes.column(1)).map(|(&x, &y)| [x, y]).collect();
        self.boxes.clear();
        pairs
    }

    /// What an epoch needs to know, if this path can do it.
    pub(super) fn prepare(
        patch: &Patch<'_, 2>,
        epoch: &Epoch<2>,
        keys: &mut Keys<2>,
    ) -> Option<Prepared> {
        if epoch.number > LAST_PLANAR_LEVEL {
            return None;
        }
        Frame::new(patch, epoch, keys).map(Prepared)
    }

    /// Does an epoch, and settles the darts of `others` among its own. Returns how many it drew.
    pub(super) fn run(
        &mut self,
        instructions: Instructions,
        patch: &mut Patch<'_, 2>,
        Prepared(frame): &Prepared,
        others: &mut Vec<Dart<2>>,
    ) -> u64 {
        let Self { boxes, children, batch, records, spare_records, scratch } = self;
        patch.storage.levels.push((frame.epoch, frame.key));

        if frame.level > 0 {
            instructions.run(Refine { frame, patch, parents: boxes, children, batch });
            std::mem::swap(boxes, children);
        }

        let drawn = instructions.run(ThrowAll { frame, patch, boxes, scratch, records, others });

        sort::by_time(frame, patch, records, spare_records);
        others.sort_unstable_by(Dart::order);
        instructions.run(Settle { frame, patch, records, others });

        others.clear();
        drawn
    }

    /// Adds the samples of some cells in one row of the tile.
    pub(super) fn collect(
        instructions: Instructions,
        patch: &Patch<'_, 2>,
        cells: &[u32],
        has_times: bool,
        samples: &mut Vec<Sample<2>>,
    ) {
        match &patch.storage.levels[..] {
            [(_, key), others @ ..] if others.iter().all(|(_, other)| other == key) => {
                instructions.run(Collect { patch, key, cells, has_times, samples });
            }
            _ => samples.extend(cells.iter().map(|&cell| patch.sample(cell as usize))),
        }
    }
}

/// An epoch that this path can do.
pub(super) struct Prepared(Frame);
