//! Eight ChaCha8 blocks at once, one to a vector lane.
//!
//! `rand_chacha` makes four blocks at a time and leaves most of the processor idle. Where there is
//! AVX2 the same blocks are made here, at over twice the rate.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// How many blocks make a batch.
pub(super) const LANES: usize = 8;

/// Consecutive blocks, stored word by word.
#[derive(Debug, PartialEq)]
#[repr(align(32))]
pub(super) struct Batch([[u32; LANES]; 16]);

impl Batch {
    pub(super) fn new() -> Self {
        Self([[0; LANES]; 16])
    }

    /// Becomes the blocks from number `first` of a stream.
    #[inline]
    #[allow(unsafe_code)]
    pub(super) fn fill(&mut self, key: &[u8; 32], stream: u64, first: u64) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2, which is all that `avx2::fill` requires.
            return unsafe { avx2::fill(&mut self.0, key, stream, first) };
        }
        self.fill_portably(key, stream, first);
    }

    fn fill_portably(&mut self, key: &[u8; 32], stream: u64, first: u64) {
        let mut words = open(*key, stream, 16 * u128::from(first));
        for lane in 0..LANES {
            for word in &mut self.0 {
                word[lane] = words.next_u32();
            }
        }
    }

    /// A 64-bit word of a block.
    #[inline(always)]
    pub(super) fn word(&self, block: usize, index: usize) -> u64 {
        u64::from(self.0[2 * index + 1][block]) << 32 | u64::from(self.0[2 * index][block])
    }
}

/// A stream, from this 32-bit word on.
#[inline]
pub(super) fn open(key: [u8; 32], stream: u64, word: u128) -> ChaCha8Rng {
    let mut generator = ChaCha8Rng::from_seed(key);
    generator.set_stream(stream);
    generator.set_word_pos(word);
    generator
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::{
        __m256i, _mm256_add_epi32, _mm256_or_si256, _mm256_set1_epi32, _mm256_slli_epi32,
        _mm256_srli_epi32, _mm256_xor_si256,
    };

    use wide::bytemuck::cast;

    use super::LANES;

    #[target_feature(enable = "avx2")]
    pub(super) fn fill(batch: &mut [[u32; LANES]; 16], key: &[u8; 32], stream: u64, first: u64) {
        let [a, b, c, d]: [u32; 4] = cast(*b"expand 32-byte k");
        let [k0, k1, k2, k3, k4, k5, k6, k7]: [u32; 8] = cast(*key);
        let [s0, s1]: [u32; 2] = cast(stream);

        let all = |word: u32| _mm256_set1_epi32(word as i32);
        let counter = |shift: u32| {
            let half = |lane: usize| ((first + lane as u64) >> shift) as u32;
            cast::<[u32; LANES], _>(std::array::from_fn(half))
        };
        #[rustfmt::skip]
        let start = || [
            all(a), all(b), all(c), all(d),
            all(k0), all(k1), all(k2), all(k3),
            all(k4), all(k5), all(k6), all(k7),
            counter(0), counter(32), all(s0), all(s1),
        ];

        // Eight rounds, by turns down the columns and along the diagonals.
        let mut x = start();
        for _ in 0..4 {
            quarter_round(&mut x, [0, 4, 8, 12]);
            quarter_round(&mut x, [1, 5, 9, 13]);
            quarter_round(&mut x, [2, 6, 10, 14]);
            quarter_round(&mut x, [3, 7, 11, 15]);
            quarter_round(&mut x, [0, 5, 10, 15]);
            quarter_round(&mut x, [1, 6, 11, 12]);
            quarter_round(&mut x, [2, 7, 8, 13]);
            quarter_round(&mut x, [3, 4, 9, 14]);
        }

        let start = start();
        for i in 0..16 {
            batch[i] = cast(_mm256_add_epi32(x[i], start[i]));
        }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn quarter_round(x: &mut [__m256i; 16], [a, b, c, d]: [usize; 4]) {
        mix::<16, 16>(x, a, b, d);
        mix::<12, 20>(x, c, d, b);
        mix::<8, 24>(x, a, b, d);
        mix::<7, 25>(x, c, d, b);
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn mix<const LEFT: i32, const RIGHT: i32>(
        x: &mut [__m256i; 16],
        sum: usize,
        term: usize,
        turned: usize,
    ) {
        x[sum] = _mm256_add_epi32(x[sum], x[term]);
        let bits = _mm256_xor_si256(x[turned], x[sum]);
        x[turned] =
            _mm256_or_si256(_mm256_slli_epi32::<LEFT>(bits), _mm256_srli_epi32::<RIGHT>(bits));
    }
}

#[cfg(test)]
mod tests {
    use super::Batch;

    #[test]
    fn the_vector_path_gives_the_blocks_of_rand_chacha() {
        let key = std::array::from_fn(|i| i as u8);
        let stream = u64::MAX - 5;
        let first = (1 << 32) - 3;
        let mut chosen = Batch::new();
        let mut portable = Batch::new();
        chosen.fill(&key, stream, first);
        portable.fill_portably(&key, stream, first);
        assert_eq!(chosen, portable);
    }
}
