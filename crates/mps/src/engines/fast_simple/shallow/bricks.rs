//! The cells of a patch in blocks of two along each axis, and its samples in the order of those.
//!
//! A *bin* is such a block, counted from the first place of the patch. A *brick* is one that is
//! counted from the first live place. So the samples in reach of brick k along an axis are in the bins
//! from k to k + padding, and those of one row of bins are side by side in memory.

use std::array::from_fn;

use super::super::coarse::COARSE_BITS;
use super::super::layout::Layout;
use super::super::list::List;
use super::super::patch::Patch;
use super::super::vector::operations::LANES;
use crate::engines::stencil::CellSet;

/// A cell, as the number of its brick and then a bit for its half of that along each axis.
#[derive(Clone, Copy)]
pub(super) struct Name<const D: usize>(u32);

impl<const D: usize> Name<D> {
    #[inline(always)]
    pub(super) fn brick(self) -> u32 {
        self.0 >> D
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
    first_cell: u32,
}

pub(super) struct Bricks<const D: usize> {
    paddings: [usize; D],
    /// How many bins there are along each axis, and how far apart in number two are that are side by
    /// side. A brick has the number of the first bin in its reach.
    counts: [usize; D],
    strides: [usize; D],
    /// From a brick's first cell to each of the others.
    to_cells: Vec<u32>,
    /// From a brick's number to the first bin of each row in its reach.
    to_rows: Vec<u32>,
    /// Where each bin starts in `samples`, and then where the last one ends.
    starts: Vec<u32>,
    /// Places in coarse units from the corner of the patch.
    samples: List<D>,
    /// The cells whose samples are among them.
    absorbed: CellSet,
}

impl<const D: usize> Bricks<D> {
    pub(super) fn new(layout: &Layout<D>) -> Self {
        let paddings = layout.spans.each_ref().map(|span| span.padding);
        let counts = layout.spans.each_ref().map(|span| span.len().div_ceil(2));
        let strides: [usize; D] = from_fn(|axis| counts[..axis].iter().product());

        let mut to_rows = vec![0];
        for axis in 1..D {
            let along = |row: u32| {
                (0..=paddings[axis]).map(move |step| row + (step * strides[axis]) as u32)
            };
            to_rows = to_rows.into_iter().flat_map(along).collect();
        }

        Self {
            paddings,
            counts,
            strides,
            to_cells: (0..1 << D)
                .map(|halves| layout.cell(&from_fn(|i| halves >> i & 1)))
                .collect(),
            to_rows,
            starts: vec![0; counts.iter().product::<usize>() + 1],
            samples: List::default(),
            absorbed: CellSet::new(layout.cell_count() as usize),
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

    #[inline(always)]
    pub(super) fn cell(&self, brick: &Brick<D>, name: Name<D>) -> u32 {
        brick.first_cell + self.to_cells[name.0 as usize % (1 << D)]
    }

    /// Calls `visit` for the live cells that are in a set, brick by brick.
    pub(super) fn visit(&self, layout: &Layout<D>, set: &CellSet, mut visit: impl FnMut(Name<D>)) {
        // Along an axis with no padding there is one cell, and a brick has no second half.
        let is_real = |halves: &u32| (0..D).all(|i| halves >> i & 1 == 0 || self.paddings[i] > 0);
        let real_halves: Vec<u32> = (0..1 << D).filter(is_real).collect();

        for number in 0..self.counts.iter().product::<usize>() as u32 {
            let brick = self.brick(layout, number);
            if (0..D).any(|i| brick.place[i] >= layout.spans[i].live.end) {
                continue;
            }
            for name in real_halves.iter().map(|halves| Name(number << D | halves)) {
                if set.contains(self.cell(&brick, name) as usize) {
                    visit(name);
                }
            }
        }
    }

    /// Takes in the samples that the patch has gained since the last time.
    pub(super) fn absorb(&mut self, patch: &Patch<'_, D>) {
        let layout = &patch.layout;
        let mut new = Vec::new();
        self.absorbed.catch_up(&patch.storage.with_sample, |cell| {
            let place = layout.place(cell as u32);
            let bin: usize = (0..D).map(|i| place[i] / 2 * self.strides[i]).sum();
            new.push((bin as u64) << 32 | cell as u64);
        });
        new.sort_unstable();

        // From the last one down, each new sample makes room for itself and all before it.
        let mut end = self.samples.len();
        let mut last_bin = self.starts.len() - 1;
        let columns = self.samples.lengthen(new.len());

        for (before, &key) in new.iter().enumerate().rev() {
            let bin = (key >> 32) as usize;
            let start = end.min(if bin < last_bin { self.starts[bin + 1] as usize } else { end });
            let place = layout.place(key as u32);
            let in_cell = patch.storage.coarse[key as u32 as usize];

            for axis in 0..D {
                columns[axis].copy_within(start..end, start + before + 1);
                columns[axis][start + before] =
                    (place[axis] as u32) << COARSE_BITS | in_cell[axis] as u32;
            }
            for later in &mut self.starts[bin + 1..last_bin + 1] {
                *later += before as u32 + 1;
            }
            end = start;
            last_bin = bin;
        }
    }

    /// Makes `places` the places of all samples that may reach a brick.
    #[inline(always)]
    pub(super) fn gather(&self, brick: &Brick<D>, places: &mut List<D>) {
        let row_length = self.paddings[0] + 1;
        let samples = self.samples.all();

        places.clear();
        // A cell has one sample at most.
        let mut tail = places.tail((self.to_rows.len() * row_length) << D);

        for &to_row in &self.to_rows {
            let first_bin = (brick.number + to_row) as usize;
            let mut start = self.starts[first_bin] as usize;
            let end = self.starts[first_bin + row_length] as usize;

            while end - start > LANES {
                tail.push_first(LANES, samples.load(start));
                start += LANES;
            }
            tail.push_first(end - start, samples.load(start));
        }
    }
}
