//! The boxes of each level, and the epochs.
//!
//! All of this decides the points, so none of it can ever change.

use std::array::from_fn;
use std::f64::consts::FRAC_1_SQRT_2;

use super::super::adaptive::dice::share;
use crate::aabb::{Aabb, smaller};

/// A place is a whole number of steps along each axis, and the domain is 2⁶² steps long.
const PLACE_BITS: u32 = 62;

/// No box is made smaller than this share of the least radius, or than rounding can tell apart.
const FINEST_SIDE: f64 = 1.0 / (1u64 << 46) as f64;

/// Even a domain that is no larger than that has so many levels, so that it is sure to get a dart.
const FEWEST_LEVELS: u32 = 8;

/// By this epoch, a piece with the least area that f64 can hold has had its darts.
const MOST_EPOCHS: u32 = 700;

/// A place, in steps from the lowest corner of the domain. A box is known by its own lowest corner.
pub(super) type Place<const D: usize> = [u64; D];

#[derive(Clone, Copy, Debug)]
pub(super) struct Level<const D: usize> {
    /// The sides of a box are 2 to these powers, in steps.
    pub(super) side_bits: [u32; D],
    /// The children that a box of the level before has, with a bit for each. Bit i of a child's number is
    /// its half along axis i.
    pub(super) children: u8,
}

#[derive(Clone, Debug)]
pub(super) struct Boxes<const D: usize> {
    origin: [f64; D],
    step: [f64; D],
    /// The largest coordinates inside.
    last: [f64; D],
    /// For how many levels each side stays whole, so that boxes are about square.
    delays: [u32; D],
    pub(super) levels: Vec<Level<D>>,
    /// When each epoch starts.
    starts: Vec<f64>,
}

impl<const D: usize> Boxes<D> {
    /// Darts land at a rate of one per square or cube of the least radius.
    pub(super) fn new(origin: [f64; D], size: [f64; D], least_radius: f64) -> Self {
        let longest = size.into_iter().fold(0.0, f64::max);
        let mut boxes = Self {
            origin,
            step: size.map(|side| halved(side, PLACE_BITS)),
            last: from_fn(|i| (origin[i] + size[i]).next_down()),
            delays: size.map(|side| delay(side, longest)),
            levels: Vec::new(),
            starts: vec![0.0],
        };

        let magnitude = origin.iter().chain(&boxes.last).fold(0.0, |most, x| x.abs().max(most));
        let finest = (FINEST_SIDE * least_radius).max(0.5 * f64::EPSILON * magnitude);
        let is_wanted = |&level: &u32| level < FEWEST_LEVELS || halved(longest, level - 1) > finest;
        boxes.levels = (0..).take_while(is_wanted).map(|level| boxes.level(level)).collect();

        let volume: f64 = size.iter().map(|side| side / least_radius).product();
        for epoch in 0..MOST_EPOCHS {
            let duration = libm::scalbn(1.0 / volume, boxes.total_halvings(epoch) as i32);
            boxes.starts.push(boxes.starts[epoch as usize] + duration);
        }
        boxes
    }

    fn level(&self, level: u32) -> Level<D> {
        let mut whole_axes = 0;
        for (axis, &delay) in self.delays.iter().enumerate() {
            whole_axes |= u8::from(level <= delay) << axis;
        }

        let children = (0..1 << D).filter(|child| child & whole_axes == 0);
        Level {
            side_bits: self.halvings(level).map(|halvings| PLACE_BITS - halvings),
            children: children.map(|child| 1 << child).sum(),
        }
    }

    /// How often each side of the domain has been halved at a level.
    pub(super) fn halvings(&self, level: u32) -> [u32; D] {
        self.delays.map(|delay| level.saturating_sub(delay))
    }

    /// A level has 2 to this power of boxes.
    pub(super) fn total_halvings(&self, level: u32) -> u32 {
        self.halvings(level).into_iter().sum()
    }

    /// It never falls as the place rises. Where rounding would put it on the far wall, it is rounded down.
    #[inline(always)]
    pub(super) fn coordinate(&self, axis: usize, steps: u64) -> f64 {
        smaller(self.origin[axis] + steps as i64 as f64 * self.step[axis], self.last[axis])
    }

    #[inline(always)]
    pub(super) fn bounds(&self, corner: &Place<D>, level: u32) -> Aabb<D> {
        let side_bits = self.levels[level as usize].side_bits;
        let mut bounds = Aabb::EMPTY;
        for axis in 0..D {
            bounds.low[axis] = self.coordinate(axis, corner[axis]);
            bounds.high[axis] = self.coordinate(axis, corner[axis] + (1 << side_bits[axis]));
        }
        bounds
    }

    /// The position of a box among those of its level, along each axis.
    #[inline(always)]
    pub(super) fn index(&self, corner: &Place<D>, level: u32) -> [u64; D] {
        let side_bits = self.levels[level as usize].side_bits;
        from_fn(|i| corner[i] >> side_bits[i])
    }

    /// The corner of a child, which is of this level.
    #[inline(always)]
    pub(super) fn child(&self, corner: &Place<D>, level: u32, child: u32) -> Place<D> {
        let side_bits = self.levels[level as usize].side_bits;
        from_fn(|i| corner[i] | u64::from(child >> i & 1) << side_bits[i])
    }

    /// Where a dart lands in a box. The box gives the leading bits of each place, and the dart the rest.
    #[inline(always)]
    pub(super) fn landing(&self, corner: &Place<D>, level: u32, uniforms: [u64; 3]) -> Place<D> {
        let side_bits = self.levels[level as usize].side_bits;
        from_fn(|i| corner[i] | uniforms[i] >> (64 - side_bits[i]))
    }

    #[inline(always)]
    pub(super) fn coordinates(&self, place: &Place<D>) -> [f64; D] {
        from_fn(|i| self.coordinate(i, place[i]))
    }

    /// When a dart with this uniform number arrives.
    pub(super) fn time(&self, epoch: u32, uniform: u64) -> f64 {
        let start = self.starts[epoch as usize];
        let end = self.starts[epoch as usize + 1];
        smaller(start + share(uniform) * (end - start), end)
    }
}

/// How often the longest of some lengths must be halved to be within √2 of another.
pub(super) fn delay(length: f64, longest: f64) -> u32 {
    (0..).take_while(|&times| length < FRAC_1_SQRT_2 * halved(longest, times)).count() as u32
}

fn halved(length: f64, times: u32) -> f64 {
    libm::scalbn(length, -(times as i32))
}
