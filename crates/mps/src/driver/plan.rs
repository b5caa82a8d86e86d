//! Choosing a job's engine, and refusing a job that is too large.

use std::sync::Arc;

use geom::Real;

use super::pipeline;
use crate::engine::{Engine, Estimate};
use crate::engines;
use crate::error::Error;
use crate::spec::checked::Spec;
use crate::spec::limits;
use crate::spec::request::Request;

/// A job that is ready to start.
pub(crate) struct Plan<T> {
    pub(crate) spec: Arc<Spec<T>>,
    pub(super) engine: Box<dyn Engine<T>>,
}

impl<T: Real> Plan<T> {
    pub(crate) fn new(request: &Request<T>) -> Result<Self, Error> {
        let spec = Arc::new(Spec::check(request)?);
        let engine = engines::for_job(&spec);

        let estimate = engine.estimate();
        let limit = request.max_points;
        if estimate.points > limit as f64 {
            return Err(Error::TooManyPoints { estimate: estimate.points, limit });
        }
        limits::check_memory(working_bytes(&estimate), spec.max_memory)?;

        Ok(Self { spec, engine })
    }
}

/// About how many points a job makes, or why it is refused.
pub(crate) fn estimate<T: Real>(request: &Request<T>) -> Result<f64, Error> {
    let Plan { spec, engine } = Plan::new(request)?;
    Ok(match spec.count {
        Some(count) => count as f64,
        None => engine.estimate().points + spec.kept.len() as f64,
    })
}

/// About the most memory that an engine needs, apart from tiles that the caller keeps.
pub(super) fn working_bytes(estimate: &Estimate) -> f64 {
    estimate.bytes_per_worker * pipeline::workers_for(estimate.tiles_at_once) as f64
        + estimate.shared_bytes
}
