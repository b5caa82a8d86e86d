//! Simple-MPS (Ebeida et al. 2012): darts at equal boxes, all of which are then halved together.
//!
//! A dart that lands in a disk of an earlier level is a miss whenever it is thrown. So a level's darts
//! are drawn as a Poisson process along the list of boxes, and tested against those disks while they
//! are at hand. The few that are left are then thrown in random order.

use std::array::from_fn;

use geom::Real;
use wide::f64x2;

use super::memory::in_huge_pages;
use super::whole_box::grid::{self, Grid, covers};
use super::whole_box::run::{Run, Task};
use super::whole_box::{Filler, in_dimension};
use crate::error::Error;

/// Darts for each box at each level, in 1 to 5 dimensions. Fewer make more boxes, and more are wasted.
const DARTS_PER_BOX: [f64; 5] = [0.7, 0.6, 0.6, 1.0, 1.0];

/// The most memory that the boxes take, for each cell of the grid.
const BYTES_PER_CELL: [f64; 5] = [40.0, 70.0, 140.0, 300.0, 700.0];

/// How many darts of the first level are drawn before they are thrown.
const BATCH: usize = 4096;

pub(super) struct Simple;

impl Filler for Simple {
    fn working_bytes(&self, task: &Task) -> f64 {
        let samples = grid::padded_cell_count(task) * task.bytes_per_point();
        let boxes = grid::cell_count(task) * BYTES_PER_CELL[task.dimension() - 1];
        samples + boxes
    }

    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error> {
        in_dimension!(run.task.dimension(), fill(run, None))
    }
}

/// The boxes of Simple-MPS just after a refinement, in radii.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[cfg_attr(not(feature = "history"), allow(unreachable_pub, dead_code))]
pub struct Refinement {
    /// The sides of a box.
    pub size: Vec<f64>,
    /// The lowest corner of each box, one after another.
    pub corners: Vec<f64>,
    /// How many samples there were by then.
    pub samples: usize,
}

/// The levels of a run to its end.
#[cfg(feature = "history")]
pub(crate) fn refinements(
    spec: &crate::spec::checked::Spec<f64>,
    progress: &crate::progress::Progress,
) -> Result<Vec<Refinement>, Error> {
    let mut task = Task::new(spec);
    task.enough = usize::MAX;

    let mut run = Run::new(&task, progress);
    let mut record = Vec::new();
    in_dimension!(task.dimension(), fill(&mut run, Some(&mut record)))?;
    Ok(record)
}

fn fill<const D: usize>(
    run: &mut Run<'_>,
    mut record: Option<&mut Vec<Refinement>>,
) -> Result<(), Error> {
    let mut grid = Grid::<D>::new(run);
    throw_at_whole_box(&mut grid, run)?;
    if run.has_enough() {
        return Ok(());
    }
    run.counts.levels = 1;

    // Two lists of boxes take turns as the parents and the children.
    let bytes_per_list = (run.counts.cells as f64 * BYTES_PER_CELL[D - 1] / 2.0) as usize;
    let new_list = || in_huge_pages(Vec::with_capacity(bytes_per_list / size_of::<Target<D>>()));
    let mut parents = new_list();

    let mut level = Level::under(grid.cell_size, new_list(), run);
    for (cell, low) in grid.cells() {
        level.refine(&grid, &[Target { cell, low }], run)?;
    }

    let resolution = grid.resolution();
    while !level.boxes.is_empty() && level.size.iter().any(|&side| side > resolution) {
        run.counts.levels += 1;
        if let Some(record) = &mut record {
            record.push(level.snapshot(run.accepted()));
        }

        level.shuffle_darts(run);
        grid.take_those_free(&level.darts, run);

        let next = Level::under(level.size, parents, run);
        parents = std::mem::replace(&mut level, next).boxes;
        for in_one_cell in parents.chunk_by(|a, b| a.cell == b.cell) {
            level.refine(&grid, in_one_cell, run)?;
        }
    }
    Ok(())
}

/// The first level, whose boxes are all the cells. It stops early if there are enough samples.
fn throw_at_whole_box<const D: usize>(grid: &mut Grid<D>, run: &mut Run<'_>) -> Result<(), Error> {
    let mut left = (DARTS_PER_BOX[D - 1] * run.counts.cells as f64).ceil() as usize;
    let mut darts = Vec::new();

    while left > 0 && !run.has_enough() {
        darts.clear();
        for _ in 0..left.min(BATCH) {
            run.throw()?;
            darts.push(from_fn(|i| run.uniform() * grid.size[i]));
        }

        grid.take_those_free(&darts, run);
        left -= darts.len();
    }
    Ok(())
}

/// A box of the current level, within one cell.
#[derive(Clone, Copy)]
struct Target<const D: usize> {
    cell: usize,
    low: [f64; D],
}

