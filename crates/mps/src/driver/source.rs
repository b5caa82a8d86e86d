//! A started job, as a numbered sequence of tiles.

use std::convert::identity;
use std::sync::{Arc, Mutex, PoisonError};

use geom::Real;

use super::pipeline;
use super::plan::{Plan, working_bytes};
use super::selection;
use crate::counts::Counts;
use crate::engine::{Advance, Output, Tiling, Worker};
use crate::error::Error;
use crate::progress::Progress;
use crate::samples::{Column, Samples};
use crate::spec::checked::Spec;
use crate::spec::limits;

/// How many points of a finished set make a tile, about as many as in a computed one.
const SLICE: usize = 20_000;

/// How much room is kept for more points than were expected.
const HEADROOM: f64 = 1.01;

/// Where a job's tiles come from: first points that are at hand, and then any that are still to make.
pub(crate) struct Source<T> {
    spec: Arc<Spec<T>>,
    ready: Samples<T>,
    to_make: Option<Arc<dyn Tiling<T>>>,
}

/// What one thread keeps from tile to tile. It is made when the first tile needs it.
pub(super) type Workspace<T> = Option<Box<dyn Worker<T>>>;

impl<T: Real> Source<T> {
    /// Starts the engine. A job whose points must be counted or ordered runs to its end here.
    pub(super) fn new(Plan { spec, engine }: Plan<T>, progress: &Progress) -> Result<Self, Error> {
        let count = spec.count.map_or(usize::MAX, |count| count.try_into().unwrap_or(usize::MAX));

        let mut ready = match engine.start(progress)? {
            Output::Tiled(tiling) => {
                let ready = kept_points(&spec, &*tiling);
                let source = Self { ready, spec: spec.clone(), to_make: Some(tiling) };
                if !spec.needs_ordering() {
                    return Ok(source);
                }
                source.earliest(count, progress)?
            }
            Output::Whole(all) if spec.count.is_some() && !spec.algorithm.is_unbiased() => {
                selection::at_random(&all, count, spec.seed)
            }
            Output::Whole(mut in_arrival_order) => {
                in_arrival_order.truncate(count);
                in_arrival_order
            }
        };

        let found = ready.len() as u64;
        if let Some(wanted) = spec.count.filter(|&wanted| wanted > found) {
            return Err(Error::TooFew { wanted, found });
        }
        if !spec.times {
            ready.remove_column(Column::Time);
        }
        spec.complete(&mut ready);
        Ok(Self { spec, ready, to_make: None })
    }

    /// The first `count` arrivals, in order. Later ones are dropped as the tiles come in.
    fn earliest(&self, count: usize, progress: &Progress) -> Result<Samples<T>, Error> {
        let mut all = self.spec.empty_tile();

        // The selection is a second copy.
        let most_points = (2.0 * count as f64).min(self.expected_points());
        self.check_room(2.0 * most_points * all.width() as f64)?;

        let mut arrivals = 0;
        self.drain(progress, identity, |tile| {
            arrivals += tile.len();
            all.append(tile);
            if all.len() / 2 > count {
                all = selection::earliest(&all, count);
            }
            Ok::<(), Error>(())
        })?;

        if self.spec.map.is_some() || self.spec.mesh.is_some() {
            all.left_out = arrivals.saturating_sub(count) as u64;
        }
        Ok(selection::earliest(&all, count))
    }

    /// All the points, in one piece.
    pub(crate) fn gather(self, progress: &Progress) -> Result<Samples<T>, Error> {
        if self.to_make.is_none() {
            return Ok(self.ready);
        }

        let mut all = self.spec.empty_tile();
        let points = self.expected_points();
        self.check_room(points * all.width() as f64)?;

        all.coordinates.reserve(self.spec.dimension * points as usize);
        self.drain(progress, identity, |tile| {
            all.append(tile);
            Ok::<(), Error>(())
        })?;
        Ok(all)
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
        let at_once = match &self.to_make {
            Some(tiling) => tiling.estimate().tiles_at_once,
            None => self.tile_count(),
        };
        pipeline::in_order(self.tile_count(), at_once, make, consume)
    }

    pub(super) fn tile_count(&self) -> u64 {
        let to_make = self.to_make.as_ref().map_or(0, |tiling| tiling.tile_count());
        self.slice_count().saturating_add(to_make)
    }

    pub(super) fn tile(
        &self,
        index: u64,
        workspace: &mut Workspace<T>,
        advance: Advance<'_>,
    ) -> Result<Samples<T>, Error> {
        if let Some(tiling) = &self.to_make
            && let Some(own_index) = index.checked_sub(self.slice_count())
        {
            let worker = workspace.get_or_insert_with(|| tiling.clone().worker());
            let mut tile = worker.tile(own_index, advance)?;
            self.spec.complete(&mut tile);
            return Ok(tile);
        }

        let start = index as usize * SLICE;
        let mut slice = self.ready.select(start..self.ready.len().min(start + SLICE));
        // The first slice carries the counts of all.
        if index > 0 {
            slice.counts = Counts::default();
            slice.left_out = 0;
        }
        Ok(slice)
    }

    /// How many tiles the points at hand make. A finished job has at least one, for its counts.
    fn slice_count(&self) -> u64 {
        let least = usize::from(self.to_make.is_none());
        self.ready.len().div_ceil(SLICE).max(least) as u64
    }

    fn expected_points(&self) -> f64 {
        let to_make = self.to_make.as_ref().map_or(0.0, |tiling| tiling.estimate().points);
        self.ready.len() as f64 + HEADROOM * to_make
    }

    /// Refuses to hold this many numbers if they do not fit beside the engine.
    fn check_room(&self, numbers: f64) -> Result<(), Error> {
        let digits = limits::bytes_per_number(self.spec.radius.precision());
        let held = numbers * digits.max(size_of::<T>() as f64);

        let working = self.to_make.as_ref().map_or(0.0, |tiling| working_bytes(&tiling.estimate()));
        limits::check_memory(held + working, self.spec.max_memory)
    }
}

/// The kept points that are in the window. They arrive at time 0.
fn kept_points<T: Real>(spec: &Spec<T>, tiling: &dyn Tiling<T>) -> Samples<T> {
    let mut samples = spec.empty_tile();
    let mut point = Vec::new();

    for given in spec.kept.iter() {
        point.clear();
        point.extend(given.iter().copied().map(T::exactly));
        if spec.shows(&point) {
            samples.coordinates.append(&mut point);
            tiling.describe_kept(given, &mut samples);
        }
    }

    let count = samples.len();
    if let Some(times) = samples.column_mut(Column::Time) {
        times.resize(count, T::zero());
    }
    spec.complete(&mut samples);
    samples
}
