//! Simple marks placed by noise.

use std::f64::consts::{PI, TAU};

use plot::internal::Paint;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use synth::Target;

use super::log::Log;
use super::{Points, ensemble, noise, synthesizer};
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::{ORIGIN, P, Panels, Sketch};
use crate::table::Table;

const GROUND: &str = "#f3ecd9";

struct Scene {
    title: String,
    target: Target,
}

/// Draws one mark at a point, with some random variation.
type DrawMark = fn(&mut Sketch<'_>, P, &mut ChaCha8Rng);

/// Shows a panel for each scene, with `count` marks.
fn show(
    lab: &Lab,
    section: &mut Section<'_>,
    scenes: &[Scene],
    count: usize,
    draw_mark: DrawMark,
    caption: &str,
) -> Result<()> {
    let mut panels = Panels::new(scenes.len(), 1, 270.0);
    let mut data = Table::new("set|x|y");
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut log = Log::default();

    for Scene { title, target } in scenes {
        let points = log.run(&synthesizer(lab, target, count))?;

        panels.draw(title, [0.0; 2], 1.0, |sketch| {
            sketch.rectangle(ORIGIN, P::new(1.0, 1.0), &Paint::fill(GROUND));
            // From the back to the front.
            for &[x, y] in points.iter().rev() {
                draw_mark(sketch, P::new(x, y), &mut random);
            }
            sketch.frame();
        });
        data.series(title, points);
    }

    section.figure(&panels.canvas, &data, &format!("{caption} {log}"))
}

pub(crate) fn grass(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut scenes = Vec::new();
    for width in [0.1, 0.3, 0.6] {
        let height = 0.3 / (width * width);
        let target = noise("pink", &[("width", width), ("height", height)])?;
        scenes.push(Scene { title: format!("c = {width}"), target });
    }

    let target = Target::like(&ensemble(&[clustered_trees()])?, false)?;
    scenes.push(Scene { title: "Like a clustered example".into(), target });

    let caption = "A tuft at each point. The spectrum is a Gaussian of standard deviation c at zero, with \
                   the same power under each. The example is a generated cluster process.";
    show(lab, section, &scenes, 1000, draw_tuft, caption)
}

/// A stand of trees on the unit torus, scattered round their parents.
fn clustered_trees() -> Points {
    const PARENTS: usize = 60;
    const TREES_PER_PARENT: usize = 12;
    const REACH: f64 = 0.06;

    let mut random = ChaCha8Rng::seed_from_u64(0);
    let parents: Points = (0..PARENTS).map(|_| [random.random(), random.random()]).collect();
    let mut scatter = |x: f64| {
        let offset = random.random::<f64>() - random.random::<f64>();
        (x + REACH * offset).rem_euclid(1.0)
    };

    let mut trees = Vec::new();
    for [x, y] in parents {
        for _ in 0..TREES_PER_PARENT {
            trees.push([scatter(x), scatter(y)]);
        }
    }
    trees
}

/// Three blades of grass.
fn draw_tuft(sketch: &mut Sketch<'_>, root: P, random: &mut ChaCha8Rng) {
    let hue: f64 = random.random_range(85.0..125.0);
    let paint = Paint::line(&format!("hsl({hue:.0}, 55%, 32%)"), 0.7);

    let mut blades = Vec::new();
    for usual_lean in [-0.009, 0.0, 0.009] {
        let lean = usual_lean + random.random_range(-0.003..0.003);
        let height = random.random_range(0.014..0.026);
        let tip = root + P::new(lean, height);
        blades.push([sketch.place(root), sketch.place(tip)]);
    }
    sketch.canvas.paths(blades, &paint);
}

pub(crate) fn leaves(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut scenes = Vec::new();
    for name in ["ccvt", "magenta", "green", "pink"] {
        scenes.push(Scene { title: name.into(), target: noise(name, &[])? });
    }

    show(lab, section, &scenes, 500, draw_leaf, "A leaf at each point.")
}

fn draw_leaf(sketch: &mut Sketch<'_>, middle: P, random: &mut ChaCha8Rng) {
    let angle = random.random_range(0.0..TAU);
    let along = P::new(angle.cos(), angle.sin()) * 0.02;
    let across = P::new(-angle.sin(), angle.cos()) * 0.008;

    // An ellipse, with its sine squared to make both ends pointed.
    let mut edge = Vec::new();
    for step in 0..12 {
        let turn = f64::from(step) * PI / 6.0;
        edge.push(middle + along * turn.cos() + across * (turn.sin() * turn.sin().abs()));
    }

    let hue: f64 = random.random_range(10.0..55.0);
    let paint = Paint::fill(&format!("hsl({hue:.0}, 70%, 45%)")).outlined("#5a3210", 0.4);
    sketch.path(edge, &paint);
}
