//! Table 1, and what polygons cost GridInner-MPS.

use std::f64::consts::PI;

use analysis::{Frame, spacing};
use mps::{Algorithm, Samples};
use plot::internal::{Canvas, Chart, Scale, Series};

use super::timing::{fitted_counts, rate, time_exponent};
use super::{AREA_PER_SAMPLE, KNOWN_COVERAGE, PUBLISHED, VARIANCE_RATIO, described_square, square};
use crate::lab::{Lab, Result, slope};
use crate::section::Section;
use crate::table::{Table, row};
use crate::words::{rounds_and_interval, short};

/// In a box, a sample's weight is zero this many radii from a wall, and rises to one over the ramp.
const WALL_MARGIN: f64 = 5.0;
const WALL_RAMP: f64 = 20.0;

/// A row of the paper's Table 1. It is blank where the paper says nothing.
struct Features {
    algorithm: Algorithm,
    approximation: &'static str,
    poisson_disk: &'static str,
    maximal: &'static str,
    time: &'static str,
}

impl Features {
    const fn new(
        algorithm: Algorithm,
        approximation: &'static str,
        poisson_disk: &'static str,
        maximal: &'static str,
        time: &'static str,
    ) -> Self {
        Self { algorithm, approximation, poisson_disk, maximal, time }
    }
}

const PAPER: [Features; 12] = [
    Features::new(Algorithm::Dart, "outer", "yes", "no", "expected ∞"),
    Features::new(Algorithm::Scallop, "inner", "no", "yes", "n log n"),
    Features::new(Algorithm::Voronoi, "outer", "yes", "yes", "expected n log n"),
    Features::new(Algorithm::GridOuter, "outer", "yes", "yes", "expected n log n"),
    Features::new(Algorithm::Sequential, "none", "yes", "yes", "n log n"),
    Features::new(Algorithm::Simple, "outer", "yes", "yes", "expected n"),
    Features::new(Algorithm::GridInner, "inner", "nearly", "nearly", "n"),
    Features::new(Algorithm::ChockSubdivision, "none", "yes", "yes", "n"),
    Features::new(PUBLISHED, "none", "yes", "yes", "n"),
    Features::new(Algorithm::Hierarchical, "outer", "", "", "expected n log n"),
    Features::new(Algorithm::Deterministic, "", "", "", ""),
    Features::new(Algorithm::FastSimple, "", "", "", ""),
];

/// How near a set is to an unbiased and maximal one.
pub(super) struct Quality {
    coverage: f64,
    /// How many standard deviations the coverage is from the known one.
    pub(super) bias: f64,
    pub(super) deepest_hole: f64,
}

impl Quality {
    /// Measures the samples of a square with this side in radii.
    pub(super) fn of(samples: &Samples, side: f64, periodic: bool) -> Result<Self> {
        let count;
        let area;
        if periodic {
            count = samples.len() as f64;
            area = side * side;
        } else {
            // The area is the integral of the weight.
            count = samples.iter().map(|point| weight_in_box(point, side)).sum();
            area = (side - (2.0 * WALL_MARGIN + WALL_RAMP)).powi(2);
        }
        let expected_count = KNOWN_COVERAGE * area / AREA_PER_SAMPLE;

        let frame = Frame::new([side; 2]).periodic(periodic);
        Ok(Self {
            coverage: count * AREA_PER_SAMPLE / area,
            bias: (count - expected_count) / (VARIANCE_RATIO * expected_count).sqrt(),
            deepest_hole: spacing(samples.coordinates(), &frame)?.hole.depth,
        })
    }
}

/// A weight that rises slowly from the walls, and so keeps them out of the coverage.
fn weight_in_box(point: &[f64], side: f64) -> f64 {
    let along_axis = |x: &f64| {
        let to_wall = x.min(side - x);
        ((to_wall - WALL_MARGIN) / WALL_RAMP).clamp(0.0, 1.0)
    };
    point.iter().map(along_axis).product()
}

