//! One axis of a chart: its range and its ticks.

use crate::labels;

/// The room at each end of a fitted axis, as a share of the range of its data.
const MARGIN_SHARE: f64 = 0.05;

/// The room at each end where the data are all one value.
const LONE_VALUE_MARGIN: f64 = 0.5;

/// A fitted linear axis starts at zero if its lowest value is under this share of its highest.
const NEAR_ZERO_SHARE: f64 = 0.4;

/// A logarithmic axis of this many decades has ticks only at powers of ten.
const MANY_DECADES: f64 = 2.0;

/// The most ticks at equal steps.
const MAX_TICKS: usize = 50;

/// A tick this many steps beyond an end still counts, so that rounding does not lose one at the end.
const END_TOLERANCE: f64 = 1e-9;

/// A labelled axis.
#[derive(Clone, Debug)]
#[must_use]
pub struct Scale {
    pub(crate) label: String,
    logarithmic: bool,
    range: Option<[f64; 2]>,
}

pub(crate) struct Tick {
    pub(crate) value: f64,
    pub(crate) label: String,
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

    /// Fixes the range round these values, unless it is fixed.
    pub(crate) fn fitted(&self, values: impl Iterator<Item = f64>) -> Self {
        if self.range.is_some() {
            return self.clone();
        }

        let transformed = values.map(|value| self.transform(value));
        let [low, high] = finite_extent(transformed).unwrap_or([0.0, 1.0]);
        let margin = if high > low { MARGIN_SHARE * (high - low) } else { LONE_VALUE_MARGIN };

        let range = if self.logarithmic {
            [10f64.powf(low - margin), 10f64.powf(high + margin)]
        } else if low >= 0.0 && low < NEAR_ZERO_SHARE * high {
            [0.0, high + margin]
        } else {
            [low - margin, high + margin]
        };
        Self { range: Some(range), ..self.clone() }
    }

    /// How far along the axis a value is, from 0 to 1.
    pub(crate) fn share(&self, value: f64) -> f64 {
        let [low, high] = self.transformed_range();
        (self.transform(value) - low) / (high - low)
    }

    /// Round values in the range, about `count` of them, with their labels.
    pub(crate) fn ticks(&self, count: f64) -> Vec<Tick> {
        let [low, high] = self.transformed_range();

        if !self.logarithmic {
            linear_ticks(low, high, count)
        } else if high - low >= MANY_DECADES {
            decade_ticks(low, high, count)
        } else {
            self.ticks_within_decades(low, high)
        }
    }

    /// Ticks at 1, 2 and 5 times the powers of ten, for a range from 10^`low` to 10^`high`.
    fn ticks_within_decades(&self, low: f64, high: f64) -> Vec<Tick> {
        let mut ticks = Vec::new();

        for power in low.floor() as i32..=high.ceil() as i32 {
            for digit in [1.0, 2.0, 5.0] {
                let value = digit * 10f64.powi(power);
                if (0.0..=1.0).contains(&self.share(value)) {
                    ticks.push(Tick { value, label: labels::number(value, power) });
                }
            }
        }
        ticks
    }

    /// The quantity that grows evenly along the axis: the value or its logarithm.
    fn transform(&self, value: f64) -> f64 {
        if self.logarithmic { value.log10() } else { value }
    }

    fn transformed_range(&self) -> [f64; 2] {
        self.range.unwrap_or([0.0, 1.0]).map(|end| self.transform(end))
    }
}

/// The lowest and the highest of the finite values, if there are any.
fn finite_extent(values: impl Iterator<Item = f64>) -> Option<[f64; 2]> {
    let mut low = f64::MAX;
    let mut high = f64::MIN;

    for value in values.filter(|value| value.is_finite()) {
        low = low.min(value);
        high = high.max(value);
    }
    (low <= high).then_some([low, high])
}

/// Ticks at the smallest step of 1, 2 or 5 times a power of ten that covers the range in `count`.
fn linear_ticks(low: f64, high: f64, count: f64) -> Vec<Tick> {
    let power = ((high - low) / count).log10().floor();
    let steps = [1.0, 2.0, 5.0, 10.0].map(|digit| digit * 10f64.powf(power));
    let step = steps.into_iter().find(|step| step * count >= high - low).unwrap_or(1.0);

    // The factor keeps a power of ten from rounding down to the one below.
    let last_digit = (step * 1.001).log10().floor() as i32;
    let tick = |value| Tick { value, label: labels::number(value, last_digit) };
    multiples(step, low, high).map(tick).collect()
}

/// Ticks at about `count` powers of ten, for a range from 10^`low` to 10^`high`.
fn decade_ticks(low: f64, high: f64, count: f64) -> Vec<Tick> {
    let step = ((high - low) / count).ceil();
    let tick = |power| Tick { value: 10f64.powf(power), label: labels::power_of_ten(power as i32) };
    multiples(step, low, high).map(tick).collect()
}

/// The multiples of `step` from `low` to `high`.
fn multiples(step: f64, low: f64, high: f64) -> impl Iterator<Item = f64> {
    let first = (low / step - END_TOLERANCE).ceil() as i64;
    let last = (high / step + END_TOLERANCE).floor() as i64;
    (first..=last).take(MAX_TICKS).map(move |multiple| multiple as f64 * step)
}
