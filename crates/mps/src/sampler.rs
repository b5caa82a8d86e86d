//! Describing a job and running it.

use std::ops::ControlFlow;
use std::sync::Arc;

use geom::Real;

use crate::algorithm::{MISSES, Parameter, SIDES, TRIES};
use crate::driver::plan::Plan;
use crate::driver::source::Source;
use crate::progress::Progress;
use crate::{Algorithm, DEFAULT_MAX_POINTS, Domain, Error, Samples, Tiles, driver::selection};

/// A sampling job. Nothing is checked or computed until it is run.
#[derive(Clone, Debug)]
#[must_use]
pub struct Sampler<T = f64> {
    pub(crate) domain: Domain<T>,
    /// None if the count decides it.
    pub(crate) radius: Option<T>,
    pub(crate) count: Option<u64>,
    pub(crate) kept: Arc<[[f64; 2]]>,
    pub(crate) in_arrival_order: bool,
    pub(crate) seed: u64,
    pub(crate) algorithm: Option<Algorithm>,
    pub(crate) parameters: Vec<(Parameter, u64)>,
    pub(crate) window: Option<[[T; 2]; 2]>,
    pub(crate) times: bool,
    pub(crate) max_points: u64,
    pub(crate) max_memory: u64,
    pub(crate) progress: Progress,
}

impl<T: Real> Sampler<T> {
    /// Fills `domain` with points at least `radius` apart.
    pub fn new(domain: Domain<T>, radius: T) -> Self {
        Self { radius: Some(radius), count: None, ..Self::filling(domain, 0) }
    }

    /// Fills `domain` with exactly `count` points, at a [`radius`](Samples::radius) that is searched
    /// for in two runs or more.
    ///
    /// Up to some thousands of points it nearly always finds one at which they are maximal. Otherwise
    /// they are a maximal set without its last few arrivals.
    pub fn filling(domain: Domain<T>, count: u64) -> Self {
        Self {
            domain,
            radius: None,
            count: Some(count),
            kept: Arc::new([]),
            in_arrival_order: false,
            seed: 0,
            algorithm: None,
            parameters: Vec::new(),
            window: None,
            times: false,
            max_points: DEFAULT_MAX_POINTS,
            max_memory: u64::MAX,
            progress: Progress::default(),
        }
    }

    /// Chooses the point set. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Chooses the algorithm. The default is `Deterministic` in two dimensions, and otherwise `Simple`.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm: Some(algorithm), ..self }
    }

    /// How often [`Algorithm::Bridson`] tries round a sample before it gives up on it. The default is 30.
    pub fn tries(self, tries: u64) -> Self {
        self.with(TRIES, tries)
    }

    /// How many misses in a row end [`Algorithm::Dart`]. The default is 1000.
    pub fn misses(self, misses: u64) -> Self {
        self.with(MISSES, misses)
    }

    /// How many sides the polygons of [`Algorithm::GridInner`] have. The default is 64.
    pub fn sides(self, sides: u64) -> Self {
        self.with(SIDES, sides)
    }

    fn with(mut self, parameter: Parameter, value: u64) -> Self {
        self.parameters.push((parameter, value));
        self
    }

    /// Keeps only the points with `low` ≤ point < `high`, and computes only what they depend on.
    /// Windows that tile the domain add up to the whole set, bit for bit.
    pub fn window(self, low: [T; 2], high: [T; 2]) -> Self {
        Self { window: Some([low, high]), ..self }
    }

    /// Puts these points first, unchanged, and fills the rest round them. They may be anywhere, and
    /// as close together as they like.
    pub fn keep(self, points: impl Into<Arc<[[f64; 2]]>>) -> Self {
        Self { kept: points.into(), ..self }
    }

    /// Stops at this many points, the kept ones included: the first to arrive, or for an algorithm
    /// with no such order a random choice. The whole domain is still worked through.
    pub fn count(self, count: u64) -> Self {
        Self { count: Some(count), ..self }
    }

    /// Whether to put the points in order of arrival, so that every prefix is a dart-throwing sample.
    /// They must then all fit in memory.
    pub fn in_arrival_order(self, in_arrival_order: bool) -> Self {
        Self { in_arrival_order, ..self }
    }

    /// Whether to record when each point arrived, for [`Samples::times`].
    pub fn times(self, times: bool) -> Self {
        Self { times, ..self }
    }

    /// Refuses jobs that are expected to make more points than this.
    pub fn max_points(self, max_points: u64) -> Self {
        Self { max_points, ..self }
    }

    /// Refuses jobs that are expected to need more bytes than this. By default a job is refused only
    /// if the allocator would not reserve them.
    pub fn max_memory(self, max_memory: u64) -> Self {
        Self { max_memory, ..self }
    }

    /// Calls `report` often, from any thread, with the share of the work that is done. Returning
    /// `Break` ends [`sample`](Self::sample) or [`stream`](Self::stream) with [`Error::Cancelled`].
    pub fn progress(self, report: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self { progress: Progress(Some(Arc::new(report))), ..self }
    }

    /// The same job with its radius, which is searched for if it was not given.
    pub(crate) fn with_radius(&self) -> Result<Self, Error> {
        let search = || selection::radius_for(self, self.count.unwrap_or(0));
        Ok(Self { radius: Some(self.radius.clone().map_or_else(search, Ok)?), ..self.clone() })
    }

    /// About how many points the job makes, or why it is refused.
    pub fn estimate(&self) -> Result<f64, Error> {
        let expected = Plan::new(self)?.expected_points();
        Ok(self.count.map_or(expected + self.kept.len() as f64, |count| count as f64))
    }

    /// Runs the job and returns the points.
    pub fn sample(&self) -> Result<Samples<T>, Error> {
        Source::new(self)?.gather(self)
    }

    /// The same points as [`sample`](Self::sample) in the same order, a tile at a time. The default
    /// algorithm in 2-D computes each tile on the calling thread when it is asked for.
    pub fn tiles(&self) -> Result<Tiles<T>, Error> {
        Ok(Tiles::new(Source::new(self)?))
    }

    /// Runs the job, with the default algorithm in 2-D in constant memory. Each tile goes through
    /// `prepare` on any thread, and then to `consume` in the order of [`sample`](Self::sample).
    pub fn stream<U: Send, E: From<Error> + Send>(
        &self,
        prepare: impl Fn(Samples<T>) -> U + Sync,
        consume: impl FnMut(U) -> Result<(), E> + Send,
    ) -> Result<(), E> {
        Source::new(self)?.drain(&self.progress, prepare, consume)
    }
}
