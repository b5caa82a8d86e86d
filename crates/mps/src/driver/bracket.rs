//! The search for the radius at which a map or a mesh holds a set number of points.
//!
//! Their darts hardly change with the radius, so the count is a step function of it, mostly with steps of one. The
//! search brackets the count and closes in on a step that lands on it. It is a pure function of the job, and every
//! part of it decides the points.

use crate::error::Error;

/// The search plans to make about this many samples in all, in at least two runs.
const SAMPLE_BUDGET: f64 = 4.5e5;

/// While the best trial has this share of points too many, it may make so many times as many.
const MOST_SURPLUS: f64 = 0.01;
const OVERRUN: f64 = 6.0;

/// It ends after so many trials, if any has enough points.
const MOST_TRIALS: usize = 60;

/// The most estimates that go into the first guess.
const MOST_GUESSES: usize = 30;

/// A bracket is given up once the count would change by less than this across it, on average.
const NARROWEST: f64 = 0.003;

/// A radius that was tried, and how many points it gave.
#[derive(Clone, Copy)]
struct Trial {
    radius: f64,
    points: f64,
}

pub(super) struct Search {
    pub(super) count: f64,
    pub(super) largest_radius: f64,
    /// The count grows at most as this power of one over the radius.
    pub(super) dimension: f64,
}

impl Search {
    /// The radius at which an estimate is the count. The steps come down on it from above.
    pub(super) fn first_guess(
        &self,
        estimate: impl Fn(f64) -> Result<f64, Error>,
    ) -> Result<f64, Error> {
        let mut radius = self.largest_radius;
        for _ in 0..MOST_GUESSES {
            let shortfall = estimate(radius)?.max(0.1) / self.count;
            radius *= libm::pow(shortfall.min(1.0), 1.0 / self.dimension);
            if shortfall > 0.99 {
                break;
            }
        }
        Ok(radius)
    }

    /// A radius that gives the count, or failing that as few more as were found.
    pub(super) fn run(
        &self,
        mut radius: f64,
        points_at: impl Fn(f64) -> Result<f64, Error>,
    ) -> Result<f64, Error> {
        let budget = SAMPLE_BUDGET.max(2.0 * self.count);
        let mut made = 0.0;
        let mut best: Option<Trial> = None;
        let mut too_many: Option<Trial> = None;
        let mut too_few: Option<Trial> = None;

        for trials in 1.. {
            let trial = Trial { radius, points: points_at(radius)? };
            made += trial.points;

            *if trial.points >= self.count { &mut too_many } else { &mut too_few } = Some(trial);
            if trial.points >= self.count && best.is_none_or(|best| trial.points < best.points) {
                best = Some(trial);
            }

            let is_last_planned = made + 2.0 * self.count > budget;
            if let Some(best) = best {
                let is_near = best.points - self.count <= MOST_SURPLUS * self.count;
                let is_spent = made + self.count > if is_near { budget } else { OVERRUN * budget };
                if best.points == self.count
                    || is_spent
                    || trials >= MOST_TRIALS
                    || best.radius == self.largest_radius
                {
                    return Ok(best.radius);
                }
            }

            radius = match too_many.zip(too_few).and_then(|(many, few)| self.between(many, few)) {
                Some(between) => between,
                None => {
                    // A step that jumps over the count is left behind, a little further each time.
                    let is_stuck = too_many.is_some() && too_few.is_some();
                    if is_stuck {
                        [too_many, too_few] = [None; 2];
                    }
                    let is_urgent = is_stuck || (is_last_planned && best.is_none());
                    self.beyond(
                        trial,
                        if is_urgent { (0.01 * self.count * trials as f64).sqrt() } else { 0.0 },
                    )
                }
            };
        }
        unreachable!("a small enough radius gives enough points, or is refused")
    }

    /// The radius to try within a bracket, unless it is too narrow. It stays clear of the ends, so that each trial
    /// narrows it.
    fn between(&self, many: Trial, few: Trial) -> Option<f64> {
        let width = libm::log(few.radius / many.radius);
        let share =
            libm::log(many.points / self.count) / libm::log(many.points / few.points.max(0.5));

        let is_wide = width.abs() * self.dimension * self.count > NARROWEST;
        is_wide.then(|| many.radius * libm::exp(width * share.clamp(0.1, 0.9)))
    }

    /// The radius that should give the count and so many more, as far as one trial can tell.
    fn beyond(&self, trial: Trial, more: f64) -> f64 {
        let surplus = (trial.points / (self.count + more)).clamp(0.25, 4.0);
        (trial.radius * libm::pow(surplus, 1.0 / self.dimension)).min(self.largest_radius)
    }
}
