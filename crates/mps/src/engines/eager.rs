//! Deterministic-MPS as published (Mitchell 2022, Algorithm 1), on the cells and the geometry of
//! [`deterministic`](super::deterministic). The line numbers below are the paper's.
//!
//! Every cell holds a candidate and its arrival time. A candidate that is earlier than all its
//! neighbours is accepted, and each candidate that its disk covers is replaced at once. So the points
//! depend on the order of the work, though their distribution does not.
//!
//! # Why this is dart throwing
//!
//! Let darts land for ever, at a rate of one per unit of area. A disk is accepted only when it is
//! earlier than the candidates of all the cells that it reaches. So the disks that are scooped from a
//! cell all came before its old candidate, and any later dart inside them would miss. The new candidate
//! is the first later dart outside them: it is uniform there, after a wait whose rate is that area.
//!
//! # Where the listing is read freely
//!
//! - Line 21 subtracts only the disk that covers the candidate. We subtract every disk that reaches
//!   the cell, as section 4 says, since the new candidate must avoid them all.
//! - A cell that is found empty releases the cells that it blocked. The listing skips lines 30 to 34
//!   for it, which would leave them waiting for ever.
//! - A cell has 24 neighbours, not 20. Its diagonal is just under the radius, so a disk can reach
//!   the corners of the 5 × 5 block.

use geom::{Point, Real, Region};

use super::lattice::neighbours::{NEAREST_FIRST, Neighbour, Neighbours};
use super::lattice::to_f32;
use super::whole_box::arrival::{FirstDart, Turn};
use super::whole_box::board::{Board, Scooper};
use super::whole_box::run::{Run, Task};
use super::whole_box::{Filler, grid};
use crate::error::Error;

const BYTES_PER_CELL: f64 = 80.0;

/// The paper's number of passes over the grid before antecedents are counted (section 4.1).
const PREPASSES: u32 = 7;

/// The time of a cell that has its sample or is covered.
const NEVER: f64 = f64::INFINITY;

pub(super) struct Eager;

impl Filler for Eager {
    fn working_bytes(&self, task: &Task) -> f64 {
        grid::cell_count(task) * BYTES_PER_CELL
    }

    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error> {
        fill(Board::new(run), run, PREPASSES, |_, _| {})
    }
}

/// What Algorithm 1 has just done to a cell. Cells are numbered in rows, and lengths are in radii.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[cfg_attr(not(feature = "history"), allow(unreachable_pub, dead_code))]
pub enum Step<'a> {
    /// It has a new candidate.
    Drawn {
        /// Where that is, from the corner of the box.
        point: [f64; 2],
        /// What was left of the cell, from its own corner.
        region: &'a Region<f64>,
    },
    /// Its candidate was covered, and nothing is left of it.
    Emptied,
    /// A neighbour's resampling has changed its count of earlier neighbours.
    Recounted,
    /// It is locally early, and has joined the queue.
    Queued,
    /// Its candidate has become a sample.
    Accepted,
}

