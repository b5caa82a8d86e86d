//! Cutting a job into tiles that need nothing from each other.
//!
//! Points come out tile by tile, so the tiles' sizes are part of a released job's result.

use std::array::from_fn;
use std::collections::BTreeSet;
use std::ops::Range;

use geom::Real;

use super::lattice::axis::{Axis, length};
use crate::engine::Estimate;
use crate::error::Error;
use crate::polygon::cutting::CutShape;
use crate::spec::checked::Spec;
use crate::spec::density;

/// About the memory that cutting a shape takes.
const BYTES_PER_RADIUS_OF_OUTLINE: f64 = 700.0;

/// A tile's place among the tiles of a shape. They are ordered in rows.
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

/// A block of cells, as tiles that are numbered along the first axis first.
#[derive(Clone, Debug)]
pub(super) struct TileGrid<const D: usize> {
    /// The cells along each axis whose samples are wanted.
    cells: [Range<i64>; D],
    pub(super) tile_size: [i64; D],
    /// None if every tile counts.
    touched: Option<Touched>,
}

impl<const D: usize> TileGrid<D> {
    pub(super) fn new(cells: [Range<i64>; D], tile_size: [i64; D]) -> Self {
        Self { cells, tile_size, touched: None }
    }

    /// The same without the tiles that have none of a shape.
    pub(super) fn within<T>(
        &self,
        shape: Option<&CutShape<T>>,
        spec: &Spec<T>,
    ) -> Result<Self, Error> {
        let touched = shape.map(|shape| self.touched_by(shape));
        let grid = Self { touched, ..self.clone() };

        if grid.tile_count() == 0 && spec.window.is_none() {
            return Err(Error::EmptyShape);
        }
        Ok(grid)
    }

    fn touched_by<T>(&self, shape: &CutShape<T>) -> Touched {
        let [columns, rows] = &self.cells[..] else { unreachable!("a shape is in the plane") };
        let mut tiles = BTreeSet::new();
        let mut cells = 0.0;

        for row in shape.rows().filter(|row| rows.contains(row)) {
            for span in shape.spans(row, columns.clone()) {
                for column in self.tile_of(0, span.start)..=self.tile_of(0, span.end - 1) {
                    tiles.insert(Place { row: self.tile_of(1, row), column });
                }
                cells += length(&span) as f64;
            }
        }
        Touched { tiles: tiles.into_iter().collect(), cells }
    }

    /// All of an estimate but the memory of a thread, which only an engine knows.
    pub(super) fn estimate<T: Real>(&self, spec: &Spec<T>, axes: &[Axis<T>; D]) -> Estimate {
        let sides: [f64; D] = from_fn(|i| length(&self.cells[i]) as f64 * axes[i].side.to_f64());
        let has_walls = spec.window.is_none() && axes[0].period().is_none();
        let mut points = density::points_in_box(&sides, has_walls).min(self.cell_count());
        let mut shared_bytes = 0.0;

        if let Some(shape) = &spec.shape {
            let radius = spec.radius.to_f64();
            let perimeter = shape.perimeter() / radius;
            points =
                points.min(density::points_in_shape(shape.area() / radius / radius, perimeter));
            shared_bytes = BYTES_PER_RADIUS_OF_OUTLINE * perimeter;
        }
        Estimate { points, tiles_at_once: self.tile_count(), shared_bytes, bytes_per_worker: 0.0 }
    }

    pub(super) fn cell_count(&self) -> f64 {
        match &self.touched {
            Some(touched) => touched.cells,
            None => self.cells.iter().map(|cells| length(cells) as f64).product(),
        }
    }

    pub(super) fn tile_count(&self) -> u64 {
        match &self.touched {
            Some(touched) => touched.tiles.len() as u64,
            None => (0..D).map(|axis| self.tiles_along(axis)).fold(1, u64::saturating_mul),
        }
    }

    /// A tile's cells along each axis.
    pub(super) fn tile(&self, mut index: u64) -> [Range<i64>; D] {
        if let Some(touched) = &self.touched {
            let Place { row, column } = touched.tiles[index as usize];
            return from_fn(|axis| self.cells_of(axis, if axis == 0 { column } else { row }));
        }

        from_fn(|axis| {
            let position = index % self.tiles_along(axis);
            index /= self.tiles_along(axis);
            self.cells_of(axis, position)
        })
    }

    /// The cells of a tile that is as far as any from the edges.
    pub(super) fn middle_tile(&self) -> [Range<i64>; D] {
        from_fn(|axis| self.cells_of(axis, self.tiles_along(axis) / 2))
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

/// The side of as few equal tiles as hold so many cells, none of them longer than `longest`.
pub(super) fn equal_parts(cells: i64, longest: i64) -> i64 {
    let cells = cells.max(1) as u64;
    let tiles = cells.div_ceil(longest as u64);
    cells.div_ceil(tiles) as i64
}
