//! Upright boxes, such as the one round points that came without any.

use crate::host::Spelling;

/// A box by its lowest corner and its sides.
#[derive(Clone, Debug)]
pub(crate) struct Extent {
    pub(crate) low: Vec<f64>,
    pub(crate) size: Vec<f64>,
}

impl Extent {
    pub(crate) fn unit(dimension: usize) -> Self {
        Self { low: vec![0.0; dimension], size: vec![1.0; dimension] }
    }

    pub(crate) fn between(low: &[f64], high: &[f64]) -> Self {
        Self { low: low.into(), size: high.iter().zip(low).map(|(high, low)| high - low).collect() }
    }

    /// The smallest box round some points.
    pub(crate) fn round(coordinates: &[f64], dimension: usize) -> Self {
        let extremes = |pick: fn(f64, f64) -> f64| -> Vec<f64> {
            let along = |axis: usize| coordinates.iter().skip(axis).step_by(dimension).copied();
            (0..dimension).map(|axis| along(axis).reduce(pick).unwrap_or(0.0)).collect()
        };
        Self::between(&extremes(f64::min), &extremes(f64::max))
    }

    pub(crate) fn frame(&self, periodic: bool) -> analysis::Frame {
        analysis::Frame::new(self.size.clone()).origin(self.low.clone()).periodic(periodic)
    }

    pub(crate) fn cell(&self, periodic: bool) -> formats::Cell {
        formats::Cell::upright(&self.low, &self.size, periodic)
    }

    /// Whether a point is in the box or on its faces.
    pub(crate) fn contains(&self, point: &[f64]) -> bool {
        let mut axes = point.iter().zip(&self.low).zip(&self.size);
        axes.all(|((x, &low), side)| (low..=low + side).contains(x))
    }
}

/// Whether all the points are in the unit square or cube.
pub(crate) fn is_in_unit_box(coordinates: &[f64]) -> bool {
    coordinates.iter().all(|x| (0.0..=1.0).contains(x))
}

/// The first two coordinates, with a line lying along y = 0.
pub(crate) fn in_the_plane(values: &[f64]) -> [f64; 2] {
    [0, 1].map(|axis| values.get(axis).copied().unwrap_or(0.0))
}

/// What to pass for points in the plane: their box, rounded outwards to a hundredth of its size.
pub(crate) fn advice(coordinates: &[f64], spelling: Spelling) -> String {
    let Extent { low, size } = Extent::round(coordinates, 2);
    let power = size[0].max(size[1]).log10().max(-300.0).floor() as i32 - 2;
    let unit = 10f64.powi(power);

    // Printing and reading back drops the digits that the product's rounding adds.
    let decimals = (-power).max(0) as usize;
    let length = |units: f64| format!("{:.decimals$}", units * unit).parse().unwrap_or(f64::NAN);

    let start = [0, 1].map(|i| (low[i] / unit).floor());
    let end = [0, 1].map(|i| ((low[i] + size[i]) / unit).ceil());
    let sides = [0, 1].map(|i| length((end[i] - start[i]).max(1.0)));

    let mut options = vec![spelling.with_values("size", &sides)];
    if start != [0.0; 2] {
        options.push(spelling.with_values("origin", &start.map(length)));
    }
    format!("give the domain, such as {}", spelling.join(&options))
}
