//! The figures of whole runs.

use std::f64::consts::FRAC_1_SQRT_2;

use analysis::{Ensemble, Frame};
use mps::{Algorithm, Domain, Refinement, Sampler};
use plot::internal::{Paint, lay_out_report};

use super::{PUBLISHED, square};
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::{FREE, P, Panels, Sketch};
use crate::table::Table;

const BLUE: &str = "#0072b2";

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

pub(crate) fn spectrum(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    const SIDE: f64 = 100.0 * FRAC_1_SQRT_2;
    let runs = lab.size(100, 4);

    let mut sets = Vec::new();
    for seed in 0..runs {
        let samples = square(PUBLISHED, SIDE).seed(seed).sample()?;
        sets.push(samples.into_coordinates());
    }
    let report = Ensemble::new(&sets, &Frame::new([SIDE; 2]).periodic(true))?.report()?;

    let mut data = Table::new("curve|x|y");
    data.series("radial power", report.spectrum.radial_power.points());
    data.series("anisotropy", report.spectrum.anisotropy.points());
    data.series("radial distribution", report.radial_distribution.points());

    let title = format!("{PUBLISHED}, {} runs", sets.len());
    let (example, _) = sets[0].as_chunks();
    let sheet = lay_out_report(&title, &report, example, [0.0; 2], [SIDE; 2]);

    let caption =
        "On the torus of the paper's periodic 100 × 100 grid, whose side is 100/√2 radii.";
    section.figure(&sheet, &data, caption)
}
