//! Describing a synthesis and running it.

use std::ops::ControlFlow;

use crate::density::Density;
use crate::domain::Domain;
use crate::edges::allow_for_edges;
use crate::error::{Error, check_range};
use crate::objective::Objective;
use crate::solver::Solver;
use crate::start::Start;
use crate::target::{MAX_NEIGHBOURHOOD, MIN_NEIGHBOURHOOD, Target};

/// The most points. Differences are found in single precision, which resolves no more.
pub const MAX_COUNT: usize = 10_000_000;

/// The paper's rule: stop when the mean error of a pass is not 2% under that of the pass before.
const PASS: usize = 200;
const LEAST_GAIN: f64 = 0.02;

/// Stop also at this share of the error that independent points have by chance, where nothing more
/// could be seen. A target that can be met exactly would otherwise gain 2% for ever.
const NEGLIGIBLE: f64 = 1e-3;

const DEFAULT_MAX_ITERATIONS: usize = 4000;

/// The points are returned in bands this many spacings high.
const BAND_HEIGHT: f64 = 2.0;

/// A synthesis, on the unit torus or on a picture.
///
/// # Examples
///
/// ```
/// use chockfull_synth::{Noise, Synthesizer};
///
/// let target = Noise::named("blue")?.target()?;
/// let synthesizer = Synthesizer::new(target, 200).seed(7).max_iterations(10);
///
/// // The seed fixes the points.
/// assert_eq!(synthesizer.run()?, synthesizer.run()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Synthesizer {
    target: Target,
    count: usize,
    seed: u64,
    start: Start,
    density: Option<Density>,
    max_iterations: usize,
    /// Whether all that we add to the paper's solver is left out.
    is_as_published: bool,
}

/// The result of a synthesis.
///
/// # Examples
///
/// ```
/// use chockfull_synth::{Noise, Synthesizer};
///
/// // No set has so wide a band without power.
/// let target = Noise::named("blue")?.with("cutoff", 0.8)?.target()?;
///
/// let result = Synthesizer::new(target, 200).max_iterations(5).run()?;
/// assert!(!result.converged);
/// assert!(result.repair > 0.0);
/// assert!(result.warning().is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Synthesis {
    /// The points, in bands that run to and fro, which is a short way for a pen.
    pub points: Vec<[f64; 2]>,
    /// Whether the error had stopped falling, or become negligible, within the iterations allowed.
    pub converged: bool,
    /// Before each iteration, the r.m.s. difference of the blurred distribution from the target. While
    /// an uneven start is being carried apart, it is estimated from some of the points.
    pub errors: Vec<f64>,
    /// If the target had a negative density, which no points can have, how far below zero. Its
    /// distance from white noise was then divided by 1 + this. Otherwise zero.
    pub repair: f64,
}

impl Synthesis {
    /// What to tell the user if the target had to be repaired.
    pub fn warning(&self) -> Option<String> {
        let depth = self.repair;
        let percent = 100.0 * depth / (1.0 + depth);
        (depth > 0.0).then(|| {
            format!(
                "no point set has this target, since its pair density falls to -{depth:.3}; \
                 it was repaired by moving it {percent:.1}% of the way to white noise"
            )
        })
    }
}

impl Synthesizer {
    /// Makes `count` points that match `target`.
    pub fn new(target: Target, count: usize) -> Self {
        Self {
            target,
            count,
            seed: 0,
            start: Start::White,
            density: None,
            max_iterations: DEFAULT_MAX_ITERATIONS,
            is_as_published: false,
        }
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

    /// Leaves out all that we add to the paper's solver: momentum, the adaptive rate, the flow, the
    /// penalty and the dispersal. On a clump, its time grows with the square of the count.
    #[cfg(feature = "internal")]
    #[doc(hidden)]
    pub fn as_published(self) -> Self {
        Self { is_as_published: true, ..self }
    }

    /// Runs the synthesis.
    ///
    /// # Errors
    ///
    /// - [`Error::Range`] unless the count is from 1 to [`MAX_COUNT`], and the neighbourhood from 2
    ///   to 24.
    /// - [`Error::Unusable`] if [`Start::Points`] has another count, or a point outside the unit
    ///   square.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_synth::{Noise, Synthesizer};
    ///
    /// let target = Noise::named("pink")?.target()?;
    /// let result = Synthesizer::new(target, 200).max_iterations(10).run()?;
    /// assert_eq!(result.points.len(), 200);
    /// assert!(result.points.as_flattened().iter().all(|x| (0.0..1.0).contains(x)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run(&self) -> Result<Synthesis, Error> {
        self.run_with(|_, _| ControlFlow::Continue(()))
    }

