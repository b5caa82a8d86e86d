//! The figures of whole runs.

use std::f64::consts::FRAC_1_SQRT_2;

use analysis::{Ensemble, Frame};
use mps::{Algorithm, Candidate, Domain, Sampler};
use plot::internal::Paint;

use super::square;
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::{FREE, P, Panels};
use crate::table::{Table, row};

pub(crate) fn refinement(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let sampler = Sampler::new(Domain::new([7.0, 7.0]), 1.0).algorithm(Algorithm::Simple);
    let (levels, samples) = (sampler.refinements()?, sampler.sample()?);
    let (mut panels, mut data) =
        (Panels::new(levels.len().min(3), 1, 360.0), Table::new("what|x|y"));
    for (number, level) in (1..).zip(levels.iter().take(3)) {
        let corners = level.corners.as_chunks::<2>().0;
        data.series(&format!("box of level {number}"), corners.iter().copied());
        panels.draw(
            &format!("Level {number}: {} boxes, {} samples", corners.len(), level.samples),
            [0.0; 2],
            7.0,
            |sketch| {
                let centres =
                    || samples.iter().take(level.samples).map(|point| P::new(point[0], point[1]));
                for &[x, y] in corners {
                    sketch.rectangle(
                        P::new(x, y),
                        P::new(level.size[0], level.size[1]),
                        &Paint::fill(FREE).outlined("#0072b2", 0.5),
                    );
                }
                sketch.disks(centres());
                sketch.dots(centres(), 2.5, "black");
                sketch.frame();
            },
        );
    }
    data.series("sample", samples.iter().map(|point| [point[0], point[1]]));
    section.figure(&panels.canvas, &data, "The boxes that no single disk covers, just after each refinement. The next darts are thrown at them.")
}

pub(crate) fn snapshots(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    const CELLS: i64 = 10;
    let side = 0.707 * CELLS as f64;
    let history = square(Algorithm::Deterministic, side).history()?;
    let at = |candidate: &Candidate| {
        candidate.point
            + P::new(candidate.cell[0] as f64, candidate.cell[1] as f64) * candidate.sides.x
    };
    let arrivals: Vec<f64> = history
        .iter()
        .filter(|candidate| candidate.accepted)
        .map(|candidate| candidate.time)
        .collect();
    let (mut panels, mut data) = (Panels::new(4, 1, 266.0), Table::new("samples so far|kind|x|y"));
    for count in [0, arrivals.len() / 4, arrivals.len() * 2 / 3, arrivals.len()] {
        let now = if count == arrivals.len() { f64::INFINITY } else { arrivals[count].next_down() };
        let accepted: Vec<P> = history
            .iter()
            .filter(|candidate| candidate.accepted && candidate.time <= now)
            .map(at)
            .collect();
        let waiting: Vec<&Candidate> = history
            .iter()
            .filter(|candidate| candidate.drawn <= now && now < candidate.time)
            .collect();
        let blocks = |other: &Candidate, own: &Candidate| {
            let [x, y] = [0, 1].map(|i| {
                ((other.cell[i] - own.cell[i] + CELLS + CELLS / 2) % CELLS - CELLS / 2).abs()
            });
            other.time < own.time && x.max(y) <= 2 && x + y < 4
        };
        let (early, late): (Vec<&Candidate>, Vec<_>) =
            waiting.iter().partition(|own| !waiting.iter().any(|other| blocks(other, own)));
        let [early, late] =
            [early, late].map(|candidates| candidates.into_iter().map(at).collect::<Vec<_>>());
        panels.draw(
            &format!("{count} samples, {} locally early", early.len()),
            [0.0; 2],
            side,
            |sketch| {
                for line in (1..CELLS).map(|line| line as f64 * side / CELLS as f64) {
                    sketch.rectangle(
                        P::new(0.0, 0.0),
                        P::new(line, side),
                        &Paint::line("#dddddd", 0.5),
                    );
                    sketch.rectangle(
                        P::new(0.0, 0.0),
                        P::new(side, line),
                        &Paint::line("#dddddd", 0.5),
                    );
                }
                sketch.disks((0..9).flat_map(|i| {
                    accepted.iter().map(move |point| {
                        point + P::new(f64::from(i % 3 - 1), f64::from(i / 3 - 1)) * side
                    })
                }));
                sketch.circles(early.iter().copied(), &Paint::line("#009e73", 1.2));
                for (kind, points, radius, colour) in [
                    ("waiting", &late, 1.7, "#d55e00"),
                    ("locally early", &early, 3.5, "#009e73"),
                    ("accepted", &accepted, 2.8, "black"),
                ] {
                    sketch.dots(points.iter().copied(), radius, colour);
                    points.iter().for_each(|point| row!(data, count, kind, point.x, point.y));
                }
                sketch.frame();
            },
        );
    }
    let caption = "A periodic 10 × 10 grid. Samples are black. Green candidates are earlier than all 20 neighbours and can step at once; orange ones wait. \
                   Unlike in the paper, a covered candidate is only resampled when its time comes, which makes the order of steps irrelevant.";
    section.figure(&panels.canvas, &data, caption)
}

pub(crate) fn spectrum(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (side, runs) = (100.0 * FRAC_1_SQRT_2, lab.size(100, 4));
    let run = |seed| {
        square(Algorithm::Deterministic, side)
            .seed(seed)
            .sample()
            .map(mps::Samples::into_coordinates)
    };
    let sets: Vec<_> = (0..runs).map(run).collect::<std::result::Result<_, _>>()?;
    let (report, mut data) = (
        Ensemble::new(&sets, &Frame::new([side; 2]).periodic(true))?.report()?,
        Table::new("curve|x|y"),
    );
    data.series("radial power", report.spectrum.radial_power.points());
    data.series("anisotropy", report.spectrum.anisotropy.points());
    data.series("radial distribution", report.radial_distribution.points());
    let sheet = plot::internal::lay_out_report(
        &format!("Deterministic-MPS, {runs} runs"),
        &report,
        sets[0].as_chunks().0,
        [0.0; 2],
        [side; 2],
    );
    section.figure(
        &sheet,
        &data,
        "On the torus of the paper's periodic 100 × 100 grid, whose side is 100/√2 radii.",
    )
}
