//! The operations in AVX2, chosen at run time.
//!
//! Every `unsafe` block here calls a function whose one requirement is that the processor has the
//! instructions which [`Avx2::detect`] looks for. An [`Avx2`] exists only if it does.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::ops::{Add, Mul, Sub};

use wide::bytemuck::cast;

use super::super::philox::{Key, MULTIPLIERS};
use super::operations::{
    Block, CELL_CORNERS, DROPPED_BITS, Lanes, MEMBER_BYTES, MEMBERS, Mask, Pair, Reals, Shorts,
    Vector,
};

/// Proof that the processor has AVX2 and the bit instructions that came with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in super::super) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let has_all = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        has_all.then_some(Self(()))
    }
}

/// Only an [`Avx2`] makes one.
#[derive(Clone, Copy)]
pub(crate) struct Doubles(__m256d);

macro_rules! lane_by_lane {
    ($method:ident, $instruction:ident) => {
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            // SAFETY: `self` shows that the processor has AVX2.
            Self(unsafe { $instruction(self.0, other.0) })
        }
    };
}

impl Add for Doubles {
    type Output = Self;
    lane_by_lane!(add, _mm256_add_pd);
}

impl Sub for Doubles {
    type Output = Self;
    lane_by_lane!(sub, _mm256_sub_pd);
}

impl Mul for Doubles {
    type Output = Self;
    lane_by_lane!(mul, _mm256_mul_pd);
}

impl Reals for Doubles {
    lane_by_lane!(smaller, _mm256_min_pd);
    lane_by_lane!(larger, _mm256_max_pd);

    #[inline(always)]
    fn to_array(self) -> [f64; 4] {
        cast(self.0)
    }
}

impl Vector for Avx2 {
    type Reals = Doubles;

    #[inline(always)]
    fn reals(self, values: [f64; 4]) -> Doubles {
        Doubles(cast(values))
    }

