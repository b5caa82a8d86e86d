//! The samples near a block, stored so that four are tested at once.

use std::array::from_fn;

use super::super::vector::operations::Vector;
use crate::aabb::{Aabb, smaller};
use crate::engines::memory::prefetch;
use crate::radius::rule::Reach;

const WIDTH: usize = 4;

/// A list is tested in runs of this many chunks, so that a word has a bit for each ball of a run.
const RUN: usize = 16;

/// A list is seldom longer than so many chunks.
const USUAL_CHUNKS: usize = 8;

/// A place with its radius.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ball<const D: usize> {
    pub(crate) centre: [f64; D],
    pub(crate) radius: f64,
}

/// The lanes that are not in use are infinitely far away.
#[derive(Clone, Copy)]
struct Chunk<const D: usize> {
    centres: [[f64; WIDTH]; D],
    radii: [f64; WIDTH],
}

impl<const D: usize> Chunk<D> {
    const UNUSED: Self = Self { centres: [[f64::INFINITY; WIDTH]; D], radii: [0.0; WIDTH] };

    #[inline(always)]
    fn get(&self, lane: usize) -> Ball<D> {
        let mut centre = [0.0; D];
        for axis in 0..D {
            centre[axis] = self.centres[axis][lane];
        }
        Ball { centre, radius: self.radii[lane] }
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, ball: &Ball<D>) {
        for axis in 0..D {
            self.centres[axis][lane] = ball.centre[axis];
        }
        self.radii[lane] = ball.radius;
    }
}

#[derive(Default)]
pub(crate) struct Balls<const D: usize> {
    chunks: Vec<Chunk<D>>,
    len: usize,
}

