//! The radius at a place, and bounds on it over a box.
//!
//! The radius at a place decides the points, so how it is rounded can never change.

use std::array::from_fn;
use std::sync::Arc;

use super::super::adaptive::ground::Radii;
use super::boxes::delay;
use crate::aabb::{Aabb, larger, smaller};
use crate::radius::map::{Interpolation, RadiusMap};
use crate::radius::pyramid::{MOST_AXES, Pyramid};

/// More than twice the relative error of an interpolated radius, which is 13 roundings at most.
const SLACK: f64 = 16.0 * f64::EPSILON;

/// A map that has been laid over a box.
pub(super) struct Lookup<const D: usize> {
    map: RadiusMap,
    pyramid: Arc<Pyramid>,
    /// What the map's radii are multiplied by.
    factor: f64,
    interpolates: bool,
    origin: [f64; D],
    shape: [usize; D],
    /// The number of cells along each axis, and that over the length of the box.
    cells: [f64; D],
    cells_per_length: [f64; D],
}

/// A position along one axis of an array: `share` of the way from one entry to the next.
#[derive(Clone, Copy, Default)]
struct Stop {
    /// Where those entries are in the array, for a position that is 0 along the other axes.
    offsets: [usize; 2],
    share: f64,
}

/// The positions along one axis at which the radius over a box has its extremes.
#[derive(Clone, Copy, Default)]
struct Stops {
    all: [Stop; 3],
    len: usize,
}

impl<const D: usize> Lookup<D> {
    pub(super) fn new(map: &RadiusMap, factor: f64, origin: [f64; D], size: [f64; D]) -> Self {
        let interpolates = map.interpolation() == Interpolation::Nodes;
        let shape: [usize; D] = from_fn(|i| map.shape()[i]);
        let cells = shape.map(|entries| (entries - usize::from(interpolates)) as f64);
        let cells_per_length: [f64; D] = from_fn(|i| cells[i] / size[i]);

        let finest = cells_per_length.into_iter().fold(0.0, f64::max);
        let mut delays = [0; MOST_AXES];
        for axis in (0..D).filter(|&axis| shape[axis] > 1) {
            delays[axis] = delay(cells_per_length[axis], finest);
        }

        let pyramid = map.pyramid(delays);
        Self {
            map: map.clone(),
            pyramid,
            factor,
            interpolates,
            origin,
            shape,
            cells,
            cells_per_length,
        }
    }

    /// The largest finite radius of the map.
    pub(super) fn largest_finite(&self) -> f64 {
        self.map.range().end() * self.factor
    }

    /// The radius at a place. Outside the box it is that at the nearest place inside.
    #[inline(always)]
    pub(super) fn at(&self, place: &[f64; D]) -> f64 {
        let strides = strides(&self.shape);
        let mut stops = [Stop::default(); D];
        for axis in 0..D {
            stops[axis] = self.stop(axis, self.position(axis, place[axis]), strides[axis]);
        }
        self.factor * value_at(self.map.radii(), &stops, self.interpolates)
    }

    /// Bounds on what [`at`](Self::at) gives in a box. They close in on each other as the box shrinks.
    ///
    /// Positions never fall as coordinates rise, so those of a place in the box lie between those of its
    /// corners. Within a cell of the map the radius is linear along each axis, so it has its extremes where
    /// each position is that of a corner or of a node. A layer of the pyramid stands in for many nodes.
    #[inline(always)]
    pub(super) fn over(&self, bounds: &Aabb<D>) -> Radii {
        let positions: [[f64; 2]; D] =
            from_fn(|i| [self.position(i, bounds.low[i]), self.position(i, bounds.high[i])]);
        let entries: [[usize; 2]; D] = from_fn(|i| self.entries_round(i, positions[i]));

        let layer = self.layer_for(&entries).map(|number| &self.pyramid.layers[number]);
        let [least, largest] =
            layer.map_or([self.map.radii(); 2], |layer| [&layer.least, &layer.largest]);
        let shifts = layer.map_or([0; MOST_AXES], |layer| layer.shifts);
        let strides = strides(&layer.map_or(self.shape, |layer| from_fn(|i| layer.shape[i])));

        let mut stops = [Stops::default(); D];
        let mut interpolates = false;
        for axis in 0..D {
            let [first, last] = entries[axis].map(|entry| entry >> shifts[axis]);
            let entry = |entry: usize| Stop { offsets: [entry * strides[axis]; 2], share: 0.0 };

            stops[axis] = if self.interpolates && shifts[axis] == 0 {
                interpolates = true;
                let [low, high] = positions[axis].map(|at| self.stop(axis, at, strides[axis]));
                Stops { all: [low, high, entry(first + 1)], len: 2 + usize::from(last > first + 1) }
            } else {
                Stops { all: [0, 1, 2].map(|i| entry(first + i)), len: last - first + 1 }
            };
        }

        let mut radii = Radii { least: f64::INFINITY, largest: 0.0 };
        for_each_combination(
            &stops,
            #[inline(always)]
            |stops| {
                let low = value_at(least, stops, interpolates);
                let high =
                    if layer.is_some() { value_at(largest, stops, interpolates) } else { low };
                radii.least = smaller(radii.least, low);
                radii.largest = larger(radii.largest, high);
            },
        );

        Radii {
            least: radii.least * self.factor * (1.0 - SLACK),
            largest: radii.largest * self.factor * (1.0 + SLACK),
        }
    }

