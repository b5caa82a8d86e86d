//! One axis of a chart: its range and its ticks.

use crate::labels::{plain, power_of_ten};

/// A labelled axis.
#[derive(Clone, Debug)]
#[must_use]
pub struct Scale {
    pub(crate) label: String,
    logarithmic: bool,
    range: Option<[f64; 2]>,
}

impl Scale {
    /// A linear axis that fits the data.
    pub fn linear(label: &str) -> Self {
        Self { label: label.into(), logarithmic: false, range: None }
    }

    /// A logarithmic axis that fits the data. Values that are not positive are left out.
    pub fn logarithmic(label: &str) -> Self {
        Self { logarithmic: true, ..Self::linear(label) }
    }

    /// Fixes the range.
    pub fn range(self, from: f64, to: f64) -> Self {
        Self { range: Some([from, to]), ..self }
    }

    fn straighten(&self, value: f64) -> f64 {
        if self.logarithmic { value.log10() } else { value }
    }

    /// Fixes the range round these values, unless it is fixed.
    pub(crate) fn fitted(&self, values: impl Iterator<Item = f64>) -> Self {
        let straight = values.map(|value| self.straighten(value)).filter(|value| value.is_finite());
        let (low, high) = straight
            .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        let (low, high) = if low > high { (0.0, 1.0) } else { (low, high) };
        let margin = if high > low { 0.05 * (high - low) } else { 0.5 };
        let range = match self.logarithmic {
            true => [low - margin, high + margin].map(|power| 10f64.powf(power)),
            false if low >= 0.0 && low < 0.4 * high => [0.0, high + margin],
            false => [low - margin, high + margin],
        };
        Self { range: self.range.or(Some(range)), ..self.clone() }
    }

    /// How far along the axis a value is, from 0 to 1.
    pub(crate) fn share(&self, value: f64) -> f64 {
        let [low, high] = self.range.unwrap_or([0.0, 1.0]).map(|end| self.straighten(end));
        (self.straighten(value) - low) / (high - low)
    }

    /// Round values in the range, about `count` of them, with their labels.
    pub(crate) fn ticks(&self, count: f64) -> Vec<(f64, String)> {
        let [low, high] = self.range.unwrap_or([0.0, 1.0]).map(|end| self.straighten(end));
        let multiples = |step: f64| {
            ((low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64).take(50)
        };
        if self.logarithmic && high - low >= 2.0 {
            let step = ((high - low) / count).ceil();
            return multiples(step)
                .map(|k| k as f64 * step)
                .map(|power| (10f64.powf(power), power_of_ten(power as i32)))
                .collect();
        }
        if self.logarithmic {
            let powers = low.floor() as i32..=high.ceil() as i32;
            let values = powers
                .flat_map(|power| [1.0, 2.0, 5.0].map(|digit| (digit * 10f64.powi(power), power)));
            return values
                .filter(|(value, _)| (0.0..=1.0).contains(&self.share(*value)))
                .map(|(value, power)| (value, plain(value, power)))
                .collect();
        }
        let power = ((high - low) / count).log10().floor();
        let step = [1.0, 2.0, 5.0, 10.0]
            .map(|digit| digit * 10f64.powf(power))
            .into_iter()
            .find(|step| step * count >= high - low);
        let step = step.unwrap_or(1.0);
        multiples(step)
            .map(|k| k as f64 * step)
            .map(|value| (value, plain(value, (step * 1.001).log10().floor() as i32)))
            .collect()
    }
}
