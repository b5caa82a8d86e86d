//! GridInner-MPS (Jones and Karger 2011): arrival times, with each disk replaced by a regular polygon
//! round it. What is left of a cell then has straight sides, and is too small.

use std::f64::consts::{PI, TAU};

use geom::{Point, Real, Triangle, clip_convex};

use super::{Run, weights};
use crate::Error;
use crate::engines::lattice::Lattice;

type Vector = Point<f64>;

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Undecided, with no polygon over its candidate.
    Free,
    Hit,
    Accepted,
    Covered,
}

#[derive(Clone, Copy)]
struct Cell {
    candidate: Vector,
    time: f64,
    state: State,
    resamplings: u8,
}

struct Process<'a, 'b> {
    run: &'a mut Run<'b>,
    lattice: Lattice<f64>,
    cells: Vec<Cell>,
    /// The cells that a polygon can reach, nearest first, and their corners.
    offsets: Vec<([i64; 2], Vector)>,
    polygon: Polygon,
}

pub(super) fn fill(run: &mut Run<'_>) -> Result<(), Error> {
    let (lattice, polygon) = (run.lattice(), Polygon::new(run.parameter as usize));
    let sides = lattice.sides;
    let mut cells = Vec::with_capacity(lattice.cells());
    for _ in 0..lattice.cells() {
        run.throw()?;
        let [u, v, wait] = run.uniforms();
        let time = wait.exponential() / (sides.x * sides.y);
        cells.push(Cell {
            candidate: Point::new(u * sides.x, v * sides.y),
            time,
            state: State::Free,
            resamplings: 0,
        });
    }
    run.counts.cells = cells.len() as u64;
    // A polygon reaches two radii at most, and three or more cells are each over half a radius wide.
    let gap = |[x, y]: [i64; 2]| {
        ((x.abs() - 1).max(0) as f64 * sides.x).powi(2)
            + ((y.abs() - 1).max(0) as f64 * sides.y).powi(2)
    };
    let mut offsets: Vec<_> = (0..81)
        .map(|i| [i % 9 - 4, i / 9 - 4])
        .filter(|&offset| offset != [0, 0] && gap(offset) < polygon.reach_squared)
        .collect();
    offsets.sort_by_key(|[x, y]| x * x + y * y);
    let offsets = offsets
        .into_iter()
        .map(|[x, y]| ([x, y], Point::new(x as f64 * sides.x, y as f64 * sides.y)))
        .collect();
    let mut process = Process { run, lattice, cells, offsets, polygon };
    (0..process.cells.len()).try_for_each(|cell| process.advance(cell, (f64::INFINITY, 0)))
}

impl Process<'_, '_> {
    /// Steps a cell until it is decided or no longer earlier than `until`, a time and a cell.
    fn advance(&mut self, cell: usize, until: (f64, usize)) -> Result<(), Error> {
        while matches!(self.cells[cell].state, State::Free | State::Hit)
            && (self.cells[cell].time, cell) < until
        {
            let (place, time) = (self.lattice.place(cell), self.cells[cell].time);
            for i in 0..self.offsets.len() {
                if let Some(other) = self.lattice.beside(place, self.offsets[i].0) {
                    self.advance(other, (time, cell))?;
                }
            }
            if self.cells[cell].state == State::Free {
                self.accept(cell, place)
            } else {
                self.resample(cell, place)?
            }
        }
        Ok(())
    }

    fn accept(&mut self, cell: usize, place: [i64; 2]) {
        let sample = self.cells[cell].candidate;
        self.cells[cell].state = State::Accepted;
        self.run.accept(&self.lattice.position(place, &sample));
        for (offset, shift) in &self.offsets {
            let Some(other) =
                self.lattice.beside(place, *offset).map(|other| &mut self.cells[other])
            else {
                continue;
            };
            if other.state == State::Free && self.polygon.contains(other.candidate + shift - sample)
            {
                other.state = State::Hit;
            }
        }
    }

