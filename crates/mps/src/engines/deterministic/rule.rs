//! The sampling rule.
//!
//! 1. Every cell holds a candidate point and its arrival time.
//! 2. A cell steps only once no undecided neighbour that matters is earlier. The accepted disks that
//!    reach it are then exactly those that arrived before it.
//! 3. It accepts its candidate if no disk covers it. Otherwise it scoops the disks out, and is either
//!    finished or draws a later candidate from what is left.
//!
//! # Why this is dart throwing
//!
//! Let darts land for ever, at a rate of one per unit of area. A cell's first dart is uniform in
//! it, and comes after an exponential wait. If that dart is covered when it lands, the next one that
//! matters is the first to land in what is then free, and since darts have no memory it is again
//! uniform there, after a wait whose rate is that area. The darts in between would all have missed.
//!
//! # Why the time is linear
//!
//! A candidate is tested only against the disks accepted since it was drawn, so every resampling
//! needs a new disk. It remains to bound the disks that reach a cell which still has a free point.
//! Their centres are at least 1 from each other and from that point. Measure from the middle of the
//! cell: the free point is within 1/2, and the centres are within 3/2.
//!
//! - At most nine centres are 3/4 or more out. By the law of cosines, two of them are an angle apart
//!   whose cosine is at most (9/16 + 9/4 − 1) / (9/4) = 0.806. That is over 36°, a tenth of a turn.
//! - At most two are nearer. Two such are over 83° apart, and each is over 104° from the free point,
//!   so three of them and that point would need more than a turn.
//!
//! So a cell is resampled at most eleven times, which is all that the code relies on. Mitchell 2022
//! (section 4) gives the sharper bound of nine in all, from a lemma of Ebeida et al. 2011. The
//! tests check the resamplings against that.

use std::ops::Range;

use geom::{Partition, Point, Real, Region};

use super::blocks::LANES;
use super::draws::Draws;
use super::first_draws::draw_first;
use super::patch::{Cell, Patch};
use super::setting::Setting;
use crate::engines::lattice::cover::{FULL, Stamp};
use crate::engines::lattice::neighbours::{Neighbour, Neighbours, nearest_first};
use crate::engines::lattice::{Lattice, to_f32};

/// The storage that a thread keeps from tile to tile.
pub(super) struct Workspace<T> {
    pub(super) patch: Patch<T>,
    region: Region<T>,
    partition: Partition<T>,
}

impl<T: Real> Workspace<T> {
    pub(super) fn new() -> Self {
        Self { patch: Patch::new(), region: Region::default(), partition: Partition::default() }
    }
}

/// A chain of earlier and earlier cells led out of the patch, which must be made larger.
pub(super) struct OutOfPatch;

/// The rule at work on a patch.
pub(super) struct Process<'a, T> {
    setting: &'a Setting<T>,
    lattice: &'a Lattice<T>,
    pub(super) patch: &'a mut Patch<T>,
    region: &'a mut Region<T>,
    partition: &'a mut Partition<T>,
}

impl<'a, T: Real> Process<'a, T> {
    pub(super) fn new(setting: &'a Setting<T>, workspace: &'a mut Workspace<T>) -> Self {
        let Workspace { patch, region, partition } = workspace;
        Self { setting, lattice: &setting.lattice, patch, region, partition }
    }

    /// Steps each of these cells until it has its sample or is covered.
    pub(super) fn decide(&mut self, mut cells: Range<usize>) -> Result<(), OutOfPatch> {
        while let Some(cell) = self.patch.first_undecided(cells.clone()) {
            self.step(cell)?;
            cells.start = cell;
        }
        Ok(())
    }

    /// Takes an undecided cell's next step, after any that its neighbours must take first.
    fn step(&mut self, cell: usize) -> Result<(), OutOfPatch> {
        if self.patch.is_undrawn(cell) {
            return self.draw_first_around(cell);
        }
        let (undecided, mut earlier) = self.patch.undecided_and_earlier(cell);

        if !self.patch.cells[cell].hit {
            // Only a sample in a cell that the candidate's disk reaches could cover the candidate.
            let position = to_f32(&self.patch.cells[cell].candidate);
            let reached = Neighbours::reached_from(position, self.lattice.sides_f32);
            self.wait_for(earlier.and(reached), cell)?;

            if !self.patch.cells[cell].hit {
                self.accept(cell, position, reached.and(undecided));
                return Ok(());
            }
            earlier = earlier.without(reached);
        }

        // The next candidate must avoid every earlier disk, so here all neighbours matter.
        self.wait_for(earlier, cell)?;
        if self.patch.is_decided(cell) {
            return Ok(());
        }

        match self.patch.cells[cell].to_scoop {
            0 => self.postpone(cell),
            disks => self.resample(cell, disks),
        }
        Ok(())
    }

