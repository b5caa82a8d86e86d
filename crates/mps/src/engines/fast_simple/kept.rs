//! The kept points in a patch. A cell may have any number, so they are apart from the samples.

use super::patch::Patch;
use super::samples::{Kept, Storage};
use super::setting::Setting;
use super::space::Offset;

impl<const D: usize> Patch<'_, D> {
    /// Takes in those that are in its cells, before any dart.
    pub(super) fn place_kept(&mut self, setting: &Setting<D>) {
        if setting.kept.is_empty() {
            return;
        }

        let Self { space, layout, storage, .. } = self;
        let along = &layout.spans[0];
        let columns = along.cell_at(0)..along.cell_at(along.len());

        // Round a torus a row may show its cells more than once.
        let turns = match space.axes[0].period() {
            Some(period) => vec![-period, 0, period],
            None => vec![0],
        };

        for row in layout.rows(|span| 0..span.len()) {
            let in_grid = layout.in_grid(space, &row);
            for turn in &turns {
                for kept in setting.kept_in_row(in_grid, columns.start - turn..columns.end - turn) {
                    let cell = layout.cell(&row) + (kept.cell[0] + turn - columns.start) as u32;
                    storage.with_kept.insert(cell as usize);
                    storage.kept.push(Kept { cell, offset: kept.offset });
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn has_kept(&self) -> bool {
        !self.storage.kept.is_empty()
    }

    pub(super) fn is_near_kept(&self, cell: u32) -> bool {
        self.has_kept() && self.neighbours.any(&self.storage.with_kept, cell, |_, _| true)
    }

    /// Whether `test` holds for any kept point in reach of a cell, as seen from that cell.
    pub(super) fn any_kept(&self, cell: u32, mut test: impl FnMut(&Offset<D>) -> bool) -> bool {
        let Storage { kept, with_kept, .. } = &*self.storage;

        self.has_kept()
            && self.neighbours.any(with_kept, cell, |other, step| {
                let first = kept.partition_point(|kept| (kept.cell as usize) < other);
                let mut in_cell =
                    kept[first..].iter().take_while(|kept| kept.cell as usize == other);
                in_cell.any(|kept| test(&self.space.seen_from(&step.shift, &kept.offset)))
            })
    }
}
