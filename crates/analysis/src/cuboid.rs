//! Closed boxes with their sides along the axes.

use std::array::from_fn;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cuboid<const D: usize> {
    pub(crate) low: [f64; D],
    pub(crate) high: [f64; D],
}

impl<const D: usize> Cuboid<D> {
    /// The places that are within `margin` of one on every axis.
    #[inline]
    pub(crate) fn round(place: &[f64; D], margin: f64) -> Self {
        Self { low: place.map(|x| x - margin), high: place.map(|x| x + margin) }
    }

    /// The least that holds some places.
    pub(crate) fn holding(places: impl IntoIterator<Item = [f64; D]>) -> Self {
        let mut cuboid = Self { low: [f64::INFINITY; D], high: [f64::NEG_INFINITY; D] };
        for place in places {
            cuboid.low = from_fn(|i| place[i].min(cuboid.low[i]));
            cuboid.high = from_fn(|i| place[i].max(cuboid.high[i]));
        }
        cuboid
    }

    /// Its places that are further than `margin` from its sides, or along a short side its middle.
    pub(crate) fn core(&self, margin: f64) -> Self {
        let middle = self.middle();
        Self {
            low: from_fn(|i| (self.low[i] + margin).min(middle[i])),
            high: from_fn(|i| (self.high[i] - margin).max(middle[i])),
        }
    }

    #[inline]
    pub(crate) fn middle(&self) -> [f64; D] {
        from_fn(|i| (self.low[i] + self.high[i]) / 2.0)
    }

    pub(crate) fn longest_axis(&self) -> usize {
        let side = |axis: usize| self.high[axis] - self.low[axis];
        (1..D).fold(0, |longest, axis| if side(axis) > side(longest) { axis } else { longest })
    }

    pub(crate) fn longest_side(&self) -> f64 {
        let axis = self.longest_axis();
        self.high[axis] - self.low[axis]
    }

    /// Its halves along its longest side.
    pub(crate) fn halves(&self) -> [Self; 2] {
        let axis = self.longest_axis();
        let mut halves = [*self; 2];
        halves[0].high[axis] = self.middle()[axis];
        halves[1].low[axis] = self.middle()[axis];
        halves
    }

    /// The square of the least distance from a place in it to one in another.
    #[inline]
    pub(crate) fn gap_squared(&self, other: &Self) -> f64 {
        let gap =
            |i: usize| (other.low[i] - self.high[i]).max(self.low[i] - other.high[i]).max(0.0);
        (0..D).map(|i| gap(i) * gap(i)).sum()
    }

    /// The square of the distance from a place to its furthest corner.
    #[inline]
    pub(crate) fn furthest_squared(&self, place: &[f64; D]) -> f64 {
        let gap = |i: usize| (place[i] - self.low[i]).max(self.high[i] - place[i]);
        (0..D).map(|i| gap(i) * gap(i)).sum()
    }
}
