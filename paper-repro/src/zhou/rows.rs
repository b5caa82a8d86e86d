//! A figure with a row of measures for each kind of noise.

use analysis::Curve;
use plot::internal::{Anchor, Canvas, Chart, Paint, Scale, Series};
use synth::Noise;

use super::{Points, ensemble};
use crate::lab::Result;
use crate::table::{Table, row};

/// Rows of points, spectrum, radial power, anisotropy, differential distribution and its radial mean.
pub(super) struct Rows {
    pub(super) canvas: Canvas,
    pub(super) data: Table,
    rows: f64,
}

impl Rows {
    const HEIGHT: f64 = 250.0;

    pub(super) fn new(rows: usize) -> Self {
        Self {
            canvas: Canvas::new(1500.0, Self::HEIGHT * rows as f64),
            data: Table::new("set|curve|x|y"),
            rows: 0.0,
        }
    }

    pub(super) fn add(
        &mut self,
        name: &str,
        sets: &[Points],
        wanted: Option<&Noise>,
    ) -> Result<()> {
        let (ensemble, top, canvas) = (ensemble(sets)?, Self::HEIGHT * self.rows, &mut self.canvas);
        let (spectrum, differences) =
            (ensemble.spectrum(0.04, 2.0)?, ensemble.differential_distribution(4.0, 96)?);
        canvas.text([6.0, top + 15.0], name, 13.0, Anchor::Start);
        canvas.circles(
            sets[0].iter().map(|[x, y]| [6.0 + 215.0 * x, top + 243.0 - 215.0 * y]),
            0.75,
            &Paint::fill("black"),
        );
        canvas.rectangle([6.0, top + 28.0, 215.0, 215.0], &Paint::line("black", 0.8));
        let area = |column: f64| [230.0 + 254.0 * column, top, 252.0, Self::HEIGHT];
        for (column, title, axis, field) in [
            (0.0, "Spectrum", "f", &spectrum.power),
            (3.0, "Differential distribution", "d", &differences),
        ] {
            let [x, y] = ["x", "y"].map(|along| {
                Scale::linear(&format!("{axis}{along}")).range(-field.reach, field.reach)
            });
            let axes = Chart::new(title, x, y).aspect(1.0).draw(canvas, area(column));
            canvas.field(axes.area(), field);
        }
        let mut curve = |column: f64,
                         title: &str,
                         x: Scale,
                         y: Scale,
                         curve: &Curve,
                         reference: Vec<[f64; 2]>| {
            curve.points().for_each(|[x, y]| row!(self.data, name, title, x, y));
            Chart::new(title, x, y)
                .with(Series::new("", curve.points()))
                .with(Series::new("", reference).reference())
                .draw(canvas, area(column));
        };
        let (frequency, level) = (
            || Scale::linear("frequency / √N").range(0.0, 2.0),
            -10.0 * (sets.len() as f64).log10(),
        );
        let target = (0..400)
            .map(|i| f64::from(i) / 200.0)
            .filter_map(|f| Some([f, wanted?.power(f)?]))
            .collect();
        curve(
            1.0,
            "Radial power",
            frequency(),
            Scale::linear("power"),
            &spectrum.radial_power,
            target,
        );
        curve(
            2.0,
            "Anisotropy",
            frequency(),
            Scale::linear("dB").range(-20.0, 10.0),
            &spectrum.anisotropy,
            vec![[0.0, level], [2.0, level]],
        );
        let distance = Scale::linear("distance × √N").range(0.0, 4.0);
        curve(
            4.0,
            "Its radial mean",
            distance,
            Scale::linear("density"),
            &ensemble.radial_distribution(0.05, 4.0)?,
            vec![[0.0, 1.0], [4.0, 1.0]],
        );
        self.rows += 1.0;
        Ok(())
    }
}
