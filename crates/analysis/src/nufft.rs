//! The power of a point set at integer frequencies, by a non-uniform fast Fourier transform.
//!
//! Each point is spread onto a grid twice as fine as the frequencies need, the grid is transformed,
//! and the kernel's own transform is divided out. The kernel is exp(β(√(1 − z²) − 1)) (Barnett,
//! Magland and af Klinteberg 2019), which at this width gives sums within 1e-9 √N.

use std::f64::consts::TAU;
use std::ops::Range;

use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

/// The kernel's width in grid cells, and its steepness.
const WIDTH: usize = 11;
const BETA: f64 = 2.3 * WIDTH as f64;

/// The grid has at least this many cells for each frequency.
const OVERSAMPLING: usize = 2;

/// The kernel's transform is integrated at this many nodes in each cell.
const NODES_PER_CELL: usize = 6;

/// How many columns are transformed together, so that rows are read by whole cache lines.
const COLUMN_BATCH: usize = 8;

/// A rectangle of integer frequencies.
pub(crate) struct Block {
    pub(crate) columns: Range<i64>,
    pub(crate) rows: Range<i64>,
}

/// |Σ exp(−2πi f·s)|² / N for each f of the block, row after row, with s in units of `sides`. It
/// is fastest when the points are sorted by y.
pub(crate) fn power(points: &[[f64; 2]], sides: [f64; 2], block: &Block) -> Vec<f64> {
    let mut grid = Grid::new(block);
    for point in points {
        grid.spread([point[0] / sides[0], point[1] / sides[1]]);
    }

    let mut planner = FftPlanner::new();
    grid.transform_rows(&*planner.plan_fft_forward(grid.x.cells));
    grid.column_powers(&*planner.plan_fft_forward(grid.y.cells), points.len())
}

/// The fine grid, which is periodic.
struct Grid {
    x: Axis,
    y: Axis,
    /// Row after row. Each row overhangs by the kernel's width, so that spreading need not wrap.
    values: Vec<Complex64>,
    stride: usize,
}

impl Grid {
    fn new(block: &Block) -> Self {
        let x = Axis::new(&block.columns);
        let y = Axis::new(&block.rows);
        let stride = x.cells + WIDTH;
        Self { values: vec![Complex64::ZERO; stride * y.cells], x, y, stride }
    }

    /// Adds the kernel round a point of the unit square.
    #[inline]
    fn spread(&mut self, [x, y]: [f64; 2]) {
        // This phase moves the middle of the block to the zero frequency.
        let turns = (self.x.centre as f64 * x).fract() + (self.y.centre as f64 * y).fract();
        let phase = Complex64::cis(-TAU * turns);

        let across = self.x.footprint(x);
        let up = self.y.footprint(y);
        let row_values = across.weights.map(|weight| phase * weight);

        let mut row = up.first_cell;
        for weight in up.weights {
            let cells = &mut self.values[row * self.stride + across.first_cell..][..WIDTH];
            for (cell, value) in cells.iter_mut().zip(&row_values) {
                *cell += value * weight;
            }
            row = if row + 1 == self.y.cells { 0 } else { row + 1 };
        }
    }

    /// Wraps each row's overhang round to its start, and transforms the row in place.
    fn transform_rows(&mut self, fft: &dyn Fft<f64>) {
        let mut scratch = vec![Complex64::ZERO; fft.get_inplace_scratch_len()];

        for row in self.values.chunks_exact_mut(self.stride) {
            let (row, overhang) = row.split_at_mut(self.x.cells);
            for (cell, wrapped) in row.iter_mut().zip(overhang) {
                *cell += *wrapped;
            }
            fft.process_with_scratch(row, &mut scratch);
        }
    }

    /// Transforms the columns that the block needs, once the rows are done, and returns its powers.
    fn column_powers(&self, fft: &dyn Fft<f64>, point_count: usize) -> Vec<f64> {
        let width = self.x.modes.len();
        let height = self.y.cells;
        let count = point_count as f64;

        let mut powers = vec![0.0; width * self.y.modes.len()];
        let mut columns = vec![Complex64::ZERO; COLUMN_BATCH * height];
        let mut scratch = vec![Complex64::ZERO; fft.get_inplace_scratch_len()];

        for (batch, x_modes) in self.x.modes.chunks(COLUMN_BATCH).enumerate() {
            crate::interrupt::check();
            for (y, row) in self.values.chunks_exact(self.stride).enumerate() {
                for (column, x_mode) in x_modes.iter().enumerate() {
                    columns[column * height + y] = row[x_mode.cell];
                }
            }

            fft.process_with_scratch(&mut columns[..x_modes.len() * height], &mut scratch);

            for (row, y_mode) in powers.chunks_exact_mut(width).zip(&self.y.modes) {
                for (column, x_mode) in x_modes.iter().enumerate() {
                    let sum = columns[column * height + y_mode.cell];
                    row[batch * COLUMN_BATCH + column] =
                        sum.norm_sqr() / (x_mode.gain * y_mode.gain * count);
                }
            }
        }
        powers
    }
}

