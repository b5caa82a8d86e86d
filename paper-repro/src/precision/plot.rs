//! A figure of one chart.

use plot::internal::{Canvas, Chart, Scale, Series};

use crate::lab::Result;
use crate::section::Section;
use crate::table::Table;

/// A chart and the table of its data, filled together.
pub(super) struct Plot {
    chart: Chart,
    data: Table,
}

impl Plot {
    pub(super) fn new(title: &str, x: Scale, y: Scale, header: &str) -> Self {
        Self { chart: Chart::new(title, x, y), data: Table::new(header) }
    }

    pub(super) fn with(self, label: &str, points: Vec<[f64; 2]>) -> Self {
        let Self { chart, mut data } = self;
        data.series(label, points.iter().copied());
        Self { chart: chart.with(Series::new(label, points).marked()), data }
    }

    pub(super) fn show(self, section: &mut Section<'_>, caption: &str) -> Result<()> {
        let mut canvas = Canvas::new(680.0, 420.0);
        self.chart.draw(&mut canvas, [4.0, 0.0, 670.0, 420.0]);
        section.figure(&canvas, &self.data, caption)
    }
}
