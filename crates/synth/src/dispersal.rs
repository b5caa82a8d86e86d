//! Carrying the points of an uneven start apart, on a torus.
//!
//! The pairs see only a few spacings far, and move a point by a tenth of one. A clump would take
//! thousands of such steps to cover a large torus, each with a time of the square of its points. So
//! while the [flow](crate::flow) is long, the points follow it alone, and in long steps. Neighbours stay
//! neighbours as they go.

use std::collections::HashMap;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::cell_list::CellList;
use crate::domain::Domain;
use crate::flow::FlowSolver;
use crate::histogram::histogram;
use crate::mesh::Mesh;
use crate::objective::Objective;

/// A dispersal ends after this many steps, if it has not settled by then.
const MOST_STEPS: usize = 200;

/// It has settled when the flow is nowhere longer than this many spacings.
const SETTLED: f64 = 0.25;

/// When it settles, one more step moves each point at random, by up to this many spacings along each axis.
const STIR: f64 = 1.0;

/// A target explains how uneven a set is if its own flow is nowhere longer than this.
const EXPLAINED: f64 = 1.0;

/// A step is this share of the flow, and carries no point further than this share of the side.
const FLOW_SHARE: f64 = 0.5;
const LONGEST_STEP: f64 = 0.05;

pub(crate) struct Dispersal<'a> {
    torus: &'a Domain<'a>,
    /// It levels every long wave, even one that the target wants.
    flow_solver: FlowSolver,
    steps_left: usize,
    seed: u64,
}

impl<'a> Dispersal<'a> {
    pub(crate) fn new(torus: &'a Domain<'a>, seed: u64) -> Self {
        let flow_solver = FlowSolver::levelling(torus.size[0]);
        Self { torus, flow_solver, steps_left: MOST_STEPS, seed }
    }

    /// The points after one more step, unless the dispersal has ended.
    pub(crate) fn step(&mut self, points: &[[f64; 2]]) -> Option<Vec<[f64; 2]>> {
        let torus = self.torus;
        self.steps_left = self.steps_left.checked_sub(1)?;

        let potential = self.flow_solver.potential(points);
        if longest_flow(&potential, torus) <= SETTLED {
            self.steps_left = 0;
            return Some(self.stirred(points));
        }

        let mut flows: Vec<[f64; 2]> =
            points.iter().map(|&point| flow_at(point, &potential, torus)).collect();
        let share = FLOW_SHARE.min(LONGEST_STEP * torus.size[0] / longest(&flows));
        for flow in flows.as_flattened_mut() {
            *flow *= share;
        }
        Some(points.iter().zip(flows).map(|(&point, step)| torus.moved(point, step)).collect())
    }

    /// What is left of a clump's long waves is faint, but they are all in step. A target that wants
    /// long waves would grow them into one great hole, so random ones must drown them.
    fn stirred(&self, points: &[[f64; 2]]) -> Vec<[f64; 2]> {
        // The start has used stream 0 of this seed.
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        random.set_stream(1);

        let mut shift = || STIR * (2.0 * random.random::<f64>() - 1.0);
        points.iter().map(|&point| self.torus.moved(point, [shift(), shift()])).collect()
    }
}

/// Whether a set has about the long waves that a target's flow wants, as a set of pink noise has.
pub(crate) fn is_explained(points: &[[f64; 2]], torus: &Domain<'_>, wanted: &FlowSolver) -> bool {
    longest_flow(&wanted.potential(points), torus) <= EXPLAINED
}

/// Over all the nodes of the mesh. The points would not do, since the middle of a clump has no flow.
fn longest_flow(potential: &Mesh, torus: &Domain<'_>) -> f64 {
    let [columns, rows] = potential.shape;
    let place = |node: usize| [node % columns, node / columns].map(|i| i as f64 * potential.cell);

    let flows: Vec<[f64; 2]> =
        (0..columns * rows).map(|node| flow_at(place(node), potential, torus)).collect();
    longest(&flows)
}

/// The length of the longest vector.
pub(crate) fn longest(vectors: &[[f64; 2]]) -> f64 {
    vectors.iter().map(|[x, y]| x * x + y * y).fold(0.0, f64::max).sqrt()
}

/// The downhill slope, by central differences. Unlike the slope of one cell of the mesh, it pushes
/// apart the points within that cell.
fn flow_at(point: [f64; 2], potential: &Mesh, torus: &Domain<'_>) -> [f64; 2] {
    let step = potential.cell;
    let height = |offset: [f64; 2]| potential.value_at(torus.moved(point, offset));

    let across = height([-step, 0.0]) - height([step, 0.0]);
    let up = height([0.0, -step]) - height([0.0, step]);
    [across, up].map(|fall| fall / (2.0 * step))
}

/// The objective's error, estimated from so few of the points that they have about as many close
/// pairs as an even set has.
pub(crate) fn estimated_error(
    points: &[[f64; 2]],
    torus: &Domain<'_>,
    objective: &Objective,
) -> f64 {
    let stride = (crowding(points, objective.reach).sqrt() as usize).max(1);
    let few: Vec<[f64; 2]> = points.iter().copied().step_by(stride).collect();

    let pairs_for_each = (points.len() as f32 / few.len() as f32).powi(2);
    let mut pairs = histogram(&CellList::new(&few, torus, objective.reach));
    for count in &mut pairs {
        *count *= pairs_for_each;
    }
    objective.compare(&pairs, points.len()).error
}

/// How many times too dense the average point's block is, for square blocks with this side.
pub(crate) fn crowding(points: &[[f64; 2]], side: f64) -> f64 {
    let mut counts: HashMap<[u32; 2], u64> = HashMap::new();
    for point in points {
        *counts.entry(point.map(|x| (x / side) as u32)).or_default() += 1;
    }

    let pairs: u64 = counts.values().map(|count| count * count).sum();
    pairs as f64 / points.len() as f64 / (side * side)
}
