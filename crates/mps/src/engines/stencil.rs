//! The cells of a grid that a ball can reach from one cell, in the form that reads them fastest.

use std::ops::{Range, RangeInclusive};

use super::memory::prefetch;

/// A radius and a little more, since rounding can leave a sample just outside its cell.
pub(super) const RANGE: f64 = 1.001;

/// One axis of a grid.
#[derive(Clone, Copy)]
pub(super) struct GridAxis {
    /// A cell's side, in radii.
    pub(super) cell_size: f64,
    /// How many cells away a ball can reach.
    pub(super) reach: usize,
    /// How far apart in memory two cells are that are side by side.
    pub(super) stride: usize,
}

impl GridAxis {
    fn offsets(self) -> RangeInclusive<isize> {
        -(self.reach as isize)..=self.reach as isize
    }

    /// The square of the gap between two cells that are `offset` apart.
    fn gap_squared(self, offset: isize) -> f64 {
        ((offset.abs() - 1).max(0) as f64 * self.cell_size).powi(2)
    }
}

/// A line of cells along the first axis, as seen from the cell in the middle of the stencil.
#[derive(Clone, Copy)]
struct Row {
    /// The offset in memory of its own middle cell.
    middle: isize,
    /// The square of the gap to it, in radii.
    gap_squared: f64,
    /// The square of the offset to it, in cells.
    offset_squared: isize,
}

/// As many rows as have their cells' bits read into one word.
pub(super) struct Block {
    /// The offset in memory of each row's first cell, from the row in the highest bits down.
    row_starts: Vec<isize>,
    /// The cells in a row.
    width: usize,
    /// The bits of the cells that are in range.
    mask: u64,
    /// The offset in memory of each bit's cell.
    pub(super) offsets: [isize; 64],
}

/// All the cells in range, the nearest rows first.
pub(super) fn stencil(axes: &[GridAxis]) -> Vec<Block> {
    let along = axes[0];
    let mut rows = vec![Row { middle: 0, gap_squared: 0.0, offset_squared: 0 }];
    for &axis in &axes[1..] {
        rows = spread(&rows, axis);
    }
    rows.sort_by_key(|row| row.offset_squared);

    let rows_per_word = u64::BITS as usize / (2 * along.reach + 1);
    rows.chunks(rows_per_word).map(|rows| Block::new(rows, along)).collect()
}

/// The rows in range that these become when they are moved along one more axis.
fn spread(rows: &[Row], axis: GridAxis) -> Vec<Row> {
    let mut moved_rows = Vec::new();
    for row in rows {
        for offset in axis.offsets() {
            let moved = Row {
                middle: row.middle + offset * axis.stride as isize,
                gap_squared: row.gap_squared + axis.gap_squared(offset),
                offset_squared: row.offset_squared + offset * offset,
            };
            if moved.gap_squared < RANGE * RANGE {
                moved_rows.push(moved);
            }
        }
    }
    moved_rows
}

impl Block {
    fn new(rows: &[Row], along: GridAxis) -> Self {
        let row_starts = rows.iter().rev().map(|row| row.middle - along.reach as isize).collect();
        let width = 2 * along.reach + 1;
        let mut block = Self { row_starts, width, mask: 0, offsets: [0; 64] };

        let mut bit = 0;
        for row in rows {
            for offset in along.offsets() {
                let is_in_range = row.gap_squared + along.gap_squared(offset) < RANGE * RANGE;
                block.mask |= u64::from(is_in_range) << bit;
                block.offsets[bit] = row.middle + offset;
                bit += 1;
            }
        }
        block
    }

    /// The bits of those of its cells round `cell` that are in a set.
    #[inline(always)]
    pub(super) fn members(&self, set: &CellSet, cell: usize) -> u64 {
        let row_mask = (1 << self.width) - 1;

        let mut bits = 0;
        for &row_start in &self.row_starts {
            let row = set.bits_from(cell.wrapping_add_signed(row_start)) & row_mask;
            bits = bits << self.width | row;
        }
        bits & self.mask
    }

    /// Starts fetching those bits.
    #[inline(always)]
    pub(super) fn prefetch(&self, set: &CellSet, cell: usize) {
        for &row_start in &self.row_starts {
            set.prefetch(cell.wrapping_add_signed(row_start));
        }
    }
}

/// One bit for each cell of a grid, so that samples are found without touching the empty cells.
#[derive(Default)]
pub(super) struct CellSet {
    bytes: Vec<u8>,
}

impl CellSet {
    /// The last row is read a word at a time.
    const SPARE_BYTES: usize = 9;

    /// How many cells one read is sure to hold.
    const CELLS_PER_READ: usize = 56;

    /// An empty set, for a grid of this many cells.
    pub(super) fn new(cells: usize) -> Self {
        Self { bytes: vec![0; cells / 8 + Self::SPARE_BYTES] }
    }

    /// Makes it such a set again, in the storage that it has.
    pub(super) fn reset(&mut self, cells: usize) {
        self.bytes.clear();
        self.bytes.resize(cells / 8 + Self::SPARE_BYTES, 0);
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, cell: usize) {
        self.bytes[cell / 8] |= 1 << (cell % 8);
    }

    pub(super) fn insert_all(&mut self, cells: Range<usize>) {
        let whole_bytes = cells.start.div_ceil(8)..cells.end / 8;
        if whole_bytes.is_empty() {
            for cell in cells {
                self.insert(cell);
            }
            return;
        }

        for cell in (cells.start..8 * whole_bytes.start).chain(8 * whole_bytes.end..cells.end) {
            self.insert(cell);
        }
        self.bytes[whole_bytes].fill(u8::MAX);
    }

    #[inline(always)]
    pub(super) fn contains(&self, cell: usize) -> bool {
        self.bytes[cell / 8] >> (cell % 8) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, cell: usize) {
        prefetch(&self.bytes[cell / 8]);
    }

    /// Calls `visit` for its members among some cells, in order.
    #[inline(always)]
    pub(super) fn visit(&self, cells: Range<usize>, mut visit: impl FnMut(usize)) {
        for first in cells.clone().step_by(Self::CELLS_PER_READ) {
            let count = Self::CELLS_PER_READ.min(cells.end - first);
            let mut bits = self.bits_from(first) & ((1 << count) - 1);
            while bits != 0 {
                visit(first + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }

    /// Becomes a copy of a larger set, and calls `visit` for each new member in order.
    pub(super) fn catch_up(&mut self, larger: &Self, mut visit: impl FnMut(usize)) {
        let (own_words, _) = self.bytes.as_chunks_mut();
        let (larger_words, _) = larger.bytes.as_chunks();

        for (index, (own, &all)) in own_words.iter_mut().zip(larger_words).enumerate() {
            let mut new = u64::from_le_bytes(all) & !u64::from_le_bytes(*own);
            *own = all;
            while new != 0 {
                visit(64 * index + new.trailing_zeros() as usize);
                new &= new - 1;
            }
        }
    }

    /// The bits of the cells from `first` on.
    #[inline(always)]
    fn bits_from(&self, first: usize) -> u64 {
        let bytes = self.bytes[first / 8..].first_chunk().expect("the bits are padded");
        u64::from_le_bytes(*bytes) >> (first % 8)
    }
}
