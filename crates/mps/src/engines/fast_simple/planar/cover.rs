//! Which boxes of level 2 the samples surely cover, with a bit for each. That refines the boxes of
//! the first levels, and drops most of their darts, without measuring a distance.
//!
//! A sample's *stamp* comes from a table. It may miss a covered box, and a sample may go without its
//! stamp: that only leaves more boxes live.

use std::array::from_fn;
use std::ops::Range;
use std::sync::LazyLock;

use wide::bytemuck::cast;

use super::super::coarse::{CELL, COARSE_BITS, Coarse, CoarseBox};
use super::super::layout::Layout;
use super::super::patch::Patch;
use super::super::vector::operations::{Lanes, lanes};
use crate::engines::lattice::axis::MAX_SIDE;

/// The level of the boxes that have bits.
pub(super) const COVER_LEVEL: u32 = 2;

/// How many of them are along a cell, and the side of one in coarse units.
const BOXES: usize = 1 << COVER_LEVEL;
const BOX_SIDE: i16 = CELL >> COVER_LEVEL;

/// A cell whose every box is covered.
const FULL: u16 = u16::MAX;

/// The table knows a sample to one of 2⁵ steps along each side of its cell.
const STEP_BITS: u32 = 5;
const STEPS: usize = 1 << STEP_BITS;

/// How far a sample may be from its coarse place along an axis, in coarse units.
const ERROR: i32 = 2;

/// A squared distance under this is under 1, whatever the rounding.
const SURELY_INSIDE: f64 = 0.9999;

/// What a disk covers of the four rows and four columns of cells that are nearest to its centre.
type Stamp = [[u16; 4]; 4];

/// For each step up, and then across. They are for the largest cells, so they hold for all.
static STAMPS: LazyLock<Box<[Stamp; STEPS * STEPS]>> = LazyLock::new(|| {
    let squares: [_; STEPS] = from_fn(farthest_squared);
    let stamps: Vec<Stamp> =
        (0..STEPS * STEPS).map(|i| stamp([i % STEPS, i / STEPS], &squares)).collect();
    stamps.try_into().expect("there is one for each pair of steps")
});

/// Along one axis, which of a stamp's cells a sample in this step is in.
fn own_cell(step: usize) -> usize {
    if step < STEPS / 2 { 2 } else { 1 }
}

/// For each box along a stamp, the square of the greatest distance along that axis from a sample in
/// this step, in radii.
fn farthest_squared(step: usize) -> [f64; 4 * BOXES] {
    let step_side = i32::from(CELL) >> STEP_BITS;
    let step_start = own_cell(step) as i32 * i32::from(CELL) + step as i32 * step_side;

    from_fn(|position| {
        let box_start = position as i32 * i32::from(BOX_SIDE);
        let upwards = box_start + i32::from(BOX_SIDE) - step_start;
        let downwards = step_start + step_side - box_start;
        (f64::from(upwards.max(downwards) + ERROR) * MAX_SIDE / f64::from(CELL)).powi(2)
    })
}

fn stamp([across, up]: [usize; 2], squares: &[[f64; 4 * BOXES]; STEPS]) -> Stamp {
    let mut stamp = [[0; 4]; 4];
    for (y, up_squared) in squares[up].iter().enumerate() {
        for (x, across_squared) in squares[across].iter().enumerate() {
            let is_covered = across_squared + up_squared < SURELY_INSIDE;
            stamp[y / BOXES][x / BOXES] |= u16::from(is_covered) << bit(x as u32, y as u32);
        }
    }

    // The diagonal of a cell is under a radius.
    stamp[own_cell(up)][own_cell(across)] = FULL;
    stamp
}

/// The bit in its cell of the box at this column and row. Those of a quarter are side by side.
#[inline(always)]
pub(super) fn bit(x: u32, y: u32) -> u32 {
    (x & 1) | (y & 1) << 1 | (x & 2) << 1 | (y & 2) << 2
}

#[derive(Default)]
pub(super) struct Cover {
    /// The cells of a patch, with room before and after them for the stamps of its padding.
    cells: Vec<u16>,
    stride: usize,
}

impl Cover {
    /// Starts on a patch, with no cell live.
    pub(super) fn reset(&mut self, layout: &Layout<2>) {
        self.stride = layout.strides[1];
        self.cells.clear();
        self.cells.resize(layout.cell_count() as usize + 2 * self.first_cell(), FULL);
    }

    #[inline(always)]
    fn first_cell(&self) -> usize {
        2 * self.stride + 2
    }

    /// Makes some cells of a row live.
    pub(super) fn uncover(&mut self, columns: Range<usize>, row: usize) {
        let first = self.first_cell() + row * self.stride;
        self.cells[first..][columns].fill(0);
    }

