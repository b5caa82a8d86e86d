//! The grid of a job.

use geom::{Point, Real, Region};

use super::axis::Axis;
use super::draws::Draws;
use super::neighbours::{NEAREST_FIRST, Neighbour};

/// What is the same for every cell of a job.
#[derive(Clone, Debug)]
pub(super) struct Lattice<T> {
    pub(super) axes: [Axis<T>; 2],
    pub(super) draws: Draws,
    pub(super) sides: Point<T>,
    pub(super) whole_cell: Region<T>,
    pub(super) rough_sides: [f32; 2],
    /// The area of one of a cell's 64 squares, and enough more to outweigh any rounding.
    pub(super) square_area: f64,
    /// For each neighbour, its corner as seen from a cell's own, and its bit in a cell's `disks`.
    pub(super) links: Box<[(Point<T>, u32); Neighbour::SLOTS]>,
}

impl<T: Real> Lattice<T> {
    pub(super) fn new(axes: [Axis<T>; 2], seed: u64) -> Self {
        let sides = Point::new(axes[0].side.clone(), axes[1].side.clone());
        let mut links = Box::new(std::array::from_fn(|_| (Point::new(T::zero(), T::zero()), 0)));
        for (rank, neighbour) in NEAREST_FIRST.into_iter().enumerate() {
            links[neighbour.index()] = (neighbour.shift(&sides), 1 << rank);
        }
        let whole_cell = Region::rectangle(sides.x.clone(), sides.y.clone())
            .expect("an axis makes sides from above zero to MAX_SIDE");
        let draws = Draws { seed, precision: sides.x.precision() };
        Self {
            axes,
            draws,
            rough_sides: rough(&sides),
            square_area: sides.x.to_f64() * sides.y.to_f64() / 63.9,
            sides,
            whole_cell,
            links,
        }
    }

    /// The cell of the box that this one is a copy of.
    #[inline]
    pub(super) fn wrap(&self, [column, row]: [i64; 2]) -> [i64; 2] {
        [self.axes[0].wrap(column), self.axes[1].wrap(row)]
    }
}

#[inline]
pub(super) fn rough<T: Real>(point: &Point<T>) -> [f32; 2] {
    [point.x.to_f64() as f32, point.y.to_f64() as f32]
}
