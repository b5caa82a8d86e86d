//! The figures of whole runs.

use std::f64::consts::FRAC_1_SQRT_2;

use analysis::{Ensemble, Frame};
use mps::{Algorithm, Candidate, Domain, Refinement, Sampler};
use plot::internal::{Paint, lay_out_report};

use super::square;
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::{FREE, ORIGIN, P, Panels, Sketch};
use crate::table::{Table, row};

/// The cells along a side of the torus in the snapshots, and that side in radii.
const SNAPSHOT_CELLS: i64 = 10;
const SNAPSHOT_SIDE: f64 = 0.707 * SNAPSHOT_CELLS as f64;

const BLUE: &str = "#0072b2";
const GREEN: &str = "#009e73";
const ORANGE: &str = "#d55e00";

pub(crate) fn refinement(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    const SIDE: f64 = 7.0;
    const MOST_LEVELS: usize = 3;

    let sampler = Sampler::new(Domain::new([SIDE; 2]), 1.0).algorithm(Algorithm::Simple);
    let mut levels = sampler.refinements()?;
    levels.truncate(MOST_LEVELS);
    let samples: Vec<P> =
        sampler.sample()?.iter().map(|point| P::new(point[0], point[1])).collect();

    let mut panels = Panels::new(levels.len(), 1, 360.0);
    let mut data = Table::new("what|x|y");
    for (number, level) in (1..).zip(&levels) {
        let corners = box_corners(level);
        data.series(&format!("box of level {number}"), corners.iter().copied());

        let title = format!("Level {number}: {} boxes, {} samples", corners.len(), level.samples);
        panels.draw(&title, [0.0; 2], SIDE, |sketch| draw_level(sketch, level, &samples));
    }
    data.series("sample", samples.iter().map(|sample| [sample.x, sample.y]));

    let caption = "The boxes that no single disk covers, just after each refinement. The next \
                   darts are thrown at them.";
    section.figure(&panels.canvas, &data, caption)
}

fn box_corners(level: &Refinement) -> &[[f64; 2]] {
    let (corners, _) = level.corners.as_chunks();
    corners
}

/// Draws a level's boxes, and those of the run's samples that there were by then.
fn draw_level(sketch: &mut Sketch<'_>, level: &Refinement, samples: &[P]) {
    let size = P::new(level.size[0], level.size[1]);
    let paint = Paint::fill(FREE).outlined(BLUE, 0.5);
    for &[x, y] in box_corners(level) {
        sketch.rectangle(P::new(x, y), size, &paint);
    }

    let centres = samples.iter().copied().take(level.samples);
    sketch.disks(centres.clone());
    sketch.dots(centres, 2.5, "black");
    sketch.frame();
}

pub(crate) fn snapshots(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let history = square(Algorithm::Deterministic, SNAPSHOT_SIDE).history()?;
    let accepted = history.iter().filter(|candidate| candidate.accepted);
    let arrivals: Vec<f64> = accepted.map(|candidate| candidate.time).collect();
    let total = arrivals.len();

    let mut panels = Panels::new(4, 1, 266.0);
    let mut data = Table::new("samples so far|kind|x|y");
    for count in [0, total / 4, total * 2 / 3, total] {
        // The last moment at which there are this many samples.
        let time = arrivals.get(count).map_or(f64::INFINITY, |next| next.next_down());
        let snapshot = Snapshot::at(time, &history);

        let title = format!("{count} samples, {} locally early", snapshot.early.len());
        panels.draw(&title, [0.0; 2], SNAPSHOT_SIDE, |sketch| snapshot.draw(sketch));
        snapshot.record(count, &mut data);
    }

    let caption = "A periodic 10 × 10 grid. Samples are black. Green candidates are earlier than \
                   all 20 neighbours and can step at once; orange ones wait. Unlike in the paper, \
                   a covered candidate is only resampled when its time comes, which makes the \
                   order of steps irrelevant.";
    section.figure(&panels.canvas, &data, caption)
}