    fn resample(&mut self, cell: usize, place: [i64; 2]) -> Result<(), Error> {
        let Point { x, y } = self.lattice.sides;
        let mut pieces =
            vec![[(0.0, 0.0), (x, 0.0), (x, y), (0.0, y)].map(|(x, y)| Point::new(x, y)).to_vec()];
        for (offset, shift) in &self.offsets {
            let other = self.lattice.beside(place, *offset).map(|other| self.cells[other]);
            if let Some(other) =
                other.filter(|other| other.state == State::Accepted && !pieces.is_empty())
            {
                let centre = other.candidate + shift;
                if centre
                    .distance_squared(&Point::new(centre.x.clamp(0.0, x), centre.y.clamp(0.0, y)))
                    < self.polygon.reach_squared
                {
                    self.run.counts.scoops += 1;
                    pieces = self.polygon.subtract(pieces, centre, self.lattice.sides * 0.5);
                }
            }
        }
        let fan = |piece: &Vec<Vector>| {
            piece[1..]
                .windows(2)
                .map(|side| Triangle([piece[0], side[0], side[1]]))
                .collect::<Vec<_>>()
        };
        let triangles: Vec<_> = pieces.iter().flat_map(fan).collect();
        let areas: Vec<f64> = triangles.iter().map(|triangle| triangle.area().max(0.0)).collect();
        let (area, [pick, u, v, wait], state) =
            (areas.iter().sum::<f64>(), self.run.uniforms(), &mut self.cells[cell]);
        let Some(index) = weights::step(&areas, &mut (pick * area)) else {
            state.state = State::Covered;
            return Ok(());
        };
        let (candidate, time) =
            (triangles[index].point_at(&u, &v), state.time + wait.exponential() / area);
        *state = Cell { candidate, time, state: State::Free, resamplings: state.resamplings + 1 };
        self.run.counts.resamplings += 1;
        self.run.counts.most_resamplings =
            self.run.counts.most_resamplings.max(state.resamplings.into());
        self.run.throw()
    }
}

/// The regular polygon round the unit circle.
struct Polygon {
    normals: Vec<Vector>,
    /// The square of the distance to a corner.
    reach_squared: f64,
}

impl Polygon {
    fn new(sides: usize) -> Self {
        let normal = |side: usize| TAU * side as f64 / sides as f64;
        let normals = (0..sides)
            .map(normal)
            .map(|angle| Point::new(libm::cos(angle), libm::sin(angle)))
            .collect();
        Self { normals, reach_squared: libm::cos(PI / sides as f64).powi(-2) }
    }

    /// The side that faces a direction.
    fn facing(&self, direction: Vector) -> usize {
        (libm::atan2(direction.y, direction.x) / TAU * self.normals.len() as f64
            + 0.5
            + self.normals.len() as f64) as usize
    }

    fn contains(&self, point: Vector) -> bool {
        let square = point.dot(&point);
        square < 1.0
            || (square < self.reach_squared
                && point.dot(&self.normals[self.facing(point) % self.normals.len()]) < 1.0)
    }

    /// What is left of convex pieces of the cell with this `middle`, outside the polygon at `centre`.
    fn subtract(
        &self,
        pieces: Vec<Vec<Vector>>,
        centre: Vector,
        middle: Vector,
    ) -> Vec<Vec<Vector>> {
        // A point of the cell that is outside the polygon is within 30° of the way to its middle.
        let (sides, spread) = (self.normals.len(), self.normals.len() / 12 + 2);
        let first = self.facing(middle - centre) + 2 * sides - spread;
        let normals: Vec<Vector> = self
            .normals
            .iter()
            .cycle()
            .skip(first % sides)
            .take(sides.min(2 * spread + 1))
            .copied()
            .collect();
        let (mut left, mut inside) = (Vec::with_capacity(2 * pieces.len()), Vec::new());
        for mut piece in pieces
            .into_iter()
            .filter(|piece| !piece.iter().all(|corner| corner.is_in_disk(&centre)))
        {
            let is_beyond =
                |normal: &Vector| piece.iter().all(|corner| (corner - centre).dot(normal) >= 1.0);
            if is_beyond(&normals[normals.len() / 2]) || normals.iter().any(is_beyond) {
                left.push(piece);
                continue;
            }
            for normal in &normals {
                let offset = 1.0 + centre.dot(normal);
                if piece.iter().any(|corner| corner.dot(normal) > offset) {
                    let mut beyond = Vec::with_capacity(piece.len() + 1);
                    clip_convex(&piece, &(normal * -1.0), &-offset, &mut beyond);
                    left.extend((!beyond.is_empty()).then_some(beyond));
                    clip_convex(&piece, normal, &offset, &mut inside);
                    std::mem::swap(&mut piece, &mut inside);
                }
            }
        }
        left
    }
}
