//! Gradient descent with momentum and a bounded step.

use crate::cell_list::CellList;
use crate::dispersal::{Dispersal, estimated_error, is_explained, longest};
use crate::domain::Domain;
use crate::flow::FlowSolver;
use crate::gradient::gradient;
use crate::histogram::histogram;
use crate::mesh::Mesh;
use crate::objective::{Comparison, Objective};
use crate::target::Target;

/// No point moves further than this in an iteration, in its own spacings (the paper's equation 11).
const LONGEST_STEP: f64 = 0.1;

const MOMENTUM: f64 = 0.9;

/// The rate grows while the error falls, and is cut when it rises.
const RATE_GROWTH: f64 = 1.05;
const RATE_CUT: f64 = 0.6;

/// The first rate and the lowest, as shares of the highest that is of use.
const FIRST_RATE: f64 = 0.3;
const LOWEST_RATE: f64 = 0.003;

/// A smaller r.m.s. gradient is taken to be this large, so that the rate stays finite.
const LEAST_GRADIENT: f64 = 1e-12;

/// Low frequencies are corrected once in this many iterations, by this share of their flow.
const FLOW_EVERY: usize = 4;
const FLOW_SHARE: f64 = 0.5;

/// Sparse points must move further to carry the same flow, but no further than at this spacing.
const MAX_FLOW_SPACING: f64 = 1.5;

/// The objective at one set of points.
pub(crate) struct Evaluation {
    pub(crate) error: f64,
    /// N times the error's gradient, for each point.
    pub(crate) gradient: Vec<[f64; 2]>,
}

/// Evaluates the objective at these points, of which `list` must be the cell list.
pub(crate) fn evaluate(
    list: &CellList,
    points: &[[f64; 2]],
    domain: &Domain<'_>,
    objective: &Objective,
) -> Evaluation {
    let Comparison { error, potential } = objective.compare(&histogram(list), points.len());
    Evaluation { error, gradient: gradient(list, &potential, points, domain) }
}

pub(crate) struct Solver<'a> {
    points: Vec<[f64; 2]>,
    velocities: Vec<[f64; 2]>,
    domain: &'a Domain<'a>,
    objective: &'a Objective,
    flow_solver: FlowSolver,
    /// The learning rate, once there has been a step.
    rate: Option<f64>,
    last_error: f64,
    /// While there is one, it takes the steps.
    dispersal: Option<Dispersal<'a>>,
}

impl<'a> Solver<'a> {
    pub(crate) fn new(
        points: Vec<[f64; 2]>,
        domain: &'a Domain<'a>,
        objective: &'a Objective,
        target: &Target,
    ) -> Self {
        let contrast = 1.0 / (1.0 + objective.repair);
        Self {
            velocities: vec![[0.0; 2]; points.len()],
            points,
            domain,
            objective,
            flow_solver: FlowSolver::new(domain, target, contrast),
            rate: None,
            last_error: f64::INFINITY,
            dispersal: None,
        }
    }

    /// Makes the first steps carry the points apart, unless they are no more uneven than the target
    /// wants. The domain must be a torus.
    pub(crate) fn disperse_first(&mut self, seed: u64) {
        if !is_explained(&self.points, self.domain, &self.flow_solver) {
            self.dispersal = Some(Dispersal::new(self.domain, seed));
        }
    }

    pub(crate) fn into_points(self) -> Vec<[f64; 2]> {
        self.points
    }

    /// Moves every point once, and returns the error from before.
    pub(crate) fn step(&mut self, iteration: usize) -> f64 {
        if let Some(dispersal) = &mut self.dispersal
            && let Some(points) = dispersal.step(&self.points)
        {
            let before = std::mem::replace(&mut self.points, points);
            return estimated_error(&before, self.domain, self.objective);
        }

        self.dispersal = None;
        self.descend(iteration)
    }

    /// The step of the paper's equations 10 and 11: straight down the gradient, and so far that the
    /// point with the steepest takes the longest step. It returns the error from before.
    pub(crate) fn step_as_published(&mut self) -> f64 {
        let list = CellList::new(&self.points, self.domain, self.objective.reach);
        let Evaluation { error, gradient } =
            evaluate(&list, &self.points, self.domain, self.objective);

        let rate = LONGEST_STEP / longest(&gradient).max(LEAST_GRADIENT);
        for (point, slope) in self.points.iter_mut().zip(gradient) {
            *point = self.domain.moved(*point, slope.map(|slope| -rate * slope));
        }
        error
    }

    /// A step down the gradient, with momentum and now and then with the flow.
    fn descend(&mut self, iteration: usize) -> f64 {
        let list = CellList::new(&self.points, self.domain, self.objective.reach);
        let Evaluation { error, gradient } =
            evaluate(&list, &self.points, self.domain, self.objective);
        let rate = self.adapt_rate(error, &gradient);
        let flow =
            iteration.is_multiple_of(FLOW_EVERY).then(|| self.flow_solver.potential(&self.points));

        // Keeping the points in the order of their cells keeps the next pass in the cache.
        let mut points = Vec::with_capacity(self.points.len());
        let mut velocities = Vec::with_capacity(self.points.len());
        for index in list.order() {
            let point = self.points[index];
            let spacing = self.domain.spacing_at(point);

            let velocity = accelerated(self.velocities[index], gradient[index], rate, spacing);
            let drift = flow.as_ref().map_or([0.0; 2], |flow| drift(flow, point, spacing));
            let step = bounded([velocity[0] + drift[0], velocity[1] + drift[1]], spacing);

            points.push(self.domain.moved(point, step));
            velocities.push(velocity);
        }

        self.points = points;
        self.velocities = velocities;
        error
    }

    /// The rate for this step, from how the error has changed since the last.
    fn adapt_rate(&mut self, error: f64, gradient: &[[f64; 2]]) -> f64 {
        let squares: f64 = gradient.as_flattened().iter().map(|slope| slope * slope).sum();
        let typical_gradient = (squares / gradient.len() as f64).sqrt().max(LEAST_GRADIENT);

        // At this rate a typical point would take the longest step, so a higher one gains nothing.
        let highest = LONGEST_STEP / typical_gradient;
        let rate = match self.rate {
            None => FIRST_RATE * highest,
            Some(rate) if error > self.last_error => rate * RATE_CUT,
            Some(rate) => rate * RATE_GROWTH,
        };
        let rate = rate.clamp(LOWEST_RATE * highest, highest);

        self.rate = Some(rate);
        self.last_error = error;
        rate
    }
}

/// A point's next velocity. The square of the spacing makes it the same in every point's own units.
#[inline]
fn accelerated(velocity: [f64; 2], gradient: [f64; 2], rate: f64, spacing: f64) -> [f64; 2] {
    let local_rate = rate * spacing * spacing;
    bounded([0, 1].map(|axis| MOMENTUM * velocity[axis] - local_rate * gradient[axis]), spacing)
}

/// How far the flow with this potential carries a point.
#[inline]
fn drift(potential: &Mesh, point: [f64; 2], spacing: f64) -> [f64; 2] {
    let area_per_point = spacing.min(MAX_FLOW_SPACING).powi(2);
    potential.gradient_at(point).map(|slope| -FLOW_SHARE * slope * area_per_point)
}

/// Shortens a step to the longest that is allowed at this spacing.
#[inline]
fn bounded([x, y]: [f64; 2], spacing: f64) -> [f64; 2] {
    let length = (x * x + y * y).sqrt();
    let share = (LONGEST_STEP * spacing / length).min(1.0);
    [x * share, y * share]
}
