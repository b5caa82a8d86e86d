//! Looking after the lowest frequencies, which close pairs can hardly see.
//!
//! On a picture the histogram does not mind points drifting from one part to another. On the torus
//! long waves grow so slowly that shorter ones take their place. Both are put right by a smooth
//! flow, which is found on a mesh.
//!
//! The flow that carries a surplus of points away is the downhill slope of a potential φ with
//! −∇²φ = surplus. In the Fourier transform, that is a division of each wave by (2πf)².

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftPlannerScalar};

use crate::domain::Domain;
use crate::mesh::Mesh;
use crate::picture::Picture;
use crate::target::Target;

/// Only frequencies below this, in cycles per spacing and in cycles per cell, are corrected.
const CUTOFF: f64 = 0.25;

/// The target's power is tabulated at this many steps on each side of zero.
const POWER_STEPS: usize = 50;

/// A wave that is weaker than this is taken to be this strong, so that nothing is divided by zero.
const LEAST_AMPLITUDE: f64 = 1e-9;

/// Finds the flow that gives the long waves their right amplitudes.
pub(crate) struct FlowSolver {
    /// How many points each node should have, on average. On a torus it is left at zero, which
    /// changes only the zero frequency.
    wanted: Mesh,
    /// The grid of the transform.
    shape: [usize; 2],
    waves: Vec<Wave>,
    /// The transform along each axis.
    ffts: [Arc<dyn Fft<f64>>; 2],
}

/// A wave that is corrected.
struct Wave {
    /// Its place in the transform, which is stored column after column.
    index: usize,
    /// The amplitude that it should have.
    amplitude: f64,
    /// What turns its surplus into the potential of a flow.
    response: f64,
}

impl FlowSolver {
    /// `contrast` is the share of the target's distance from white noise that is to be had.
    pub(crate) fn new(domain: &Domain<'_>, target: &Target, contrast: f64) -> Self {
        match &domain.picture {
            Some(picture) => Self::on_picture(picture),
            None => Self::on_torus(domain.size[0], target, contrast),
        }
    }

    /// On a picture no long wave should differ from the density's own.
    fn on_picture(picture: &Picture<'_>) -> Self {
        // The padding keeps the flow from wrapping round, and the rounding makes the transform
        // quick.
        let shape = picture.counts.shape.map(|nodes| (nodes + nodes / 4 + 8).next_multiple_of(32));
        Self::with_amplitudes(picture.counts.clone(), shape, |_| 0.0)
    }

    /// On a torus each long wave should have the target's power.
    fn on_torus(side: f64, target: &Target, contrast: f64) -> Self {
        let nodes = nodes_round_torus(side);
        let cell = side / nodes as f64;
        let powers = target.low_powers(CUTOFF, POWER_STEPS);

        let nearest_step =
            |f: f64| ((f / cell / CUTOFF + 1.0) * POWER_STEPS as f64).round() as usize;
        let amplitude_at = |frequency: [f64; 2]| {
            let [column, row] = frequency.map(nearest_step);
            let target_power = powers[row * (2 * POWER_STEPS + 1) + column];
            let power = 1.0 + contrast * (target_power - 1.0);

            // The amplitude of N points is √(N × power), and the side is √N.
            power.max(0.0).sqrt() * side * (damping(frequency[0]) * damping(frequency[1]))
        };
        Self::with_amplitudes(Mesh::covering([side; 2], cell), [nodes; 2], amplitude_at)
    }

    /// For a torus with this side on which there should be no long wave at all.
    pub(crate) fn levelling(side: f64) -> Self {
        let nodes = nodes_round_torus(side);
        Self::with_amplitudes(Mesh::covering([side; 2], side / nodes as f64), [nodes; 2], |_| 0.0)
    }

