//! Describing a job and running it.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use geom::Real;

use crate::algorithm::{MISSES, Parameter, SIDES, TRIES};
use crate::deterministic::Workspace;
use crate::plan::Plan;
use crate::progress::Progress;
use crate::tiles::Source;
use crate::{Algorithm, DEFAULT_MAX_POINTS, Domain, Error, Samples, Tiles, limits, pipeline};

/// A sampling job. Nothing is checked or computed until it is run.
#[derive(Clone, Debug)]
#[must_use]
pub struct Sampler<T = f64> {
    pub(crate) domain: Domain<T>,
    pub(crate) radius: T,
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
        Self {
            domain,
            radius,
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

    /// About how many points the job makes, or why it is refused.
    pub fn estimate(&self) -> Result<f64, Error> {
        Ok(Plan::new(self)?.expected_points())
    }

    /// Runs the job and returns the points.
    pub fn sample(&self) -> Result<Samples<T>, Error> {
        let source = self.source()?;
        let job = match source {
            Source::Finished(samples) => return Ok(samples),
            Source::Computed(ref job) => job,
        };
        let numbers = job.expected_points() * 1.01 * (2.0 + f64::from(u8::from(self.times)));
        let bytes =
            numbers * limits::bytes_per_number(self.radius.precision()).max(size_of::<T>() as f64);
        limits::check_memory(bytes + job.working_bytes(), self.max_memory)?;
        let mut all = Samples::empty(2, self.times);
        all.coordinates.reserve((2.02 * job.expected_points()) as usize);
        self.drain(&source, std::convert::identity, |tile| {
            all.append(tile);
            Ok::<(), Error>(())
        })?;
        Ok(all)
    }

    /// The same points as [`sample`](Self::sample) in the same order, a tile at a time. The default
    /// algorithm in 2-D computes each tile on the calling thread when it is asked for.
    pub fn tiles(&self) -> Result<Tiles<T>, Error> {
        Ok(Tiles::new(self.source()?))
    }

    /// Runs the job, with the default algorithm in 2-D in constant memory. Each tile goes through
    /// `prepare` on any thread, and then to `consume` in the order of [`sample`](Self::sample).
    pub fn stream<U: Send, E: From<Error> + Send>(
        &self,
        prepare: impl Fn(Samples<T>) -> U + Sync,
        consume: impl FnMut(U) -> Result<(), E> + Send,
    ) -> Result<(), E> {
        self.drain(&self.source()?, prepare, consume)
    }

    fn source(&self) -> Result<Source<T>, Error> {
        Ok(match Plan::new(self)? {
            Plan::Tiled(job) => Source::Computed(job),
            Plan::Whole(rival) => {
                let Samples { dimension, coordinates, counts, .. } =
                    rival.sample(&self.progress)?;
                let coordinates = coordinates.into_iter().map(T::exactly).collect();
                Source::Finished(Samples { dimension, coordinates, times: None, counts })
            }
        })
    }

    fn drain<U: Send, E: From<Error> + Send>(
        &self,
        source: &Source<T>,
        prepare: impl Fn(Samples<T>) -> U + Sync,
        consume: impl FnMut(U) -> Result<(), E> + Send,
    ) -> Result<(), E> {
        let done = Mutex::new(0.0);
        let advance = |share: f64| {
            let mut done = done.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
            *done += share;
            self.progress.report(*done)
        };
        let make = |workspace: &mut Workspace<T>, index: u64| {
            Ok(prepare(source.tile(index, workspace, &advance)?))
        };
        pipeline::in_order(source.tiles(), make, consume)
    }
}
