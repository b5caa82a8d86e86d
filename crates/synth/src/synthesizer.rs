//! Describing a synthesis and running it.

use std::ops::ControlFlow;

use crate::density::Density;
use crate::domain::Domain;
use crate::edges::allow_for_edges;
use crate::error::Error;
use crate::error::check_range;
use crate::objective::Objective;
use crate::solver::Solver;
use crate::start::Start;
use crate::target::MAX_NEIGHBOURHOOD;
use crate::target::Target;

/// The most points. Differences are found in single precision, which resolves no more.
pub const MAX_COUNT: usize = 10_000_000;

/// The paper's rule: stop when the mean error of a pass is not 2% under that of the pass before.
const PASS: usize = 200;
const LEAST_GAIN: f64 = 0.02;

/// Stop also at this share of the error that independent points have by chance, where nothing more
/// could be seen. A target that can be met exactly would otherwise gain 2% for ever.
const NEGLIGIBLE: f64 = 1e-3;

/// A synthesis, on the unit torus or on a picture.
#[derive(Clone, Debug)]
#[must_use]
pub struct Synthesizer {
    target: Target,
    count: usize,
    seed: u64,
    start: Start,
    density: Option<Density>,
    max_iterations: usize,
}

/// The result of a synthesis.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Synthesis {
    /// The points, in bands that run to and fro, which is a short way for a pen.
    pub points: Vec<[f64; 2]>,
    /// Whether the error had stopped falling, or become negligible, within the iterations allowed.
    pub converged: bool,
    /// Before each iteration, the r.m.s. difference of the blurred distribution from the target.
    pub errors: Vec<f64>,
    /// If the target had a negative density, which no points can have, how far below zero. Its
    /// distance from white noise was then divided by 1 + this. Otherwise zero.
    pub repair: f64,
}

impl Synthesis {
    /// What to tell the user if the target had to be repaired.
    pub fn warning(&self) -> Option<String> {
        let (depth, share) = (self.repair, 100.0 * self.repair / (1.0 + self.repair));
        (depth > 0.0).then(|| format!("no point set has this target, since its pair density falls to -{depth:.3}; it was repaired by moving it {share:.1}% of the way to white noise"))
    }
}

impl Synthesizer {
    /// Makes `count` points that match `target`.
    pub fn new(target: Target, count: usize) -> Self {
        Self { target, count, seed: 0, start: Start::White, density: None, max_iterations: 4000 }
    }

    /// Chooses the point set. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Chooses where the points begin. The default is white noise.
    pub fn start(self, start: Start) -> Self {
        Self { start, ..self }
    }

    /// Places the points on a picture, with this density and the target in the local spacing.
    pub fn density(self, density: Density) -> Self {
        Self { density: Some(density), ..self }
    }

    /// The radius, from 2 to 24 spacings, within which pairs are matched. A wider one follows finer
    /// detail in frequency and less in distance, and the time grows with its square.
    pub fn neighbourhood(mut self, spacings: f64) -> Self {
        self.target.neighbourhood = spacings;
        self
    }

    /// Stops after this many iterations even if the error is still falling. The default is 4000.
    pub fn max_iterations(self, max_iterations: usize) -> Self {
        Self { max_iterations, ..self }
    }

    /// Runs the synthesis.
    pub fn run(&self) -> Result<Synthesis, Error> {
        self.run_with(|_, _| ControlFlow::Continue(()))
    }

    /// Runs it, and tells `progress` each iteration's number and error. Returning `Break` ends it
    /// with [`Error::Cancelled`].
    pub fn run_with(
        &self,
        mut progress: impl FnMut(usize, f64) -> ControlFlow<()>,
    ) -> Result<Synthesis, Error> {
        check_range("count", self.count as f64, [1.0, MAX_COUNT as f64])?;
        check_range("neighbourhood", self.target.neighbourhood, [2.0, MAX_NEIGHBOURHOOD])?;
        let (count, density) = (self.count, self.density.as_ref());
        let domain = Domain::new(count, density);
        let start = self.start.points(count, self.seed, density, &domain)?;
        let mut objective = Objective::new(
            &self.target,
            self.target.neighbourhood.min(domain.size[0].max(domain.size[1]) / 2.0),
        );
        if density.is_some() {
            let draws = (0..(100_000 / count as u64).clamp(1, 100))
                .flat_map(|seed| Start::White.points(count, !seed, density, &domain));
            allow_for_edges(&mut objective, &domain, draws);
        }
        // The blur averages over 8π pixels, each with N × pitch² / 2 independent pairs.
        let by_chance =
            1.0 / (4.0 * std::f64::consts::PI * count as f64 * objective.pitch().powi(2));
        let (mut solver, mut errors, mut converged) =
            (Solver::new(start, &domain, &objective, &self.target), Vec::new(), false);
        while !converged && errors.len() < self.max_iterations {
            let error = solver.step(errors.len());
            errors.push(error);
            if progress(errors.len(), error.sqrt()).is_break() {
                return Err(Error::Cancelled);
            }
            converged = errors.len().is_multiple_of(PASS)
                && (error < NEGLIGIBLE * by_chance || has_stalled(&errors));
        }
        let mut points = solver.points;
        let band = |point: &[f64; 2]| (point[1] / 2.0) as u64;
        let along = |point: &[f64; 2]| if band(point) % 2 == 0 { point[0] } else { -point[0] };
        points.sort_by(|a, b| band(a).cmp(&band(b)).then(along(a).total_cmp(&along(b))));
        points
            .as_flattened_mut()
            .iter_mut()
            .for_each(|x| *x = (*x / domain.scale).min(1f64.next_down()));
        Ok(Synthesis {
            points,
            converged,
            errors: errors.into_iter().map(f64::sqrt).collect(),
            repair: objective.repair,
        })
    }
}

fn has_stalled(errors: &[f64]) -> bool {
    let mut passes = errors.rchunks_exact(PASS).map(|pass| pass.iter().sum::<f64>());
    passes
        .next()
        .zip(passes.next())
        .is_some_and(|(last, before)| last > (1.0 - LEAST_GAIN) * before)
}
