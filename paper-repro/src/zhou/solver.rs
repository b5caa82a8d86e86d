//! How the solver behaves: its time and its error.

use plot::internal::{Canvas, Chart, Scale, Series};

use super::log::{Entry, Log};
use super::{Points, noise, scaled_count, synthesizer};
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::table::{Table, row};
use crate::words::{counted, grouped};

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
    entry: Entry,
    /// The error before each iteration.
    errors: Vec<f64>,
}

/// Runs a synthesis once, for both the table and the figure.
fn timed_run(lab: &Lab, name: &str, count: usize) -> Result<Run> {
    // It is kept as two rows: how it went, and its errors.
    let rows = lab.measured(&format!("synthesis-{name}-{count}"), || {
        let synthesizer = synthesizer(lab, &noise(name, &[])?, count);
        let (result, seconds) = measure::timed(|| synthesizer.run());

        let result = result?;
        let outcome = vec![seconds, result.points.len() as f64, f64::from(result.converged)];
        Ok(vec![outcome, result.errors])
    })?;

    let outcome = &rows[0];
    let errors = rows[1].clone();
    let entry =
        Entry { count: outcome[1] as usize, iterations: errors.len(), converged: outcome[2] > 0.0 };
    Ok(Run { seconds: outcome[0], entry, errors })
}

pub(crate) fn times(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut table = Table::new(
        "noise|points|the paper's|s per 100 iterations|the paper's|iterations|s in all|the paper's",
    );
    let mut log = Log::default();

    for (index, count) in COUNTS.into_iter().enumerate() {
        for paper in &PAPER {
            let Run { seconds, entry, .. } = timed_run(lab, paper.noise, count)?;
            let per_hundred = 100.0 * seconds / entry.iterations as f64;
            log.entries.push(entry);

            row!(
                table,
                format!("{} ({})", paper.heading, paper.noise),
                entry.count,
                count,
                format!("{per_hundred:.2}"),
                paper.per_hundred[index],
                entry.iterations,
                format!("{seconds:.2}"),
                paper.in_all[index],
            );
        }
    }

    let caption = format!(
        "Each time is that of one run of our solver on {}. {log} The paper's times are on a GTX 480, \
         with its own solver and its own targets.",
        counted(rayon::current_num_threads(), "thread"),
    );
    section.table(&table, &caption)
}

pub(crate) fn decay(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut canvas = Canvas::new(1120.0, 360.0);
    let mut data = Table::new("run|iteration|error");
    let mut log = Log::default();

    for (count, left) in COUNTS.into_iter().zip([4.0, 564.0]) {
        let mut chart = Chart::new(
            &format!("{} points", grouped(scaled_count(lab, count))),
            Scale::linear("iteration"),
            Scale::logarithmic("r.m.s. error of the distribution"),
        );

        for name in PAPER.map(|paper| paper.noise) {
            let Run { entry, errors, .. } = timed_run(lab, name, count)?;
            log.entries.push(entry);

            let errors = errors.into_iter().enumerate();
            let curve: Points =
                errors.map(|(iteration, error)| [iteration as f64, error]).collect();

            data.series(&format!("{name}, {}", entry.count), curve.iter().copied());
            chart = chart.with(Series::new(name, curve));
        }
        chart.draw(&mut canvas, [left, 0.0, 550.0, 360.0]);
    }

    section.figure(&canvas, &data, &log.to_string())
}
