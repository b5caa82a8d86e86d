//! Bridson 2007: grow from one point, by tries that are uniform in the shell from r to 2r.

use std::array::from_fn;

use rand::RngExt;

use super::whole_box::grid::{self, Grid};
use super::whole_box::run::{Run, Task};
use super::whole_box::{Filler, in_dimension};
use crate::error::Error;

/// How many points of the cube round the shell are drawn at once.
const BATCH: usize = 64;

pub(super) struct Bridson {
    /// How often it tries round a sample before it gives up on it.
    pub(super) tries: u64,
}

impl Filler for Bridson {
    fn working_bytes(&self, task: &Task) -> f64 {
        grid::padded_cell_count(task) * (task.bytes_per_point() + 1.0)
    }

    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error> {
        in_dimension!(run.task.dimension(), grow(run, self.tries))
    }
}

fn grow<const D: usize>(run: &mut Run<'_>, tries: u64) -> Result<(), Error> {
    let mut grid = Grid::<D>::new(run);
    let mut shell = Shell::<D> { steps: Vec::new() };

    let first = from_fn(|i| run.uniform() * grid.size[i]);
    run.throw()?;
    grid.take_if_free(first, run);

    // The samples round which there may still be room.
    let mut active = vec![first];
    'growing: while !active.is_empty() {
        let index = run.index(active.len());

        for _ in 0..tries {
            run.throw()?;
            let step = shell.next_step(run);
            let stepped = from_fn(|i| active[index][i] + step[i]);

            let Some(dart) = into_box(stepped, &grid.size, run.task.periodic) else {
                run.counts.rejections += 1;
                continue;
            };
            if grid.take_if_free(dart, run) {
                active.push(dart);
                continue 'growing;
            }
        }
        active.swap_remove(index);
    }
    Ok(())
}

/// Uniform points of the shell from 1 to 2 round the origin.
struct Shell<const D: usize> {
    steps: Vec<[f64; D]>,
}

impl<const D: usize> Shell<D> {
    #[inline]
    fn next_step(&mut self, run: &mut Run<'_>) -> [f64; D] {
        loop {
            if let Some(step) = self.steps.pop() {
                return step;
            }
            self.refill(run);
        }
    }

    /// Sifts a batch of points of the cube round the shell, with no branch on any one of them.
    fn refill(&mut self, run: &mut Run<'_>) {
        let mut batch = [[0u32; D]; BATCH];
        run.random.fill(batch.as_flattened_mut());

        self.steps.resize(BATCH, [0.0; D]);
        let mut kept = 0;
        for words in batch {
            let step = words.map(|word| (f64::from(word as i32) + 0.5) / f64::from(1 << 30));
            let length_squared: f64 = step.iter().map(|x| x * x).sum();
            let is_between_1_and_4 = (length_squared - 2.5).abs() < 1.5;

            self.steps[kept] = step;
            kept += usize::from(is_between_1_and_4);
        }
        self.steps.truncate(kept);
    }
}

/// The point, or on a torus its image, if that is in the box.
#[inline]
fn into_box<const D: usize>(
    mut point: [f64; D],
    size: &[f64; D],
    periodic: bool,
) -> Option<[f64; D]> {
    for (x, &side) in point.iter_mut().zip(size) {
        if (0.0..side).contains(x) {
            continue;
        }
        if !periodic {
            return None;
        }
        *x -= side.copysign(*x);
    }
    Some(point)
}
