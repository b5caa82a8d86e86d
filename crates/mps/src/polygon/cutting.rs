//! Laying a shape over the grid: which cells are inside, and what is inside of those that it crosses.
//!
//! Edges are split at the grid lines. A place is inside if the edges to its left wind round it, and
//! that count is carried along a row from wall to wall, so no cell outside the shape is ever visited.

use std::ops::Range;

use geom::{Point, Real};

use super::trapezoids::{Fragment, WindingProfile, trapezoids};

/// The part of a shape in one row of cells.
#[derive(Clone, Debug)]
pub(crate) struct Row<T> {
    pub(crate) index: i64,
    /// The columns that have any of the shape, in order.
    pub(crate) spans: Vec<Range<i64>>,
    /// Those of them that have only a part, in order, with that part in radii.
    pub(crate) cut: Vec<(i64, Vec<[Point<T>; 4]>)>,
}

/// Cuts edges, in units of cells, into rows. `sides` are those of a cell in radii, and `sliver_width` is
/// the shape's [`sliver_width`](super::Shape::sliver_width) in radii.
pub(crate) fn cut<T: Real>(
    edges: impl Iterator<Item = [[f64; 2]; 2]>,
    sides: &Point<T>,
    sliver_width: f64,
) -> Vec<Row<T>> {
    let mut strokes: Vec<([i64; 2], Fragment)> = Vec::new();
    for (row, in_row) in edges.flat_map(|edge| split(edge, 1)) {
        for (column, ends) in split(in_row, 0) {
            let [from, to] = ends.map(|[x, y]| [x - column as f64, y - row as f64]);
            strokes.push(([row, column], Fragment::new(from, to)));
        }
    }
    strokes.sort_by_key(|stroke| stroke.0);
    strokes
        .chunk_by(|a, b| a.0[0] == b.0[0])
        .map(|strokes| row(strokes, sides, sliver_width))
        .collect()
}

fn row<T: Real>(strokes: &[([i64; 2], Fragment)], sides: &Point<T>, sliver_width: f64) -> Row<T> {
    let (mut row, mut wall, mut next) = (
        Row { index: strokes[0].0[0], spans: Vec::new(), cut: Vec::new() },
        WindingProfile::default(),
        0,
    );
    let mut add = |columns: Range<i64>| match row.spans.last_mut() {
        Some(last) if last.end == columns.start => last.end = columns.end,
        _ => row.spans.extend((!columns.is_empty()).then_some(columns)),
    };
    for in_cell in strokes.chunk_by(|a, b| a.0 == b.0) {
        let (column, in_cell) =
            (in_cell[0].0[1], in_cell.iter().map(|stroke| stroke.1).collect::<Vec<_>>());
        if wall.winding(0.5) > 0 {
            add(next..column);
        }
        let in_radii =
            |[x, y]: [f64; 2]| Point::new(T::exactly(x) * &sides.x, T::exactly(y) * &sides.y);
        let pieces = trapezoids(&in_cell, &wall).into_iter().map(|corners| corners.map(in_radii));
        let pieces: Vec<_> = pieces.filter(|piece| mean_width(piece) > sliver_width).collect();
        if !pieces.is_empty() {
            add(column..column + 1);
            row.cut.push((column, pieces));
        }
        wall.pass(&in_cell);
        next = column + 1;
    }
    row
}

/// A trapezoid's area over the diagonal of its box.
fn mean_width<T: Real>(corners: &[Point<T>; 4]) -> f64 {
    let [a, b, c, d] = corners.each_ref().map(|corner| corner.x.to_f64());
    let height = corners[2].y.to_f64() - corners[0].y.to_f64();
    ((b - a) + (c - d)) / 2.0 * height / libm::hypot(b.max(c) - a.min(d), height)
}

/// The parts of an edge between the grid lines of one axis, in order, each with its cell. Parts share
/// their ends exactly, and no end is outside the edge's own box, so windings cancel exactly.
fn split([from, to]: [[f64; 2]; 2], axis: usize) -> impl Iterator<Item = (i64, [[f64; 2]; 2])> {
    // From the lower end, so that an edge that two polygons share is cut alike for both.
    let (low, high) = if from[axis] <= to[axis] { (from, to) } else { (to, from) };
    let at = move |line: f64| {
        let (other, mut point) = (1 - axis, [line; 2]);
        let along = low[other]
            + (high[other] - low[other]) * ((line - low[axis]) / (high[axis] - low[axis]));
        point[other] =
            along.larger(low[other].min(high[other])).smaller(low[other].max(high[other]));
        if line <= low[axis] {
            low
        } else if line >= high[axis] {
            high
        } else {
            point
        }
    };
    let first = low[axis].floor() as i64;
    (first..(high[axis].ceil() as i64).max(first + 1)).map(move |cell| {
        let (start, end) = (at(cell as f64), at(cell as f64 + 1.0));
        (cell, if from[axis] <= to[axis] { [start, end] } else { [end, start] })
    })
}
