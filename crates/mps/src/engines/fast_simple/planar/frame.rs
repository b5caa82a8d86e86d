//! The constants of one epoch on one patch.

use super::super::coarse::{CELL, COARSE_BITS, Coarse};
use super::super::draws::{Keys, Stream, split_number, tag};
use super::super::layout::Span;
use super::super::patch::Patch;
use super::super::philox::Key;
use super::super::space::Epoch;
use super::super::vector::operations::{Block, Pair};
use crate::engines::lattice::axis::Axis;

/// The bits of a cell's column or row in a patch.
pub(super) const PLACE_BITS: u32 = 9;

/// With cells this wide, in radii, a disk reaches under one and a half of them. So the samples that
/// can cover a place are in the four rows and four columns of cells nearest to it.
const LEAST_SIDE: f64 = 0.6675;

/// From a place back to the one whose cell is the first of its block, in coarse units.
const TO_BLOCK: u32 = 3 * CELL as u32 / 2;

/// After scaling, differences are in units of which the radius has this many.
pub(super) const RADIUS: i32 = CELL as i32;

/// How boxes are numbered along one axis: the low bits of a box's number in the whole grid, from its
/// position in the patch. They jump where the patch runs over the seam of a torus.
#[derive(Clone, Copy)]
pub(super) struct Numbering {
    seam: u32,
    before_seam: u32,
    after_seam: u32,
}

impl Numbering {
    /// Also returns the high bits, or nothing if they are not the same for all boxes.
    fn new(axis: &Axis<f64>, span: &Span, level: u32) -> Option<(Self, i128)> {
        let first_cell = axis.wrap(span.cells.start);
        let to_seam = axis.period().map_or(i64::MAX, |period| period - first_cell);
        let seam = span.live.start + (to_seam as usize).min(span.live.len());

        let [first, at_seam, end] =
            [span.live.start, seam, span.live.end].map(|place| (place as u32) << level);
        let number = |position: u32| {
            let cell = axis.wrap(span.cell_at((position >> level) as usize));
            split_number((i128::from(cell) << level) + i128::from(position % (1 << level)), 2)
        };

        let (region, first_low) = number(first);
        let (_, last_low) = number(end - 1);
        let mut ends_of_runs = [at_seam - 1, at_seam.min(end - 1), end - 1].into_iter();
        let is_one_region = ends_of_runs.all(|position| number(position).0 == region);

        let numbering = Self {
            seam: at_seam,
            before_seam: first_low.wrapping_sub(first),
            after_seam: last_low.wrapping_sub(end - 1),
        };
        is_one_region.then_some((numbering, region))
    }

    #[inline(always)]
    pub(super) fn low_bits(self, position: u32) -> u32 {
        // Positions are small, and signed numbers are the quicker to compare.
        let is_before = (position as i32) < self.seam as i32;
        position.wrapping_add(if is_before { self.before_seam } else { self.after_seam })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) epoch: Epoch<2>,
    pub(super) level: u32,
    pub(super) key: Key,
    pub(super) numberings: [Numbering; 2],
    pub(super) stride: u32,
    /// The sides of a cell in radii, times 2¹⁵.
    pub(super) scale: Pair,
}

impl Frame {
    /// None unless the cells are wide enough, the patch is small enough and one key serves it all.
    pub(super) fn new(patch: &Patch<'_, 2>, epoch: &Epoch<2>, keys: &mut Keys<2>) -> Option<Self> {
        let space = patch.space;
        let spans = &patch.layout.spans;
        let fits = |axis: usize| {
            let span = &spans[axis];
            space.sides[axis] >= LEAST_SIDE && span.padding == 2 && span.len() <= 1 << PLACE_BITS
        };
        if !(fits(0) && fits(1)) {
            return None;
        }

        let (across, x_region) = Numbering::new(&space.axes[0], &spans[0], epoch.number)?;
        let (up, y_region) = Numbering::new(&space.axes[1], &spans[1], epoch.number)?;

        Some(Self {
            epoch: *epoch,
            level: epoch.number,
            key: keys.of(&[x_region, y_region]),
            numberings: [across, up],
            stride: patch.layout.strides[1] as u32,
            scale: pair(space.sides.map(|side| (side * 32768.0).round() as u32)),
        })
    }

    /// The random numbers of the box at this column and row.
    #[inline(always)]
    pub(super) fn stream(&self, [x, y]: [u32; 2]) -> Stream {
        let [across, up] = self.numberings;
        Stream {
            key: self.key,
            address: [across.low_bits(x), up.low_bits(y), 0],
            first_tag: tag(self.level, 0, 0),
        }
    }

    /// The cell of a place, which is given in coarse units from the patch's corner.
    #[inline(always)]
    pub(super) fn cell(&self, x: u32, y: u32) -> u32 {
        (y >> COARSE_BITS).wrapping_mul(self.stride).wrapping_add(x >> COARSE_BITS)
    }

    /// The first cell of the block round such a place.
    #[inline(always)]
    pub(super) fn block_start(&self, x: u32, y: u32) -> u32 {
        self.cell(x.wrapping_sub(TO_BLOCK), y.wrapping_sub(TO_BLOCK))
    }

    #[inline(always)]
    pub(super) fn blocks<'a>(&self, samples: &'a [Coarse<2>]) -> Blocks<'a> {
        Blocks { samples, stride: self.stride }
    }
}

/// The coarse places of a patch's samples, to be read a block at a time.
#[derive(Clone, Copy)]
pub(super) struct Blocks<'a> {
    pub(super) samples: &'a [Coarse<2>],
    pub(super) stride: u32,
}

impl<'a> Blocks<'a> {
    /// The block that starts at a cell.
    #[inline(always)]
    pub(super) fn at(self, start: u32) -> Block<'a> {
        let stride = self.stride as usize;
        let rows = &self.samples[start as usize..start as usize + 3 * stride + 4];
        let row =
            |row: usize| rows[row * stride..].first_chunk().expect("the slice holds four rows");
        [row(0), row(1), row(2), row(3)]
    }
}

#[inline(always)]
pub(super) fn pair([x, y]: [u32; 2]) -> Pair {
    x | y << 16
}

/// A place as the vector operations take it: from the middle of its block's first cell but one.
#[inline(always)]
pub(super) fn place_in_block(x: u32, y: u32) -> Pair {
    pair([x.wrapping_sub(TO_BLOCK) % CELL as u32, y.wrapping_sub(TO_BLOCK) % CELL as u32])
}
