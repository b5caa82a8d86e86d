//! Accepting or rejecting darts one by one, in any dimension.

use super::coarse::{CoarseBox, SURELY_INSIDE, SURELY_OUTSIDE, distance_squared};
use super::patch::Patch;
use super::samples::{Sample, Storage};
use super::space::{Dart, Epoch, conflicts};
use crate::engines::memory::prefetch;
use crate::engines::stencil::CellSet;

/// A patch with more cells than this is slow to read at random.
const CELLS_IN_CACHE: usize = 1 << 20;

/// How many darts ahead their neighbours are fetched.
const LOOK_AHEAD: usize = 4;

impl<const D: usize> Patch<'_, D> {
    /// Accepts a dart, rejects it or puts it in doubt. It must conflict with no kept point.
    #[inline(never)]
    pub(super) fn settle(&mut self, dart: &Dart<D>, epoch: &Epoch<D>) {
        if !self.is_covered(dart, &self.storage.with_sample) {
            self.accept_or_doubt(dart, epoch);
        }
    }

    /// Takes out darts and settles them in order of time. They must conflict with nothing that the
    /// patch has now, so each is compared only with those before it.
    pub(super) fn settle_free(&mut self, darts: &mut Vec<Dart<D>>, epoch: &Epoch<D>) {
        if darts.is_empty() {
            return;
        }
        darts.sort_unstable_by(Dart::order);
        self.storage.with_new_sample.reset(self.layout.cell_count() as usize);

        let is_large = self.storage.coarse.len() > CELLS_IN_CACHE;
        for (index, dart) in darts.iter().enumerate() {
            if is_large {
                self.prefetch_for(&darts[index..]);
            }
            if !self.is_covered(dart, &self.storage.with_new_sample) {
                self.accept_or_doubt(dart, epoch);
            }
        }
        darts.clear();
    }

    /// Darts come in no order of place. So this starts fetching the bits round one that is well ahead,
    /// and the samples that such bits show round a nearer one.
    #[inline(always)]
    fn prefetch_for(&self, darts: &[Dart<D>]) {
        let Storage { coarse, slots, with_sample, with_new_sample, .. } = &*self.storage;

        if let Some(far) = darts.get(2 * LOOK_AHEAD) {
            self.neighbours.prefetch(with_new_sample, far.cell);
            with_sample.prefetch(far.cell as usize);
            prefetch(&coarse[far.cell as usize]);
            prefetch(&slots[far.cell as usize]);
        }
        if let Some(near) = darts.get(LOOK_AHEAD) {
            self.neighbours
                .for_each(with_new_sample, near.cell, |other, _| prefetch(&coarse[other]));
        }
    }

    /// Whether a dart conflicts with a sample or a kept point.
    #[inline(never)]
    pub(super) fn rejects(&self, dart: &Dart<D>) -> bool {
        self.any_kept(dart.cell, |kept| conflicts(&dart.offset, kept))
            || self.is_covered(dart, &self.storage.with_sample)
    }

    /// Whether a dart conflicts with the sample of any cell of a set. Only a close call reads the
    /// sample's exact place.
    #[inline(always)]
    fn is_covered(&self, dart: &Dart<D>, with_sample: &CellSet) -> bool {
        let coarse = &self.storage.coarse;
        let at = dart.offset.map(|x| x as f32);

        self.neighbours.any(
            with_sample,
            dart.cell,
            #[inline(always)]
            |other, step| {
                let distance =
                    distance_squared(&self.scale.middle(&step.corner, &coarse[other]), &at);
                distance < SURELY_OUTSIDE
                    && (distance < SURELY_INSIDE || {
                        let sample = self.space.seen_from(&step.shift, &self.sample(other).offset);
                        conflicts(&dart.offset, &sample)
                    })
            },
        )
    }

    #[inline(always)]
    fn accept_or_doubt(&mut self, dart: &Dart<D>, epoch: &Epoch<D>) {
        let place = CoarseBox::at(self.scale.coarse(&dart.offset));
        if self.is_near_doubt(dart.cell, place) {
            self.doubt_dart(dart.cell, place);
        } else {
            self.accept(dart, epoch);
        }
    }

    #[inline(always)]
    pub(super) fn accept(&mut self, dart: &Dart<D>, epoch: &Epoch<D>) {
        let coarse = self.scale.coarse(&dart.offset);
        let storage = &mut *self.storage;
        self.sample_count += 1;
        let slot = storage.samples.len() as u32;
        storage.samples.push(Sample { offset: dart.offset, time: epoch.time(dart.time) });

        self.layout.for_each_copy(dart.cell, |cell| {
            storage.coarse[cell as usize] = coarse;
            storage.slots[cell as usize] = slot;
            storage.with_sample.insert(cell as usize);
            storage.with_new_sample.insert(cell as usize);
        });
    }
}
