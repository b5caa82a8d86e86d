//! Table 2 and Figures 14 to 18.

use std::f64::consts::FRAC_1_SQRT_2;
use std::process::{Command, Stdio};

use measure::{median, timed, with_peak_memory};
use mps::{Algorithm, Sampler};
use plot::internal::{Canvas, Chart, Scale, Series};

use super::square;
use crate::lab::{Lab, Result, on_one_thread};
use crate::section::Section;
use crate::table::{Table, row, short};

/// The paper's Table 2, on its Mac and on its Linux machine.
pub(super) const PAPER: [(Algorithm, [f64; 2]); 5] = [
    (Algorithm::Deterministic, [120e3, 91e3]),
    (Algorithm::Sequential, [61e3, 40e3]),
    (Algorithm::Simple, [270e3, 300e3]),
    (Algorithm::Voronoi, [3.8e3, 11e3]),
    (Algorithm::GridInner, [190.0, 68.0]),
];

/// The number of samples, and how many are made in a second on one thread. A short run is repeated.
pub(super) fn rate(sampler: &Sampler, least_seconds: f64) -> Result<(f64, f64)> {
    on_one_thread(|| {
        let (mut made, mut spent) = (0.0, 0.0);
        loop {
            let (samples, seconds) = timed(|| sampler.sample());
            let count = samples?.len() as f64;
            (made, spent) = (made + count, spent + seconds);
            if spent >= least_seconds {
                return Ok((count, made / spent));
            }
        }
    })?
}

/// Prints the rate and the bytes per sample of one run. It has a process of its own, since one that has
/// freed memory would use that again without growing.
pub(crate) fn measure_alone(job: &[String]) -> Result<()> {
    let [name, side, seed] = job else {
        return Err("--measure takes an algorithm, a side and a seed".into());
    };
    let sampler = square(Algorithm::from_name(name).ok_or("no such algorithm")?, side.parse()?)
        .seed(seed.parse()?);
    let (result, bytes) = with_peak_memory(|| rate(&sampler, 0.0));
    result.map(|(count, rate)| println!("{rate} {}", bytes.unwrap_or(f64::NAN) / count))
}

/// For each of [`Algorithm::ALL`], its samples per second and its bytes per sample at a million.
pub(super) fn at_a_million(lab: &Lab) -> Result<Vec<Vec<f64>>> {
    let round = |seed: u64| {
        lab.measured(&format!("million-{seed}"), || {
            let one = |algorithm: &Algorithm| {
                let job = [
                    "--measure".into(),
                    algorithm.to_string(),
                    lab.size(1200, 120).to_string(),
                    seed.to_string(),
                ];
                let output = Command::new(std::env::current_exe()?)
                    .args(job)
                    .stderr(Stdio::inherit())
                    .output()?;
                String::from_utf8(output.stdout)?
                    .split(' ')
                    .map(|number| Ok(number.trim().parse()?))
                    .collect()
            };
            Algorithm::ALL.iter().map(one).collect()
        })
    };
    let rounds: Vec<_> = (0..lab.size(3, 1)).map(round).collect::<Result<_>>()?;
    let all = |index: usize, column: usize| {
        rounds.iter().map(|round| round[index][column]).collect::<Vec<_>>()
    };
    Ok((0..Algorithm::ALL.len())
        .map(|index| {
            vec![median(all(index, 0)), all(index, 1).into_iter().fold(f64::NAN, f64::max)]
        })
        .collect())
}

pub(crate) fn table(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let measured = at_a_million(lab)?;
    let mut table = Table::new(
        "algorithm|samples/s|÷ deterministic|bytes/sample|paper's Mac|÷ deterministic|paper's Linux|÷ deterministic",
    );
    for (&algorithm, ours) in Algorithm::ALL.iter().zip(&measured) {
        let paper = PAPER.iter().find(|(own, _)| *own == algorithm);
        let [[mac, mac_ratio], [linux, linux_ratio]] = [0, 1].map(|i| {
            paper.map_or(Default::default(), |(_, rates)| {
                [short(rates[i]), short(rates[i] / PAPER[0].1[i])]
            })
        });
        row!(
            table,
            algorithm,
            short(ours[0]),
            short(ours[0] / measured[0][0]),
            short(ours[1]),
            mac,
            mac_ratio,
            linux,
            linux_ratio
        );
    }
    let size = lab
        .size("about 1 M samples, the median of three interleaved rounds", "about 10,000 samples");
    section.table(&table, &format!("One thread, {size}, on a torus (a box for voronoi). Memory is the growth of the process, with the 16 bytes of each point. The paper's GridInner is in Python."))
}

/// Square grids whose side grows by 1.5 from 8 cells, `sizes` of them.
pub(crate) fn growth(
    lab: &Lab,
    section: &mut Section<'_>,
    algorithm: Algorithm,
    sizes: i32,
) -> Result<()> {
    let (mut data, mut points, mut spreads) =
        (Table::new("cells along a side|seed|samples|samples per second"), Vec::new(), Vec::new());
    for cells in (0..lab.size(sizes, 7)).map(|step| (8.0 * 1.5f64.powi(step)).round()) {
        let run = |seed| {
            rate(&square(algorithm, cells * FRAC_1_SQRT_2).seed(seed), lab.size(0.05, 0.002))
                .map(|(count, rate)| vec![count, rate])
        };
        let runs = lab.measured(&format!("{algorithm}-{cells}"), || (0..5).map(run).collect())?;
        runs.iter()
            .enumerate()
            .for_each(|(seed, run)| row!(data, cells, seed, run[0], run[1].round()));
        points.push([0, 1].map(|column| runs.iter().map(|run| run[column]).sum::<f64>() / 5.0));
        spreads.push(
            [f64::min, f64::max].map(|pick| runs.iter().map(|run| run[1]).fold(f64::NAN, pick)),
        );
    }
    let (mut canvas, highest) =
        (Canvas::new(620.0, 330.0), spreads.iter().map(|spread| spread[1]).fold(0.0, f64::max));
    Chart::new(
        algorithm.name(),
        Scale::logarithmic("samples, n"),
        Scale::linear("samples per second").range(0.0, 1.08 * highest),
    )
    .with(Series::new("", points).marked().spreads(spreads))
    .draw(&mut canvas, [4.0, 0.0, 610.0, 330.0]);
    section.figure(&canvas, &data, "The mean of five runs on one thread, with the slowest and the fastest. Linear time is a level line; a small grid also pays for setting up.")
}
