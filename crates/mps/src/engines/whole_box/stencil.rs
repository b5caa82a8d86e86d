//! The cells of a grid that a ball can reach from one cell, in the form that reads them fastest.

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
    fn offsets(self) -> std::ops::RangeInclusive<isize> {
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
    pub(super) row_starts: Vec<isize>,
    /// The bits of the cells that are in range.
    pub(super) mask: u64,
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
        let mut block = Self { row_starts, mask: 0, offsets: [0; 64] };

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
}
