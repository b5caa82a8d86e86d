//! The 5 × 5 block of cells that a disk can reach, and subsets of it.

use geom::{Point, Real};
use wide::{f32x8, i16x8};

/// How many cells away a disk can reach.
pub(crate) const REACH: usize = 2;

/// A cell of the block, numbered 8 × row + column so that a row is one vector comparison.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Neighbour(u8);

impl Neighbour {
    /// One more than the largest [`index`](Self::index), as a power of two.
    pub(crate) const SLOTS: usize = 64;

    #[inline]
    pub(crate) fn index(self) -> usize {
        usize::from(self.0) % Self::SLOTS
    }

    /// How many cells right and up it is from the centre.
    pub(crate) const fn offset(self) -> [i64; 2] {
        [(self.0 % 8) as i64 - 2, (self.0 / 8) as i64 - 2]
    }

    /// The centre cell, as seen from this one.
    #[inline]
    pub(crate) fn opposite(self) -> Self {
        Self(36 - self.0)
    }

    /// Its corner, seen from that of the centre cell.
    pub(crate) fn shift<T: Real>(self, sides: &Point<T>) -> Point<T> {
        let [right, up] = self.offset().map(|cells| T::exactly(cells as f64));
        Point::new(right * &sides.x, up * &sides.y)
    }
}

/// The fixed order in which disks are subtracted. The nearest come first, since they leave least.
pub(crate) const NEAREST_FIRST: [Neighbour; 24] = {
    let (mut order, mut found, mut trial) = ([Neighbour(0); 24], 0, 40);
    while found < 24 {
        let neighbour = Neighbour((trial % 40) as u8);
        let [x, y] = neighbour.offset();
        if x <= 2 && x * x + y * y == trial / 40 {
            order[found] = neighbour;
            found += 1;
        }
        trial += 1;
    }
    order
};

/// The neighbours whose positions in [`NEAREST_FIRST`] are the bits of `ranks`, in that order.
#[inline]
pub(crate) fn nearest_first(ranks: u32) -> impl Iterator<Item = Neighbour> {
    Neighbours(ranks.into()).map(|rank| NEAREST_FIRST[rank.index()])
}

/// A set of neighbours.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neighbours(u64);

impl Neighbours {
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

    /// Those that the unit disk round `point` touches, and perhaps some that it all but touches.
    #[inline(always)]
    pub(crate) fn reached_from([x, y]: [f32; 2], [width, height]: [f32; 2]) -> Self {
        let gaps = |at: f32, side: f32| {
            let starts = f32x8::from_array([-2.0, -1.0, 0.0, 1.0, 2.0, 0.0, 0.0, 0.0]) * side - at;
            let gap = starts.fast_max(-(starts + side)).fast_max(f32x8::ZERO);
            gap * gap
        };
        let (across, room) = (gaps(x, width), (1.0001 - gaps(y, height)).to_array());
        let within = |row: usize| across.simd_lt(f32x8::splat(room[row])).to_bitmask();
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

impl Iterator for Neighbours {
    type Item = Neighbour;

    #[inline]
    fn next(&mut self) -> Option<Neighbour> {
        let first = (self.0 != 0).then(|| Neighbour(self.0.trailing_zeros() as u8))?;
        self.0 &= self.0 - 1;
        Some(first)
    }
}
