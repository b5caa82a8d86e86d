//! Plain dart throwing in order of time, on coarse places and with no branch on the outcome.

use std::hint::select_unpredictable;
use std::ops::Range;

use wide::bytemuck::cast;

use super::super::coarse::{CELL, COARSE_BITS, Coarse, IN_DOUBT};
use super::super::patch::Patch;
use super::super::samples::Origin;
use super::super::space::Dart;
use super::super::vector::Pass;
use super::super::vector::operations::Vector;
use super::cover::{COVER_LEVEL, Cover, Stamper};
use super::frame::{Frame, pair, place_in_block};
use super::record::{Record, SURE_CONFLICT, SURELY_FREE, leading_bits, middle_in};

/// How many darts are prepared at once.
const BATCH: usize = 256;

pub(super) struct Settle<'a, 'p> {
    pub(super) frame: &'a Frame,
    pub(super) patch: &'a mut Patch<'p, 2>,
    /// Gets the stamps of the new samples, as long as it is of use.
    pub(super) cover: &'a mut Cover,
    /// Both are in order of time.
    pub(super) records: &'a [Record],
    pub(super) others: &'a [Dart<2>],
}

impl Pass for Settle<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run(self, vector: impl Vector) {
        let Self { frame, patch, cover, mut records, mut others } = self;
        let mut batch = Batch::new(patch, (frame.level < COVER_LEVEL).then(|| cover.stamper()));
        let mut tied = Vec::new();

        loop {
            // The records before the next other dart, and then that dart with all that tie with it.
            let time = others.first().map_or(u32::MAX, |dart| leading_bits(dart.time));
            for some in take_while(&mut records, |record| record.time() < time).chunks(BATCH) {
                batch.settle(vector, frame, patch, some);
            }
            if others.is_empty() {
                return;
            }

            tied.extend(take_while(&mut others, |dart| leading_bits(dart.time) == time));
            for record in take_while(&mut records, |record| record.time() == time) {
                tied.push(record.dart(frame, patch.space));
            }
            tied.sort_unstable_by(Dart::order);
            for dart in tied.drain(..) {
                patch.settle(&dart, &frame.epoch);
            }
        }
    }
}

/// Splits off the items that pass a test, which must come before all that do not. It looks no further
/// than twice their number.
fn take_while<'a, T>(items: &mut &'a [T], test: impl Fn(&T) -> bool) -> &'a [T] {
    let mut end = 1;
    while items.get(end).is_some_and(&test) {
        end *= 2;
    }

    let (taken, rest) = items.split_at(items[..end.min(items.len())].partition_point(test));
    *items = rest;
    taken
}

/// What the loop over a batch needs to know of each dart.
struct Batch<'a> {
    stamper: Option<Stamper<'a>>,
    /// The columns and rows outside which a dart is at the *rim*: so near a seam that it needs copies.
    interior: [Range<u32>; 2],
    cells: [u32; BATCH],
    /// Its place in its cell, as the samples' coarse places are kept.
    in_cell: [u32; BATCH],
    starts: [u32; BATCH],
    in_block: [u32; BATCH],
    /// For how many squared distances from [`SURE_CONFLICT`] on it needs care: close calls, or at the
    /// rim all.
    care: [u32; BATCH],
    /// The first `pending` of these are darts whose cells have their coarse places and nothing else.
    accepted: [u8; BATCH],
    pending: usize,
}

impl<'a> Batch<'a> {
    fn new(patch: &Patch<'_, 2>, stamper: Option<Stamper<'a>>) -> Self {
        let interior = patch.layout.interiors.clone();
        Self {
            stamper,
            interior: interior.map(|places| places.start as u32..places.end as u32),
            cells: [0; BATCH],
            in_cell: [0; BATCH],
            starts: [0; BATCH],
            in_block: [0; BATCH],
            care: [0; BATCH],
            accepted: [0; BATCH],
            pending: 0,
        }
    }

    #[inline(always)]
    fn settle(
        &mut self,
        vector: impl Vector,
        frame: &Frame,
        patch: &mut Patch<'_, 2>,
        records: &[Record],
    ) {
        self.prepare(frame, records);

        let mut next = 0;
        while let Some((dart, nearest)) = vector.apart(
            #[inline(always)]
            || {
                self.settle_plain_ones(
                    vector,
                    frame,
                    &mut patch.storage.coarse,
                    next..records.len(),
                )
            },
        ) {
            if nearest < SURELY_FREE {
                self.note_pending(frame, patch, records);
                patch.settle(&records[dart].dart(frame, patch.space), &frame.epoch);
            } else {
                self.settle_free_one(frame, patch, records[dart], dart);
            }
            next = dart + 1;
        }
        self.note_pending(frame, patch, records);
    }

