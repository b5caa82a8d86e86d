//! Cutting a job into tiles that need nothing from each other.

use std::collections::BTreeSet;
use std::ops::Range;

use geom::Real;

use super::Setting;
use super::draws::Draws;
use super::first_draws::draw_first;
use super::free_space::FreeSpace;
use super::patch::Cell;
use super::rule::{OutOfPatch, Process, Workspace};
use crate::engines::lattice::{Axis, Corner, Lattice};
use crate::spec::domain::Bounds;
use crate::{Counts, Error, Sampler, Samples, Shape, driver::pipeline, spec::limits};

/// The side of a square tile, in cells. The work repeated round its edge is a few per cent.
const TILE_SIDE: i64 = 256;

/// The margin that a tile starts with. It doubles whenever a dependency leads beyond it.
const FIRST_MARGIN: i64 = 24;

/// How many rows ahead of the sweep the first candidates are drawn, and how far to each side.
const LOOK_AHEAD: i64 = 4;

/// About the memory that cutting a shape takes.
const BYTES_PER_RADIUS_OF_OUTLINE: f64 = 700.0;

/// A checked job, as a grid of tiles numbered in rows.
#[derive(Clone, Debug)]
pub(crate) struct Job<T> {
    pub(super) setting: Setting<T>,
    /// The columns and rows whose samples are wanted.
    pub(super) cells: [Range<i64>; 2],
    window: Option<[[T; 2]; 2]>,
    tile_size: [i64; 2],
    timed: bool,
    /// The area of a shape and the length of its outline, in radii.
    shape: Option<(f64, f64)>,
    /// The tiles that a shape touches, and its number of cells in them.
    touched: Option<(Vec<[u64; 2]>, f64)>,
}

enum Interruption<E> {
    OutOfPatch,
    Stopped(E),
}

impl<T: Real> Job<T> {
    pub(crate) fn new(
        sampler: &Sampler<T>,
        radius: &T,
        bounds: Option<Bounds<T>>,
        subdivides: bool,
    ) -> Result<Self, Error> {
        let window = &sampler.window;
        let axes = match &bounds {
            Some(b) => [0, 1].map(|i| Axis::bounded(&b.origin[i], &b.size[i], b.periodic, radius)),
            None if window.is_none() => return Err(Error::Plane),
            None => [Axis::endless(radius), Axis::endless(radius)],
        };
        let mut cells = axes.each_ref().map(Axis::cells);
        if let Some([low, high]) = window {
            for i in 0..2 {
                let (from, to) = (low[i].to_f64(), high[i].to_f64());
                if !(low[i] < high[i] && from.is_finite() && to.is_finite()) {
                    return Err(Error::Window(from, to));
                }
                if bounds.is_none() {
                    limits::check_resolved(from.abs().max(to.abs()), radius)?;
                }
                cells[i] = axes[i].cells_between(&low[i], &high[i]);
            }
        }
        let tile_size = tile_size(cells.each_ref().map(length));
        let draws = Draws { seed: sampler.seed, precision: radius.precision() };
        let lattice = Lattice::new(axes);
        let setting =
            Setting { free_space: FreeSpace::new(&lattice, None, &[]), lattice, draws, subdivides };
        let (timed, radius) =
            (sampler.times || sampler.in_arrival_order || sampler.count.is_some(), radius.to_f64());
        let shape = sampler
            .domain
            .as_shape()
            .map(Shape::measures)
            .map(|(area, length)| (area / radius / radius, length / radius));
        Ok(Self { setting, cells, window: window.clone(), tile_size, timed, shape, touched: None })
    }

