//! Table 2 and Figures 14 to 18.

use std::f64::consts::FRAC_1_SQRT_2;
use std::process::{Command, Stdio};

use measure::{median, timed, with_peak_memory};
use mps::{Algorithm, Sampler};
use plot::internal::{Canvas, Chart, Scale, Series};

use super::square;
use crate::lab::{Lab, Result, mean, on_one_thread, parse_row};
use crate::section::Section;
use crate::table::{Table, row, short};

/// A row of the paper's Table 2: samples per second on each of its two machines.
#[derive(Clone, Copy)]
pub(super) struct PaperRates {
    pub(super) algorithm: Algorithm,
    pub(super) mac: f64,
    pub(super) linux: f64,
}

pub(super) const DETERMINISTIC: PaperRates =
    PaperRates { algorithm: Algorithm::Deterministic, mac: 120e3, linux: 91e3 };
pub(super) const SEQUENTIAL: PaperRates =
    PaperRates { algorithm: Algorithm::Sequential, mac: 61e3, linux: 40e3 };
pub(super) const SIMPLE: PaperRates =
    PaperRates { algorithm: Algorithm::Simple, mac: 270e3, linux: 300e3 };
pub(super) const VORONOI: PaperRates =
    PaperRates { algorithm: Algorithm::Voronoi, mac: 3.8e3, linux: 11e3 };
pub(super) const GRID_INNER: PaperRates =
    PaperRates { algorithm: Algorithm::GridInner, mac: 190.0, linux: 68.0 };

const PAPER: [PaperRates; 5] = [DETERMINISTIC, SEQUENTIAL, SIMPLE, VORONOI, GRID_INNER];

/// How fast a sampler is on one thread.
pub(super) struct Rate {
    /// The number of samples in one run.
    samples: f64,
    pub(super) samples_per_second: f64,
}

/// Times a sampler, and repeats it until `least_seconds` have been spent.
pub(super) fn rate(sampler: &Sampler, least_seconds: f64) -> Result<Rate> {
    on_one_thread(|| {
        let mut total_samples = 0.0;
        let mut total_seconds = 0.0;

        loop {
            let (result, seconds) = timed(|| sampler.sample());
            let samples = result?.len() as f64;
            total_samples += samples;
            total_seconds += seconds;

            if total_seconds >= least_seconds {
                return Ok(Rate { samples, samples_per_second: total_samples / total_seconds });
            }
        }
    })?
}

/// What an algorithm costs at Table 2's size.
pub(super) struct Performance {
    algorithm: Algorithm,
    samples_per_second: f64,
    bytes_per_sample: f64,
}

/// The samples per second that were measured for an algorithm.
pub(super) fn rate_of(algorithm: Algorithm, measured: &[Performance]) -> f64 {
    let performance = measured.iter().find(|performance| performance.algorithm == algorithm);
    performance.map_or(f64::NAN, |performance| performance.samples_per_second)
}

/// For each algorithm at a million samples, its median speed and its most memory over some rounds.
pub(super) fn at_a_million(lab: &Lab) -> Result<Vec<Performance>> {
    let mut rounds = Vec::new();
    for seed in 0..lab.size(3, 1) {
        rounds.push(lab.measured(&format!("million-{seed}"), || measure_round(lab, seed))?);
    }

    let mut measured = Vec::new();
    for (index, &algorithm) in Algorithm::ALL.iter().enumerate() {
        let rates = rounds.iter().map(|round| round[index][0]);
        let bytes = rounds.iter().map(|round| round[index][1]);
        measured.push(Performance {
            algorithm,
            samples_per_second: median(rates.collect()),
            bytes_per_sample: bytes.fold(f64::NAN, f64::max),
        });
    }
    Ok(measured)
}

/// For each of [`Algorithm::ALL`], the two numbers that [`measure_alone`] prints.
fn measure_round(lab: &Lab, seed: u64) -> Result<Vec<Vec<f64>>> {
    let side = lab.size(1200, 120);
    let mut rows = Vec::new();

    for algorithm in Algorithm::ALL {
        let output = Command::new(std::env::current_exe()?)
            .arg("--measure")
            .args([algorithm.to_string(), side.to_string(), seed.to_string()])
            .stderr(Stdio::inherit())
            .output()?;
        rows.push(parse_row(&String::from_utf8(output.stdout)?)?);
    }
    Ok(rows)
}

