//! The power of a point set at integer frequencies, by a non-uniform fast Fourier transform.
//!
//! Each point is spread onto a grid twice as fine as the frequencies need, the grid is transformed,
//! and the kernel's own transform is divided out. The kernel is exp(β(√(1 − z²) − 1)) (Barnett,
//! Magland and af Klinteberg 2019), which at this width gives sums within 1e-9 √N.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use rustfft::FftPlanner;
use rustfft::num_complex::Complex64;

/// The kernel's width in grid cells, and its steepness.
const WIDTH: usize = 11;
const BETA: f64 = 2.3 * WIDTH as f64;

/// How many columns are transformed together, so that rows are read by whole cache lines.
const COLUMNS: usize = 8;

/// A rectangle of integer frequencies.
pub(crate) type Block = [Range<i64>; 2];

fn kernel(cells: f64) -> f64 {
    let z = cells * (2.0 / WIDTH as f64);
    (BETA * ((1.0 - z * z).max(0.0).sqrt() - 1.0)).exp()
}

/// One axis of the grid, for frequencies that are shifted to lie round zero.
struct Axis {
    cells: usize,
    centre: i64,
    /// For each frequency, its place in the transform and the square of the kernel's transform.
    modes: Vec<(usize, f64)>,
}

impl Axis {
    fn new(frequencies: &Range<i64>) -> Self {
        let count = (frequencies.end - frequencies.start) as usize;
        let is_smooth = |cells: &usize| {
            [2, 3, 5].iter().fold(*cells, |mut rest, prime| {
                while rest % prime == 0 {
                    rest /= prime;
                }
                rest
            }) == 1
        };
        let cells =
            ((2 * count).max(2 * WIDTH)..).find(is_smooth).expect("there is a next power of two");
        let centre = frequencies.start + count as i64 / 2;
        // The kernel all but vanishes at its ends, so the midpoint rule converges at once.
        let nodes: Vec<(f64, f64)> =
            (0..3 * WIDTH).map(|i| (i as f64 + 0.5) / 6.0).map(|x| (x, kernel(x) / 3.0)).collect();
        let mode = |frequency: i64| {
            let turn = 2.0 * PI * (frequency - centre) as f64 / cells as f64;
            let transform: f64 = nodes.iter().map(|(x, weight)| weight * (turn * x).cos()).sum();
            ((frequency - centre).rem_euclid(cells as i64) as usize, transform * transform)
        };
        Self { cells, centre, modes: frequencies.clone().map(mode).collect() }
    }

    /// The first cell that a coordinate spreads to, and the weights from there on.
    #[inline]
    fn spread(&self, coordinate: f64) -> (usize, [f64; WIDTH]) {
        let position = coordinate * self.cells as f64;
        let first = (position - WIDTH as f64 / 2.0).ceil();
        (
            (first as i64).rem_euclid(self.cells as i64) as usize,
            std::array::from_fn(|i| kernel(first + i as f64 - position)),
        )
    }
}

/// |Σ exp(−2πi f·s)|² / N for each f of the block, row after row, with s in units of `sides`. It
/// is fastest when the points are sorted by y.
pub(crate) fn power(points: &[[f64; 2]], sides: [f64; 2], block: &Block) -> Vec<f64> {
    let [across, up] = block.each_ref().map(Axis::new);
    let stride = across.cells + WIDTH;
    let mut grid = vec![Complex64::ZERO; stride * up.cells];
    for point in points {
        let [x, y] = [point[0] / sides[0], point[1] / sides[1]];
        let shift = Complex64::cis(
            -TAU * ((across.centre as f64 * x).fract() + (up.centre as f64 * y).fract()),
        );
        let ((column, along), (mut row, weights)) = (across.spread(x), up.spread(y));
        let along = along.map(|weight| shift * weight);
        for weight in weights {
            let cells = &mut grid[row * stride + column..][..WIDTH];
            cells.iter_mut().zip(&along).for_each(|(cell, along)| *cell += along * weight);
            row = if row + 1 == up.cells { 0 } else { row + 1 };
        }
    }
    let mut planner = FftPlanner::new();
    let (along_rows, along_columns) =
        (planner.plan_fft_forward(across.cells), planner.plan_fft_forward(up.cells));
    let mut scratch =
        vec![
            Complex64::ZERO;
            along_rows.get_inplace_scratch_len().max(along_columns.get_inplace_scratch_len())
        ];
    for row in grid.chunks_exact_mut(stride) {
        let (row, overhang) = row.split_at_mut(across.cells);
        row.iter_mut().zip(overhang).for_each(|(cell, more)| *cell += *more);
        along_rows.process_with_scratch(row, &mut scratch);
    }
    let (width, count) = (across.modes.len(), points.len() as f64);
    let (mut powers, mut columns) =
        (vec![0.0; width * up.modes.len()], vec![Complex64::ZERO; COLUMNS * up.cells]);
    for (batch, modes) in across.modes.chunks(COLUMNS).enumerate() {
        for (y, row) in grid.chunks_exact(stride).enumerate() {
            modes.iter().enumerate().for_each(|(i, mode)| columns[i * up.cells + y] = row[mode.0]);
        }
        along_columns.process_with_scratch(&mut columns[..modes.len() * up.cells], &mut scratch);
        for (powers, (y, gain)) in powers.chunks_exact_mut(width).zip(&up.modes) {
            for (i, mode) in modes.iter().enumerate() {
                powers[batch * COLUMNS + i] =
                    columns[i * up.cells + y].norm_sqr() / (mode.1 * gain * count);
            }
        }
    }
    powers
}
