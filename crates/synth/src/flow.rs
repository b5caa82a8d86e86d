//! Looking after the lowest frequencies, which close pairs can hardly see.
//!
//! On a picture the histogram does not mind points drifting from one part to another. On the torus
//! long waves grow so slowly that shorter ones take their place. Both are put right by a smooth flow,
//! which is found on a mesh.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftPlannerScalar};

use crate::domain::Domain;
use crate::mesh::Mesh;
use crate::target::Target;

/// Only frequencies below this, in cycles per cell, are levelled.
const HIGHEST: f64 = 0.25;

/// The target's power is tabulated at this many steps on each side of zero.
const STEPS: usize = 50;

pub(crate) struct FlowSolver {
    /// How many points each node should have, on average.
    wanted: Mesh,
    /// The grid of the transform. Round a picture it is padded, so that the flow does not wrap.
    shape: [usize; 2],
    /// The waves that are levelled: each one's place in the transform, the amplitude that it should
    /// have, and what turns its surplus into the potential of a flow.
    waves: Vec<(usize, f64, f64)>,
    transforms: [Arc<dyn Fft<f64>>; 2],
}

impl FlowSolver {
    /// `contrast` is the share of the target's distance from white noise that is to be had.
    pub(crate) fn new(domain: &Domain<'_>, target: &Target, contrast: f64) -> Self {
        let (wanted, shape, powers) = match &domain.picture {
            Some(picture) => (
                picture.counts.clone(),
                picture.counts.shape.map(|nodes| (nodes + nodes / 4 + 8).next_multiple_of(32)),
                None,
            ),
            None => {
                let nodes = (domain.size[0] as usize + 1).next_multiple_of(16);
                (
                    Mesh::covering(domain.size, domain.size[0] / nodes as f64),
                    [nodes; 2],
                    Some(target.low_powers(HIGHEST, STEPS)),
                )
            }
        };
        let per_cell =
            |index: usize, axis: usize| (index as f64 / shape[axis] as f64 + 0.5).fract() - 0.5;
        let wave = |index: usize| {
            let frequency = [per_cell(index / shape[1], 0), per_cell(index % shape[1], 1)];
            let length = libm::hypot(frequency[0], frequency[1]);
            let share = Some(length / wanted.cell.min(1.0) / HIGHEST)
                .filter(|&share| share > 0.0 && share < 1.0)?;
            let amplitude = powers.as_ref().map_or(0.0, |powers| {
                let [x, y] = frequency
                    .map(|f| ((f / wanted.cell / HIGHEST + 1.0) * STEPS as f64).round() as usize);
                let power = 1.0 + contrast * (powers[y * (2 * STEPS + 1) + x] - 1.0);
                // Sharing a point among four nodes damps each wave by this much.
                let damping: f64 = frequency
                    .iter()
                    .map(|&f| if f == 0.0 { 1.0 } else { (libm::sin(PI * f) / (PI * f)).powi(2) })
                    .product();
                power.max(0.0).sqrt() * domain.size[0] * damping
            });
            Some((
                index,
                amplitude,
                (0.5 + 0.5 * libm::cos(PI * share))
                    / ((TAU * length).powi(2) * (shape[0] * shape[1]) as f64),
            ))
        };
        // The scalar transform rounds alike on every processor.
        let transforms = shape.map(|length| FftPlannerScalar::new().plan_fft_forward(length));
        Self {
            waves: (0..shape[0] * shape[1]).filter_map(wave).collect(),
            wanted,
            shape,
            transforms,
        }
    }

    /// The potential whose downhill slope is how many points should cross a unit of length.
    pub(crate) fn potential(&self, points: &[[f64; 2]]) -> Mesh {
        let (mut mesh, [width, height]) = (self.wanted.clone(), self.shape);
        points.iter().for_each(|&point| mesh.add(point, -1.0));
        let columns = mesh.shape[0];
        let cell = |node: usize| node / columns % height * width + node % columns % width;
        let mut grid = vec![Complex64::ZERO; width * height];
        mesh.values.iter().enumerate().for_each(|(node, missing)| grid[cell(node)].re -= missing);
        let (found, mut grid) = (self.transform(grid, 0), vec![Complex64::ZERO; width * height]);
        for &(index, amplitude, response) in &self.waves {
            // The forward transform of the conjugate is the conjugate of the inverse, and that is real.
            grid[index] = found[index].conj()
                * ((1.0 - amplitude / found[index].norm_sqr().sqrt().max(1e-9)) * response);
        }
        let grid = self.transform(grid, 1);
        mesh.values.iter_mut().enumerate().for_each(|(node, value)| *value = grid[cell(node)].re);
        mesh
    }

    /// Transforms a grid whose lines run along `axis`, and leaves them along the other.
    fn transform(&self, mut grid: Vec<Complex64>, axis: usize) -> Vec<Complex64> {
        self.transforms[axis].process(&mut grid);
        let mut turned = Vec::with_capacity(grid.len());
        (0..self.shape[axis])
            .for_each(|first| turned.extend(grid[first..].iter().step_by(self.shape[axis])));
        self.transforms[1 - axis].process(&mut turned);
        turned
    }
}
