//! What every rival works with: the box, the random numbers and the output.

use geom::Real;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::WholeBox;
use super::simple::Refinement;
use crate::engines::lattice::{Axis, Lattice};
use crate::progress::Progress;
use crate::{Counts, Error, Samples};

/// How many darts are thrown between two reports of progress.
const DARTS_PER_REPORT: u64 = 1 << 12;

/// One run of a rival. Lengths are in radii from the box's lowest corner.
pub(super) struct Run<'a> {
    pub(super) sides: Vec<f64>,
    pub(super) periodic: bool,
    pub(super) parameter: u64,
    pub(super) expected_points: f64,
    /// How many of the first points are wanted.
    pub(super) enough: usize,
    pub(super) counts: Counts,
    pub(super) random: ChaCha8Rng,
    /// Where `simple` notes its levels, if anyone wants them.
    pub(super) levels: Option<Vec<Refinement>>,
    rival: &'a WholeBox,
    progress: &'a Progress,
    /// The largest coordinate inside, on each axis.
    last: Vec<f64>,
    coordinates: Vec<f64>,
}

impl<'a> Run<'a> {
    pub(super) fn new(rival: &'a WholeBox, progress: &'a Progress) -> Self {
        let WholeBox { bounds, seed, parameter, .. } = rival;
        Self {
            sides: rival.sides(),
            periodic: bounds.periodic,
            parameter: *parameter,
            expected_points: rival.expected_points(),
            enough: usize::MAX,
            counts: Counts::default(),
            levels: None,
            random: ChaCha8Rng::seed_from_u64(*seed),
            last: bounds
                .origin
                .iter()
                .zip(&bounds.size)
                .map(|(low, side)| (low + side).next_down())
                .collect(),
            coordinates: Vec::with_capacity(
                (rival.expected_points() * 1.01) as usize * bounds.size.len(),
            ),
            rival,
            progress,
        }
    }

    /// The grid that Deterministic-MPS uses, in radii.
    pub(super) fn lattice(&self) -> Lattice<f64> {
        Lattice::new([0, 1].map(|i| Axis::bounded(&0.0, &self.sides[i], self.periodic, &1.0)))
    }

    #[inline]
    pub(super) fn uniform(&mut self) -> f64 {
        f64::uniform(f64::MANTISSA_DIGITS, self.random.next_u64(), std::iter::empty)
    }

    #[inline]
    pub(super) fn uniforms<const N: usize>(&mut self) -> [f64; N] {
        let mut numbers = [0.0; N];
        numbers.iter_mut().for_each(|number| *number = self.uniform());
        numbers
    }

    /// A uniform number below `count`, with a bias of at most `count` / 2^64.
    #[inline]
    pub(super) fn index(&mut self, count: usize) -> usize {
        ((u128::from(self.random.next_u64()) * count as u128) >> 64) as usize
    }

    /// Counts a dart, and now and then reports progress.
    #[inline]
    pub(super) fn throw(&mut self) -> Result<(), Error> {
        self.counts.darts += 1;
        if self.counts.darts.is_multiple_of(DARTS_PER_REPORT) { self.report() } else { Ok(()) }
    }

    pub(super) fn accepted(&self) -> usize {
        self.coordinates.len() / self.sides.len()
    }

    pub(super) fn has_enough(&self) -> bool {
        self.coordinates.len() >= self.enough.saturating_mul(self.sides.len())
    }

    fn report(&self) -> Result<(), Error> {
        self.progress.report(self.accepted() as f64 / self.expected_points)
    }

    /// Adds a sample, in the user's units and rounded into the half-open box.
    #[inline]
    pub(super) fn accept(&mut self, point: &[f64]) {
        for ((x, origin), last) in point.iter().zip(&self.rival.bounds.origin).zip(&self.last) {
            self.coordinates
                .push(Real::mul_add(x, &self.rival.radius, origin).smaller(*last).larger(*origin));
        }
    }

    pub(super) fn finish(&mut self) -> Samples {
        let coordinates = std::mem::take(&mut self.coordinates);
        Samples {
            dimension: self.sides.len(),
            radius: self.rival.radius,
            coordinates,
            times: None,
            counts: self.counts,
        }
    }
}