    #[inline(always)]
    fn apart<T>(self, work: impl FnOnce() -> T) -> T {
        #[inline(never)]
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        // SAFETY: `self` shows that the processor has them.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn philox(self, key: &Key, [a, b, c, d]: [Lanes; 4]) -> [Lanes; 4] {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe {
            // A product needs 64 bits, so the even and the odd lanes go their own ways until the end.
            let mut even: [__m256i; 4] = [cast(a), cast(b), cast(c), cast(d)];
            let mut odd = [high(even[0]), high(even[1]), high(even[2]), high(even[3])];

            // The compiler would keep a loop, and spend a third of its instructions on moves.
            macro_rules! rounds {
                ($($round:literal)*) => {$(
                    even = philox_round(even, &key.0[$round]);
                    odd = philox_round(odd, &key.0[$round]);
                )*};
            }
            rounds!(0 1 2 3 4 5 6 7 8 9);

            [
                interleave(even[0], odd[0]),
                interleave(even[1], odd[1]),
                interleave(even[2], odd[2]),
                interleave(even[3], odd[3]),
            ]
        }
    }

    #[inline(always)]
    fn below(self, values: Lanes, bound: u32) -> Mask {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe {
            let values = cast(values);
            let is_at_least = _mm256_cmpeq_epi32(_mm256_max_epu32(values, splat(bound)), values);
            !mask_of(is_at_least)
        }
    }

    #[inline(always)]
    fn negative(self, values: [f64; 4]) -> Mask {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe {
            _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(cast(values), _mm256_setzero_pd()))
                as Mask
        }
    }

    #[inline(always)]
    fn compress(self, mask: Mask, values: Lanes, to: &mut Lanes) {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe {
            let members = _mm_cvtsi64_si128(cast(MEMBERS[usize::from(mask)]));
            *to = cast(_mm256_permutevar8x32_epi32(cast(values), _mm256_cvtepu8_epi32(members)));
        }
    }

    #[inline(always)]
    fn compress_shorts(self, mask: Mask, values: Lanes<i16>) -> Lanes<i16> {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe { cast(_mm_shuffle_epi8(cast(values), cast(MEMBER_BYTES[usize::from(mask)]))) }
    }

    #[inline(always)]
    fn sums(self, a: Shorts, b: Shorts) -> Shorts {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe { cast(_mm256_adds_epi16(cast(a), cast(b))) }
    }

    #[inline(always)]
    fn differences(self, a: Shorts, b: Shorts) -> Shorts {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe { cast(_mm256_subs_epi16(cast(a), cast(b))) }
    }

    #[inline(always)]
    fn products(self, a: Shorts, b: Shorts) -> Shorts {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe { cast(_mm256_mulhrs_epi16(cast(a), cast(b))) }
    }

    #[inline(always)]
    fn shorts_below(self, values: Shorts, bound: i16) -> u16 {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe {
            let [low, high] = halves(_mm256_cmpgt_epi16(_mm256_set1_epi16(bound), cast(values)));
            _mm_movemask_epi8(_mm_packs_epi16(low, high)) as u16
        }
    }

    #[inline(always)]
    fn any_below(self, [a, b, c, d]: [Shorts; 4], [one, other]: [Shorts; 2]) -> Mask {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe {
            // Packing saturates, so what is not zero stays so.
            let first = _mm256_packs_epi16(are_below(a, b, one), are_below(c, d, one));
            let last = _mm256_packs_epi16(are_below(a, b, other), are_below(c, d, other));
            let [low, high] = halves(_mm256_packs_epi16(first, last));

            let any = _mm_or_si128(low, high);
            let has_none = _mm_cmpeq_epi8(_mm_packs_epi16(any, any), _mm_setzero_si128());
            !_mm_movemask_epi8(has_none) as Mask
        }
    }

    #[inline(always)]
    fn least(self, values: Shorts) -> i16 {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe {
            // Flipping the top bit turns the order of signed numbers into that of unsigned ones.
            let [low, high] = halves(cast(values));
            let flipped = _mm_xor_si128(_mm_min_epi16(low, high), _mm_set1_epi16(i16::MIN));
            _mm_cvtsi128_si32(_mm_minpos_epu16(flipped)) as i16 ^ i16::MIN
        }
    }

    #[inline(always)]
    fn nearest_squared(self, block: Block<'_>, place: Pair, scale: Pair) -> u16 {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe {
            let [lower, upper] = differences(block, place, scale);
            let squares = _mm256_srli_epi32::<DROPPED_BITS>(least_square(lower, upper));
            let packed = _mm_packus_epi32(
                _mm256_castsi256_si128(squares),
                _mm256_extracti128_si256::<1>(squares),
            );
            _mm_cvtsi128_si32(_mm_minpos_epu16(packed)) as u16
        }
    }

    #[inline(always)]
    fn contains(self, block: Block<'_>, pair: Pair) -> bool {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe {
            let lower = _mm256_cmpeq_epi32(two_rows(block, 0), splat(pair));
            let upper = _mm256_cmpeq_epi32(two_rows(block, 2), splat(pair));
            mask_of(_mm256_or_si256(lower, upper)) != 0
        }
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
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe {
            let [lower_rows, upper_rows] = differences(block, place, scale);
            let one = farthest_corners(lower_rows, half);
            let other = farthest_corners(upper_rows, half);

            let first = is_below(least_square(one[0], other[0]), bound);
            let second = is_below(least_square(one[1], other[1]), bound);
            let third = is_below(least_square(one[2], other[2]), bound);
            let fourth = is_below(least_square(one[3], other[3]), bound);

            let packed = pack([first, second, third, fourth]);
            let covered =
                _mm_or_si128(_mm256_castsi256_si128(packed), _mm256_extracti128_si256::<1>(packed));
            _mm_movemask_ps(_mm_castsi128_ps(_mm_cmpeq_epi32(covered, _mm_setzero_si128()))) as u8
        }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn splat(word: u32) -> __m256i {
    _mm256_set1_epi32(word as i32)
}

#[inline]
#[target_feature(enable = "avx2")]
fn mask_of(lanes: __m256i) -> Mask {
    _mm256_movemask_ps(_mm256_castsi256_ps(lanes)) as Mask
}

#[inline]
#[target_feature(enable = "avx2")]
fn is_below(values: __m256i, bound: i32) -> __m256i {
    _mm256_cmpgt_epi32(_mm256_set1_epi32(bound), values)
}

