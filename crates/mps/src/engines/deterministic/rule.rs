//! The sampling rule.
//!
//! 1. Every cell holds a candidate point and its arrival time.
//! 2. A cell steps only once no undecided neighbour that matters is earlier. The accepted disks that
//!    reach it are then exactly those that arrived before it.
//! 3. It accepts its candidate if no disk covers it. Otherwise it scoops the disks out, and is either
//!    finished or draws a later candidate from what is left.
//!
//! A candidate is tested only against the disks accepted since it was drawn, so every resampling
//! needs a new disk. At most 9 disks reach a cell, which therefore takes at most 10 steps.

use std::ops::Range;

use geom::{Partition, Real, Region};

use super::Setting;
use super::draws::Draws;
use super::first_draws::draw_first;
use super::patch::{Cell, Patch};
use crate::engines::lattice::{FULL, Lattice, Neighbour, Neighbours, Stamp, nearest_first, to_f32};

/// The storage that a thread keeps from tile to tile.
pub(crate) struct Workspace<T> {
    pub(super) patch: Patch<T>,
    region: Region<T>,
    partition: Partition<T>,
}

impl<T: Real> Default for Workspace<T> {
    fn default() -> Self {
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

    fn step(&mut self, cell: usize) -> Result<(), OutOfPatch> {
        if self.patch.is_undrawn(cell) {
            return self.draw_first_around(cell);
        }
        let (undecided, mut earlier) = self.patch.undecided_and_earlier(cell);
        if !self.patch.cells[cell].hit {
            // To accept a candidate, only the cells that its disk reaches matter.
            let position = to_f32(&self.patch.cells[cell].candidate);
            let reached = Neighbours::reached_from(position, self.lattice.sides_f32);
            self.wait_for(earlier.and(reached), cell)?;
            if !self.patch.cells[cell].hit {
                self.accept(cell, position, reached.and(undecided));
                return Ok(());
            }
            earlier = earlier.without(reached);
        }
        self.wait_for(earlier, cell)?;
        match self.patch.cells[cell].to_scoop {
            _ if self.patch.is_decided(cell) => {}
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
            while self.patch.blocks(other, cell) {
                self.step(other)?;
            }
        }
        Ok(())
    }

    /// Makes the candidate a sample, and tells the cells that its disk reaches.
    #[inline]
    fn accept(&mut self, cell: usize, position: [f32; 2], reached: Neighbours) {
        let (sample, stamp) =
            (self.patch.cells[cell].candidate.clone(), Stamp::at(position, self.lattice.sides_f32));
        for neighbour in reached {
            let index = self.patch.beside(cell, neighbour);
            let (shift, bit) = &self.lattice.links[neighbour.opposite().index()];
            let other = &mut self.patch.cells[index];
            other.disks |= bit;
            other.hit |= other.candidate.is_in_disk(&(&sample + shift));
            other.cover |= stamp.on(neighbour);
            let covered = other.cover == FULL;
            self.patch.decide_if(index, covered);
        }
        self.patch.cells[cell].accepted = true;
        self.patch.decide_if(cell, true);
    }

    /// Notes which disks a covered candidate's successor must avoid, and puts off drawing it until
    /// the earliest time at which it could arrive. Many cells are covered by then, and are spared it.
    #[inline]
    fn postpone(&mut self, cell: usize) {
        if self.patch.cells[cell].resamplings > 0 {
            let place = self.lattice.wrap(self.patch.place(cell));
            let state = &mut self.patch.cells[cell];
            state.words = self.setting.draws.words(state.resamplings + 1, place);
        }
        let state = &mut self.patch.cells[cell];
        state.to_scoop = state.disks;
        let most_area = self.lattice.square_area * f64::from(state.cover.count_zeros());
        let soonest = state.time.like(Draws::least_wait(state.words[3]) / most_area) + &state.time;
        self.patch.schedule(cell, soonest.to_f64());
    }

    /// Scoops disks out of a cell and draws again from what is left, if anything is.
    #[inline(never)]
    fn resample(&mut self, cell: usize, disks: u32) {
        let (Self { setting, lattice, patch, region, partition }, mut scoops) = (self, 0);
        let centre = |neighbour: Neighbour| {
            &patch.cells[patch.beside(cell, neighbour)].candidate
                + &lattice.links[neighbour.index()].0
        };
        let place = lattice.wrap(patch.place(cell));
        let partial = if patch.cells[cell].partial {
            setting.free_space.region(lattice, place)
        } else {
            None
        };
        let centres = nearest_first(disks).map(centre).inspect(|_| scoops += 1);
        region.scoop(partial.as_ref().unwrap_or(&lattice.whole_cell), centres);
        partition.cut(region);
        let (area, state) = (partition.area(), &patch.cells[cell]);
        if area <= T::zero() {
            patch.cells[cell].scoops += scoops;
            return patch.decide_if(cell, true);
        }
        let [pick, u, v, wait] =
            setting.draws.numbers::<T, 4>(state.resamplings + 1, place, state.words);
        let time = wait.exponential() / area + &state.time;
        let candidate = setting.point_in(partition, &[pick, u, v]).expect("the region has area");
        let hit = nearest_first(state.disks & !disks)
            .fold(false, |hit, new| hit | candidate.is_in_disk(&centre(new)));
        let (resamplings, scoops) = (state.resamplings + 1, state.scoops + scoops);
        patch.schedule(cell, time.to_f64());
        let state = &mut patch.cells[cell];
        *state = Cell { candidate, time, hit, to_scoop: 0, resamplings, scoops, ..*state };
    }

    /// Cells of the margin draw when they are first waited for, eight at a time.
    #[cold]
    fn draw_first_around(&mut self, cell: usize) -> Result<(), OutOfPatch> {
        let [column, row] = self.patch.place(cell);
        if !(self.patch.inner[0].contains(&column) && self.patch.inner[1].contains(&row)) {
            return Err(OutOfPatch);
        }
        draw_first(self.setting, self.patch, &(column & !7..(column & !7) + 8), row);
        Ok(())
    }
}