/// Prints the rate and the bytes per sample of one run. It has a process of its own, since one that has
/// freed memory would use that again without growing.
pub(crate) fn measure_alone(arguments: &[String]) -> Result<()> {
    let [name, side, seed] = arguments else {
        return Err("--measure takes an algorithm, a side and a seed".into());
    };
    let algorithm = Algorithm::from_name(name).ok_or("no such algorithm")?;
    let sampler = square(algorithm, side.parse()?).seed(seed.parse()?);

    let (result, bytes) = with_peak_memory(|| rate(&sampler, 0.0));
    let Rate { samples, samples_per_second } = result?;
    let bytes_per_sample = bytes.unwrap_or(f64::NAN) / samples;

    println!("{samples_per_second} {bytes_per_sample}");
    Ok(())
}

pub(crate) fn table(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let measured = at_a_million(lab)?;
    let deterministic_rate = rate_of(Algorithm::Deterministic, &measured);
    let mut table = Table::new(
        "algorithm|samples/s|÷ deterministic|bytes/sample|\
         paper's Mac|÷ deterministic|paper's Linux|÷ deterministic",
    );

    for ours in &measured {
        let mut cells = vec![
            ours.algorithm.to_string(),
            short(ours.samples_per_second),
            short(ours.samples_per_second / deterministic_rate),
            short(ours.bytes_per_sample),
        ];
        cells.extend(paper_cells(ours.algorithm));
        table.push(cells);
    }

    let size = lab
        .size("about 1 M samples, the median of three interleaved rounds", "about 10,000 samples");
    let caption = format!(
        "One thread, {size}, on a torus (a box for voronoi). Memory is the growth of the process, \
         with the 16 bytes of each point. The paper's GridInner is in Python."
    );
    section.table(&table, &caption)
}

/// The paper's rate on each machine with its ratio, or blanks if it did not time the algorithm.
fn paper_cells(algorithm: Algorithm) -> [String; 4] {
    let Some(paper) = PAPER.iter().find(|paper| paper.algorithm == algorithm) else {
        return Default::default();
    };
    let mac_ratio = paper.mac / DETERMINISTIC.mac;
    let linux_ratio = paper.linux / DETERMINISTIC.linux;
    [paper.mac, mac_ratio, paper.linux, linux_ratio].map(short)
}

/// Square grids whose side grows by 1.5 from 8 cells, `sizes` of them.
pub(crate) fn growth(
    lab: &Lab,
    section: &mut Section<'_>,
    algorithm: Algorithm,
    sizes: i32,
) -> Result<()> {
    let mut data = Table::new("cells along a side|seed|samples|samples per second");
    let mut means = Vec::new();
    let mut spreads = Vec::new();

    for step in 0..lab.size(sizes, 7) {
        let cells = (8.0 * 1.5f64.powi(step)).round();
        let runs = runs_on_grid(lab, algorithm, cells)?;
        for (seed, run) in runs.iter().enumerate() {
            row!(data, cells, seed, run.samples, run.samples_per_second.round());
        }

        let counts = runs.iter().map(|run| run.samples);
        let rates = runs.iter().map(|run| run.samples_per_second);
        let slowest = rates.clone().fold(f64::NAN, f64::min);
        let fastest = rates.clone().fold(f64::NAN, f64::max);
        means.push([mean(counts), mean(rates)]);
        spreads.push([slowest, fastest]);
    }

    let highest = spreads.iter().map(|&[_, fastest]| fastest).fold(0.0, f64::max);
    let x = Scale::logarithmic("samples, n");
    let y = Scale::linear("samples per second").range(0.0, 1.08 * highest);
    let series = Series::new("", means).marked().spreads(spreads);

    let mut canvas = Canvas::new(620.0, 330.0);
    Chart::new(algorithm.name(), x, y).with(series).draw(&mut canvas, [4.0, 0.0, 610.0, 330.0]);

    let caption = "The mean of five runs on one thread, with the slowest and the fastest. Linear \
                   time is a level line; a small grid also pays for setting up.";
    section.figure(&canvas, &data, caption)
}

/// The rates of five seeds, on a grid with this many cells along a side.
fn runs_on_grid(lab: &Lab, algorithm: Algorithm, cells: f64) -> Result<Vec<Rate>> {
    let rows = lab.measured(&format!("{algorithm}-{cells}"), || {
        let mut rows = Vec::new();
        for seed in 0..5 {
            let sampler = square(algorithm, cells * FRAC_1_SQRT_2).seed(seed);
            let run = rate(&sampler, lab.size(0.05, 0.002))?;
            rows.push(vec![run.samples, run.samples_per_second]);
        }
        Ok(rows)
    })?;

    Ok(rows.iter().map(|row| Rate { samples: row[0], samples_per_second: row[1] }).collect())
}
