//! Figures 5 and 6: stipples of one picture, beside the methods that the paper compares with.

use analysis::{Frame, spacing};
use synth::Density;

use super::ccvt::{Tessellation, tessellate};
use super::halftone::halftone;
use super::log::Log;
use super::picture::{ball, middle_of, pixels};
use super::{Points, noise, scaled_count, synthesizer};
use crate::lab::{Lab, Result, mean};
use crate::section::Section;
use crate::sketch::Panels;
use crate::table::{Table, row};
use crate::words::{counted, grouped};

/// The pixels along a side of the image.
const PIXELS: usize = 400;

const COUNT: usize = 20_000;

/// Tones are compared in this many square blocks along each side.
const BLOCKS: usize = 10;

/// How strongly the halftone's output is fed back.
const FEEDBACK: f64 = 1.0;

struct Stipple {
    title: &'static str,
    points: Points,
}

fn synthesized(lab: &Lab, log: &mut Log, title: &'static str, name: &str) -> Result<Stipple> {
    let weights = pixels(ball, PIXELS).into_iter().map(|darkness| darkness as f32).collect();
    let density = Density::new(weights, PIXELS)?;

    let points = log.run(&synthesizer(lab, &noise(name, &[])?, COUNT).density(density))?;
    Ok(Stipple { title, points })
}

pub(crate) fn blue(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let capacity = lab.size(1024, 32);
    let Tessellation { sites, rounds, converged } =
        tessellate(ball, scaled_count(lab, COUNT), capacity, lab.size(1000, 16));

    let mut log = Log::default();
    let stipples = [
        Stipple { title: "Adaptive CCVT", points: sites },
        synthesized(lab, &mut log, "Synthesized from the CCVT profile", "ccvt")?,
        synthesized(lab, &mut log, "Synthesized from the Poisson-disk profile", "poisson-disk")?,
    ];

    let caption = format!(
        "The tessellation has {capacity} grains for each site, and {} after {}. {log}",
        if converged { "converged" } else { "stopped at the limit" },
        counted(rounds, "round"),
    );
    show(lab, section, stipples, &caption)
}

pub(crate) fn green(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    // So many pixels that about the same number of them are inked as there are points.
    let side = (scaled_count(lab, COUNT) as f64 / mean_darkness()).sqrt().round() as usize;

    let mut log = Log::default();
    let stipples = [
        synthesized(lab, &mut log, "Synthesized blue noise (the CCVT profile)", "ccvt")?,
        synthesized(lab, &mut log, "Synthesized green noise", "green")?,
        Stipple { title: "Error diffusion with feedback", points: halftone(ball, side, FEEDBACK) },
    ];

    let caption = format!(
        "The halftone has {side} × {side} pixels and a feedback of {FEEDBACK}, and its dots can stand \
         only on those pixels. {log}"
    );
    show(lab, section, stipples, &caption)
}

/// Shows the image with three stipples of it, and then their measures.
fn show(lab: &Lab, section: &mut Section<'_>, stipples: [Stipple; 3], caption: &str) -> Result<()> {
    let mut panels = Panels::new(2, 2, 555.0);
    let mut data = Table::new("set|x|y");
    let mut table = Table::new("set|points|error of tone|mean distance to the nearest point");

    let grey = |darkness: f64| (255.0 * (1.0 - darkness)) as u8;
    let greys: Vec<u8> = pixels(ball, PIXELS).into_iter().map(grey).collect();
    let area = panels.next("The image");
    panels.canvas.image(area, PIXELS, &greys);

    for Stipple { title, points } in stipples {
        let tone = format!("{:.1}%", 100.0 * tone_error(&points));
        row!(table, title, grouped(points.len()), tone, format!("{:.3}", mean_nearest(&points)?));

        panels.points(title, &points, 1.0, lab.size(1.0, 2.7));
        data.series(title, points);
    }
    section.figure(&panels.canvas, &data, caption)?;

    let key = format!(
        "The error of tone is the r.m.s. difference of {BLOCKS} × {BLOCKS} blocks from their shares of the \
         points, over the mean share. Distances are in the local spacing that the darkness asks for."
    );
    section.table(&table, &key)
}

fn mean_darkness() -> f64 {
    mean(pixels(ball, PIXELS).into_iter())
}

fn tone_error(points: &[[f64; 2]]) -> f64 {
    let block = |point: [f64; 2]| {
        let [column, row] = point.map(|x| (x * BLOCKS as f64) as usize);
        row * BLOCKS + column
    };

    let mut surplus = [0.0; BLOCKS * BLOCKS];
    for &point in points {
        surplus[block(point)] += 1.0 / points.len() as f64;
    }

    let image = pixels(ball, PIXELS);
    let total: f64 = image.iter().sum();
    for (index, darkness) in image.into_iter().enumerate() {
        surplus[block(middle_of([index % PIXELS, index / PIXELS], PIXELS))] -= darkness / total;
    }

    mean(surplus.iter().map(|share| share * share)).sqrt() * surplus.len() as f64
}

fn mean_nearest(points: &[[f64; 2]]) -> Result<f64> {
    let nearest = spacing(points.as_flattened(), &Frame::new([1.0; 2]))?.nearest;
    let density_on_black = points.len() as f64 / mean_darkness();

    let in_spacings =
        |(&point, distance): (&[f64; 2], f64)| distance * (density_on_black * ball(point)).sqrt();
    Ok(mean(points.iter().zip(nearest).map(in_spacings)))
}
