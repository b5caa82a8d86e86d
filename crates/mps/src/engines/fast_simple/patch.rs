//! The samples of one tile and its margin, and what is in doubt there.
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

use super::coarse::{COARSE_BITS, CoarseBox, IN_DOUBT, SURELY_INSIDE, SURELY_OUTSIDE, Scale};
use super::draws::Stream;
use super::layout::{End, Layout};
use super::neighbours::Neighbours;
use super::samples::{Kept, Origin, Sample, Storage};
use super::setting::Setting;
use super::space::{Dart, Epoch, Offset, Space, conflicts};
use crate::engines::memory::prefetch;
use crate::engines::stencil::CellSet;

/// A patch with more cells than this is slow to read at random.
const CELLS_IN_CACHE: usize = 1 << 20;

/// How many darts ahead their neighbours are fetched.
const LOOK_AHEAD: usize = 4;

pub(super) struct Patch<'a, const D: usize> {
    pub(super) space: &'a Space<D>,
    pub(super) layout: Layout<D>,
    pub(super) scale: Scale<D>,
    pub(super) neighbours: Neighbours<D>,
    pub(super) storage: &'a mut Storage<D>,
    /// How many darts were accepted, and how many were put in doubt.
    pub(super) sample_count: usize,
    pub(super) doubtful_darts: u64,
    /// Whether doubt has reached the tile.
    pub(super) has_failed: bool,
}

impl<'a, const D: usize> Patch<'a, D> {
    pub(super) fn new(
        setting: &'a Setting<D>,
        layout: Layout<D>,
        storage: &'a mut Storage<D>,
    ) -> Self {
        let count = layout.cell_count();
        assert!(count < f64::from(i32::MAX), "the engine refuses a job with a patch this large");
        storage.reset(count as usize);

        let space = &setting.space;
        let mut patch = Self {
            space,
            scale: Scale::new(&space.sides),
            neighbours: Neighbours::new(&layout, &space.sides),
            layout,
            storage,
            sample_count: 0,
            doubtful_darts: 0,
            has_failed: false,
        };
        patch.doubt_open_ends();
        if !setting.kept.is_empty() {
            patch.place_kept(setting);
        }
        patch
    }

    fn doubt_open_ends(&mut self) {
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

    fn place_kept(&mut self, setting: &Setting<D>) {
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

    /// Accepts a dart, rejects it or puts it in doubt. It must conflict with no kept point.
    #[inline(never)]
    pub(super) fn settle(&mut self, dart: &Dart<D>, epoch: &Epoch<D>) {
        if !self.is_covered(dart, &self.storage.with_sample) {
            self.accept_or_doubt(dart, epoch);
        }
    }

    /// Settles darts in order of time. They must conflict with nothing that the patch has now, so
    /// each is compared only with those before it.
    pub(super) fn settle_free(&mut self, darts: &mut [Dart<D>], epoch: &Epoch<D>) {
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
        let coarse = self.scale.coarse(&dart.offset);
        if self.doubt_if_near_doubt(dart.cell, CoarseBox::at(coarse)) {
            return;
        }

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

    /// Puts a dart that is somewhere in `place` in doubt if it may be near doubt, and says whether it
    /// did.
    #[inline]
    pub(super) fn doubt_if_near_doubt(&mut self, cell: u32, place: CoarseBox<D>) -> bool {
        let is_near = !self.storage.doubts.is_empty()
            && (self.is_in_doubt(cell) || self.is_near_doubt(cell, place));
        if is_near {
            self.cast_doubt(cell, place);
            self.doubtful_darts += 1;
        }
        is_near
    }

    fn is_near_doubt(&self, cell: u32, place: CoarseBox<D>) -> bool {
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

    #[inline(always)]
    pub(super) fn has_sample(&self, cell: u32) -> bool {
        self.storage.with_sample.contains(cell as usize)
    }

    #[inline(always)]
    pub(super) fn is_in_doubt(&self, cell: u32) -> bool {
        self.storage.in_doubt.contains(cell as usize)
    }

    /// The sample of a cell that has one.
    #[inline(always)]
    pub(super) fn sample(&self, cell: usize) -> Sample<D> {
        match self.storage.origin(cell) {
            Some(origin) => self.draw_again(cell, origin),
            None => self.storage.samples[self.storage.slots[cell] as usize],
        }
    }

    #[inline(never)]
    fn draw_again(&self, cell: usize, origin: Origin) -> Sample<D> {
        let (epoch, key) = &self.storage.levels[origin.level() as usize];
        let coarse = self.storage.coarse[cell];
        let index = from_fn(|i| coarse[i] as u64 >> (COARSE_BITS - epoch.halvings[i]));

        let in_grid = self.layout.in_grid(self.space, &self.layout.place(cell as u32));
        let stream = Stream::of_box(*key, epoch.number, epoch.box_numbers(&in_grid, &index));
        let uniforms = stream.dart(origin.number());
        Sample {
            offset: self.space.landing(epoch, index, &uniforms),
            time: epoch.time(uniforms.time),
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

    /// Makes `centres` the exact places of all samples and kept points in reach of a cell, as seen
    /// from that cell.
    pub(super) fn gather(&mut self, cell: u32, centres: &mut Vec<Offset<D>>) {
        let mut drawn_again = Vec::new();
        centres.clear();
        self.neighbours.for_each(&self.storage.with_sample, cell, |other, step| {
            let sample = self.sample(other);
            centres.push(self.space.seen_from(&step.shift, &sample.offset));
            if self.storage.origin(other).is_some() {
                drawn_again.push((other, sample));
            }
        });

        // The next epoch will want them too.
        for (other, sample) in drawn_again {
            self.storage.slots[other] = self.storage.samples.len() as u32;
            self.storage.samples.push(sample);
        }

        self.any_kept(cell, |kept| {
            centres.push(*kept);
            false
        });
    }
}

#[inline(always)]
fn distance_squared<const D: usize>(a: &[f32; D], b: &[f32; D]) -> f32 {
    let mut sum = 0.0;
    for axis in 0..D {
        sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    sum
}
