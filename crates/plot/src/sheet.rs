//! The report of an analysis, on one sheet.

use std::io;

use analysis::{Curve, Field, Report};

use crate::canvas::{Anchor, Canvas};
use crate::chart::{Chart, Series};
use crate::kind::Kind;
use crate::paint::Paint;
use crate::scale::Scale;
use crate::unit::Unit;

/// Of a larger set, only a corner that holds about this many points is shown.
const MOST_POINTS: f64 = 6000.0;

/// No more points than this are drawn, even if they crowd into that corner.
const MOST_DOTS: usize = 10 * MOST_POINTS as usize;

/// The part of a rectangle that is shown is at most this many times as long as its shorter side.
const MAX_ASPECT: f64 = 4.0;

/// A dot's radius as a share of the mean spacing, and its limit in pixels.
const DOT_SHARE: f64 = 0.22;
const MAX_DOT_RADIUS: f64 = 3.0;

/// A curve with more bins than this is drawn from their means.
const MOST_BINS: usize = 600;

// Where the curves end, in √N and in hexagonal spacings.
const MAX_FREQUENCY: f64 = 5.0;
const MAX_DISTANCE: f64 = 8.0;

// The sheet has a title, a row of three square panels and the figures, and a row of three curves.
const WIDTH: f64 = 1320.0;
const HEIGHT: f64 = 680.0;
const TITLE_POSITION: [f64; 2] = [58.0, 22.0];
const FIGURES_POSITION: [f64; 2] = [1045.0, 59.0];

// The layout of the figures, from their heading.
const FIGURES_WIDTH: f64 = 258.0;
const FIGURES_OFFSET: f64 = 24.0;
const FIGURES_ROW: f64 = 21.0;
const NOTES_OFFSET: f64 = 258.0;
const NOTES_ROW: f64 = 15.0;

// The sizes of fonts.
const TITLE_FONT: f64 = 16.0;
const HEADING_FONT: f64 = 13.0;
const FIGURE_FONT: f64 = 12.0;
const NOTE_FONT: f64 = 10.5;

const NOTES: [&str; 2] =
    ["Distances are in hexagonal spacings.", "In the images, black is 0 and mid grey is 1."];

/// The report of an analysis, drawn: the points, the spectra, the distributions and the figures.
///
/// # Examples
///
/// ```
/// use analysis::{Ensemble, Frame};
/// use chockfull_plot::{Kind, Sheet};
///
/// // A lattice of 55 points in the unit square.
/// let points: Vec<[f64; 2]> =
///     (0..55).map(|i| [f64::from(i) / 55.0, f64::from(i * 34 % 55) / 55.0]).collect();
/// let report = Ensemble::new(&[points.as_flattened()], &Frame::new([1.0, 1.0]))?.report()?;
///
/// let sheet = Sheet::new("A Fibonacci lattice", &report, &points, [0.0, 0.0], [1.0, 1.0]);
/// let svg = String::from_utf8(sheet.encode(Kind::Svg)?)?;
/// assert!(svg.contains("A Fibonacci lattice") && svg.contains("Radial power"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    ///
    /// # Errors
    ///
    /// If a PNG cannot be rendered or encoded. An SVG never fails.
    pub fn encode(&self, kind: Kind) -> io::Result<Vec<u8>> {
        self.0.encode(kind)
    }

    /// An SVG file for a page of this width.
    pub fn svg_of_width(&self, width: f64, unit: Unit) -> String {
        self.0.svg_of_width(width, unit)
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
    let mut canvas = Canvas::new(WIDTH, HEIGHT);
    canvas.text(TITLE_POSITION, title, TITLE_FONT, Anchor::Start);

    draw_points(&mut canvas, upper_panel(0), points, low, size);
    draw_field(
        &mut canvas,
        upper_panel(1),
        "Power spectrum",
        ["frequency x / √N", "frequency y / √N"],
        &report.spectrum.power,
    );
    draw_field(
        &mut canvas,
        upper_panel(2),
        "Differential distribution",
        ["Δx / hexagonal spacing", "Δy / hexagonal spacing"],
        &report.differential_distribution,
    );
    draw_figures(&mut canvas, report);

    radial_power_chart(report).draw(&mut canvas, lower_panel(0));
    anisotropy_chart(report).draw(&mut canvas, lower_panel(1));
    radial_distribution_chart(report).draw(&mut canvas, lower_panel(2));
    canvas
}

/// The left, top, width and height of a panel in the upper row.
fn upper_panel(column: u8) -> [f64; 4] {
    [340.0 * f64::from(column), 44.0, 340.0, 338.0]
}

/// The left, top, width and height of a panel in the lower row.
fn lower_panel(column: u8) -> [f64; 4] {
    [440.0 * f64::from(column), 388.0, 436.0, 286.0]
}

