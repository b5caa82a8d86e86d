//! Running the epochs on one patch, until nothing is live.
//!
//! What is live starts in one of two forms, [`Flat`] or [`Shallow`], and ends in a third, [`Deep`].
//! Each drops only what is surely covered, so which of them holds a box changes no point.

use std::ops::Range;

use super::deep::Deep;
use super::draws::{DIGIT_BITS, Keys};
use super::flat::Flat;
use super::patch::Patch;
use super::piece::Piece;
use super::setting::Setting;
use super::shallow::Shallow;
use super::space::{Dart, Epoch};
use super::vector::Instructions;
use crate::counts::Counts;
use crate::engines::stencil::CellSet;
use crate::error::Error;

/// Every leading digit of a time is under this.
const END_OF_TIME: u32 = 1 << DIGIT_BITS;

/// Where the first slice of the first epoch ends in 1 to 5 dimensions, as a leading digit of the time.
///
/// Nothing is covered when that epoch begins, so all its darts would have to be settled. In two
/// slices, most of those of the second are dropped by the samples of the first.
const FIRST_SLICE_ENDS: [u32; 5] =
    [END_OF_TIME / 2, END_OF_TIME / 3, END_OF_TIME / 6, END_OF_TIME / 8, END_OF_TIME / 16];

/// About the share of the work that is left after each epoch, as a share of that before it.
const WORK_LEFT: f64 = 0.65;

/// How a patch is worked on. None of it changes the points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Method {
    pub(super) instructions: Instructions,
    /// Whether a tile's passes are shared among the threads.
    pub(super) uses_threads: bool,
}

/// All that is live in a patch.
pub(super) struct Live<'a, const D: usize, F> {
    flat: &'a mut F,
    shallow: Option<Shallow<D>>,
    deep: Deep<D>,
    method: Method,
    keys: Keys<D>,
    /// The darts that wait to be settled, apart from those of `flat`.
    darts: Vec<Dart<D>>,
    drawn: u64,
}

impl<'a, const D: usize, F: Flat<D>> Live<'a, D, F> {
    /// Makes all of the domain in a patch live.
    pub(super) fn new(
        setting: &Setting<D>,
        patch: &Patch<'_, D>,
        flat: &'a mut F,
        method: Method,
    ) -> Self {
        let space = &setting.space;
        let first_epoch = space.epochs().next().expect("the epochs have no end");
        let mut keys = Keys::new(space.seed);
        let is_flat = flat.start(patch, &first_epoch, &mut keys);

        let mut deep = Deep::new(space);
        let mut for_shallow: Option<CellSet> = None;

        let mut add_whole_cells = |columns: Range<usize>, row: &[usize; D]| {
            if is_flat && !patch.has_kept() {
                return flat.add_cells(columns, row);
            }

            let first = patch.layout.cell(row) as usize;
            let empty = || CellSet::new(patch.layout.cell_count() as usize);
            if !is_flat {
                let cells = first + columns.start..first + columns.end;
                return for_shallow.get_or_insert_with(empty).insert_all(cells);
            }

            // The planar passes know nothing of kept points, so they get no cell that one reaches.
            for column in columns {
                if patch.is_near_kept((first + column) as u32) {
                    for_shallow.get_or_insert_with(empty).insert(first + column);
                } else {
                    flat.add_cells(column..column + 1, row);
                }
            }
        };

        let along = &patch.layout.spans[0];
        for mut row in patch.layout.rows(|span| span.live.clone()) {
            row[0] = 0;
            let Some(shape) = &setting.shape else {
                add_whole_cells(along.live.clone(), &row);
                continue;
            };

            let row_in_grid = patch.layout.spans[D - 1].cell_at(row[D - 1]);
            let place = |column: i64| (column - along.cell_at(0)) as usize;
            for span in shape.spans(row_in_grid, along.cells.clone()) {
                let mut first_whole = span.start;
                for (column, trapezoids) in shape.cut_cells(row_in_grid, span.clone()) {
                    add_whole_cells(place(first_whole)..place(column), &row);
                    let cell = patch.layout.cell(&row) + place(column) as u32;
                    deep.add_pieces(cell, Piece::roots(trapezoids).collect());
                    first_whole = column + 1;
                }
                add_whole_cells(place(first_whole)..place(span.end), &row);
            }
        }

        let shallow = for_shallow
            .map(|cells| Shallow::new(patch, &cells, method.instructions, method.uses_threads));
        Self { flat, shallow, deep, method, keys, darts: Vec::new(), drawn: 0 }
    }

    /// Runs epoch after epoch, until nothing is live or the patch has failed. `report` hears about
    /// what share of the work is done.
    pub(super) fn run(
        mut self,
        patch: &mut Patch<'_, D>,
        report: &dyn Fn(f64) -> Result<(), Error>,
    ) -> Result<Counts, Error> {
        let mut counts = Counts::default();
        let mut work_left = 1.0;

        for epoch in patch.space.epochs() {
            let is_finished =
                self.flat.is_empty() && self.shallow.is_none() && self.deep.is_empty();
            if is_finished || patch.has_failed {
                break;
            }
            self.run_epoch(patch, &epoch, &|| report(1.0 - work_left))?;

            counts.levels += 1;
            work_left *= WORK_LEFT;
            report(1.0 - work_left)?;
        }

        counts.darts = self.drawn;
        counts.rejections = self.drawn - patch.sample_count as u64 - patch.doubtful_darts;
        Ok(counts)
    }

    fn run_epoch(
        &mut self,
        patch: &mut Patch<'_, D>,
        epoch: &Epoch<D>,
        cancel: &dyn Fn() -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.flat.prepare(patch, epoch, &mut self.keys, &mut self.deep);
        if let Some(shallow) = self.shallow.take_if(|shallow| !shallow.suits(patch, epoch)) {
            shallow.hand_over(patch, epoch, &mut self.deep);
        }

        if let Some(shallow) = &mut self.shallow {
            // An epoch can be cut into slices only if all its darts come from there.
            let is_sliced = epoch.number == 0 && self.flat.is_empty() && self.deep.is_empty();
            let both_ends = [FIRST_SLICE_ENDS[D - 1], END_OF_TIME];
            let ends = if is_sliced { &both_ends[..] } else { &both_ends[1..] };

            let mut start = 0;
            let mut drawn = 0;
            for &end in ends {
                shallow.settle(patch, epoch, &mut self.darts);
                drawn = shallow.throw(patch, epoch, start..end, &mut self.darts, cancel)?;
                start = end;
            }

            // Every slice draws the same darts, which count once.
            self.drawn += drawn;
        }
        self.drawn += self.deep.throw(patch, epoch, &mut self.darts);

        if self.flat.is_empty() {
            match &self.shallow {
                Some(shallow) => shallow.settle(patch, epoch, &mut self.darts),
                None => patch.settle_free(&mut self.darts, epoch),
            }
        } else {
            self.drawn += self.flat.run(self.method.instructions, patch, &mut self.darts);
        }
        Ok(())
    }
}
