//! The samples near a block, stored so that four are tested at once.

use super::aabb::{Aabb, larger, smaller};
use crate::radius::rule::Reach;

const WIDTH: usize = 4;

/// A long list is tested in runs of this many chunks, and only until the answer is known.
const RUN: usize = 32;

/// A place with its radius.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ball<const D: usize> {
    pub(crate) centre: [f64; D],
    pub(crate) radius: f64,
}

/// The lanes that are not in use are infinitely far away.
#[derive(Clone, Copy)]
#[repr(align(32))]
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

#[derive(Clone, Default)]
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

    /// Keeps those that are within reach of a box.
    #[inline(always)]
    pub(super) fn keep_near(&mut self, bounds: &Aabb<D>, reach: Reach) {
        let mut kept = 0;

        // Each is written, and counted only if it is near, so that there is no branch.
        for position in 0..self.chunks.len() {
            let chunk = self.chunks[position];
            let mut clearances = [0.0; WIDTH];
            for lane in 0..WIDTH {
                let Ball { centre, radius } = chunk.get(lane);
                clearances[lane] = reach.clearance(bounds.gap_squared(&Aabb::at(centre)), radius);
            }

            for lane in 0..WIDTH {
                self.chunks[kept / WIDTH].set(kept % WIDTH, &chunk.get(lane));
                kept += usize::from(clearances[lane] < 0.0);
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
    pub(super) fn reject(&self, place: &[f64; D], reach: Reach) -> bool {
        self.any_within(
            reach,
            #[inline(always)]
            |centre| distance_squared(centre, place),
        )
    }

    /// Whether any one is within reach of all of a box.
    #[inline(always)]
    pub(crate) fn cover(&self, bounds: &Aabb<D>, reach: Reach) -> bool {
        self.any_within(
            reach,
            #[inline(always)]
            |centre| bounds.furthest_squared(centre),
        )
    }

    /// Whether any is within reach, by a squared distance from its centre.
    #[inline(always)]
    pub(crate) fn any_within(
        &self,
        reach: Reach,
        distance_squared: impl Fn(&[f64; D]) -> f64,
    ) -> bool {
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

    /// The children of a box that one ball covers, with a bit for each. The box has its low side, its
    /// middle and its high side at these planes, and bit i of a child's number is its half along axis i.
    #[inline(always)]
    pub(crate) fn covered_children(&self, planes: &[[f64; 3]; D], reach: Reach) -> u8 {
        let mut least = [[0.0; WIDTH]; 8];

        for chunk in &self.chunks {
            // Along each axis, the squared distances to the further side of each half.
            let mut furthest = [[[0.0; WIDTH]; 2]; D];
            for axis in 0..D {
                for lane in 0..WIDTH {
                    let centre = chunk.centres[axis][lane];
                    for half in 0..2 {
                        let below = centre - planes[axis][half];
                        let gap = larger(below, planes[axis][half + 1] - centre);
                        furthest[axis][half][lane] = gap * gap;
                    }
                }
            }

            for child in 0..1 << D {
                for lane in 0..WIDTH {
                    let mut distance_squared = furthest[0][child & 1][lane];
                    for axis in 1..D {
                        distance_squared += furthest[axis][child >> axis & 1][lane];
                    }
                    let clearance = reach.clearance(distance_squared, chunk.radii[lane]);
                    least[child][lane] = smaller(clearance, least[child][lane]);
                }
            }
        }

        let mut covered = 0;
        for child in 0..1 << D {
            covered |= u8::from(is_any_negative(least[child])) << child;
        }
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
