//! Between a spectrum and a distribution of differences.

use crate::parallel;
use std::f64::consts::TAU;

/// 1 + Σ excess × cos 2π(f·d), one axis at a time.
pub(crate) fn cosine_transform(
    excess: &[f64],
    [across, up]: &[Vec<f64>; 2],
    along: &[f64],
) -> Vec<f64> {
    let waves = |frequencies: &[f64], at: f64| {
        frequencies.iter().map(|f| libm::sincos(TAU * f * at)).collect::<Vec<_>>()
    };
    let rows_at = |&x: &f64| {
        let waves = waves(across, x);
        let sum = |row: &[f64]| {
            row.iter().zip(&waves).fold((0.0, 0.0), |sum, (value, wave)| {
                (sum.0 + value * wave.0, sum.1 + value * wave.1)
            })
        };
        excess.chunks_exact(across.len()).map(sum).collect::<Vec<_>>()
    };
    let partial: Vec<_> = parallel::map(along, rows_at);
    let row = |&y: &f64| {
        let waves = waves(up, y);
        partial
            .iter()
            .map(|rows| {
                1.0 + rows
                    .iter()
                    .zip(&waves)
                    .map(|(sum, wave)| sum.1 * wave.1 - sum.0 * wave.0)
                    .sum::<f64>()
            })
            .collect::<Vec<_>>()
    };
    parallel::map(along, row).concat()
}
