//! The random numbers of each cell, as positions in ChaCha streams.

use geom::Real;
use rand::Rng;
use rand_chacha::ChaCha8Rng;

use super::blocks::{self, Batch};

/// Added to a column to make it positive. Columns are within ±2^42.
const COLUMN_BIAS: i64 = 1 << 44;

/// The length of a ChaCha block, and the room for one number's further bits, in 32-bit words.
const BLOCK: u128 = 16;
const EXTENSION: u128 = 1 << 22;

/// Which words of the shared block are those of draws 0 and 1. Only a partial cell needs the last.
pub(super) const FIRST_WORDS: [[usize; 4]; 2] = [[0, 1, 2, 7], [3, 4, 5, 6]];

/// The k-th draw of a cell is a function of (seed, k, row, column) alone: the first two are the key,
/// the row is the stream and the column is the block.
///
/// A draw takes four 64-bit words. Draw 1 is common, so it shares the block of
/// draw 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Draws {
    pub(super) seed: u64,
    pub(super) precision: u32,
}

impl Draws {
    /// The blocks of draws 0 and 1, for the cells of a row from this one on.
    #[inline(always)]
    pub(super) fn first_blocks(self, [column, row]: [i64; 2], batch: &mut Batch) {
        batch.fill(&self.key(0, 0), row as u64, (column + COLUMN_BIAS) as u64);
    }

    /// The words of draw `k`.
    #[inline(never)]
    pub(super) fn words(self, k: u8, place: [i64; 2]) -> [u64; 4] {
        let mut stream = self.stream(if k == 1 { 0 } else { k }, 0, place, BLOCK);
        let block = [(); 8].map(|()| stream.next_u64());
        FIRST_WORDS.get(usize::from(k)).unwrap_or(&[0, 1, 2, 3]).map(|word| block[word])
    }

    /// Number `slot` of draw `k`, given its word. A precision above 64 bits extends the word from a
    /// stream of its own.
    #[inline(always)]
    pub(super) fn number<T: Real>(self, k: u8, slot: u8, place: [i64; 2], word: u64) -> T {
        T::uniform(self.precision, word, || {
            let mut extension = self.stream(k, slot + 1, place, EXTENSION);
            std::iter::repeat_with(move || extension.next_u64())
        })
    }

    #[inline(always)]
    pub(super) fn numbers<T: Real, const N: usize>(
        self,
        k: u8,
        place: [i64; 2],
        words: [u64; N],
    ) -> [T; N] {
        std::array::from_fn(|slot| self.number(k, slot as u8, place, words[slot]))
    }

    /// A lower bound on the exponential variate that a word gives at any precision.
    #[inline]
    pub(super) fn least_wait(word: u64) -> f64 {
        let at_most = f64::from((word >> 48) as u32 + 1) / 65536.0;
        2.0 * (1.0 - at_most) / (1.0 + at_most)
    }

    #[inline(always)]
    fn key(self, k: u8, part: u8) -> [u8; 32] {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&self.seed.to_le_bytes());
        (key[8], key[9]) = (k, part);
        key
    }

    #[inline]
    fn stream(self, k: u8, part: u8, [column, row]: [i64; 2], per_cell: u128) -> ChaCha8Rng {
        blocks::open(self.key(k, part), row as u64, (column + COLUMN_BIAS) as u128 * per_cell)
    }
}
