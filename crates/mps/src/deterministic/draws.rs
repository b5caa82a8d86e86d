//! The random numbers of each cell, as positions in ChaCha streams.

use geom::Real;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Added to a column to make it positive. Columns are within ±2^42.
const COLUMN_BIAS: i64 = 1 << 44;

/// Room for the bits of one number beyond its first 64, in 32-bit words.
const EXTENSION_WORDS: u128 = 1 << 22;

/// The k-th draw of a cell is a function of (seed, k, row, column) alone: the first two are the key,
/// the row is the stream and the column is the position.
#[derive(Clone, Copy, Debug)]
pub(super) struct Draws {
    pub(super) seed: u64,
    pub(super) precision: u32,
}

impl Draws {
    /// Draw number `k` of the cells of a row from `column` on: `N` uniform numbers for each.
    #[inline]
    pub(super) fn along_row<T: Real, const N: usize>(
        self,
        k: u8,
        [column, row]: [i64; 2],
    ) -> impl FnMut() -> [T; N] {
        let mut position = (column + COLUMN_BIAS) as u128;
        let mut leading = self.stream(k, 0, row, position * 2 * N as u128);
        move || {
            let start = position * EXTENSION_WORDS;
            position += 1;
            std::array::from_fn(|slot| {
                // Only a precision above 64 bits ever opens this stream.
                let mut extension = None;
                let more = std::iter::repeat_with(|| {
                    extension
                        .get_or_insert_with(|| self.stream(k, slot as u8 + 1, row, start))
                        .next_u64()
                });
                T::uniform(self.precision, std::iter::once(leading.next_u64()).chain(more))
            })
        }
    }

    #[inline]
    fn stream(self, k: u8, part: u8, row: i64, word: u128) -> ChaCha8Rng {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&self.seed.to_le_bytes());
        (key[8], key[9]) = (k, part);
        let mut stream = ChaCha8Rng::from_seed(key);
        stream.set_stream(row as u64);
        stream.set_word_pos(word);
        stream
    }
}
