//! Deterministic-MPS (Mitchell 2022), under a rule that makes the points a pure function of the seed.
//!
//! [`rule`] holds the rule, and [`patch`] is the memory that it works in. [`tile_grid`] cuts the
//! work into tiles, and [`sweep`] applies the rule to one. [`free_space`] knows the cells that are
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
mod setting;
mod sweep;
#[cfg(test)]
mod tests;
mod tile_grid;

use std::sync::Arc;

use geom::Real;

use self::patch::Cell;
use self::rule::Workspace;
use self::setting::Setting;
use self::sweep::{LOOK_AHEAD, Sweep};
use self::tile_grid::{FIRST_MARGIN, TileGrid};
use super::lattice::axis::{Axis, length};
use crate::engine::{Advance, Engine, Estimate, Output, Tiling, Worker};
use crate::error::Error;
use crate::progress::Progress;
use crate::samples::Samples;
use crate::spec::checked::Spec;
use crate::spec::{density, limits};

/// About the memory that cutting a shape takes.
const BYTES_PER_RADIUS_OF_OUTLINE: f64 = 700.0;

/// How many of a cell's numbers have digits of their own at a high precision, rounded up.
const NUMBERS_PER_CELL: f64 = 4.0;

/// The engine. Until it starts, its shape is not cut and its kept points are not placed.
pub(super) struct Deterministic<T> {
    spec: Arc<Spec<T>>,
    axes: [Axis<T>; 2],
    grid: TileGrid,
}

impl<T: Real> Deterministic<T> {
    pub(super) fn new(spec: &Arc<Spec<T>>) -> Self {
        let axes = setting::axes(spec);
        let cells = std::array::from_fn(|i| match &spec.window {
            Some(window) => axes[i].cells_between(&window.low[i], &window.high[i]),
            None => axes[i].cells(),
        });
        Self { spec: spec.clone(), axes, grid: TileGrid::new(cells) }
    }

    fn estimate_for(&self, grid: &TileGrid) -> Estimate {
        let Self { spec, axes, .. } = self;

        let sides = [0, 1].map(|i| length(&grid.cells[i]) as f64 * axes[i].side.to_f64());
        let has_walls = spec.window.is_none() && axes[0].period().is_none();
        let mut points = density::points_in_box(&sides, has_walls).min(grid.cell_count());
        let mut shared_bytes = 0.0;

        if let Some(shape) = &spec.shape {
            let radius = spec.radius.to_f64();
            let perimeter = shape.perimeter() / radius;
            points =
                points.min(density::points_in_shape(shape.area() / radius / radius, perimeter));
            shared_bytes = BYTES_PER_RADIUS_OF_OUTLINE * perimeter;
        }

        let [width, height] = grid.tile_size.map(|side| (side + 2 * LOOK_AHEAD) as f64);
        let digits = NUMBERS_PER_CELL * limits::bytes_per_number(spec.radius.precision());
        let bytes_per_worker = width * height * (size_of::<Cell<T>>() as f64 + digits);

        Estimate { points, tiles: grid.tile_count(), shared_bytes, bytes_per_worker }
    }
}

impl<T: Real> Engine<T> for Deterministic<T> {
    fn estimate(&self) -> Estimate {
        self.estimate_for(&self.grid)
    }

    fn start(&self, _: &Progress) -> Result<Output<T>, Error> {
        let setting = Setting::new(&self.spec);

        let mut grid = self.grid.clone();
        grid.keep_tiles_in(&setting.free_space);
        if grid.tile_count() == 0 && self.spec.window.is_none() {
            return Err(Error::EmptyShape);
        }

        let estimate = self.estimate_for(&grid);
        Ok(Output::Tiled(Arc::new(Started { spec: self.spec.clone(), setting, grid, estimate })))
    }
}

/// What all threads share.
struct Started<T> {
    spec: Arc<Spec<T>>,
    setting: Setting<T>,
    grid: TileGrid,
    estimate: Estimate,
}

impl<T: Real> Tiling<T> for Started<T> {
    fn estimate(&self) -> Estimate {
        self.estimate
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

        let sweep = Sweep::new(spec, setting, grid.tile(index));
        sweep.run(FIRST_MARGIN, &mut self.workspace, &cells_done)
    }
}
