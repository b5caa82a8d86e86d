//! Stippling a generated image.

use synth::Density;

use super::{job, noise};
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::Panels;
use crate::table::Table;

const PIXELS: usize = 400;

/// A lit ball on a floor, with its shadow, before a graded wall.
fn darkness(x: f32, y: f32) -> f32 {
    let [u, v] = [(x - 0.45) / 0.3, (y - 0.5) / 0.3];
    if u * u + v * v < 1.0 {
        let light = -0.5 * u + 0.6 * v + 0.62 * (1.0 - u * u - v * v).sqrt();
        return (0.95 - light.max(0.0)).max(0.0) + 0.04 * light.min(0.0);
    }
    let shadow = (1.3 - ((x - 0.6) / 0.34).hypot((y - 0.2) / 0.08)).clamp(0.0, 0.65);
    if y < 0.33 { 0.08 + shadow } else { 0.45 - 0.42 * x }
}

fn stipple(lab: &Lab, section: &mut Section<'_>, noises: [(&str, &str); 2]) -> Result<()> {
    let at = |pixel: usize| (pixel as f32 + 0.5) / PIXELS as f32;
    let image: Vec<f32> = (0..PIXELS * PIXELS)
        .map(|i| darkness(at(i % PIXELS), 1.0 - at(i / PIXELS)).clamp(0.0, 1.0))
        .collect();
    let (mut panels, mut data) = (Panels::new(3, 1, 366.0), Table::new("set|x|y"));
    let area = panels.next("The image");
    panels.canvas.image(
        area,
        PIXELS,
        &image.iter().map(|darkness| (255.0 * (1.0 - darkness)) as u8).collect::<Vec<_>>(),
    );
    for (title, name) in noises {
        let job =
            job(lab, &noise(name, &[])?, 20_000).density(Density::new(image.clone(), PIXELS)?);
        let points = job.run()?.points;
        panels.points(title, &points, 1.0, lab.size(0.7, 1.8));
        data.series(title, points);
    }
    section.figure(&panels.canvas, &data, "20,000 points, whose density follows the darkness. The other authors' methods that the paper shows beside its own are not implemented.")
}

pub(crate) fn blue(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    stipple(
        lab,
        section,
        [("The CCVT profile", "ccvt"), ("The Poisson-disk profile", "poisson-disk")],
    )
}

pub(crate) fn green(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    stipple(lab, section, [("Blue noise (a step)", "blue"), ("Green noise", "green")])
}