    #[inline(always)]
    fn prepare(&mut self, frame: &Frame, records: &[Record]) {
        let count = records.len().min(BATCH);
        let mut words = [[0; BATCH]; 2];
        for i in 0..count {
            [words[0][i], words[1][i]] = records[i].words();
        }

        let [columns, rows] = self.interior.clone();
        let is_outside = |coordinate: u32, range: &Range<u32>| {
            (coordinate >> COARSE_BITS).wrapping_sub(range.start) >= range.end - range.start
        };
        for i in 0..count {
            let [x, y] = middle_in([words[0][i], words[1][i]]);
            self.cells[i] = frame.cell(x, y);
            self.in_cell[i] = pair([x % CELL as u32, y % CELL as u32]);
            self.starts[i] = frame.block_start(x, y);
            self.in_block[i] = place_in_block(x, y);

            let is_at_rim = is_outside(x, &columns) | is_outside(y, &rows);
            self.care[i] =
                if is_at_rim { 1 << u16::BITS } else { u32::from(SURELY_FREE - SURE_CONFLICT) };
        }
    }

    /// Settles darts until one needs care: a close call, or a free dart by doubt or at the rim. Returns that one, with its squared distance to the nearest
    /// sample.
    #[inline(always)]
    fn settle_plain_ones(
        &mut self,
        vector: impl Vector,
        frame: &Frame,
        samples: &mut [Coarse<2>],
        darts: Range<usize>,
    ) -> Option<(usize, u16)> {
        let frame = *frame;
        let mut pending = self.pending;
        let mut stop = None;

        for i in darts.start..darts.end.min(BATCH) {
            let block = frame.blocks(samples).at(self.starts[i]);
            let nearest = vector.nearest_squared(block, self.in_block[i], frame.scale);
            let is_by_doubt = vector.contains(block, cast([IN_DOUBT; 2]));

            // One test of one number, since a test of `is_covered` could not be predicted.
            let (beyond_sure, is_covered) =
                u32::from(nearest).overflowing_sub(SURE_CONFLICT.into());
            if beyond_sure < self.care[i] | u32::from(is_by_doubt) << u16::BITS {
                stop = Some((i, nearest));
                break;
            }

            let sample = &mut samples[self.cells[i] as usize];
            *sample =
                cast(select_unpredictable(is_covered, cast::<_, u32>(*sample), self.in_cell[i]));
            self.accepted[pending % BATCH] = i as u8;
            pending += usize::from(!is_covered);
        }

        self.pending = pending;
        stop
    }

    /// Accepts a dart that no sample covers, unless it is near doubt.
    #[inline(always)]
    fn settle_free_one(
        &mut self,
        frame: &Frame,
        patch: &mut Patch<'_, 2>,
        record: Record,
        dart: usize,
    ) {
        let cell = self.cells[dart];
        if patch.is_near_doubt(cell, record.coarse_box()) {
            return patch.doubt_dart(cell, record.coarse_box());
        }

        let Patch { layout, storage, sample_count, .. } = patch;
        *sample_count += 1;
        layout.for_each_copy(cell, |cell| {
            storage.coarse[cell as usize] = cast(self.in_cell[dart]);
            storage.set_origin(cell as usize, Origin::new(frame.level, record.number()));
            if let Some(stamper) = &mut self.stamper {
                stamper.stamp(cell, cast(self.in_cell[dart]));
            }
        });
    }

    /// Tells the patch where the pending samples came from.
    #[inline(always)]
    fn note_pending(&mut self, frame: &Frame, patch: &mut Patch<'_, 2>, records: &[Record]) {
        for &dart in &self.accepted[..self.pending] {
            let origin = Origin::new(frame.level, records[usize::from(dart)].number());
            patch.storage.set_origin(self.cells[usize::from(dart)] as usize, origin);
        }
        if let Some(stamper) = &mut self.stamper {
            for &dart in &self.accepted[..self.pending] {
                stamper.stamp(self.cells[usize::from(dart)], cast(self.in_cell[usize::from(dart)]));
            }
        }
        patch.sample_count += std::mem::take(&mut self.pending);
    }
}
