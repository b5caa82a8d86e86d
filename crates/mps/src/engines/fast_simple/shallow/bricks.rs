//! The cells of a patch in blocks of two along each axis.
//!
//! A *bin* is such a block, counted from the first place of the patch. A *brick* is one that is
//! counted from the first live place. So all that is in reach of brick k along an axis is in the bins
//! from k to k + padding. Things that are sorted by bin have those of one row side by side in memory.

use std::array::from_fn;
use std::ops::Range;

use super::super::coarse::{COARSE_BITS, Coarse};
use super::super::layout::Layout;

/// The cells in reach of a brick, measured from its middle in coarse units, must fit 16 bits.
const MOST_PADDING: usize = 3;

/// A cell, as the number of its brick and then a bit for its half of that along each axis.
#[derive(Clone, Copy, Default)]
pub(super) struct Name<const D: usize>(u32);

impl<const D: usize> Name<D> {
    #[inline(always)]
    pub(super) fn new(brick: &Brick<D>, halves: u32) -> Self {
        Self(brick.number << D | halves)
    }

    #[inline(always)]
    pub(super) fn brick(self) -> u32 {
        self.0 >> D
    }

    #[inline(always)]
    pub(super) fn halves(self) -> u32 {
        self.0 % (1 << D)
    }

    #[inline(always)]
    pub(super) fn half(self, axis: usize) -> u32 {
        self.0 >> axis & 1
    }
}

/// Where a brick is.
#[derive(Clone, Copy)]
pub(super) struct Brick<const D: usize> {
    pub(super) number: u32,
    /// The place and the index of its first cell.
    pub(super) place: [usize; D],
    pub(super) first_cell: u32,
}

impl<const D: usize> Brick<D> {
    /// The corner that its cells share, as [`wrapped`] gives it.
    #[inline(always)]
    pub(super) fn middle(&self) -> [i16; D] {
        wrapped(&self.place.map(|place| place + 1), &[0; D])
    }
}

/// A coarse place of a cell, from the corner of the patch and wrapping round every eight cells.
#[inline(always)]
pub(super) fn wrapped<const D: usize>(cell: &[usize; D], in_cell: &Coarse<D>) -> [i16; D] {
    from_fn(|axis| (cell[axis] << COARSE_BITS) as i16 | in_cell[axis])
}

pub(super) struct Bricks<const D: usize> {
    paddings: [usize; D],
    /// How many bins there are, and how far apart in number two are that are side by side. A brick has
    /// the number of the first bin in its reach.
    pub(super) bin_count: usize,
    strides: [usize; D],
    /// From a brick's first cell to each of the others.
    to_cells: Vec<u32>,
    /// The halves that name a cell. Along an axis with no padding there is one cell, and a brick has
    /// no second half.
    pub(super) halves: Vec<u32>,
    /// From a brick's number to the first bin of each row in its reach.
    to_rows: Vec<u32>,
}

impl<const D: usize> Bricks<D> {
    pub(super) fn new(layout: &Layout<D>) -> Self {
        let paddings = layout.spans.each_ref().map(|span| span.padding);
        assert!(
            paddings.iter().all(|&padding| padding <= MOST_PADDING),
            "where there are over four cells, each is over a third of a radius wide"
        );

        let counts = layout.spans.each_ref().map(|span| span.len().div_ceil(2));
        let strides: [usize; D] = from_fn(|axis| counts[..axis].iter().product());

        let mut to_rows = vec![0];
        for axis in 1..D {
            let along = |row: u32| {
                (0..=paddings[axis]).map(move |step| row + (step * strides[axis]) as u32)
            };
            to_rows = to_rows.into_iter().flat_map(along).collect();
        }
        to_rows.sort_unstable();

        let to_cell = |halves: usize| layout.cell(&from_fn(|i| halves >> i & 1));
        let is_real = |halves: &u32| (0..D).all(|i| halves >> i & 1 == 0 || paddings[i] > 0);
        Self {
            paddings,
            bin_count: counts.iter().product(),
            strides,
            to_cells: (0..1 << D).map(to_cell).collect(),
            halves: (0..1 << D).filter(is_real).collect(),
            to_rows,
        }
    }

    #[inline(always)]
    pub(super) fn brick(&self, layout: &Layout<D>, number: u32) -> Brick<D> {
        let mut rest = number;
        let mut place = self.paddings;
        for axis in (1..D).rev() {
            let stride = self.strides[axis] as u32;
            place[axis] += 2 * (rest / stride) as usize;
            rest %= stride;
        }
        place[0] += 2 * rest as usize;
        Brick { number, place, first_cell: layout.cell(&place) }
    }

    /// All the bricks that have a live cell.
    pub(super) fn all(&self, layout: &Layout<D>) -> impl Iterator<Item = Brick<D>> {
        let bricks = (0..self.bin_count as u32).map(|number| self.brick(layout, number));
        bricks.filter(|brick| (0..D).all(|i| brick.place[i] < layout.spans[i].live.end))
    }

    /// The cell in these halves of the brick with this first cell.
    #[inline(always)]
    pub(super) fn cell(&self, first_cell: u32, halves: u32) -> u32 {
        first_cell + self.to_cells[halves as usize]
    }

    /// The bin of a place.
    #[inline(always)]
    pub(super) fn bin(&self, place: &[usize; D]) -> u32 {
        (0..D).map(|i| place[i] / 2 * self.strides[i]).sum::<usize>() as u32
    }

    /// The number of the brick of a live place.
    #[inline(always)]
    pub(super) fn number(&self, place: &[usize; D]) -> u32 {
        self.bin(&from_fn(|i| place[i] - self.paddings[i]))
    }

    /// How many bins are in reach of a brick.
    #[inline(always)]
    pub(super) fn bins_in_reach(&self) -> usize {
        self.to_rows.len() * (self.paddings[0] + 1)
    }

    /// Where the things of each row of bins in reach of a brick are in a list. `starts` says where
    /// each bin starts in it, and then where the last one ends.
    #[inline(always)]
    pub(super) fn rows(&self, brick: u32, starts: &[u32]) -> impl Iterator<Item = Range<u32>> {
        let ends = &starts[brick as usize + self.paddings[0] + 1..];
        let starts = &starts[brick as usize..][..ends.len()];
        self.to_rows.iter().map(|&row| starts[row as usize]..ends[row as usize])
    }
}
