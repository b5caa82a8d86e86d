//! Gradient descent with momentum and a bounded step.

use crate::cell_list::CellList;
use crate::domain::Domain;
use crate::flow::FlowSolver;
use crate::objective::Objective;
use crate::target::Target;

/// No point moves further than this in an iteration, in its own spacings (the paper's equation 11).
const LONGEST_STEP: f64 = 0.1;

const MOMENTUM: f64 = 0.9;

/// The rate grows while the error falls, and is cut when it rises.
const GROWTH: f64 = 1.05;
const CUT: f64 = 0.6;

/// Low frequencies are levelled once in this many iterations, by this share of their drift.
const LEVEL_EVERY: usize = 4;
const LEVEL_SHARE: f64 = 0.5;

/// The error and N times its gradient, and the pairs that they came from.
pub(crate) fn evaluate(
    points: &[[f64; 2]],
    domain: &Domain<'_>,
    objective: &Objective,
) -> ((f64, Vec<[f64; 2]>), CellList) {
    let pairs = CellList::new(points, domain, objective.reach);
    let (error, potential) = objective.compare(&pairs.histogram(), points.len());
    ((error, pairs.gradient(&potential, points, domain)), pairs)
}

pub(crate) struct Solver<'a> {
    pub(crate) points: Vec<[f64; 2]>,
    velocities: Vec<[f64; 2]>,
    domain: &'a Domain<'a>,
    objective: &'a Objective,
    level: FlowSolver,
    rate: Option<f64>,
    last_error: f64,
}

impl<'a> Solver<'a> {
    pub(crate) fn new(
        points: Vec<[f64; 2]>,
        domain: &'a Domain<'a>,
        objective: &'a Objective,
        target: &Target,
    ) -> Self {
        let velocities = vec![[0.0; 2]; points.len()];
        Self {
            points,
            velocities,
            domain,
            objective,
            level: FlowSolver::new(domain, target, 1.0 / (1.0 + objective.repair)),
            rate: None,
            last_error: f64::INFINITY,
        }
    }

    /// Moves every point once, and returns the error from before.
    pub(crate) fn step(&mut self, iteration: usize) -> f64 {
        let ((error, gradient), pairs) = evaluate(&self.points, self.domain, self.objective);
        let squares = gradient.as_flattened().iter().map(|g| g * g).sum::<f64>();
        // At this rate a typical point would take the longest step, so a higher one gains nothing.
        let fastest = LONGEST_STEP / (squares / gradient.len() as f64).sqrt().max(1e-12);
        let rose = error > std::mem::replace(&mut self.last_error, error);
        let rate = self
            .rate
            .map_or(0.3 * fastest, |rate| rate * if rose { CUT } else { GROWTH })
            .clamp(0.003 * fastest, fastest);
        self.rate = Some(rate);
        let flow =
            iteration.is_multiple_of(LEVEL_EVERY).then(|| self.level.potential(&self.points));
        let advance = |index: usize| {
            let (point, velocity, gradient) =
                (self.points[index], self.velocities[index], gradient[index]);
            let spacing = self.domain.spacing(point).0;
            let velocity = bounded(
                [0, 1].map(|i| MOMENTUM * velocity[i] - rate * spacing * spacing * gradient[i]),
                spacing,
            );
            let drift = flow.as_ref().map_or([0.0; 2], |flow| {
                flow.at(point).1.map(|slope| -LEVEL_SHARE * slope * spacing.min(1.5).powi(2))
            });
            (
                self.domain.moved(
                    point,
                    bounded([velocity[0] + drift[0], velocity[1] + drift[1]], spacing),
                ),
                velocity,
            )
        };
        // Keeping the points in the order of their cells keeps the next pass in the cache.
        (self.points, self.velocities) = pairs.order().map(advance).unzip();
        error
    }
}

fn bounded([x, y]: [f64; 2], spacing: f64) -> [f64; 2] {
    let share = (LONGEST_STEP * spacing / (x * x + y * y).sqrt()).min(1.0);
    [x * share, y * share]
}
