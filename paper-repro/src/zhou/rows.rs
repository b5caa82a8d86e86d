//! A figure with a row of measures for each kind of noise.

use analysis::{Curve, Field};
use plot::internal::{Anchor, Canvas, Chart, Paint, Scale, Series};
use synth::Noise;

use super::{Points, ensemble};
use crate::lab::Result;
use crate::table::{Table, row};

// Where the measures end, in √N and in 1/√N.
const MAX_FREQUENCY: f64 = 2.0;
const MAX_DISTANCE: f64 = 4.0;

// A row has a square of points and then five charts. All lengths are in pixels.
const WIDTH: f64 = 1500.0;
const ROW_HEIGHT: f64 = 250.0;
const POINTS_LEFT: f64 = 6.0;
const POINTS_TOP: f64 = 28.0;
const POINTS_SIDE: f64 = 215.0;
const CHARTS_LEFT: f64 = 230.0;
const CHART_PITCH: f64 = 254.0;
const CHART_WIDTH: f64 = 252.0;

/// Rows of points, spectrum, radial power, anisotropy, differential distribution and its radial mean.
pub(super) struct Rows {
    pub(super) canvas: Canvas,
    pub(super) data: Table,
    /// The top of the row that is drawn next.
    top: f64,
}

/// A measured curve, and a dashed one to compare it with.
struct CurveChart<'a> {
    title: &'a str,
    x: Scale,
    y: Scale,
    measured: &'a Curve,
    reference: Vec<[f64; 2]>,
}

impl Rows {
    pub(super) fn new(rows: usize) -> Self {
        Self {
            canvas: Canvas::new(WIDTH, ROW_HEIGHT * rows as f64),
            data: Table::new("set|curve|x|y"),
            top: 0.0,
        }
    }

    /// Adds a row that shows the first set and measures all, beside the noise that was `wanted`.
    pub(super) fn add(
        &mut self,
        name: &str,
        sets: &[Points],
        wanted: Option<&Noise>,
    ) -> Result<()> {
        let ensemble = ensemble(sets)?;
        let spectrum = ensemble.spectrum(0.04, MAX_FREQUENCY)?;
        let differences = ensemble.differential_distribution(MAX_DISTANCE, 96)?;
        let distances = ensemble.radial_distribution(0.05, MAX_DISTANCE)?;

        self.draw_points(name, &sets[0]);
        self.draw_field(0, "Spectrum", ["fx", "fy"], &spectrum.power);
        self.draw_field(3, "Differential distribution", ["dx", "dy"], &differences);

        self.draw_curve(1, name, radial_power_chart(&spectrum.radial_power, wanted));
        self.draw_curve(2, name, anisotropy_chart(&spectrum.anisotropy, sets.len()));
        self.draw_curve(4, name, radial_distribution_chart(&distances));

        self.top += ROW_HEIGHT;
        Ok(())
    }

    fn chart_area(&self, column: u8) -> [f64; 4] {
        [CHARTS_LEFT + CHART_PITCH * f64::from(column), self.top, CHART_WIDTH, ROW_HEIGHT]
    }

    fn draw_points(&mut self, name: &str, points: &[[f64; 2]]) {
        let top = self.top + POINTS_TOP;
        let bottom = top + POINTS_SIDE;
        let place = |&[x, y]: &[f64; 2]| [POINTS_LEFT + POINTS_SIDE * x, bottom - POINTS_SIDE * y];
        let frame = [POINTS_LEFT, top, POINTS_SIDE, POINTS_SIDE];

        self.canvas.text([POINTS_LEFT, self.top + 15.0], name, 13.0, Anchor::Start);
        self.canvas.circles(points.iter().map(place), 0.75, &Paint::fill("black"));
        self.canvas.rectangle(frame, &Paint::line("black", 0.8));
    }

    fn draw_field(&mut self, column: u8, title: &str, labels: [&str; 2], field: &Field) {
        let area = self.chart_area(column);
        let [x, y] = labels.map(|label| Scale::linear(label).range(-field.reach, field.reach));

        let axes = Chart::new(title, x, y).aspect(1.0).draw(&mut self.canvas, area);
        self.canvas.field(axes.area(), field);
    }

    fn draw_curve(&mut self, column: u8, name: &str, chart: CurveChart<'_>) {
        for [x, y] in chart.measured.points() {
            row!(self.data, name, chart.title, x, y);
        }

        let area = self.chart_area(column);
        Chart::new(chart.title, chart.x, chart.y)
            .with(Series::new("", chart.measured.points()))
            .with(Series::new("", chart.reference).reference())
            .draw(&mut self.canvas, area);
    }
}

fn frequency_scale() -> Scale {
    Scale::linear("frequency / √N").range(0.0, MAX_FREQUENCY)
}

fn radial_power_chart<'a>(measured: &'a Curve, wanted: Option<&Noise>) -> CurveChart<'a> {
    CurveChart {
        title: "Radial power",
        x: frequency_scale(),
        y: Scale::linear("power"),
        measured,
        reference: wanted.map(target_power).unwrap_or_default(),
    }
}

/// The power of a noise against frequency, or nothing if it has no formula.
fn target_power(noise: &Noise) -> Vec<[f64; 2]> {
    const STEPS: u32 = 400;

    let mut points = Vec::new();
    for step in 0..STEPS {
        let frequency = MAX_FREQUENCY * f64::from(step) / f64::from(STEPS);
        if let Some(power) = noise.power(frequency) {
            points.push([frequency, power]);
        }
    }
    points
}

fn anisotropy_chart(measured: &Curve, sets: usize) -> CurveChart<'_> {
    let isotropic = -10.0 * (sets as f64).log10();
    CurveChart {
        title: "Anisotropy",
        x: frequency_scale(),
        y: Scale::linear("dB").range(-20.0, 10.0),
        measured,
        reference: vec![[0.0, isotropic], [MAX_FREQUENCY, isotropic]],
    }
}

fn radial_distribution_chart(measured: &Curve) -> CurveChart<'_> {
    CurveChart {
        title: "Its radial mean",
        x: Scale::linear("distance × √N").range(0.0, MAX_DISTANCE),
        y: Scale::linear("density"),
        measured,
        reference: vec![[0.0, 1.0], [MAX_DISTANCE, 1.0]],
    }
}
