//! Making one tile: running the epochs on a patch round it, and collecting its samples.

use std::array::from_fn;
use std::cell::Cell;
use std::ops::Range;

use super::epochs::{Live, Method};
use super::flat::Flat;
use super::layout::Layout;
use super::patch::Patch;
use super::samples::Storage;
use super::setting::Setting;
use crate::engines::lattice::axis::{Corner, length};
use crate::engines::lattice::is_beyond_cut;
use crate::error::Error;
use crate::samples::{Column, Samples};
use crate::spec::checked::Spec;

/// The storage that a thread keeps from tile to tile.
#[derive(Default)]
pub(super) struct Workspace<const D: usize, F> {
    storage: Storage<D>,
    flat: F,
}

/// A tile that is to be made.
pub(super) struct Tile<'a, const D: usize> {
    pub(super) spec: &'a Spec<f64>,
    pub(super) setting: &'a Setting<D>,
    pub(super) cells: [Range<i64>; D],
    pub(super) method: Method,
}

/// The margin to try once this one has proved too narrow.
fn wider(margin: i64) -> i64 {
    margin + (margin / 3).max(1)
}

impl<const D: usize> Tile<'_, D> {
    /// The tile's samples, in the order of their cells. `advance` hears of each share of the tile that
    /// gets done.
    pub(super) fn make<F: Flat<D>>(
        &self,
        mut margin: i64,
        workspace: &mut Workspace<D, F>,
        advance: &dyn Fn(f64) -> Result<(), Error>,
    ) -> Result<Samples, Error> {
        // A second attempt reports nothing until it is further than the first got.
        let reported = Cell::new(0.0f64);
        let report = |done: f64| {
            let before = reported.replace(reported.get().max(done));
            advance(reported.get() - before)
        };

        loop {
            let is_unknown = is_beyond_cut(self.setting.shape.as_ref(), &self.cells, margin);
            let recut = is_unknown.then(|| Setting::with_margin(self.spec, margin));
            let setting = recut.as_ref().unwrap_or(self.setting);

            let layout = Layout::new(&setting.space, &self.cells, margin);
            let mut patch = Patch::new(&setting.space, layout, &mut workspace.storage);
            patch.doubt_open_ends();
            patch.place_kept(setting);

            let live = Live::new(setting, &patch, &mut workspace.flat, self.method);
            let counts = live.run(&mut patch, &report)?;

            if !patch.has_failed {
                let mut samples = self.collect::<F>(&patch);
                samples.counts = counts;
                samples.counts.cells =
                    self.cells.iter().map(|cells| length(cells) as u64).product();
                report(1.0)?;
                return Ok(samples);
            }
            margin = wider(margin);
        }
    }

    fn collect<F: Flat<D>>(&self, patch: &Patch<'_, D>) -> Samples {
        let Patch { space, layout, .. } = patch;
        let along = &layout.spans[0];
        let corner =
            |axis: usize, place: usize| space.axes[axis].corner(layout.spans[axis].cell_at(place));
        let column_corners: Vec<_> = along.tile.clone().map(|place| corner(0, place)).collect();

        let mut samples = self.spec.empty_tile();
        samples.coordinates.reserve(D * patch.sample_count);
        let mut times = samples.column_mut(Column::Time).map(std::mem::take);

        let mut cells = Vec::new();
        let mut in_row = Vec::new();

        for row in layout.rows(|span| span.tile.clone()) {
            let first = layout.cell(&row) as usize;
            cells.clear();
            in_row.clear();
            patch
                .storage
                .with_sample
                .visit(first..first + along.tile.len(), |cell| cells.push(cell as u32));
            F::collect(self.method.instructions, patch, &cells, times.is_some(), &mut in_row);

            let row_corners: [Corner<f64>; D] = from_fn(|axis| corner(axis, row[axis]));
            for (&cell, sample) in cells.iter().zip(&in_row) {
                let point: [f64; D] = from_fn(|axis| {
                    let corner = if axis == 0 {
                        &column_corners[cell as usize - first]
                    } else {
                        &row_corners[axis]
                    };
                    space.axes[axis].coordinate(corner, &sample.offset[axis])
                });
                if !self.spec.shows(&point) {
                    continue;
                }

                samples.coordinates.extend(point);
                if let Some(times) = &mut times {
                    times.push(sample.time);
                }
            }
        }

        if let Some(column) = samples.column_mut(Column::Time) {
            *column = times.unwrap_or_default();
        }
        samples
    }
}
