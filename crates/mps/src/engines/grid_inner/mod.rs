//! GridInner-MPS (Jones and Karger 2011): arrival times, with each disk replaced by a regular polygon
//! round it. What is left of a cell then has straight sides, and is too small.
//!
//! The published method replaces a covered candidate at once. Here it waits for its own time, as in
//! [`deterministic`](super::deterministic), which gives the same distribution.

mod polygon;

use geom::{Point, Real, Triangle};

use self::polygon::{Convex, RegularPolygon};
use super::lattice::Lattice;
use super::whole_box::arrival::{FirstDart, Turn};
use super::whole_box::run::{Run, Task};
use super::whole_box::{Filler, grid, weights};
use crate::error::Error;

const BYTES_PER_CELL: f64 = 36.0;

/// A polygon reaches two radii at most, and three or more cells are each over half a radius wide.
const MOST_REACH: i64 = 4;

pub(super) struct GridInner {
    /// How many sides the polygon has.
    pub(super) sides: usize,
}

impl Filler for GridInner {
    fn working_bytes(&self, task: &Task) -> f64 {
        grid::cell_count(task) * BYTES_PER_CELL
    }

    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error> {
        Process::new(run, self.sides)?.finish()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Undecided, with no polygon over its candidate.
    Free,
    /// Undecided, and in need of a new candidate.
    Hit,
    Accepted,
    Covered,
}

#[derive(Clone, Copy)]
struct Cell {
    candidate: Point<f64>,
    time: f64,
    state: State,
    resamplings: u8,
}

/// A turn that comes after every other.
const NEVER: Turn = Turn { time: f64::INFINITY, cell: 0 };

/// A cell that a polygon can reach from another.
struct Neighbour {
    offset: [i64; 2],
    /// Its corner, from that of the other.
    shift: Point<f64>,
}

fn first_candidates(lattice: &Lattice<f64>, run: &mut Run<'_>) -> Result<Vec<Cell>, Error> {
    let count = lattice.cell_count();
    run.counts.cells = count as u64;

    let mut cells = Vec::with_capacity(count);
    for _ in 0..count {
        let FirstDart { candidate, time } = FirstDart::draw(lattice.sides, run)?;
        cells.push(Cell { candidate, time, state: State::Free, resamplings: 0 });
    }
    Ok(cells)
}

/// The nearest come first.
fn neighbours(lattice: &Lattice<f64>, polygon: &RegularPolygon) -> Vec<Neighbour> {
    let mut neighbours = Vec::new();
    for up in -MOST_REACH..=MOST_REACH {
        for right in -MOST_REACH..=MOST_REACH {
            let offset = [right, up];
            let gap = lattice.shift(offset.map(|cells| (cells.abs() - 1).max(0)));
            if offset != [0, 0] && gap.dot(&gap) < polygon.reach_squared {
                neighbours.push(Neighbour { offset, shift: lattice.shift(offset) });
            }
        }
    }

    neighbours.sort_by_key(|&Neighbour { offset: [x, y], .. }| x * x + y * y);
    neighbours
}

struct Process<'a, 'b> {
    run: &'a mut Run<'b>,
    lattice: Lattice<f64>,
    cells: Vec<Cell>,
    neighbours: Vec<Neighbour>,
    polygon: RegularPolygon,
}

impl<'a, 'b> Process<'a, 'b> {
    fn new(run: &'a mut Run<'b>, sides: usize) -> Result<Self, Error> {
        let lattice = run.task.lattice();
        let polygon = RegularPolygon::new(sides);
        let cells = first_candidates(&lattice, run)?;
        let neighbours = neighbours(&lattice, &polygon);
        Ok(Self { run, lattice, cells, neighbours, polygon })
    }

    fn finish(mut self) -> Result<(), Error> {
        for cell in 0..self.cells.len() {
            self.advance(cell, NEVER)?;
        }
        Ok(())
    }

    /// Steps a cell until it is decided or its turn is no longer before `until`.
    fn advance(&mut self, cell: usize, until: Turn) -> Result<(), Error> {
        while let Some(turn) = self.turn_of(cell).filter(|&turn| turn < until) {
            let place = self.lattice.place(cell);
            for index in 0..self.neighbours.len() {
                if let Some(other) = self.lattice.beside(place, self.neighbours[index].offset) {
                    self.advance(other, turn)?;
                }
            }

            if self.cells[cell].state == State::Free {
                self.accept(cell, place);
            } else {
                self.resample(cell, place)?;
            }
        }
        Ok(())
    }

