//! The samples, in bins by which those near a place are found.

use super::curve::Vector;
use crate::engines::whole_box::run::Task;

/// How far the search reaches, in radii and in bins.
pub(super) const RANGE: f64 = 4.0;
const BINS_IN_RANGE: i64 = 2;

/// A sample as it is seen from a place. On a small torus, several of its images may be seen.
#[derive(Clone, Copy)]
pub(super) struct Sighting {
    pub(super) sample: usize,
    pub(super) offset: Vector,
    pub(super) distance_squared: f64,
}

pub(super) struct Bins {
    pub(super) samples: Vec<Vector>,
    size: [f64; 2],
    periodic: bool,
    shape: [i64; 2],
    /// The samples of each bin, in rows.
    members: Vec<Vec<usize>>,
}

impl Bins {
    pub(super) fn new(task: &Task) -> Self {
        let size = [task.sides[0], task.sides[1]];
        let shape = size.map(|side| ((side * BINS_IN_RANGE as f64 / RANGE) as i64).max(1));
        let members = vec![Vec::new(); (shape[0] * shape[1]) as usize];
        Self { samples: Vec::new(), size, periodic: task.periodic, shape, members }
    }

    /// The column and the row of a point of the box.
    fn place(&self, point: Vector) -> [i64; 2] {
        let along = |axis: usize, x: f64| {
            let bins = self.shape[axis];
            ((x / self.size[axis] * bins as f64) as i64).min(bins - 1)
        };
        [along(0, point.x), along(1, point.y)]
    }

    fn index(&self, [column, row]: [i64; 2]) -> usize {
        (row * self.shape[0] + column) as usize
    }

    pub(super) fn push(&mut self, sample: Vector) {
        let bin = self.index(self.place(sample));
        self.members[bin].push(self.samples.len());
        self.samples.push(sample);
    }

    /// Makes `found` the samples within [`RANGE`] of a point, the nearest first.
    pub(super) fn find_near(&self, point: Vector, found: &mut Vec<Sighting>) {
        let [column, row] = self.place(point);
        found.clear();

        for (row, up) in self.bins_round(1, row) {
            for (column, right) in self.bins_round(0, column) {
                for &sample in &self.members[self.index([column, row])] {
                    let offset = self.samples[sample] - point + Vector::new(right, up);
                    let distance_squared = offset.dot(&offset);
                    if distance_squared < RANGE * RANGE {
                        found.push(Sighting { sample, offset, distance_squared });
                    }
                }
            }
        }
        found.sort_by(|a, b| a.distance_squared.total_cmp(&b.distance_squared));
    }

    /// The bins in range of one along an axis, each with the shift that takes it there round a torus.
    fn bins_round(&self, axis: usize, middle: i64) -> impl Iterator<Item = (i64, f64)> {
        let bins = self.shape[axis];

        (middle - BINS_IN_RANGE..=middle + BINS_IN_RANGE).filter_map(move |unrolled| {
            let turns = unrolled.div_euclid(bins);
            let shift = turns as f64 * self.size[axis];
            (self.periodic || turns == 0).then_some((unrolled.rem_euclid(bins), shift))
        })
    }
}
