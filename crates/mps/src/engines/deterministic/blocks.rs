//! ChaCha8 blocks, one to a vector lane.
//!
//! `rand_chacha` makes four blocks at a time and leaves most of the processor idle. The same blocks are
//! made here at several times the rate, or singly where only one is wanted.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use wide::bytemuck::cast;

/// How many blocks make a batch.
pub(super) const LANES: usize = 16;

/// Consecutive blocks, stored word by word.
#[repr(align(64))]
pub(super) struct Batch([[u32; LANES]; 16]);

impl Batch {
    pub(super) fn new() -> Self {
        Self([[0; LANES]; 16])
    }

    /// Becomes the blocks from number `first` of a stream. The compiler vectorises the loop.
    #[inline(always)]
    pub(super) fn fill(&mut self, key: &[u8; 32], stream: u64, first: u64) {
        for lane in 0..LANES {
            let block = block(key, stream, first + lane as u64);
            for (words, word) in self.0.iter_mut().zip(block) {
                words[lane] = word;
            }
        }
    }

    /// A 64-bit word of a block.
    #[inline(always)]
    pub(super) fn word(&self, block: usize, index: usize) -> u64 {
        u64::from(self.0[2 * index + 1][block]) << 32 | u64::from(self.0[2 * index][block])
    }
}

/// The block with this number in a stream.
#[inline(always)]
pub(super) fn block(key: &[u8; 32], stream: u64, number: u64) -> [u32; 16] {
    let [a, b, c, d] = cast::<_, [u32; 4]>(*b"expand 32-byte k").map(u32::from_le);
    let [k0, k1, k2, k3, k4, k5, k6, k7] = cast::<_, [u32; 8]>(*key).map(u32::from_le);

    #[rustfmt::skip]
    let start = [
        a, b, c, d,
        k0, k1, k2, k3,
        k4, k5, k6, k7,
        number as u32, (number >> 32) as u32, stream as u32, (stream >> 32) as u32,
    ];

    // A loop here would keep the one round it from being vectorised.
    let mut x = start;
    double_round(&mut x);
    double_round(&mut x);
    double_round(&mut x);
    double_round(&mut x);

    for i in 0..16 {
        x[i] = x[i].wrapping_add(start[i]);
    }
    x
}

/// A round down the columns, and one along the diagonals.
#[inline(always)]
fn double_round(x: &mut [u32; 16]) {
    quarter_round(x, [0, 4, 8, 12]);
    quarter_round(x, [1, 5, 9, 13]);
    quarter_round(x, [2, 6, 10, 14]);
    quarter_round(x, [3, 7, 11, 15]);
    quarter_round(x, [0, 5, 10, 15]);
    quarter_round(x, [1, 6, 11, 12]);
    quarter_round(x, [2, 7, 8, 13]);
    quarter_round(x, [3, 4, 9, 14]);
}

#[inline(always)]
fn quarter_round(x: &mut [u32; 16], [a, b, c, d]: [usize; 4]) {
    mix(x, [a, b, d], 16);
    mix(x, [c, d, b], 12);
    mix(x, [a, b, d], 8);
    mix(x, [c, d, b], 7);
}

#[inline(always)]
fn mix(x: &mut [u32; 16], [sum, term, turned]: [usize; 3], bits: u32) {
    x[sum] = x[sum].wrapping_add(x[term]);
    x[turned] = (x[turned] ^ x[sum]).rotate_left(bits);
}

/// A stream, from this 32-bit word on.
#[inline]
pub(super) fn open(key: [u8; 32], stream: u64, word: u128) -> ChaCha8Rng {
    let mut generator = ChaCha8Rng::from_seed(key);
    generator.set_stream(stream);
    generator.set_word_pos(word);
    generator
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::{Batch, LANES, open};
    use crate::engines::wide_vectors::with_best_vectors;

    #[test]
    fn a_batch_has_the_blocks_of_rand_chacha() {
        let key = std::array::from_fn(|i| i as u8);
        let stream = u64::MAX - 5;
        let first = (1 << 32) - 3;

        let mut batches = [Batch::new(), Batch::new()];
        batches[0].fill(&key, stream, first);
        with_best_vectors(
            #[inline(always)]
            || batches[1].fill(&key, stream, first),
        );

        let mut expected = open(key, stream, 16 * u128::from(first));
        for word in 0..8 * LANES {
            let words = batches.each_ref().map(|batch| batch.word(word / 8, word % 8));
            assert_eq!(words, [expected.next_u64(); 2]);
        }
    }
}