    /// Cuts the shape and places the kept points, which a job that is only checked is spared.
    pub(crate) fn laid_out(mut self, sampler: &Sampler<T>) -> Self {
        let free_space =
            FreeSpace::new(&self.setting.lattice, sampler.domain.as_shape(), &sampler.kept);
        self.touched = free_space.rows.as_ref().map(|rows| {
            let (mut tiles, mut cells) = (BTreeSet::new(), 0.0);
            let tile = |axis: usize, cell: i64| {
                ((cell - self.cells[axis].start) / self.tile_size[axis]) as u64
            };
            for row in rows.iter().map(|row| row.index).filter(|row| self.cells[1].contains(row)) {
                for span in free_space.spans(row, self.cells[0].clone()) {
                    tiles.extend(
                        (tile(0, span.start)..=tile(0, span.end - 1))
                            .map(|column| (tile(1, row), column)),
                    );
                    cells += length(&span) as f64;
                }
            }
            (tiles.into_iter().map(|(row, column)| [column, row]).collect(), cells)
        });
        self.setting.free_space = free_space;
        self
    }

    pub(crate) fn cells(&self) -> f64 {
        self.touched.as_ref().map_or_else(
            || self.cells.iter().map(|range| length(range) as f64).product(),
            |touched| touched.1,
        )
    }

    pub(crate) fn expected_points(&self) -> f64 {
        let axes = &self.setting.lattice.axes;
        let sides = [0, 1].map(|i| length(&self.cells[i]) as f64 * axes[i].side.to_f64());
        let walls = self.window.is_none() && axes[0].period().is_none();
        let in_shape = self
            .shape
            .map_or(f64::INFINITY, |(area, length)| limits::expected_in_shape(area, length));
        limits::expected_points(&sides, walls).min(self.cells()).min(in_shape)
    }

    /// About the memory of the patches that the threads work in.
    pub(crate) fn working_bytes(&self) -> f64 {
        let cells: f64 =
            self.tile_size.iter().map(|&side| (side + 2 * LOOK_AHEAD) as f64).product();
        let cell = size_of::<Cell<T>>() as f64
            + 4.0 * limits::bytes_per_number(self.setting.draws.precision);
        // A lone tile starts no threads.
        let workers =
            if self.tiles() > 1 { self.tiles().min(pipeline::threads() as u64) } else { 1 };
        cells * cell * workers as f64
            + self.shape.map_or(0.0, |(_, length)| BYTES_PER_RADIUS_OF_OUTLINE * length)
    }

    pub(crate) fn tiles(&self) -> u64 {
        self.touched
            .as_ref()
            .map_or(self.tiles_along(0).saturating_mul(self.tiles_along(1)), |touched| {
                touched.0.len() as u64
            })
    }

    fn tiles_along(&self, axis: usize) -> u64 {
        (length(&self.cells[axis]) as u64).div_ceil(self.tile_size[axis] as u64)
    }

    pub(crate) fn no_samples(&self) -> Samples<T> {
        Samples::empty(self.setting.lattice.axes[0].radius.clone(), self.timed)
    }

    /// The samples of one tile, in rows. `advance` hears of each row's number of cells.
    pub(crate) fn tile<E>(
        &self,
        index: u64,
        workspace: &mut Workspace<T>,
        advance: &impl Fn(u64) -> Result<(), E>,
    ) -> Result<Samples<T>, E> {
        let in_rows = || [index % self.tiles_along(0), index / self.tiles_along(0)];
        let place = self.touched.as_ref().map_or_else(in_rows, |touched| touched.0[index as usize]);
        let tile = [0, 1].map(|i| {
            let start = self.cells[i].start + place[i] as i64 * self.tile_size[i];
            start..self.cells[i].end.min(start + self.tile_size[i])
        });
        self.follow(&tile, FIRST_MARGIN, workspace, advance)
    }

    /// No fixed margin is always enough, so this follows the dependencies to their end.
    pub(super) fn follow<E>(
        &self,
        tile: &[Range<i64>; 2],
        mut margin: i64,
        workspace: &mut Workspace<T>,
        advance: &impl Fn(u64) -> Result<(), E>,
    ) -> Result<Samples<T>, E> {
        let (mut samples, mut rows) = (self.no_samples(), tile[1].clone());
        samples.coordinates.reserve((length(&tile[0]) * length(&tile[1])) as usize * 3 / 4);
        loop {
            workspace.patch.reset(&self.setting, &[tile[0].clone(), rows.clone()], margin);
            let mut process = Process::new(&self.setting, workspace);
            match self.sweep(&mut process, &tile[0], &mut rows, &mut samples, advance) {
                Ok(()) => return Ok(samples),
                Err(Interruption::Stopped(error)) => return Err(error),
                Err(Interruption::OutOfPatch) => margin *= 2,
            }
        }
    }

