//! Seeing that nothing is left of a cell without building any geometry.
//!
//! A cell is cut into 8 × 8 squares, one bit each, and a table says which of them a disk surely
//! covers. Most cells that end up empty have all their bits set before their turn comes. The table
//! errs on the safe side, so it changes no result.

use std::sync::LazyLock;

use wide::f32x8;

use super::axis::MAX_SIDE;
use super::neighbours::{NEAREST_FIRST, Neighbour};

/// A cell whose every square is covered.
pub(crate) const FULL: u64 = u64::MAX;

/// The table knows a disk's centre to one of this many steps along each side of its cell.
const STEPS: usize = 32;

/// What a disk covers of each neighbour.
pub(crate) struct Stamp([u64; 37]);

static STAMPS: LazyLock<Vec<Stamp>> = LazyLock::new(|| {
    (0..STEPS * STEPS).map(|step| Stamp::new([step % STEPS, step / STEPS])).collect()
});

impl Stamp {
    /// The stamp of a disk whose centre is at this position in a cell with these sides.
    #[inline]
    pub(crate) fn at([x, y]: [f32; 2], [width, height]: [f32; 2]) -> &'static Self {
        let [x, y] = [x / width, y / height]
            .map(|fraction| usize::from((fraction * STEPS as f32) as u8).min(STEPS - 1));
        &STAMPS[y * STEPS + x]
    }

    #[inline]
    pub(crate) fn on(&self, neighbour: Neighbour) -> u64 {
        self.0[neighbour.index()]
    }

    /// Made for the largest cells; a disk covers more of smaller ones.
    fn new(step: [usize; 2]) -> Self {
        let farthest = |axis: usize, cells: i64| {
            let squares =
                f32x8::from_array(std::array::from_fn(|square| (square as f32 + 0.5) / 8.0));
            let from_centre = squares + (cells as f32 - (step[axis] as f32 + 0.5) / STEPS as f32);
            let distance = (from_centre.abs() + (0.5 / 8.0 + 0.5 / STEPS as f32)) * MAX_SIDE as f32;
            distance * distance
        };
        let mut stamp = [0; _];
        for neighbour in NEAREST_FIRST {
            let [right, up] = neighbour.offset();
            let (across, room) = (farthest(0, right), (0.9999 - farthest(1, up)).to_array());
            let row = |room: &f32| u64::from(across.simd_lt(f32x8::splat(*room)).to_bitmask());
            stamp[neighbour.index()] = room.iter().rfold(0, |rows, room| rows << 8 | row(room));
        }
        Self(stamp)
    }
}