    /// Steps these neighbours until none is earlier than `cell`. Times fall all along the recursion,
    /// so it ends, and never comes back to a cell that is waiting.
    #[inline]
    fn wait_for(&mut self, neighbours: Neighbours, cell: usize) -> Result<(), OutOfPatch> {
        for neighbour in neighbours {
            let other = self.patch.beside(cell, neighbour);
            while self.patch.blocks(other, neighbour, cell) {
                self.step(other)?;
            }
        }
        Ok(())
    }

    /// Makes the candidate a sample, and tells the cells that its disk reaches.
    #[inline]
    fn accept(&mut self, cell: usize, position: [f32; 2], reached: Neighbours) {
        let sample = self.patch.cells[cell].candidate.clone();
        let stamp = Stamp::at(position, self.lattice.sides_f32);

        for neighbour in reached {
            let index = self.patch.beside(cell, neighbour);
            let back = self.lattice.link(neighbour.opposite());

            let other = &mut self.patch.cells[index];
            other.disks |= back.bit;
            other.hit |= other.candidate.is_in_disk(&(&sample + &back.shift));
            other.cover |= stamp.on(neighbour);

            let is_covered = other.cover == FULL;
            self.patch.decide_if(index, is_covered);
        }

        self.patch.cells[cell].accepted = true;
        self.patch.decide_if(cell, true);
    }

    /// Notes which disks a covered candidate's successor must avoid, and puts off drawing it until
    /// the earliest time at which it could arrive. Many cells are covered by then, and are spared it.
    ///
    /// This changes no point. The successor will be drawn from the disks noted here and from the same
    /// words, and its wait is a variate of at least [`Draws::least_wait`] over an area of at most that
    /// of the uncovered squares. So no cell that should have waited for it can go first.
    #[inline]
    fn postpone(&mut self, cell: usize) {
        // The words of the first resampling came with the first draw.
        if self.patch.cells[cell].resamplings > 0 {
            let place = self.lattice.wrap(self.patch.place(cell));
            let state = &mut self.patch.cells[cell];
            state.words = self.setting.draws.words(state.resamplings + 1, place);
        }

        let state = &mut self.patch.cells[cell];
        state.to_scoop = state.disks;

        let most_area = self.lattice.square_area * f64::from(state.cover.count_zeros());
        let least_wait = Draws::least_wait(state.words[3]) / most_area;
        let soonest = state.time.like(least_wait) + &state.time;
        self.patch.schedule(cell, soonest.to_f64());
    }

    /// Scoops disks out of a cell and draws again from what is left, if anything is.
    #[inline(never)]
    fn resample(&mut self, cell: usize, disks: u32) {
        let Self { setting, lattice, patch, region, partition } = self;
        let place = lattice.wrap(patch.place(cell));
        let centre = |neighbour: Neighbour| -> Point<T> {
            let sample = &patch.cells[patch.beside(cell, neighbour)].candidate;
            sample + &lattice.link(neighbour).shift
        };

        let state = &patch.cells[cell];
        let part = if state.partial { setting.free_space.region(lattice, place) } else { None };
        let mut scoops = state.scoops;
        let centres = nearest_first(disks).map(centre).inspect(|_| scoops += 1);
        region.scoop(part.as_ref().unwrap_or(&lattice.whole_cell), centres);
        partition.cut(region);

        let area = partition.area();
        if area <= T::zero() {
            patch.cells[cell].scoops = scoops;
            patch.decide_if(cell, true);
            return;
        }

        let resamplings = state.resamplings + 1;
        let [pick, u, v, wait] = setting.draws.numbers::<T>(resamplings, place, state.words);
        let time = wait.exponential() / area + &state.time;
        let candidate = (setting.point_in)(partition, &[pick, u, v]).expect("the region has area");

        // One bit for each disk that holds the candidate.
        let mut holders = 0;
        for neighbour in nearest_first(state.disks) {
            let is_inside = candidate.is_in_disk(&centre(neighbour));
            holders |= lattice.link(neighbour).bit * u32::from(is_inside);
        }

        // A disk that came while the draw was put off may hold it. One that was scooped out must not.
        let hit = holders & !disks != 0;
        let is_in_kept = state.partial && setting.free_space.is_covered(lattice, place, &candidate);
        let rejections = state.rejections + u8::from(holders & disks != 0 || is_in_kept);

        patch.schedule(cell, time.to_f64());
        let state = &mut patch.cells[cell];
        *state =
            Cell { candidate, time, hit, to_scoop: 0, resamplings, scoops, rejections, ..*state };
    }

    /// Cells of the margin draw when they are first waited for, a batch at a time.
    #[cold]
    fn draw_first_around(&mut self, cell: usize) -> Result<(), OutOfPatch> {
        let [column, row] = self.patch.place(cell);
        let [columns, rows] = &self.patch.inner;
        if !(columns.contains(&column) && rows.contains(&row)) {
            return Err(OutOfPatch);
        }

        let start = column - column.rem_euclid(LANES as i64);
        draw_first(self.setting, self.patch, &(start..start + LANES as i64), row);
        Ok(())
    }
}
