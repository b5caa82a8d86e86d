//! The report of an analysis, on one sheet.

use std::io;

use analysis::{Curve, Field, Report};

use crate::canvas::{Anchor, Canvas};
use crate::chart::{Chart, Series};
use crate::kind::Kind;
use crate::paint::Paint;
use crate::scale::Scale;

/// Of a larger set, only a corner that holds about this many points is shown.
const MOST_POINTS: f64 = 6000.0;

/// A curve with more bins than this is drawn from their means.
const MOST_BINS: usize = 600;

/// The report of an analysis, drawn: the points, the spectra, the distributions and the figures.
#[derive(Clone, Debug)]
pub struct Sheet(Canvas);

impl Sheet {
    /// Draws a report, with `points` from the rectangle at `low` of this `size` as its example.
    pub fn new(
        title: &str,
        report: &Report,
        points: &[[f64; 2]],
        low: [f64; 2],
        size: [f64; 2],
    ) -> Self {
        Self(lay_out_report(title, report, points, low, size))
    }

    /// The bytes of a file.
    pub fn encode(&self, kind: Kind) -> io::Result<Vec<u8>> {
        self.0.encode(kind)
    }
}

/// What a [`Sheet`] holds.
pub fn lay_out_report(
    title: &str,
    report: &Report,
    points: &[[f64; 2]],
    low: [f64; 2],
    size: [f64; 2],
) -> Canvas {
    let mut canvas = Canvas::new(1320.0, 680.0);
    canvas.text([58.0, 22.0], title, 16.0, Anchor::Start);
    let upper = |column: f64| [340.0 * column, 44.0, 340.0, 338.0];
    draw_points(&mut canvas, upper(0.0), points, low, size);
    let frequencies = ["frequency x / √N", "frequency y / √N"];
    draw_field(&mut canvas, upper(1.0), "Power spectrum", frequencies, &report.spectrum.power);
    let differences = ["Δx / hexagonal spacing", "Δy / hexagonal spacing"];
    draw_field(
        &mut canvas,
        upper(2.0),
        "Differential distribution",
        differences,
        &report.differential_distribution,
    );
    draw_figures(&mut canvas, [1045.0, 59.0], report);

    let (frequency, isotropic) = (
        || Scale::linear("frequency / √N").range(0.0, 5.0),
        -10.0 * (report.sets.max(1) as f64).log10(),
    );
    let anisotropy =
        Scale::linear("anisotropy, dB").range(isotropic - 6.0, isotropic.max(-10.0) + 14.0);
    let distance = Scale::linear("distance / hexagonal spacing").range(0.0, 8.0);
    let charts = [
        (
            Chart::new("Radial power", frequency(), Scale::linear("power")),
            &report.spectrum.radial_power,
            1.0,
        ),
        (Chart::new("Anisotropy", frequency(), anisotropy), &report.spectrum.anisotropy, isotropic),
        (
            Chart::new("Radial distribution", distance, Scale::linear("g(r)")),
            &report.radial_distribution,
            1.0,
        ),
    ];
    for (column, (chart, curve, level)) in charts.into_iter().enumerate() {
        let white_noise = Series::new("white noise", [[0.0, level], [8.0, level]]).reference();
        chart
            .with(Series::new("measured", thinned(curve)))
            .with(white_noise)
            .draw(&mut canvas, [440.0 * column as f64, 388.0, 436.0, 286.0]);
    }
    canvas
}

fn thinned(curve: &Curve) -> Vec<[f64; 2]> {
    let points: Vec<[f64; 2]> = curve.points().collect();
    let mean = |group: &[[f64; 2]]| {
        [0, 1].map(|i| group.iter().map(|point| point[i]).sum::<f64>() / group.len() as f64)
    };
    points.chunks(points.len().div_ceil(MOST_BINS).max(1)).map(mean).collect()
}

fn draw_points(
    canvas: &mut Canvas,
    area: [f64; 4],
    points: &[[f64; 2]],
    low: [f64; 2],
    size: [f64; 2],
) {
    let (shorter, mean) = (size[0].min(size[1]), size[0].sqrt() * size[1].sqrt());
    let longest = (mean * (MOST_POINTS / points.len() as f64).sqrt()).min(4.0 * shorter);
    let shown = size.map(|side| side.min(longest));
    let [x, y] = [0, 1].map(|i| Scale::linear(["x", "y"][i]).range(low[i], low[i] + shown[i]));
    let axes = Chart::new(if shown == size { "Points" } else { "Points (a corner)" }, x, y)
        .aspect(shown[0] / shown[1])
        .draw(canvas, area);
    let inside: Vec<_> = points
        .iter()
        .filter(|point| (0..2).all(|i| point[i] <= low[i] + shown[i]))
        .take(10 * MOST_POINTS as usize)
        .collect();
    let radius = (0.22 * (axes.area()[2] * axes.area()[3] / inside.len() as f64).sqrt()).min(3.0);
    canvas.circles(
        inside.into_iter().map(|&point| axes.place(point)),
        radius,
        &Paint::fill("black"),
    );
}

fn draw_field(canvas: &mut Canvas, area: [f64; 4], title: &str, labels: [&str; 2], field: &Field) {
    let [x, y] = labels.map(|label| Scale::linear(label).range(-field.reach, field.reach));
    let axes = Chart::new(title, x, y).aspect(1.0).draw(canvas, area);
    canvas.field(axes.area(), field);
}

fn draw_figures(canvas: &mut Canvas, [left, top]: [f64; 2], report: &Report) {
    canvas.text([left, top], "Figures", 13.0, Anchor::Start);
    let counts = [
        ("sets", report.sets.to_string()),
        ("points in a set", ((report.count * 10.0).round() / 10.0).to_string()),
    ];
    let shown = |value: f64| {
        if value == 0.0 || (0.01..1e4).contains(&value) {
            format!("{value:.3}")
        } else {
            format!("{value:.2e}")
        }
    };
    let figures = report
        .figures
        .iter()
        .map(|figure| (figure.label, figure.value.map_or("none".into(), shown)));
    for (row, (label, value)) in counts.into_iter().chain(figures).enumerate() {
        let y = top + 24.0 + 21.0 * row as f64;
        canvas.text([left, y], label, 12.0, Anchor::Start);
        canvas.text([left + 258.0, y], &value, 12.0, Anchor::End);
    }
    for (row, note) in
        ["Distances are in hexagonal spacings.", "In the images, black is 0 and mid grey is 1."]
            .into_iter()
            .enumerate()
    {
        canvas.text([left, top + 258.0 + 15.0 * row as f64], note, 10.5, Anchor::Start);
    }
}
