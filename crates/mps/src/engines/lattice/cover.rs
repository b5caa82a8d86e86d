//! Seeing that nothing is left of a cell without building any geometry.
//!
//! A cell is cut into 8 × 8 squares, one bit each, and a table says which of them a disk surely
//! covers. Most cells that end up empty have all their bits set before their turn comes.
//!
//! # Why the table changes no result
//!
//! It may miss a covered square, which only leaves more to the exact geometry. It must never mark a
//! square that has a free point, and it does not. Measure in cells. Along each axis, the disk's
//! centre is within half a step of the middle of its step, and any point of a square is within half
//! a square of the square's middle. So the two are no further apart along that axis than those
//! middles are, plus both halves. A cell's side is at most [`MAX_SIDE`] radii, which turns that into
//! a bound in radii for cells of any size. A square is marked only if the two bounds put it inside
//! the disk with a margin, [`SURELY_INSIDE`], that is a hundred times what single precision can lose
//! in the table or in choosing the step.

use std::sync::LazyLock;

use wide::f32x8;

use super::axis::MAX_SIDE;
use super::neighbours::{NEAREST_FIRST, Neighbour};

/// A cell whose every square is covered.
pub(crate) const FULL: u64 = u64::MAX;

/// The squares along a side of a cell.
const SQUARES: usize = 8;

/// The table knows a disk's centre to one of this many steps along each side of its cell.
const STEPS: usize = 32;

/// A squared distance under this is under 1, whatever the rounding.
const SURELY_INSIDE: f32 = 0.9999;

/// What a disk covers of each neighbour, with a byte for each row of squares.
pub(crate) struct Stamp([u64; Neighbour::LAST_INDEX + 1]);

static STAMPS: LazyLock<Vec<Stamp>> = LazyLock::new(|| {
    (0..STEPS * STEPS).map(|step| Stamp::new([step % STEPS, step / STEPS])).collect()
});

impl Stamp {
    /// The stamp of a disk whose centre is at this position in a cell with these sides.
    #[inline]
    pub(crate) fn at([x, y]: [f32; 2], [width, height]: [f32; 2]) -> &'static Self {
        let step = |share: f32| usize::from((share * STEPS as f32) as u8).min(STEPS - 1);
        &STAMPS[step(y / height) * STEPS + step(x / width)]
    }

    #[inline]
    pub(crate) fn on(&self, neighbour: Neighbour) -> u64 {
        self.0[neighbour.index()]
    }

    fn new([x_step, y_step]: [usize; 2]) -> Self {
        let mut stamp = [0; _];

        for neighbour in NEAREST_FIRST {
            let [right, up] = neighbour.offset();
            let across = farthest_squared(x_step, right);
            let room_in_rows = SURELY_INSIDE - farthest_squared(y_step, up);

            for (row, room) in room_in_rows.to_array().into_iter().enumerate() {
                let covered = across.simd_lt(f32x8::splat(room)).to_bitmask();
                stamp[neighbour.index()] |= u64::from(covered) << (SQUARES * row);
            }
        }
        Self(stamp)
    }
}

/// For each square along an axis of the cell that is `cells` away, the square of the greatest
/// distance along that axis, in radii, from a centre in this step.
fn farthest_squared(step: usize, cells: i64) -> f32x8 {
    let square_middles = std::array::from_fn(|square| (square as f32 + 0.5) / SQUARES as f32);
    let step_middle = (step as f32 + 0.5) / STEPS as f32;
    let between_middles = f32x8::from_array(square_middles) + (cells as f32 - step_middle);

    let both_halves = 0.5 / SQUARES as f32 + 0.5 / STEPS as f32;
    let distance = (between_middles.abs() + both_halves) * MAX_SIDE as f32;
    distance * distance
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Distance is convex, so it is enough to try the corners of the step and of the square.
    #[test]
    fn no_stamp_marks_a_square_that_has_a_free_point() {
        let farthest = |step: usize, cells: i64, square: usize| {
            let centres = [step, step + 1].map(|step| step as f64 / STEPS as f64);
            let places = [square, square + 1].map(|square| cells as f64 + square as f64 / 8.0);
            MAX_SIDE * f64::max(places[1] - centres[0], centres[1] - places[0])
        };

        let mut marked = 0;
        for (step, stamp) in STAMPS.iter().enumerate() {
            for neighbour in NEAREST_FIRST {
                let [right, up] = neighbour.offset();
                for square in (0..64).filter(|square| stamp.on(neighbour) >> square & 1 == 1) {
                    let x = farthest(step % STEPS, right, square % SQUARES);
                    let y = farthest(step / STEPS, up, square / SQUARES);
                    assert!(x.hypot(y) < 1.0 - 4e-5, "{step} {neighbour:?} {square}");
                    marked += 1;
                }
            }
        }
        assert!(marked > 250 * STAMPS.len(), "{marked}");
    }
}
