//! Green-noise halftoning: error diffusion with feedback from its own output.
//!
//! Error diffusion rounds each pixel to ink or to none, and hands what it rounded off to the pixels that
//! are still to come. Alone it keeps dots apart, which is blue noise. The feedback leans each pixel
//! towards what its finished neighbours became, so the dots gather into clusters that are evenly
//! spread. The error is that of the pixel without the feedback, so the tones are kept.

use super::Points;
use super::picture::{Darkness, middle_of};

/// The middles of the inked pixels of a square image with this side. A `feedback` of 0 is plain error
/// diffusion, and a greater one makes larger clusters.
///
/// Rows run to and fro. The error goes half ahead and half below, and the feedback comes half from
/// behind and half from above.
pub(super) fn halftone(darkness: Darkness, side: usize, feedback: f64) -> Points {
    // Ink is 1 and paper is 0. Outside the image there is neither, and nothing is fed back.
    const NEUTRAL: f64 = 0.5;

    let mut errors_from_above = vec![0.0; side];
    let mut outputs_above = vec![NEUTRAL; side];
    let mut dots = Vec::new();

    for row in 0..side {
        let mut error_from_behind = 0.0;
        let mut output_behind = NEUTRAL;

        for step in 0..side {
            let column = if row % 2 == 0 { step } else { side - 1 - step };
            let middle = middle_of([column, row], side);

            let wanted = darkness(middle) + error_from_behind + errors_from_above[column];
            let lean = (output_behind + outputs_above[column]) / 2.0 - NEUTRAL;
            let is_inked = wanted + feedback * lean >= NEUTRAL;
            if is_inked {
                dots.push(middle);
            }

            let output = f64::from(is_inked);
            let error = wanted - output;
            error_from_behind = error / 2.0;
            errors_from_above[column] = error / 2.0;
            output_behind = output;
            outputs_above[column] = output;
        }
    }
    dots
}

#[cfg(test)]
mod tests {
    use super::halftone;
    use crate::zhou::ensemble;

    const SIDE: usize = 128;

    /// The frequency with the most power, in units of √N, and the mean power far below it.
    fn peak_and_floor(feedback: f64) -> [f64; 2] {
        let dots = halftone(|_| 0.3, SIDE, feedback);
        let tone = dots.len() as f64 / (SIDE * SIDE) as f64;
        assert!((tone - 0.3).abs() < 0.005, "{tone}");

        let rings = ensemble(&[dots]).unwrap().spectrum(0.1, 1.2).unwrap().radial_power;
        let [peak, _] = rings.points().max_by(|a, b| a[1].total_cmp(&b[1])).unwrap();
        [peak, rings.values[1]]
    }

    #[test]
    fn feedback_keeps_the_tone_and_moves_the_power_to_middle_frequencies() {
        let [blue_peak, _] = peak_and_floor(0.0);
        let [green_peak, floor] = peak_and_floor(1.0);
        assert!(blue_peak > 0.85 && green_peak < 0.7, "{blue_peak} and {green_peak}");
        assert!(floor < 0.2, "{floor}");
    }
}
