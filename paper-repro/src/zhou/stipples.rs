//! Stippling a generated image.

use synth::Density;

use super::{noise, synthesizer};
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::Panels;
use crate::table::Table;

/// The pixels along a side of the image.
const PIXELS: usize = 400;

const COUNT: usize = 20_000;

/// The darkness of each pixel, row by row from the top.
fn image() -> Vec<f32> {
    let middle = |pixel: usize| (pixel as f32 + 0.5) / PIXELS as f32;

    let mut image = Vec::new();
    for row in 0..PIXELS {
        for column in 0..PIXELS {
            image.push(darkness(middle(column), 1.0 - middle(row)).clamp(0.0, 1.0));
        }
    }
    image
}

/// A lit ball on a floor, with its shadow, before a graded wall.
fn darkness(x: f32, y: f32) -> f32 {
    const BALL_RADIUS: f32 = 0.3;
    const HORIZON: f32 = 0.33;

    // On the ball, these are the components of its normal.
    let right = (x - 0.45) / BALL_RADIUS;
    let up = (y - 0.5) / BALL_RADIUS;
    if right * right + up * up < 1.0 {
        let forwards = (1.0 - right * right - up * up).sqrt();
        let light = -0.5 * right + 0.6 * up + 0.62 * forwards;
        return (0.95 - light.max(0.0)).max(0.0) + 0.04 * light.min(0.0);
    }

    if y < HORIZON {
        let from_shadow = ((x - 0.6) / 0.34).hypot((y - 0.2) / 0.08);
        let shadow = (1.3 - from_shadow).clamp(0.0, 0.65);
        return 0.08 + shadow;
    }

    0.45 - 0.42 * x
}

struct Stipple {
    title: &'static str,
    noise: &'static str,
}

/// Shows the image, and beside it two stipples of it.
fn show(lab: &Lab, section: &mut Section<'_>, stipples: [Stipple; 2]) -> Result<()> {
    let mut panels = Panels::new(3, 1, 366.0);
    let mut data = Table::new("set|x|y");

    let image = image();
    let greys: Vec<u8> = image.iter().map(|darkness| (255.0 * (1.0 - darkness)) as u8).collect();
    let area = panels.next("The image");
    panels.canvas.image(area, PIXELS, &greys);

    for stipple in stipples {
        let target = noise(stipple.noise, &[])?;
        let density = Density::new(image.clone(), PIXELS)?;
        let points = synthesizer(lab, &target, COUNT).density(density).run()?.points;

        panels.points(stipple.title, &points, 1.0, lab.size(0.7, 1.8));
        data.series(stipple.title, points);
    }

    let caption = "20,000 points, whose density follows the darkness. The other authors' methods \
                   that the paper shows beside its own are not implemented.";
    section.figure(&panels.canvas, &data, caption)
}

pub(crate) fn blue(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let ccvt = Stipple { title: "The CCVT profile", noise: "ccvt" };
    let poisson_disk = Stipple { title: "The Poisson-disk profile", noise: "poisson-disk" };
    show(lab, section, [ccvt, poisson_disk])
}

pub(crate) fn green(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let blue = Stipple { title: "Blue noise (a step)", noise: "blue" };
    let green = Stipple { title: "Green noise", noise: "green" };
    show(lab, section, [blue, green])
}