pub(crate) fn features(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let side = lab.size(800.0, 120.0);
    let mut table = Table::new(
        "algorithm|paper: approximation|draws in a disk, per sample|paper: Poisson-disk|coverage|\
         bias, σ|paper: maximal|deepest hole|paper: time|measured exponent",
    );

    for paper in PAPER {
        let algorithm = paper.algorithm;
        let samples = square(algorithm, side).sample()?;
        let quality = Quality::of(&samples, side, algorithm.can_be_periodic())?;
        let rejections = samples.counts().rejections as f64 / samples.len() as f64;
        let exponent = time_exponent(lab, algorithm)?;

        row!(
            table,
            algorithm,
            paper.approximation,
            short(rejections),
            paper.poisson_disk,
            format!("{:.5}", quality.coverage),
            format!("{:+.1}", quality.bias),
            paper.maximal,
            format!("{:.6}", quality.deepest_hole),
            paper.time,
            exponent.written(|exponent| format!("{exponent:.2}")),
        );
    }

    let counts = fitted_counts(lab);
    let caption = format!(
        "Each claim is followed by its evidence, from one run in {}. Every sampler tests \
         each point that it draws against the disks. Bias is the distance from the known saturation \
         coverage, {KNOWN_COVERAGE}, in standard deviations of one run; a sampler that stops early \
         falls short of it too. A hole over 1 radius has room for a point. The exponent is the slope \
         of log time against log n, fitted to {} sizes from {} to {} samples: {}. It takes in the \
         effect of the caches, so it cannot tell n from n log n. The paper describes hierarchical in \
         its text only, and the last two rows are ours.",
        described_square(side),
        counts.len(),
        short(counts[0]),
        short(counts[counts.len() - 1]),
        rounds_and_interval(lab.rounds()),
    );
    section.table(&table, &caption)
}

/// A run of GridInner-MPS with polygons of this many sides.
struct PolygonRun {
    sides: f64,
    quality: Quality,
    microseconds_per_sample: f64,
}

pub(crate) fn sides(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let side = lab.size(300.0, 40.0);
    let mut data = Table::new("sides|coverage|deepest hole|microseconds per sample");
    let mut runs = Vec::new();

    for sides in [4, 6, 8, 12, 16, 32, 64, 128, 256] {
        let sampler = square(Algorithm::GridInner, side).sides(sides);
        let quality = Quality::of(&sampler.sample()?, side, true)?;
        let microseconds_per_sample = 1e6 / rate(&sampler, 0.0)?.samples_per_second;

        row!(data, sides, quality.coverage, quality.deepest_hole, microseconds_per_sample);
        runs.push(PolygonRun { sides: sides as f64, quality, microseconds_per_sample });
    }

    let mut canvas = Canvas::new(1140.0, 310.0);
    for (column, chart) in charts_against_sides(&runs).iter().enumerate() {
        chart.draw(&mut canvas, [380.0 * column as f64, 0.0, 376.0, 310.0]);
    }

    let depths = runs.iter().map(|run| [run.sides, run.quality.deepest_hole - 1.0]);
    let room: Vec<[f64; 2]> = depths.filter(|&[_, depth]| depth > 0.0).collect();
    let caption = format!(
        "One run for each number of sides, on a torus of {side} radii. In the {} runs that leave room, \
         its depth has a fitted exponent in s of {:.2}, where the paper has −2.",
        room.len(),
        slope(&room),
    );
    section.figure(&canvas, &data, &caption)
}

fn charts_against_sides(runs: &[PolygonRun]) -> [Chart; 3] {
    let chart = |title: &str, y: Scale| Chart::new(title, Scale::logarithmic("sides, s"), y);
    let series = |label: &str, value: fn(&PolygonRun) -> f64| {
        Series::new(label, runs.iter().map(|run| [run.sides, value(run)]))
    };

    let room = chart("Room left", Scale::logarithmic("deepest hole − 1"))
        .with(series("measured", |run| run.quality.deepest_hole - 1.0).marked())
        .with(series("sec(π/s) − 1", |run| 1.0 / (PI / run.sides).cos() - 1.0).reference());
    let bias = chart("Bias", Scale::linear("coverage"))
        .with(series("measured", |run| run.quality.coverage).marked())
        .with(series("exact sampling", |_| KNOWN_COVERAGE).reference());
    let time = chart("Time", Scale::logarithmic("µs per sample"))
        .with(series("measured", |run| run.microseconds_per_sample).marked());

    [room, bias, time]
}
