//! What each vector operation does.

use std::ops::{Add, Mul, Sub};

use super::super::philox::Key;

pub(in super::super) const LANES: usize = 8;

pub(in super::super) type Lanes<T = u32> = [T; LANES];

/// A vector holds twice as many numbers of 16 bits.
pub(in super::super) const SHORT_LANES: usize = 2 * LANES;

pub(in super::super) type Shorts = [i16; SHORT_LANES];

/// A set of lanes, with a bit for each.
pub(in super::super) type Mask = u8;

/// The coarse places of the samples in four rows of four cells.
pub(in super::super) type Block<'a> = [&'a [[i16; 2]; 4]; 4];

/// A number for x and one for y, in the low and the high half of a word.
pub(in super::super) type Pair = u32;

/// From the middle of a block's first cell but one to the corner of each, in coarse units. A place
/// is measured from there, so it is in the square between the middles of the four central cells.
pub(in super::super) const CELL_CORNERS: [i16; 4] = [-12288, -4096, 4096, 12288];

/// What a squared distance loses to fit 16 bits.
pub(in super::super) const DROPPED_BITS: i32 = 11;

/// For each set of lanes, its members in order.
pub(super) static MEMBERS: [[u8; LANES]; 256] = {
    let mut table = [[0; LANES]; 256];
    let mut entry = 0;
    while entry < 256 * LANES {
        let mask = entry / LANES;
        let lane = entry % LANES;
        if mask >> lane & 1 == 1 {
            let members_before = (mask & ((1 << lane) - 1)).count_ones();
            table[mask][members_before as usize] = lane as u8;
        }
        entry += 1;
    }
    table
};

/// For each set of eight 16-bit lanes, the two bytes of each member in order.
pub(super) static MEMBER_BYTES: [Lanes<[u8; 2]>; 256] = {
    let mut table = [[[0; 2]; LANES]; 256];
    let mut entry = 0;
    while entry < 256 * LANES {
        let member = MEMBERS[entry / LANES][entry % LANES];
        table[entry / LANES][entry % LANES] = [2 * member, 2 * member + 1];
        entry += 1;
    }
    table
};

/// Makes the lanes from a function of their numbers.
#[inline(always)]
pub(in super::super) fn lanes<T: Copy + Default>(value: impl Fn(usize) -> T) -> Lanes<T> {
    let mut lanes = [T::default(); LANES];
    for (lane, slot) in lanes.iter_mut().enumerate() {
        *slot = value(lane);
    }
    lanes
}

/// The same for numbers of 16 bits.
#[inline(always)]
pub(in super::super) fn shorts(value: impl Fn(usize) -> i16) -> Shorts {
    let mut shorts = [0; SHORT_LANES];
    for (lane, slot) in shorts.iter_mut().enumerate() {
        *slot = value(lane);
    }
    shorts
}

/// The first `count` of sixteen lanes, or all of them if `count` is greater.
#[inline(always)]
pub(in super::super) fn first_shorts(count: usize) -> u16 {
    ((1u32 << count.min(SHORT_LANES)) - 1) as u16
}

/// Keeps the first `count` lanes, and puts `filler` in any others.
#[inline(always)]
pub(in super::super) fn filled_up(values: Shorts, count: usize, filler: i16) -> Shorts {
    // A window on this has all the bits of the first lanes. The compiler would make branches of a test.
    static MASKS: [Shorts; 2] = [[-1; SHORT_LANES], [0; SHORT_LANES]];
    let mask = &MASKS.as_flattened()[SHORT_LANES - count.min(SHORT_LANES)..][..SHORT_LANES];
    shorts(|i| values[i] & mask[i] | filler & !mask[i])
}

/// The first `count` lanes, or all of them if `count` is greater.
#[inline(always)]
pub(in super::super) fn first_lanes(count: usize) -> Mask {
    ((1u32 << count.min(LANES)) - 1) as Mask
}

/// The numbers of the lanes in a set, in order.
#[inline(always)]
pub(in super::super) fn members(mut mask: Mask) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if mask == 0 {
            return None;
        }
        let lane = mask.trailing_zeros() as usize;
        mask &= mask - 1;
        Some(lane)
    })
}

/// Four numbers in f64, none of them NaN, for arithmetic that the compiler would not keep in vectors.
pub(crate) trait Reals:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    fn smaller(self, other: Self) -> Self;
    fn larger(self, other: Self) -> Self;
    fn to_array(self) -> [f64; 4];
}

pub(crate) trait Vector: Copy {
    type Reals: Reals;

    fn reals(self, values: [f64; 4]) -> Self::Reals;

    #[inline(always)]
    fn splat(self, value: f64) -> Self::Reals {
        self.reals([value; 4])
    }

    /// Runs `work` in a function of its own, compiled for these instructions as far as it is inlined.
    /// A tight loop then has the registers to itself.
    fn apart<T>(self, work: impl FnOnce() -> T) -> T;

    /// Philox's block for the counter in each lane.
    fn philox(self, key: &Key, counters: [Lanes; 4]) -> [Lanes; 4];

    /// The lanes that are under a bound.
    fn below(self, values: Lanes, bound: u32) -> Mask;

    /// The lanes that are under zero.
    fn negative(self, values: [f64; 4]) -> Mask;

    /// Writes the lanes of a set to the front of `to`, in order. What follows them is unspecified.
    fn compress(self, mask: Mask, values: Lanes, to: &mut Lanes);

    /// The same for eight numbers of 16 bits.
    fn compress_shorts(self, mask: Mask, values: Lanes<i16>) -> Lanes<i16>;

    /// The sums and the differences, or where they do not fit the nearest numbers that do.
    fn sums(self, a: Shorts, b: Shorts) -> Shorts;
    fn differences(self, a: Shorts, b: Shorts) -> Shorts;

    /// The products over 2¹⁵, rounded. No lane may have −2¹⁵ in both.
    fn products(self, a: Shorts, b: Shorts) -> Shorts;

    /// The lanes that are under a bound.
    fn shorts_below(self, values: Shorts, bound: i16) -> u16;

    /// Which of four vectors have any lane that is under its bound: the low four bits for the first
    /// bounds, and the high four for the second.
    fn any_below(self, vectors: [Shorts; 4], bounds: [Shorts; 2]) -> Mask;

    /// The least of the lanes.
    fn least(self, values: Shorts) -> i16;

    /// The squared distance from a place to the nearest sample of a block, without its lowest
    /// [`DROPPED_BITS`], or else the largest number that there is. Each difference is first multiplied
    /// by its `scale` over 2¹⁵, and rounded.
    fn nearest_squared(self, block: Block<'_>, place: Pair, scale: Pair) -> u16;

    /// Whether any cell of a block holds this pair.
    fn contains(self, block: Block<'_>, pair: Pair) -> bool;

    /// Which quarters of the box round a place have no sample of a block within a squared distance
    /// `bound` of all their corners. Bit 0 of a quarter's number is its half along x, and bit 1 along
    /// y. Differences are scaled as above, and `half` is half of a quarter's side after scaling.
    fn live_quarters(
        self,
        block: Block<'_>,
        place: Pair,
        scale: Pair,
        half: Pair,
        bound: i32,
    ) -> u8;
}
