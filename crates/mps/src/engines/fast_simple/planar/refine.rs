//! Replacing each box by those of its quarters that may have room.

use super::super::coarse::{COARSE_BITS, CoarseBox, EMPTY, IN_DOUBT};
use super::super::list::{List, Slice};
use super::super::patch::Patch;
use super::super::vector::Pass;
use super::super::vector::operations::{LANES, Pair, Vector, first_lanes, lanes, members};
use super::cover::{COVER_LEVEL, Cover, bit};
use super::frame::{Frame, RADIUS, pair, place_in_block};

/// How many boxes are prepared at once.
const BATCH: usize = 256;

/// A scaled distance from a box's corner to a sample is within this of the true one.
///
/// Along each axis, a sample is out by at most 2 coarse units, which is 1.42 after scaling. Rounding
/// the scale and the product adds 0.82, and rounding half a side adds 1. That is 4.6 in all.
const ERROR: i32 = 5;

const SURELY_COVERED: i32 = (RADIUS - ERROR).pow(2);

pub(super) struct Refine<'a, 'p> {
    pub(super) frame: &'a Frame,
    pub(super) patch: &'a mut Patch<'p, 2>,
    pub(super) cover: &'a mut Cover,
    pub(super) parents: &'a List<2>,
    pub(super) children: &'a mut List<2>,
    /// Storage for a batch of parents.
    pub(super) batch: &'a mut List<2>,
}

impl Pass for Refine<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run(self, vector: impl Vector) {
        let Self { frame, patch, cover, parents, children, batch } = self;
        children.clear();

        if frame.level <= COVER_LEVEL {
            cover.retire_cells_in_doubt(patch);
            return add_uncovered(vector, frame, cover, parents.all(), children);
        }

        let half_sides = patch.space.box_sides(frame.level + 1);
        let half = pair(half_sides.map(|side| (side * f64::from(RADIUS)).round() as u32));
        let quarters = Quarters { frame, half };

        for start in (0..parents.len()).step_by(BATCH) {
            let some = parents.slice(start..parents.len().min(start + BATCH));
            quarters.keep_those_in_empty_cells(vector, patch, some, batch);
            quarters.add_live(vector, patch, batch.all(), children);
        }
    }
}

/// Adds the quarters of which the cover does not have every box.
#[inline(always)]
fn add_uncovered(
    vector: impl Vector,
    frame: &Frame,
    cover: &Cover,
    parents: Slice<'_, 2>,
    children: &mut List<2>,
) {
    let frame = *frame;
    let to_cell = frame.level - 1;

    for first in (0..parents.len()).step_by(BATCH) {
        let parents = parents.slice(first..parents.len().min(first + BATCH));
        let mut live = [[0; LANES]; BATCH / LANES];

        for (start, live) in (0..parents.len()).step_by(LANES).zip(&mut live) {
            let [xs, ys] = parents.load(start);
            let cell = |i: usize| {
                (ys[i] >> to_cell).wrapping_mul(frame.stride).wrapping_add(xs[i] >> to_cell)
            };
            let covered = cover.bits(lanes(cell));

            *live = if frame.level == COVER_LEVEL {
                lanes(|i| !covered[i] >> bit(xs[i] << 1, ys[i] << 1) & 0xF)
            } else {
                lanes(|i| nonzero_digits(!covered[i]))
            };
        }
        add_quarters(vector, parents, live.as_flattened(), children);
    }
}

/// A bit for each of the four lowest hexadecimal digits that is not zero.
#[inline(always)]
fn nonzero_digits(number: u32) -> u32 {
    let pairs = number | number >> 1;
    let digits = (pairs | pairs >> 2) & 0x1111;
    (digits | digits >> 3 | digits >> 6 | digits >> 9) & 0xF
}

/// Adds the quarters of each parent that have their bits set in `live`.
#[inline(always)]
fn add_quarters(vector: impl Vector, parents: Slice<'_, 2>, live: &[u32], children: &mut List<2>) {
    let count = parents.len();
    let mut tail = children.tail(4 * (count + LANES));

    // The quarters of two parents fill a vector.
    for (start, live) in (0..count).step_by(LANES).zip(live.as_chunks::<LANES>().0) {
        let [xs, ys] = parents.load(start);
        for first in [0, 2, 4, 6] {
            let columns = lanes(|i| xs[first + i / 4] << 1 | i as u32 & 1);
            let rows = lanes(|i| ys[first + i / 4] << 1 | i as u32 >> 1 & 1);
            tail.push_lanes(vector, (live[first] | live[first + 1] << 4) as u8, [columns, rows]);
        }
    }

    // The lanes past the last parent have added some too.
    let spare: u32 =
        live[count..count.next_multiple_of(LANES)].iter().map(|bits| bits.count_ones()).sum();
    tail.truncate(tail.len() - spare as usize);
}

