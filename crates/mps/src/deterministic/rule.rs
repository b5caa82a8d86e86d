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

use geom::{Partition, Point, Real, Region};

use super::axis::{Axis, intersection};
use super::cover::{FULL, Stamp};
use super::draws::Draws;
use super::neighbours::{NEAREST_FIRST, Neighbour, Neighbours};
use super::patch::{Cell, Patch};

/// What is the same for every cell of a job.
#[derive(Clone, Debug)]
pub(super) struct Lattice<T> {
    pub(super) axes: [Axis<T>; 2],
    pub(super) draws: Draws,
    pub(super) sides: Point<T>,
    pub(super) whole_cell: Region<T>,
    rough_sides: [f32; 2],
    /// For each neighbour, its corner as seen from a cell's own, and its bit in [`Cell::disks`].
    links: Box<[(Point<T>, u32); Neighbour::SLOTS]>,
}

impl<T: Real> Lattice<T> {
    pub(super) fn new(axes: [Axis<T>; 2], seed: u64) -> Self {
        let sides = Point::new(axes[0].side.clone(), axes[1].side.clone());
        let mut links = Box::new(std::array::from_fn(|_| (Point::new(T::zero(), T::zero()), 0)));
        for (rank, neighbour) in NEAREST_FIRST.into_iter().enumerate() {
            links[neighbour.index()] = (neighbour.shift(&sides), 1 << rank);
        }
        let whole_cell = Region::rectangle(sides.x.clone(), sides.y.clone())
            .expect("an axis makes sides from above zero to MAX_SIDE");
        let draws = Draws { seed, precision: sides.x.precision() };
        Self { axes, draws, rough_sides: rough(&sides), sides, whole_cell, links }
    }

    /// The cell of the box that this one is a copy of.
    #[inline]
    pub(super) fn wrap(&self, [column, row]: [i64; 2]) -> [i64; 2] {
        [self.axes[0].wrap(column), self.axes[1].wrap(row)]
    }
}

#[inline]
fn rough<T: Real>(point: &Point<T>) -> [f32; 2] {
    [point.x.to_f64() as f32, point.y.to_f64() as f32]
}

/// The storage that a thread keeps from tile to tile.
pub(crate) struct Workspace<T> {
    pub(super) patch: Patch<T>,
    region: Option<Region<T>>,
    partition: Partition<T>,
}

impl<T: Real> Default for Workspace<T> {
    fn default() -> Self {
        Self { patch: Patch::new(), region: None, partition: Partition::default() }
    }
}

/// A chain of earlier and earlier cells led out of the patch, which must be made larger.
pub(super) struct OutOfPatch;

/// The rule at work on a patch.
pub(super) struct Process<'a, T> {
    lattice: &'a Lattice<T>,
    pub(super) patch: &'a mut Patch<T>,
    region: &'a mut Region<T>,
    partition: &'a mut Partition<T>,
}

impl<'a, T: Real> Process<'a, T> {
    pub(super) fn new(lattice: &'a Lattice<T>, workspace: &'a mut Workspace<T>) -> Self {
        let Workspace { patch, region, partition } = workspace;
        let region = region.get_or_insert_with(|| lattice.whole_cell.clone());
        Self { lattice, patch, region, partition }
    }

    /// Steps a cell until it has its sample or is covered.
    #[inline]
    pub(super) fn decide(&mut self, cell: usize) -> Result<(), OutOfPatch> {
        while !self.patch.is_decided(cell) {
            self.step(cell)?;
        }
        Ok(())
    }

    fn step(&mut self, cell: usize) -> Result<(), OutOfPatch> {
        if self.patch.is_unborn(cell) {
            return self.draw_first_around(cell);
        }
        let mut earlier = self.patch.perhaps_earlier(cell);
        if !self.patch.cells[cell].hit {
            // To accept a candidate, only the cells that its disk reaches matter.
            let position = rough(&self.patch.cells[cell].candidate);
            let reached = Neighbours::reached_from(position, self.lattice.rough_sides);
            self.wait_for(earlier.and(reached), cell)?;
            if !self.patch.cells[cell].hit {
                self.accept(cell, position, reached);
                return Ok(());
            }
            earlier = earlier.without(reached);
        }
        self.wait_for(earlier, cell)?;
        if !self.patch.is_decided(cell) {
            self.resample(cell);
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
    fn accept(&mut self, cell: usize, [x, y]: [f32; 2], reached: Neighbours) {
        let [width, height] = self.lattice.rough_sides;
        let (sample, stamp) =
            (self.patch.cells[cell].candidate.clone(), Stamp::at([x / width, y / height]));
        for neighbour in reached.and(self.patch.undecided(cell)) {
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

    /// Scoops the disks out of a cell and draws again from what is left, if anything is.
    #[inline(never)]
    fn resample(&mut self, cell: usize) {
        self.scoop(cell);
        self.partition.clear();
        self.partition.add(self.region);
        let area = self.partition.area();
        if area <= T::zero() {
            return self.patch.decide_if(cell, true);
        }
        let place = self.lattice.wrap(self.patch.place(cell));
        let state = &mut self.patch.cells[cell];
        state.resamplings += 1;
        let [pick, u, v, wait] = self.lattice.draws.along_row::<T, 4>(state.resamplings, place)();
        state.candidate = self.partition.point_at(&[pick, u, v]).expect("the region has area");
        state.time = state.time.clone() - wait.ln() / area;
        state.hit = false;
        self.patch.schedule(cell);
    }

    #[inline]
    fn scoop(&mut self, cell: usize) {
        self.region.clone_from(&self.lattice.whole_cell);
        let mut disks = self.patch.cells[cell].disks;
        while disks != 0 && !self.region.is_empty() {
            let neighbour = NEAREST_FIRST[disks.trailing_zeros() as usize];
            let sample = &self.patch.cells[self.patch.beside(cell, neighbour)].candidate;
            self.region.subtract(&(sample + &self.lattice.links[neighbour.index()].0));
            self.patch.cells[cell].scoops += 1;
            disks &= disks - 1;
        }
    }

    /// Gives the unborn cells among these of a row their first candidate, uniform in the whole cell.
    pub(super) fn draw_first(&mut self, columns: &Range<i64>, row: i64) {
        let Lattice { axes, draws, sides, .. } = self.lattice;
        let mean_wait = T::one() / (sides.x.clone() * &sides.y);
        let Range { mut start, end } = intersection(columns, &self.patch.inner[0]);
        while start < end {
            let place = self.lattice.wrap([start, row]);
            let run =
                axes[0].period().map_or(i64::MAX, |period| period - place[0]).min(end - start);
            let mut next = draws.along_row::<T, 3>(0, place);
            let first = self.patch.index([start, row]);
            for cell in first..first + run as usize {
                let [u, v, wait] = next();
                if self.patch.is_unborn(cell) {
                    let candidate = Point::new(u * &sides.x, v * &sides.y);
                    self.patch.cells[cell] = Cell::new(candidate, -wait.ln() * &mean_wait);
                    self.patch.schedule(cell);
                }
            }
            start += run;
        }
    }

    /// Cells of the margin draw when they are first waited for, a ChaCha buffer's worth at a time.
    #[cold]
    fn draw_first_around(&mut self, cell: usize) -> Result<(), OutOfPatch> {
        let [column, row] = self.patch.place(cell);
        if !(self.patch.inner[0].contains(&column) && self.patch.inner[1].contains(&row)) {
            return Err(OutOfPatch);
        }
        self.draw_first(&(column & !7..(column & !7) + 8), row);
        Ok(())
    }
}
