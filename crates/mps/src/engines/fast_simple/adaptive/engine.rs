//! A ground as an engine.

use std::array::from_fn;
use std::cell::Cell;
use std::sync::Arc;

use super::super::vector::Instructions;
use super::ground::{Ground, Sample, Setting};
use super::patch::{Found, Patch, Storage};
use super::sort::sorted_positions;
use super::tiles::{self, Share, Tile};
use crate::aabb::Aabb;
use crate::engine::{Advance, Engine, Estimate, Output, Tiling, Worker};
use crate::error::Error;
use crate::morton::Curve;
use crate::progress::Progress;
use crate::samples::Samples;
use crate::spec::checked::Spec;

/// How a job is cut up. None of it changes a point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// A job is cut into four tiles or more for the threads, but into none with a limit under the first
    /// of these numbers of points. The second is the limit for a large job.
    pub(crate) tile_points: [f64; 2],
    /// The margin that a tile starts with. It is rarely too narrow.
    pub(crate) hops: u32,
    /// About the most memory that a patch takes for each point of its tile.
    pub(crate) bytes_per_point: f64,
    pub(crate) instructions: Instructions,
}

/// The tiles are listed before the run, so with more than this many they grow.
const MOST_TILES: f64 = 1e6;

/// The memory that a patch takes for each coordinate of a kept point, while it splits its first blocks.
const BYTES_PER_KEPT_COORDINATE: f64 = 64.0;

pub(crate) struct Adaptive<const D: usize, G> {
    pub(crate) spec: Arc<Spec<f64>>,
    pub(crate) ground: Arc<G>,
    /// The part of the ground's box that is in the window. None if they do not meet.
    pub(crate) wanted: Option<Aabb<D>>,
    /// Where in that the points are expected.
    pub(crate) shares: Vec<Share<D>>,
    pub(crate) tuning: Tuning,
}

/// The part of a ground's box that is in a job's window, if there is any.
pub(crate) fn wanted_part<const D: usize>(
    spec: &Spec<f64>,
    setting: &Setting<D>,
) -> Option<Aabb<D>> {
    let Some(window) = &spec.window else { return Some(setting.bounds) };
    let [low, high] =
        [&window.low, &window.high].map(|corner| from_fn(|i| corner[i] / setting.unit));
    setting.bounds.intersection(&Aabb { low, high })
}

impl<const D: usize, G: Ground<D>> Adaptive<D, G> {
    /// The most points that a tile should have.
    fn tile_points(&self) -> f64 {
        let points = tiles::total(&self.shares);
        let [least, most] = self.tuning.tile_points;

        // Every patch starts by looking at every kept point, which must not cost more than the tile.
        let kept = self.spec.kept.len() as f64;
        (points / 3.5).clamp(least, most).max(kept / 2.0).max(points / MOST_TILES)
    }
}

impl<const D: usize, G: Ground<D>> Engine<f64> for Adaptive<D, G> {
    fn estimate(&self) -> Estimate {
        let points = tiles::total(&self.shares);
        let tile_points = self.tile_points();
        let of_kept = (D * self.spec.kept.len()) as f64 * BYTES_PER_KEPT_COORDINATE;

        Estimate {
            points,
            tiles_at_once: (points / tile_points).ceil().max(1.0) as u64,
            shared_bytes: 0.0,
            bytes_per_worker: points.min(tile_points) * self.tuning.bytes_per_point + of_kept,
        }
    }

    fn start(&self, _: &Progress) -> Result<Output<f64>, Error> {
        // This is left until the radius is known, and until a job with too many points has been told so.
        if let (Some(map), Some(bounds)) = (&self.spec.map, &self.spec.bounds) {
            map.check_slope(self.spec.radius, &bounds.size)?;
        }

        let curve = Curve::through(&self.ground.setting().bounds);
        let tiles = match &self.wanted {
            Some(wanted) => tiles::cut(&curve, wanted, &self.shares, self.tile_points()),
            None => Vec::new(),
        };

        Ok(Output::Tiled(Arc::new(Started {
            spec: self.spec.clone(),
            ground: self.ground.clone(),
            curve,
            estimate: Estimate { tiles_at_once: tiles.len() as u64, ..self.estimate() },
            total_weight: tiles.iter().map(weight).sum(),
            tiles,
            tuning: self.tuning,
        })))
    }
}

