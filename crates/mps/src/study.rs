//! Looking inside a run, for studying the algorithms.

use crate::algorithm::Algorithm;
use crate::driver::plan::Plan;
use crate::driver::radius::with_radius;
use crate::engines::deterministic::history::{self, Candidate};
use crate::engines::simple::{self, Refinement};
use crate::error::Error;
use crate::sampler::Sampler;
use crate::spec::request::Request;

impl Sampler {
    /// Every candidate of a run over a whole box, in order of arrival. It is slow, and meant for
    /// studying the algorithm.
    ///
    /// ```
    /// use chockfull_mps::{Domain, Sampler};
    ///
    /// let sampler = Sampler::new(Domain::new([9.0, 9.0]), 1.0);
    /// let accepted = sampler.history()?.into_iter().filter(|candidate| candidate.accepted);
    /// assert_eq!(accepted.count(), sampler.sample()?.len());
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`estimate`](Self::estimate). The algorithm must be Deterministic-MPS, of either kind.
    pub fn history(&self) -> Result<Vec<Candidate>, Error> {
        let request = with_radius(&self.request, &self.progress)?;
        let plan = Plan::new(&Request { times: true, window: None, ..request })?;

        let algorithm = plan.spec.algorithm;
        let able = vec![Algorithm::Deterministic, Algorithm::ChockSubdivision];
        if !able.contains(&algorithm) {
            return Err(Error::Unsupported { algorithm, what: "show its candidates".into(), able });
        }
        Ok(history::candidates(&plan.spec))
    }

    /// The boxes of each level of a run of [`Algorithm::Simple`], for studying that algorithm.
    ///
    /// ```
    /// use chockfull_mps::{Domain, Sampler};
    ///
    /// let levels = Sampler::new(Domain::new([20.0, 20.0]), 1.0).refinements()?;
    /// assert_eq!(levels[1].size[0], levels[0].size[0] / 2.0);
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`estimate`](Self::estimate) with that algorithm, and [`Error::Cancelled`].
    pub fn refinements(&self) -> Result<Vec<Refinement>, Error> {
        let request = Request { algorithm: Some(Algorithm::Simple), ..self.request.clone() };
        let plan = Plan::new(&with_radius(&request, &self.progress)?)?;
        simple::refinements(&plan.spec, &self.progress)
    }
}
