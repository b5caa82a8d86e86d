//! Curves, marks and images on labelled axes.

use crate::canvas::{Anchor, Canvas};
use crate::paint::{COLOURS, Paint};
use crate::scale::Scale;

// The sizes of fonts. They and all other lengths here are in the sheet's pixels.
const TITLE_FONT: f64 = 13.0;
const LABEL_FONT: f64 = 12.0;
const TICK_FONT: f64 = 10.5;

// The room around the axes.
const LEFT_MARGIN: f64 = 58.0;
const TOP_MARGIN: f64 = 28.0;
const RIGHT_MARGIN: f64 = 14.0;
const BOTTOM_MARGIN: f64 = 42.0;

// How far each text is from the axes.
const TITLE_OFFSET: f64 = 13.0;
const X_LABEL_OFFSET: f64 = 30.0;
const Y_LABEL_OFFSET: f64 = 48.0;
const X_TICK_OFFSET: f64 = 13.0;
const Y_TICK_OFFSET: f64 = 6.0;

// The room that a tick needs along each axis, and its length.
const X_TICK_SPACING: f64 = 50.0;
const Y_TICK_SPACING: f64 = 34.0;
const TICK_LENGTH: f64 = 4.0;

// The widths of lines.
const FRAME_LINE: f64 = 0.8;
const CURVE_LINE: f64 = 1.4;
const SPREAD_LINE: f64 = 1.0;
const REFERENCE_LINE: f64 = 1.0;
const LEGEND_LINE: f64 = 2.2;

const MARK_RADIUS: f64 = 2.4;
const REFERENCE_COLOUR: &str = "#777777";

// An entry of the legend is a piece of its line and then its label.
const LEGEND_LINE_LENGTH: f64 = 18.0;
const LEGEND_LABEL_OFFSET: f64 = 23.0;
const LEGEND_WIDTH_BESIDES_LABEL: f64 = 36.0;

// The legend's first row is below the bottom margin, and takes more room than the others.
const LEGEND_OFFSET: f64 = 6.0;
const LEGEND_FIRST_ROW: f64 = 16.0;
const LEGEND_ROW: f64 = 15.0;

/// An estimate of a character's width, as a share of the font's size.
const CHARACTER_WIDTH: f64 = 0.56;

/// One set of data in a [`Chart`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Series {
    label: String,
    points: Vec<[f64; 2]>,
    spreads: Vec<[f64; 2]>,
    marked: bool,
    reference: bool,
}

impl Series {
    /// A line through points. An empty label keeps it out of the legend.
    pub fn new(label: &str, points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        Self {
            label: label.into(),
            points: points.into_iter().collect(),
            spreads: Vec::new(),
            marked: false,
            reference: false,
        }
    }

    /// Marks each point.
    pub fn marked(self) -> Self {
        Self { marked: true, ..self }
    }

    /// Gives each point a bar, from a low to a high value.
    pub fn spreads(self, spreads: impl IntoIterator<Item = [f64; 2]>) -> Self {
        Self { spreads: spreads.into_iter().collect(), ..self }
    }

    /// Makes it a grey dashed line, to compare the others with.
    pub fn reference(self) -> Self {
        Self { reference: true, ..self }
    }
}

/// A titled pair of axes.
///
/// # Examples
///
/// ```
/// # #[cfg(feature = "internal")] {
/// use chockfull_plot::internal::{Canvas, Chart, Scale, Series};
///
/// let x = Scale::linear("x").range(0.0, 3.0);
/// let y = Scale::linear("y").range(0.0, 9.0);
/// let squares = Series::new("x²", [[1.0, 1.0], [2.0, 4.0], [3.0, 9.0]]).marked();
///
/// let mut canvas = Canvas::new(400.0, 300.0);
/// let axes = Chart::new("Squares", x, y).with(squares).draw(&mut canvas, [0.0, 0.0, 400.0, 300.0]);
///
/// let [left, top, width, _] = axes.area();
/// assert_eq!(axes.place([3.0, 9.0]), [left + width, top]);
/// # }
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Chart {
    title: String,
    x: Scale,
    y: Scale,
    series: Vec<Series>,
    aspect: Option<f64>,
}

/// The axes of a chart that has been drawn.
#[derive(Clone, Debug)]
pub struct Axes {
    x: Scale,
    y: Scale,
    area: [f64; 4],
}

impl Axes {
    /// Where data is on the sheet.
    pub fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [left, top, width, height] = self.area;
        [left + width * self.x.share(x), top + height * (1.0 - self.y.share(y))]
    }

    /// The rectangle inside the axes: left, top, width and height.
    pub fn area(&self) -> [f64; 4] {
        self.area
    }
}

/// A labelled series, and where it is from the start of the legend.
struct LegendEntry {
    series: usize,
    x: f64,
    y: f64,
}

impl Chart {
    /// A chart with no data yet.
    pub fn new(title: &str, x: Scale, y: Scale) -> Self {
        Self { title: title.into(), x, y, series: Vec::new(), aspect: None }
    }

