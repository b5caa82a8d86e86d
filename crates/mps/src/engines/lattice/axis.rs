//! The grid along one axis: between cell numbers and the user's coordinates.
//!
//! A sample is held as its cell and its offset in that cell, in radii. So the geometry has the same
//! accuracy however far out the cell is, and a coordinate is rounded only when it is handed out.

use std::ops::Range;

use geom::Real;

use super::neighbours::REACH;
use crate::spec::checked::Spec;
use crate::spec::domain::Bounds;

/// The longest side of a cell in the plane, in radii. It is exact in 8 bits and just under √½, so the diagonal is
/// shorter than the radius by far more than rounding, at any precision.
pub(crate) const MAX_SIDE: f64 = 181.0 / 256.0;

/// A length that is over a whole number of cells by less than this is so by rounding. Ignoring it
/// gives a box the same number of cells in any unit.
const SPARE_CELL: f64 = 1e-9;

/// How far rounding can move the end of a window, in cells, with room to spare.
const WINDOW_SLACK: f64 = 0.01;

/// No window reaches this many cells from the origin.
const FAR: i64 = 1 << 43;

/// A point that is this many radii from the corner of the nearest cell reaches no cell.
const OUT_OF_REACH: f64 = 2.0;

/// Equal cells along a side of a box, or without end.
///
/// In the plane, three or more cells are each wider than half a radius, so a disk reaches at most two
/// cells away.
#[derive(Clone, Debug)]
pub(crate) struct Axis<T> {
    /// A cell's side, in radii.
    pub(crate) side: T,
    pub(crate) radius: T,
    origin: T,
    /// A cell's side in the user's units.
    pitch: T,
    /// What rounding took off the pitch. Without it the error would grow from cell to cell, and the
    /// last cell would not end at the wall.
    pitch_remainder: T,
    ends: Option<Ends<T>>,
}

#[derive(Clone, Debug)]
struct Ends<T> {
    cells: i64,
    periodic: bool,
    /// The largest coordinate inside.
    last: T,
}

/// The start of a cell in the user's coordinates, as the sum of two numbers.
pub(crate) struct Corner<T> {
    rounded: T,
    correction: T,
}

/// A coordinate as a cell, and an offset from that cell's start in radii.
#[derive(Clone)]
pub(crate) struct Location<T> {
    pub(crate) cell: i64,
    pub(crate) offset: T,
}

impl<T: Real> Axis<T> {
    /// One axis of a job's domain, in cells of at most `max_side` radii.
    pub(crate) fn of_job(spec: &Spec<T>, axis: usize, max_side: f64) -> Self {
        let radius = &spec.radius;
        match &spec.bounds {
            Some(Bounds { origin, size, periodic }) => {
                Self::bounded(&origin[axis], &size[axis], *periodic, radius, max_side)
            }
            None => Self::endless(radius, max_side),
        }
    }

    /// The longest cells, from zero and without end.
    fn endless(radius: &T, max_side: f64) -> Self {
        let side = radius.like(max_side);
        Self {
            pitch: side.clone() * radius,
            pitch_remainder: radius.like(0.0),
            side,
            radius: radius.clone(),
            origin: radius.like(0.0),
            ends: None,
        }
    }

    /// As few equal cells as fill the side of a box.
    pub(crate) fn bounded(
        origin: &T,
        length: &T,
        periodic: bool,
        radius: &T,
        max_side: f64,
    ) -> Self {
        let length_in_radii = length.clone() / radius;
        let cells = (length_in_radii.to_f64() / max_side - SPARE_CELL).ceil().max(1.0);
        let count = T::exactly(cells);

        // A fused multiply-add gives the remainder of the division exactly.
        let pitch = length.clone() / &count;
        let pitch_remainder = (-pitch.clone()).mul_add(&count, length) / &count;

        let last = (origin.clone() + length).next_down();
        Self {
            side: length_in_radii / count,
            radius: radius.clone(),
            origin: origin.clone(),
            pitch,
            pitch_remainder,
            ends: Some(Ends { cells: cells as i64, periodic, last }),
        }
    }

    /// The cells of the box.
    pub(crate) fn cells(&self) -> Range<i64> {
        match &self.ends {
            Some(ends) => 0..ends.cells,
            None => i64::MIN..i64::MAX,
        }
    }

    /// The cells that take part in the process. A torus is unrolled, so it has them all.
    pub(crate) fn live_cells(&self) -> Range<i64> {
        if self.period().is_some() { i64::MIN..i64::MAX } else { self.cells() }
    }

    /// The number of cells round a torus.
    pub(crate) fn period(&self) -> Option<i64> {
        self.ends.as_ref().filter(|ends| ends.periodic).map(|ends| ends.cells)
    }

