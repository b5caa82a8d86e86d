//! The random numbers of each cell, as positions in ChaCha streams.

use geom::Real;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Added to a column to make it positive. Columns are within ±2^42.
const COLUMN_BIAS: i64 = 1 << 44;

/// Room for the bits of one number beyond its first 64, in 32-bit words.
const EXTENSION_WORDS: u128 = 1 << 22;

/// A cell's place in the first stream holds three words for its first draw and four for its second,
/// which a third of all cells need. One pass along a row then serves nearly every draw.
const FIRST_WORDS: usize = 7;

/// The leading 64 bits of a cell's first two draws.
pub(super) type FirstWords = [[u8; 8]; FIRST_WORDS];

/// The k-th draw of a cell is a function of (seed, k, row, column) alone: the first two are the key,
/// the row is the stream and the column is the position.
#[derive(Clone, Copy, Debug)]
pub(super) struct Draws {
    pub(super) seed: u64,
    pub(super) precision: u32,
}

impl Draws {
    /// Fills `words` for the cells of a row from `place` on.
    #[inline]
    pub(super) fn read_row(self, place: [i64; 2], words: &mut [FirstWords]) {
        self.stream(0, 0, place, 2 * FIRST_WORDS as u128)
            .fill_bytes(words.as_flattened_mut().as_flattened_mut());
    }

    /// The numbers for a cell's first candidate and its time.
    #[inline(always)]
    pub(super) fn first<T: Real>(self, place: [i64; 2], words: &FirstWords) -> [T; 3] {
        self.numbers(0, place, std::array::from_fn(|i| u64::from_le_bytes(words[i])))
    }

    /// The words that a cell keeps for its first resampling.
    #[inline(always)]
    pub(super) fn kept(words: &FirstWords) -> [u64; 4] {
        std::array::from_fn(|i| u64::from_le_bytes(words[3 + i]))
    }

    /// A lower bound on the exponential variate that these words give at any precision.
    #[inline]
    pub(super) fn least_wait([.., wait]: &[u64; 4]) -> f64 {
        let at_most = ((wait >> 48) + 1) as f64 / 65536.0;
        2.0 * (1.0 - at_most) / (1.0 + at_most)
    }

    /// The words for resampling `k` of a cell, from 2.
    #[inline(never)]
    pub(super) fn later_words(self, k: u8, place: [i64; 2]) -> [u64; 4] {
        let mut stream = self.stream(k, 0, place, 8);
        [(); 4].map(|()| stream.next_u64())
    }

    /// The numbers of draw `k`. Only a precision above 64 bits opens the streams that extend them.
    #[inline(always)]
    pub(super) fn numbers<T: Real, const N: usize>(
        self,
        k: u8,
        place: [i64; 2],
        leading: [u64; N],
    ) -> [T; N] {
        std::array::from_fn(|slot| {
            let mut extension = None;
            let open = || self.stream(k, slot as u8 + 1, place, EXTENSION_WORDS);
            let more = std::iter::repeat_with(|| extension.get_or_insert_with(open).next_u64());
            T::uniform(self.precision, std::iter::once(leading[slot]).chain(more))
        })
    }

    #[inline]
    fn stream(self, k: u8, part: u8, [column, row]: [i64; 2], words_per_cell: u128) -> ChaCha8Rng {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&self.seed.to_le_bytes());
        (key[8], key[9]) = (k, part);
        let mut stream = ChaCha8Rng::from_seed(key);
        stream.set_stream(row as u64);
        stream.set_word_pos((column + COLUMN_BIAS) as u128 * words_per_cell);
        stream
    }
}