/// One axis of the grid, for frequencies that are shifted to lie round zero.
struct Axis {
    cells: usize,
    /// The frequency that is shifted to zero.
    centre: i64,
    modes: Vec<Mode>,
}

/// One frequency along an axis.
struct Mode {
    /// Its place in the transform.
    cell: usize,
    /// What the kernel multiplies its power by.
    gain: f64,
}

/// The cells along an axis that a coordinate spreads to.
struct Footprint {
    first_cell: usize,
    weights: [f64; WIDTH],
}

impl Axis {
    fn new(frequencies: &Range<i64>) -> Self {
        let count = (frequencies.end - frequencies.start) as usize;
        let cells = next_fast_length((OVERSAMPLING * count).max(2 * WIDTH));
        let centre = frequencies.start + count as i64 / 2;

        let quadrature = kernel_quadrature();
        let mut modes = Vec::with_capacity(count);
        for frequency in frequencies.clone() {
            let shifted = frequency - centre;
            let radians_per_cell = TAU * shifted as f64 / cells as f64;
            let transform: f64 = quadrature
                .iter()
                .map(|node| node.weight * (radians_per_cell * node.offset).cos())
                .sum();
            modes.push(Mode {
                cell: shifted.rem_euclid(cells as i64) as usize,
                gain: transform * transform,
            });
        }

        Self { cells, centre, modes }
    }

    #[inline]
    fn footprint(&self, coordinate: f64) -> Footprint {
        let position = coordinate * self.cells as f64;
        let first = (position - WIDTH as f64 / 2.0).ceil();
        Footprint {
            first_cell: (first as i64).rem_euclid(self.cells as i64) as usize,
            weights: std::array::from_fn(|i| kernel(first + i as f64 - position)),
        }
    }
}

/// The kernel at this many cells from its middle.
fn kernel(offset: f64) -> f64 {
    let z = offset * (2.0 / WIDTH as f64);
    (BETA * ((1.0 - z * z).max(0.0).sqrt() - 1.0)).exp()
}

/// A term of an integral against the kernel.
struct Node {
    offset: f64,
    weight: f64,
}

/// The midpoint rule for the kernel times an even function, over half the kernel with doubled
/// weights. The kernel all but vanishes at its ends, so the rule converges at once.
fn kernel_quadrature() -> Vec<Node> {
    let per_cell = NODES_PER_CELL as f64;
    let node = |index: usize| {
        let offset = (index as f64 + 0.5) / per_cell;
        Node { offset, weight: kernel(offset) / (per_cell / 2.0) }
    };
    (0..NODES_PER_CELL * WIDTH / 2).map(node).collect()
}

/// The first length from `least` on that has no prime factor above 5, whose transform is quick.
fn next_fast_length(least: usize) -> usize {
    (least..).find(|&length| is_five_smooth(length)).expect("there is a next power of two")
}

fn is_five_smooth(mut number: usize) -> bool {
    for prime in [2, 3, 5] {
        while number.is_multiple_of(prime) {
            number /= prime;
        }
    }
    number == 1
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    const SIDES: [f64; 2] = [2.0, 0.5];

    fn direct_power(points: &[[f64; 2]], [column, row]: [i64; 2]) -> f64 {
        let mut sum = Complex64::ZERO;
        for [x, y] in points {
            sum += Complex64::cis(TAU * (column as f64 * x / SIDES[0] + row as f64 * y / SIDES[1]));
        }
        sum.norm_sqr() / points.len() as f64
    }

    fn assert_matches_direct_sum(points: &[[f64; 2]], block: &Block) {
        let mut powers = power(points, SIDES, block).into_iter();
        for row in block.rows.clone() {
            for column in block.columns.clone() {
                let fast = powers.next().unwrap();
                let direct = direct_power(points, [column, row]);
                assert!((fast - direct).abs() < 1e-6, "{fast} and {direct} at {column}, {row}");
            }
        }
    }

    #[test]
    fn every_power_is_within_a_millionth_of_the_direct_sum() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let scattered: Vec<[f64; 2]> =
            (0..300).map(|_| SIDES.map(|side| side * random.random::<f64>())).collect();
        assert_matches_direct_sum(&scattered, &Block { columns: -90..91, rows: 0..60 });
        assert_matches_direct_sum(&scattered, &Block { columns: 4000..4033, rows: 777..778 });

        let lattice: Vec<[f64; 2]> =
            (0..121).map(|i| [f64::from(i % 11) / 5.0, f64::from(i / 11) / 20.0]).collect();
        assert_matches_direct_sum(&lattice, &Block { columns: -3..40, rows: 5..31 });
    }
}
