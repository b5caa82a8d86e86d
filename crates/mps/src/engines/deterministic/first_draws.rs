//! The first candidate of each cell.

use std::ops::Range;

use geom::{Partition, Point, Real, Region};

use super::blocks::{Batch, LANES};
use super::draws::{Draws, SHARED_BLOCK_WORDS};
use super::patch::{Cell, Patch, key};
use super::setting::Setting;
use crate::engines::lattice::axis::intersection;
use crate::engines::wide_vectors::with_best_vectors;

/// The random numbers of up to [`LANES`] cells side by side.
struct Run<'a> {
    draws: Draws,
    blocks: &'a Batch,
    /// The first cell's column and row in the box, and its index in the patch.
    place: [i64; 2],
    index: usize,
    len: usize,
}

impl Run<'_> {
    #[inline(always)]
    fn place(&self, lane: usize) -> [i64; 2] {
        [self.place[0] + lane as i64, self.place[1]]
    }

    /// One of the numbers of a cell's draw 0.
    #[inline(always)]
    fn number<T: Real>(&self, lane: usize, slot: u8) -> T {
        let word = self.blocks.word(lane, SHARED_BLOCK_WORDS[0][usize::from(slot)]);
        self.draws.number(0, slot, self.place(lane), word)
    }

    /// The words of a cell's draw 1.
    #[inline(always)]
    fn next_words(&self, lane: usize) -> [u64; 4] {
        std::array::from_fn(|slot| self.blocks.word(lane, SHARED_BLOCK_WORDS[1][slot]))
    }
}

/// Gives the undrawn cells among these of a row a candidate that is uniform in what there is of them.
pub(super) fn draw_first<T: Real>(
    setting: &Setting<T>,
    patch: &mut Patch<T>,
    columns: &Range<i64>,
    row: i64,
) {
    with_best_vectors(
        #[inline(always)]
        || draw_runs(setting, patch, columns, row),
    );
}

#[inline(always)]
fn draw_runs<T: Real>(setting: &Setting<T>, patch: &mut Patch<T>, columns: &Range<i64>, row: i64) {
    let Setting { lattice, draws, free_space, .. } = setting;
    let mean_wait = T::one() / (lattice.sides.x.clone() * &lattice.sides.y);
    let mut blocks = Batch::new();

    for span in free_space.spans(row, intersection(columns, &patch.inner[0])) {
        let mut column = span.start;
        while column < span.end {
            // The blocks of a run are consecutive, so on a torus it ends at the seam.
            let place = lattice.wrap([column, row]);
            let to_seam = lattice.axes[0].period().map_or(i64::MAX, |period| period - place[0]);
            let len = (to_seam.min(span.end - column) as usize).min(LANES);

            let index = patch.index([column, row]);
            column += len as i64;
            if !(index..index + len).any(|cell| patch.is_undrawn(cell)) {
                continue;
            }

            draws.first_blocks(place, &mut blocks);
            let run = Run { draws: *draws, blocks: &blocks, place, index, len };

            if !free_space.are_whole(place[1], place[0]..place[0] + len as i64) {
                draw_in_partial_cells(setting, patch, &run);
            }
            draw_in_whole_cells(&lattice.sides, &mean_wait, patch, &run);
        }
    }
}

#[inline(always)]
fn draw_in_whole_cells<T: Real>(
    sides: &Point<T>,
    mean_wait: &T,
    patch: &mut Patch<T>,
    run: &Run<'_>,
) {
    // A pass of its own, with no branch in it, is vectorised.
    let zeros = || -> [T; LANES] { std::array::from_fn(|_| T::zero()) };
    let [mut xs, mut ys, mut times] = [zeros(), zeros(), zeros()];
    let mut keys = [0; LANES];
    for lane in 0..LANES {
        xs[lane] = run.number::<T>(lane, 0) * &sides.x;
        ys[lane] = run.number::<T>(lane, 1) * &sides.y;
        times[lane] = run.number::<T>(lane, 2).exponential() * mean_wait;
        keys[lane] = key(times[lane].to_f64());
    }

    patch.initialise(
        run.index,
        &keys[..run.len],
        #[inline(always)]
        |lane| {
            let candidate = Point::new(xs[lane].clone(), ys[lane].clone());
            Cell::new(candidate, times[lane].clone(), run.next_words(lane))
        },
    );
}

#[cold]
fn draw_in_partial_cells<T: Real>(setting: &Setting<T>, patch: &mut Patch<T>, run: &Run<'_>) {
    for lane in 0..run.len {
        if patch.is_undrawn(run.index + lane)
            && let Some(region) = setting.free_space.region(&setting.lattice, run.place(lane))
        {
            draw_in_region(setting, patch, run, lane, &region);
        }
    }
}

fn draw_in_region<T: Real>(
    setting: &Setting<T>,
    patch: &mut Patch<T>,
    run: &Run<'_>,
    lane: usize,
    region: &Region<T>,
) {
    let [u, v, wait, pick] = [0, 1, 2, 3].map(|slot| run.number::<T>(lane, slot));
    let partition = Partition::of(region);
    let candidate = (setting.point_in)(&partition, &[pick, u, v]);
    let time = wait.exponential() / partition.area();

    // A cell with no area has no candidate, and is finished at once.
    let is_empty = candidate.is_none();
    let candidate = candidate.unwrap_or(Point::new(T::zero(), T::zero()));
    let is_in_a_disk = setting.free_space.is_covered(&setting.lattice, run.place(lane), &candidate);
    let rejections = u8::from(!is_empty && is_in_a_disk);
    let cell =
        Cell { partial: true, rejections, ..Cell::new(candidate, time, run.next_words(lane)) };

    patch.initialise(run.index + lane, &[key(cell.time.to_f64())], |_| cell.clone());
    patch.decide_if(run.index + lane, is_empty);
}