/// How the boxes of one level lie in their parents.
struct Quarters<'a> {
    frame: &'a Frame,
    /// Half the sides of one, scaled.
    half: Pair,
}

impl Quarters<'_> {
    /// The middle of a parent along one axis, in coarse units from the patch's corner.
    #[inline(always)]
    fn middle(&self, position: u32) -> u32 {
        (position << 1 | 1) << (COARSE_BITS - self.frame.level)
    }

    /// A sample covers its own cell, and a cell in doubt is retired.
    #[inline(always)]
    fn keep_those_in_empty_cells(
        &self,
        vector: impl Vector,
        patch: &mut Patch<'_, 2>,
        parents: Slice<'_, 2>,
        kept: &mut List<2>,
    ) {
        let mut states = [0; BATCH];
        for ((cell, &x), &y) in states.iter_mut().zip(parents.column(0)).zip(parents.column(1)) {
            *cell = self.frame.cell(self.middle(x), self.middle(y));
        }
        let samples = &patch.storage.coarse[..];
        for state in &mut states[..parents.len()] {
            *state = samples[*state as usize][0] as u32;
        }

        kept.clear();
        let mut kept = kept.tail(parents.len());
        for (start, &states) in (0..parents.len()).step_by(LANES).zip(states.as_chunks().0) {
            let [xs, ys] = parents.load(start);
            let without_sample =
                first_lanes(parents.len() - start) & !vector.below(states, IN_DOUBT as u32);
            let in_doubt = without_sample & vector.below(states, EMPTY as u32);

            kept.push_lanes(vector, without_sample & !in_doubt, [xs, ys]);
            for lane in members(in_doubt) {
                self.retire(vector, patch, [xs[lane], ys[lane]]);
            }
        }
    }

    /// A disk that covers a quarter holds its parent's middle, so the block round that is enough.
    #[inline(always)]
    fn add_live(
        &self,
        vector: impl Vector,
        patch: &Patch<'_, 2>,
        parents: Slice<'_, 2>,
        children: &mut List<2>,
    ) {
        let count = parents.len().min(BATCH);
        let mut starts = [0; BATCH];
        let mut places = [0; BATCH];
        for (i, (&x, &y)) in (0..BATCH).zip(parents.column(0).iter().zip(parents.column(1))) {
            starts[i] = self.frame.block_start(self.middle(x), self.middle(y));
            places[i] = place_in_block(self.middle(x), self.middle(y));
        }

        let blocks = self.frame.blocks(&patch.storage.coarse);
        let scale = self.frame.scale;
        let mut live = [0; BATCH];
        for i in 0..count {
            live[i] = vector
                .live_quarters(blocks.at(starts[i]), places[i], scale, self.half, SURELY_COVERED)
                .into();
        }

        add_quarters(vector, parents, &live, children);
    }

    /// Puts the live quarters of a box in doubt.
    #[inline(always)]
    fn retire(&self, vector: impl Vector, patch: &mut Patch<'_, 2>, parent: [u32; 2]) {
        let Self { frame, half } = *self;
        let [x, y] = [self.middle(parent[0]), self.middle(parent[1])];
        let block = frame.blocks(&patch.storage.coarse).at(frame.block_start(x, y));
        let live =
            vector.live_quarters(block, place_in_block(x, y), frame.scale, half, SURELY_COVERED);
        if live == 0 {
            return;
        }

        // Along each axis, the quarters in the lower half and those in the upper.
        const HALVES: [[u8; 2]; 2] = [[0b0101, 0b1010], [0b0011, 0b1100]];
        let side = 1 << (COARSE_BITS - frame.level);
        let mut all = CoarseBox::at([x, y].map(|middle| (middle % (1 << COARSE_BITS)) as i16));
        for (axis, [lower, upper]) in HALVES.into_iter().enumerate() {
            all.low[axis] -= side * i16::from(live & lower != 0);
            all.high[axis] += side * i16::from(live & upper != 0) - 1;
        }
        patch.cast_doubt(frame.cell(x, y), all);
    }
}
