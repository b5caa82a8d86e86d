//! The 5 × 5 block of cells that a disk can reach, and subsets of it.

use wide::{f32x8, i16x8};

/// How many cells away a disk can reach.
pub(crate) const REACH: usize = 2;

/// A squared distance over this is over 1, whatever the rounding of single precision.
const SURELY_OUTSIDE: f32 = 1.0001;

/// A cell of the block, numbered 8 × row + column so that a row is one vector comparison.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Neighbour(u8);

impl Neighbour {
    /// The [`index`](Self::index) of the block's upper right corner.
    pub(crate) const LAST_INDEX: usize = 36;

    /// A table of this many slots can be read at any index with no check of bounds.
    pub(crate) const SLOTS: usize = 64;

    #[inline]
    pub(crate) fn index(self) -> usize {
        usize::from(self.0) % Self::SLOTS
    }

    /// How many cells right and up it is from the centre.
    pub(crate) const fn offset(self) -> [i64; 2] {
        [(self.0 % 8) as i64 - REACH as i64, (self.0 / 8) as i64 - REACH as i64]
    }

    /// The centre cell, as seen from this one.
    #[inline]
    pub(crate) fn opposite(self) -> Self {
        Self(Self::LAST_INDEX as u8 - self.0)
    }
}

/// The fixed order in which disks are subtracted: by distance, and then in rows. The nearest come
/// first since they leave least. Rounding depends on the order, so it can never change.
#[rustfmt::skip]
pub(crate) const NEAREST_FIRST: [Neighbour; 24] = [
    at(0, -1), at(-1, 0), at(1, 0), at(0, 1),
    at(-1, -1), at(1, -1), at(-1, 1), at(1, 1),
    at(0, -2), at(-2, 0), at(2, 0), at(0, 2),
    at(-1, -2), at(1, -2), at(-2, -1), at(2, -1), at(-2, 1), at(2, 1), at(-1, 2), at(1, 2),
    at(-2, -2), at(2, -2), at(-2, 2), at(2, 2),
];

const fn at(right: i8, up: i8) -> Neighbour {
    Neighbour((8 * (up + REACH as i8) + right + REACH as i8) as u8)
}

/// The neighbours whose positions in [`NEAREST_FIRST`] are the bits of `ranks`, in that order.
#[inline]
pub(crate) fn nearest_first(ranks: u32) -> impl Iterator<Item = Neighbour> {
    Neighbours(ranks.into()).map(|rank| NEAREST_FIRST[rank.index()])
}

/// A set of neighbours, with a bit at the index of each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neighbours(u64);

impl Neighbours {
    /// Five bits in each of five rows, less the centre.
    const ALL: u64 = 0x1f_1f_1b_1f_1f;

    #[inline(always)]
    fn from_rows(rows: [u32; 5]) -> Self {
        Self(rows.iter().rfold(0, |set, &row| set << 8 | u64::from(row)) & Self::ALL)
    }

    /// Those whose key is below `bound`, given the keys of the five rows from the block's left edge.
    #[inline(always)]
    pub(crate) fn with_key_below(bound: i16, [a, b, c, d, e]: [i16x8; 5]) -> Self {
        let below = |row: i16x8| row.simd_lt(i16x8::splat(bound)).to_bitmask();
        Self::from_rows([below(a), below(b), below(c), below(d), below(e)])
    }

    /// Those that the unit disk round a point of the centre cell touches, and perhaps some that it
    /// all but touches.
    #[inline(always)]
    pub(crate) fn reached_from([x, y]: [f32; 2], [width, height]: [f32; 2]) -> Self {
        let across = gaps_squared(x, width);
        let room_in_rows = (SURELY_OUTSIDE - gaps_squared(y, height)).to_array();

        let within = |row: usize| across.simd_lt(f32x8::splat(room_in_rows[row])).to_bitmask();
        Self::from_rows([within(0), within(1), within(2), within(3), within(4)])
    }

    #[inline]
    pub(crate) fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline]
    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// The squares of the gaps along one axis from a place in the centre cell to each of the five cells.
#[inline(always)]
fn gaps_squared(at: f32, side: f32) -> f32x8 {
    let starts = f32x8::from_array([-2.0, -1.0, 0.0, 1.0, 2.0, 0.0, 0.0, 0.0]) * side - at;
    let ends = starts + side;
    let gaps = starts.fast_max(-ends).fast_max(f32x8::ZERO);
    gaps * gaps
}

impl Iterator for Neighbours {
    type Item = Neighbour;

    #[inline]
    fn next(&mut self) -> Option<Neighbour> {
        if self.0 == 0 {
            return None;
        }
        let first = Neighbour(self.0.trailing_zeros() as u8);
        self.0 &= self.0 - 1;
        Some(first)
    }
}
