//! What a patch cannot know.
//!
//! # Why a tile needs nothing from outside
//!
//! Nothing is known of the samples beyond a patch's open ends, so those cells are *in doubt*. Darts
//! are settled in order of time, in one of three ways.
//!
//! 1. One that conflicts with a sample is rejected.
//! 2. Otherwise, one that is within a radius of doubt may or may not be accepted. Its place is in
//!    doubt from then on.
//! 3. Any other is accepted.
//!
//! By induction over time, every sample of the patch is a sample of the whole domain, and every
//! sample of the whole domain is a sample of the patch or lies in doubt. So if no doubt reaches the
//! tile, its samples are right. If any does, it is done again with a wider margin.
//!
//! A cell keeps its doubt as one box. Once it has any, every later dart in it is rejected or in
//! doubt, since its diagonal is under 1. So it can be *retired*: all its live boxes are put in doubt,
//! and it gets no more darts.

use std::array::from_fn;
use std::ops::Range;

use super::coarse::{CoarseBox, IN_DOUBT, SURELY_OUTSIDE, distance_squared};
use super::layout::End;
use super::patch::Patch;
use super::samples::Storage;

impl<const D: usize> Patch<'_, D> {
    /// Puts the padding beyond the open ends in doubt, before any dart.
    pub(super) fn doubt_open_ends(&mut self) {
        let Self { layout, storage, .. } = self;
        if !layout.spans.iter().any(|span| span.ends.contains(&End::Open)) {
            return;
        }

        // All that padding shares one doubt, the first.
        storage.doubts.push(CoarseBox::WHOLE_CELL);
        let mut doubt = |first: u32, places: Range<usize>| {
            for cell in places.map(|place| first as usize + place) {
                storage.in_doubt.insert(cell);
                storage.coarse[cell] = [IN_DOUBT; D];
                storage.slots[cell] = 0;
            }
        };

        let along = &layout.spans[0];
        for row in layout.rows(|span| 0..span.len()) {
            let first = layout.cell(&row);
            let is_beyond = (1..D).any(|axis| {
                let span = &layout.spans[axis];
                (row[axis] < span.live.start && span.ends[0] == End::Open)
                    || (row[axis] >= span.live.end && span.ends[1] == End::Open)
            });

            if is_beyond {
                doubt(first, 0..along.len());
                continue;
            }
            if along.ends[0] == End::Open {
                doubt(first, 0..along.live.start);
            }
            if along.ends[1] == End::Open {
                doubt(first, along.live.end..along.len());
            }
        }
    }

    #[inline(always)]
    pub(super) fn has_doubt(&self) -> bool {
        !self.storage.doubts.is_empty()
    }

    /// Puts a dart that is somewhere in `place` in doubt.
    #[inline]
    pub(super) fn doubt_dart(&mut self, cell: u32, place: CoarseBox<D>) {
        self.cast_doubt(cell, place);
        self.doubtful_darts += 1;
    }

    /// Whether a dart that is somewhere in `place` may be within a radius of doubt.
    #[inline]
    pub(super) fn is_near_doubt(&self, cell: u32, place: CoarseBox<D>) -> bool {
        self.has_doubt() && (self.is_in_doubt(cell) || self.is_near_other_doubt(cell, place))
    }

    fn is_near_other_doubt(&self, cell: u32, place: CoarseBox<D>) -> bool {
        let Storage { in_doubt, doubts, slots, .. } = &*self.storage;
        let low = self.scale.middle(&[0.0; D], &place.low);
        let high = self.scale.middle(&[0.0; D], &place.high);

        self.neighbours.any(in_doubt, cell, |other, step| {
            let doubt = &doubts[slots[other] as usize];
            let doubt_low = self.scale.middle(&step.corner, &doubt.low);
            let doubt_high = self.scale.middle(&step.corner, &doubt.high);

            let gap = from_fn(|i| (doubt_low[i] - high[i]).max(low[i] - doubt_high[i]).max(0.0));
            distance_squared(&gap, &[0.0; D]) < SURELY_OUTSIDE
        })
    }

    /// Notes that a cell with no sample may have one in this box.
    pub(super) fn cast_doubt(&mut self, cell: u32, place: CoarseBox<D>) {
        if self.is_in_doubt(cell) {
            let doubt = &mut self.storage.doubts[self.storage.slots[cell as usize] as usize];
            *doubt = doubt.union(place);
            return;
        }

        let storage = &mut *self.storage;
        let slot = storage.doubts.len() as u32;
        storage.doubts.push(place);
        self.layout.for_each_copy(cell, |cell| {
            storage.coarse[cell as usize] = [IN_DOUBT; D];
            storage.slots[cell as usize] = slot;
            storage.in_doubt.insert(cell as usize);
        });

        self.has_failed |= self.layout.is_in_tile(cell);
    }
}
