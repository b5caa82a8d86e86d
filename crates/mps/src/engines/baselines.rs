//! White noise and the jittered grid, which ignore the radius but for their number of points.

use super::Run;
use crate::Error;

pub(super) fn white(run: &mut Run<'_>) -> Result<(), Error> {
    let one_cell = vec![1; run.sides.len()];
    (0..run.expected_points.round().max(1.0) as u64)
        .try_for_each(|_| throw_in_cell(run, &one_cell, 0))
}

pub(super) fn jittered(run: &mut Run<'_>) -> Result<(), Error> {
    // Shortest side first, so that the longer ones make up for its rounding.
    let mut axes: Vec<usize> = (0..run.sides.len()).collect();
    axes.sort_by(|&a, &b| run.sides[a].total_cmp(&run.sides[b]));
    let (mut cells, mut left) = (vec![1; axes.len()], run.expected_points);
    for (done, &axis) in axes.iter().enumerate() {
        let volume: f64 =
            axes[done..].iter().map(|&other| run.sides[other] / run.sides[axis]).product();
        cells[axis] =
            libm::pow(left / volume, 1.0 / (axes.len() - done) as f64).round().max(1.0) as u64;
        left /= cells[axis] as f64;
    }
    run.counts.cells = cells.iter().product();
    (0..run.counts.cells).try_for_each(|cell| throw_in_cell(run, &cells, cell))
}

fn throw_in_cell(run: &mut Run<'_>, cells: &[u64], mut cell: u64) -> Result<(), Error> {
    let mut point = [0.0; crate::algorithm::MAX_DIMENSION];
    for (axis, &count) in cells.iter().enumerate() {
        point[axis] = ((cell % count) as f64 + run.uniform()) / count as f64 * run.sides[axis];
        cell /= count;
    }
    run.accept(&point[..cells.len()]);
    run.throw()
}
