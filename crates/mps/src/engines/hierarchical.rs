//! Hierarchical dart throwing (White, Cline and Egbert 2007): darts at squares of many sizes. A square
//! is quartered when a dart misses in it, and dropped when one disk covers it.
//!
//! The squares never overlap, and together they hold all the room that is left. A dart picks a size by
//! the area of all its squares, and then one of those. So it is uniform over them all, and if it hits
//! it is uniform in the room that is left.

use std::array::from_fn;

use super::whole_box::grid::{self, Grid, covers};
use super::whole_box::run::{Run, Task};
use super::whole_box::{Filler, weights};
use crate::error::Error;

const BYTES_PER_CELL: f64 = 90.0;

pub(super) struct Hierarchical;

impl Filler for Hierarchical {
    fn working_bytes(&self, task: &Task) -> f64 {
        let samples = grid::padded_cell_count(task) * task.bytes_per_point();
        samples + grid::cell_count(task) * BYTES_PER_CELL
    }

    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error> {
        let grid = Grid::<2>::new(run);
        let mut hierarchy = Hierarchy::over(&grid);
        let mut thrower = Thrower { grid, near: Vec::new() };

        while !run.has_enough()
            && let Some(depth) = hierarchy.pick_depth(run.uniform())
        {
            let level = &mut hierarchy.levels[depth];
            let square = level.squares.swap_remove(run.index(level.squares.len()));

            if let Outcome::Missed { disks } = thrower.throw(square, level.size, run)? {
                hierarchy.quarter(square, depth, disks);
            }
        }

        run.counts.levels = hierarchy.levels.len() as u64;
        Ok(())
    }
}

/// A part of one cell of the grid. It is a square only as nearly as the cell is.
#[derive(Clone, Copy)]
struct Square {
    cell: usize,
    low: [f64; 2],
}

impl Square {
    /// Whether a single disk covers it.
    fn is_covered(&self, size: [f64; 2], disks: &[[f64; 2]]) -> bool {
        disks.iter().any(|centre| {
            let farthest_corner = from_fn(|axis| {
                let low = self.low[axis];
                if centre[axis] < low + size[axis] / 2.0 { low + size[axis] } else { low }
            });
            covers(centre, &farthest_corner)
        })
    }
}

/// The squares of one size that may still have room.
struct Level {
    size: [f64; 2],
    squares: Vec<Square>,
}

struct Hierarchy {
    /// From the largest squares down.
    levels: Vec<Level>,
    /// See [`Grid::resolution`].
    resolution: f64,
    /// Storage for the area of each level.
    areas: Vec<f64>,
}

impl Hierarchy {
    fn over(grid: &Grid<2>) -> Self {
        let squares = grid.cells().map(|(cell, low)| Square { cell, low }).collect();
        let levels = vec![Level { size: grid.cell_size, squares }];
        Self { levels, resolution: grid.resolution(), areas: Vec::new() }
    }

    /// The level at a share of the area of all squares, unless none is left.
    fn pick_depth(&mut self, share: f64) -> Option<usize> {
        self.areas.clear();
        for Level { size: [width, height], squares } in &self.levels {
            self.areas.push(squares.len() as f64 * width * height);
        }

        let total: f64 = self.areas.iter().sum();
        Some(weights::pick_from(&self.areas, share * total)?.index)
    }

    /// Adds those quarters of a square that none of the disks covers.
    fn quarter(&mut self, square: Square, depth: usize, disks: &[[f64; 2]]) {
        let whole = self.levels[depth].size;
        let steps = grid::halving_steps(whole);
        let size: [f64; 2] = from_fn(|axis| whole[axis] - steps[axis]);
        if size.iter().all(|&side| side <= self.resolution) {
            return;
        }

        if depth + 1 == self.levels.len() {
            self.levels.push(Level { size, squares: Vec::new() });
        }

        let [columns, rows] = steps.map(|step| if step > 0.0 { 2 } else { 1 });
        for row in 0..rows {
            for column in 0..columns {
                let x = square.low[0] + steps[0] * f64::from(column);
                let y = square.low[1] + steps[1] * f64::from(row);

                let quarter = Square { cell: square.cell, low: [x, y] };
                if !quarter.is_covered(size, disks) {
                    self.levels[depth + 1].squares.push(quarter);
                }
            }
        }
    }
}

struct Thrower {
    grid: Grid<2>,
    /// Storage for the samples near a square.
    near: Vec<[f64; 2]>,
}

enum Outcome<'a> {
    /// One disk covers the square. It may be that of the dart, since a cell's diagonal is under 1.
    Covered,
    /// The dart fell in one of these disks, which are all that reach the square.
    Missed { disks: &'a [[f64; 2]] },
}

impl Thrower {
    /// Throws a dart at a square, unless it has been covered since it was made.
    fn throw(
        &mut self,
        square: Square,
        size: [f64; 2],
        run: &mut Run<'_>,
    ) -> Result<Outcome<'_>, Error> {
        let Square { cell, low } = square;
        if self.grid.is_occupied(cell) {
            return Ok(Outcome::Covered);
        }

        let high = from_fn(|axis| low[axis] + size[axis]);
        let disks = self.grid.gather(cell, &low, &high, &mut self.near);
        if square.is_covered(size, disks) {
            return Ok(Outcome::Covered);
        }

        run.throw()?;
        let dart = from_fn(|axis| low[axis] + run.uniform() * size[axis]);
        let is_hit = self.grid.take_if_free(dart, run);
        Ok(if is_hit { Outcome::Covered } else { Outcome::Missed { disks } })
    }
}
