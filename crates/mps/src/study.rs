//! Looking inside a run, for studying the algorithms.

use crate::algorithm::Algorithm;
use crate::driver::plan::Plan;
use crate::driver::radius::with_radius;
use crate::engines::deterministic::history::{self, Candidate};
use crate::engines::eager::{self, Step};
use crate::engines::scallop::study::{self as scallop, Neighbourhood};
use crate::engines::simple::{self, Refinement};
use crate::error::Error;
use crate::sampler::Sampler;
use crate::samples::Samples;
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
    /// Those of [`estimate`](Self::estimate). The algorithm must be [`Algorithm::Deterministic`] or
    /// [`Algorithm::ChockSubdivision`].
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
        let plan = self.plan_for(Algorithm::Simple)?;
        simple::refinements(&plan.spec, &self.progress)
    }

    /// Fills the box by [`Algorithm::DeterministicEager`] with this many prepasses, where that
    /// algorithm makes seven. It tells `watch` of each step, and of the cell that it concerns.
    ///
    /// ```
    /// use chockfull_mps::{Algorithm, Domain, Sampler, Step};
    ///
    /// let sampler = Sampler::new(Domain::new([9.0, 9.0]), 1.0);
    /// let mut accepted = 0;
    /// let samples = sampler.watch_eager(7, |_cell, step| {
    ///     accepted += usize::from(matches!(step, Step::Accepted));
    /// })?;
    ///
    /// assert_eq!(accepted, samples.len());
    /// assert_eq!(samples, sampler.algorithm(Algorithm::DeterministicEager).sample()?);
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`estimate`](Self::estimate) with that algorithm, and [`Error::Cancelled`].
    pub fn watch_eager(
        &self,
        prepasses: u32,
        watch: impl FnMut(usize, Step<'_>),
    ) -> Result<Samples, Error> {
        let plan = self.plan_for(Algorithm::DeterministicEager)?;
        eager::watched(&plan.spec, &self.progress, prepasses, watch)
    }

    /// Where [`Algorithm::Scallop`] may put its next sample, once it has made this many.
    ///
    /// ```
    /// use chockfull_mps::{Domain, Sampler};
    ///
    /// let sampler = Sampler::new(Domain::new([9.0, 9.0]).periodic(true), 1.0);
    /// assert_eq!(sampler.neighbourhoods(1)?[0].sectors.len(), 6);
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`estimate`](Self::estimate) with that algorithm, and [`Error::Cancelled`].
    pub fn neighbourhoods(&self, samples: usize) -> Result<Vec<Neighbourhood>, Error> {
        let plan = self.plan_for(Algorithm::Scallop)?;
        scallop::neighbourhoods(&plan.spec, &self.progress, samples)
    }

    fn plan_for(&self, algorithm: Algorithm) -> Result<Plan<f64>, Error> {
        let request = Request { algorithm: Some(algorithm), ..self.request.clone() };
        Plan::new(&with_radius(&request, &self.progress)?)
    }
}