struct Level<const D: usize> {
    /// The sides of a box.
    size: [f64; D],
    /// From a parent's corner to its upper half; zero on a thin axis, which is left whole.
    steps: [f64; D],
    /// One bit for each child that a parent has. Bit i of a child's number is its half on axis i.
    children: u32,
    boxes: Vec<Target<D>>,
    /// The darts that missed all disks of earlier levels.
    darts: Vec<[f64; D]>,
    /// How many boxes away the next dart is.
    until_dart: f64,
    /// Storage for the samples near one cell.
    near: Vec<[f64; D]>,
}

impl<const D: usize> Level<D> {
    /// The level below boxes of this size, with no boxes yet. It takes over the storage of `boxes`.
    fn under(parent: [f64; D], mut boxes: Vec<Target<D>>, run: &mut Run<'_>) -> Self {
        let steps = grid::halving_steps(parent);
        let exists = |child: &usize| (0..D).all(|i| child >> i & 1 == 0 || steps[i] > 0.0);

        boxes.clear();
        Self {
            size: from_fn(|i| parent[i] - steps[i]),
            steps,
            children: (0..1 << D).filter(exists).map(|child| 1 << child).sum(),
            boxes,
            darts: Vec::new(),
            until_dart: run.uniform().exponential() / DARTS_PER_BOX[D - 1],
            near: Vec::new(),
        }
    }

    fn snapshot(&self, samples: usize) -> Refinement {
        let corners = self.boxes.iter().flat_map(|target| target.low).collect();
        Refinement { size: self.size.into(), corners, samples }
    }

    fn shuffle_darts(&mut self, run: &mut Run<'_>) {
        for last in 1..self.darts.len() {
            self.darts.swap(last, run.index(last + 1));
        }
    }

    /// Adds the children of one cell's boxes that no single disk covers, and their darts.
    #[inline]
    fn refine(
        &mut self,
        grid: &Grid<D>,
        parents: &[Target<D>],
        run: &mut Run<'_>,
    ) -> Result<(), Error> {
        let cell = parents[0].cell;
        if grid.is_occupied(cell) {
            return Ok(());
        }
        let Self { size, steps, children, .. } = *self;

        let [low, last_low] = bounds_of_corners(parents);
        let high = from_fn(|i| last_low[i] + steps[i] + size[i]);
        let near = grid.gather(cell, &low, &high, &mut self.near);

        let first_added = self.boxes.len();
        for Target { low, .. } in parents {
            let middles = from_fn(|i| [low[i] + size[i] / 2.0, low[i] + steps[i] + size[i] / 2.0]);
            let mut live = children;
            for centre in near {
                live &= !covered_children(centre, &middles, &size);
            }

            while live != 0 {
                let child = live.trailing_zeros();
                let low = from_fn(|i| low[i] + steps[i] * f64::from(child >> i & 1));
                self.boxes.push(Target { cell, low });
                live &= live - 1;
            }
        }

        // The Poisson process moves on along the boxes that were added.
        let added = &self.boxes[first_added..];
        while self.until_dart < added.len() as f64 {
            run.throw()?;
            let low = added[self.until_dart as u32 as usize].low;
            let dart = from_fn(|i| low[i] + run.uniform() * size[i]);

            let mut is_hit = false;
            for centre in near {
                is_hit |= covers(centre, &dart);
            }
            if is_hit {
                run.counts.rejections += 1;
            } else {
                self.darts.push(dart);
            }

            self.until_dart += run.uniform().exponential() * (1.0 / DARTS_PER_BOX[D - 1]);
        }
        self.until_dart -= added.len() as f64;
        Ok(())
    }
}

/// The least and the greatest, on each axis, of the lowest corners of some boxes.
#[inline(always)]
fn bounds_of_corners<const D: usize>(boxes: &[Target<D>]) -> [[f64; D]; 2] {
    let mut least = boxes[0].low;
    let mut greatest = least;

    for Target { low, .. } in boxes {
        for i in 0..D {
            least[i] = least[i].smaller(low[i]);
            greatest[i] = greatest[i].larger(low[i]);
        }
    }
    [least, greatest]
}

/// One bit for each child whose farthest corner is in the disk, given the middles of both halves.
#[inline(always)]
fn covered_children<const D: usize>(
    centre: &[f64; D],
    middles: &[[f64; 2]; D],
    size: &[f64; D],
) -> u32 {
    // For both halves on each axis, the square of the distance to the farther face.
    let squares: [f64x2; D] = from_fn(|i| {
        let farthest = (f64x2::from_array(middles[i]) - centre[i]).abs() + size[i] / 2.0;
        farthest * farthest
    });

    // With many children, it pays to see first whether even the nearest is covered.
    if D > 3 {
        let nearer = |halves: &f64x2| halves.to_array()[0].smaller(halves.to_array()[1]);
        if squares.iter().map(nearer).sum::<f64>() >= 1.0 {
            return 0;
        }
    }

    // Children are tested in pairs that differ on the first axis alone.
    let mut covered = 0;
    for pair in 0..1 << (D - 1) {
        let mut room = 1.0;
        for (bit, halves) in squares[1..].iter().enumerate() {
            room -= halves.to_array()[pair >> bit & 1];
        }
        covered |= squares[0].simd_lt(f64x2::splat(room)).to_bitmask() << (2 * pair);
    }
    covered
}
