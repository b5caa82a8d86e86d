//! Checking a job at the door, and choosing how it runs.

use std::any::TypeId;

use geom::Real;

use crate::algorithm::{MISSES, SIDES, TRIES};
use crate::engines::WholeBox;
use crate::engines::deterministic::Job;
use crate::{Algorithm, Error, Sampler, spec::limits};

/// A job that has passed its checks.
pub(crate) struct Plan<T> {
    pub(crate) algorithm: Algorithm,
    pub(crate) method: Method<T>,
}

pub(crate) enum Method<T> {
    Tiled(Box<Job<T>>),
    Whole(WholeBox),
}

impl<T: Real> Plan<T> {
    /// A radius that is still to be found is checked at its largest.
    pub(crate) fn new(sampler: &Sampler<T>) -> Result<Self, Error> {
        let largest = || sampler.domain.extent().map(|(_, largest)| sampler.domain.like(largest));
        let (radius, seed) = (&sampler.radius.clone().map_or_else(largest, Ok)?, &sampler.seed);
        limits::check_radius(radius)?;
        check_given(sampler)?;
        let bounds = sampler.domain.bounds(radius)?;
        let dimension = bounds.as_ref().map_or(2, |bounds| bounds.size.len());
        let default = if dimension == 2 { Algorithm::Deterministic } else { Algorithm::Simple };
        let algorithm = sampler.algorithm.unwrap_or(default);
        let periodic = bounds.as_ref().is_some_and(|bounds| bounds.periodic);
        check_support(sampler, algorithm, dimension, periodic)?;
        let method = if algorithm.is_tiled() {
            Method::Tiled(Box::new(Job::new(
                sampler,
                radius,
                bounds,
                algorithm == Algorithm::ChockSubdivision,
            )?))
        } else {
            let bounds = bounds.ok_or(Error::Plane)?.to_f64();
            let own =
                [TRIES, MISSES, SIDES].into_iter().find(|parameter| parameter.owner == algorithm);
            let parameter =
                sampler.parameters.last().map(|given| given.1).or(own.map(|own| own.default));
            Method::Whole(WholeBox::new(
                algorithm,
                bounds,
                radius.to_f64(),
                *seed,
                parameter.unwrap_or(0),
            ))
        };
        let plan = Self { algorithm, method };
        let (estimate, limit) = (plan.expected_points(), sampler.max_points);
        if estimate > limit as f64 {
            return Err(Error::TooManyPoints { estimate, limit });
        }
        limits::check_memory(plan.working_bytes(), sampler.max_memory)?;
        Ok(plan)
    }

    pub(crate) fn expected_points(&self) -> f64 {
        match &self.method {
            Method::Tiled(job) => job.expected_points(),
            Method::Whole(rival) => rival.expected_points(),
        }
    }

    /// About the most memory that it needs, apart from tiles that the caller keeps.
    pub(crate) fn working_bytes(&self) -> f64 {
        match &self.method {
            Method::Tiled(job) => job.working_bytes(),
            Method::Whole(rival) => rival.bytes(),
        }
    }
}

/// Checks the count, the kept points, and what cannot go with them.
fn check_given<T: Real>(sampler: &Sampler<T>) -> Result<(), Error> {
    let kept = sampler.kept.len() as u64;
    if let Some(index) = sampler.kept.iter().position(|point| !point.iter().all(|x| x.is_finite()))
    {
        return Err(Error::Kept(index));
    }
    if sampler.count.is_some_and(|count| count < kept.max(1)) {
        return Err(Error::Conflict(
            "the count includes the kept points, so it must be at least their number, and at least 1",
        ));
    }
    if TypeId::of::<T>() != TypeId::of::<f64>() && kept > 0 {
        return Err(Error::Conflict(
            "kept points are in f64, so they cannot go with a chosen precision",
        ));
    }
    if sampler.radius.is_none() && sampler.window.is_some() {
        return Err(Error::Conflict("a window needs a radius"));
    }
    Ok(())
}

fn check_support<T: Real>(
    sampler: &Sampler<T>,
    algorithm: Algorithm,
    dimension: usize,
    periodic: bool,
) -> Result<(), Error> {
    let tiled_only = [
        (sampler.window.is_some(), "make a window"),
        (sampler.times || sampler.in_arrival_order, "give arrival times"),
        (sampler.domain.as_shape().is_some(), "fill a shape"),
        (!sampler.kept.is_empty(), "keep given points"),
        (TypeId::of::<T>() != TypeId::of::<f64>(), "run at a chosen precision"),
    ];
    let obstacle = |algorithm: Algorithm| {
        let lacking = tiled_only.iter().find(|(wanted, _)| *wanted && !algorithm.is_tiled());
        let foreign = sampler.parameters.iter().find(|(parameter, _)| parameter.owner != algorithm);
        if !algorithm.dimensions().contains(&dimension) {
            Some(format!("work in {dimension} dimension{}", if dimension == 1 { "" } else { "s" }))
        } else if periodic && !algorithm.can_be_periodic() {
            Some("work on a periodic domain".into())
        } else {
            lacking
                .map(|(_, what)| (*what).into())
                .or(foreign.map(|(given, _)| format!("take a number of {}", given.name)))
        }
    };
    if let Some(what) = obstacle(algorithm) {
        let able =
            Algorithm::ALL.iter().copied().filter(|&other| obstacle(other).is_none()).collect();
        return Err(Error::Unsupported { algorithm, what, able });
    }
    match sampler.parameters.last() {
        Some((parameter, value)) if !parameter.range.contains(value) => Err(Error::Parameter {
            name: parameter.name,
            value: *value,
            range: parameter.range.clone(),
        }),
        _ => Ok(()),
    }
}
