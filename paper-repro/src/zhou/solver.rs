//! How the solver behaves: its time, its starts and its error.

use plot::internal::{Canvas, Chart, Scale, Series};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use synth::Start;

use super::{Points, noise, scaled_count, synthesizer};
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::Panels;
use crate::table::{Table, row};

const COUNTS: [usize; 2] = [1000, 5000];

/// A column of the paper's Table 1. Its seconds are on a GTX 480, for each of [`COUNTS`].
struct PaperColumn {
    heading: &'static str,
    /// The noise that stands for it here.
    noise: &'static str,
    per_hundred: [f64; 2],
    in_all: [f64; 2],
}

#[rustfmt::skip]
const PAPER: [PaperColumn; 5] = [
    PaperColumn { heading: "Blue 1", noise: "ccvt", per_hundred: [0.29, 0.53], in_all: [12.0, 22.6] },
    PaperColumn { heading: "Blue 2", noise: "blue", per_hundred: [0.31, 0.45], in_all: [14.1, 14.5] },
    PaperColumn { heading: "Green", noise: "green", per_hundred: [0.25, 0.73], in_all: [2.3, 6.4] },
    PaperColumn { heading: "Magenta 2", noise: "magenta", per_hundred: [0.24, 0.72], in_all: [3.1, 4.7] },
    PaperColumn { heading: "Pink", noise: "pink", per_hundred: [0.25, 0.75], in_all: [9.3, 36.3] },
];

struct Run {
    seconds: f64,
    /// The error before each iteration.
    errors: Vec<f64>,
}

/// Runs a synthesis once, for both the table and the figure.
fn timed_run(lab: &Lab, name: &str, count: usize) -> Result<Run> {
    // It is kept as one row: the seconds, and then the errors.
    let rows = lab.measured(&format!("synthesis-{name}-{count}"), || {
        let synthesizer = synthesizer(lab, &noise(name, &[])?, count);
        let (result, seconds) = measure::timed(|| synthesizer.run());

        let mut row = vec![seconds];
        row.extend(result?.errors);
        Ok(vec![row])
    })?;

    let row = &rows[0];
    Ok(Run { seconds: row[0], errors: row[1..].to_vec() })
}

pub(crate) fn times(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut table =
        Table::new("noise|points|s per 100 iterations|the paper's|iterations|s in all|the paper's");

    for (index, count) in COUNTS.into_iter().enumerate() {
        for paper in &PAPER {
            let Run { seconds, errors } = timed_run(lab, paper.noise, count)?;
            let iterations = errors.len();
            let per_hundred = 100.0 * seconds / iterations as f64;

            row!(
                table,
                format!("{} ({})", paper.heading, paper.noise),
                scaled_count(lab, count),
                format!("{per_hundred:.2}"),
                paper.per_hundred[index],
                iterations,
                format!("{seconds:.2}"),
                paper.in_all[index],
            );
        }
    }

    let caption = format!(
        "On all cores, {}. The paper's times are on a GTX 480, for targets that it drew by hand.",
        lab.size("to convergence", "for a few iterations")
    );
    section.table(&table, &caption)
}

pub(crate) fn decay(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut canvas = Canvas::new(1120.0, 360.0);
    let mut data = Table::new("run|iteration|error");

    for (count, left) in COUNTS.into_iter().zip([4.0, 564.0]) {
        let mut chart = Chart::new(
            &format!("{} points", scaled_count(lab, count)),
            Scale::linear("iteration"),
            Scale::logarithmic("r.m.s. error of the distribution"),
        );

        for name in PAPER.map(|paper| paper.noise) {
            let errors = timed_run(lab, name, count)?.errors.into_iter().enumerate();
            let curve: Points =
                errors.map(|(iteration, error)| [iteration as f64, error]).collect();

            data.series(&format!("{name}, {count}"), curve.iter().copied());
            chart = chart.with(Series::new(name, curve));
        }
        chart.draw(&mut canvas, [left, 0.0, 550.0, 360.0]);
    }

    section.figure(&canvas, &data, "Each curve ends where its run converged.")
}

pub(crate) fn starts(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    const COUNT: usize = 1000;

    let cluster = Start::Points(cluster(scaled_count(lab, COUNT)));
    let starts = [("white", Start::White), ("grid", Start::Grid), ("cluster", cluster)];

    let mut panels = Panels::new(9, 3, 150.0);
    let mut data = Table::new("panel|x|y");
    for name in ["ccvt", "green", "pink"] {
        let target = noise(name, &[])?;

        for (start_name, start) in &starts {
            for limit in [Some(0), Some(10), None] {
                let mut synthesizer = synthesizer(lab, &target, COUNT).start(start.clone());
                if let Some(iterations) = limit {
                    synthesizer = synthesizer.max_iterations(iterations);
                }
                let result = synthesizer.run()?;

                let title = format!("{name}, {start_name}, {}", result.errors.len());
                panels.points(&title, &result.points, 1.0, 0.9);
                data.series(&title, result.points);
            }
        }
    }

    let caption = "1,000 points; each title gives the noise, the start and the iterations done. \
                   The cluster begins in a square of side 0.02. The paper's solver leaves green \
                   and pink noise uneven from there; ours spreads an uneven start before its first \
                   iteration.";
    section.figure(&panels.canvas, &data, caption)
}

/// Random points in a small square in the middle of the unit square.
fn cluster(count: usize) -> Points {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut coordinate = || random.random_range(0.49..0.51);
    (0..count).map(|_| [coordinate(), coordinate()]).collect()
}
