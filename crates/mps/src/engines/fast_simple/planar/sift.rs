//! Dropping the darts that an older sample surely covers.

use super::super::coarse::COARSE_BITS;
use super::super::list::{List, Slice};
use super::super::patch::Patch;
use super::super::vector::Pass;
use super::super::vector::operations::{LANES, Vector, first_lanes, lanes};
use super::cover::{COVER_LEVEL, Cover, bit};
use super::frame::{Frame, place_in_block};
use super::record::{Record, SURE_CONFLICT, middle_in};

/// How many darts are tested at once.
const BATCH: usize = 512;

/// Storage for sifting.
pub(super) struct Sieve {
    uncovered: List<2>,
    starts: [u32; BATCH],
    places: [u32; BATCH],
    free: [u16; BATCH],
}

impl Default for Sieve {
    fn default() -> Self {
        Self { uncovered: List::default(), starts: [0; _], places: [0; _], free: [0; _] }
    }
}

pub(super) struct Sift<'a, 'p> {
    pub(super) frame: &'a Frame,
    pub(super) patch: &'a Patch<'p, 2>,
    pub(super) cover: &'a Cover,
    /// The two words of each one's record.
    pub(super) darts: Slice<'a, 2>,
    pub(super) sieve: &'a mut Sieve,
    /// Gets the darts that are left.
    pub(super) records: &'a mut Vec<Record>,
}

impl Pass for Sift<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run(self, vector: impl Vector) {
        let Self { frame, patch, cover, mut darts, sieve, records } = self;
        let Sieve { uncovered, starts, places, free } = sieve;

        // From its own level on, the cover has already dropped the boxes.
        if frame.level < COVER_LEVEL {
            keep_uncovered(vector, frame, cover, darts, uncovered);
            darts = uncovered.all();
        }

        for first in (0..darts.len()).step_by(BATCH) {
            let count = BATCH.min(darts.len() - first);
            let lows = &darts.column(0)[first..][..count];
            let highs = &darts.column(1)[first..][..count];

            for i in 0..count {
                let [x, y] = middle_in([lows[i], highs[i]]);
                starts[i] = frame.block_start(x, y);
                places[i] = place_in_block(x, y);
            }

            let blocks = frame.blocks(&patch.storage.coarse);
            let scale = frame.scale;
            let found = vector.apart(
                #[inline(always)]
                || {
                    let mut found = 0;
                    for i in 0..count.min(BATCH) {
                        let nearest =
                            vector.nearest_squared(blocks.at(starts[i]), places[i], scale);
                        free[found % BATCH] = i as u16;
                        found += usize::from(nearest >= SURE_CONFLICT);
                    }
                    found
                },
            );

            let record = |&i: &u16| Record::from_words(lows[usize::from(i)], highs[usize::from(i)]);
            records.extend(free[..found].iter().map(record));
        }
    }
}

/// Makes `uncovered` the darts whose boxes the cover does not have.
#[inline(always)]
fn keep_uncovered(
    vector: impl Vector,
    frame: &Frame,
    cover: &Cover,
    darts: Slice<'_, 2>,
    uncovered: &mut List<2>,
) {
    const SHIFT: u32 = COARSE_BITS - COVER_LEVEL;
    uncovered.clear();
    let mut uncovered = uncovered.tail(darts.len());

    for start in (0..darts.len()).step_by(LANES) {
        let [lows, highs] = darts.load(start);
        let xs = lanes(|i| middle_in([lows[i], highs[i]])[0]);
        let ys = lanes(|i| middle_in([lows[i], highs[i]])[1]);

        let bits = cover.bits(lanes(|i| frame.cell(xs[i], ys[i])));
        let covered = lanes(|i| bits[i] >> bit(xs[i] >> SHIFT, ys[i] >> SHIFT) & 1);
        let mask = vector.below(covered, 1) & first_lanes(darts.len() - start);
        uncovered.push_lanes(vector, mask, [lows, highs]);
    }
}
