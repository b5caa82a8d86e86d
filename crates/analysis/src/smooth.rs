//! The effective Nyquist frequency and the oscillation of Heck, Schlömer and Deussen 2013, as PSA
//! defines them: from a radial power that is the Hankel transform of the radial distribution.

use std::f64::consts::{PI, TAU};

use crate::curve::Curve;
use crate::ensemble::Ensemble;
use crate::error::Error;
use crate::parallel;

/// PSA's window grows with the side of the domain, which takes quadratic time. Ours stops growing at
/// this side in spacings, that of 4,096 points.
const LONGEST_SIDE: f64 = 64.0;

/// The bins of the radial distribution, in spacings, and the steps of the frequency.
const STEP: f64 = 0.005;

/// The ring over which the oscillation is measured is this wide, and starts below [`LAST_RISE`].
const RING: f64 = 5.0;
const LAST_RISE: f64 = 2.0;

impl Ensemble {
    pub(crate) fn smooth_power(&self) -> Result<Curve, Error> {
        let side = (self.mean_count().sqrt() * self.sides[0].min(self.sides[1])).min(LONGEST_SIDE);
        let distribution = self.radial_distribution(STEP, (side / 4.0).max(STEP))?;
        let power = |bin: usize| {
            let frequency = (bin as f64 + 0.5) * STEP;
            let window = side * 0.5 * (4.0 * frequency).clamp(0.2, 0.5);
            let term = |[r, g]: [f64; 2]| {
                let blackman =
                    0.42 + 0.5 * (PI * r / window).cos() + 0.08 * (TAU * r / window).cos();
                (g - 1.0) * r * libm::j0(TAU * frequency * r) * blackman
            };
            (1.0 + TAU
                * STEP
                * distribution.points().take_while(|[r, _]| *r < window).map(term).sum::<f64>())
            .abs()
        };
        Ok(Curve {
            step: STEP,
            values: parallel::map_indices(((RING + LAST_RISE) / STEP) as usize, power),
        })
    }
}

/// Follows the mean power inside a growing disk until it passes 0.5, and goes back to where it was
/// last under 0.1. Zero if it never was.
pub(crate) fn effective_nyquist(power: &Curve) -> f64 {
    let (mut sum, mut area, mut last_low) = (0.0, 0.0, 0.0);
    for [frequency, value] in power.points() {
        (sum, area) = (sum + frequency * value, area + frequency);
        match sum / area {
            0.5.. => break,
            ..0.1 => last_low = frequency + power.step / 2.0,
            _ => {}
        }
    }
    last_low
}

/// Ten times the r.m.s. of power − 1 by area, over the ring from where the power first reaches 0.98.
pub(crate) fn oscillation(power: &Curve) -> Option<f64> {
    let ring =
        power.points().skip_while(|[_, value]| *value < 0.98).take((RING / power.step) as usize);
    let (squares, area) =
        ring.fold((0.0, 0.0), |sums, [f, value]| (sums.0 + f * (value - 1.0).powi(2), sums.1 + f));
    (area > 0.0).then(|| 10.0 * (squares / area).sqrt())
}
