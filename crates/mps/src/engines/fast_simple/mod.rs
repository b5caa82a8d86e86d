//! Fast Simple-MPS: Simple-MPS (Ebeida et al. 2012), made independent of the order of the work.
//!
//! # The definition
//!
//! Time is cut into epochs. In epoch e, *every* box of level e gets a Poisson number of darts, as a
//! function of the seed, e and the box alone. A dart is accepted if it conflicts with no earlier
//! accepted one. That is dart throwing for ever, and it is all that decides the points. [`space`],
//! [`draws`] and [`piece`] fix its details, and `oracle.rs` in the tests carries it out as it stands.
//!
//! # Everything else is invisible
//!
//! A box that a sample covers need not be drawn, since its darts would all be rejected. The boxes
//! that are left are *live*. Any safe way of finding covered boxes, any filter at low precision and
//! any split of the work gives the same bits. [`epochs`] runs the passes, and [`doubt`] says why a
//! tile needs nothing from outside.
//!
//! All that is for one radius in a box or a shape. With a radius that is [`varying`], or on a [`surface`], the darts
//! go to other parts, and [`adaptive`] runs the passes.
#![allow(clippy::needless_range_loop, reason = "an axis or a lane indexes several arrays at once")]

mod adaptive;
mod coarse;
mod convex;
mod cover;
mod deep;
mod doubt;
mod draws;
mod epochs;
mod flat;
mod kept;
mod layout;
mod list;
mod neighbours;
#[cfg(test)]
mod oracle;
mod patch;
mod philox;
mod piece;
mod planar;
mod samples;
mod setting;
mod settle;
mod shallow;
mod space;
mod surface;
#[cfg(test)]
mod tests;
mod throw;
mod tile;
mod varying;
mod vector;

use std::array::from_fn;
use std::marker::PhantomData;
use std::sync::Arc;

use self::epochs::Method;
use self::flat::Flat;
use self::layout::Layout;
use self::planar::Planar;
use self::setting::Setting;
use self::space::Space;
use self::tile::{Tile, Workspace};
use self::vector::Instructions;
use super::lattice::axis::length;
use super::tile_grid::{TileGrid, equal_parts};
use crate::engine::{Advance, Engine, Estimate, Output, Tiling, Worker};
use crate::error::Error;
use crate::progress::Progress;
use crate::samples::Samples;
use crate::spec::checked::Spec;

/// What differs with the number of dimensions.
struct Tuning {
    /// The most cells along a side of a tile. Points come out tile by tile, so this can never change.
    tile_side: i64,
    /// The cells of margin that a tile starts with. It is rarely too narrow.
    margin: i64,
    /// About the most memory that a patch takes for each cell that gets darts, rounded up.
    bytes_per_live_cell: f64,
    /// Where margins cost much, tiles are large, and the threads share one at a time.
    shares_tiles: bool,
}

const TUNINGS: [Tuning; 5] = [
    Tuning { tile_side: 32_768, margin: 12, bytes_per_live_cell: 200.0, shares_tiles: false },
    Tuning { tile_side: 320, margin: 10, bytes_per_live_cell: 100.0, shares_tiles: false },
    Tuning { tile_side: 224, margin: 15, bytes_per_live_cell: 45.0, shares_tiles: true },
    Tuning { tile_side: 64, margin: 15, bytes_per_live_cell: 300.0, shares_tiles: true },
    Tuning { tile_side: 32, margin: 15, bytes_per_live_cell: 600.0, shares_tiles: true },
];

/// About the memory that every cell of a patch takes, also in its padding.
const BYTES_PER_CELL: f64 = 16.0;

/// The most cells that a first patch may have. Cells are numbered in 31 bits, and a margin may grow.
const MOST_CELLS: f64 = 2.5e8;

/// The engine for a job in 1 to 5 dimensions.
pub(super) fn engine(spec: &Arc<Spec<f64>>) -> Box<dyn Engine<f64>> {
    if let Some(map) = &spec.map {
        return varying::engine(spec, map);
    }
    if let Some(mesh) = &spec.mesh {
        return surface::engine(spec, mesh);
    }

    match spec.dimension {
        1 => Box::new(FastSimple::<1, ()>::new(spec)),
        2 => Box::new(FastSimple::<2, Planar>::new(spec)),
        3 => Box::new(FastSimple::<3, ()>::new(spec)),
        4 => Box::new(FastSimple::<4, ()>::new(spec)),
        5 => Box::new(FastSimple::<5, ()>::new(spec)),
        other => unreachable!("the table of capabilities lets no job in {other} dimensions here"),
    }
}

