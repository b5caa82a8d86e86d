//! Between a spectrum and a distribution of differences.
//!
//! Power − 1 and pair density − 1 are each other's Fourier transforms. Both are even, so the
//! transform is the same in either direction.

use std::f64::consts::TAU;

use crate::parallel;

/// The step of the integral over frequency, in cycles per spacing.
const FREQUENCY_STEP: f64 = 0.002;

/// A term of the Hankel transform.
struct Ring {
    frequency: f64,
    /// Power − 1, times the ring's area.
    excess: f64,
}

/// The pair density at each distance, for a radial power that is 1 beyond the frequency `highest`.
///
/// It is 1 + 2π ∫ (power − 1) J₀(2πfr) f df, by the midpoint rule. J₀ has a period of about 1/r in
/// f, so at 24 spacings there are still some 20 steps to a period.
pub(crate) fn hankel_transform(
    power: impl Fn(f64) -> f64,
    highest: f64,
    distances: &[f64],
) -> Vec<f64> {
    let ring = |step: usize| {
        let frequency = (step as f64 + 0.5) * FREQUENCY_STEP;
        Ring { frequency, excess: (power(frequency) - 1.0) * TAU * frequency * FREQUENCY_STEP }
    };
    let steps = (highest / FREQUENCY_STEP).ceil() as usize;
    let rings: Vec<Ring> = (0..steps).map(ring).collect();

    parallel::map(distances, |distance| {
        let terms =
            rings.iter().map(|ring| ring.excess * libm::j0(TAU * ring.frequency * distance));
        1.0 + terms.sum::<f64>()
    })
}

/// The sine and the cosine of an angle, or weighted sums of them.
#[derive(Clone, Copy, Default)]
struct Phasor {
    sin: f64,
    cos: f64,
}

/// 1 + Σ excess × cos 2π(f·d), for each d with both coordinates among `outputs`, row by row.
///
/// `excess` is given row by row, and `inputs` has the f of its columns and of its rows. Since
/// cos(a + b) = cos a cos b − sin a sin b, the sum is taken one axis at a time.
pub(crate) fn cosine_transform(
    excess: &[f64],
    inputs: &[Vec<f64>; 2],
    outputs: &[f64],
) -> Vec<f64> {
    let [columns, rows] = inputs;

    // For each output x, the sum along every row.
    let row_sums: Vec<Vec<Phasor>> = parallel::map(outputs, |&x| {
        let phasors = phasors(columns, x);
        excess.chunks_exact(columns.len()).map(|row| weighted_sum(row, &phasors)).collect()
    });

    let output_rows: Vec<Vec<f64>> = parallel::map(outputs, |&y| {
        let phasors = phasors(rows, y);
        row_sums.iter().map(|sums| 1.0 + sum_of_cosines(sums, &phasors)).collect()
    });
    output_rows.concat()
}

/// The angle 2πf × `position`, for each frequency f.
fn phasors(frequencies: &[f64], position: f64) -> Vec<Phasor> {
    let phasor = |frequency: &f64| {
        let (sin, cos) = libm::sincos(TAU * frequency * position);
        Phasor { sin, cos }
    };
    frequencies.iter().map(phasor).collect()
}

#[inline]
fn weighted_sum(weights: &[f64], phasors: &[Phasor]) -> Phasor {
    let mut sum = Phasor::default();
    for (weight, phasor) in weights.iter().zip(phasors) {
        sum.sin += weight * phasor.sin;
        sum.cos += weight * phasor.cos;
    }
    sum
}

/// Σ cos(a + b), over the angles of two lists in step.
#[inline]
fn sum_of_cosines(first: &[Phasor], second: &[Phasor]) -> f64 {
    first.iter().zip(second).map(|(a, b)| a.cos * b.cos - a.sin * b.sin).sum()
}
