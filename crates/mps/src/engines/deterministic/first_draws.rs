//! The first candidate of each cell.

use std::ops::Range;

use geom::{Partition, Point, Real, Region};

use super::Setting;
use super::blocks::{Batch, LANES};
use super::draws::FIRST_WORDS;
use super::patch::{Cell, Patch};
use crate::engines::lattice::intersection;

/// Gives the unborn cells among these of a row a candidate that is uniform in what there is of them.
pub(super) fn draw_first<T: Real>(
    setting: &Setting<T>,
    patch: &mut Patch<T>,
    columns: &Range<i64>,
    row: i64,
) {
    let Setting { lattice, draws, free_space, .. } = setting;
    let (sides, mut batch) = (&lattice.sides, Batch::new());
    let mean_wait = T::one() / (sides.x.clone() * &sides.y);
    for Range { mut start, end } in free_space.spans(row, intersection(columns, &patch.inner[0])) {
        while start < end {
            let (place, first) = (lattice.wrap([start, row]), patch.index([start, row]));
            let before_seam = lattice.axes[0].period().map_or(i64::MAX, |period| period - place[0]);
            let count = (before_seam.min(end - start) as usize).min(LANES);
            draws.first_blocks(place, &mut batch);
            let place_of = |lane: usize| [place[0] + lane as i64, place[1]];
            let number = |slot: u8, lane: usize| {
                draws.number::<T>(
                    0,
                    slot,
                    place_of(lane),
                    batch.word(lane, FIRST_WORDS[0][usize::from(slot)]),
                )
            };
            let words =
                |lane: usize| std::array::from_fn(|slot| batch.word(lane, FIRST_WORDS[1][slot]));
            if !free_space.is_plain(place[1], place[0]..place[0] + count as i64) {
                for lane in 0..count {
                    if patch.is_undrawn(first + lane)
                        && let Some(region) = free_space.region(lattice, place_of(lane))
                    {
                        let numbers = std::array::from_fn(|slot| number(slot as u8, lane));
                        draw_partial(setting, patch, first + lane, &region, numbers, words(lane));
                    }
                }
            }
            // A pass of its own, with no branch in it, is vectorised.
            let mut times: [T; LANES] = std::array::from_fn(|lane| number(2, lane));
            times.iter_mut().for_each(|time| *time = time.exponential() * &mean_wait);
            patch.initialise(first, count, |lane| {
                let candidate = Point::new(number(0, lane) * &sides.x, number(1, lane) * &sides.y);
                Cell::new(candidate, times[lane].clone(), words(lane))
            });
            start += count as i64;
        }
    }
}

#[cold]
fn draw_partial<T: Real>(
    setting: &Setting<T>,
    patch: &mut Patch<T>,
    index: usize,
    region: &Region<T>,
    [u, v, wait, pick]: [T; 4],
    words: [u64; 4],
) {
    let partition = Partition::of(region);
    let candidate = setting.point_in(&partition, &[pick, u, v]);
    let (is_empty, time) = (candidate.is_none(), wait.exponential() / partition.area());
    let cell = Cell {
        partial: true,
        ..Cell::new(candidate.unwrap_or(Point::new(T::zero(), T::zero())), time, words)
    };
    patch.initialise(index, 1, |_| cell.clone());
    patch.decide_if(index, is_empty);
}
