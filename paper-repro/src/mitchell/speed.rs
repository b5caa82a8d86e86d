//! Table 2.

use mps::Algorithm;

use super::timing::{Race, race_side};
use super::{PUBLISHED, described_square};
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::table::Table;
use crate::words::{grouped, rounds_and_interval, short};

/// A column of the paper's Table 2: samples per second on each of its two machines.
#[derive(Clone, Copy)]
pub(super) struct PaperRates {
    pub(super) algorithm: Algorithm,
    pub(super) mac: f64,
    pub(super) linux: f64,
}

pub(super) const DETERMINISTIC: PaperRates =
    PaperRates { algorithm: PUBLISHED, mac: 120e3, linux: 91e3 };
pub(super) const SEQUENTIAL: PaperRates =
    PaperRates { algorithm: Algorithm::Sequential, mac: 61e3, linux: 40e3 };
pub(super) const SIMPLE: PaperRates =
    PaperRates { algorithm: Algorithm::Simple, mac: 270e3, linux: 300e3 };
pub(super) const VORONOI: PaperRates =
    PaperRates { algorithm: Algorithm::Voronoi, mac: 3.8e3, linux: 11e3 };
pub(super) const GRID_INNER: PaperRates =
    PaperRates { algorithm: Algorithm::GridInner, mac: 190.0, linux: 68.0 };

const PAPER: [PaperRates; 5] = [DETERMINISTIC, SEQUENTIAL, SIMPLE, VORONOI, GRID_INNER];

pub(crate) fn table(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let race = Race::run(lab)?;
    let mut table = Table::new(&format!(
        "algorithm|samples/s|÷ {PUBLISHED}|bytes/sample|\
         paper's Mac|its ratio|paper's Linux|its ratio"
    ));

    // The paper's own come first, in its order.
    let mut algorithms = PAPER.map(|paper| paper.algorithm).to_vec();
    for algorithm in Algorithm::ALL {
        if !algorithms.contains(algorithm) {
            algorithms.push(*algorithm);
        }
    }

    for algorithm in algorithms {
        let ratio = race.ratio(algorithm, PUBLISHED);
        let mut cells = vec![
            algorithm.to_string(),
            short(race.samples_per_second(algorithm)),
            if algorithm == PUBLISHED { "1".into() } else { ratio.written(short) },
            short(race.most_bytes_per_sample(algorithm)),
        ];
        cells.extend(paper_cells(algorithm));
        table.push(cells);
    }

    let caption = format!(
        "One thread, in {}. There {PUBLISHED} makes {} samples. A ratio is {}. Memory is the most by \
         which the process grew, with the points. The paper's GridInner is in Python; ours is in \
         Rust, and unlike the published method it puts off a resampling until the cell's time comes.",
        described_square(race_side(lab)),
        grouped(race.samples(PUBLISHED) as usize),
        rounds_and_interval(lab.rounds()),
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
