//! Cutting a job into tiles that need nothing from each other.
//!
//! Points come out tile by tile, so the tiles' sizes are part of a released job's result.

use std::array::from_fn;
use std::collections::BTreeMap;
use std::ops::Range;

use geom::Real;

use super::lattice::axis::{Axis, intersection, length};
use super::lattice::{CUT_MARGIN, cells_to_cut};
use crate::engine::Estimate;
use crate::error::Error;
use crate::polygon::cutting::{Block, CutShape};
use crate::polygon::shape::Shape;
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

/// The tiles that a shape touches, in order and each shrunk round its part of the shape, and how many cells it has in them.
#[derive(Clone, Debug)]
struct Touched {
    tiles: Vec<Block>,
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
        let mut tiles: BTreeMap<Place, Block> = BTreeMap::new();
        let mut cells = 0.0;

        for row in shape.rows().filter(|row| rows.contains(row)) {
            for span in shape.spans(row, columns.clone()) {
                for column in self.tile_of(0, span.start)..=self.tile_of(0, span.end - 1) {
                    let part = intersection(&span, &self.cells_of(0, column));
                    let place = Place { row: self.tile_of(1, row), column };

                    let [columns, rows] = tiles.entry(place).or_insert([part.clone(), row..row]);
                    *columns = columns.start.min(part.start)..columns.end.max(part.end);
                    rows.end = row + 1;
                }
                cells += length(&span) as f64;
            }
        }
        Touched { tiles: tiles.into_values().collect(), cells }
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

            let to_cut = if spec.window.is_some() {
                perimeter.min(outline_near_window(shape, spec, axes))
            } else {
                perimeter
            };
            shared_bytes = BYTES_PER_RADIUS_OF_OUTLINE * to_cut;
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
            return from_fn(|axis| touched.tiles[index as usize][axis].clone());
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

/// At most how many cells of a shape's outline are cut for a window.
fn outline_near_window<T: Real>(shape: &Shape, spec: &Spec<T>, axes: &[Axis<T>]) -> f64 {
    let block = cells_to_cut(axes, spec, CUT_MARGIN);
    let shared_cells = |edge: [[f64; 2]; 2], axis: usize| {
        let [from, to] = edge.map(|vertex| axes[axis].in_cells(vertex[axis]));
        from.max(to).min(block[axis].end as f64) - from.min(to).max(block[axis].start as f64)
    };

    let spans = shape.edges().map(|edge| [0, 1].map(|axis| shared_cells(edge, axis)));
    spans.filter(|&[_, rows]| rows >= 0.0).map(|[columns, rows]| columns.max(0.0) + rows).sum()
}

/// The side of as few equal tiles as hold so many cells, none of them longer than `longest`.
pub(super) fn equal_parts(cells: i64, longest: i64) -> i64 {
    let cells = cells.max(1) as u64;
    let tiles = cells.div_ceil(longest as u64);
    cells.div_ceil(tiles) as i64
}
