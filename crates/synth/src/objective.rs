//! The error of a histogram of differences, and the pair potential that is its derivative.

use std::f64::consts::PI;

use crate::curve::taper;
use crate::nodes::{MIDDLE, NODE_COUNT, NODES, PIXELS, nodes_within, radius_of};
use crate::target::Target;

/// The paper's kernel exp(−d²/σ²) with σ = 2 pixels, cut off where it is under 0.2%.
const SIGMA: f32 = 2.0;
const BLUR_RADIUS: usize = 4;
const BLUR_TAPS: usize = 2 * BLUR_RADIUS + 1;

/// Nodes have weight out to this many pixels. The blur must not carry a weighted node's potential
/// to the edge, where pairs come and go.
const WEIGHTED_RADIUS: f64 = (MIDDLE - BLUR_RADIUS - 3) as f64;

/// The weight falls smoothly to zero over this outer share of that radius.
const TAPER: f64 = 0.4;

/// How many times finer than the nodes the target is sampled, so that it is binned as the pairs
/// are.
const OVERSAMPLING: usize = 3;

/// A target whose density is no further below zero than this needs no repair.
const NEGLIGIBLE_DEFICIT: f64 = 1e-6;

/// A lone pair in the empty core of a target adds next to nothing to a mean square, so there it
/// pays a penalty as well, which the paper suggests. A density under [`EMPTY`] counts as none.
const PENALTY: f64 = 2.0;
const EMPTY: f64 = 0.01;

/// The function that the solver minimises.
pub(crate) struct Objective {
    /// The neighbourhood's radius, in spacings.
    pub(crate) reach: f64,
    /// By how much the target had to be raised so that no density is negative.
    pub(crate) repair: f64,
    /// The target's density at each node.
    wanted: Vec<f32>,
    /// Each node's weight in the mean square. They add up to 1.
    weights: Vec<f32>,
    penalties: Vec<Penalty>,
}

/// The cost of a unit of density at a node of an empty core.
struct Penalty {
    node: usize,
    cost: f32,
}

/// How a histogram compares with the target.
pub(crate) struct Comparison {
    /// The weighted mean square of the blurred difference, plus the penalties.
    pub(crate) error: f64,
    /// N times the error's derivative with respect to each node of the histogram.
    pub(crate) potential: Vec<f32>,
}

impl Objective {
    pub(crate) fn new(target: &Target, reach: f64) -> Self {
        let densities = bin_target(target, reach);

        let weights: Vec<f64> =
            (0..NODE_COUNT).map(|node| taper(radius_of(node) / WEIGHTED_RADIUS, TAPER)).collect();
        let total_weight: f64 = weights.iter().sum();

        // The paper's repair: shift up until nothing is negative, and scale back to the same
        // density.
        let lowest = nodes_within(WEIGHTED_RADIUS).map(|node| densities[node]).fold(0.0, f64::min);
        let repair = if lowest < -NEGLIGIBLE_DEFICIT { -lowest } else { 0.0 };
        let shifted: Vec<f64> = densities.iter().map(|density| density + repair).collect();

        Self {
            reach,
            repair,
            wanted: shifted.iter().map(|density| (density / (1.0 + repair)) as f32).collect(),
            weights: weights.iter().map(|weight| (weight / total_weight) as f32).collect(),
            penalties: core_penalties(&shifted, total_weight),
        }
    }

    /// The area of a pixel, in square spacings.
    fn pixel_area(&self) -> f64 {
        pixel_side(self.reach).powi(2)
    }

    /// About the error that this many independent points have by chance.
    pub(crate) fn chance_error(&self, point_count: usize) -> f64 {
        // The blur averages over 8π pixels, each with N × area / 2 independent pairs.
        1.0 / (4.0 * PI * point_count as f64 * self.pixel_area())
    }

    /// Multiplies the target by a function of the distance in pixels.
    pub(crate) fn scale_target(&mut self, factor_at: impl Fn(f64) -> f64) {
        for (node, wanted) in self.wanted.iter_mut().enumerate() {
            *wanted *= factor_at(radius_of(node)) as f32;
        }
    }

    /// Leaves the mean square alone as the error.
    pub(crate) fn drop_penalties(&mut self) {
        self.penalties.clear();
    }

    /// The pair density at each node, from a histogram that holds each pair once.
    pub(crate) fn density(&self, histogram: &[f32], point_count: usize) -> Vec<f32> {
        let scale = (1.0 / (point_count as f64 * self.pixel_area())) as f32;
        let opposites = histogram.iter().rev();
        histogram
            .iter()
            .zip(opposites)
            .map(|(count, opposite)| (count + opposite) * scale)
            .collect()
    }

