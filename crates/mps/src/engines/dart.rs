//! Plain dart throwing (Dippé and Wold 1985), until too many darts in a row have missed.

use super::whole_box::grid::{self, Grid, MAX_GRID_DIMENSION};
use super::whole_box::run::{Run, Task};
use super::whole_box::{Filler, in_dimension};
use crate::error::Error;

/// In many dimensions, samples are sorted into buckets by this many of their coordinates.
const BUCKET_AXES: usize = 4;

/// About the memory that the buckets take for each point, beside its coordinates.
const BUCKET_BYTES: f64 = 48.0;

pub(super) struct Dart {
    /// How many misses in a row end the run.
    pub(super) misses: u64,
}

impl Filler for Dart {
    fn working_bytes(&self, task: &Task) -> f64 {
        if task.dimension() > MAX_GRID_DIMENSION {
            task.expected_points * (task.bytes_per_point() + BUCKET_BYTES)
        } else {
            grid::padded_cell_count(task) * (task.bytes_per_point() + 1.0)
        }
    }

    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error> {
        if run.task.dimension() > MAX_GRID_DIMENSION {
            let mut buckets = Buckets::new(run.task);
            throw_darts(run, self.misses, |dart, run| buckets.take_if_free(dart, run))
        } else {
            in_dimension!(run.task.dimension(), throw_at_grid(run, self.misses))
        }
    }
}

fn throw_at_grid<const D: usize>(run: &mut Run<'_>, most_misses: u64) -> Result<(), Error> {
    let mut grid = Grid::<D>::new(run);
    throw_darts(run, most_misses, |dart, run| {
        grid.take_if_free(std::array::from_fn(|axis| dart[axis]), run)
    })
}

fn throw_darts(
    run: &mut Run<'_>,
    most_misses: u64,
    mut take_if_free: impl FnMut(&[f64], &mut Run<'_>) -> bool,
) -> Result<(), Error> {
    let mut dart = vec![0.0; run.task.dimension()];
    let mut misses = 0;

    while misses < most_misses && !run.has_enough() {
        run.throw()?;
        run.aim(&mut dart);
        misses = if take_if_free(&dart, run) { 0 } else { misses + 1 };
    }
    Ok(())
}

/// An axis along which the box is cut into slabs, each at least a radius thick.
struct Slabs {
    axis: usize,
    count: usize,
}

/// Samples by their slabs along the longest sides of the box.
struct Buckets<'a> {
    task: &'a Task,
    slabs: [Slabs; BUCKET_AXES],
    /// The coordinates of each bucket's samples.
    buckets: Vec<Vec<f64>>,
}

impl<'a> Buckets<'a> {
    fn new(task: &'a Task) -> Self {
        let sides = &task.sides;
        let mut axes: Vec<usize> = (0..sides.len()).collect();
        axes.sort_by(|&a, &b| sides[b].total_cmp(&sides[a]));

        let slabs: [Slabs; BUCKET_AXES] = std::array::from_fn(|i| Slabs {
            axis: axes[i],
            count: (sides[axes[i]] as usize).max(1),
        });
        let count = slabs.iter().map(|slabs| slabs.count).product();
        Self { task, slabs, buckets: vec![Vec::new(); count] }
    }

    fn take_if_free(&mut self, dart: &[f64], run: &mut Run<'_>) -> bool {
        for neighbour in 0..3usize.pow(BUCKET_AXES as u32) {
            let mut samples = self.buckets[self.bucket(dart, neighbour)].chunks(dart.len());
            if samples.any(|sample| self.task.distance_squared(dart, sample) < 1.0) {
                run.counts.rejections += 1;
                return false;
            }
        }

        let own = self.bucket(dart, 0);
        self.buckets[own].extend(dart);
        run.accept(dart);
        true
    }

    /// A bucket near a dart. The digits of `neighbour` in base 3 say how far to go on each axis: 0, 1
    /// or −1 slabs.
    fn bucket(&self, dart: &[f64], mut neighbour: usize) -> usize {
        let mut bucket = 0;
        for &Slabs { axis, count } in &self.slabs {
            let own = ((dart[axis] / self.task.sides[axis] * count as f64) as usize).min(count - 1);
            let step = [0, 1, count - 1][neighbour % 3];

            bucket = bucket * count + (own + step) % count;
            neighbour /= 3;
        }
        bucket
    }
}
