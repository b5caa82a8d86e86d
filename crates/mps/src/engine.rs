//! What a sampler offers the driver.
//!
//! An [`Engine`] is made from a checked specification and can say what it will cost. Once started,
//! it either has all its points or offers them as tiles. Nothing here depends on the dimension.

use std::sync::Arc;

use crate::error::Error;
use crate::progress::Progress;
use crate::samples::Samples;

/// What a job is expected to make and to need.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    /// The points, apart from kept ones.
    pub(crate) points: f64,
    /// How many tiles may be worked on at once.
    pub(crate) tiles_at_once: u64,
    /// The memory that is needed once, and that each thread at work needs for itself.
    pub(crate) shared_bytes: f64,
    pub(crate) bytes_per_worker: f64,
}

/// One algorithm, set up for one job. Making one is cheap, since a job may be only checked.
pub(crate) trait Engine<T> {
    fn estimate(&self) -> Estimate;

    /// Does all the work that cannot be done tile by tile.
    fn start(&self, progress: &Progress) -> Result<Output<T>, Error>;
}

/// The points that an engine makes.
pub(crate) enum Output<T> {
    /// All of them, after any kept ones. If the job has a count, those of an unbiased algorithm are
    /// in order of arrival, and may end early.
    Whole(Samples<T>),
    /// Tiles that are still to make, without the kept points. They have arrival times if the job needs them.
    Tiled(Arc<dyn Tiling<T>>),
}

/// A point set in numbered tiles, which may be made in any order and on any thread.
pub(crate) trait Tiling<T>: Send + Sync {
    /// The estimate, made again now that the tiles are known.
    fn estimate(&self) -> Estimate;

    fn tile_count(&self) -> u64;

    fn worker(self: Arc<Self>) -> Box<dyn Worker<T>>;

    /// Adds a kept point's values to those columns that only the engine can fill.
    fn describe_kept(&self, _point: &[f64], _samples: &mut Samples<T>) {}
}

/// Makes tiles one after another, and keeps its storage between them.
pub(crate) trait Worker<T>: Send + Sync {
    /// The points of a tile, which depend on the job and on `index` alone.
    fn tile(&mut self, index: u64, advance: Advance<'_>) -> Result<Samples<T>, Error>;
}

/// Hears of each share of the whole job that gets done. An error from it must end the tile, and
/// nothing else may.
pub(crate) type Advance<'a> = &'a dyn Fn(f64) -> Result<(), Error>;
