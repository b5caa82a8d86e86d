//! Algorithm 1 as published: Figure 7, and its work beside that of our variant.

use mps::{Algorithm, Step};
use plot::internal::Paint;

use super::exactness::Quality;
use super::timing::{Race, race_side};
use super::{PUBLISHED, square};
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::{ORIGIN, P, Panels, Sketch};
use crate::table::{Table, row};
use crate::words::{grouped, rounds_and_interval, short};

/// The cells along a side of the torus in the snapshots, and that side in radii.
const SNAPSHOT_CELLS: usize = 10;
const SNAPSHOT_SIDE: f64 = 0.707 * SNAPSHOT_CELLS as f64;

const GREEN: &str = "#009e73";
const RED: &str = "#e02020";

pub(crate) fn beside_variant(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let side = race_side(lab);
    let race = Race::run(lab)?;
    let mut table = Table::new(
        "algorithm|samples|bias, σ|deepest hole|resamplings per sample|disks scooped per sample|\
         bytes per sample|samples/s",
    );

    for algorithm in [PUBLISHED, Algorithm::Deterministic] {
        let samples = square(algorithm, side).sample()?;
        let quality = Quality::of(&samples, side, true)?;
        let per_sample = |count: u64| short(count as f64 / samples.len() as f64);

        row!(
            table,
            algorithm,
            grouped(samples.len()),
            format!("{:+.1}", quality.bias),
            format!("{:.6}", quality.deepest_hole),
            per_sample(samples.counts().resamplings),
            per_sample(samples.counts().scoops),
            short(race.most_bytes_per_sample(algorithm)),
            short(race.samples_per_second(algorithm)),
        );
    }

    let caption = format!(
        "The two share their cells and their geometry. The published algorithm replaces a covered \
         candidate at once; ours waits until the next could arrive, and works tile by tile. The speed \
         of ours is {} times that of the published one: {}.",
        race.ratio(Algorithm::Deterministic, PUBLISHED).written(short),
        rounds_and_interval(lab.rounds()),
    );
    section.table(&table, &caption)
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    Queued,
    Accepted,
    Empty,
}

#[derive(Clone, Copy)]
struct Cell {
    point: P,
    state: State,
}

/// The cells at one moment of a run.
#[derive(Clone)]
struct Snapshot(Vec<Cell>);

pub(crate) fn snapshots(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let film = film()?;
    let total = film.len() - 1;

    let mut panels = Panels::new(4, 1, 266.0);
    let mut data = Table::new("samples so far|kind|x|y");
    for count in [0, total / 4, total * 2 / 3, total] {
        let snapshot = &film[count];
        let title =
            format!("{count} samples, {} locally early", snapshot.points(State::Queued).len());
        panels.draw(&title, [0.0; 2], SNAPSHOT_SIDE, |sketch| snapshot.draw(sketch));
        snapshot.record(count, &mut data);
    }

    let caption = format!(
        "A run of {PUBLISHED} on a periodic grid of {} cells, without the prepasses, so that the queue \
         shows from the start. Green candidates are locally early and in the queue. Red ones wait, and \
         samples are black. A cell with no dot is covered.",
        film[0].0.len(),
    );
    section.figure(&panels.canvas, &data, &caption)
}

/// A snapshot just before each sample is accepted, and one at the end.
fn film() -> Result<Vec<Snapshot>> {
    let blank = Cell { point: ORIGIN, state: State::Empty };
    let mut cells = vec![blank; SNAPSHOT_CELLS * SNAPSHOT_CELLS];
    let mut film = Vec::new();

    square(PUBLISHED, SNAPSHOT_SIDE).watch_eager(0, |cell, step| match step {
        Step::Drawn { point: [x, y], .. } => {
            cells[cell] = Cell { point: P::new(x, y), state: State::Waiting };
        }
        Step::Emptied => cells[cell].state = State::Empty,
        Step::Queued => cells[cell].state = State::Queued,
        Step::Accepted => {
            film.push(Snapshot(cells.clone()));
            cells[cell].state = State::Accepted;
        }
        _ => {}
    })?;

    film.push(Snapshot(cells));
    Ok(film)
}

impl Snapshot {
    fn points(&self, state: State) -> Vec<P> {
        self.0.iter().filter(|cell| cell.state == state).map(|cell| cell.point).collect()
    }

    fn draw(&self, sketch: &mut Sketch<'_>) {
        let accepted = self.points(State::Accepted);
        let queued = self.points(State::Queued);

        draw_grid(sketch);
        sketch.disks(periodic_copies(&accepted));
        sketch.circles(periodic_copies(&queued), &Paint::line(GREEN, 1.2));

        sketch.dots(self.points(State::Waiting), 1.7, RED);
        sketch.dots(queued, 3.5, GREEN);
        sketch.dots(accepted, 2.8, "black");
        sketch.frame();
    }

    fn record(&self, count: usize, data: &mut Table) {
        for (kind, state) in [
            ("waiting", State::Waiting),
            ("locally early", State::Queued),
            ("accepted", State::Accepted),
        ] {
            for point in self.points(state) {
                row!(data, count, kind, point.x, point.y);
            }
        }
    }
}

fn draw_grid(sketch: &mut Sketch<'_>) {
    let paint = Paint::line("#dddddd", 0.5);

    for line in 1..SNAPSHOT_CELLS {
        let offset = line as f64 * SNAPSHOT_SIDE / SNAPSHOT_CELLS as f64;
        sketch.rectangle(ORIGIN, P::new(offset, SNAPSHOT_SIDE), &paint);
        sketch.rectangle(ORIGIN, P::new(SNAPSHOT_SIDE, offset), &paint);
    }
}

/// The points, and their copies in the eight squares around the torus.
fn periodic_copies(points: &[P]) -> Vec<P> {
    let mut copies = Vec::new();
    for y in [-1.0, 0.0, 1.0] {
        for x in [-1.0, 0.0, 1.0] {
            let shift = P::new(x, y) * SNAPSHOT_SIDE;
            copies.extend(points.iter().map(|point| point + shift));
        }
    }
    copies
}

#[cfg(test)]
mod tests {
    use super::{State, film, periodic_copies};

    #[test]
    fn no_candidate_is_ever_left_under_a_disk_and_none_is_left_at_the_end() {
        let film = film().unwrap();

        for snapshot in &film {
            let disks = periodic_copies(&snapshot.points(State::Accepted));
            for candidate in
                [State::Waiting, State::Queued].map(|state| snapshot.points(state)).concat()
            {
                assert!(disks.iter().all(|centre| !candidate.is_in_disk(centre)));
            }
        }

        let end = film.last().unwrap();
        assert!(end.points(State::Waiting).is_empty() && end.points(State::Queued).is_empty());
    }
}
