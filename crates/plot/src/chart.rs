//! Curves, marks and images on labelled axes.

use crate::canvas::{Anchor, Canvas};
use crate::paint::{COLOURS, Paint};
use crate::scale::Scale;

const LABEL: f64 = 12.0;
const TICK_LABEL: f64 = 10.5;

/// The room left of, above, right of and below the axes.
const MARGINS: [f64; 4] = [58.0, 28.0, 14.0, 42.0];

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
        let (mut wide, legend) = (width - MARGINS[0] - MARGINS[2], self.legend(width - MARGINS[0]));
        let mut high =
            height - MARGINS[1] - MARGINS[3] - legend.last().map_or(0.0, |(_, [_, y])| y + 16.0);
        if let Some(aspect) = self.aspect {
            (wide, high) = (wide.min(high * aspect), high.min(wide / aspect));
        }
        let points = || self.series.iter().flat_map(|series| &series.points);
        let heights = points()
            .map(|point| point[1])
            .chain(self.series.iter().flat_map(|series| series.spreads.concat()));
        let area = [left + MARGINS[0], top + MARGINS[1], wide, high];
        let axes = Axes {
            x: self.x.fitted(points().map(|point| point[0])),
            y: self.y.fitted(heights),
            area,
        };
        self.draw_frame(canvas, &axes);
        canvas.clipped(area, |canvas| {
            (0..self.series.len()).for_each(|index| self.draw_series(canvas, &axes, index))
        });
        for (index, [x, y]) in legend {
            let [x, y] = [area[0] + x, area[1] + high + MARGINS[3] + 6.0 + y];
            canvas.paths([[[x, y], [x + 18.0, y]]], &self.paint(index, 2.2));
            canvas.text([x + 23.0, y], &self.series[index].label, TICK_LABEL, Anchor::Start);
        }
        axes
    }

    /// The labelled series, and where each entry goes in rows of this width.
    fn legend(&self, width: f64) -> Vec<(usize, [f64; 2])> {
        let [mut x, mut y] = [0.0; 2];
        let labelled =
            self.series.iter().enumerate().filter(|(_, series)| !series.label.is_empty());
        let place = |(index, series): (usize, &Series)| {
            let length = 36.0 + 0.56 * TICK_LABEL * series.label.chars().count() as f64;
            if x > 0.0 && x + length > width {
                [x, y] = [0.0, y + 15.0];
            }
            x += length;
            (index, [x - length, y])
        };
        labelled.map(place).collect()
    }

    fn colour(&self, index: usize) -> &'static str {
        let earlier = self.series[..index].iter().filter(|series| !series.reference).count();
        if self.series[index].reference { "#777777" } else { COLOURS[earlier % COLOURS.len()] }
    }

    fn paint(&self, index: usize, width: f64) -> Paint {
        if self.series[index].reference {
            Paint::line(self.colour(index), 1.0).dashed()
        } else {
            Paint::line(self.colour(index), width)
        }
    }

    fn draw_series(&self, canvas: &mut Canvas, axes: &Axes, index: usize) {
        let series = &self.series[index];
        let placed = || {
            series
                .points
                .iter()
                .map(|&point| axes.place(point))
                .filter(|[x, y]| x.is_finite() && y.is_finite())
        };
        canvas.paths([placed()], &self.paint(index, 1.4));
        let bars = series
            .points
            .iter()
            .zip(&series.spreads)
            .map(|(point, spread)| spread.map(|y| axes.place([point[0], y])));
        canvas.paths(bars, &self.paint(index, 1.0));
        canvas.circles(placed().filter(|_| series.marked), 2.4, &Paint::fill(self.colour(index)));
    }

    fn draw_frame(&self, canvas: &mut Canvas, axes: &Axes) {
        let ([left, top, width, height], ink) = (axes.area, Paint::line("black", 0.8));
        let bottom = top + height;
        for (value, label) in axes.x.ticks((width / 50.0).max(1.0)) {
            let x = left + width * axes.x.share(value);
            canvas.paths([[[x, bottom], [x, bottom + 4.0]]], &ink);
            canvas.text([x, bottom + 13.0], &label, TICK_LABEL, Anchor::Middle);
        }
        for (value, label) in axes.y.ticks((height / 34.0).max(1.0)) {
            let y = bottom - height * axes.y.share(value);
            canvas.paths([[[left - 4.0, y], [left, y]]], &ink);
            canvas.text([left - 6.0, y], &label, TICK_LABEL, Anchor::End);
        }
        canvas.rectangle(axes.area, &ink);
        canvas.text([left, top - 13.0], &self.title, 13.0, Anchor::Start);
        canvas.text([left + width / 2.0, bottom + 30.0], &self.x.label, LABEL, Anchor::Middle);
        canvas.text([left - 48.0, top + height / 2.0], &self.y.label, LABEL, Anchor::Upright);
    }
}
