//! The operations in 128-bit vectors, which `wide` maps to SSE2, NEON or WebAssembly's.

use wide::bytemuck::cast;
use wide::{i16x8, i16x16, i32x4, u32x8};

use super::super::philox::{Key, MULTIPLIERS};
use super::operations::{
    Block, CELL_CORNERS, DROPPED_BITS, LANES, Lanes, MEMBERS, Mask, Pair, Shorts, Vector, lanes,
};

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Vector for Portable {
    #[inline(never)]
    fn apart<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(never)]
    fn philox(self, key: &Key, counters: [Lanes; 4]) -> [Lanes; 4] {
        let [mut a, mut b, mut c, mut d]: [u32x8; 4] = cast(counters);
        let [first, second] = MULTIPLIERS.map(u32x8::splat);

        for [low, high] in key.0 {
            [a, b, c, d] = [
                c.mul_keep_high(second) ^ b ^ u32x8::splat(low),
                c * second,
                a.mul_keep_high(first) ^ d ^ u32x8::splat(high),
                a * first,
            ];
        }
        cast([a, b, c, d])
    }

    #[inline(always)]
    fn below(self, values: Lanes, bound: u32) -> Mask {
        // Flipping the top bit turns the order of unsigned numbers into that of signed ones.
        let flip = i32x4::splat(i32::MIN);
        let bound = i32x4::splat(bound as i32) ^ flip;
        let [low, high]: [i32x4; 2] = cast(values);
        ((low ^ flip).simd_lt(bound).to_bitmask() | (high ^ flip).simd_lt(bound).to_bitmask() << 4)
            as Mask
    }

    #[inline(always)]
    fn compress(self, mask: Mask, values: Lanes) -> Lanes {
        let members = &MEMBERS[usize::from(mask)];
        lanes(|i| values[usize::from(members[i]) % LANES])
    }

    #[inline(always)]
    fn compress_shorts(self, mask: Mask, values: Lanes<i16>) -> Lanes<i16> {
        let members = &MEMBERS[usize::from(mask)];
        lanes(|i| values[usize::from(members[i]) % LANES])
    }

    #[inline(always)]
    fn sums(self, a: Shorts, b: Shorts) -> Shorts {
        i16x16::from_array(a).saturating_add(i16x16::from_array(b)).to_array()
    }

    #[inline(always)]
    fn differences(self, a: Shorts, b: Shorts) -> Shorts {
        i16x16::from_array(a).saturating_sub(i16x16::from_array(b)).to_array()
    }

    #[inline(always)]
    fn products(self, a: Shorts, b: Shorts) -> Shorts {
        i16x16::from_array(a).mul_scale_round(i16x16::from_array(b)).to_array()
    }

    #[inline(always)]
    fn shorts_below(self, values: Shorts, bound: i16) -> u16 {
        i16x16::from_array(values).simd_lt(i16x16::splat(bound)).to_bitmask() as u16
    }

    #[inline(always)]
    fn any_below(self, vectors: [Shorts; 4], bounds: [Shorts; 2]) -> Mask {
        let mut mask = 0;
        for number in 0..LANES {
            let values = i16x16::from_array(vectors[number % 4]);
            let [low, high]: [i16x8; 2] =
                cast(values.simd_lt(i16x16::from_array(bounds[number / 4])));
            mask |= Mask::from((low | high).any()) << number;
        }
        mask
    }

    #[inline(always)]
    fn least(self, values: Shorts) -> i16 {
        let [low, high]: [i16x8; 2] = cast(values);
        low.min(high).reduce_min()
    }

    #[inline(always)]
    fn nearest_squared(self, block: Block<'_>, place: Pair, scale: Pair) -> u16 {
        let mut nearest = i32x4::splat(i32::MAX);
        for row in 0..4 {
            let differences = differences(block, row, place, scale);
            nearest = nearest.min(differences.dot(differences));
        }
        (nearest.reduce_min() >> DROPPED_BITS).min(u16::MAX.into()) as u16
    }

    #[inline(always)]
    fn contains(self, block: Block<'_>, pair: Pair) -> bool {
        let has = |row: usize| cast::<_, i32x4>(*block[row]).simd_eq(i32x4::splat(pair as i32));
        (has(0) | has(1) | has(2) | has(3)).to_bitmask() != 0
    }

    #[inline(always)]
    fn live_quarters(
        self,
        block: Block<'_>,
        place: Pair,
        scale: Pair,
        half: Pair,
        bound: i32,
    ) -> u8 {
        let half = splat(half);
        let only_x = splat(0xFFFF);
        let mut nearest = [i32x4::splat(i32::MAX); 4];

        for row in 0..4 {
            let differences = differences(block, row, place, scale);
            let lower = (differences + half).abs() + half;
            let upper = (differences - half).abs() + half;

            let swap_x = (lower ^ upper) & only_x;
            let farthest = [lower, lower ^ swap_x, upper ^ swap_x, upper];
            for (nearest, corner) in nearest.iter_mut().zip(farthest) {
                *nearest = nearest.min(corner.dot(corner));
            }
        }

        let mut live = 0;
        for (quarter, nearest) in nearest.into_iter().enumerate() {
            live |= u8::from(!is_any_below(nearest, bound)) << quarter;
        }
        live
    }
}

#[inline(always)]
fn splat(pair: Pair) -> i16x8 {
    cast([pair; 4])
}

/// From a place to each sample in one row of a block, scaled.
#[inline(always)]
fn differences(block: Block<'_>, row: usize, place: Pair, scale: Pair) -> i16x8 {
    let [a, b, c, d] = CELL_CORNERS;
    let y = CELL_CORNERS[row];
    let to_corners = i16x8::from_array([a, y, b, y, c, y, d, y]) - splat(place);

    cast::<_, i16x8>(*block[row]).saturating_add(to_corners).mul_scale_round(splat(scale))
}

#[inline(always)]
fn is_any_below(values: i32x4, bound: i32) -> bool {
    values.simd_lt(i32x4::splat(bound)).to_bitmask() != 0
}