    /// The cell of the box that this one is a copy of.
    #[inline]
    pub(crate) fn wrap(&self, cell: i64) -> i64 {
        match self.period() {
            Some(period) if !(0..period).contains(&cell) => cell.rem_euclid(period),
            _ => cell,
        }
    }

    /// The cells that may have a point which a job wants, allowing for rounding.
    pub(crate) fn wanted_cells(&self, spec: &Spec<T>, axis: usize) -> Range<i64> {
        let Some(window) = &spec.window else { return self.cells() };

        // Dividing first keeps a window far from the box from overflowing.
        let origin = self.origin.clone() / &self.pitch;
        let in_cells = |x: &T| (x.clone() / &self.pitch - &origin).to_f64();

        let start = (in_cells(&window.low[axis]) - WINDOW_SLACK).floor() as i64;
        let end = (in_cells(&window.high[axis]) + WINDOW_SLACK).ceil() as i64;
        intersection(&(start..end), &self.cells())
    }

    /// How many cells from the origin a coordinate is, up to the far wall.
    pub(crate) fn in_cells(&self, coordinate: f64) -> f64 {
        let cells = (coordinate - self.origin.to_f64()) / self.pitch.to_f64();
        match &self.ends {
            Some(ends) if !ends.periodic => cells.min(ends.cells as f64),
            _ => cells,
        }
    }

    /// Where a coordinate is, if a disk there can reach the box. One beyond a wall counts as in the
    /// cell at that wall.
    pub(crate) fn nearest_cell(&self, coordinate: f64) -> Option<Location<T>> {
        let coordinate = self.onto_torus(coordinate);
        let cells = intersection(&self.cells(), &(-FAR..FAR));
        let cell = (self.in_cells(coordinate).floor() as i64).clamp(cells.start, cells.end - 1);

        let Corner { rounded, correction } = self.corner(cell);
        let offset = (T::exactly(coordinate) - rounded - correction) / &self.radius;
        (offset.abs() < T::exactly(OUT_OF_REACH)).then_some(Location { cell, offset })
    }

    /// The same, and on a torus in the plane where each image is that can reach the box.
    pub(crate) fn locate(&self, coordinate: f64) -> impl Iterator<Item = Location<T>> {
        self.nearest_cell(coordinate).into_iter().flat_map(|Location { cell, offset }| {
            self.copies_near_the_box(cell)
                .map(move |cell| Location { cell, offset: offset.clone() })
        })
    }

    /// A cell of the box, and those of its copies round a torus from which a disk reaches the box.
    fn copies_near_the_box(&self, cell: i64) -> impl Iterator<Item = i64> + use<T> {
        let reach = REACH as i64;
        let period = self.period();

        let below = period.map(|period| cell - period).filter(|&copy| copy >= -reach);
        let above = period.map(|period| cell + period).filter(|_| cell < reach);
        [below, above, Some(cell)].into_iter().flatten()
    }

    /// On a torus, the image of a coordinate that is in the box. One that is in it stays as it is.
    fn onto_torus(&self, coordinate: f64) -> f64 {
        let Some(period) = self.period() else { return coordinate };
        let cells = period as f64;
        let length = libm::fma(cells, self.pitch.to_f64(), cells * self.pitch_remainder.to_f64());

        let origin = self.origin.to_f64();
        if (origin..=origin + length).contains(&coordinate) {
            coordinate
        } else {
            origin + (coordinate - origin).rem_euclid(length)
        }
    }

    pub(crate) fn corner(&self, cell: i64) -> Corner<T> {
        let cell = T::exactly(cell as f64);
        Corner {
            rounded: cell.mul_add(&self.pitch, &self.origin),
            correction: cell * &self.pitch_remainder,
        }
    }

    /// The user's coordinate of a place `offset` radii into a cell. It is rounded twice at its own
    /// size, and where that would put it on the far wall it is rounded down.
    #[inline]
    pub(crate) fn coordinate(&self, corner: &Corner<T>, offset: &T) -> T {
        let coordinate = offset.clone() * &self.radius + &corner.correction + &corner.rounded;
        match &self.ends {
            Some(ends) => coordinate.smaller(ends.last.clone()).larger(self.origin.clone()),
            None => coordinate,
        }
    }
}

/// The cells that two ranges share.
pub(crate) fn intersection(a: &Range<i64>, b: &Range<i64>) -> Range<i64> {
    let start = a.start.max(b.start);
    let end = a.end.min(b.end);
    start..end.max(start)
}

/// The number of cells in a range.
pub(crate) fn length(range: &Range<i64>) -> i64 {
    range.end - range.start
}
