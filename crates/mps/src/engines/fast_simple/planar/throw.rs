//! Giving each box its darts.

use super::super::draws::DIGIT_BITS;
use super::super::list::{List, Slice, Tail};
use super::super::patch::Patch;
use super::super::space::{Dart, Space};
use super::super::throw::{Target, Throw, Thrower, Volley};
use super::super::vector::Pass;
use super::super::vector::operations::{LANES, Lanes, Vector, first_lanes, lanes, members};
use super::cover::Cover;
use super::frame::Frame;
use super::record::{DARTS_WITH_RECORDS, FRACTION_BITS, Record, TIME_BITS, exact_dart};
use super::sift::{Sieve, Sift};

/// How many boxes are thrown at before their darts are tested, so that all stays in the nearest cache.
const BATCH: usize = 512;

/// Where the first slice of the first epoch ends, as the leading bits of a time.
///
/// Nothing is covered when that epoch begins, so all its darts would have to be sorted and settled. In
/// two slices, most of those of the second are dropped by the samples of the first.
pub(super) const FIRST_SLICE_END: u32 = (1 << TIME_BITS) / 3;

#[derive(Default)]
pub(super) struct Scratch {
    thrower: Thrower<2>,
    /// The two words of the record of each dart of a batch.
    darts: List<2>,
    /// In the first epoch, the same for those of its first slice, and for all of the second.
    early: List<2>,
    pub(super) waiting: List<2>,
    pub(super) sieve: Sieve,
}

pub(super) struct ThrowAll<'a, 'p> {
    pub(super) frame: &'a Frame,
    pub(super) patch: &'a Patch<'p, 2>,
    pub(super) cover: &'a Cover,
    pub(super) boxes: &'a List<2>,
    pub(super) scratch: &'a mut Scratch,
    /// Gets the darts that no older sample surely covers, or in the first epoch those of its first slice.
    pub(super) records: &'a mut Vec<Record>,
    /// Gets the few darts that have no record.
    pub(super) others: &'a mut Vec<Dart<2>>,
}

impl Pass for ThrowAll<'_, '_> {
    /// How many darts were drawn.
    type Output = u64;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> u64 {
        let Self { frame, patch, cover, boxes, scratch, records, others } = self;
        let Scratch { thrower, darts, early, waiting, sieve } = scratch;
        let space = patch.space;
        let throw = Throw { key: &frame.key, epoch: frame.level, law: &space.law };

        records.clear();
        waiting.clear();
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

            if frame.level == 0 {
                split_by_time(vector, darts.all(), early, waiting);
                let words = early.all().column(0).iter().zip(early.all().column(1));
                records.extend(words.map(|(&low, &high)| Record::from_words(low, high)));
            } else {
                Sift { frame, patch, cover, darts: darts.all(), sieve, records }.run(vector);
            }
        }
        drawn
    }
}

/// Makes `early` the darts of the first slice, and adds the others to `waiting`.
#[inline(always)]
fn split_by_time(
    vector: impl Vector,
    darts: Slice<'_, 2>,
    early: &mut List<2>,
    waiting: &mut List<2>,
) {
    early.clear();
    let mut early = early.tail(darts.len());
    let mut waiting = waiting.tail(darts.len());

    for start in (0..darts.len()).step_by(LANES) {
        let words @ [_, highs] = darts.load(start);
        let real = first_lanes(darts.len() - start);
        let is_early = vector.below(highs, FIRST_SLICE_END << (32 - TIME_BITS));

        early.push_lanes(vector, real & is_early, words);
        waiting.push_lanes(vector, real & !is_early, words);
    }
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
