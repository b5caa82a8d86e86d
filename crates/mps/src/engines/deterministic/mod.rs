//! Deterministic-MPS (Mitchell 2022), under a rule that makes the points a pure function of the seed.
//!
//! [`rule`] holds the rule, and [`patch`] is the memory that it works in. [`sweep`]
//! applies the rule to one tile. [`free_space`] knows the cells that are
//! not whole, and the rest supply random numbers.

mod blocks;
mod draws;
mod first_draws;
mod free_space;
#[cfg(any(test, feature = "history"))]
#[cfg_attr(not(feature = "history"), allow(unreachable_pub, dead_code))]
pub(crate) mod history;
mod patch;
mod rule;
mod scooping;
mod setting;
mod sweep;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use geom::Real;

use self::patch::Cell;
use self::rule::Workspace;
use self::setting::Setting;
use self::sweep::{LOOK_AHEAD, Sweep};
use super::lattice::axis::{Axis, length};
use super::tile_grid::{TileGrid, equal_parts};
use crate::engine::{Advance, Engine, Estimate, Output, Tiling, Worker};
use crate::error::Error;
use crate::progress::Progress;
use crate::samples::Samples;
use crate::spec::checked::Spec;
use crate::spec::limits;

/// The side of a square tile, in cells.
const TILE_SIDE: i64 = 256;

/// About how far beyond a small tile its dependencies lead, in cells. It decides the tiles' sizes.
const USUAL_MARGIN: i64 = 24;

/// A tile of no more cells along a side than this is most likely all of a small polygon.
const ISLET: i64 = 8;

/// How many of a cell's numbers have digits of their own at a high precision, rounded up.
const NUMBERS_PER_CELL: f64 = 4.0;

/// The engine. Until it starts, its shape is not cut and its kept points are not placed.
pub(super) struct Deterministic<T> {
    spec: Arc<Spec<T>>,
    axes: [Axis<T>; 2],
    grid: TileGrid<2>,
}

impl<T: Real> Deterministic<T> {
    pub(super) fn new(spec: &Arc<Spec<T>>) -> Self {
        let axes = setting::axes(spec);
        let cells = std::array::from_fn(|i| axes[i].wanted_cells(spec, i));

        let [columns, rows] = cells.each_ref().map(length);
        let tile_size = [tile_side(columns, rows), tile_side(rows, columns)];
        Self { spec: spec.clone(), axes, grid: TileGrid::new(cells, tile_size) }
    }

    fn estimate_for(&self, grid: &TileGrid<2>) -> Estimate {
        let [width, height] = grid.tile_size.map(|side| (side + 2 * LOOK_AHEAD) as f64);
        let digits = NUMBERS_PER_CELL * limits::bytes_per_number(self.spec.radius.precision());
        let bytes_per_worker = width * height * (size_of::<Cell<T>>() as f64 + digits);

        Estimate { bytes_per_worker, ..grid.estimate(&self.spec, &self.axes) }
    }
}

/// The side of equal tiles along an axis with this many cells, given the number `across` it. In a
/// strip tiles are longer, so that with their margins they are as large as square ones.
fn tile_side(cells: i64, across: i64) -> i64 {
    let with_margins = |side: i64| side.min(TILE_SIDE) + 2 * USUAL_MARGIN;
    let longest = with_margins(TILE_SIDE).pow(2) / with_margins(across) - 2 * USUAL_MARGIN;
    equal_parts(cells, longest)
}

impl<T: Real> Engine<T> for Deterministic<T> {
    fn estimate(&self) -> Estimate {
        self.estimate_for(&self.grid)
    }

    fn start(&self, _: &Progress) -> Result<Output<T>, Error> {
        let setting = Setting::new(&self.spec);
        let grid = self.grid.within(setting.free_space.shape.as_ref(), &self.spec)?;

        let estimate = self.estimate_for(&grid);
        Ok(Output::Tiled(Arc::new(Started { spec: self.spec.clone(), setting, grid, estimate })))
    }
}

/// What all threads share.
struct Started<T> {
    spec: Arc<Spec<T>>,
    setting: Setting<T>,
    grid: TileGrid<2>,
    estimate: Estimate,
}

impl<T: Real> Tiling<T> for Started<T> {
    fn estimate(&self) -> Estimate {
        self.estimate
    }

    fn tile_count(&self) -> u64 {
        self.grid.tile_count()
    }

    fn worker(self: Arc<Self>) -> Box<dyn Worker<T>> {
        Box::new(TileMaker { shared: self, workspace: Workspace::new() })
    }
}

struct TileMaker<T> {
    shared: Arc<Started<T>>,
    workspace: Workspace<T>,
}

impl<T: Real> Worker<T> for TileMaker<T> {
    fn tile(&mut self, index: u64, advance: Advance<'_>) -> Result<Samples<T>, Error> {
        let Started { spec, setting, grid, .. } = &*self.shared;
        let cells_done = |cells: i64| advance(cells as f64 / grid.cell_count());

        // Along a long edge, some dependency nearly always leads further.
        let cells = grid.tile(index);
        let is_long = cells.iter().any(|cells| length(cells) > 2 * USUAL_MARGIN);
        let is_islet = spec.window.is_none() && cells.iter().all(|cells| length(cells) <= ISLET);
        let margin = if is_long {
            2 * USUAL_MARGIN
        } else if is_islet {
            LOOK_AHEAD
        } else {
            USUAL_MARGIN
        };

        Sweep::new(spec, setting, cells).run(margin, &mut self.workspace, &cells_done)
    }
}