    /// The turn of a cell that is undecided.
    fn turn_of(&self, cell: usize) -> Option<Turn> {
        let Cell { state, time, .. } = self.cells[cell];
        matches!(state, State::Free | State::Hit).then_some(Turn { time, cell })
    }

    fn accept(&mut self, cell: usize, place: [i64; 2]) {
        let sample = self.cells[cell].candidate;
        self.cells[cell].state = State::Accepted;
        self.run.accept(&self.lattice.position(place, &sample));

        for Neighbour { offset, shift } in &self.neighbours {
            let Some(index) = self.lattice.beside(place, *offset) else { continue };
            let other = &mut self.cells[index];
            if other.state == State::Free && self.polygon.contains(other.candidate + shift - sample)
            {
                other.state = State::Hit;
            }
        }
    }

    fn resample(&mut self, cell: usize, place: [i64; 2]) -> Result<(), Error> {
        let centres = self.samples_round(place);
        let mut triangles = Vec::new();
        for piece in self.free_pieces(&centres) {
            triangles
                .extend(piece[1..].windows(2).map(|side| Triangle([piece[0], side[0], side[1]])));
        }
        let areas: Vec<f64> = triangles.iter().map(|triangle| triangle.area().max(0.0)).collect();
        let area: f64 = areas.iter().sum();

        let [pick, u, v, wait] = self.run.uniforms();
        let cell = &mut self.cells[cell];
        let Some(picked) = weights::pick_from(&areas, pick * area) else {
            cell.state = State::Covered;
            return Ok(());
        };

        cell.candidate = triangles[picked.index].point_at(&u, &v);
        cell.time += wait.exponential() / area;
        cell.state = State::Free;
        cell.resamplings += 1;

        let is_in_a_disk = centres.iter().any(|centre| cell.candidate.is_in_disk(centre));
        self.run.counts.rejections += u64::from(is_in_a_disk);
        self.run.throw_again(cell.resamplings)
    }

    /// The samples of a cell's neighbours, from its own corner.
    fn samples_round(&self, place: [i64; 2]) -> Vec<Point<f64>> {
        let mut samples = Vec::with_capacity(self.neighbours.len());
        for Neighbour { offset, shift } in &self.neighbours {
            if let Some(index) = self.lattice.beside(place, *offset)
                && self.cells[index].state == State::Accepted
            {
                samples.push(self.cells[index].candidate + shift);
            }
        }
        samples
    }

    /// What the polygons round these centres leave of a cell.
    fn free_pieces(&mut self, centres: &[Point<f64>]) -> Vec<Convex> {
        let middle = self.lattice.sides * 0.5;
        let mut pieces = vec![self.lattice.cell_corners().to_vec()];

        for &centre in centres {
            let gap_squared = centre.distance_squared(&self.lattice.nearest_in_cell(&centre));
            if gap_squared < self.polygon.reach_squared {
                self.run.counts.scoops += 1;
                pieces = self.polygon.subtract(pieces, centre, middle);
            }
            if pieces.is_empty() {
                break;
            }
        }
        pieces
    }
}

#[cfg(test)]
mod tests {
    use super::Process;
    use crate::engines::whole_box::run::{Run, Task};
    use crate::progress::Progress;
    use crate::spec::checked::Spec;
    use crate::{Domain, Sampler};

    #[test]
    fn a_point_that_is_drawn_in_a_disk_is_counted() {
        let sampler = Sampler::new(Domain::new([20.0, 20.0]), 1.0);
        let task = Task::new(&Spec::check(&sampler.request).unwrap());
        let progress = Progress::default();

        for is_faulty in [false, true] {
            let mut run = Run::new(&task, &progress);
            let mut process = Process::new(&mut run, 16).unwrap();
            if is_faulty {
                // Disks that reach only a little way into a cell are then not scooped.
                process.polygon.reach_squared = 0.5;
            }

            process.finish().unwrap();
            assert_eq!(run.counts.rejections > 0, is_faulty);
        }
    }
}
