//! The grid along one axis: between cell numbers and the user's coordinates.

use std::ops::Range;

use geom::Real;

/// The longest side of a cell, in radii. It is exact in 8 bits and just under √½, so the diagonal is
/// shorter than the radius by far more than rounding, at any precision.
pub(crate) const MAX_SIDE: f64 = 181.0 / 256.0;

/// No window reaches this many cells from the origin.
const FAR: i64 = 1 << 43;

/// Equal cells along a side of a box, or without end.
///
/// Three or more cells are each wider than half a radius, so a disk reaches at most two cells away.
#[derive(Clone, Debug)]
pub(crate) struct Axis<T> {
    /// A cell's side, in radii.
    pub(crate) side: T,
    pub(crate) radius: T,
    origin: T,
    /// A cell's side in the user's units, and what rounding took off it.
    pitch: (T, T),
    ends: Option<Ends<T>>,
}

#[derive(Clone, Debug)]
struct Ends<T> {
    cells: i64,
    periodic: bool,
    /// The largest coordinate inside.
    last: T,
}

/// The start of a cell in the user's coordinates, as a large and a small part.
pub(crate) struct Corner<T>(T, T);

impl<T: Real> Axis<T> {
    pub(crate) fn endless(radius: &T) -> Self {
        let (side, zero) = (radius.like(MAX_SIDE), radius.like(0.0));
        let pitch = (side.clone() * radius, zero.clone());
        Self { side, radius: radius.clone(), origin: zero, pitch, ends: None }
    }

    pub(crate) fn bounded(origin: &T, length: &T, periodic: bool, radius: &T) -> Self {
        let in_radii = length.clone() / radius;
        // A length that is a whole number of cells to rounding gets that number in any unit.
        let cells = (in_radii.to_f64() / MAX_SIDE - 1e-9).ceil().max(1.0);
        let count = T::exactly(cells);
        let pitch = length.clone() / &count;
        let remainder = (-pitch.clone()).mul_add(&count, length) / &count;
        let last = (origin.clone() + length).next_down();
        Self {
            side: in_radii / count,
            radius: radius.clone(),
            origin: origin.clone(),
            pitch: (pitch, remainder),
            ends: Some(Ends { cells: cells as i64, periodic, last }),
        }
    }

    /// The cells of the box.
    pub(crate) fn cells(&self) -> Range<i64> {
        self.ends.as_ref().map_or(i64::MIN..i64::MAX, |ends| 0..ends.cells)
    }

    /// The cells that take part in the process. A torus is unrolled, so it has them all.
    pub(crate) fn live_cells(&self) -> Range<i64> {
        if self.period().is_some() { i64::MIN..i64::MAX } else { self.cells() }
    }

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

    /// The cells of the box that may have a point in [`low`, `high`), allowing for rounding.
    pub(crate) fn cells_between(&self, low: &T, high: &T) -> Range<i64> {
        let position =
            |x: &T| (x.clone() / &self.pitch.0 - self.origin.clone() / &self.pitch.0).to_f64();
        let wanted = (position(low) - 0.01).floor() as i64..(position(high) + 0.01).ceil() as i64;
        intersection(&wanted, &self.cells())
    }

    /// How many cells from the origin a coordinate is.
    pub(crate) fn in_cells(&self, coordinate: f64) -> f64 {
        let cells = (coordinate - self.origin.to_f64()) / self.pitch.0.to_f64();
        self.ends
            .as_ref()
            .filter(|ends| !ends.periodic)
            .map_or(cells, |ends| cells.min(ends.cells as f64))
    }

    /// The cell of a coordinate and its offset in it, if its disk can reach the box; on a torus, of each
    /// image that can. A coordinate beyond a wall counts as in the cell at that wall.
    pub(crate) fn locate(&self, coordinate: f64) -> impl Iterator<Item = (i64, T)> {
        let (origin, cells) = (self.origin.to_f64(), self.cells());
        let length = self.period().map(|period| {
            libm::fma(period as f64, self.pitch.0.to_f64(), period as f64 * self.pitch.1.to_f64())
        });
        let coordinate = length
            .filter(|&length| !(origin..=origin + length).contains(&coordinate))
            .map_or(coordinate, |length| origin + (coordinate - origin).rem_euclid(length));
        let cell = (self.in_cells(coordinate).floor() as i64)
            .clamp(cells.start.max(-FAR), cells.end.min(FAR) - 1);
        let Corner(large, small) = self.corner(cell);
        let offset = (T::exactly(coordinate) - large - small) / &self.radius;
        let is_near = offset.abs() < T::exactly(2.0);
        let images = self.period().into_iter().flat_map(move |period| {
            [cell - period, cell + period]
                .into_iter()
                .filter(move |image| (-2..period + 2).contains(image))
        });
        images.chain([cell]).filter(move |_| is_near).map(move |cell| (cell, offset.clone()))
    }

    pub(crate) fn corner(&self, cell: i64) -> Corner<T> {
        let cell = T::exactly(cell as f64);
        Corner(cell.mul_add(&self.pitch.0, &self.origin), cell * &self.pitch.1)
    }

    /// The user's coordinate of a place `offset` radii into a cell. It is rounded twice, and where
    /// that would put it on the far wall it is rounded down.
    #[inline]
    pub(crate) fn coordinate(&self, corner: &Corner<T>, offset: &T) -> T {
        let coordinate = offset.clone() * &self.radius + &corner.1 + &corner.0;
        match &self.ends {
            Some(ends) => coordinate.smaller(ends.last.clone()).larger(self.origin.clone()),
            None => coordinate,
        }
    }
}

pub(crate) fn intersection(a: &Range<i64>, b: &Range<i64>) -> Range<i64> {
    let start = a.start.max(b.start);
    start..a.end.min(b.end).max(start)
}
