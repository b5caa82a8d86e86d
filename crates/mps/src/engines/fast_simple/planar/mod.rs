//! The first levels in the plane, where nearly all the work is.
//!
//! Boxes are flat lists, and an epoch is five passes over them with no branch on a random outcome:
//!
//! 1. Refine: keep the quarters of each box that the samples do not surely cover.
//! 2. Throw: give each its darts.
//! 3. Sift: drop those that a sample surely covers.
//! 4. Sort the rest by time.
//! 5. Settle them in that order, against the coarse places of the samples.
//!
//! Only at the end are the samples drawn in full. The rare dart that coarse places cannot settle is
//! handed to the [`Patch`].

mod collect;
mod cover;
mod frame;
mod record;
mod refine;
mod settle;
mod sift;
mod sort;
mod throw;

use std::ops::Range;

use self::collect::Collect;
use self::cover::Cover;
use self::frame::Frame;
use self::record::{Record, leading_bits};
use self::refine::Refine;
use self::settle::Settle;
use self::sift::Sift;
use self::throw::{FIRST_SLICE_END, Scratch, ThrowAll};
use super::deep::Deep;
use super::draws::Keys;
use super::flat::Flat;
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
    /// That of the next epoch, if this path can do it.
    frame: Option<Frame>,
    /// Each box's column and row, counted in boxes of its level from the patch's corner.
    boxes: List<2>,
    children: List<2>,
    batch: List<2>,
    cover: Cover,
    /// The darts that are to be settled next.
    records: Vec<Record>,
    spare_records: Vec<Record>,
    scratch: Scratch,
}

impl Planar {
    /// Settles the records, and `others` among them. Those are in order of time.
    fn settle(
        &mut self,
        instructions: Instructions,
        frame: &Frame,
        patch: &mut Patch<'_, 2>,
        others: &[Dart<2>],
    ) {
        let Self { cover, records, spare_records, .. } = self;
        sort::by_time(frame, patch, records, spare_records);
        instructions.run(Settle { frame, patch, cover, records, others });
        records.clear();
    }
}

impl Flat<2> for Planar {
    fn start(&mut self, patch: &Patch<'_, 2>, first_epoch: &Epoch<2>, keys: &mut Keys<2>) -> bool {
        self.boxes.clear();
        self.frame = Frame::new(patch, first_epoch, keys);
        if self.frame.is_some() {
            self.cover.reset(&patch.layout);
        }
        self.frame.is_some()
    }

    fn add_cells(&mut self, columns: Range<usize>, &[_, row]: &[usize; 2]) {
        self.cover.uncover(columns.clone(), row);

        let start = self.boxes.len();
        let [xs, ys] = self.boxes.lengthen(columns.len());
        ys[start..][..columns.len()].fill(row as u32);
        for (x, column) in xs[start..].iter_mut().zip(columns) {
            *x = column as u32;
        }
    }

    fn is_empty(&self) -> bool {
        self.boxes.len() == 0
    }

    fn prepare(
        &mut self,
        patch: &Patch<'_, 2>,
        epoch: &Epoch<2>,
        keys: &mut Keys<2>,
        deep: &mut Deep<2>,
    ) {
        if self.is_empty() || epoch.number == 0 {
            return;
        }
        self.frame = Frame::new(patch, epoch, keys).filter(|_| epoch.number <= LAST_PLANAR_LEVEL);
        if self.frame.is_some() {
            return;
        }

        let level = epoch.number - 1;
        let cell =
            |position: &[u32; 2]| patch.layout.cell(&position.map(|x| (x >> level) as usize));
        let in_cell = |position: &[u32; 2]| position.map(|x| u64::from(x % (1 << level)));
        let boxes: Vec<_> = (0..self.boxes.len()).map(|i| self.boxes.all().entry(i)).collect();
        self.boxes.clear();

        // The boxes of a cell are side by side in the list.
        for boxes in boxes.chunk_by(|a, b| cell(a) == cell(b)) {
            deep.add_boxes(cell(&boxes[0]), boxes.iter().map(in_cell).collect());
        }
    }

    fn run(
        &mut self,
        instructions: Instructions,
        patch: &mut Patch<'_, 2>,
        others: &mut Vec<Dart<2>>,
    ) -> u64 {
        let frame = &self.frame.expect("it has kept its boxes");
        patch.storage.levels.push((frame.epoch, frame.key));

        let Self { boxes, children, batch, cover, records, scratch, .. } = self;
        if frame.level > 0 {
            instructions.run(Refine { frame, patch, cover, parents: boxes, children, batch });
            std::mem::swap(boxes, children);
        }
        let drawn =
            instructions.run(ThrowAll { frame, patch, cover, boxes, scratch, records, others });

        others.sort_unstable_by(Dart::order);
        let mut others_left = &others[..];

        if frame.level == 0 {
            let count = others.partition_point(|dart| leading_bits(dart.time) < FIRST_SLICE_END);
            self.settle(instructions, frame, patch, &others[..count]);
            others_left = &others[count..];

            let Self { cover, records, scratch: Scratch { waiting, sieve, .. }, .. } = self;
            instructions.run(Sift { frame, patch, cover, darts: waiting.all(), sieve, records });
        }
        self.settle(instructions, frame, patch, others_left);

        others.clear();
        drawn
    }

    fn collect(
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
