//! The cells, their boxes at each level, and the epochs.
//!
//! All of this decides the points, so none of it can ever change.

use std::array::from_fn;
use std::cmp::Ordering;

use super::draws::{Poisson, Uniforms};
use crate::engines::lattice::axis::Axis;
use crate::spec::checked::Spec;

/// The longest side of a cell in 1 to 5 dimensions, in radii: the most 256ths that leave the diagonal
/// under 1.
const MAX_SIDES: [f64; 5] =
    [255.0 / 256.0, 181.0 / 256.0, 147.0 / 256.0, 127.0 / 256.0, 114.0 / 256.0];

/// The mean number of darts that a box gets in its epoch. From 0.7 to 1.4 the work is about the same.
pub(super) const MEAN_DARTS: f64 = 1.0;

/// A dart's place in its cell has this many bits along each axis. A box of this level is one place
/// along its longest side, and there is no level after it.
pub(super) const LAST_LEVEL: u32 = f64::MANTISSA_DIGITS;

/// A place in radii from the lowest corner of a cell.
pub(super) type Offset<const D: usize> = [f64; D];

/// The grid of cells over a job's domain.
#[derive(Clone, Debug)]
pub(super) struct Space<const D: usize> {
    pub(super) axes: [Axis<f64>; D],
    /// The sides of a cell, in radii.
    pub(super) sides: [f64; D],
    /// For how many levels each side stays whole. A side is halved only while it is more than half as
    /// long as the longest, so that a thin domain has few boxes across.
    delays: [u32; D],
    pub(super) seed: u64,
    pub(super) law: Poisson,
}

impl<const D: usize> Space<D> {
    pub(super) fn new(spec: &Spec<f64>) -> Self {
        let max_side = MAX_SIDES[D - 1];
        let axes: [Axis<f64>; D] = from_fn(|i| Axis::of_job(spec, i, max_side));
        let sides = axes.each_ref().map(|axis| axis.side);

        let longest = sides.into_iter().fold(0.0, f64::max);
        let delays = sides.map(|side| {
            let stays_whole = |&level: &u32| side <= longest * halved(level + 1);
            (0..).take_while(stays_whole).count() as u32
        });

        Self { axes, sides, delays, seed: spec.seed, law: Poisson::with_mean(MEAN_DARTS) }
    }

    /// How often each side of a cell has been halved at a level.
    #[inline]
    pub(super) fn halvings(&self, level: u32) -> [u32; D] {
        self.delays.map(|delay| level.saturating_sub(delay))
    }

    /// The sides of a box of a level, in radii.
    pub(super) fn box_sides(&self, level: u32) -> [f64; D] {
        let halvings = self.halvings(level);
        from_fn(|i| self.sides[i] * halved(halvings[i]))
    }

    /// The children that a box has at a level. Bit i of a child's number is its half along axis i.
    pub(super) fn children(&self, level: u32) -> impl Iterator<Item = u32> + use<D> {
        let mut whole_axes = 0;
        for (axis, &delay) in self.delays.iter().enumerate() {
            whole_axes |= u32::from(level <= delay) << axis;
        }
        (0..1 << D).filter(move |child| child & whole_axes == 0)
    }

    /// The epochs in order, without end.
    pub(super) fn epochs(&self) -> impl Iterator<Item = Epoch<D>> {
        let mut start = 0.0;
        (0..).map(move |number| {
            let box_volume = self.box_sides(number).into_iter().product();
            let duration = MEAN_DARTS / box_volume;
            let halvings = self.halvings(number);

            let epoch = Epoch { number, halvings, box_volume, start, duration };
            start += duration;
            epoch
        })
    }

    /// A place of a cell, from its [`LAST_LEVEL`] bits along each axis.
    #[inline(always)]
    pub(super) fn offset(&self, axis: usize, bits: u64) -> f64 {
        bits as i64 as f64 * (self.sides[axis] / (1u64 << LAST_LEVEL) as f64)
    }

    /// Where a dart lands in the box with these positions in its cell. The box gives the leading bits
    /// of each coordinate, and the dart gives the rest.
    #[inline(always)]
    pub(super) fn landing(
        &self,
        epoch: &Epoch<D>,
        index: [u64; D],
        dart: &Uniforms<D>,
    ) -> Offset<D> {
        let mut offset = [0.0; D];
        for axis in 0..D {
            offset[axis] =
                self.landing_along(axis, epoch.halvings[axis], index[axis], dart.place[axis]);
        }
        offset
    }

    /// One coordinate of that, along an axis that has been halved so often.
    #[inline(always)]
    pub(super) fn landing_along(
        &self,
        axis: usize,
        halvings: u32,
        position: u64,
        uniform: u64,
    ) -> f64 {
        let own = uniform >> (64 - LAST_LEVEL) >> halvings;
        self.offset(axis, position << (LAST_LEVEL - halvings) | own)
    }

    /// A place of the cell that is `shift` cells away, as seen from this one.
    #[inline(always)]
    pub(super) fn seen_from(&self, shift: &[i32; D], offset: &Offset<D>) -> Offset<D> {
        from_fn(|i| f64::from(shift[i]) * self.sides[i] + offset[i])
    }
}

/// 2⁻ⁿ.
fn halved(times: u32) -> f64 {
    libm::scalbn(1.0, -(times as i32))
}

/// A stretch of time in which every box of one level gets its darts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Epoch<const D: usize> {
    /// Its number from 0, which is the level of its boxes.
    pub(super) number: u32,
    pub(super) halvings: [u32; D],
    pub(super) box_volume: f64,
    start: f64,
    /// Darts land at a rate of one per unit of volume, so this is the mean over the volume of a box.
    duration: f64,
}

impl<const D: usize> Epoch<D> {
    /// When a dart with this uniform number arrives.
    #[inline(always)]
    pub(super) fn time(&self, uniform: u64) -> f64 {
        let share = (uniform >> 11) as i64 as f64 / (1u64 << 53) as f64;
        self.start + share * self.duration
    }

    /// The numbers over the whole grid of the box with these positions in a cell.
    #[inline]
    pub(super) fn box_numbers(&self, cell: &[i64; D], index: &[u64; D]) -> [i128; D] {
        from_fn(|i| (i128::from(cell[i]) << self.halvings[i]) + i128::from(index[i]))
    }
}

/// A dart of the current epoch. What stands for its cell is up to whoever throws it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dart<const D: usize, C = u32> {
    pub(super) cell: C,
    pub(super) offset: Offset<D>,
    /// When in the epoch it arrives, in units of 2⁻⁶⁴.
    pub(super) time: u64,
}

impl<const D: usize, C> Dart<D, C> {
    /// The order of arrival. A tie in 64 bits of time goes by the random bits of the place.
    #[inline]
    pub(super) fn order(&self, other: &Self) -> Ordering {
        let place = |dart: &Self| dart.offset.map(f64::to_bits);
        self.time.cmp(&other.time).then_with(|| place(self).cmp(&place(other)))
    }
}

/// Whether a dart conflicts with a sample, both being seen from the dart's cell.
#[inline(always)]
pub(super) fn conflicts<const D: usize>(dart: &Offset<D>, sample: &Offset<D>) -> bool {
    let mut distance_squared = 0.0;
    for axis in 0..D {
        let gap = sample[axis] - dart[axis];
        distance_squared += gap * gap;
    }
    distance_squared < 1.0
}
