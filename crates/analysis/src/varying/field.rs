//! The radius at each place of a frame, in the units of its sites.

use std::array::from_fn;

use crate::cuboid::Cuboid;

/// The least and the largest radius somewhere. Both are infinite where no point may be.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spread {
    pub(super) least: f64,
    pub(super) largest: f64,
}

pub(super) struct Field<'a, const D: usize> {
    pub(super) shape: [usize; D],
    pub(super) radii: &'a [f64],
    /// Whether the radii are those of cells, and not of nodes.
    pub(super) is_in_cells: bool,
    pub(super) factor: f64,
    pub(super) size: [f64; D],
}

impl<const D: usize> Field<'_, D> {
    /// How many nodes or cells a box has, of those that count for it.
    pub(super) fn entries_in(&self, cuboid: &Cuboid<D>) -> usize {
        let [first, last] =
            [&cuboid.low, &cuboid.high].map(|corner| self.entry(&self.position(corner)));
        (0..D).map(|i| last[i] - first[i] + 1).product()
    }

    /// The radii in a box. A part of it that is outside the frame counts as the nearest place inside.
    pub(super) fn over(&self, cuboid: &Cuboid<D>) -> Spread {
        let mut spread = Spread { least: f64::INFINITY, largest: 0.0 };
        for position in self.extreme_positions(cuboid) {
            let radius = self.factor * self.value(&position);
            spread =
                Spread { least: spread.least.min(radius), largest: spread.largest.max(radius) };
        }
        spread
    }

    /// A place in a box that has its least radius. If the map has cells, it is well inside one.
    pub(super) fn densest_place(&self, cuboid: &Cuboid<D>) -> [f64; D] {
        let positions = self.extreme_positions(cuboid);
        let densest = positions.min_by(|a, b| self.value(a).total_cmp(&self.value(b)));
        let mut position = densest.expect("a box has a corner");

        if self.is_in_cells {
            let high = self.position(&cuboid.high);
            position = from_fn(|i| (position[i] + (position[i].floor() + 1.0).min(high[i])) / 2.0);
        }
        from_fn(|i| {
            (position[i] / self.cells(i).max(1.0) * self.size[i])
                .clamp(cuboid.low[i], cuboid.high[i])
        })
    }

    /// Between two planes of nodes the radius is linear, so it has its extremes on the grid that those planes
    /// make with the sides of a box.
    fn extreme_positions(&self, cuboid: &Cuboid<D>) -> impl Iterator<Item = [f64; D]> {
        let low = self.position(&cuboid.low);
        let high = self.position(&cuboid.high);

        std::iter::successors(Some(low), move |&(mut position)| {
            let axis = (0..D).rfind(|&axis| position[axis] < high[axis])?;
            position[axis] = ((position[axis] as usize + 1) as f64).min(high[axis]);
            position[axis + 1..].copy_from_slice(&low[axis + 1..]);
            Some(position)
        })
    }

    fn cells(&self, axis: usize) -> f64 {
        (self.shape[axis] - usize::from(!self.is_in_cells)) as f64
    }

    pub(super) fn at(&self, place: &[f64; D]) -> f64 {
        self.factor * self.value(&self.position(place))
    }

    /// How many cells from the lowest corner a place is.
    fn position(&self, place: &[f64; D]) -> [f64; D] {
        from_fn(|i| (place[i] / self.size[i]).clamp(0.0, 1.0) * self.cells(i))
    }

    fn entry(&self, position: &[f64; D]) -> [usize; D] {
        from_fn(|i| (position[i] as usize).min(self.shape[i] - 1))
    }

    fn value(&self, position: &[f64; D]) -> f64 {
        let entry = self.entry(position);
        let radius = |index: [usize; D]| {
            self.radii[(0..D).fold(0, |offset, i| offset * self.shape[i] + index[i])]
        };
        if self.is_in_cells {
            return radius(entry);
        }

        let mut sum = 0.0;
        for corner in 0..1 << D {
            let is_upper = |axis: usize| corner >> axis & 1 == 1;
            let share = |axis: usize| position[axis] - entry[axis] as f64;
            let weight: f64 =
                (0..D).map(|i| if is_upper(i) { share(i) } else { 1.0 - share(i) }).product();
            if weight > 0.0 {
                sum += weight * radius(from_fn(|i| entry[i] + usize::from(is_upper(i))));
            }
        }
        sum
    }
}