/// The points of a run at one time.
#[derive(Default)]
struct Snapshot {
    accepted: Vec<P>,
    /// The candidates that are earlier than all their neighbours.
    early: Vec<P>,
    /// The other candidates.
    waiting: Vec<P>,
}

impl Snapshot {
    fn at(time: f64, history: &[Candidate]) -> Self {
        let mut snapshot = Self::default();

        for candidate in history {
            if candidate.accepted && candidate.time <= time {
                snapshot.accepted.push(position(candidate));
            }
        }

        let is_live = |candidate: &&Candidate| candidate.drawn <= time && time < candidate.time;
        let live: Vec<&Candidate> = history.iter().filter(is_live).collect();
        for candidate in &live {
            if live.iter().any(|other| waits_for(candidate, other)) {
                snapshot.waiting.push(position(candidate));
            } else {
                snapshot.early.push(position(candidate));
            }
        }
        snapshot
    }

    fn draw(&self, sketch: &mut Sketch<'_>) {
        draw_grid(sketch);
        sketch.disks(periodic_copies(&self.accepted));
        sketch.circles(self.early.iter().copied(), &Paint::line(GREEN, 1.2));

        sketch.dots(self.waiting.iter().copied(), 1.7, ORANGE);
        sketch.dots(self.early.iter().copied(), 3.5, GREEN);
        sketch.dots(self.accepted.iter().copied(), 2.8, "black");
        sketch.frame();
    }

    fn record(&self, count: usize, data: &mut Table) {
        for (kind, points) in [
            ("waiting", &self.waiting),
            ("locally early", &self.early),
            ("accepted", &self.accepted),
        ] {
            for point in points {
                row!(data, count, kind, point.x, point.y);
            }
        }
    }
}

/// Where a candidate is on the torus. Its own point is measured from its cell's corner.
fn position(candidate: &Candidate) -> P {
    let [column, row] = candidate.cell;
    candidate.point + P::new(column as f64, row as f64) * candidate.sides.x
}

/// Whether `other` is earlier, and is in one of the cells that the candidate's disk can reach.
fn waits_for(candidate: &Candidate, other: &Candidate) -> bool {
    let columns = cells_apart(candidate.cell[0], other.cell[0]);
    let rows = cells_apart(candidate.cell[1], other.cell[1]);
    let is_neighbour = columns.max(rows) <= 2 && columns + rows < 4;
    is_neighbour && other.time < candidate.time
}

/// The distance between two columns or rows, the shorter way round the torus.
fn cells_apart(one: i64, other: i64) -> i64 {
    let forwards = (other - one).rem_euclid(SNAPSHOT_CELLS);
    forwards.min(SNAPSHOT_CELLS - forwards)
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

pub(crate) fn spectrum(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    const SIDE: f64 = 100.0 * FRAC_1_SQRT_2;
    let runs = lab.size(100, 4);

    let mut sets = Vec::new();
    for seed in 0..runs {
        let samples = square(Algorithm::Deterministic, SIDE).seed(seed).sample()?;
        sets.push(samples.into_coordinates());
    }
    let report = Ensemble::new(&sets, &Frame::new([SIDE; 2]).periodic(true))?.report()?;

    let mut data = Table::new("curve|x|y");
    data.series("radial power", report.spectrum.radial_power.points());
    data.series("anisotropy", report.spectrum.anisotropy.points());
    data.series("radial distribution", report.radial_distribution.points());

    let title = format!("Deterministic-MPS, {runs} runs");
    let (example, _) = sets[0].as_chunks();
    let sheet = lay_out_report(&title, &report, example, [0.0; 2], [SIDE; 2]);

    let caption =
        "On the torus of the paper's periodic 100 × 100 grid, whose side is 100/√2 radii.";
    section.figure(&sheet, &data, caption)
}
