//! Simple marks placed by noise.

use analysis::{Ensemble, Frame};
use plot::internal::Paint;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use synth::Target;

use super::{job, noise};
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::{P, Panels, Sketch};
use crate::table::Table;

/// One panel for each target, with a mark at each point from the back to the front.
fn scenes(
    lab: &Lab,
    targets: [(String, Target); 4],
    count: usize,
    mark: fn(&mut Sketch<'_>, P, &mut ChaCha8Rng),
) -> Result<(Panels, Table)> {
    let (mut panels, mut data, mut random) =
        (Panels::new(4, 1, 270.0), Table::new("set|x|y"), ChaCha8Rng::seed_from_u64(0));
    for (title, target) in targets {
        let points = job(lab, &target, count).run()?.points;
        panels.draw(&title, [0.0; 2], 1.0, |sketch| {
            sketch.rectangle(P::new(0.0, 0.0), P::new(1.0, 1.0), &Paint::fill("#f3ecd9"));
            points.iter().rev().for_each(|&[x, y]| mark(sketch, P::new(x, y), &mut random));
            sketch.frame();
        });
        data.series(&title, points);
    }
    Ok((panels, data))
}

pub(crate) fn grass(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    // A stand of trees: twelve round each of 60 parents.
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let parents: Vec<[f64; 2]> = (0..60).map(|_| [random.random(), random.random()]).collect();
    let trees: Vec<f64> = (0..720)
        .flat_map(|i| {
            parents[i / 12].map(|x| {
                (x + 0.06 * (random.random::<f64>() - random.random::<f64>())).rem_euclid(1.0)
            })
        })
        .collect();
    let example =
        Target::like(&Ensemble::new(&[trees], &Frame::new([1.0; 2]).periodic(true))?, false)?;
    let pink = |width: f64| {
        noise("pink", &[("width", width), ("height", 0.3 / (width * width))])
            .map(|target| (format!("c = {width}"), target))
    };
    let (panels, data) = scenes(
        lab,
        [pink(0.1)?, pink(0.3)?, pink(0.6)?, ("Like a clustered example".into(), example)],
        1000,
        |sketch, root, random| {
            let paint = Paint::line(
                &format!("hsl({:.0}, 55%, 32%)", random.random_range(85.0..125.0)),
                0.7,
            );
            let blades = [-0.009, 0.0, 0.009].map(|lean| {
                [
                    root,
                    root + P::new(
                        lean + random.random_range(-0.003..0.003),
                        random.random_range(0.014..0.026),
                    ),
                ]
            });
            sketch.canvas.paths(blades.map(|blade| blade.map(|end| sketch.place(end))), &paint);
        },
    )?;
    section.figure(&panels.canvas, &data, "1,000 tufts. The spectrum is a Gaussian of standard deviation c at zero, with the same power under each. The example is a generated cluster process.")
}

pub(crate) fn leaves(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let named = |name: &str| noise(name, &[]).map(|target| (name.to_owned(), target));
    let (panels, data) = scenes(
        lab,
        [named("ccvt")?, named("magenta")?, named("green")?, named("pink")?],
        500,
        |sketch, middle, random| {
            let angle = random.random_range(0.0..std::f64::consts::TAU);
            let (along, across) = (
                P::new(angle.cos(), angle.sin()) * 0.02,
                P::new(-angle.sin(), angle.cos()) * 0.008,
            );
            let edge = (0..12)
                .map(|i| f64::from(i) * std::f64::consts::PI / 6.0)
                .map(|turn| middle + along * turn.cos() + across * (turn.sin() * turn.sin().abs()));
            sketch.path(
                edge,
                &Paint::fill(&format!("hsl({:.0}, 70%, 45%)", random.random_range(10.0..55.0)))
                    .outlined("#5a3210", 0.4),
            );
        },
    )?;
    section.figure(&panels.canvas, &data, "500 leaves under four kinds of noise.")
}