/// Runs a job to its end, and tells `watch` of each step.
#[cfg(feature = "history")]
pub(crate) fn watched(
    spec: &crate::spec::checked::Spec<f64>,
    progress: &crate::progress::Progress,
    prepasses: u32,
    watch: impl FnMut(usize, Step<'_>),
) -> Result<crate::samples::Samples, Error> {
    let task = Task::new(spec);
    let mut run = Run::new(&task, progress);
    fill(Board::new(&mut run), &mut run, prepasses, watch)?;
    Ok(run.finish())
}

pub(super) fn fill(
    board: Board,
    run: &mut Run<'_>,
    prepasses: u32,
    watch: impl FnMut(usize, Step<'_>),
) -> Result<(), Error> {
    let mut process = Process {
        cells: Vec::with_capacity(board.len()),
        early: Vec::new(),
        arrivals: Vec::new(),
        scooper: Scooper::default(),
        board,
        run,
        watch,
    };

    process.draw_first_candidates()?;
    for _ in 0..prepasses {
        process.prepass()?;
    }
    process.count_antecedents();
    process.accept_early_cells()?;

    // A count takes the first points. Sorting is no part of the algorithm, so other jobs are spared it.
    if process.run.task.has_count() {
        process.run.sort_by_arrival(&process.arrivals);
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Cell {
    /// From the cell's own corner.
    candidate: Point<f64>,
    time: f64,
    /// How many undecided neighbours are earlier. On a torus so small that a cell is a neighbour on
    /// two sides, it counts twice.
    antecedents: u8,
    resamplings: u8,
}

struct Process<'a, 'b, W> {
    board: Board,
    cells: Vec<Cell>,
    /// The cells that have no antecedent, and are still to be accepted.
    early: Vec<usize>,
    /// The time of each sample.
    arrivals: Vec<f64>,
    scooper: Scooper,
    run: &'a mut Run<'b>,
    watch: W,
}

impl<W: FnMut(usize, Step<'_>)> Process<'_, '_, W> {
    /// Lines 3 to 6. Line 5 prints the density of the wait, where a variate is meant.
    fn draw_first_candidates(&mut self) -> Result<(), Error> {
        let lattice = &self.board.lattice;

        for cell in 0..self.board.len() {
            let FirstDart { candidate, time } = FirstDart::draw(lattice.sides, self.run)?;
            self.cells.push(Cell { candidate, time, antecedents: 0, resamplings: 0 });

            let point = lattice.position(lattice.place(cell), &candidate);
            (self.watch)(cell, Step::Drawn { point, region: &lattice.whole_cell });
        }
        Ok(())
    }

    /// Line 7. It accepts each candidate that is earlier than all the cells that its disk reaches.
    fn prepass(&mut self) -> Result<(), Error> {
        for cell in 0..self.cells.len() {
            if !self.is_undecided(cell) {
                continue;
            }

            let place = self.board.lattice.place(cell);
            let position = to_f32(&self.cells[cell].candidate);
            let reached = Neighbours::reached_from(position, self.board.lattice.sides_f32);
            if self.earlier_among(reached, cell).next().is_some() {
                continue;
            }

            let sample = self.accept(cell);
            for neighbour in reached {
                if let Some(other) = self.undecided_beside(place, neighbour)
                    && self.is_covered(other, sample, neighbour)
                {
                    self.resample(other)?;
                }
            }
        }
        Ok(())
    }

    /// Lines 9 to 12.
    fn count_antecedents(&mut self) {
        for cell in 0..self.cells.len() {
            if self.is_undecided(cell) {
                let antecedents = self.earlier_among(NEAREST_FIRST.into_iter(), cell).count();
                self.cells[cell].antecedents = antecedents as u8;
                self.queue_if_early(cell);
            }
        }
    }

    /// Lines 14 to 36.
    fn accept_early_cells(&mut self) -> Result<(), Error> {
        while let Some(cell) = self.early.pop() {
            let place = self.board.lattice.place(cell);
            let sample = self.accept(cell);

            for neighbour in NEAREST_FIRST {
                let Some(other) = self.undecided_beside(place, neighbour) else { continue };
                self.cells[other].antecedents -= 1;

                if self.is_covered(other, sample, neighbour) {
                    let old_turn = self.turn(other);
                    self.resample(other)?;
                    self.release_overtaken(old_turn);
                }
                self.queue_if_early(other);
            }
        }
        Ok(())
    }

    /// Line 16.
    fn accept(&mut self, cell: usize) -> Point<f64> {
        let Cell { candidate, time, .. } = self.cells[cell];
        self.board.accept(cell, candidate, self.run, |_| {});
        self.arrivals.push(time);
        self.cells[cell].time = NEVER;

        (self.watch)(cell, Step::Accepted);
        candidate
    }

    /// Line 20, for a cell that is this neighbour of the sample's.
    fn is_covered(&self, cell: usize, sample: Point<f64>, neighbour: Neighbour) -> bool {
        let centre = sample + self.board.lattice.link(neighbour.opposite()).shift;
        self.cells[cell].candidate.is_in_disk(&centre)
    }

    /// Lines 21 to 29.
    fn resample(&mut self, cell: usize) -> Result<(), Error> {
        let Self { board, cells, scooper, run, watch, .. } = self;
        let state = &mut cells[cell];

        let area = scooper.free_area(board, cell, run);
        if area <= 0.0 {
            board.close(cell);
            state.time = NEVER;
            watch(cell, Step::Emptied);
            return Ok(());
        }

        state.candidate = board.draw(cell, &scooper.partition, run).expect("the cell has area");
        state.time += run.uniform().exponential() / area;
        state.resamplings += 1;

        let point = board.lattice.position(board.lattice.place(cell), &state.candidate);
        watch(cell, Step::Drawn { point, region: &scooper.region });

        run.throw_again(state.resamplings)
    }

    /// Lines 30 to 34, for a cell that has just been resampled. It now waits for the neighbours that
    /// come between its old turn and its new one, and they no longer wait for it.
    fn release_overtaken(&mut self, old_turn: Turn) {
        let cell = old_turn.cell;
        let overtaken = old_turn..self.turn(cell);
        let place = self.board.lattice.place(cell);

        for neighbour in NEAREST_FIRST {
            if let Some(other) = self.undecided_beside(place, neighbour)
                && overtaken.contains(&self.turn(other))
            {
                self.cells[cell].antecedents += 1;
                self.cells[other].antecedents -= 1;
                (self.watch)(other, Step::Recounted);
                self.queue_if_early(other);
            }
        }
    }

    fn queue_if_early(&mut self, cell: usize) {
        if self.is_undecided(cell) && self.cells[cell].antecedents == 0 {
            self.early.push(cell);
            (self.watch)(cell, Step::Queued);
        }
    }

    /// Those of some neighbours that are earlier than an undecided cell.
    fn earlier_among(
        &self,
        neighbours: impl Iterator<Item = Neighbour>,
        cell: usize,
    ) -> impl Iterator<Item = usize> {
        let place = self.board.lattice.place(cell);
        neighbours
            .filter_map(move |neighbour| self.undecided_beside(place, neighbour))
            .filter(move |&other| self.turn(other) < self.turn(cell))
    }

    #[inline]
    fn undecided_beside(&self, place: [i64; 2], neighbour: Neighbour) -> Option<usize> {
        let other = self.board.lattice.beside(place, neighbour.offset())?;
        self.is_undecided(other).then_some(other)
    }

    fn is_undecided(&self, cell: usize) -> bool {
        self.cells[cell].time < NEVER
    }

    fn turn(&self, cell: usize) -> Turn {
        Turn { time: self.cells[cell].time, cell }
    }
}