impl<const D: usize> Balls<D> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = Ball<D>> {
        (0..self.len).map(|position| self.chunks[position / WIDTH].get(position % WIDTH))
    }

    #[inline(always)]
    pub(super) fn push(&mut self, ball: &Ball<D>) {
        if self.len.is_multiple_of(WIDTH) {
            self.chunks.push(Chunk::UNUSED);
        }
        self.chunks[self.len / WIDTH].set(self.len % WIDTH, ball);
        self.len += 1;
    }

    /// A copy that most blocks will never outgrow.
    #[inline(always)]
    pub(super) fn with_room_to_grow(&self) -> Self {
        let mut chunks = Vec::with_capacity(self.chunks.len().max(USUAL_CHUNKS));
        chunks.extend_from_slice(&self.chunks);
        Self { chunks, len: self.len }
    }

    /// Starts fetching the first few.
    #[inline(always)]
    pub(super) fn prefetch(&self) {
        for chunk in self.chunks.iter().take(8) {
            prefetch(&chunk.centres);
            prefetch(&chunk.radii);
        }
    }

    /// Keeps those that are within reach of a box.
    #[inline(always)]
    pub(super) fn keep_near(&mut self, vector: impl Vector, bounds: &Aabb<D>, reach: impl Reach) {
        let mut kept = 0;

        // Each is written, and counted only if it is near, so that there is no branch.
        for position in 0..self.chunks.len() {
            let chunk = self.chunks[position];
            let mut clearances = [0.0; WIDTH];
            for lane in 0..WIDTH {
                let Ball { centre, radius } = chunk.get(lane);
                clearances[lane] = reach.clearance(bounds.gap_squared(&Aabb::at(centre)), radius);
            }

            let near = vector.negative(clearances);
            for lane in 0..WIDTH {
                self.chunks[kept / WIDTH].set(kept % WIDTH, &chunk.get(lane));
                kept += usize::from(near >> lane & 1);
            }
        }

        self.len = kept;
        self.chunks.truncate(kept.div_ceil(WIDTH));
        for position in kept..kept.next_multiple_of(WIDTH) {
            self.chunks[position / WIDTH].set(position % WIDTH, &Chunk::UNUSED.get(0));
        }
    }

    /// Whether any is within reach of a place. This is the test that decides a dart.
    #[inline(always)]
    pub(super) fn reject(&self, place: &[f64; D], reach: impl Reach) -> bool {
        self.any_within(
            reach,
            #[inline(always)]
            |centre| distance_squared(centre, place),
        )
    }

    /// Whether any one is within reach of all of a box.
    #[inline(always)]
    pub(crate) fn cover(&self, bounds: &Aabb<D>, reach: impl Reach) -> bool {
        self.any_within(
            reach,
            #[inline(always)]
            |centre| bounds.furthest_squared(centre),
        )
    }

    /// Whether any is within reach, by a squared distance from its centre.
    #[inline(always)]
    fn any_within(&self, reach: impl Reach, distance_squared: impl Fn(&[f64; D]) -> f64) -> bool {
        for run in self.chunks.chunks(RUN) {
            let mut least = [0.0; WIDTH];
            for chunk in run {
                for lane in 0..WIDTH {
                    let Ball { centre, radius } = chunk.get(lane);
                    let clearance = reach.clearance(distance_squared(&centre), radius);
                    least[lane] = smaller(clearance, least[lane]);
                }
            }
            if is_any_negative(least) {
                return true;
            }
        }
        false
    }

    /// Visits the centre of each ball that is within reach of a place, with the square of that reach.
    #[inline(always)]
    pub(crate) fn for_each_at(
        &self,
        vector: impl Vector,
        place: &[f64; D],
        reach: impl Reach,
        mut visit: impl FnMut(&[f64; D], f64),
    ) {
        for run in self.chunks.chunks(RUN) {
            let mut found = 0u64;
            for chunk in run.iter().rev() {
                let mut clearances = [0.0; WIDTH];
                for lane in 0..WIDTH {
                    let Ball { centre, radius } = chunk.get(lane);
                    clearances[lane] = reach.clearance(distance_squared(&centre, place), radius);
                }
                found = found << WIDTH | u64::from(vector.negative(clearances));
            }

            while found != 0 {
                let position = found.trailing_zeros() as usize;
                found &= found - 1;

                let Ball { centre, radius } = run[position / WIDTH].get(position % WIDTH);
                visit(&centre, reach.to(radius) * reach.to(radius));
            }
        }
    }

    /// The children of a box that one ball covers, with a bit for each. The box has its low side, its
    /// middle and its high side at these planes, and bit i of a child's number is its half along axis i.
    #[inline(always)]
    pub(crate) fn covered_children(
        &self,
        vector: impl Vector,
        planes: &[[f64; 3]; D],
        reach: impl Reach,
    ) -> u8 {
        let mut covered = 0;

        // Every child has the middle as a corner, and few balls reach that.
        self.for_each_at(
            vector,
            &from_fn(|axis| planes[axis][1]),
            reach,
            #[inline(always)]
            |centre, reach_squared| {
                for first in (0..1 << D).step_by(WIDTH) {
                    let mut clearances = [0.0; WIDTH];
                    for (clearance, child) in clearances.iter_mut().zip(first..) {
                        let side = |upper: usize| from_fn(|i| planes[i][(child >> i & 1) + upper]);
                        let bounds = Aabb { low: side(0), high: side(1) };
                        *clearance = bounds.furthest_squared(centre) - reach_squared;
                    }
                    covered |= vector.negative(clearances) << first;
                }
            },
        );
        covered
    }
}

#[inline(always)]
fn is_any_negative(values: [f64; WIDTH]) -> bool {
    (values[0] < 0.0) | (values[1] < 0.0) | (values[2] < 0.0) | (values[3] < 0.0)
}

#[inline(always)]
pub(crate) fn distance_squared<const D: usize>(a: &[f64; D], b: &[f64; D]) -> f64 {
    let mut sum = 0.0;
    for axis in 0..D {
        let gap = a[axis] - b[axis];
        sum += gap * gap;
    }
    sum
}