    /// What adds the stamps of samples.
    #[inline(always)]
    pub(super) fn stamper(&mut self) -> Stamper<'_> {
        Stamper { cells: &mut self.cells, stride: self.stride as u32, stamps: &STAMPS }
    }

    /// The bits of eight cells. A lane past the end of a list may name any cell.
    #[inline(always)]
    pub(super) fn bits(&self, cells: Lanes) -> Lanes {
        let all = &self.cells[self.first_cell()..];
        let last = all.len() - 1;
        lanes(|i| all[(cells[i] as usize).min(last)].into())
    }

    /// Puts what is live in the cells that are in doubt in doubt too, and makes it count as covered.
    pub(super) fn retire_cells_in_doubt(&mut self, patch: &mut Patch<'_, 2>) {
        if !patch.has_doubt() {
            return;
        }
        let first_cell = self.first_cell();
        let cells = &mut self.cells[first_cell..];

        let mut retired = Vec::new();
        patch.storage.in_doubt.visit(0..patch.storage.coarse.len(), |cell| {
            if cells[cell] != FULL {
                retired.push((cell as u32, std::mem::replace(&mut cells[cell], FULL)));
            }
        });

        for (cell, covered) in retired {
            patch.cast_doubt(cell, box_round(!covered));
        }
    }
}

/// The least box round those of a cell that have these bits, of which there must be one.
fn box_round(bits: u16) -> CoarseBox<2> {
    // Along each axis, the bits of the boxes at each position.
    const STRIPES: [[u16; BOXES]; 2] =
        [[0x0505, 0x0A0A, 0x5050, 0xA0A0], [0x0033, 0x00CC, 0x3300, 0xCC00]];

    let taken =
        STRIPES.map(|stripes| (0..BOXES).map(|i| u32::from(bits & stripes[i] != 0) << i).sum());
    CoarseBox {
        low: taken.map(|taken: u32| taken.trailing_zeros() as i16 * BOX_SIDE),
        high: taken.map(|taken| (taken.ilog2() as i16 + 1) * BOX_SIDE - 1),
    }
}

pub(super) struct Stamper<'a> {
    cells: &'a mut [u16],
    stride: u32,
    stamps: &'a [Stamp; STEPS * STEPS],
}

impl Stamper<'_> {
    /// Adds the stamp of the sample at this place in a cell.
    #[inline(always)]
    pub(super) fn stamp(&mut self, cell: u32, place: Coarse<2>) {
        let [x, y] =
            place.map(|along| usize::from(along as u16 >> (COARSE_BITS - STEP_BITS)) % STEPS);
        let stride = self.stride as usize;

        // The room before the first cell makes up for the two rows and columns that a stamp starts back.
        let start = cell as usize + x / (STEPS / 2) + y / (STEPS / 2) * stride;
        let rows = &mut self.cells[start..start + 3 * stride + 4];

        for (row, &stamp) in self.stamps[y * STEPS + x].iter().enumerate() {
            let cells: &mut [u16; 4] =
                rows[row * stride..].first_chunk_mut().expect("there are four rows");
            *cells = cast(cast::<_, u64>(*cells) | cast::<_, u64>(stamp));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Distance is convex, so it is enough to try the corners of the step and of the box.
    #[test]
    fn no_stamp_marks_a_box_that_has_a_free_point() {
        let farthest = |step: usize, position: usize| {
            let slack = f64::from(ERROR) / f64::from(CELL);
            let first = own_cell(step) as f64 + step as f64 / STEPS as f64 - slack;
            let last = first + 1.0 / STEPS as f64 + 2.0 * slack;
            MAX_SIDE * f64::max((position + 1) as f64 / 4.0 - first, last - position as f64 / 4.0)
        };

        let mut marked = 0;
        for (step, stamp) in STAMPS.iter().enumerate() {
            let [across, up] = [step % STEPS, step / STEPS];
            for [x, y] in (0..256).map(|position| [position % 16, position / 16]) {
                let is_own_cell = [x / 4, y / 4] == [own_cell(across), own_cell(up)];
                if stamp[y / 4][x / 4] >> bit(x as u32, y as u32) & 1 == 1 && !is_own_cell {
                    assert!(
                        farthest(across, x).hypot(farthest(up, y)) < 1.0 - 4e-5,
                        "{step} {x} {y}"
                    );
                    marked += 1;
                }
            }
        }
        assert!(marked > 55 * STAMPS.len(), "{marked}");
    }

    #[test]
    fn the_box_round_one_bit_is_that_bit_s_own() {
        for [x, y] in (0..16).map(|position| [position % 4, position / 4]) {
            let CoarseBox { low, high } = box_round(1 << bit(x as u32, y as u32));
            assert_eq!([low, high], [[x, y].map(|i| i * 2048), [x, y].map(|i| i * 2048 + 2047)]);
        }
    }
}
