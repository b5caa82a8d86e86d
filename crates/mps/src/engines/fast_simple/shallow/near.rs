//! The centres whose balls reach a brick or a cell, in single precision and in radii from the corner
//! of the brick.

use std::ops::Range;

use wide::bytemuck::cast;

use super::super::coarse::{COARSE_BITS, SURELY_OUTSIDE};
use super::super::list::{List, Slice};
use super::super::vector::operations::{LANES, Lanes, Mask, Vector, lanes};
use super::bricks::{Brick, Name};
use super::stage::Stage;

/// The coordinate of the centres that fill up the end of a list.
const FAR: f32 = 1e6;

/// A list can be read this far whatever its length, so that a short one needs no loop.
pub(super) const LEAST_LENGTH: usize = 2 * LANES;

/// Eight centres, axis by axis.
pub(super) type Centres<const D: usize> = [Lanes<f32>; D];

/// The part of a brick from one corner to the other.
pub(super) struct Bounds<const D: usize> {
    pub(super) middle: [f32; D],
    pub(super) half_sides: [f32; D],
}

/// The centres round one brick.
#[derive(Default)]
pub(super) struct Surroundings<const D: usize> {
    places: List<D>,
    groups: Vec<Centres<D>>,
    /// How many of the groups are of samples. The rest are of the kept points near one cell.
    sample_groups: usize,
}

impl<const D: usize> Surroundings<D> {
    /// Finds the samples that may reach a brick.
    #[inline(always)]
    pub(super) fn gather(&mut self, stage: &Stage<'_, '_, D>, brick: &Brick<D>) {
        stage.bricks.gather(brick, &mut self.places);
        let places = self.places.all();
        let unit = stage.patch.scale.unit;

        self.groups.clear();
        let mut start = 0;
        while start < places.len() {
            let group = places.load(start);
            let mut centres = [[0.0; LANES]; D];
            for axis in 0..D {
                let corner = (brick.place[axis] as u32) << COARSE_BITS;
                let middle = |i: usize| group[axis][i].wrapping_sub(corner) as i32 as f32 + 0.5;
                centres[axis] = lanes(|i| middle(i) * unit[axis]);
            }

            let count = (places.len() - start) as i32;
            centres[0] = lanes(|i| if (i as i32) < count { centres[0][i] } else { FAR });
            self.groups.push(centres);
            start += LANES;
        }
        self.sample_groups = self.groups.len();
    }

    /// Adds the kept points that may reach a cell of the brick, in place of those of the last cell.
    #[inline(never)]
    pub(super) fn gather_kept(&mut self, stage: &Stage<'_, '_, D>, cell: u32, name: Name<D>) {
        self.groups.truncate(self.sample_groups);
        let mut count = 0;

        stage.patch.any_kept(cell, |kept| {
            if count % LANES == 0 {
                self.groups.push([[FAR; LANES]; D]);
            }
            let group = &mut self.groups[self.sample_groups + count / LANES];
            for axis in 0..D {
                let corner = f64::from(name.half(axis)) * stage.patch.space.sides[axis];
                group[axis][count % LANES] = (corner + kept[axis]) as f32;
            }
            count += 1;
            false
        });
    }
}

/// Lists of centres, one after another.
#[derive(Default)]
pub(super) struct NearLists<const D: usize> {
    centres: List<D>,
}

impl<const D: usize> NearLists<D> {
    pub(super) fn clear(&mut self) {
        self.centres.clear();
    }

    #[inline(always)]
    pub(super) fn all(&self) -> Near<'_, D> {
        Near(self.centres.all())
    }

    /// Adds the list of those centres that may reach some bounds.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        vector: impl Vector,
        from: &Surroundings<D>,
        bounds: &Bounds<D>,
    ) -> Range<u32> {
        let start = self.centres.len();
        let mut tail = self.centres.tail(LANES * from.groups.len() + LEAST_LENGTH);

        for centres in &from.groups {
            let mut distances = [0.0; LANES];
            let mut words = [[0; LANES]; D];
            for axis in 0..D {
                let beyond = |i: usize| {
                    (centres[axis][i] - bounds.middle[axis]).abs() - bounds.half_sides[axis]
                };
                let gaps = lanes(|i| larger(beyond(i), 0.0));
                distances = lanes(|i| distances[i] + gaps[i] * gaps[i]);
                words[axis] = cast(centres[axis]);
            }
            tail.push_lanes(vector, vector.below_f32(distances, SURELY_OUTSIDE), words);
        }

        let end = tail.len();
        for _ in 0..LEAST_LENGTH / LANES {
            tail.push_first(LANES, [[FAR.to_bits(); LANES]; D]);
        }
        start as u32..end as u32
    }
}

/// The lists, to read.
#[derive(Clone, Copy)]
pub(super) struct Near<'a, const D: usize>(Slice<'a, D>);

impl<const D: usize> Near<'_, D> {
    /// Eight centres from `start` on. Those past the end of their list are far away.
    #[inline(always)]
    pub(super) fn load(self, start: u32) -> Centres<D> {
        let mut centres = [[0.0; LANES]; D];
        for (along, words) in centres.iter_mut().zip(self.0.load(start as usize)) {
            *along = cast(words);
        }
        centres
    }

    /// Whether the squared distance from a point to any centre of a list is under a bound.
    #[inline(always)]
    pub(super) fn has_any_within(
        self,
        vector: impl Vector,
        list: &Range<u32>,
        point: &[f32; D],
        bound: f32,
    ) -> bool {
        let mut start = list.start;
        let mut near = 0;
        loop {
            for _ in 0..LEAST_LENGTH / LANES {
                near |= within(vector, &self.load(start), point, bound);
                start += LANES as u32;
            }
            if start >= list.end {
                return near != 0;
            }
        }
    }
}

/// Unlike `f32::max`, this is one instruction.
#[inline(always)]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// Which of eight centres have a squared distance from a point that is under a bound.
#[inline(always)]
pub(super) fn within<const D: usize>(
    vector: impl Vector,
    centres: &Centres<D>,
    point: &[f32; D],
    bound: f32,
) -> Mask {
    let square =
        |axis: usize, i: usize| (centres[axis][i] - point[axis]) * (centres[axis][i] - point[axis]);

    let mut distances = lanes(|i| square(0, i));
    for axis in 1..D {
        distances = lanes(|i| distances[i] + square(axis, i));
    }
    vector.below_f32(distances, bound)
}
