//! Figures 14 to 18: speed against the number of samples.

use std::f64::consts::FRAC_1_SQRT_2;

use mps::Algorithm;
use plot::internal::{Canvas, Chart, Scale, Series};

use super::timing::{Rate, rate};
use super::{PUBLISHED, side_for, square};
use crate::lab::{Lab, Result, mean};
use crate::section::Section;
use crate::table::{Table, row};
use crate::words::{counted, grouped, short};

/// The paper's runs at each size, the cells along a side of its least grid, and how that side grows.
const RUNS: u64 = 5;
const LEAST_CELLS: f64 = 8.0;
const GROWTH: f64 = 1.5;

pub(crate) fn deterministic(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    show(lab, section, &[PUBLISHED, Algorithm::Deterministic], 4e6)
}

pub(crate) fn sequential(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    show(lab, section, &[Algorithm::Sequential], 2e6)
}

pub(crate) fn simple(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    show(lab, section, &[Algorithm::Simple], 10e6)
}

pub(crate) fn voronoi(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    show(lab, section, &[Algorithm::Voronoi], 2e6)
}

pub(crate) fn grid_inner(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    show(lab, section, &[Algorithm::GridInner], 2e6)
}

/// The runs of one size.
struct Mark {
    samples: f64,
    mean_rate: f64,
    /// The slowest and the fastest.
    spread: [f64; 2],
}

impl Mark {
    fn of(runs: &[Rate]) -> Self {
        let rates = runs.iter().map(|run| run.samples_per_second);
        Self {
            samples: mean(runs.iter().map(|run| run.samples)),
            mean_rate: mean(rates.clone()),
            spread: [rates.clone().fold(f64::NAN, f64::min), rates.fold(f64::NAN, f64::max)],
        }
    }
}

/// Charts the algorithms up to the most samples that the paper reports for the first of them.
fn show(
    lab: &Lab,
    section: &mut Section<'_>,
    algorithms: &[Algorithm],
    papers_most: f64,
) -> Result<()> {
    let grids = grids_up_to(lab.size(papers_most, 3000.0));
    let mut data = Table::new("algorithm|cells along a side|seed|samples|samples per second");
    let mut all_series = Vec::new();
    let mut highest: f64 = 0.0;
    let mut caption = format!(
        "The mean of {} on one thread, with the slowest and the fastest. Linear time would be a level \
         line. The paper reports runs of at least {} samples.",
        counted(RUNS as usize, "run"),
        short(papers_most),
    );

    for &algorithm in algorithms {
        let mut marks = Vec::new();
        for (cells, runs) in grids.iter().zip(runs_by_grid(lab, algorithm, &grids)?) {
            for (seed, run) in runs.iter().enumerate() {
                row!(data, algorithm, cells, seed, run.samples, run.samples_per_second.round());
            }
            marks.push(Mark::of(&runs));
        }

        caption += &summary(algorithm, &marks);
        highest = marks.iter().map(|mark| mark.spread[1]).fold(highest, f64::max);

        let means = marks.iter().map(|mark| [mark.samples, mark.mean_rate]);
        let spreads = marks.iter().map(|mark| mark.spread);
        all_series.push(Series::new(algorithm.name(), means).marked().spreads(spreads));
    }

    let x = Scale::logarithmic("samples, n");
    let y = Scale::linear("samples per second").range(0.0, 1.08 * highest);
    let chart = all_series.into_iter().fold(Chart::new("", x, y), Chart::with);

    let mut canvas = Canvas::new(620.0, 350.0);
    chart.draw(&mut canvas, [4.0, 0.0, 610.0, 350.0]);
    section.figure(&canvas, &data, &caption)
}

/// The cells along a side of the paper's grids, and last of the grid that holds this many samples.
fn grids_up_to(samples: f64) -> Vec<f64> {
    let last = (side_for(samples) / FRAC_1_SQRT_2).ceil();

    let growing = (0..).map(|step| (LEAST_CELLS * GROWTH.powi(step)).round());
    let mut grids: Vec<f64> = growing.take_while(|cells| cells * GROWTH.sqrt() < last).collect();
    grids.push(last);
    grids
}

/// For each grid, the run of each seed. A seed goes through all the grids before the next begins, so
/// that the machine's drift does not pass for an effect of the size.
fn runs_by_grid(lab: &Lab, algorithm: Algorithm, grids: &[f64]) -> Result<Vec<Vec<Rate>>> {
    let mut by_grid: Vec<Vec<Rate>> = grids.iter().map(|_| Vec::new()).collect();

    for seed in 0..RUNS {
        let rows = lab.measured(&format!("growth-{algorithm}-{seed}"), || {
            let mut rows = Vec::new();
            for cells in grids {
                let sampler = square(algorithm, cells * FRAC_1_SQRT_2).seed(seed);
                let run = rate(&sampler, lab.size(0.05, 0.002))?;
                rows.push(vec![run.samples, run.samples_per_second]);
            }
            Ok(rows)
        })?;

        for (runs, row) in by_grid.iter_mut().zip(rows) {
            runs.push(Rate { samples: row[0], samples_per_second: row[1] });
        }
    }
    Ok(by_grid)
}

/// A sentence on the highest mark and the last.
fn summary(algorithm: Algorithm, marks: &[Mark]) -> String {
    let best = marks.iter().max_by(|a, b| a.mean_rate.total_cmp(&b.mean_rate));
    let best = best.expect("there is at least the last grid");
    let last = &marks[marks.len() - 1];

    format!(
        " Here {algorithm} makes {} a second at {} samples; its highest mean is {}, at {}.",
        short(last.mean_rate),
        grouped(last.samples.round() as usize),
        short(best.mean_rate),
        grouped(best.samples.round() as usize),
    )
}