/// What a tile counts for in the progress of a job.
fn weight<const D: usize>(tile: &Tile<D>) -> f64 {
    tile.expected_points + 1.0
}

/// What all threads share.
struct Started<const D: usize, G> {
    spec: Arc<Spec<f64>>,
    ground: Arc<G>,
    curve: Curve<D>,
    tiles: Vec<Tile<D>>,
    total_weight: f64,
    estimate: Estimate,
    tuning: Tuning,
}

impl<const D: usize, G: Ground<D>> Tiling<f64> for Started<D, G> {
    fn estimate(&self) -> Estimate {
        self.estimate
    }

    fn tile_count(&self) -> u64 {
        self.tiles.len() as u64
    }

    fn worker(self: Arc<Self>) -> Box<dyn Worker<f64>> {
        Box::new(TileMaker { shared: self, storage: Storage::default() })
    }

    fn describe_kept(&self, point: &[f64], samples: &mut Samples) {
        self.ground.describe_kept(point, samples);
    }
}

struct TileMaker<const D: usize, G: Ground<D>> {
    shared: Arc<Started<D, G>>,
    storage: Storage<D, G>,
}

impl<const D: usize, G: Ground<D>> Worker<f64> for TileMaker<D, G> {
    fn tile(&mut self, index: u64, advance: Advance<'_>) -> Result<Samples, Error> {
        let Started { ground, tiles, total_weight, tuning, .. } = &*self.shared;
        let tile = &tiles[index as usize];

        // A second attempt reports nothing until it is further than the first got.
        let reported = Cell::new(0.0f64);
        let report = |samples: usize| {
            let before = reported.get();
            reported.set((samples as f64).min(weight(tile)).max(before));
            advance((reported.get() - before) / total_weight)
        };

        let mut hops = tuning.hops;
        loop {
            let patch = Patch::new(&**ground, tile.bounds, hops, &report, &mut self.storage);
            if let Some(Found { samples, counts }) = tuning.instructions.run(patch)? {
                report(usize::MAX)?;
                let mut samples = self.shared.collect(tile, &samples);
                samples.counts = counts;
                return Ok(samples);
            }
            hops += hops / 2 + 1;
        }
    }
}

impl<const D: usize, G: Ground<D>> Started<D, G> {
    /// Those of the samples that are in a tile and in the window, in the order of the curve.
    fn collect(&self, tile: &Tile<D>, found: &[Sample<D, G::Mark>]) -> Samples {
        let keys = tile.node.keys();
        let mut keyed = Vec::with_capacity(found.len());
        for sample in found {
            let key = self.curve.key(&sample.dart.landing.place);
            if keys.contains(&key) {
                keyed.push((key - keys.start, sample));
            }
        }

        let unused_bits = (keys.end - keys.start).leading_zeros();
        let leading_bits = |key: u128| (key << unused_bits << 1 >> 64) as u64;
        let order = sorted_positions(&keyed, |&(key, _)| leading_bits(key), |a, b| a.0.cmp(&b.0));

        let unit = self.ground.setting().unit;
        let mut samples = self.spec.empty_tile();
        samples.coordinates.reserve(D * keyed.len());

        for position in order {
            let (_, sample) = keyed[position as usize];
            let point = sample.dart.landing.place.map(|x| x * unit);
            if self.spec.shows(&point) {
                samples.coordinates.extend(point);
                self.ground.describe(sample, &mut samples);
            }
        }
        samples
    }
}