/// The engine. Until it starts, its shape is not cut and its kept points are not placed.
struct FastSimple<const D: usize, F> {
    spec: Arc<Spec<f64>>,
    space: Space<D>,
    grid: TileGrid<D>,
    flat: PhantomData<F>,
}

impl<const D: usize, F> FastSimple<D, F> {
    const TUNING: &Tuning = &TUNINGS[D - 1];

    fn new(spec: &Arc<Spec<f64>>) -> Self {
        let space = Space::new(spec);
        let cells = from_fn(|i| space.axes[i].wanted_cells(spec, i));
        let tile_size = from_fn(|i| equal_parts(length(&cells[i]), Self::TUNING.tile_side));
        Self { spec: spec.clone(), space, grid: TileGrid::new(cells, tile_size), flat: PhantomData }
    }

    fn largest_patch(&self, grid: &TileGrid<D>) -> Option<Layout<D>> {
        (grid.tile_count() > 0)
            .then(|| Layout::new(&self.space, &grid.middle_tile(), Self::TUNING.margin))
    }

    fn estimate_for(&self, grid: &TileGrid<D>) -> Estimate {
        let tuning = Self::TUNING;
        let mut estimate = grid.estimate(&self.spec, &self.space.axes);

        if let Some(layout) = self.largest_patch(grid) {
            estimate.bytes_per_worker = layout.cell_count() * BYTES_PER_CELL
                + layout.live_cell_count() * tuning.bytes_per_live_cell;
        }
        if tuning.shares_tiles {
            estimate.tiles_at_once = 1;
        }
        estimate
    }
}

impl<const D: usize, F: Flat<D>> Engine<f64> for FastSimple<D, F> {
    fn estimate(&self) -> Estimate {
        self.estimate_for(&self.grid)
    }

    fn start(&self, _: &Progress) -> Result<Output<f64>, Error> {
        let setting = Setting::new(&self.spec);
        let grid = self.grid.within(setting.shape.as_ref(), &self.spec)?;

        let estimate = self.estimate_for(&grid);
        if self.largest_patch(&grid).is_some_and(|layout| layout.cell_count() > MOST_CELLS) {
            return Err(Error::Memory { bytes: estimate.bytes_per_worker });
        }

        let method = Method {
            instructions: Instructions::fastest(),
            uses_threads: Self::TUNING.shares_tiles,
        };
        let started = Started::<D, F> {
            spec: self.spec.clone(),
            setting,
            grid,
            estimate,
            method,
            flat: PhantomData,
        };
        Ok(Output::Tiled(Arc::new(started)))
    }
}

/// What all threads share.
struct Started<const D: usize, F> {
    spec: Arc<Spec<f64>>,
    setting: Setting<D>,
    grid: TileGrid<D>,
    estimate: Estimate,
    method: Method,
    flat: PhantomData<F>,
}

impl<const D: usize, F: Flat<D>> Tiling<f64> for Started<D, F> {
    fn estimate(&self) -> Estimate {
        self.estimate
    }

    fn tile_count(&self) -> u64 {
        self.grid.tile_count()
    }

    fn worker(self: Arc<Self>) -> Box<dyn Worker<f64>> {
        Box::new(TileMaker { shared: self, workspace: Workspace::default() })
    }
}

struct TileMaker<const D: usize, F> {
    shared: Arc<Started<D, F>>,
    workspace: Workspace<D, F>,
}

impl<const D: usize, F: Flat<D>> Worker<f64> for TileMaker<D, F> {
    fn tile(&mut self, index: u64, advance: Advance<'_>) -> Result<Samples, Error> {
        let Started { spec, setting, grid, method, .. } = &*self.shared;
        let tile = Tile { spec, setting, cells: grid.tile(index), method: *method };

        let tiles = grid.tile_count() as f64;
        tile.make(TUNINGS[D - 1].margin, &mut self.workspace, &|share| advance(share / tiles))
    }
}
