//! The search for the radius at which a domain holds a set number of points.
//!
//! The count is a noisy function of the radius, so the search closes in on the right mean and then
//! tries radii round it. It is a pure function of the job, and every step of it decides released
//! points.

use geom::Real;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::bracket;
use super::plan::{self, Plan};
use super::source::Source;
use crate::error::Error;
use crate::progress::Progress;
use crate::spec::domain::Extent;
use crate::spec::request::Request;

/// The search makes about this many samples in all, in at most [`MOST_TRIALS`] runs.
const SAMPLE_BUDGET: f64 = 2e6;
const MOST_TRIALS: usize = 400;

/// A run of the search may be over the limit on points, up to so many times the count and a few more.
const OVERSHOOT: u64 = 4;
const FEW_POINTS: u64 = 100;

/// The same job with its radius, which is searched for if it was not given.
pub(crate) fn with_radius<T: Real>(
    request: &Request<T>,
    progress: &Progress,
) -> Result<Request<T>, Error> {
    let (None, Some(count)) = (&request.radius, request.count) else {
        return Ok(request.clone());
    };

    let search = Search { request, progress, count, extent: request.extent()? };
    let found = if request.is_adaptive() { search.run_by_brackets() } else { search.run() };

    match found {
        Ok(radius) => Ok(search.request_at(radius)),
        Err(Error::TooManyPoints { estimate, .. }) => {
            Err(Error::TooManyPoints { estimate, limit: request.max_points })
        }
        Err(other) => Err(other),
    }
}

struct Search<'a, T> {
    request: &'a Request<T>,
    progress: &'a Progress,
    count: u64,
    extent: Extent,
}

/// A radius that was tried, and how many points it gave.
#[derive(Clone, Copy)]
struct Trial {
    radius: f64,
    points: u64,
}

impl<T: Real> Search<'_, T> {
    /// A radius at which the domain holds the count, or failing that as few more as were found.
    fn run(&self) -> Result<f64, Error> {
        let wanted = self.count as f64;
        let planned_trials = ((SAMPLE_BUDGET / wanted) as usize).clamp(2, MOST_TRIALS);

        let mut random = ChaCha8Rng::seed_from_u64(self.request.seed);
        let mut radius = self.first_guess()?;
        let mut best: Option<Trial> = None;
        let mut trials = 0;

        loop {
            let trial = Trial { radius, points: self.points_at(radius)? };
            trials += 1;

            if trial.points >= self.count && best.is_none_or(|best| trial.points < best.points) {
                best = Some(trial);
            }
            if let Some(best) = best
                && (best.points == self.count || trials >= planned_trials)
            {
                return Ok(best.radius);
            }

            // Once the trials are used up, each aims further above the count, until one is enough.
            let extra_trials = (trials + 1).saturating_sub(planned_trials);
            let aim = wanted + 0.3 * wanted.sqrt() * extra_trials as f64;
            // The jitter keeps the search from going round in a cycle.
            let jitter = 1.0 + 1e-3 / wanted * random.random::<f64>();
            radius =
                (radius * self.scale_towards(aim, trial) * jitter).min(self.extent.largest_radius);
        }
    }

    /// The same for a map or a mesh.
    fn run_by_brackets(&self) -> Result<f64, Error> {
        self.check()?;
        let Extent { sides, largest_radius } = &self.extent;
        let search = bracket::Search {
            count: self.count as f64,
            largest_radius: *largest_radius,
            dimension: sides.len() as f64,
        };

        let first_guess = search.first_guess(|radius| plan::estimate(&self.job_at(radius)))?;
        search.run(first_guess, |radius| Ok(self.points_at(radius)? as f64))
    }

    /// Refuses a job that no radius could save.
    fn check(&self) -> Result<(), Error> {
        plan::estimate(&self.job_at(self.extent.largest_radius))?;

        let limit = self.request.max_points;
        if self.count > limit {
            return Err(Error::TooManyPoints { estimate: self.count as f64, limit });
        }
        Ok(())
    }

    /// The radius at which the estimate is the count, by bisection: it falls as the radius grows.
    fn first_guess(&self) -> Result<f64, Error> {
        self.check()?;
        let wanted = self.count as f64;
        let mut radius = self.extent.largest_radius;

        let mut factor = 2f64.powi(20);
        while factor > 1.0 + 1e-9 {
            let estimate = plan::estimate(&self.job_at(radius / factor));
            if estimate.is_ok_and(|points| points <= wanted) {
                radius /= factor;
            } else {
                factor = factor.sqrt();
            }
        }
        Ok(radius)
    }

    /// The factor on a trial's radius that should give `aim` points.
    fn scale_towards(&self, aim: f64, trial: Trial) -> f64 {
        let long_sides = self.extent.sides.iter().filter(|&&side| side > trial.radius);
        let dimension = long_sides.count().max(1) as f64;

        let surplus = (trial.points as f64 / aim).clamp(0.25, 4.0);
        libm::pow(surplus, 1.0 / dimension)
    }

    fn points_at(&self, radius: f64) -> Result<u64, Error> {
        let source = Source::new(Plan::new(&self.job_at(radius))?, self.progress)?;

        let mut points = 0;
        let add = |more: u64| {
            points += more;
            Ok::<(), Error>(())
        };
        source.drain(self.progress, |tile| tile.len() as u64, add)?;
        Ok(points)
    }

    /// The job that fills the whole domain at this radius.
    fn job_at(&self, radius: f64) -> Request<T> {
        Request {
            count: None,
            in_arrival_order: false,
            columns: Vec::new(),
            ..self.request_at(radius)
        }
    }

    /// The caller's job at this radius. It is the count that must be within their limit, and not each estimate.
    fn request_at(&self, radius: f64) -> Request<T> {
        let radius = self.request.domain.number(radius.min(self.extent.largest_radius));
        let room = self.count.saturating_mul(OVERSHOOT).saturating_add(FEW_POINTS);

        Request {
            radius: Some(radius),
            max_points: self.request.max_points.max(room),
            ..self.request.clone()
        }
    }
}
