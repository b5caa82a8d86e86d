//! The operations in 128-bit vectors, which `wide` maps to SSE2, NEON or WebAssembly's.

use std::hint::black_box;

use wide::bytemuck::cast;
use wide::{f64x4, i16x8, i16x16, i32x4, u8x16, u32x4};

use super::super::philox::{Key, MULTIPLIERS};
use super::operations::{
    Block, CELL_CORNERS, DROPPED_BITS, LANES, Lanes, MEMBER_BYTES, MEMBERS, Mask, Pair, Reals,
    Shorts, Vector, lanes,
};

/// Whether one instruction moves the bytes of a vector as another says. SSE2 has none.
const HAS_BYTE_SHUFFLE: bool =
    cfg!(any(target_feature = "neon", target_feature = "simd128", target_feature = "ssse3"));

static MULTIPLIER_LANES: [u32x4; 2] =
    [u32x4::from_array([MULTIPLIERS[0]; 4]), u32x4::from_array([MULTIPLIERS[1]; 4])];

#[derive(Clone, Copy)]
pub(in super::super) struct Portable;

impl Reals for f64x4 {
    #[inline(always)]
    fn smaller(self, other: Self) -> Self {
        self.fast_min(other)
    }

    #[inline(always)]
    fn larger(self, other: Self) -> Self {
        self.fast_max(other)
    }

    #[inline(always)]
    fn to_array(self) -> [f64; 4] {
        cast(self)
    }
}

impl Vector for Portable {
    type Reals = f64x4;

    #[inline(always)]
    fn reals(self, values: [f64; 4]) -> f64x4 {
        cast(values)
    }

    // Every pass is inlined into this, so it stays fast where `scripts/web` builds the rest for size.
    #[cfg_attr(chockfull_small, optimize(speed))]
    #[inline(never)]
    fn apart<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[cfg_attr(chockfull_small, optimize(speed))]
    #[inline(never)]
    fn philox(self, key: &Key, counters: [Lanes; 4]) -> [Lanes; 4] {
        let [a, b, c, d]: [[u32x4; 2]; 4] = cast(counters);
        let mut halves = [[a[0], b[0], c[0], d[0]], [a[1], b[1], c[1], d[1]]];

        for round_key in &key.0 {
            // For WebAssembly, LLVM would widen a factor that it knows, and multiply in all 64 bits.
            let multipliers = black_box(&MULTIPLIER_LANES);
            halves = [
                philox_round(halves[0], multipliers, round_key),
                philox_round(halves[1], multipliers, round_key),
            ];
        }

        let [low, high] = halves;
        cast([[low[0], high[0]], [low[1], high[1]], [low[2], high[2]], [low[3], high[3]]])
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
    fn negative(self, values: [f64; 4]) -> Mask {
        f64x4::from_array(values).simd_lt(f64x4::ZERO).to_bitmask() as Mask
    }

    #[inline(always)]
    fn compress(self, mask: Mask, values: Lanes, to: &mut Lanes) {
        if HAS_BYTE_SHUFFLE {
            return compress_by_bytes(mask, values, to);
        }
        let members = &MEMBERS[usize::from(mask)];
        *to = lanes(|i| values[usize::from(members[i]) % LANES]);
    }

    #[inline(always)]
    fn compress_shorts(self, mask: Mask, values: Lanes<i16>) -> Lanes<i16> {
        if HAS_BYTE_SHUFFLE {
            return compress_shorts_by_bytes(mask, values);
        }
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
        let pairs: i32x4 = cast(low.min(high));

        // The high half of a pair decides its order, so each half is put there in turn.
        (least_of_four(pairs.min(pairs << 16)) >> 16) as i16
    }

    #[inline(always)]
    fn nearest_squared(self, block: Block<'_>, place: Pair, scale: Pair) -> u16 {
        let mut nearest = i32x4::splat(i32::MAX);
        for row in 0..4 {
            let differences = differences(block, row, place, scale);
            nearest = nearest.min(differences.dot(differences));
        }
        (least_of_four(nearest) >> DROPPED_BITS).min(u16::MAX.into()) as u16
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
pub(super) fn compress_shorts_by_bytes(mask: Mask, values: Lanes<i16>) -> Lanes<i16> {
    let bytes: u8x16 = cast(values);
    cast(bytes.shuffle(cast(MEMBER_BYTES[usize::from(mask)])))
}

/// Each half goes its own way, and a lane counts as two of 16 bits.
#[inline(always)]
pub(super) fn compress_by_bytes(mask: Mask, values: Lanes, to: &mut Lanes) {
    const DOUBLED: [Mask; 16] =
        [0, 3, 0xC, 0xF, 0x30, 0x33, 0x3C, 0x3F, 0xC0, 0xC3, 0xCC, 0xCF, 0xF0, 0xF3, 0xFC, 0xFF];

    let [low, high]: [Lanes<i16>; 2] = cast(values);
    let low: [u32; 4] = cast(compress_shorts_by_bytes(DOUBLED[usize::from(mask % 16)], low));
    let high: [u32; 4] = cast(compress_shorts_by_bytes(DOUBLED[usize::from(mask / 16)], high));

    to[..4].copy_from_slice(&low);
    to[(mask % 16).count_ones() as usize..][..4].copy_from_slice(&high);
}

/// `reduce_min` would take the lanes out one by one.
#[inline(always)]
fn least_of_four(values: i32x4) -> i32 {
    let pairs = values.min(values.shuffle_consts::<2, 3, 0, 1>());
    pairs.min(pairs.shuffle_consts::<1, 0, 3, 2>()).to_array()[0]
}

#[inline(always)]
fn philox_round([a, b, c, d]: [u32x4; 4], multipliers: &[u32x4; 2], key: &[u32; 2]) -> [u32x4; 4] {
    let (first_low, first_high) = a.mul_keep_low_high(multipliers[0]);
    let (second_low, second_high) = c.mul_keep_low_high(multipliers[1]);
    [
        second_high ^ b ^ u32x4::splat(key[0]),
        second_low,
        first_high ^ d ^ u32x4::splat(key[1]),
        first_low,
    ]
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
