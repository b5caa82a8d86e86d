//! A set number of points: which of a filled domain to take, and the radius that gives that many.

use geom::Real;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{Error, Sampler, Samples};

/// The search for a radius makes about this many samples in all, in at most [`MOST_TRIALS`] runs.
const SEARCH_BUDGET: f64 = 2e6;
const MOST_TRIALS: usize = 400;

/// The `count` earliest points in order of arrival. Equal times keep their order.
pub(crate) fn earliest<T: Real>(samples: &Samples<T>, count: usize) -> Samples<T> {
    let times = samples.times().unwrap_or_default();
    let mut order: Vec<usize> = (0..times.len()).collect();
    order.sort_by(|&a, &b| times[a].partial_cmp(&times[b]).expect("no time is NaN"));
    Samples { counts: samples.counts, ..samples.select(order.into_iter().take(count)) }
}

/// `count` of the points, each as likely as another.
pub(crate) fn at_random<T: Real>(samples: &Samples<T>, count: usize, seed: u64) -> Samples<T> {
    let (mut order, mut random) =
        ((0..samples.len()).collect::<Vec<_>>(), ChaCha8Rng::seed_from_u64(seed));
    random.set_stream(1);
    Samples {
        counts: samples.counts,
        ..samples.select(order.partial_shuffle(&mut random, count).0.iter().copied())
    }
}

/// A radius at which the domain holds `count` points, or failing that as few more as were found.
///
/// The count is a noisy function of the radius, so the search closes in on the right mean and then
/// tries radii round it. It is a pure function of the job.
pub(crate) fn radius_for<T: Real>(sampler: &Sampler<T>, count: u64) -> Result<T, Error> {
    let (sides, largest) = sampler.domain.extent()?;
    let like = |radius: f64| sampler.domain.like(radius.min(largest));
    let at = |radius: f64| Sampler {
        radius: Some(like(radius)),
        count: None,
        in_arrival_order: false,
        ..sampler.clone()
    };
    // Bisection on the estimate, which falls as the radius grows, gives the first trial.
    let (wanted, mut radius, mut factor) = (count as f64, largest, 2f64.powi(20));
    at(largest).estimate()?;
    if count > sampler.max_points {
        return Err(Error::TooManyPoints { estimate: wanted, limit: sampler.max_points });
    }
    while factor > 1.0 + 1e-9 {
        if at(radius / factor).estimate().is_ok_and(|estimate| estimate <= wanted) {
            radius /= factor
        } else {
            factor = factor.sqrt()
        }
    }
    let trials = ((SEARCH_BUDGET / wanted) as usize).clamp(2, MOST_TRIALS);
    let (mut best, mut random) = (None::<(u64, f64)>, ChaCha8Rng::seed_from_u64(sampler.seed));
    for trial in 1.. {
        let mut found = 0;
        at(radius).stream(
            |tile| tile.len() as u64,
            |more| {
                found += more;
                Ok::<(), Error>(())
            },
        )?;
        best = best
            .into_iter()
            .chain((found >= count).then_some((found, radius)))
            .min_by_key(|trial| trial.0);
        match best {
            Some((found, radius)) if found == count || trial >= trials => return Ok(like(radius)),
            // Once the trials are used up, each aims further above the count, until one is enough.
            _ => {
                let dimension = sides.iter().filter(|&&side| side > radius).count().max(1) as f64;
                let aim = wanted + 0.3 * wanted.sqrt() * (trial + 1).saturating_sub(trials) as f64;
                let change = libm::pow((found as f64 / aim).clamp(0.25, 4.0), 1.0 / dimension);
                radius =
                    (radius * change * (1.0 + 1e-3 / wanted * random.random::<f64>())).min(largest);
            }
        }
    }
    unreachable!("the trials have no end")
}
