//! The grid of cells in the plane, whose diagonal is just under the radius.

mod axis;
mod cover;
mod neighbours;

pub(crate) use axis::{Axis, Corner, intersection};
pub(crate) use cover::{FULL, Stamp};
use geom::{Point, Real, Region};
pub(crate) use neighbours::{NEAREST_FIRST, Neighbour, Neighbours, REACH, nearest_first};

/// What is the same for every cell of a job.
#[derive(Clone, Debug)]
pub(crate) struct Lattice<T> {
    pub(crate) axes: [Axis<T>; 2],
    pub(crate) sides: Point<T>,
    pub(crate) whole_cell: Region<T>,
    pub(crate) sides_f32: [f32; 2],
    /// The area of one of a cell's 64 squares, and enough more to outweigh any rounding.
    pub(crate) square_area: f64,
    /// For each neighbour, its corner as seen from a cell's own, and its bit in a cell's `disks`.
    pub(crate) links: Box<[(Point<T>, u32); Neighbour::SLOTS]>,
}

impl<T: Real> Lattice<T> {
    pub(crate) fn new(axes: [Axis<T>; 2]) -> Self {
        let sides = Point::new(axes[0].side.clone(), axes[1].side.clone());
        let mut links = Box::new(std::array::from_fn(|_| (Point::new(T::zero(), T::zero()), 0)));
        for (rank, neighbour) in NEAREST_FIRST.into_iter().enumerate() {
            links[neighbour.index()] = (neighbour.shift(&sides), 1 << rank);
        }
        let whole_cell = Region::rectangle(sides.x.clone(), sides.y.clone())
            .expect("an axis makes sides from above zero to MAX_SIDE");
        Self {
            axes,
            sides_f32: to_f32(&sides),
            square_area: sides.x.to_f64() * sides.y.to_f64() / 63.9,
            sides,
            whole_cell,
            links,
        }
    }

    /// The cell of the box that this one is a copy of.
    #[inline]
    pub(crate) fn wrap(&self, [column, row]: [i64; 2]) -> [i64; 2] {
        [self.axes[0].wrap(column), self.axes[1].wrap(row)]
    }
}

/// A whole box, with its cells numbered in rows.
impl Lattice<f64> {
    pub(crate) fn cells(&self) -> usize {
        self.axes.iter().map(|axis| axis.cells().end as usize).product()
    }

    #[inline]
    pub(crate) fn place(&self, cell: usize) -> [i64; 2] {
        let columns = self.axes[0].cells().end;
        [cell as i64 % columns, cell as i64 / columns]
    }

    /// The cell at an offset from another, unless a wall is in the way.
    #[inline]
    pub(crate) fn beside(&self, place: [i64; 2], offset: [i64; 2]) -> Option<usize> {
        let [column, row] = self.wrap([place[0] + offset[0], place[1] + offset[1]]);
        let [columns, rows] = self.axes.each_ref().map(Axis::cells);
        (columns.contains(&column) && rows.contains(&row))
            .then(|| (row * columns.end + column) as usize)
    }

    /// Where in the box a point of a cell is.
    pub(crate) fn position(&self, place: [i64; 2], point: &Point<f64>) -> [f64; 2] {
        [(0, point.x), (1, point.y)]
            .map(|(i, offset)| self.axes[i].coordinate(&self.axes[i].corner(place[i]), &offset))
    }
}

#[inline]
pub(crate) fn to_f32<T: Real>(point: &Point<T>) -> [f32; 2] {
    [point.x.to_f64() as f32, point.y.to_f64() as f32]
}
