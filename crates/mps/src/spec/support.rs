//! Matching what a job asks for with what the algorithms can do.

use geom::Real;

use super::request::Request;
use crate::algorithm::Algorithm;
use crate::capabilities::{Capability, Parameter};
use crate::error::Error;

/// All that a job asks of its algorithm.
pub(super) struct Demands {
    dimension: usize,
    capabilities: Vec<Capability>,
    parameters: Vec<Parameter>,
}

impl Demands {
    pub(super) fn of<T: Real>(request: &Request<T>, dimension: usize) -> Self {
        let is_wanted = [
            (Capability::Torus, request.domain.is_periodic()),
            (Capability::Window, request.window.is_some()),
            (Capability::ArrivalTimes, request.times || request.in_arrival_order),
            (Capability::Shape, request.domain.as_shape().is_some()),
            (Capability::KeptPoints, !request.kept.is_empty()),
            (Capability::RadiusMap, request.map.is_some()),
            (Capability::Mesh, request.domain.as_mesh().is_some()),
            (Capability::Precision, request.has_chosen_precision()),
        ];
        let capabilities = is_wanted
            .into_iter()
            .filter_map(|(capability, is_wanted)| is_wanted.then_some(capability))
            .collect();

        Self { dimension, capabilities, parameters: request.options.parameters().collect() }
    }

    /// The algorithm that was chosen, or else the default, if it can do the job.
    pub(super) fn algorithm(&self, chosen: Option<Algorithm>) -> Result<Algorithm, Error> {
        let algorithm = chosen.unwrap_or_else(|| self.default());

        let Some(what) = self.obstacle(algorithm) else { return Ok(algorithm) };
        let all = Algorithm::ALL.iter().copied();
        let able = all.filter(|&other| self.obstacle(other).is_none()).collect();
        Err(Error::Unsupported { algorithm, what, able })
    }

    /// A released job keeps its points, so the first two defaults can never change. A job that they
    /// cannot do is of a newer kind.
    fn default(&self) -> Algorithm {
        let usual = if self.dimension == 2 { Algorithm::Deterministic } else { Algorithm::Simple };
        let can = |algorithm: Algorithm| self.obstacle(algorithm).is_none();
        if !can(usual) && can(Algorithm::FastSimple) { Algorithm::FastSimple } else { usual }
    }

    /// The first thing that the job asks for and the algorithm cannot do.
    fn obstacle(&self, algorithm: Algorithm) -> Option<String> {
        let dimension = self.dimension;
        if !algorithm.dimensions().contains(&dimension) {
            let plural = if dimension == 1 { "" } else { "s" };
            return Some(format!("work in {dimension} dimension{plural}"));
        }

        if let Some(lacking) = self.capabilities.iter().find(|&&wanted| !algorithm.can(wanted)) {
            return Some(lacking.action().into());
        }

        let foreign = self.parameters.iter().find(|&&given| !algorithm.takes(given))?;
        Some(format!("take a number of {}", foreign.name()))
    }
}
