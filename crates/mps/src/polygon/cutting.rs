//! Laying a shape over the grid: which cells are inside, and what is inside of those that it crosses.
//!
//! Edges are split at the grid lines. A place is inside if the edges to its left wind round it, and
//! that count is carried along a row from wall to wall, so no cell outside the shape is ever visited.

use std::ops::Range;

use geom::{Point, Real};

use super::fragment::{Fragment, WindingProfile};
use super::predicates::{Edge, Vertex};
use super::trapezoids::trapezoids;

/// Corners in radii from the corner of their cell, anticlockwise from the lower left. The lower and
/// the upper side are level.
pub(crate) type Trapezoid<T> = [Point<T>; 4];

/// Some columns and some rows.
pub(crate) type Block = [Range<i64>; 2];

/// Every cell that a shape can have.
pub(crate) const EVERYWHERE: Block = [-(1 << 60)..1 << 60, -(1 << 60)..1 << 60];

/// A cell of which a shape has only a part.
#[derive(Clone, Debug)]
struct CutCell<T> {
    column: i64,
    pieces: Vec<Trapezoid<T>>,
}

/// The part of a shape in one row of cells.
#[derive(Clone, Debug)]
struct Row<T> {
    index: i64,
    /// The columns that have any of the shape, in order.
    spans: Vec<Range<i64>>,
    /// Those of them that have only a part, in order.
    cut_cells: Vec<CutCell<T>>,
}

/// A shape that has been laid over a block of the grid. Nothing is known of it beyond.
#[derive(Clone, Debug)]
pub(crate) struct CutShape<T> {
    block: Block,
    /// In order.
    rows: Vec<Row<T>>,
}

impl<T> CutShape<T> {
    /// Whether it has been laid over all of these cells.
    pub(crate) fn is_known_in(&self, cells: &[Range<i64>]) -> bool {
        self.block
            .iter()
            .zip(cells)
            .all(|(known, cells)| known.start <= cells.start && cells.end <= known.end)
    }

    /// The numbers of its rows, in order.
    pub(crate) fn rows(&self) -> impl Iterator<Item = i64> {
        self.rows.iter().map(|row| row.index)
    }

    /// The parts of these columns of a row that have any of it, in order.
    pub(crate) fn spans(&self, row: i64, columns: Range<i64>) -> impl Iterator<Item = Range<i64>> {
        let spans = self.row(row).map_or(&[][..], |row| &row.spans);
        let first = spans.partition_point(|span| span.end <= columns.start);

        let clip =
            move |span: &Range<i64>| span.start.max(columns.start)..span.end.min(columns.end);
        spans[first..].iter().map(clip).take_while(|span| !span.is_empty())
    }

    /// Those of these columns of a row that have only a part of it, each with that part, in order.
    #[inline]
    pub(crate) fn cut_cells(
        &self,
        row: i64,
        columns: Range<i64>,
    ) -> impl Iterator<Item = (i64, &[Trapezoid<T>])> {
        let cells = self.row(row).map_or(&[][..], |row| &row.cut_cells);
        let first = cells.partition_point(|cell| cell.column < columns.start);

        let wanted = cells[first..].iter().take_while(move |cell| cell.column < columns.end);
        wanted.map(|cell| (cell.column, &cell.pieces[..]))
    }

    fn row(&self, index: i64) -> Option<&Row<T>> {
        let found = self.rows.binary_search_by_key(&index, |row| row.index).ok()?;
        Some(&self.rows[found])
    }
}

impl<T> Row<T> {
    /// Adds columns that come after all that it has.
    fn add_span(&mut self, columns: Range<i64>) {
        match self.spans.last_mut() {
            Some(last) if last.end == columns.start => last.end = columns.end,
            _ if columns.is_empty() => {}
            _ => self.spans.push(columns),
        }
    }
}

/// The part of an edge that is in one cell.
struct PlacedFragment {
    row: i64,
    column: i64,
    fragment: Fragment,
}

/// Cuts edges, in units of cells, into the rows of a block. `sides` are those of a cell in radii. Pieces
/// that are no wider than `sliver_width` radii are left out.
///
/// A cell comes out the same in any block that has it. Left of the block an edge matters only for the
/// heights at which it enters and leaves the row, so there it is not split into columns.
pub(crate) fn cut<T: Real>(
    edges: impl Iterator<Item = Edge>,
    block: &Block,
    sides: &Point<T>,
    sliver_width: f64,
) -> CutShape<T> {
    let [columns, rows] = block;
    let mut fragments = Vec::new();

    for edge in edges {
        for (row, in_row) in split(edge, 1, rows) {
            let mut place = |column: i64, part: Edge| {
                let [from, to] = part.map(|[x, y]| [x - column as f64, y - row as f64]);
                fragments.push(PlacedFragment { row, column, fragment: Fragment::new(from, to) });
            };

            if let Some(part) = left_of(in_row, columns.start) {
                place(columns.start - 1, part);
            }
            for (column, in_cell) in split(in_row, 0, columns) {
                place(column, in_cell);
            }
        }
    }
    fragments.sort_by_key(|placed| (placed.row, placed.column));

    let rows = fragments.chunk_by(|a, b| a.row == b.row);
    let rows = rows.map(|in_row| cut_row(in_row, columns, sides, sliver_width)).collect();
    CutShape { block: block.clone(), rows }
}

