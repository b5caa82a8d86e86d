//! The error of a histogram of differences, and the pair potential that is its derivative.

use crate::curve::taper;
use crate::nodes::{NODES, PIXELS, radius_of};
use crate::target::Target;

/// The paper's kernel exp(−d²/σ²) with σ = 2 pixels, cut off where it is under 0.2%.
const SIGMA: f32 = 2.0;
const BLUR: usize = 4;

/// The error's weight falls smoothly to zero over this outer share of the neighbourhood.
const TAPER: f64 = 0.4;

/// How many times finer than the nodes the target is sampled, so that it is binned as the pairs are.
const FINE: usize = 3;

/// A lone pair in the empty core of a target adds next to nothing to a mean square, so there it pays
/// a penalty as well, which the paper suggests. A density under [`EMPTY`] counts as none.
const PENALTY: f64 = 2.0;
const EMPTY: f64 = 0.01;

pub(crate) struct Objective {
    /// The neighbourhood's radius, in spacings.
    pub(crate) reach: f64,
    /// By how much the target had to be raised so that no density is negative.
    pub(crate) repair: f64,
    wanted: Vec<f32>,
    /// The cost of a unit of density at each node of an empty core.
    penalties: Vec<(usize, f32)>,
    /// They add up to 1.
    weights: Vec<f32>,
}

impl Objective {
    pub(crate) fn new(target: &Target, reach: f64) -> Self {
        let (pitch, samples) = (2.0 * reach / PIXELS as f64, FINE * (NODES + 1) - 1);
        let along: Vec<f64> = (0..samples)
            .map(|i| (i as f64 + 1.0 - FINE as f64) / FINE as f64 * pitch - reach)
            .collect();
        let (fine, tent) = (target.on_grid(&along), |i: usize| {
            (FINE - i.abs_diff(FINE - 1)) as f64 / (FINE * FINE) as f64
        });
        let binned = |node: usize| {
            let (first, span) = (FINE * (node / NODES * samples + node % NODES), 2 * FINE - 1);
            (0..span * span)
                .map(|i| {
                    tent(i % span) * tent(i / span) * fine[first + i / span * samples + i % span]
                })
                .sum::<f64>()
        };
        // The blur must not carry a weighted node's potential to the edge, where pairs come and go.
        let edge = (PIXELS / 2 - BLUR - 3) as f64;
        let weight = |node: usize| taper(radius_of(node) / edge, TAPER);
        let total: f64 = (0..NODES * NODES).map(weight).sum();
        let lowest = (0..NODES * NODES)
            .filter(|&node| radius_of(node) < edge)
            .map(binned)
            .fold(0.0, f64::min);
        // The paper's repair: shift up until nothing is negative, and scale back to the same density.
        let repair = if lowest < -1e-6 { -lowest } else { 0.0 };
        let core = (0..NODES * NODES)
            .filter(|&node| (binned(node) + repair).abs() > EMPTY)
            .map(radius_of)
            .fold(edge, f64::min);
        let penalty =
            |node: usize| (node, (PENALTY / total * (1.0 - radius_of(node) / core).powi(2)) as f32);
        Self {
            penalties: (0..NODES * NODES)
                .filter(|&node| radius_of(node) < core)
                .map(penalty)
                .collect(),
            wanted: (0..NODES * NODES)
                .map(|node| ((binned(node) + repair) / (1.0 + repair)) as f32)
                .collect(),
            weights: (0..NODES * NODES).map(|node| (weight(node) / total) as f32).collect(),
            reach,
            repair,
        }
    }

    /// The width of a pixel, in spacings.
    pub(crate) fn pitch(&self) -> f64 {
        2.0 * self.reach / PIXELS as f64
    }

    /// Lowers the target by the share of pairs that each distance, in pixels, can have at all.
    pub(crate) fn allow_for_edges(&mut self, share: impl Fn(f64) -> f64) {
        self.wanted
            .iter_mut()
            .enumerate()
            .for_each(|(node, wanted)| *wanted *= share(radius_of(node)) as f32);
    }

    /// The pair density at each node, from a histogram that holds each pair once.
    pub(crate) fn density(&self, histogram: &[f32], points: usize) -> Vec<f32> {
        let scale = (1.0 / (points as f64 * self.pitch().powi(2))) as f32;
        histogram
            .iter()
            .zip(histogram.iter().rev())
            .map(|(one, opposite)| (one + opposite) * scale)
            .collect()
    }

    /// The weighted mean square of the blurred difference from the target, and N times its
    /// derivative with respect to each node of the histogram.
    pub(crate) fn compare(&self, histogram: &[f32], points: usize) -> (f64, Vec<f32>) {
        let mut residual = self.density(histogram, points);
        let penalty: f32 =
            self.penalties.iter().map(|&(node, penalty)| penalty * residual[node]).sum();
        residual.iter_mut().zip(&self.wanted).for_each(|(found, wanted)| *found -= wanted);
        let mut residual = blur(&residual);
        let squares: f64 =
            residual.iter().zip(&self.weights).map(|(r, weight)| f64::from(r * r * weight)).sum();
        let scale = (2.0 / self.pitch().powi(2)) as f32;
        residual.iter_mut().zip(&self.weights).for_each(|(r, weight)| *r *= 2.0 * weight * scale);
        let mut potential = blur(&residual);
        self.penalties.iter().for_each(|&(node, penalty)| potential[node] += penalty * scale);
        (squares + f64::from(penalty), potential)
    }
}

/// Rows are blurred as one long line: what leaks between their ends has no weight.
fn blur(values: &[f32]) -> Vec<f32> {
    let taps: [f32; 2 * BLUR + 1] =
        std::array::from_fn(|i| libm::expf(-((i as f32 - BLUR as f32) / SIGMA).powi(2)));
    let total: f32 = taps.iter().sum();
    let along = |values: &[f32], stride: usize| {
        let mut blurred = vec![0.0; values.len()];
        let inner = &mut blurred[BLUR * stride..values.len() - BLUR * stride];
        for (i, tap) in taps.map(|tap| tap / total).into_iter().enumerate() {
            inner
                .iter_mut()
                .zip(&values[i * stride..])
                .for_each(|(sum, value)| *sum += tap * value);
        }
        blurred
    };
    along(&along(values, 1), NODES)
}
