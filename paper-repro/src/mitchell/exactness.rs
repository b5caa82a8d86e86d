//! Table 1, and what polygons cost GridInner-MPS.

use std::f64::consts::{FRAC_PI_4, PI};

use analysis::{Frame, spacing};
use mps::{Algorithm, Samples};
use plot::internal::{Canvas, Chart, Scale, Series};

use super::speed::{at_a_million, rate, rate_of};
use super::square;
use crate::lab::{Lab, Result, slope};
use crate::section::Section;
use crate::table::{Table, row, short};

/// The coverage of saturated random sequential adsorption (Zhang and Torquato 2013), and the variance
/// of its count over its mean.
const KNOWN_COVERAGE: f64 = 0.5470735;
const VARIANCE_RATIO: f64 = 0.06;

/// In a box, a sample's weight is zero this many radii from a wall, and rises to one over the ramp.
const WALL_MARGIN: f64 = 5.0;
const WALL_RAMP: f64 = 20.0;

/// A row of the paper's Table 1.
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

const PAPER: [Features; 8] = [
    Features::new(Algorithm::Dart, "outer", "yes", "no", "expected ∞"),
    Features::new(Algorithm::Voronoi, "outer", "yes", "yes", "expected n log n"),
    Features::new(Algorithm::GridOuter, "outer", "yes", "yes", "expected n log n"),
    Features::new(Algorithm::Sequential, "none", "yes", "yes", "n log n"),
    Features::new(Algorithm::Simple, "outer", "yes", "yes", "expected n"),
    Features::new(Algorithm::GridInner, "inner", "nearly", "nearly", "n"),
    Features::new(Algorithm::ChockSubdivision, "none", "yes", "yes", "n"),
    Features::new(Algorithm::Deterministic, "none", "yes", "yes", "n"),
];

/// How near a set is to an unbiased and maximal one.
struct Quality {
    coverage: f64,
    /// How many standard deviations the coverage is from the known one.
    bias: f64,
    deepest_hole: f64,
}

impl Quality {
    /// Measures the samples of a square with this side in radii.
    fn of(samples: &Samples, side: f64, periodic: bool) -> Result<Self> {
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
        let expected_count = KNOWN_COVERAGE * area / FRAC_PI_4;

        let frame = Frame::new([side; 2]).periodic(periodic);
        Ok(Self {
            coverage: count * FRAC_PI_4 / area,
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
    let side = lab.size(600.0, 120.0);
    let measured = at_a_million(lab)?;
    let mut table = Table::new(
        "algorithm|paper: approximation|rejections per sample|paper: Poisson-disk|coverage|\
         bias, σ|paper: maximal|deepest hole|paper: time|measured exponent",
    );

    for paper in PAPER {
        let algorithm = paper.algorithm;
        let samples = square(algorithm, side).sample()?;
        let quality = Quality::of(&samples, side, algorithm.can_be_periodic())?;
        let rejections = samples.counts().rejections as f64 / samples.len() as f64;
        let exponent = time_exponent(lab, algorithm, rate_of(algorithm, &measured))?;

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
            format!("{exponent:.2}"),
        );
    }

    let caption = format!(
        "Each claim is followed by its evidence, from a square of {side} radii. Bias is the \
         distance from the known saturation coverage, {KNOWN_COVERAGE}, which dart does not reach \
         because it stops. A hole over 1 radius has room for a point. The exponent is that of time \
         against n, over the hundredfold range that ends at Table 2's size. Scallop-MDS is not \
         implemented."
    );
    section.table(&table, &caption)
}

/// The exponent of time against n, from the rate at Table 2's size and that at a hundredth of it.
fn time_exponent(lab: &Lab, algorithm: Algorithm, large_rate: f64) -> Result<f64> {
    let small = square(algorithm, lab.size(120.0, 12.0));
    let small_rate = rate(&small, lab.size(0.3, 0.01))?.samples_per_second;
    Ok(slope(&[[1.0, 1.0 / small_rate], [100.0, 100.0 / large_rate]]))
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

    let caption = format!(
        "On a torus of {side} radii. The error falls as 1/s², so each further bit takes √2 times \
         as many sides."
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
