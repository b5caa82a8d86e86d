//! How the solver behaves: its time, its starts and its error.

use plot::internal::{Canvas, Chart, Scale, Series};
use rand::{RngExt, SeedableRng};
use synth::Start;

use super::{job, noise};
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::Panels;
use crate::table::{Table, row};

const COUNTS: [usize; 2] = [1000, 5000];

/// The paper's Table 1, on a GTX 480: its column, our noise for it, and for each count the seconds
/// for 100 iterations and in all.
const PAPER: [(&str, &str, [[f64; 2]; 2]); 5] = [
    ("Blue 1", "ccvt", [[0.29, 12.0], [0.53, 22.6]]),
    ("Blue 2", "blue", [[0.31, 14.1], [0.45, 14.5]]),
    ("Green", "green", [[0.25, 2.3], [0.73, 6.4]]),
    ("Magenta 2", "magenta", [[0.24, 3.1], [0.72, 4.7]]),
    ("Pink", "pink", [[0.25, 9.3], [0.75, 36.3]]),
];

/// The seconds that a run took, and then its error before each iteration.
fn timed_run(lab: &Lab, name: &str, count: usize) -> Result<Vec<f64>> {
    let rows = lab.measured(&format!("synthesis-{name}-{count}"), || {
        let job = job(lab, &noise(name, &[])?, count);
        let (result, seconds) = measure::timed(|| job.run());
        Ok(vec![[vec![seconds], result?.errors].concat()])
    })?;
    Ok(rows.concat())
}

pub(crate) fn times(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut table =
        Table::new("noise|points|s per 100 iterations|the paper's|iterations|s in all|the paper's");
    for (index, count) in COUNTS.into_iter().enumerate() {
        for (column, name, paper) in PAPER {
            let run = timed_run(lab, name, count)?;
            let (seconds, iterations) = (run[0], run.len() - 1);
            let per_hundred = format!("{:.2}", 100.0 * seconds / iterations as f64);
            row!(
                table,
                format!("{column} ({name})"),
                lab.size(count, count / 10),
                per_hundred,
                paper[index][0],
                iterations,
                format!("{seconds:.2}"),
                paper[index][1]
            );
        }
    }
    section.table(&table, "On all cores, to convergence. The paper's times are on a GTX 480, for targets that it drew by hand.")
}

pub(crate) fn decay(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (mut canvas, mut data) = (Canvas::new(1120.0, 360.0), Table::new("run|iteration|error"));
    for (count, left) in COUNTS.into_iter().zip([4.0, 564.0]) {
        let mut chart = Chart::new(
            &format!("{} points", lab.size(count, count / 10)),
            Scale::linear("iteration"),
            Scale::logarithmic("r.m.s. error of the distribution"),
        );
        for (_, name, _) in PAPER {
            let errors: Vec<[f64; 2]> = timed_run(lab, name, count)?[1..]
                .iter()
                .zip(0..)
                .map(|(&error, i)| [f64::from(i), error])
                .collect();
            data.series(&format!("{name}, {count}"), errors.iter().copied());
            chart = chart.with(Series::new(name, errors));
        }
        chart.draw(&mut canvas, [left, 0.0, 550.0, 360.0]);
    }
    section.figure(&canvas, &data, "Each curve ends where its run converged.")
}

pub(crate) fn starts(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    const COUNT: usize = 1000;
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(0);
    let clump = (0..lab.size(COUNT, COUNT / 10))
        .map(|_| [(); 2].map(|()| random.random_range(0.49..0.51)))
        .collect();
    let (mut panels, mut data) = (Panels::new(9, 3, 150.0), Table::new("panel|x|y"));
    let starts =
        [("white", Start::White), ("grid", Start::Grid), ("cluster", Start::Points(clump))];
    for name in ["ccvt", "green", "pink"] {
        let target = noise(name, &[])?;
        for ((from, start), most) in
            starts.iter().flat_map(|start| [Some(0), Some(10), None].map(|most| (start, most)))
        {
            let job = job(lab, &target, COUNT).start(start.clone());
            let result = most.into_iter().fold(job, synth::Synthesizer::max_iterations).run()?;
            let title = format!("{name}, {from}, {}", result.errors.len());
            panels.points(&title, &result.points, 1.0, 0.9);
            data.series(&title, result.points);
        }
    }
    let caption = "1,000 points; each title gives the noise, the start and the iterations done. The cluster begins in a square of side 0.02. The paper's solver \
                   leaves green and pink noise uneven from there; ours spreads an uneven start before its first iteration.";
    section.figure(&panels.canvas, &data, caption)
}
