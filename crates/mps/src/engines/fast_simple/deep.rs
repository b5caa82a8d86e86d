//! The live boxes of the deep levels, and the live pieces of a shape. There are few, so they are
//! handled one by one and in f64.

use std::array::from_fn;

use super::coarse::CoarseBox;
use super::cover::{Extent, covers_piece};
use super::draws::Keys;
use super::patch::Patch;
use super::piece::Piece;
use super::space::{Dart, Epoch, LAST_LEVEL, Offset, Space, conflicts};

/// In a cell with more live boxes than this, several centres are tried together.
const MANY_BOXES: usize = 8;

/// A cell with what is live in it.
struct LiveCell<const D: usize> {
    cell: u32,
    /// The positions of its boxes, which are of the level before the next epoch's.
    boxes: Vec<[u64; D]>,
    pieces: Vec<Piece<D>>,
}

pub(super) struct Deep<const D: usize> {
    cells: Vec<LiveCell<D>>,
    keys: Keys<D>,
    /// Storage for the centres near one cell.
    near: Vec<Offset<D>>,
}

impl<const D: usize> Deep<D> {
    pub(super) fn new(space: &Space<D>) -> Self {
        Self { cells: Vec::new(), keys: Keys::new(space.seed), near: Vec::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub(super) fn add_boxes(&mut self, cell: u32, boxes: Vec<[u64; D]>) {
        self.cells.push(LiveCell { cell, boxes, pieces: Vec::new() });
    }

    pub(super) fn add_pieces(&mut self, cell: u32, pieces: Vec<Piece<D>>) {
        self.cells.push(LiveCell { cell, boxes: Vec::new(), pieces });
    }

    /// Refines what is live for an epoch, and adds its darts that no earlier centre covers. Returns
    /// how many darts it drew.
    pub(super) fn throw(
        &mut self,
        patch: &mut Patch<'_, D>,
        epoch: &Epoch<D>,
        darts: &mut Vec<Dart<D>>,
    ) -> u64 {
        let Self { cells, keys, near } = self;
        let space = patch.space;
        let mut drawn = 0;

        cells.retain_mut(|live| {
            if patch.has_sample(live.cell) {
                return false;
            }
            patch.gather(live.cell, near);
            patch.any_kept(live.cell, |kept| {
                near.push(*kept);
                false
            });
            live.refine(space, epoch, near);

            if patch.is_in_doubt(live.cell) {
                live.retire(patch, epoch);
                return false;
            }

            let in_grid = patch.layout.in_grid(space, &patch.layout.place(live.cell));
            live.for_each_dart(space, epoch, &in_grid, keys, |offset, time| {
                drawn += 1;
                if !near.iter().any(|centre| conflicts(&offset, centre)) {
                    darts.push(Dart { cell: live.cell, offset, time });
                }
            });
            !(live.boxes.is_empty() && live.pieces.is_empty())
        });
        drawn
    }
}

impl<const D: usize> LiveCell<D> {
    fn refine(&mut self, space: &Space<D>, epoch: &Epoch<D>, near: &[Offset<D>]) {
        let parents = std::mem::take(&mut self.boxes);
        let are_many = parents.len() > MANY_BOXES;
        let mut reaching = Vec::new();

        for parent in parents.into_iter().filter(|_| epoch.number <= LAST_LEVEL) {
            // Leaving out a centre can only leave more boxes live.
            let whole = Extent::of_box(space, &space.halvings(epoch.number - 1), &parent);
            reaching.clear();
            reaching.extend(near.iter().filter(|centre| whole.is_reached_by(centre)));

            for child in space.children(epoch.number) {
                let index = from_fn(|i| 2 * parent[i] + u64::from(child >> i & 1));
                let extent = Extent::of_box(space, &epoch.halvings, &index);

                let is_covered = reaching.iter().any(|centre| extent.is_covered_by(centre))
                    || (are_many && extent.is_covered_together(&reaching));
                if !is_covered {
                    self.boxes.push(index);
                }
            }
        }

        let mut unsplit = std::mem::take(&mut self.pieces);
        while let Some(piece) = unsplit.pop() {
            if near.iter().any(|centre| covers_piece(centre, &piece)) {
                continue;
            }
            if piece.is_too_large_for(epoch) {
                unsplit.extend(piece.children(space));
            } else {
                self.pieces.push(piece);
            }
        }
    }

    fn retire(&self, patch: &mut Patch<'_, D>, epoch: &Epoch<D>) {
        for &index in &self.boxes {
            patch.cast_doubt(self.cell, CoarseBox::round(index, &epoch.halvings));
        }
        for corner in self.pieces.iter().flat_map(|piece| &piece.corners) {
            let place = patch.scale.coarse(&from_fn(|i| [corner.x, corner.y][i]));
            patch.cast_doubt(self.cell, CoarseBox::at(place));
        }
    }

    /// Calls `land` with the place and the time of each dart. `in_grid` is the cell in the whole grid.
    fn for_each_dart(
        &self,
        space: &Space<D>,
        epoch: &Epoch<D>,
        in_grid: &[i64; D],
        keys: &mut Keys<D>,
        mut land: impl FnMut(Offset<D>, u64),
    ) {
        for &index in &self.boxes {
            let stream = keys.stream(epoch.number, epoch.box_numbers(in_grid, &index));
            for number in 0..stream.count(&space.law) {
                let uniforms = stream.dart(number);
                land(space.landing(epoch, index, &uniforms), uniforms.time);
            }
        }

        for piece in &self.pieces {
            for dart in piece.darts(space, epoch, in_grid, keys) {
                land(dart.offset, dart.time);
            }
        }
    }
}
