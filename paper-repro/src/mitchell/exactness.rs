//! Table 1, and what polygons cost GridInner-MPS.

use std::f64::consts::FRAC_PI_4;

use analysis::{Frame, spacing};
use mps::{Algorithm, Samples};
use plot::internal::{Canvas, Chart, Scale, Series};

use super::speed::{at_a_million, rate};
use super::square;
use crate::lab::{Lab, Result, slope};
use crate::section::Section;
use crate::table::{Table, row, short};

/// The coverage of saturated random sequential adsorption (Zhang and Torquato 2013), and the variance
/// of its count over its mean.
const KNOWN_COVERAGE: f64 = 0.5470735;
const VARIANCE_RATIO: f64 = 0.06;

/// The paper's Table 1: the approximation, Poisson-disk, maximal, and time.
const PAPER: [(Algorithm, [&str; 4]); 8] = [
    (Algorithm::Dart, ["outer", "yes", "no", "expected ∞"]),
    (Algorithm::Voronoi, ["outer", "yes", "yes", "expected n log n"]),
    (Algorithm::GridOuter, ["outer", "yes", "yes", "expected n log n"]),
    (Algorithm::Sequential, ["none", "yes", "yes", "n log n"]),
    (Algorithm::Simple, ["outer", "yes", "yes", "expected n"]),
    (Algorithm::GridInner, ["inner", "nearly", "nearly", "n"]),
    (Algorithm::ChockSubdivision, ["none", "yes", "yes", "n"]),
    (Algorithm::Deterministic, ["none", "yes", "yes", "n"]),
];

/// The coverage, how many standard deviations it is from the known one, and the deepest hole. In a
/// box, a weight that rises slowly from the walls keeps them out of the coverage.
fn judge(samples: &Samples, side: f64, periodic: bool) -> Result<[f64; 3]> {
    let weight = |point: &[f64]| {
        point.iter().map(|x| ((x.min(side - x) - 5.0) / 20.0).clamp(0.0, 1.0)).product::<f64>()
    };
    let (count, area) = if periodic {
        (samples.len() as f64, side * side)
    } else {
        (samples.iter().map(weight).sum(), (side - 30.0).powi(2))
    };
    let (expected, hole) = (
        KNOWN_COVERAGE * area / FRAC_PI_4,
        spacing(samples.coordinates(), &Frame::new([side; 2]).periodic(periodic))?.hole,
    );
    Ok([
        count * FRAC_PI_4 / area,
        (count - expected) / (VARIANCE_RATIO * expected).sqrt(),
        hole.depth,
    ])
}

pub(crate) fn features(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (side, large) = (lab.size(600.0, 120.0), at_a_million(lab)?);
    let mut table = Table::new(
        "algorithm|paper: approximation|rejections per sample|paper: Poisson-disk|coverage|bias, σ|paper: maximal|deepest hole|paper: time|measured exponent",
    );
    for (algorithm, [approximation, unbiased, maximal, time]) in PAPER {
        let samples = square(algorithm, side).sample()?;
        let [coverage, bias, hole] = judge(&samples, side, algorithm.can_be_periodic())?;
        let (small, index) = (
            rate(&square(algorithm, lab.size(120.0, 12.0)), lab.size(0.3, 0.01))?,
            Algorithm::ALL.iter().position(|&own| own == algorithm),
        );
        let exponent =
            slope(&[[1.0, 1.0 / small.1], [100.0, 100.0 / large[index.unwrap_or(0)][0]]]);
        let rejections = short(samples.counts().rejections as f64 / samples.len() as f64);
        row!(
            table,
            algorithm,
            approximation,
            rejections,
            unbiased,
            format!("{coverage:.5}"),
            format!("{bias:+.1}"),
            maximal,
            format!("{hole:.6}"),
            time,
            format!("{exponent:.2}")
        );
    }
    section.table(&table, &format!(
        "Each claim is followed by its evidence, from a square of {side} radii. Bias is the distance from the known saturation coverage, {KNOWN_COVERAGE}, which \
         dart does not reach because it stops. A hole over 1 radius has room for a point. The exponent is that of time against n, over the hundredfold \
         range that ends at Table 2's size. Scallop-MDS is not implemented."
    ))
}

pub(crate) fn sides(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (side, mut data, mut rows) = (
        lab.size(300.0, 40.0),
        Table::new("sides|coverage|deepest hole|microseconds per sample"),
        Vec::new(),
    );
    for sides in [4, 6, 8, 12, 16, 32, 64, 128, 256] {
        let sampler = square(Algorithm::GridInner, side).sides(sides);
        let ([coverage, _, hole], time) =
            (judge(&sampler.sample()?, side, true)?, 1e6 / rate(&sampler, 0.0)?.1);
        row!(data, sides, coverage, hole, time);
        rows.push([
            sides as f64,
            hole - 1.0,
            coverage,
            time,
            1.0 / (std::f64::consts::PI / sides as f64).cos() - 1.0,
            KNOWN_COVERAGE,
        ]);
    }
    let series = |label: &str, column: usize| {
        Series::new(label, rows.iter().map(|row| [row[0], row[column]]))
    };
    let (chart, mut canvas) = (
        |title: &str, y| Chart::new(title, Scale::logarithmic("sides, s"), y),
        Canvas::new(1140.0, 310.0),
    );
    let charts = [
        chart("Room left", Scale::logarithmic("deepest hole − 1"))
            .with(series("measured", 1).marked())
            .with(series("sec(π/s) − 1", 4).reference()),
        chart("Bias", Scale::linear("coverage"))
            .with(series("measured", 2).marked())
            .with(series("exact sampling", 5).reference()),
        chart("Time", Scale::logarithmic("µs per sample")).with(series("measured", 3).marked()),
    ];
    charts.iter().zip(0..).for_each(|(chart, column)| {
        _ = chart.draw(&mut canvas, [380.0 * f64::from(column), 0.0, 376.0, 310.0])
    });
    section.figure(&canvas, &data, &format!("On a torus of {side} radii. The error falls as 1/s², so each further bit takes √2 times as many sides."))
}