    /// The error of a histogram that holds each pair once, and its derivative.
    ///
    /// With B the blur and W the weights, the mean square of a residual r is (Br)ᵀW(Br). The blur
    /// is symmetric, so the derivative is 2BW(Br).
    pub(crate) fn compare(&self, histogram: &[f32], point_count: usize) -> Comparison {
        let density = self.density(histogram, point_count);
        let penalty: f32 =
            self.penalties.iter().map(|penalty| penalty.cost * density[penalty.node]).sum();

        let mut residual = density;
        for (value, wanted) in residual.iter_mut().zip(&self.wanted) {
            *value -= wanted;
        }
        let mut blurred = blur(&residual);
        let mean_square: f64 = blurred
            .iter()
            .zip(&self.weights)
            .map(|(value, weight)| f64::from(value * value * weight))
            .sum();

        // N times the density that a pair adds, at its node and the opposite one together.
        let density_per_pair = (2.0 / self.pixel_area()) as f32;
        for (value, weight) in blurred.iter_mut().zip(&self.weights) {
            *value *= 2.0 * weight * density_per_pair;
        }
        let mut potential = blur(&blurred);
        for &Penalty { node, cost } in &self.penalties {
            potential[node] += cost * density_per_pair;
        }

        Comparison { error: mean_square + f64::from(penalty), potential }
    }
}

/// The width of a pixel, in spacings.
fn pixel_side(reach: f64) -> f64 {
    2.0 * reach / PIXELS as f64
}

/// The target's mean round each node, under the tent with which pairs are shared among nodes.
fn bin_target(target: &Target, reach: f64) -> Vec<f64> {
    // The samples under one tent, and under all, along an axis.
    const SPAN: usize = 2 * OVERSAMPLING - 1;
    const SAMPLES: usize = OVERSAMPLING * PIXELS + SPAN;

    let position = |sample: usize| {
        let pixels = (sample as f64 + 1.0 - OVERSAMPLING as f64) / OVERSAMPLING as f64;
        pixels * pixel_side(reach) - reach
    };
    let positions: Vec<f64> = (0..SAMPLES).map(position).collect();
    let samples = target.on_grid(&positions);

    let tent: [f64; SPAN] = std::array::from_fn(|i| {
        let height = OVERSAMPLING - i.abs_diff(OVERSAMPLING - 1);
        height as f64 / (OVERSAMPLING * OVERSAMPLING) as f64
    });

    let mut means = vec![0.0; NODE_COUNT];
    for (node, mean) in means.iter_mut().enumerate() {
        let first = OVERSAMPLING * (node / NODES * SAMPLES + node % NODES);
        for y in 0..SPAN {
            for x in 0..SPAN {
                *mean += tent[x] * tent[y] * samples[first + y * SAMPLES + x];
            }
        }
    }
    means
}

/// The penalties in the largest disk round zero that is empty. They fall to nothing at its rim.
fn core_penalties(densities: &[f64], total_weight: f64) -> Vec<Penalty> {
    let core_radius = (0..NODE_COUNT)
        .filter(|&node| densities[node].abs() > EMPTY)
        .map(radius_of)
        .fold(WEIGHTED_RADIUS, f64::min);

    let penalty_at = |node: usize| {
        let depth = 1.0 - radius_of(node) / core_radius;
        Penalty { node, cost: (PENALTY / total_weight * depth.powi(2)) as f32 }
    };
    nodes_within(core_radius).map(penalty_at).collect()
}

/// The Gaussian blur of values at the nodes.
///
/// Rows are blurred as one long line: what leaks between their ends has no weight.
fn blur(values: &[f32]) -> Vec<f32> {
    let gaussian: [f32; BLUR_TAPS] = std::array::from_fn(|tap| {
        let offset = tap as f32 - BLUR_RADIUS as f32;
        libm::expf(-(offset / SIGMA).powi(2))
    });
    let total: f32 = gaussian.iter().sum();
    let taps = gaussian.map(|tap| tap / total);

    let along_rows = convolve(values, &taps, 1);
    convolve(&along_rows, &taps, NODES)
}

/// Convolves with taps that are `stride` apart. The result is zero where they would overhang.
#[inline]
fn convolve(values: &[f32], taps: &[f32; BLUR_TAPS], stride: usize) -> Vec<f32> {
    let margin = BLUR_RADIUS * stride;
    let mut sums = vec![0.0; values.len()];
    let inner = &mut sums[margin..values.len() - margin];

    for (index, &tap) in taps.iter().enumerate() {
        for (sum, value) in inner.iter_mut().zip(&values[index * stride..]) {
            *sum += tap * value;
        }
    }
    sums
}
