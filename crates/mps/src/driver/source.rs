//! Running a plan.

use std::sync::{Mutex, PoisonError};

use geom::Real;

use crate::driver::plan::{Method, Plan};
use crate::engines::deterministic::{Job, Workspace};
use crate::progress::Progress;
use crate::{Error, Sampler, Samples, driver::pipeline, driver::selection, spec::limits};

/// How many points of a finished set make a tile, about as many as in a computed one.
const SLICE: usize = 20_000;

/// Where a job's tiles come from: first points that are at hand, and then any that are still to make.
pub(crate) struct Source<T> {
    ready: Samples<T>,
    job: Option<Job<T>>,
}

impl<T: Real> Source<T> {
    pub(crate) fn new(sampler: &Sampler<T>) -> Result<Self, Error> {
        let sampler = &sampler.with_radius()?;
        let Plan { method, algorithm } = Plan::new(sampler)?;
        let count = sampler.count.map(|count| count as usize);
        let mut ready = match method {
            Method::Tiled(job) if count.is_none() && !sampler.in_arrival_order => {
                return Self::tiled(*job, sampler);
            }
            Method::Tiled(job) => Self::tiled(*job, sampler)?.earliest(count, sampler)?,
            Method::Whole(rival) => {
                let Samples { dimension, radius, coordinates, counts, .. } =
                    rival.sample(count.unwrap_or(usize::MAX), &sampler.progress)?;
                let mut all = Samples {
                    dimension,
                    radius: T::exactly(radius),
                    coordinates: coordinates.into_iter().map(T::exactly).collect(),
                    times: None,
                    counts,
                };
                match count {
                    // These place their points in order of arrival.
                    Some(count) if algorithm.is_unbiased() => {
                        all.coordinates.truncate(count * dimension)
                    }
                    Some(count) => all = selection::at_random(&all, count, sampler.seed),
                    None => {}
                }
                all
            }
        };
        ready.times.take_if(|_| !sampler.times);
        match sampler.count {
            Some(wanted) if wanted > ready.len() as u64 => {
                Err(Error::TooFew { wanted, found: ready.len() as u64 })
            }
            _ => Ok(Self { ready, job: None }),
        }
    }

    fn tiled(job: Job<T>, sampler: &Sampler<T>) -> Result<Self, Error> {
        let mut ready = job.no_samples();
        ready.coordinates.extend(
            sampler
                .kept
                .iter()
                .map(|point| point.map(T::exactly))
                .filter(|point| job.shows(point))
                .flatten(),
        );
        let given = ready.len();
        ready.times.iter_mut().for_each(|times| times.resize(given, T::zero()));
        let job = job.laid_out(sampler);
        if job.tiles() == 0 && sampler.window.is_none() {
            Err(Error::EmptyShape)
        } else {
            Ok(Self { ready, job: Some(job) })
        }
    }

    /// The first `count` arrivals, or all, in order. Later ones are dropped as the tiles come in.
    fn earliest(self, count: Option<usize>, sampler: &Sampler<T>) -> Result<Samples<T>, Error> {
        let count = count.unwrap_or(usize::MAX);
        self.check_room((2.0 * count as f64).min(self.expected_points()) * 3.0, sampler)?;
        let mut all = Samples::empty(self.ready.radius.clone(), true);
        self.drain(&sampler.progress, std::convert::identity, |tile| {
            all.append(tile);
            if all.len() / 2 > count {
                all = selection::earliest(&all, count);
            }
            Ok::<(), Error>(())
        })?;
        Ok(selection::earliest(&all, count))
    }

    /// All the points, in one piece.
    pub(crate) fn gather(self, sampler: &Sampler<T>) -> Result<Samples<T>, Error> {
        if self.job.is_none() {
            return Ok(self.ready);
        }
        self.check_room(self.expected_points() * if sampler.times { 1.5 } else { 1.0 }, sampler)?;
        let mut all = Samples::empty(self.ready.radius.clone(), sampler.times);
        all.coordinates.reserve(2 * self.expected_points() as usize);
        self.drain(&sampler.progress, std::convert::identity, |tile| {
            all.append(tile);
            Ok::<(), Error>(())
        })?;
        Ok(all)
    }

    fn expected_points(&self) -> f64 {
        self.ready.len() as f64 + 1.01 * self.job.as_ref().map_or(0.0, Job::expected_points)
    }

    fn check_room(&self, points: f64, sampler: &Sampler<T>) -> Result<(), Error> {
        let number =
            limits::bytes_per_number(self.ready.radius.precision()).max(size_of::<T>() as f64);
        limits::check_memory(
            2.0 * number * points + self.job.as_ref().map_or(0.0, Job::working_bytes),
            sampler.max_memory,
        )
    }

    fn slices(&self) -> u64 {
        self.ready.len().div_ceil(SLICE).max(self.job.is_none().into()) as u64
    }

    pub(crate) fn tiles(&self) -> u64 {
        self.slices().saturating_add(self.job.as_ref().map_or(0, Job::tiles))
    }

    /// `advance` hears of each share of the whole job that gets done.
    pub(crate) fn tile<E>(
        &self,
        index: u64,
        workspace: &mut Workspace<T>,
        advance: &impl Fn(f64) -> Result<(), E>,
    ) -> Result<Samples<T>, E> {
        if let Some((job, index)) = self.job.as_ref().zip(index.checked_sub(self.slices())) {
            return job.tile(index, workspace, &|cells| advance(cells as f64 / job.cells()));
        }
        let start = index as usize * SLICE;
        let slice = self.ready.select(start..self.ready.len().min(start + SLICE));
        Ok(if index == 0 { Samples { counts: self.ready.counts, ..slice } } else { slice })
    }

    /// Makes the tiles on all threads, and consumes them in order.
    pub(crate) fn drain<U: Send, E: From<Error> + Send>(
        &self,
        progress: &Progress,
        prepare: impl Fn(Samples<T>) -> U + Sync,
        consume: impl FnMut(U) -> Result<(), E> + Send,
    ) -> Result<(), E> {
        let done = Mutex::new(0.0);
        let advance = |share: f64| {
            let mut done = done.lock().unwrap_or_else(PoisonError::into_inner);
            *done += share;
            progress.report(*done)
        };
        let make = |workspace: &mut Workspace<T>, index: u64| {
            Ok(prepare(self.tile(index, workspace, &advance)?))
        };
        pipeline::in_order(self.tiles(), make, consume)
    }
}