    /// Decides row after row, taking each off `rows` once its samples are in `samples`.
    fn sweep<E>(
        &self,
        process: &mut Process<'_, T>,
        columns: &Range<i64>,
        rows: &mut Range<i64>,
        samples: &mut Samples<T>,
        advance: &impl Fn(u64) -> Result<(), E>,
    ) -> Result<(), Interruption<E>> {
        let corners: Vec<_> =
            columns.clone().map(|column| self.setting.lattice.axes[0].corner(column)).collect();
        let mut undrawn = rows.clone();
        for row in rows.clone() {
            while undrawn.start < undrawn.end.min(row + LOOK_AHEAD) {
                draw_first(
                    &self.setting,
                    process.patch,
                    &(columns.start - LOOK_AHEAD..columns.end + LOOK_AHEAD),
                    undrawn.start,
                );
                undrawn.start += 1;
            }
            let spans = || self.setting.free_space.spans(row, columns.clone());
            for span in spans() {
                let first = process.patch.index([span.start, row]);
                process
                    .decide(first..first + length(&span) as usize)
                    .map_err(|OutOfPatch| Interruption::OutOfPatch)?;
            }
            for span in spans() {
                let corners =
                    &corners[(span.start - columns.start) as usize..][..length(&span) as usize];
                self.collect(
                    process,
                    process.patch.index([span.start, row]),
                    corners,
                    row,
                    samples,
                );
            }
            rows.start += 1;
            advance(spans().map(|span| length(&span) as u64).sum())
                .map_err(Interruption::Stopped)?;
        }
        Ok(())
    }

    fn collect(
        &self,
        process: &Process<'_, T>,
        first: usize,
        corners: &[Corner<T>],
        row: i64,
        samples: &mut Samples<T>,
    ) {
        let [across, up] = &self.setting.lattice.axes;
        let (row_corner, cells) = (up.corner(row), &process.patch.cells[first..][..corners.len()]);
        // Listing the accepted cells first spares a branch that cannot be predicted.
        let (mut accepted, mut found) = (vec![0; cells.len()], 0);
        let mut counts = Counts { cells: cells.len() as u64, ..Counts::default() };
        for (i, cell) in cells.iter().enumerate() {
            accepted[found] = i;
            found += usize::from(cell.accepted);
            counts.resamplings += u64::from(cell.resamplings);
            counts.most_resamplings = counts.most_resamplings.max(cell.resamplings.into());
            counts.scoops += u64::from(cell.scoops);
        }
        samples.counts += Counts { darts: counts.cells + counts.resamplings, ..counts };
        for (cell, corner) in accepted[..found].iter().map(|&i| (&cells[i], &corners[i])) {
            let point = [
                across.coordinate(corner, &cell.candidate.x),
                up.coordinate(&row_corner, &cell.candidate.y),
            ];
            if self.shows(&point) {
                samples.coordinates.extend(point);
                samples.times.iter_mut().for_each(|times| times.push(cell.time.clone()));
            }
        }
    }

    #[inline]
    pub(crate) fn shows(&self, point: &[T; 2]) -> bool {
        self.window
            .as_ref()
            .is_none_or(|[low, high]| (0..2).all(|i| low[i] <= point[i] && point[i] < high[i]))
    }
}

fn length(range: &Range<i64>) -> i64 {
    range.end - range.start
}

/// Tiles of equal size. In a strip they are longer, so that with their margins they are as large.
fn tile_size(cells: [i64; 2]) -> [i64; 2] {
    let padded = |side: i64| side.min(TILE_SIDE) + 2 * FIRST_MARGIN;
    [0, 1].map(|i| {
        let longest = padded(TILE_SIDE).pow(2) / padded(cells[1 - i]) - 2 * FIRST_MARGIN;
        let cells = cells[i].max(1) as u64;
        cells.div_ceil(cells.div_ceil(longest as u64)) as i64
    })
}
