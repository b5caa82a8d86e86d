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
use super::draws::{Draws, FirstWords};
use super::neighbours::{NEAREST_FIRST, Neighbour, Neighbours, nearest_first};
use super::patch::{Cell, Patch};

/// What is the same for every cell of a job.
#[derive(Clone, Debug)]
pub(super) struct Lattice<T> {
    pub(super) axes: [Axis<T>; 2],
    pub(super) draws: Draws,
    pub(super) sides: Point<T>,
    pub(super) whole_cell: Region<T>,
    rough_sides: [f32; 2],
    /// The area of one of a cell's 64 squares, and enough more to outweigh any rounding.
    square_area: f64,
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
        Self {
            axes,
            draws,
            rough_sides: rough(&sides),
            square_area: sides.x.to_f64() * sides.y.to_f64() / 63.9,
            sides,
            whole_cell,
            links,
        }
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
    scratch: Scratch<T>,
}

struct Scratch<T> {
    region: Region<T>,
    partition: Partition<T>,
    words: Vec<FirstWords>,
    waits: Vec<T>,
}

impl<T: Real> Default for Workspace<T> {
    fn default() -> Self {
        let (region, partition) = Default::default();
        Self {
            patch: Patch::new(),
            scratch: Scratch { region, partition, words: Vec::new(), waits: Vec::new() },
        }
    }
}

/// A chain of earlier and earlier cells led out of the patch, which must be made larger.
pub(super) struct OutOfPatch;

/// The rule at work on a patch.
pub(super) struct Process<'a, T> {
    lattice: &'a Lattice<T>,
    pub(super) patch: &'a mut Patch<T>,
    scratch: &'a mut Scratch<T>,
}

impl<'a, T: Real> Process<'a, T> {
    pub(super) fn new(lattice: &'a Lattice<T>, workspace: &'a mut Workspace<T>) -> Self {
        Self { lattice, patch: &mut workspace.patch, scratch: &mut workspace.scratch }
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
        let (undecided, mut earlier) = self.patch.undecided_and_earlier(cell);
        if !self.patch.cells[cell].hit {
            // To accept a candidate, only the cells that its disk reaches matter.
            let position = rough(&self.patch.cells[cell].candidate);
            let reached = Neighbours::reached_from(position, self.lattice.rough_sides);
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
    fn accept(&mut self, cell: usize, [x, y]: [f32; 2], reached: Neighbours) {
        let [width, height] = self.lattice.rough_sides;
        let (sample, stamp) =
            (self.patch.cells[cell].candidate.clone(), Stamp::at([x / width, y / height]));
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
            state.words = self.lattice.draws.later_words(state.resamplings + 1, place);
        }
        let state = &mut self.patch.cells[cell];
        state.to_scoop = state.disks;
        let most_area = self.lattice.square_area * f64::from(state.cover.count_zeros());
        let soonest = state.time.to_f64() + Draws::least_wait(&state.words) / most_area;
        self.patch.schedule(cell, soonest);
    }

    /// Scoops disks out of a cell and draws again from what is left, if anything is.
    #[inline(never)]
    fn resample(&mut self, cell: usize, disks: u32) {
        let (Self { lattice, patch, scratch }, mut scoops) = (self, 0);
        let centre = |neighbour: Neighbour| {
            &patch.cells[patch.beside(cell, neighbour)].candidate
                + &lattice.links[neighbour.index()].0
        };
        scratch
            .region
            .scoop(&lattice.whole_cell, nearest_first(disks).map(centre).inspect(|_| scoops += 1));
        scratch.partition.cut(&scratch.region);
        let (area, state) = (scratch.partition.area(), &patch.cells[cell]);
        if area <= T::zero() {
            patch.cells[cell].scoops += scoops;
            return patch.decide_if(cell, true);
        }
        let place = lattice.wrap(patch.place(cell));
        let [pick, u, v, wait] =
            lattice.draws.numbers::<T, 4>(state.resamplings + 1, place, state.words);
        let time = wait.exponential() / area + &state.time;
        let candidate = scratch.partition.point_at(&[pick, u, v]).expect("the region has area");
        let hit = nearest_first(state.disks & !disks)
            .fold(false, |hit, new| hit | candidate.is_in_disk(&centre(new)));
        let (resamplings, scoops) = (state.resamplings + 1, state.scoops + scoops);
        patch.schedule(cell, time.to_f64());
        let state = &mut patch.cells[cell];
        *state = Cell { candidate, time, hit, to_scoop: 0, resamplings, scoops, ..*state };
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
            let Scratch { words, waits, .. } = self.scratch;
            words.resize(run as usize, FirstWords::default());
            waits.resize(run as usize, T::zero());
            draws.read_row(place, words);
            let drawn =
                |(i, words): (usize, _)| draws.first::<T>([place[0] + i as i64, place[1]], words);
            // A pass of its own, with no branch in it, is vectorised.
            for (time, [_, _, wait]) in waits.iter_mut().zip(words.iter().enumerate().map(drawn)) {
                *time = wait.exponential() * &mean_wait;
            }
            let cells = words.iter().enumerate().zip(waits.iter()).map(|((i, words), time)| {
                let [u, v, _] = drawn((i, words));
                Cell::new(Point::new(u * &sides.x, v * &sides.y), time.clone(), Draws::kept(words))
            });
            self.patch.bear(self.patch.index([start, row]), cells);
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
