//! The samples of a patch in the order of their bins.

use super::super::list::{List, Tail};
use super::super::patch::Patch;
use super::bricks::{Brick, Bricks, wrapped};
use crate::engines::stencil::CellSet;

pub(super) struct BinnedSamples<const D: usize> {
    /// Where each bin starts in `places`, and then where the last one ends.
    starts: Vec<u32>,
    /// As [`wrapped`] gives them.
    places: List<D, i16>,
    /// The cells whose samples are among them.
    absorbed: CellSet,
}

impl<const D: usize> BinnedSamples<D> {
    pub(super) fn new(patch: &Patch<'_, D>, bricks: &Bricks<D>) -> Self {
        Self {
            starts: vec![0; bricks.bin_count + 1],
            places: List::default(),
            absorbed: CellSet::new(patch.layout.cell_count() as usize),
        }
    }

    /// Takes in the samples that the patch has gained since the last time.
    pub(super) fn absorb(&mut self, patch: &Patch<'_, D>, bricks: &Bricks<D>) {
        let mut new = Vec::new();
        self.absorbed.catch_up(&patch.storage.with_sample, |cell| {
            let place = patch.layout.place(cell as u32);
            new.push((bricks.bin(&place), wrapped(&place, &patch.storage.coarse[cell])));
        });
        new.sort_unstable_by_key(|&(bin, _)| bin);

        // From the last one down, each new sample makes room for itself and all before it.
        let mut end = self.places.len();
        let mut last_bin = self.starts.len() - 1;
        let columns = self.places.lengthen(new.len());

        for (before, &(bin, place)) in new.iter().enumerate().rev() {
            let bin = bin as usize;
            let start = end.min(if bin < last_bin { self.starts[bin + 1] as usize } else { end });

            for axis in 0..D {
                if start < end {
                    columns[axis].copy_within(start..end, start + before + 1);
                }
                columns[axis][start + before] = place[axis];
            }
            for later in &mut self.starts[bin + 1..last_bin + 1] {
                *later += before as u32 + 1;
            }
            end = start;
            last_bin = bin;
        }
    }

    /// Adds the places of all samples that may reach a brick.
    #[inline(always)]
    pub(super) fn gather(&self, bricks: &Bricks<D>, brick: &Brick<D>, to: &mut Tail<'_, D, i16>) {
        let places = self.places.all();

        for row in bricks.rows(brick.number, &self.starts) {
            to.push_range(places, row);
        }
    }
}
