//! Describing a job and running it.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use geom::Real;

use crate::deterministic::{Job, Workspace};
use crate::progress::Progress;
use crate::{DEFAULT_MAX_POINTS, Domain, Error, Samples, Tiles, limits, pipeline};

/// A sampling job. Nothing is checked or computed until it is run.
#[derive(Clone, Debug)]
#[must_use]
pub struct Sampler<T = f64> {
    domain: Domain<T>,
    radius: T,
    seed: u64,
    window: Option<[[T; 2]; 2]>,
    times: bool,
    max_points: u64,
    max_memory: u64,
    progress: Progress,
}

impl<T: Real> Sampler<T> {
    /// Fills `domain` with points at least `radius` apart.
    pub fn new(domain: Domain<T>, radius: T) -> Self {
        Self {
            domain,
            radius,
            seed: 0,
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
        Ok(self.job()?.expected_points())
    }

    /// Runs the job on all threads and returns the points.
    pub fn sample(&self) -> Result<Samples<T>, Error> {
        let expected = self.estimate()? * 1.01;
        let bytes_per_number = 8.0 * f64::from(self.radius.precision().div_ceil(64));
        let numbers = 2.0 + f64::from(u8::from(self.times));
        limits::check_memory(expected * numbers * bytes_per_number, self.max_memory)?;
        let mut all = Samples::empty(2, self.times);
        all.coordinates.reserve(2 * expected as usize);
        self.stream(std::convert::identity, |tile| {
            all.append(tile);
            Ok::<(), Error>(())
        })?;
        Ok(all)
    }

    /// The same points as [`sample`](Self::sample) in the same order, a tile at a time. Each tile is
    /// computed on the calling thread when it is asked for.
    pub fn tiles(&self) -> Result<Tiles<T>, Error> {
        Ok(Tiles::new(self.job()?))
    }

    /// Runs the job on all threads in constant memory. Each tile goes through `prepare` on the thread
    /// that made it, and then to `consume` in the order of [`sample`](Self::sample).
    pub fn stream<U: Send, E: From<Error> + Send>(
        &self,
        prepare: impl Fn(Samples<T>) -> U + Sync,
        consume: impl FnMut(U) -> Result<(), E> + Send,
    ) -> Result<(), E> {
        let job = self.job()?;
        let (done, total) = (AtomicU64::new(0), job.cells());
        let advance = |cells: u64| {
            self.progress.report((done.fetch_add(cells, Ordering::Relaxed) + cells) as f64 / total)
        };
        let make = |workspace: &mut Workspace<T>, index: u64| {
            Ok(prepare(job.tile(index, workspace, &advance)?))
        };
        pipeline::in_order(job.tiles(), make, consume)
    }

    pub(crate) fn job(&self) -> Result<Job<T>, Error> {
        limits::check_radius(&self.radius)?;
        let bounds = self.domain.bounds(&self.radius)?;
        let job = Job::new(bounds, self.window.clone(), &self.radius, self.seed, self.times)?;
        let (estimate, limit) = (job.expected_points(), self.max_points);
        if estimate > limit as f64 {
            return Err(Error::TooManyPoints { estimate, limit });
        }
        Ok(job)
    }
}
