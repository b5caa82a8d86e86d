//! Figure 7: three starts, under the paper's solver and under ours.

use analysis::{Frame, spacing};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use synth::{Start, Synthesizer};

use super::log::Log;
use super::{Points, noise, scaled_count, synthesizer};
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::Panels;
use crate::table::{Table, row};

const COUNT: usize = 1000;
const NOISES: [&str; 3] = ["ccvt", "green", "pink"];

/// The side of the square in which the cluster starts.
const CLUSTER_SIDE: f64 = 0.02;

/// A set leaves a part of the domain bare if its deepest hole is this many times that of the same run
/// from white noise.
const BARE: f64 = 2.0;

struct Solver {
    name: &'static str,
    /// What its caption says that it is.
    description: &'static str,
    configure: fn(Synthesizer) -> Synthesizer,
    /// The iterations after which a run is shown on its way.
    glimpse: usize,
}

/// Where a run ended.
struct Ending {
    noise: &'static str,
    start: &'static str,
    iterations: usize,
    /// In spacings.
    deepest_hole: f64,
}

pub(crate) fn figures(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let published = Solver {
        name: "as published",
        description: "The paper's steps, straight down the gradient of the mean square. Its upper limit on \
                      the rate is left out, since it gives no value. Every run stops by our rule, where the \
                      paper has longer passes for the CCVT profile.",
        configure: Synthesizer::as_published,
        glimpse: lab.size(60, 4),
    };
    let ours = Solver {
        name: "with our additions",
        description: "With our additions: momentum, a penalty in an empty core, and a smooth flow, \
                      which an uneven start first follows alone.",
        configure: |synthesizer| synthesizer,
        glimpse: 4,
    };

    let mut table = Table::new("solver|noise|start|iterations|deepest hole, in spacings");
    for solver in [published, ours] {
        for ending in show(lab, section, &solver)? {
            let Ending { noise, start, iterations, deepest_hole } = ending;
            row!(table, solver.name, noise, start, iterations, format!("{deepest_hole:.2}"));
        }
    }

    let caption = "The paper reports that from the cluster its green and pink noise do not cover the \
                   domain.";
    section.table(&table, caption)
}

/// Draws each run at its start, on its way and at its end.
fn show(lab: &Lab, section: &mut Section<'_>, solver: &Solver) -> Result<Vec<Ending>> {
    let cluster = Start::Points(cluster(scaled_count(lab, COUNT)));
    let starts = [("white", Start::White), ("grid", Start::Grid), ("cluster", cluster)];

    let mut panels = Panels::new(9, 3, 150.0);
    let mut data = Table::new("panel|x|y");
    let mut log = Log::default();
    let mut endings = Vec::new();

    for name in NOISES {
        let target = noise(name, &[])?;

        for (start_name, start) in &starts {
            let run = (solver.configure)(synthesizer(lab, &target, COUNT).start(start.clone()));
            let mut add_panel = |points: &Points, iterations: usize| {
                let title = format!("{name}, {start_name}, {iterations}");
                panels.points(&title, points, 1.0, 0.9);
                data.series(&title, points.iter().copied());
            };

            for iterations in [0, solver.glimpse] {
                add_panel(&run.clone().max_iterations(iterations).run()?.points, iterations);
            }
            let points = log.run(&run)?;
            let iterations = log.entries.last().map_or(0, |entry| entry.iterations);
            add_panel(&points, iterations);

            let deepest_hole = deepest_hole(&points)?;
            endings.push(Ending { noise: name, start: start_name, iterations, deepest_hole });
        }
    }

    let caption = format!(
        "{} Each title gives the noise, the start and the iterations done. The cluster begins in a \
         square of side {CLUSTER_SIDE}. {log} Runs that end with a hole over {BARE} times as deep as from \
         white noise: {}.",
        solver.description,
        bare_runs(&endings),
    );
    section.figure(&panels.canvas, &data, &caption)?;
    Ok(endings)
}

/// In spacings.
fn deepest_hole(points: &[[f64; 2]]) -> Result<f64> {
    let found = spacing(points.as_flattened(), &Frame::new([1.0; 2]).periodic(true))?;
    Ok(found.hole.depth * (points.len() as f64).sqrt())
}

/// Names the runs that leave a part bare. The first ending of each noise is that from white noise.
fn bare_runs(endings: &[Ending]) -> String {
    let mut names = Vec::new();
    for of_one_noise in endings.chunk_by(|a, b| a.noise == b.noise) {
        let usual = of_one_noise[0].deepest_hole;
        for ending in of_one_noise.iter().filter(|ending| ending.deepest_hole > BARE * usual) {
            names.push(format!("{} from the {}", ending.noise, ending.start));
        }
    }

    if names.is_empty() { "none".into() } else { names.join(", ") }
}

/// Random points in a small square in the middle of the unit square.
fn cluster(count: usize) -> Points {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut coordinate = || 0.5 + CLUSTER_SIDE * (random.random::<f64>() - 0.5);
    (0..count).map(|_| [coordinate(), coordinate()]).collect()
}