fn draw_points(
    canvas: &mut Canvas,
    area: [f64; 4],
    points: &[[f64; 2]],
    low: [f64; 2],
    size: [f64; 2],
) {
    let shown = shown_size(size, points.len());
    let high = [low[0] + shown[0], low[1] + shown[1]];

    let title = if shown == size { "Points" } else { "Points (a corner)" };
    let x = Scale::linear("x").range(low[0], high[0]);
    let y = Scale::linear("y").range(low[1], high[1]);
    let axes = Chart::new(title, x, y).aspect(shown[0] / shown[1]).draw(canvas, area);

    let inside = points.iter().filter(|&&[x, y]| x <= high[0] && y <= high[1]);
    let centres: Vec<[f64; 2]> = inside.take(MOST_DOTS).map(|&point| axes.place(point)).collect();

    let [_, _, width, height] = axes.area();
    let mean_spacing = (width * height / centres.len() as f64).sqrt();
    let radius = (DOT_SHARE * mean_spacing).min(MAX_DOT_RADIUS);
    canvas.circles(centres, radius, &Paint::fill("black"));
}

/// How much is shown of a rectangle with this many points.
fn shown_size(size: [f64; 2], points: usize) -> [f64; 2] {
    let [width, height] = size;
    let mean_side = width.sqrt() * height.sqrt();
    let side_of_most_points = mean_side * (MOST_POINTS / points as f64).sqrt();

    let longest = side_of_most_points.min(MAX_ASPECT * width.min(height));
    size.map(|side| side.min(longest))
}

fn draw_field(canvas: &mut Canvas, area: [f64; 4], title: &str, labels: [&str; 2], field: &Field) {
    let [x, y] = labels.map(|label| Scale::linear(label).range(-field.reach, field.reach));
    let axes = Chart::new(title, x, y).aspect(1.0).draw(canvas, area);
    canvas.field(axes.area(), field);
}

fn draw_figures(canvas: &mut Canvas, report: &Report) {
    let [left, top] = FIGURES_POSITION;
    canvas.text([left, top], "Figures", HEADING_FONT, Anchor::Start);

    for (index, row) in figure_rows(report).iter().enumerate() {
        let y = top + FIGURES_OFFSET + FIGURES_ROW * index as f64;
        canvas.text([left, y], row.label, FIGURE_FONT, Anchor::Start);
        canvas.text([left + FIGURES_WIDTH, y], &row.value, FIGURE_FONT, Anchor::End);
    }

    for (index, note) in NOTES.into_iter().enumerate() {
        let y = top + NOTES_OFFSET + NOTES_ROW * index as f64;
        canvas.text([left, y], note, NOTE_FONT, Anchor::Start);
    }
}

struct FigureRow {
    label: &'static str,
    value: String,
}

fn figure_rows(report: &Report) -> Vec<FigureRow> {
    let mean_count = (report.count * 10.0).round() / 10.0;
    let mut rows = vec![
        FigureRow { label: "sets", value: report.sets.to_string() },
        FigureRow { label: "points in a set", value: mean_count.to_string() },
    ];

    for figure in &report.figures {
        rows.push(FigureRow { label: figure.label, value: format_figure(figure.value) });
    }
    rows
}

fn format_figure(value: Option<f64>) -> String {
    match value {
        None => "none".into(),
        Some(value) if value == 0.0 || (0.01..1e4).contains(&value) => format!("{value:.3}"),
        Some(value) => format!("{value:.2e}"),
    }
}

fn radial_power_chart(report: &Report) -> Chart {
    let chart = Chart::new("Radial power", frequency_scale(), Scale::linear("power"));
    beside_white_noise(chart, &report.spectrum.radial_power, 1.0)
}

fn anisotropy_chart(report: &Report) -> Chart {
    // Averaging K sets leaves an isotropic spectrum with an anisotropy of 1/K.
    let isotropic = -10.0 * (report.sets.max(1) as f64).log10();
    let decibels =
        Scale::linear("anisotropy, dB").range(isotropic - 6.0, isotropic.max(-10.0) + 14.0);

    let chart = Chart::new("Anisotropy", frequency_scale(), decibels);
    beside_white_noise(chart, &report.spectrum.anisotropy, isotropic)
}

fn radial_distribution_chart(report: &Report) -> Chart {
    let distance = Scale::linear("distance / hexagonal spacing").range(0.0, MAX_DISTANCE);
    let chart = Chart::new("Radial distribution", distance, Scale::linear("g(r)"));
    beside_white_noise(chart, &report.radial_distribution, 1.0)
}

fn frequency_scale() -> Scale {
    Scale::linear("frequency / √N").range(0.0, MAX_FREQUENCY)
}

/// Adds a measured curve, and a line at the `level` that white noise has.
fn beside_white_noise(chart: Chart, curve: &Curve, level: f64) -> Chart {
    // The line is as long as the longest axis, and the chart clips it.
    let white_noise = Series::new("white noise", [[0.0, level], [MAX_DISTANCE, level]]).reference();
    chart.with(Series::new("measured", downsample(curve))).with(white_noise)
}

/// The curve in at most [`MOST_BINS`] points.
fn downsample(curve: &Curve) -> Vec<[f64; 2]> {
    let points: Vec<[f64; 2]> = curve.points().collect();
    let bins_per_point = points.len().div_ceil(MOST_BINS).max(1);
    points.chunks(bins_per_point).map(centroid).collect()
}

fn centroid(points: &[[f64; 2]]) -> [f64; 2] {
    let count = points.len() as f64;
    let x: f64 = points.iter().map(|[x, _]| x).sum();
    let y: f64 = points.iter().map(|[_, y]| y).sum();
    [x / count, y / count]
}