    /// `amplitude_at` takes a frequency in cycles per cell.
    fn with_amplitudes(
        wanted: Mesh,
        shape: [usize; 2],
        amplitude_at: impl Fn([f64; 2]) -> f64,
    ) -> Self {
        let [width, height] = shape;
        let size = width * height;

        let mut waves = Vec::new();
        for index in 0..size {
            let frequency =
                [signed_frequency(index / height, width), signed_frequency(index % height, height)];
            let length = libm::hypot(frequency[0], frequency[1]);
            let share_of_cutoff = length / wanted.cell.min(1.0) / CUTOFF;

            if share_of_cutoff > 0.0 && share_of_cutoff < 1.0 {
                // The correction fades out towards the cutoff. The size normalises the two
                // transforms.
                let window = 0.5 + 0.5 * libm::cos(PI * share_of_cutoff);
                let response = window / ((TAU * length).powi(2) * size as f64);
                waves.push(Wave { index, amplitude: amplitude_at(frequency), response });
            }
        }

        // The scalar transform rounds alike on every processor.
        let ffts = shape.map(|length| FftPlannerScalar::new().plan_fft_forward(length));
        Self { wanted, shape, waves, ffts }
    }

    /// The potential whose downhill slope is how many points should cross a unit of length.
    pub(crate) fn potential(&self, points: &[[f64; 2]]) -> Mesh {
        let mut deficit = self.wanted.clone();
        for &point in points {
            deficit.add(point, -1.0);
        }

        let mut surplus = vec![Complex64::ZERO; self.shape[0] * self.shape[1]];
        for (node, missing) in deficit.values.iter().enumerate() {
            surplus[self.grid_index(node)].re -= missing;
        }

        let surplus_waves = self.transform(surplus, 0);
        let grid = self.transform(self.conjugate_potential(&surplus_waves), 1);

        let mut potential = deficit;
        for (node, value) in potential.values.iter_mut().enumerate() {
            *value = grid[self.grid_index(node)].re;
        }
        potential
    }

    /// The conjugate of the potential's transform. Its forward transform is the conjugate of the
    /// potential, which is real, so no inverse transform is needed.
    fn conjugate_potential(&self, surplus_waves: &[Complex64]) -> Vec<Complex64> {
        let mut potential = vec![Complex64::ZERO; surplus_waves.len()];
        for &Wave { index, amplitude, response } in &self.waves {
            // A wave keeps its phase, and loses the share by which it is too strong.
            let found = surplus_waves[index];
            let excess = 1.0 - amplitude / found.norm_sqr().sqrt().max(LEAST_AMPLITUDE);
            potential[index] = found.conj() * (excess * response);
        }
        potential
    }

    /// Where a node of the mesh is on the transform's grid. On a torus the last nodes wrap round.
    #[inline]
    fn grid_index(&self, node: usize) -> usize {
        let [width, height] = self.shape;
        let column = node % self.wanted.shape[0];
        let row = node / self.wanted.shape[0];
        row % height * width + column % width
    }

    /// Transforms a grid whose lines run along `axis`, and leaves them along the other.
    fn transform(&self, mut grid: Vec<Complex64>, axis: usize) -> Vec<Complex64> {
        self.ffts[axis].process(&mut grid);

        let line_length = self.shape[axis];
        let mut transposed = Vec::with_capacity(grid.len());
        for first in 0..line_length {
            transposed.extend(grid[first..].iter().step_by(line_length));
        }

        self.ffts[1 - axis].process(&mut transposed);
        transposed
    }
}

/// So many that a cell is under a spacing wide. The rounding makes the transform quick.
fn nodes_round_torus(side: f64) -> usize {
    (side as usize + 1).next_multiple_of(16)
}

/// The frequency at an index of a transform of this length, from −½ to ½ cycle per cell.
fn signed_frequency(index: usize, length: usize) -> f64 {
    (index as f64 / length as f64 + 0.5).fract() - 0.5
}

/// Sharing a point between two nodes of an axis multiplies a wave by this: sinc² of the frequency.
fn damping(frequency: f64) -> f64 {
    if frequency == 0.0 {
        return 1.0;
    }
    (libm::sin(PI * frequency) / (PI * frequency)).powi(2)
}
