//! Seeing that nothing is left of a cell without building any geometry.
//!
//! A cell is cut into 8 × 8 squares, one bit each, and a table says which of them a disk surely
//! covers. Most cells that end up empty have all their bits set before their turn comes. The table
//! errs on the safe side, so it changes no result.

use std::sync::LazyLock;

use super::axis::MAX_SIDE;
use super::neighbours::{NEAREST_FIRST, Neighbour};

/// A cell whose every square is covered.
pub(super) const FULL: u64 = u64::MAX;

/// The table knows a disk's centre to one of this many steps along each side of its cell.
const STEPS: usize = 16;

/// What a disk covers of each neighbour.
pub(super) struct Stamp([u64; Neighbour::SLOTS]);

static STAMPS: LazyLock<Vec<Stamp>> = LazyLock::new(|| {
    (0..STEPS * STEPS).map(|step| Stamp::new([step % STEPS, step / STEPS])).collect()
});

impl Stamp {
    /// The stamp of a disk whose centre is at these fractions of its cell's sides.
    #[inline]
    pub(super) fn at(fractions: [f32; 2]) -> &'static Self {
        let [x, y] =
            fractions.map(|fraction| usize::from((fraction * STEPS as f32) as u8).min(STEPS - 1));
        &STAMPS[y * STEPS + x]
    }

    #[inline]
    pub(super) fn on(&self, neighbour: Neighbour) -> u64 {
        self.0[neighbour.index()]
    }

    /// Made for the largest cells; a disk covers more of smaller ones.
    fn new(step: [usize; 2]) -> Self {
        let mut stamp = [0; Neighbour::SLOTS];
        for neighbour in NEAREST_FIRST {
            let [across, up] = [0, 1].map(|axis| {
                let centre = (step[axis] as f64 + 0.5) / STEPS as f64;
                std::array::from_fn::<f64, 8, _>(|square| {
                    let middle = neighbour.offset()[axis] as f64 + (square as f64 + 0.5) / 8.0;
                    let farthest = (middle - centre).abs() + 0.5 / 8.0 + 0.5 / STEPS as f64;
                    (farthest * MAX_SIDE) * (farthest * MAX_SIDE)
                })
            });
            let is_covered = |square: usize| across[square % 8] + up[square / 8] < 0.9999;
            stamp[neighbour.index()] =
                (0..64).map(|square| u64::from(is_covered(square)) << square).sum();
        }
        Self(stamp)
    }
}