/// For each of two vectors, eight bytes of each half say which of its lanes are under their bounds.
#[inline]
#[target_feature(enable = "avx2")]
fn are_below(first: Shorts, second: Shorts, bounds: Shorts) -> __m256i {
    _mm256_packs_epi16(
        _mm256_cmpgt_epi16(cast(bounds), cast(first)),
        _mm256_cmpgt_epi16(cast(bounds), cast(second)),
    )
}

/// The two halves of a vector.
#[inline]
#[target_feature(enable = "avx2")]
fn halves(vector: __m256i) -> [__m128i; 2] {
    [_mm256_castsi256_si128(vector), _mm256_extracti128_si256::<1>(vector)]
}

/// Leaves the answers of each of four comparisons in one word of each half of the vector.
#[inline]
#[target_feature(enable = "avx2")]
fn pack([a, b, c, d]: [__m256i; 4]) -> __m256i {
    _mm256_packs_epi16(_mm256_packs_epi32(a, b), _mm256_packs_epi32(c, d))
}

/// The high word of each pair of words, in the place of the low one.
#[inline]
#[target_feature(enable = "avx2")]
fn high(pairs: __m256i) -> __m256i {
    _mm256_srli_epi64::<32>(pairs)
}

/// The low words of the pairs of two vectors, by turns.
#[inline]
#[target_feature(enable = "avx2")]
fn interleave(even: __m256i, odd: __m256i) -> Lanes {
    cast(_mm256_blend_epi32::<0b1010_1010>(even, _mm256_slli_epi64::<32>(odd)))
}

/// One round on the low word of each pair. The high words hold whatever falls there.
#[inline]
#[target_feature(enable = "avx2")]
fn philox_round([a, b, c, d]: [__m256i; 4], key: &[u32; 2]) -> [__m256i; 4] {
    let first = _mm256_mul_epu32(a, splat(MULTIPLIERS[0]));
    let second = _mm256_mul_epu32(c, splat(MULTIPLIERS[1]));
    [
        _mm256_xor_si256(high(second), _mm256_xor_si256(b, splat(key[0]))),
        second,
        _mm256_xor_si256(high(first), _mm256_xor_si256(d, splat(key[1]))),
        first,
    ]
}

#[inline]
#[target_feature(enable = "avx2")]
fn two_rows(block: Block<'_>, first: usize) -> __m256i {
    _mm256_set_m128i(cast(*block[first + 1]), cast(*block[first]))
}

/// From a place to the samples of a block's two lower rows, and of its two upper rows, scaled.
#[inline]
#[target_feature(enable = "avx2")]
fn differences(block: Block<'_>, place: Pair, scale: Pair) -> [__m256i; 2] {
    let from_row = |row: usize| {
        let [a, b, c, d] = CELL_CORNERS;
        let [y, z] = [CELL_CORNERS[row], CELL_CORNERS[row + 1]];
        let corners = _mm256_setr_epi16(a, y, b, y, c, y, d, y, a, z, b, z, c, z, d, z);

        let samples = two_rows(block, row);
        let differences = _mm256_adds_epi16(samples, _mm256_sub_epi16(corners, splat(place)));
        _mm256_mulhrs_epi16(differences, splat(scale))
    };
    [from_row(0), from_row(2)]
}

/// From each sample to the farthest corner of each quarter.
#[inline]
#[target_feature(enable = "avx2")]
fn farthest_corners(differences: __m256i, half: Pair) -> [__m256i; 4] {
    let half = splat(half);
    let lower = _mm256_add_epi16(_mm256_abs_epi16(_mm256_add_epi16(differences, half)), half);
    let upper = _mm256_add_epi16(_mm256_abs_epi16(_mm256_sub_epi16(differences, half)), half);

    const ONLY_X: i32 = 0b0101_0101;
    [
        lower,
        _mm256_blend_epi16::<ONLY_X>(lower, upper),
        _mm256_blend_epi16::<ONLY_X>(upper, lower),
        upper,
    ]
}

/// In each lane, the smaller of the squared lengths of two pairs.
#[inline]
#[target_feature(enable = "avx2")]
fn least_square(one: __m256i, other: __m256i) -> __m256i {
    _mm256_min_epi32(_mm256_madd_epi16(one, one), _mm256_madd_epi16(other, other))
}
