//! Cutting a job into tiles that need nothing from each other.
//!
//! Points come out tile by tile, so the tiles' sizes are part of a released job's result.

use std::collections::BTreeSet;
use std::ops::Range;

use geom::Real;

use super::free_space::FreeSpace;
use crate::engines::lattice::axis::length;

/// The side of a square tile, in cells. The work repeated round its edge is a few per cent.
const TILE_SIDE: i64 = 256;

/// The margin that a tile starts with. It doubles whenever a dependency leads beyond it.
pub(super) const FIRST_MARGIN: i64 = 24;

/// A tile's place among the tiles. They are ordered in rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    row: u64,
    column: u64,
}

/// The tiles that a shape touches, in order, and how many cells it has in them.
#[derive(Clone, Debug)]
struct Touched {
    tiles: Vec<Place>,
    cells: f64,
}

/// A rectangle of cells, as numbered tiles.
#[derive(Clone, Debug)]
pub(super) struct TileGrid {
    /// The columns and rows whose samples are wanted.
    pub(super) cells: [Range<i64>; 2],
    pub(super) tile_size: [i64; 2],
    /// None if every tile counts.
    touched: Option<Touched>,
}

impl TileGrid {
    pub(super) fn new(cells: [Range<i64>; 2]) -> Self {
        let [columns, rows] = cells.each_ref().map(length);
        let tile_size = [tile_side(columns, rows), tile_side(rows, columns)];
        Self { cells, tile_size, touched: None }
    }

    /// Leaves out the tiles that have none of a shape.
    pub(super) fn keep_tiles_in<T: Real>(&mut self, free_space: &FreeSpace<T>) {
        let Some(shape_rows) = free_space.shape_rows() else { return };
        let [columns, rows] = &self.cells;
        let mut tiles = BTreeSet::new();
        let mut cells = 0.0;

        for row in shape_rows.filter(|row| rows.contains(row)) {
            for span in free_space.spans(row, columns.clone()) {
                for column in self.tile_of(0, span.start)..=self.tile_of(0, span.end - 1) {
                    tiles.insert(Place { row: self.tile_of(1, row), column });
                }
                cells += length(&span) as f64;
            }
        }

        self.touched = Some(Touched { tiles: tiles.into_iter().collect(), cells });
    }

    pub(super) fn cell_count(&self) -> f64 {
        match &self.touched {
            Some(touched) => touched.cells,
            None => length(&self.cells[0]) as f64 * length(&self.cells[1]) as f64,
        }
    }

    pub(super) fn tile_count(&self) -> u64 {
        match &self.touched {
            Some(touched) => touched.tiles.len() as u64,
            None => self.tiles_along(0).saturating_mul(self.tiles_along(1)),
        }
    }

    /// The columns and rows of a tile's cells.
    pub(super) fn tile(&self, index: u64) -> [Range<i64>; 2] {
        let place = match &self.touched {
            Some(touched) => touched.tiles[index as usize],
            None => Place { row: index / self.tiles_along(0), column: index % self.tiles_along(0) },
        };
        [self.cells_of(0, place.column), self.cells_of(1, place.row)]
    }

    fn tiles_along(&self, axis: usize) -> u64 {
        (length(&self.cells[axis]) as u64).div_ceil(self.tile_size[axis] as u64)
    }

    fn tile_of(&self, axis: usize, cell: i64) -> u64 {
        ((cell - self.cells[axis].start) / self.tile_size[axis]) as u64
    }

    fn cells_of(&self, axis: usize, tile: u64) -> Range<i64> {
        let start = self.cells[axis].start + tile as i64 * self.tile_size[axis];
        start..self.cells[axis].end.min(start + self.tile_size[axis])
    }
}

/// The side of equal tiles along an axis with this many cells, given the number `across` it. In a
/// strip tiles are longer, so that with their margins they are as large as square ones.
fn tile_side(cells: i64, across: i64) -> i64 {
    let with_margins = |side: i64| side.min(TILE_SIDE) + 2 * FIRST_MARGIN;
    let longest = with_margins(TILE_SIDE).pow(2) / with_margins(across) - 2 * FIRST_MARGIN;

    let cells = cells.max(1) as u64;
    let tiles = cells.div_ceil(longest as u64);
    cells.div_ceil(tiles) as i64
}
