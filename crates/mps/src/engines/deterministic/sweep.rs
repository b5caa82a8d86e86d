//! Making one tile: deciding its cells row by row, and collecting their samples.

use std::ops::Range;

use geom::Real;

use super::first_draws::draw_first;
use super::patch::Cell;
use super::rule::{OutOfPatch, Process, Workspace};
use super::setting::Setting;
use crate::counts::Counts;
use crate::engines::lattice::axis::{Corner, length};
use crate::engines::lattice::is_beyond_cut;
use crate::engines::lattice::neighbours::REACH;
use crate::error::Error;
use crate::samples::{Column, Samples};
use crate::spec::checked::Spec;

/// How many rows ahead of the sweep the first candidates are drawn. Few chains of waiting cells lead
/// further, and drawing whole rows is cheaper than drawing when a cell is waited for.
const ROWS_AHEAD: i64 = 20;

/// How far to each side of a tile they are drawn.
pub(super) const LOOK_AHEAD: i64 = 4;

/// A tile that is being made.
pub(super) struct Sweep<'a, T> {
    spec: &'a Spec<T>,
    setting: &'a Setting<T>,
    columns: Range<i64>,
    /// The rows whose samples are not yet in `samples`.
    rows_left: Range<i64>,
    /// Where each column starts, in the user's coordinates.
    column_corners: Vec<Corner<T>>,
    samples: Samples<T>,
}

/// Why a pass over the rows ended before the last.
enum Interruption {
    OutOfPatch,
    Stopped(Error),
}

impl<'a, T: Real> Sweep<'a, T> {
    pub(super) fn new(spec: &'a Spec<T>, setting: &'a Setting<T>, tile: [Range<i64>; 2]) -> Self {
        let [columns, rows] = tile;
        let across = &setting.lattice.axes[0];
        let column_corners = columns.clone().map(|column| across.corner(column)).collect();

        // Just over a third of the cells get a sample, of two coordinates.
        let mut samples = spec.empty_tile();
        samples.coordinates.reserve((length(&columns) * length(&rows)) as usize * 3 / 4);

        Self { spec, setting, columns, rows_left: rows, column_corners, samples }
    }

    /// The tile's samples, in rows. `cells_done` hears of each row's number of cells.
    ///
    /// No fixed margin is always enough. When a chain of dependencies leads out of the patch, the
    /// rows that are left are done in a wider one. They get the same points in any patch that holds
    /// all that they depend on.
    pub(super) fn run(
        mut self,
        mut margin: i64,
        workspace: &mut Workspace<T>,
        cells_done: &dyn Fn(i64) -> Result<(), Error>,
    ) -> Result<Samples<T>, Error> {
        loop {
            let cells_left = [self.columns.clone(), self.rows_left.clone()];

            // The patch also tells the cells round it from those outside the shape.
            let reach = margin + REACH as i64;
            let wider = is_beyond_cut(self.setting.free_space.shape.as_ref(), &cells_left, reach)
                .then(|| Setting::with_margin(self.spec, reach));
            let setting = wider.as_ref().unwrap_or(self.setting);
            workspace.patch.reset(setting, &cells_left, margin);

            match self.pass(setting, &mut Process::new(setting, workspace), cells_done) {
                Ok(()) => return Ok(self.samples),
                Err(Interruption::Stopped(error)) => return Err(error),
                Err(Interruption::OutOfPatch) => margin *= 2,
            }
        }
    }

    /// Decides row after row in one patch.
    fn pass(
        &mut self,
        setting: &Setting<T>,
        process: &mut Process<'_, T>,
        cells_done: &dyn Fn(i64) -> Result<(), Error>,
    ) -> Result<(), Interruption> {
        let free_space = &setting.free_space;
        let columns_to_draw = self.columns.start - LOOK_AHEAD..self.columns.end + LOOK_AHEAD;
        let mut rows_to_draw = self.rows_left.clone();

        for row in self.rows_left.clone() {
            while rows_to_draw.start < rows_to_draw.end.min(row + ROWS_AHEAD) {
                draw_first(setting, process.patch, &columns_to_draw, rows_to_draw.start);
                rows_to_draw.start += 1;
            }

            // A row is collected only once all of it is decided, so that none is collected twice.
            for span in free_space.spans(row, self.columns.clone()) {
                let cells = process.patch.indices(&span, row);
                process.decide(cells).map_err(|OutOfPatch| Interruption::OutOfPatch)?;
            }

            let mut cell_count = 0;
            for span in free_space.spans(row, self.columns.clone()) {
                let cells = &process.patch.cells[process.patch.indices(&span, row)];
                self.collect(cells, [span.start, row]);
                cell_count += length(&span);
            }

            self.rows_left.start += 1;
            cells_done(cell_count).map_err(Interruption::Stopped)?;
        }
        Ok(())
    }

    /// Takes the samples and the counts of decided cells in a row, the first of which is at `place`.
    fn collect(&mut self, cells: &[Cell<T>], [first_column, row]: [i64; 2]) {
        // Listing the accepted cells first spares a branch that cannot be predicted.
        let mut accepted = vec![0; cells.len()];
        let mut found = 0;
        let mut counts = Counts { cells: cells.len() as u64, ..Counts::default() };

        for (index, cell) in cells.iter().enumerate() {
            accepted[found] = index;
            found += usize::from(cell.accepted);

            counts.resamplings += u64::from(cell.resamplings);
            counts.most_resamplings = counts.most_resamplings.max(cell.resamplings.into());
            counts.scoops += u64::from(cell.scoops);
            counts.rejections += u64::from(cell.rejections);
        }
        counts.darts = counts.cells + counts.resamplings;
        self.samples.counts += counts;

        let [across, up] = &self.setting.lattice.axes;
        let corners = &self.column_corners[(first_column - self.columns.start) as usize..];
        let row_corner = up.corner(row);

        for &index in &accepted[..found] {
            let cell = &cells[index];
            let point = [
                across.coordinate(&corners[index], &cell.candidate.x),
                up.coordinate(&row_corner, &cell.candidate.y),
            ];
            if !self.spec.shows(&point) {
                continue;
            }

            self.samples.coordinates.extend(point);
            if let Some(times) = self.samples.column_mut(Column::Time) {
                times.push(cell.time.clone());
            }
        }
    }
}
