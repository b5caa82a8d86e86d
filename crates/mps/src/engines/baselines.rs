//! White noise and the jittered grid, which ignore the radius but for their number of points.

use super::whole_box::Filler;
use super::whole_box::run::{Run, Task};
use crate::capabilities::MAX_DIMENSION;
use crate::error::Error;

/// Independent uniform points.
pub(super) struct White;

impl Filler for White {
    fn working_bytes(&self, _: &Task) -> f64 {
        0.0
    }

    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error> {
        let one_cell = vec![1; run.task.dimension()];
        let count = run.task.expected_points.round().max(1.0) as u64;

        for _ in 0..count {
            throw_in_cell(run, &one_cell, 0)?;
        }
        Ok(())
    }
}

/// One uniform point in each cell of a grid.
pub(super) struct Jittered;

impl Filler for Jittered {
    fn working_bytes(&self, _: &Task) -> f64 {
        0.0
    }

    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error> {
        let shape = grid_shape(&run.task.sides, run.task.expected_points);
        run.counts.cells = shape.iter().product();

        for cell in 0..run.counts.cells {
            throw_in_cell(run, &shape, cell)?;
        }
        Ok(())
    }
}

/// The cells along each axis of a grid of about `count` cells that are nearly cubes.
fn grid_shape(sides: &[f64], count: f64) -> Vec<u64> {
    // Shortest side first, so that the longer ones make up for its rounding.
    let mut axes: Vec<usize> = (0..sides.len()).collect();
    axes.sort_by(|&a, &b| sides[a].total_cmp(&sides[b]));

    let mut shape = vec![1; sides.len()];
    let mut count_left = count;
    for (done, &axis) in axes.iter().enumerate() {
        let axes_left = &axes[done..];
        let volume: f64 = axes_left.iter().map(|&other| sides[other] / sides[axis]).product();
        let cells = libm::pow(count_left / volume, 1.0 / axes_left.len() as f64);

        shape[axis] = cells.round().max(1.0) as u64;
        count_left /= shape[axis] as f64;
    }
    shape
}

/// Places a point in the cell with this number, counted along the first axis first.
fn throw_in_cell(run: &mut Run<'_>, shape: &[u64], mut cell: u64) -> Result<(), Error> {
    let mut point = [0.0; MAX_DIMENSION];
    for (axis, &cells) in shape.iter().enumerate() {
        let in_cells = (cell % cells) as f64 + run.uniform();
        point[axis] = in_cells / cells as f64 * run.task.sides[axis];
        cell /= cells;
    }

    run.accept(&point[..shape.len()]);
    run.throw()
}
