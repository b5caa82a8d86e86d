//! Giving each box its darts, and dropping those that an older sample surely covers.

use super::super::draws::DIGIT_BITS;
use super::super::list::{List, Slice, Tail};
use super::super::patch::Patch;
use super::super::space::{Dart, Space};
use super::super::throw::{Target, Throw, Thrower, Volley};
use super::super::vector::Pass;
use super::super::vector::operations::{LANES, Lanes, Vector, lanes, members};
use super::frame::{Frame, place_in_block};
use super::record::{
    DARTS_WITH_RECORDS, FRACTION_BITS, Record, SURE_CONFLICT, exact_dart, middle_in,
};

/// How many boxes are thrown at before their darts are tested, so that all stays in the nearest cache.
const BATCH: usize = 512;

#[derive(Default)]
pub(super) struct Scratch {
    thrower: Thrower<2>,
    /// The two words of the record of each dart of a batch.
    darts: List<2>,
}

pub(super) struct ThrowAll<'a, 'p> {
    pub(super) frame: &'a Frame,
    pub(super) patch: &'a Patch<'p, 2>,
    pub(super) boxes: &'a List<2>,
    pub(super) scratch: &'a mut Scratch,
    pub(super) records: &'a mut Vec<Record>,
    /// Gets the few darts that have no record.
    pub(super) others: &'a mut Vec<Dart<2>>,
}

impl Pass for ThrowAll<'_, '_> {
    /// How many darts were drawn.
    type Output = u64;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> u64 {
        let Self { patch, boxes, scratch, records, others, .. } = self;
        let Scratch { thrower, darts } = scratch;
        let frame = self.frame;
        let space = patch.space;
        let throw = Throw { key: &frame.key, epoch: frame.level, law: &space.law };

        records.clear();
        let mut drawn = 0;

        for start in (0..boxes.len()).step_by(BATCH) {
            let batch = boxes.slice(start..boxes.len().min(start + BATCH));
            darts.clear();
            drawn += vector.apart(
                #[inline(always)]
                || {
                    let darts = darts.tail(BATCH * DARTS_WITH_RECORDS as usize);
                    thrower.throw(
                        vector,
                        throw,
                        batch,
                        &mut Landing { frame: *frame, space, darts, others },
                    )
                },
            );

            // Before the first epoch there are no samples.
            if frame.level == 0 {
                let words = darts.all().column(0).iter().zip(darts.all().column(1));
                records.extend(words.map(|(&low, &high)| Record::from_words(low, high)));
                continue;
            }
            for first in (0..darts.len()).step_by(BATCH) {
                let some = darts.slice(first..darts.len().min(first + BATCH));
                vector.apart(
                    #[inline(always)]
                    || add_free(vector, frame, patch, some, records),
                );
            }
        }
        drawn
    }
}

/// Adds the records of those darts, a batch at most, that no sample surely covers.
#[inline(always)]
fn add_free(
    vector: impl Vector,
    frame: &Frame,
    patch: &Patch<'_, 2>,
    darts: Slice<'_, 2>,
    records: &mut Vec<Record>,
) {
    let count = darts.len().min(BATCH);
    let lows = &darts.column(0)[..count];
    let highs = &darts.column(1)[..count];

    let mut starts = [0; BATCH];
    let mut places = [0; BATCH];
    for i in 0..count {
        let [x, y] = middle_in([lows[i], highs[i]]);
        starts[i] = frame.block_start(x, y);
        places[i] = place_in_block(x, y);
    }

    let blocks = frame.blocks(&patch.storage.coarse);
    let scale = frame.scale;
    let mut free = [0; BATCH];
    let mut found = 0;
    for i in 0..count {
        free[found % BATCH] = i as u16;
        found += usize::from(
            vector.nearest_squared(blocks.at(starts[i]), places[i], scale) >= SURE_CONFLICT,
        );
    }

    let record = |&i: &u16| Record::from_words(lows[usize::from(i)], highs[usize::from(i)]);
    records.extend(free[..found].iter().map(record));
}

/// Turns darts into records.
struct Landing<'a> {
    frame: Frame,
    space: &'a Space<2>,
    darts: Tail<'a, 2>,
    others: &'a mut Vec<Dart<2>>,
}

impl Target<2> for Landing<'_> {
    #[inline(always)]
    fn addresses(&self, [xs, ys]: &[Lanes; 2]) -> [Lanes; 3] {
        let [across, up] = self.frame.numberings;
        [lanes(|i| across.low_bits(xs[i])), lanes(|i| up.low_bits(ys[i])), [0; LANES]]
    }

    #[inline(always)]
    fn land(&mut self, vector: impl Vector, volley: Volley<2>) {
        let Volley { number, mask, boxes: [xs, ys], blocks: [_, b, c, d] } = volley;
        if number >= DARTS_WITH_RECORDS {
            return draw_in_full(&self.frame, self.space, number, mask, [xs, ys], self.others);
        }

        // In the plane the digits come as x, y, time, x, y, time, two to a word.
        let own_bits = FRACTION_BITS - self.frame.level;
        let x = lanes(|i| xs[i] << own_bits | (b[i] & 0xFFFF) >> (DIGIT_BITS - own_bits));
        let y = lanes(|i| ys[i] << own_bits | b[i] >> (2 * DIGIT_BITS - own_bits));
        let time = lanes(|i| c[i] << DIGIT_BITS | d[i] >> DIGIT_BITS);

        let low = lanes(|i| Record::low_word(x[i], y[i]));
        let high = lanes(|i| Record::high_word(y[i], number, time[i]));
        self.darts.push_lanes(vector, mask, [low, high]);
    }
}

#[cold]
fn draw_in_full(
    frame: &Frame,
    space: &Space<2>,
    number: u32,
    mask: u8,
    [xs, ys]: [Lanes; 2],
    darts: &mut Vec<Dart<2>>,
) {
    for lane in members(mask) {
        let its_box = [xs[lane], ys[lane]];
        darts.push(exact_dart(frame, space, its_box, &frame.stream(its_box).dart(number)));
    }
}
