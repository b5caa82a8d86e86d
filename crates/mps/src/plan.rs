//! Checking a job at the door, and choosing how it runs.

use std::any::TypeId;

use geom::Real;

use crate::algorithm::{MISSES, SIDES, TRIES};
use crate::deterministic::Job;
use crate::rivals::Rival;
use crate::{Algorithm, Error, Sampler, limits};

/// A job that has passed its checks.
pub(crate) enum Plan<T> {
    Tiled(Box<Job<T>>),
    Whole(Rival),
}

impl<T: Real> Plan<T> {
    pub(crate) fn new(sampler: &Sampler<T>) -> Result<Self, Error> {
        let Sampler { radius, seed, .. } = sampler;
        limits::check_radius(radius)?;
        let bounds = sampler.domain.bounds(radius)?;
        let dimension = bounds.as_ref().map_or(2, |bounds| bounds.size.len());
        let default = if dimension == 2 { Algorithm::Deterministic } else { Algorithm::Simple };
        let algorithm = sampler.algorithm.unwrap_or(default);
        let periodic = bounds.as_ref().is_some_and(|bounds| bounds.periodic);
        check_support(sampler, algorithm, dimension, periodic)?;
        let plan = if algorithm.is_tiled() {
            Self::Tiled(Box::new(Job::new(
                sampler,
                bounds,
                algorithm == Algorithm::ChockSubdivision,
            )?))
        } else {
            let bounds = bounds.ok_or(Error::Plane)?.to_f64();
            let own =
                [TRIES, MISSES, SIDES].into_iter().find(|parameter| parameter.owner == algorithm);
            let parameter =
                sampler.parameters.last().map(|given| given.1).or(own.map(|own| own.default));
            Self::Whole(Rival::new(
                algorithm,
                bounds,
                radius.to_f64(),
                *seed,
                parameter.unwrap_or(0),
            ))
        };
        let (estimate, limit) = (plan.expected_points(), sampler.max_points);
        if estimate > limit as f64 {
            return Err(Error::TooManyPoints { estimate, limit });
        }
        limits::check_memory(plan.working_bytes(), sampler.max_memory)?;
        Ok(plan)
    }

    pub(crate) fn expected_points(&self) -> f64 {
        match self {
            Self::Tiled(job) => job.expected_points(),
            Self::Whole(rival) => rival.expected_points(),
        }
    }

    /// About the most memory that it needs, apart from tiles that the caller keeps.
    pub(crate) fn working_bytes(&self) -> f64 {
        match self {
            Self::Tiled(job) => job.working_bytes(),
            Self::Whole(rival) => rival.bytes(),
        }
    }
}

fn check_support<T: Real>(
    sampler: &Sampler<T>,
    algorithm: Algorithm,
    dimension: usize,
    periodic: bool,
) -> Result<(), Error> {
    let tiled_only = [
        (sampler.window.is_some(), "make a window"),
        (sampler.times, "give arrival times"),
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
