//! The grid of cells in the plane, whose diagonal is just under the radius.

pub(super) mod axis;
pub(super) mod cover;
pub(super) mod neighbours;

use std::ops::Range;

use geom::{Point, Real, Region};

use self::axis::Axis;
use self::neighbours::{NEAREST_FIRST, Neighbour};
use crate::polygon::cutting::{self, Block, CutShape, EVERYWHERE};
use crate::spec::checked::Spec;

/// How a cell sees one of its neighbours.
#[derive(Clone, Debug)]
pub(super) struct Link<T> {
    /// The neighbour's corner, from the cell's own.
    pub(super) shift: Point<T>,
    /// The neighbour's bit in a set of disks, by its position in [`NEAREST_FIRST`].
    pub(super) bit: u32,
}

/// What is the same for every cell of a job. Lengths are in radii.
#[derive(Clone, Debug)]
pub(super) struct Lattice<T> {
    pub(super) axes: [Axis<T>; 2],
    pub(super) sides: Point<T>,
    pub(super) sides_f32: [f32; 2],
    pub(super) whole_cell: Region<T>,
    /// The area of one of a cell's 64 squares, and 0.16% more. That is over ten thousand rounding
    /// errors at the lowest precision, so a bound that rests on it survives rounding.
    pub(super) square_area: f64,
    links: Box<[Link<T>; Neighbour::SLOTS]>,
}

impl<T: Real> Lattice<T> {
    pub(super) fn new(axes: [Axis<T>; 2]) -> Self {
        let sides = Point::new(axes[0].side.clone(), axes[1].side.clone());
        let whole_cell = Region::rectangle(sides.x.clone(), sides.y.clone())
            .expect("an axis makes sides from above zero to MAX_SIDE");
        let unused = |_| Link { shift: Point::new(T::zero(), T::zero()), bit: 0 };

        let mut lattice = Self {
            axes,
            sides_f32: to_f32(&sides),
            square_area: sides.x.to_f64() * sides.y.to_f64() / 63.9,
            sides,
            whole_cell,
            links: Box::new(std::array::from_fn(unused)),
        };
        for (rank, neighbour) in NEAREST_FIRST.into_iter().enumerate() {
            let link = Link { shift: lattice.shift(neighbour.offset()), bit: 1 << rank };
            lattice.links[neighbour.index()] = link;
        }
        lattice
    }

    #[inline]
    pub(super) fn link(&self, neighbour: Neighbour) -> &Link<T> {
        &self.links[neighbour.index()]
    }

    /// From a cell's corner to that of the cell this many to the right and up.
    pub(super) fn shift(&self, offset: [i64; 2]) -> Point<T> {
        let [right, up] = offset.map(|cells| T::exactly(cells as f64));
        Point::new(right * &self.sides.x, up * &self.sides.y)
    }

    /// A cell's corners, anticlockwise from its origin.
    pub(super) fn cell_corners(&self) -> [Point<T>; 4] {
        let Point { x: width, y: height } = self.sides.clone();
        let zero = width.like(0.0);
        [
            Point::new(zero.clone(), zero.clone()),
            Point::new(width.clone(), zero.clone()),
            Point::new(width, height.clone()),
            Point::new(zero, height),
        ]
    }

    /// The point of a cell that is nearest to `point`, in the cell's own coordinates.
    pub(super) fn nearest_in_cell(&self, point: &Point<T>) -> Point<T> {
        let clamp = |at: &T, side: &T| at.clone().larger(side.like(0.0)).smaller(side.clone());
        Point::new(clamp(&point.x, &self.sides.x), clamp(&point.y, &self.sides.y))
    }

    /// The cell of the box that this one is a copy of.
    #[inline]
    pub(super) fn wrap(&self, [column, row]: [i64; 2]) -> [i64; 2] {
        [self.axes[0].wrap(column), self.axes[1].wrap(row)]
    }
}

/// A whole box, with its cells numbered in rows.
impl Lattice<f64> {
    pub(super) fn cell_count(&self) -> usize {
        self.axes.iter().map(|axis| axis.cells().end as usize).product()
    }

    /// The column and the row of a cell.
    #[inline]
    pub(super) fn place(&self, cell: usize) -> [i64; 2] {
        let columns = self.axes[0].cells().end;
        [cell as i64 % columns, cell as i64 / columns]
    }

    /// The cell at an offset from another, unless a wall is in the way.
    #[inline]
    pub(super) fn beside(&self, place: [i64; 2], offset: [i64; 2]) -> Option<usize> {
        let [column, row] = self.wrap([place[0] + offset[0], place[1] + offset[1]]);
        let [columns, rows] = self.axes.each_ref().map(Axis::cells);

        let is_inside = columns.contains(&column) && rows.contains(&row);
        is_inside.then(|| (row * columns.end + column) as usize)
    }

    /// Where in the box a point of a cell is.
    pub(super) fn position(&self, [column, row]: [i64; 2], point: &Point<f64>) -> [f64; 2] {
        let [across, up] = &self.axes;
        [
            across.coordinate(&across.corner(column), &point.x),
            up.coordinate(&up.corner(row), &point.y),
        ]
    }
}

/// A shape is cut for this many cells round a window. A dependency hardly ever leads further.
pub(super) const CUT_MARGIN: i64 = 100;

/// The cells of two axes in which a job's shape is cut: all, or those up to `margin` from its window.
pub(super) fn cells_to_cut<T: Real>(axes: &[Axis<T>], spec: &Spec<T>, margin: i64) -> Block {
    if spec.window.is_none() {
        return EVERYWHERE;
    }
    [0, 1].map(|axis| {
        let wanted = axes[axis].wanted_cells(spec, axis);
        wanted.start.min(EVERYWHERE[axis].end) - margin
            ..wanted.end.min(EVERYWHERE[axis].end) + margin
    })
}

/// Lays a job's shape, if it has one, over those cells.
pub(super) fn cut<T: Real>(axes: &[Axis<T>], spec: &Spec<T>, margin: i64) -> Option<CutShape<T>> {
    let shape = spec.shape.as_deref()?;
    let [across, up] = axes else { unreachable!("a shape is in the plane") };
    let sides = Point::new(across.side.clone(), up.side.clone());
    let in_cells = |[x, y]: [f64; 2]| [across.in_cells(x), up.in_cells(y)];

    let edges = shape.edges().map(|edge| edge.map(in_cells));
    let sliver_width = shape.sliver_width() / across.radius.to_f64();
    Some(cutting::cut(edges, &cells_to_cut(axes, spec, margin), &sides, sliver_width))
}

/// Whether a margin round some cells goes beyond where a shape has been cut.
pub(super) fn is_beyond_cut<T>(
    shape: Option<&CutShape<T>>,
    cells: &[Range<i64>],
    margin: i64,
) -> bool {
    shape.is_some_and(|shape| {
        !shape.is_known_in(&[0, 1].map(|axis| cells[axis].start - margin..cells[axis].end + margin))
    })
}

/// A point in single precision, for the filters that err on the safe side.
#[inline]
pub(super) fn to_f32<T: Real>(point: &Point<T>) -> [f32; 2] {
    [point.x.to_f64() as f32, point.y.to_f64() as f32]
}