    /// How many cells from the origin a coordinate is.
    #[inline(always)]
    fn position(&self, axis: usize, coordinate: f64) -> f64 {
        let cells = (coordinate - self.origin[axis]) * self.cells_per_length[axis];
        smaller(larger(cells, 0.0), self.cells[axis])
    }

    /// The entry at or before a position.
    #[inline(always)]
    fn entry(&self, axis: usize, position: f64) -> usize {
        (position as i64 as usize).min(self.shape[axis] - 1)
    }

    #[inline(always)]
    fn stop(&self, axis: usize, position: f64, stride: usize) -> Stop {
        let entry = self.entry(axis, position);
        let next = (entry + 1).min(self.shape[axis] - 1);
        Stop { offsets: [entry * stride, next * stride], share: position - entry as i64 as f64 }
    }

    /// The first and the last entry that count between two positions.
    #[inline(always)]
    fn entries_round(&self, axis: usize, [low, high]: [f64; 2]) -> [usize; 2] {
        let last = self.entry(axis, high) + usize::from(self.interpolates);
        [self.entry(axis, low), last.min(self.shape[axis] - 1)]
    }

    /// The first layer in which these entries are at most three along each axis. None for the map itself.
    #[inline(always)]
    fn layer_for(&self, entries: &[[usize; 2]; D]) -> Option<usize> {
        let mut halvings = 0;
        for (&[first, last], delay) in entries.iter().zip(self.pyramid.delays) {
            if last - first > 2 {
                halvings = halvings.max(delay + (last - first - 1).ilog2());
            }
        }
        (halvings as usize).checked_sub(1)
    }
}

/// How far apart neighbouring entries are along each axis.
#[inline(always)]
fn strides<const D: usize>(shape: &[usize; D]) -> [usize; D] {
    let mut strides = [1; D];
    for axis in (1..D).rev() {
        strides[axis - 1] = strides[axis] * shape[axis];
    }
    strides
}

#[inline(always)]
fn for_each_combination<const D: usize>(stops: &[Stops; D], mut visit: impl FnMut(&[Stop; D])) {
    let along = |axis: usize| &stops[axis].all[..stops[axis].len];
    let along_third = if D == 3 { along(D - 1) } else { &along(0)[..1] };

    for first in along(0) {
        for second in along(1) {
            for third in along_third {
                visit(&from_fn(|axis| *[first, second, third][axis]));
            }
        }
    }
}

#[inline(always)]
fn value_at<const D: usize>(values: &[f64], stops: &[Stop; D], interpolates: bool) -> f64 {
    let corner = |number: usize| {
        let mut offset = 0;
        for axis in 0..D {
            offset += stops[axis].offsets[number >> axis & 1];
        }
        values[offset]
    };
    if !interpolates {
        return corner(0);
    }

    let mut corners = [0.0; 1 << MOST_AXES];
    for number in 0..1 << D {
        corners[number] = corner(number);
    }
    for axis in (0..D).rev() {
        for number in 0..1 << axis {
            corners[number] =
                between(corners[number], corners[number + (1 << axis)], stops[axis].share);
        }
    }
    corners[0]
}

/// Linear interpolation from the smaller end. No term is negative, so it is accurate however unequal the
/// ends are, and it is exact if they are equal.
#[inline(always)]
fn between(from: f64, to: f64, share: f64) -> f64 {
    let share_of_rise = if from < to { share } else { 1.0 - share };
    smaller(from, to) + share_of_rise * (to - from).abs()
}
