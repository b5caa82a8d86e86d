//! What every whole-box algorithm works with: the box, the random numbers and the output.

use geom::Real;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::counts::Counts;
use crate::engines::lattice::Lattice;
use crate::engines::lattice::axis::{Axis, MAX_SIDE};
use crate::error::Error;
use crate::progress::Progress;
use crate::samples::Samples;
use crate::spec::checked::Spec;
use crate::spec::density;
use crate::spec::domain::Bounds;

/// How many darts are thrown between two reports of progress.
const DARTS_PER_REPORT: u64 = 1 << 12;

/// A box to fill.
pub(crate) struct Task {
    /// The sides, in radii.
    pub(crate) sides: Vec<f64>,
    pub(crate) periodic: bool,
    pub(crate) expected_points: f64,
    /// How many of the first points are wanted.
    pub(crate) enough: usize,
    seed: u64,
    radius: f64,
    origin: Vec<f64>,
    /// The largest coordinate inside, on each axis.
    last: Vec<f64>,
}

impl Task {
    pub(crate) fn new<T: Real>(spec: &Spec<T>) -> Self {
        let bounds = spec.bounds.as_ref().expect("a job without a window has a box");
        let Bounds { origin, size, periodic } = bounds.to_f64();
        let radius = spec.radius.to_f64();

        let sides: Vec<f64> = size.iter().map(|side| side / radius).collect();
        let last = origin.iter().zip(&size).map(|(low, side)| (low + side).next_down()).collect();

        // Only points that keep each other away are denser along a wall.
        let feels_walls = !periodic && spec.algorithm.is_separated();
        let expected_points = density::points_in_box(&sides, feels_walls);
        let enough = spec.count.map_or(usize::MAX, |count| count.try_into().unwrap_or(usize::MAX));

        Self { sides, periodic, expected_points, enough, seed: spec.seed, radius, origin, last }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.sides.len()
    }

    pub(crate) fn has_count(&self) -> bool {
        self.enough < usize::MAX
    }

    pub(crate) fn bytes_per_point(&self) -> f64 {
        (size_of::<f64>() * self.dimension()) as f64
    }

    /// Between two places in the box, by the shortest way round a torus. `b` may go on after its end.
    pub(crate) fn distance_squared(&self, a: &[f64], b: &[f64]) -> f64 {
        let gap = |axis: usize| {
            let direct = (a[axis] - b[axis]).abs();
            if self.periodic { direct.min(self.sides[axis] - direct) } else { direct }
        };
        (0..a.len()).map(|axis| gap(axis).powi(2)).sum()
    }

    /// The grid that Deterministic-MPS uses, in radii.
    pub(in crate::engines) fn lattice(&self) -> Lattice<f64> {
        Lattice::new(
            [0, 1].map(|i| Axis::bounded(&0.0, &self.sides[i], self.periodic, &1.0, MAX_SIDE)),
        )
    }
}

/// One run of an algorithm. Lengths are in radii from the box's lowest corner.
pub(crate) struct Run<'a> {
    pub(crate) task: &'a Task,
    pub(crate) counts: Counts,
    pub(crate) random: ChaCha8Rng,
    progress: &'a Progress,
    coordinates: Vec<f64>,
}

impl<'a> Run<'a> {
    pub(crate) fn new(task: &'a Task, progress: &'a Progress) -> Self {
        let room = (task.expected_points * 1.01) as usize * task.dimension();
        Self {
            task,
            counts: Counts::default(),
            random: ChaCha8Rng::seed_from_u64(task.seed),
            progress,
            coordinates: Vec::with_capacity(room),
        }
    }

    /// A uniform number in (0, 1).
    #[inline]
    pub(crate) fn uniform(&mut self) -> f64 {
        f64::uniform(f64::MANTISSA_DIGITS, self.random.next_u64(), std::iter::empty)
    }

    #[inline]
    pub(crate) fn uniforms<const N: usize>(&mut self) -> [f64; N] {
        let mut numbers = [0.0; N];
        for number in &mut numbers {
            *number = self.uniform();
        }
        numbers
    }

    /// Makes `dart` a uniform place in the box.
    #[inline]
    pub(crate) fn aim(&mut self, dart: &mut [f64]) {
        for (x, side) in dart.iter_mut().zip(&self.task.sides) {
            *x = self.uniform() * side;
        }
    }

    /// A uniform number below `count`, with a bias of at most `count` / 2^64.
    #[inline]
    pub(crate) fn index(&mut self, count: usize) -> usize {
        ((u128::from(self.random.next_u64()) * count as u128) >> 64) as usize
    }

    /// Counts a dart, and now and then reports progress.
    #[inline]
    pub(crate) fn throw(&mut self) -> Result<(), Error> {
        self.counts.darts += 1;
        if self.counts.darts.is_multiple_of(DARTS_PER_REPORT) { self.report() } else { Ok(()) }
    }

    /// Counts a dart that replaces a cell's candidate, given how many times that cell has now had one.
    #[inline]
    pub(crate) fn throw_again(&mut self, resamplings_of_cell: u8) -> Result<(), Error> {
        let counts = &mut self.counts;
        counts.resamplings += 1;
        counts.most_resamplings = counts.most_resamplings.max(resamplings_of_cell.into());
        self.throw()
    }

    fn report(&self) -> Result<(), Error> {
        self.progress.report(self.accepted() as f64 / self.task.expected_points)
    }

    /// How many samples there are so far.
    pub(crate) fn accepted(&self) -> usize {
        self.coordinates.len() / self.task.dimension()
    }

    pub(crate) fn has_enough(&self) -> bool {
        self.coordinates.len() >= self.task.enough.saturating_mul(self.task.dimension())
    }

    /// Adds a sample, in the user's units and rounded into the half-open box.
    #[inline]
    pub(crate) fn accept(&mut self, point: &[f64]) {
        let Task { radius, origin, last, .. } = self.task;
        for ((x, origin), last) in point.iter().zip(origin).zip(last) {
            let coordinate = Real::mul_add(x, radius, origin);
            self.coordinates.push(coordinate.smaller(*last).larger(*origin));
        }
    }

    /// Puts the samples in the order of their times, which are given in their present order.
    pub(crate) fn sort_by_arrival(&mut self, times: &[f64]) {
        let points = self.coordinates.chunks(self.task.dimension());
        let mut timed: Vec<(&f64, &[f64])> = times.iter().zip(points).collect();
        timed.sort_by(|(one, _), (other, _)| one.total_cmp(other));
        self.coordinates = timed.into_iter().flat_map(|(_, point)| point).copied().collect();
    }

    /// The points, in the order in which they were placed.
    pub(crate) fn finish<T: Real>(self) -> Samples<T> {
        let mut samples = Samples::empty(self.task.dimension(), T::exactly(self.task.radius), &[]);
        samples.coordinates = self.coordinates.into_iter().map(T::exactly).collect();
        samples.counts = self.counts;
        samples
    }
}
