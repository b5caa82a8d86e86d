//! The effective Nyquist frequency and the oscillation of Heck, Schlömer and Deussen 2013, as PSA
//! defines them: from a radial power that is the Hankel transform of the radial distribution.

use std::f64::consts::{PI, TAU};

use crate::curve::Curve;
use crate::ensemble::Ensemble;
use crate::error::Error;
use crate::parallel;

/// PSA's window grows with the side of the domain, which takes quadratic time. Ours stops growing
/// at this side in spacings, that of 4,096 points.
const LONGEST_SIDE: f64 = 64.0;

/// The bins of the radial distribution, in spacings, and the steps of the frequency.
const STEP: f64 = 0.005;

/// The oscillation is measured over a ring this wide, from where the power first reaches
/// [`RING_POWER`]. The power is tabulated far enough for a ring that starts at [`LAST_RING_START`].
const RING_WIDTH: f64 = 5.0;
const RING_POWER: f64 = 0.98;
const LAST_RING_START: f64 = 2.0;

/// A mean power under the first is low. Once it reaches the second, the low frequencies are over.
const LOW_POWER: f64 = 0.1;
const HIGH_POWER: f64 = 0.5;

impl Ensemble {
    /// The radial power, without the noise of a periodogram.
    pub(crate) fn smooth_power(&self) -> Result<Curve, Error> {
        let shorter_side = self.mean_count().sqrt() * self.sides[0].min(self.sides[1]);
        let side = shorter_side.min(LONGEST_SIDE);

        // No window is longer than a quarter of the side.
        let distribution = self.radial_distribution(STEP, (side / 4.0).max(STEP))?;

        let count = ((RING_WIDTH + LAST_RING_START) / STEP) as usize;
        let values = parallel::map_indices(count, |bin| {
            let frequency = (bin as f64 + 0.5) * STEP;
            power_at(frequency, &distribution, window_length(frequency, side))
        });
        Ok(Curve { step: STEP, values })
    }
}

/// How far the window reaches: from a tenth of the side at low frequencies to a quarter at high
/// ones.
fn window_length(frequency: f64, side: f64) -> f64 {
    side * 0.5 * (4.0 * frequency).clamp(0.2, 0.5)
}

/// |1 + 2π ∫ (g(r) − 1) J₀(2πfr) r dr|, by the midpoint rule under a window of this length.
fn power_at(frequency: f64, distribution: &Curve, window: f64) -> f64 {
    let integral: f64 = distribution
        .points()
        .take_while(|&[r, _]| r < window)
        .map(|[r, g]| (g - 1.0) * r * libm::j0(TAU * frequency * r) * blackman(r, window))
        .sum();
    (1.0 + TAU * STEP * integral).abs()
}

/// The Blackman window, which falls from 1 at zero to 0 at `length`.
fn blackman(r: f64, length: f64) -> f64 {
    0.42 + 0.5 * (PI * r / length).cos() + 0.08 * (TAU * r / length).cos()
}

/// Follows the mean power inside a growing disk until it is high, and goes back to where it was
/// last low. Zero if it never was.
pub(crate) fn effective_nyquist(power: &Curve) -> f64 {
    let mut total = 0.0;
    let mut area = 0.0;
    let mut last_low = 0.0;

    for [frequency, value] in power.points() {
        // A ring's area is in proportion to its frequency.
        total += frequency * value;
        area += frequency;

        let mean = total / area;
        if mean >= HIGH_POWER {
            break;
        }
        if mean < LOW_POWER {
            last_low = frequency + power.step / 2.0;
        }
    }
    last_low
}

/// Ten times the r.m.s. of power − 1 by area, over the ring. `None` if the ring never starts.
pub(crate) fn oscillation(power: &Curve) -> Option<f64> {
    let ring_bins = (RING_WIDTH / power.step) as usize;
    let ring = power.points().skip_while(|&[_, value]| value < RING_POWER).take(ring_bins);

    let mut squares = 0.0;
    let mut area = 0.0;
    for [frequency, value] in ring {
        squares += frequency * (value - 1.0).powi(2);
        area += frequency;
    }

    (area > 0.0).then(|| 10.0 * (squares / area).sqrt())
}