/// The column and the row of each cell that [`cut`] would find an edge in, some of them repeatedly. In a block
/// that has none of them, all cells are inside or all are outside.
pub(crate) fn crossed_cells(edges: impl Iterator<Item = Edge>) -> impl Iterator<Item = [i64; 2]> {
    let in_rows = edges.flat_map(|edge| split(edge, 1, &EVERYWHERE[1]));
    in_rows.flat_map(|(row, part)| {
        split(part, 0, &EVERYWHERE[0]).map(move |(column, _)| [column, row])
    })
}

/// Walks along a row from left to right.
fn cut_row<T: Real>(
    in_row: &[PlacedFragment],
    columns: &Range<i64>,
    sides: &Point<T>,
    sliver_width: f64,
) -> Row<T> {
    let in_radii = |[x, y]: Vertex| Point::new(T::exactly(x) * &sides.x, T::exactly(y) * &sides.y);

    let mut row = Row { index: in_row[0].row, spans: Vec::new(), cut_cells: Vec::new() };
    let mut left_side = WindingProfile::default();
    let mut next_column = 0;

    for in_cell in in_row.chunk_by(|a, b| a.column == b.column) {
        let column = in_cell[0].column;
        let fragments: Vec<Fragment> = in_cell.iter().map(|placed| placed.fragment).collect();

        if column < columns.start {
            left_side.pass(&fragments);
            next_column = columns.start;
            continue;
        }

        // No edge enters the cells since the last one, so they are all inside or all outside.
        if left_side.winding_at(0.5) > 0 {
            row.add_span(next_column..column);
        }

        let all = trapezoids(&fragments, &left_side).into_iter().map(|piece| piece.map(in_radii));
        let pieces: Vec<_> = all.filter(|piece| mean_width(piece) > sliver_width).collect();
        if !pieces.is_empty() {
            row.add_span(column..column + 1);
            row.cut_cells.push(CutCell { column, pieces });
        }

        left_side.pass(&fragments);
        next_column = column + 1;
    }

    if left_side.winding_at(0.5) > 0 {
        row.add_span(next_column..columns.end);
    }
    row
}

/// A trapezoid's area over the diagonal of its box, which is small for a sliver at any slope.
fn mean_width<T: Real>(corners: &Trapezoid<T>) -> f64 {
    let [lower_left, lower_right, upper_right, upper_left] =
        corners.each_ref().map(|corner| corner.x.to_f64());
    let height = corners[2].y.to_f64() - corners[0].y.to_f64();
    let width = lower_right.max(upper_right) - lower_left.min(upper_left);

    let area = ((lower_right - lower_left) + (upper_right - upper_left)) / 2.0 * height;
    area / libm::hypot(width, height)
}

/// The parts of an edge between the grid lines of one axis, each with the number of its cell, if that is wanted. Parts
/// share their ends exactly, and no end is outside the edge's own box, so windings cancel exactly.
fn split(
    [from, to]: Edge,
    axis: usize,
    wanted: &Range<i64>,
) -> impl Iterator<Item = (i64, Edge)> + use<> {
    // From the lower end, so that an edge that two polygons share is cut alike for both.
    let is_rising = from[axis] <= to[axis];
    let rising @ [low, high] = if is_rising { [from, to] } else { [to, from] };

    let first = low[axis].floor() as i64;
    let end = (high[axis].ceil() as i64).max(first + 1);

    (first.max(wanted.start)..end.min(wanted.end)).map(move |cell| {
        let lower = at_line(rising, axis, cell as f64);
        let upper = at_line(rising, axis, cell as f64 + 1.0);
        (cell, if is_rising { [lower, upper] } else { [upper, lower] })
    })
}

/// The parts of an edge that [`split`] would put in columns before this one, as one.
fn left_of([from, to]: Edge, column: i64) -> Option<Edge> {
    let is_rising = from[0] <= to[0];
    let rising @ [low, high] = if is_rising { [from, to] } else { [to, from] };
    let line = column as f64;

    let end = if high[0] <= line { high } else { at_line(rising, 0, line) };
    (low[0] < line).then_some(if is_rising { [low, end] } else { [end, low] })
}

/// Where an edge that rises along an axis meets a grid line across it, or else its nearer end.
fn at_line([low, high]: Edge, axis: usize, line: f64) -> Vertex {
    if line <= low[axis] {
        return low;
    }
    if line >= high[axis] {
        return high;
    }

    let other = 1 - axis;
    let share = (line - low[axis]) / (high[axis] - low[axis]);
    let across = low[other] + (high[other] - low[other]) * share;

    // Rounding must not carry it past an end.
    let mut point = [line; 2];
    point[other] = across.larger(low[other].min(high[other])).smaller(low[other].max(high[other]));
    point
}