    /// Adds data, in the next colour.
    pub fn with(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    /// Makes the axes this many times as wide as they are high.
    pub fn aspect(self, aspect: f64) -> Self {
        Self { aspect: Some(aspect), ..self }
    }

    /// Draws the chart, with its labels, in a rectangle: left, top, width and height. The legend goes
    /// under the axes, where it hides nothing.
    pub fn draw(&self, canvas: &mut Canvas, [left, top, width, height]: [f64; 4]) -> Axes {
        let legend = self.lay_out_legend(width - LEFT_MARGIN);
        let legend_height = legend.last().map_or(0.0, |entry| entry.y + LEGEND_FIRST_ROW);

        let [inner_width, inner_height] = self.largest_size_within(
            width - LEFT_MARGIN - RIGHT_MARGIN,
            height - TOP_MARGIN - BOTTOM_MARGIN - legend_height,
        );
        let axes = self.fit_axes([left + LEFT_MARGIN, top + TOP_MARGIN, inner_width, inner_height]);

        self.draw_frame(canvas, &axes);
        canvas.clipped(axes.area, |canvas| {
            for index in 0..self.series.len() {
                self.draw_series(canvas, &axes, index);
            }
        });
        self.draw_legend(canvas, &axes, &legend);
        axes
    }

    /// Puts the labelled series in rows of this width.
    fn lay_out_legend(&self, width: f64) -> Vec<LegendEntry> {
        let mut entries = Vec::new();
        let mut end_of_row = 0.0;
        let mut y = 0.0;

        for (index, series) in self.series.iter().enumerate() {
            if series.label.is_empty() {
                continue;
            }
            let characters = series.label.chars().count() as f64;
            let length = LEGEND_WIDTH_BESIDES_LABEL + CHARACTER_WIDTH * TICK_FONT * characters;

            if end_of_row > 0.0 && end_of_row + length > width {
                end_of_row = 0.0;
                y += LEGEND_ROW;
            }
            end_of_row += length;
            entries.push(LegendEntry { series: index, x: end_of_row - length, y });
        }
        entries
    }

    /// The largest width and height of the axes that keep their aspect.
    fn largest_size_within(&self, width: f64, height: f64) -> [f64; 2] {
        match self.aspect {
            Some(aspect) => [width.min(height * aspect), height.min(width / aspect)],
            None => [width, height],
        }
    }

    /// Axes in this area whose scales, unless they are fixed, hold all points and spreads.
    fn fit_axes(&self, area: [f64; 4]) -> Axes {
        let points = self.series.iter().flat_map(|series| &series.points);
        let spreads = self.series.iter().flat_map(|series| series.spreads.as_flattened());

        let x = self.x.fitted(points.clone().map(|&[x, _]| x));
        let y = self.y.fitted(points.map(|&[_, y]| y).chain(spreads.copied()));
        Axes { x, y, area }
    }

    /// References are all grey, and use up no colour.
    fn colour(&self, index: usize) -> &'static str {
        if self.series[index].reference {
            return REFERENCE_COLOUR;
        }
        let earlier = self.series[..index].iter().filter(|series| !series.reference).count();
        COLOURS[earlier % COLOURS.len()]
    }

    fn line_paint(&self, index: usize, width: f64) -> Paint {
        let colour = self.colour(index);
        if self.series[index].reference {
            Paint::line(colour, REFERENCE_LINE).dashed()
        } else {
            Paint::line(colour, width)
        }
    }

    /// Draws the axes with their ticks, their labels and the title.
    fn draw_frame(&self, canvas: &mut Canvas, axes: &Axes) {
        let [left, top, width, height] = axes.area;
        let bottom = top + height;
        let paint = Paint::line("black", FRAME_LINE);

        for tick in axes.x.ticks((width / X_TICK_SPACING).max(1.0)) {
            let x = left + width * axes.x.share(tick.value);
            canvas.paths([[[x, bottom], [x, bottom + TICK_LENGTH]]], &paint);
            canvas.text([x, bottom + X_TICK_OFFSET], &tick.label, TICK_FONT, Anchor::Middle);
        }
        for tick in axes.y.ticks((height / Y_TICK_SPACING).max(1.0)) {
            let y = bottom - height * axes.y.share(tick.value);
            canvas.paths([[[left - TICK_LENGTH, y], [left, y]]], &paint);
            canvas.text([left - Y_TICK_OFFSET, y], &tick.label, TICK_FONT, Anchor::End);
        }
        canvas.rectangle(axes.area, &paint);

        let below = [left + width / 2.0, bottom + X_LABEL_OFFSET];
        let beside = [left - Y_LABEL_OFFSET, top + height / 2.0];
        canvas.text([left, top - TITLE_OFFSET], &self.title, TITLE_FONT, Anchor::Start);
        canvas.text(below, &self.x.label, LABEL_FONT, Anchor::Middle);
        canvas.text(beside, &self.y.label, LABEL_FONT, Anchor::Upright);
    }

    fn draw_series(&self, canvas: &mut Canvas, axes: &Axes, index: usize) {
        let series = &self.series[index];

        let placed = series.points.iter().map(|&point| axes.place(point));
        let curve: Vec<[f64; 2]> = placed.filter(|[x, y]| x.is_finite() && y.is_finite()).collect();
        canvas.paths([curve.iter().copied()], &self.line_paint(index, CURVE_LINE));

        let mut bars = Vec::new();
        for (&[x, _], &[low, high]) in series.points.iter().zip(&series.spreads) {
            bars.push([axes.place([x, low]), axes.place([x, high])]);
        }
        canvas.paths(bars, &self.line_paint(index, SPREAD_LINE));

        let marks = if series.marked { curve } else { Vec::new() };
        canvas.circles(marks, MARK_RADIUS, &Paint::fill(self.colour(index)));
    }

    fn draw_legend(&self, canvas: &mut Canvas, axes: &Axes, legend: &[LegendEntry]) {
        let [left, top, _, height] = axes.area;
        let first_row = top + height + BOTTOM_MARGIN + LEGEND_OFFSET;

        for entry in legend {
            let x = left + entry.x;
            let y = first_row + entry.y;
            let paint = self.line_paint(entry.series, LEGEND_LINE);
            let label = &self.series[entry.series].label;

            canvas.paths([[[x, y], [x + LEGEND_LINE_LENGTH, y]]], &paint);
            canvas.text([x + LEGEND_LABEL_OFFSET, y], label, TICK_FONT, Anchor::Start);
        }
    }
}
