//! The random numbers of each cell, as positions in ChaCha streams.

use geom::Real;
use rand::Rng;
use rand_chacha::ChaCha8Rng;

use super::blocks::{self, Batch};

/// Added to a column to make it positive. Columns are within ±2^42.
const COLUMN_BIAS: i64 = 1 << 44;

/// The room for one number's further bits, in 32-bit words.
const EXTENSION: u128 = 1 << 22;

/// Which words of the shared block are those of draws 0 and 1. Only a partial cell needs the last
/// word of draw 0.
pub(super) const SHARED_BLOCK_WORDS: [[usize; 4]; 2] = [[0, 1, 2, 7], [3, 4, 5, 6]];

/// The k-th draw of a cell is a function of (seed, k, row, column) alone: the first two are the key,
/// the row is the stream and the column is the block.
///
/// A draw takes four 64-bit words. Draw 1 is common, so it shares the block of draw 0.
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
    pub(super) fn words(self, k: u8, [column, row]: [i64; 2]) -> [u64; 4] {
        let (block_number, positions) = match SHARED_BLOCK_WORDS.get(usize::from(k)) {
            Some(&positions) => (0, positions),
            None => (k, [0, 1, 2, 3]),
        };

        let block =
            blocks::block(&self.key(block_number, 0), row as u64, (column + COLUMN_BIAS) as u64);
        positions.map(|i| u64::from(block[2 * i + 1]) << 32 | u64::from(block[2 * i]))
    }

    /// Number `slot` of draw `k`, given its word. A precision above 64 bits extends the word from a
    /// stream of its own.
    #[inline(always)]
    pub(super) fn number<T: Real>(self, k: u8, slot: u8, place: [i64; 2], word: u64) -> T {
        T::uniform(self.precision, word, || {
            let mut extension = self.extension(k, slot, place);
            std::iter::repeat_with(move || extension.next_u64())
        })
    }

    /// The four numbers of draw `k`, given its words.
    #[inline(always)]
    pub(super) fn numbers<T: Real>(self, k: u8, place: [i64; 2], words: [u64; 4]) -> [T; 4] {
        std::array::from_fn(|slot| self.number(k, slot as u8, place, words[slot]))
    }

    /// A lower bound on the exponential variate −ln u that a word gives, at any precision.
    ///
    /// **Why it is one.** At every precision u begins with the word's first 16 bits, so u ≤ a, where
    /// a is those bits plus 2⁻¹⁶. With s = (1 − a) / (1 + a), which is in [0, 1),
    ///
    /// ```text
    /// −ln u ≥ −ln a = 2 artanh s = 2 (s + s³/3 + s⁵/5 + …) ≥ 2 s.
    /// ```
    ///
    /// Only the division rounds. The bound is then divided by an area that is too large by far more
    /// than that: see [`Lattice::square_area`](crate::engines::lattice::Lattice::square_area).
    #[inline]
    pub(super) fn least_wait(word: u64) -> f64 {
        let a = f64::from((word >> 48) as u32 + 1) / 65536.0;
        2.0 * (1.0 - a) / (1.0 + a)
    }

    #[inline(always)]
    fn key(self, k: u8, part: u8) -> [u8; 32] {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&self.seed.to_le_bytes());
        key[8] = k;
        key[9] = part;
        key
    }

    #[inline]
    fn extension(self, k: u8, slot: u8, [column, row]: [i64; 2]) -> ChaCha8Rng {
        let first_word = (column + COLUMN_BIAS) as u128 * EXTENSION;
        blocks::open(self.key(k, slot + 1), row as u64, first_word)
    }
}

#[cfg(test)]
mod tests {
    use geom::Real;

    use super::Draws;

    #[test]
    fn the_least_wait_is_a_lower_bound_for_every_start_of_a_word() {
        for start in 0..1 << 16 {
            // Of the words that start so, the last has the shortest wait.
            let word = start << 48 | u64::MAX >> 16;
            let wait = f64::uniform(f64::MANTISSA_DIGITS, word, std::iter::empty).exponential();
            assert!(Draws::least_wait(word) <= wait, "{word:x}");
        }
    }
}