    /// Runs it, and tells `progress` each iteration's number and error. Returning `Break` ends it
    /// with [`Error::Cancelled`].
    ///
    /// # Errors
    ///
    /// Those of [`run`](Self::run), and [`Error::Cancelled`].
    ///
    /// # Examples
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// use chockfull_synth::{Error, Noise, Synthesizer};
    ///
    /// let synthesizer = Synthesizer::new(Noise::named("blue")?.target()?, 200);
    /// let result = synthesizer.run_with(|iteration, _error| {
    ///     if iteration < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    /// });
    /// assert_eq!(result, Err(Error::Cancelled));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run_with(
        &self,
        mut progress: impl FnMut(usize, f64) -> ControlFlow<()>,
    ) -> Result<Synthesis, Error> {
        check_range("count", self.count as f64, [1.0, MAX_COUNT as f64])?;
        check_range(
            "neighbourhood",
            self.target.neighbourhood,
            [MIN_NEIGHBOURHOOD, MAX_NEIGHBOURHOOD],
        )?;

        let domain = Domain::new(self.count, self.density.as_ref());
        let start = self.start.points(self.count, self.seed, &domain)?;
        let objective = self.objective(&domain);
        let negligible_error = NEGLIGIBLE * objective.chance_error(self.count);

        let mut solver = Solver::new(start, &domain, &objective, &self.target);
        if self.density.is_none() && self.start.is_uneven() {
            solver.disperse_first(self.seed);
        }

        let mut errors = Vec::new();
        let mut converged = false;
        while !converged && errors.len() < self.max_iterations {
            let error = if self.is_as_published {
                solver.step_as_published()
            } else {
                solver.step(errors.len())
            };
            errors.push(error);
            if progress(errors.len(), error.sqrt()).is_break() {
                return Err(Error::Cancelled);
            }

            if errors.len().is_multiple_of(PASS) {
                converged = error < negligible_error || has_stalled(&errors);
            }
        }

        let mut points = solver.into_points();
        sort_into_bands(&mut points);
        for coordinate in points.as_flattened_mut() {
            // The division may round up to 1, which is outside.
            *coordinate = (*coordinate / domain.scale).min(1f64.next_down());
        }

        let errors = errors.into_iter().map(f64::sqrt).collect();
        Ok(Synthesis { points, converged, errors, repair: objective.repair })
    }

    fn objective(&self, domain: &Domain<'_>) -> Objective {
        // Beyond half the side, a torus would repeat pairs.
        let [width, height] = domain.size;
        let reach = self.target.neighbourhood.min(width.max(height) / 2.0);

        let mut objective = Objective::new(&self.target, reach);
        if domain.picture.is_some() {
            allow_for_edges(&mut objective, domain, self.count);
        }
        if self.is_as_published {
            objective.drop_penalties();
        }
        objective
    }
}

/// Whether the last pass gained too little on the one before.
fn has_stalled(errors: &[f64]) -> bool {
    let mut passes = errors.rchunks_exact(PASS).map(|pass| pass.iter().sum::<f64>());
    let Some(last) = passes.next() else { return false };
    let Some(before) = passes.next() else { return false };
    last > (1.0 - LEAST_GAIN) * before
}

/// Sorts points into horizontal bands, which run to the right and to the left in turn.
fn sort_into_bands(points: &mut [[f64; 2]]) {
    let band = |point: &[f64; 2]| (point[1] / BAND_HEIGHT) as u64;
    let along = |point: &[f64; 2]| if band(point) % 2 == 0 { point[0] } else { -point[0] };
    points.sort_by(|a, b| band(a).cmp(&band(b)).then(along(a).total_cmp(&along(b))));
}
