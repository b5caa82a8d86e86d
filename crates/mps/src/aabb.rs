//! Boxes with their sides along the axes.
//!
//! Rounding never reverses an order. So the distances here bound, bit for bit, those that are computed
//! in the same way for the places in a box.
#![allow(clippy::needless_range_loop, reason = "an axis indexes several arrays at once")]

use std::array::from_fn;

/// The closed box from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Aabb<const D: usize> {
    pub(crate) low: [f64; D],
    pub(crate) high: [f64; D],
}

impl<const D: usize> Aabb<D> {
    /// It holds nothing, and is infinitely far from everything.
    pub(crate) const EMPTY: Self = Self { low: [f64::INFINITY; D], high: [f64::NEG_INFINITY; D] };

    #[inline(always)]
    pub(crate) fn at(place: [f64; D]) -> Self {
        Self { low: place, high: place }
    }

    #[inline(always)]
    pub(crate) fn union(mut self, other: &Self) -> Self {
        for axis in 0..D {
            self.low[axis] = smaller(self.low[axis], other.low[axis]);
            self.high[axis] = larger(self.high[axis], other.high[axis]);
        }
        self
    }

    /// What they share, if anything.
    #[inline(always)]
    pub(crate) fn intersection(&self, other: &Self) -> Option<Self> {
        let shared = Self {
            low: from_fn(|i| larger(self.low[i], other.low[i])),
            high: from_fn(|i| smaller(self.high[i], other.high[i])),
        };
        (0..D).all(|i| shared.low[i] <= shared.high[i]).then_some(shared)
    }

    #[inline(always)]
    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.intersection(other).is_some()
    }

    #[inline(always)]
    pub(crate) fn holds(&self, other: &Self) -> bool {
        (0..D).all(|i| self.low[i] <= other.low[i] && other.high[i] <= self.high[i])
    }

    #[inline(always)]
    pub(crate) fn widened(&self, by: f64) -> Self {
        Self { low: self.low.map(|x| x - by), high: self.high.map(|x| x + by) }
    }

    #[inline(always)]
    pub(crate) fn side(&self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }

    #[inline(always)]
    pub(crate) fn middle(&self, axis: usize) -> f64 {
        0.5 * (self.low[axis] + self.high[axis])
    }

    /// The axis of the longest side; the first of equals.
    #[inline(always)]
    pub(crate) fn longest_axis(&self) -> usize {
        let mut longest = 0;
        for axis in 1..D {
            if self.side(axis) > self.side(longest) {
                longest = axis;
            }
        }
        longest
    }

    #[inline(always)]
    pub(crate) fn longest_side(&self) -> f64 {
        self.side(self.longest_axis())
    }

    /// The largest size of a coordinate in it.
    pub(crate) fn magnitude(&self) -> f64 {
        self.low.iter().chain(&self.high).fold(0.0, |most, x| x.abs().max(most))
    }

    /// Its parts below and above a plane across an axis.
    pub(crate) fn cut(&self, axis: usize, plane: f64) -> [Self; 2] {
        let mut halves = [*self; 2];
        halves[0].high[axis] = plane;
        halves[1].low[axis] = plane;
        halves
    }

    /// The square of the least distance from a place in it to one in another.
    #[inline(always)]
    pub(crate) fn gap_squared(&self, other: &Self) -> f64 {
        let mut sum = 0.0;
        for axis in 0..D {
            let below = other.low[axis] - self.high[axis];
            let above = self.low[axis] - other.high[axis];
            let gap = larger(larger(below, above), 0.0);
            sum += gap * gap;
        }
        sum
    }

    /// The square of the distance from a place to its furthest corner.
    #[inline(always)]
    pub(crate) fn furthest_squared(&self, place: &[f64; D]) -> f64 {
        let mut sum = 0.0;
        for axis in 0..D {
            let gap = larger(place[axis] - self.low[axis], self.high[axis] - place[axis]);
            sum += gap * gap;
        }
        sum
    }
}

/// One instruction, where `f64::min` is three for the sake of NaN.
#[inline(always)]
pub(crate) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The greatest power of two that is not over a positive, normal number.
pub(crate) fn power_of_two_below(length: f64) -> f64 {
    f64::from_bits(length.to_bits() & f64::INFINITY.to_bits())
}
