//! Choosing a job's engine, and refusing a job that is too large.

use std::sync::Arc;

use geom::Real;

use super::pipeline;
use crate::algorithm::Algorithm;
use crate::engine::{Engine, Estimate};
use crate::engines;
use crate::engines::scatter::Scatter;
use crate::error::Error;
use crate::spec::checked::Spec;
use crate::spec::limits;
use crate::spec::request::Request;

/// A grid of more bytes than this is spared where a count is small.
const LARGE_GRID_BYTES: f64 = 1e8;

/// While most darts are accepted, so many never miss in a row.
const ENOUGH_MISSES: u64 = 100;

/// A job that is ready to start.
pub(crate) struct Plan<T> {
    pub(crate) spec: Arc<Spec<T>>,
    pub(super) engine: Box<dyn Engine<T>>,
}

impl<T: Real> Plan<T> {
    pub(crate) fn new(request: &Request<T>) -> Result<Self, Error> {
        let spec = Arc::new(Spec::check(request)?);
        let engine = engine_for(request, &spec);

        let estimate = engine.estimate();
        let limit = request.max_points;
        if estimate.points > limit as f64 {
            return Err(Error::TooManyPoints { estimate: estimate.points, limit });
        }
        limits::check_memory(working_bytes(&estimate), spec.max_memory)?;

        Ok(Self { spec, engine })
    }
}

/// The engine of a job's algorithm, unless plain dart throwing can give a small count in its place.
///
/// A released job keeps its points. So it does that only where they are the same, or where no algorithm
/// was named and the default would be refused.
fn engine_for<T: Real>(request: &Request<T>, spec: &Arc<Spec<T>>) -> Box<dyn Engine<T>> {
    let engine = engines::for_job(spec);
    let Estimate { points, shared_bytes, .. } = engine.estimate();
    let is_too_large = points > request.max_points as f64;

    let may_scatter = match spec.algorithm {
        _ if request.is_adaptive() => false,
        Algorithm::Dart if spec.options.misses < ENOUGH_MISSES => false,
        Algorithm::Simple | Algorithm::Dart => is_too_large || shared_bytes > LARGE_GRID_BYTES,
        _ => is_too_large && request.algorithm.is_none() && !request.has_chosen_precision(),
    };
    match may_scatter.then(|| Scatter::new(spec)).flatten() {
        Some(scatter) => Box::new(scatter),
        None => engine,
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
