//! The first candidate of each cell.

use std::ops::Range;

use geom::{Point, Real};

use super::Setting;
use super::blocks::{Batch, LANES};
use super::patch::{Cell, Patch};
use crate::lattice::{Lattice, intersection};

/// Gives the unborn cells among these of a row a candidate that is uniform in the whole cell.
pub(super) fn draw_first<T: Real>(
    setting: &Setting<T>,
    patch: &mut Patch<T>,
    columns: &Range<i64>,
    row: i64,
) {
    let Setting { lattice, draws, .. } = setting;
    let (Lattice { axes, sides, .. }, Range { mut start, end }) =
        (lattice, intersection(columns, &patch.inner[0]));
    let (mean_wait, mut batch) = (T::one() / (sides.x.clone() * &sides.y), Batch::new());
    while start < end {
        let place = lattice.wrap([start, row]);
        let before_seam = axes[0].period().map_or(i64::MAX, |period| period - place[0]);
        let count = (before_seam.min(end - start) as usize).min(LANES);
        draws.first_blocks(place, &mut batch);
        let number = |slot: u8, lane: usize| {
            draws.number::<T>(
                0,
                slot,
                [place[0] + lane as i64, place[1]],
                batch.word(lane, slot.into()),
            )
        };
        // A pass of its own, with no branch in it, is vectorised.
        let mut times: [T; LANES] = std::array::from_fn(|lane| number(2, lane));
        times.iter_mut().for_each(|time| *time = time.exponential() * &mean_wait);
        patch.bear(patch.index([start, row]), count, |lane| {
            let candidate = Point::new(number(0, lane) * &sides.x, number(1, lane) * &sides.y);
            Cell::new(
                candidate,
                times[lane].clone(),
                std::array::from_fn(|word| batch.word(lane, 3 + word)),
            )
        });
        start += count as i64;
    }
}
