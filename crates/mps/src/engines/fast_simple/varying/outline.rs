//! A shape among the boxes.
//!
//! The shape is cut at one level, whose boxes are its *cells*. Before the epoch of that level, a dart that
//! lands outside it is left out. From then on, a cell that the outline crosses gives way to its pieces.
//!
//! The level decides the points, so how it is chosen can never change.

use std::array::from_fn;

use geom::Point;

use super::boxes::{Boxes, Place};
use super::piece::Piece;
use crate::morton::morton_key;
use crate::polygon::cutting::{self, CutShape, EVERYWHERE, Trapezoid};
use crate::polygon::shape::Shape;

/// Cells are about as long as the mean edge, so that cutting costs as much as the edges, but of one of these
/// levels.
const CUT_LEVELS: std::ops::RangeInclusive<u32> = 6..=24;

pub(super) struct Outline {
    pub(super) level: u32,
    /// Its trapezoids are in cells, so each is in the unit square.
    pub(super) cut: CutShape<f64>,
    /// The Morton keys of the cells that an edge is in, in order.
    crossed: Vec<u128>,
}

/// How a box lies.
pub(super) enum Overlap<'a> {
    Inside,
    Outside,
    /// An edge is in it, and it is larger than a cell.
    Crossed,
    /// It is a cell, with this part of the shape.
    Cut(&'a [Trapezoid<f64>]),
}

impl Outline {
    /// Shapes are in the plane, so `D` is 2.
    pub(super) fn new<const D: usize>(shape: &Shape, boxes: &Boxes<D>) -> Self {
        let [low, _] = shape.bounds();
        let size = shape.size();
        let longest = size[0].max(size[1]);

        let mean_edge = shape.perimeter() / shape.edges().count() as f64;
        let cell_side = |level: u32| libm::scalbn(longest, -(level as i32));
        let level = CUT_LEVELS.clone().find(|&level| cell_side(level) <= mean_edge);
        let level = level.unwrap_or(*CUT_LEVELS.end()).min(boxes.levels.len() as u32 - 1);

        let halvings = boxes.halvings(level);
        let in_cells = |vertex: [f64; 2]| {
            from_fn(|i| (vertex[i] - low[i]) / size[i] * (1u64 << halvings[i]) as f64)
        };
        let edges = shape.edges().map(|edge| edge.map(in_cells));

        let cells = cutting::crossed_cells(edges.clone());
        let is_in_box = |cell: &[i64; 2]| (0..2).all(|i| cell[i] >> halvings[i] == 0);
        let mut crossed: Vec<u128> =
            cells.filter(is_in_box).map(|cell| morton_key(cell.map(|i| i as u64))).collect();
        crossed.sort_unstable();

        let sliver_width = shape.sliver_width() / cell_side(level);
        let cut = cutting::cut(edges, &EVERYWHERE, &Point::new(1.0, 1.0), sliver_width);
        Self { level, cut, crossed }
    }

    /// How the box with this corner lies, if it is no smaller than a cell.
    pub(super) fn overlap<const D: usize>(
        &self,
        boxes: &Boxes<D>,
        corner: &Place<D>,
        level: u32,
    ) -> Overlap<'_> {
        let cell = boxes.index(corner, self.level);

        // The cells of a box are those whose keys are the same but for their low bits.
        if level < self.level {
            let first = morton_key(cell);
            let next = self.crossed.partition_point(|&key| key < first);
            let keys = first..first + (1 << (2 * (self.level - level)));
            if self.crossed.get(next).is_some_and(|key| keys.contains(key)) {
                return Overlap::Crossed;
            }
        }

        let row = cell[1] as i64;
        let column = cell[0] as i64..cell[0] as i64 + 1;
        match self.cut.cut_cells(row, column.clone()).next() {
            Some((_, trapezoids)) => Overlap::Cut(trapezoids),
            None if self.cut.spans(row, column).next().is_some() => Overlap::Inside,
            None => Overlap::Outside,
        }
    }

    pub(super) fn contains<const D: usize>(&self, boxes: &Boxes<D>, place: &Place<D>) -> bool {
        match self.overlap(boxes, place, self.level) {
            Overlap::Cut(trapezoids) => {
                let mut pieces = Piece::roots(boxes, place, self.level, trapezoids);
                pieces.any(|piece| piece.contains(boxes, place))
            }
            overlap => matches!(overlap, Overlap::Inside),
        }
    }
}
