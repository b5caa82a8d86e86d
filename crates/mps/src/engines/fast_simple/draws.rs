//! The random numbers of a box in an epoch: how many darts it gets, and where and when they land.
//!
//! All of this decides the points, so none of it can ever change.
//!
//! A box has a number along each axis, counted over the whole grid. The low bits of those numbers
//! are Philox's counter. The high bits and the seed go through ChaCha8 to give its key, so the
//! boxes of a large block, a *region*, share a key and differ in their counters. Two regions have
//! the same key with a chance of 2⁻⁶⁴.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::philox::{Block, Key, philox};
use super::vector::operations::{LANES, Lanes, lanes};

/// There is room for so many darts of a box. The chance of more than 18 is already lost in rounding.
pub(super) const MOST_DARTS: u32 = 32;

/// The bits of a digit: a dart's numbers are dealt out in digits, the leading ones first.
pub(super) const DIGIT_BITS: u32 = 16;

/// The part of a counter that says which box it is for.
pub(super) type Address = [u32; 3];

/// The high bits of a box's numbers, which choose its key.
pub(super) type Region<const D: usize> = [i128; D];

/// How many low bits of a box's number along each axis go into its address.
pub(super) const fn address_bits(dimension: usize) -> u32 {
    if dimension <= 3 { 32 } else { 16 }
}

/// Splits a box's number along one axis into its high and its low bits. Zero is in the middle of a
/// region, so that an ordinary job needs one key.
#[inline]
pub(super) fn split_number(number: i128, dimension: usize) -> (i128, u32) {
    let bits = address_bits(dimension);
    let centred = number + (1 << (bits - 1));
    (centred >> bits, (centred & ((1 << bits) - 1)) as u32)
}

/// The address of a box with these low bits.
#[inline(always)]
pub(super) fn address<const D: usize>(low_bits: [u32; D]) -> Address {
    let mut address = [0; 3];
    for (axis, low) in low_bits.into_iter().enumerate() {
        let position = axis as u32 * address_bits(D);
        address[position as usize / 32] |= low << (position % 32);
    }
    address
}

/// The last word of a counter: which block of which dart it is, and in which epoch.
#[inline(always)]
pub(super) fn tag(epoch: u32, dart: u32, block: u32) -> u32 {
    epoch << 16 | dart << 2 | block
}

/// Where in a tag a piece of a polygon states its level. That of a whole box is its epoch.
pub(super) const LEVEL_SHIFT: u32 = 8;

/// The keys of one seed. It remembers the last, which is nearly always the next one wanted.
pub(super) struct Keys<const D: usize> {
    seed: u64,
    last: Option<(Region<D>, Key)>,
}

impl<const D: usize> Keys<D> {
    pub(super) fn new(seed: u64) -> Self {
        Self { seed, last: None }
    }

    #[inline]
    pub(super) fn of(&mut self, region: &Region<D>) -> Key {
        match &self.last {
            Some((last, key)) if last == region => *key,
            _ => self.last.insert((*region, derive_key(self.seed, region))).1,
        }
    }

    /// The random numbers of the box with these numbers.
    pub(super) fn stream(&mut self, epoch: u32, numbers: [i128; D]) -> Stream {
        let key = self.of(&numbers.map(|number| split_number(number, D).0));
        Stream::of_box(key, epoch, numbers)
    }
}

/// Each axis in turn picks a place in a ChaCha8 stream, and what stands there keys the next.
#[cold]
fn derive_key(seed: u64, region: &[i128]) -> Key {
    let mut state = [0; 32];
    state[..8].copy_from_slice(&seed.to_le_bytes());

    for &high in region {
        let mut generator = ChaCha8Rng::from_seed(state);
        generator.set_stream(high as u64);
        generator.set_word_pos(u128::from((high >> 64) as u64) << 4);
        generator.fill_bytes(&mut state);
    }

    let (words, _) = state.as_chunks();
    Key::new([u32::from_le_bytes(words[0]), u32::from_le_bytes(words[1])])
}

/// A Poisson distribution, as the chance that there are more than 0, 1, 2, … darts. Each chance is
/// in units of 2⁻⁶⁴, and right to within 10⁻¹⁵.
#[derive(Clone, Debug)]
pub(super) struct Poisson {
    pub(super) more_than: [u64; MOST_DARTS as usize],
}

impl Poisson {
    pub(super) fn with_mean(mean: f64) -> Self {
        let mut more_than = [0; _];
        let mut chance_of_more = -libm::expm1(-mean);
        let mut chance_of_next = mean * libm::exp(-mean);

        for (count, threshold) in more_than.iter_mut().enumerate() {
            // Once the terms are below the rounding of the sum, what is left of it is that rounding.
            if chance_of_next < 2f64.powi(-64) {
                break;
            }
            *threshold = (chance_of_more * 2f64.powi(64)) as u64;

            chance_of_more -= chance_of_next;
            chance_of_next *= mean / (count + 2) as f64;
        }
        Self { more_than }
    }
}

/// A dart's uniform numbers, in units of 2⁻⁶⁴.
#[derive(Clone, Copy, Debug)]
pub(super) struct Uniforms<const N: usize, T = u64> {
    pub(super) place: [T; N],
    pub(super) time: T,
}

impl<const N: usize> Uniforms<N> {
    /// How many blocks a dart takes. The first word of the first is not the dart's own.
    pub(super) const BLOCKS: usize = (2 * (N + 1) + 1).div_ceil(4);

    /// Deals the digits of a dart's blocks round to the axes and the time, like cards. So its first
    /// block alone says roughly where and when it lands, which is all that most darts need.
    #[inline(always)]
    pub(super) fn deal(blocks: &[Block]) -> Self {
        let words = blocks.as_flattened();
        let number = |hand: usize| {
            let mut number = 0;
            for round in 0..4 {
                number = number << DIGIT_BITS | u64::from(digit(words, round * (N + 1) + hand));
            }
            number
        };

        let mut place = [0; N];
        for (axis, x) in place.iter_mut().enumerate() {
            *x = number(axis);
        }
        Self { place, time: number(N) }
    }

    /// The same for eight darts whose blocks were drawn side by side.
    #[inline(always)]
    pub(super) fn deal_lanes(blocks: &[[Lanes; 4]]) -> Uniforms<N, Lanes<u64>> {
        let words = blocks.as_flattened();
        let mut hands = [[0; LANES]; 6];

        for (hand, numbers) in hands[..=N].iter_mut().enumerate() {
            let mut digits = [[0; LANES]; 4];
            for (round, digits) in digits.iter_mut().enumerate() {
                let index = round * (N + 1) + hand;
                *digits = lanes(|i| digit(&[0, words[1 + index / 2][i]], index % 2));
            }
            let [a, b, c, d] = digits;
            let high = lanes(|i| a[i] << DIGIT_BITS | b[i]);
            let low = lanes(|i| c[i] << DIGIT_BITS | d[i]);
            *numbers = lanes(|i| u64::from(high[i]) << 32 | u64::from(low[i]));
        }
        Uniforms {
            place: *hands.first_chunk().expect("there are five axes at most"),
            time: hands[N],
        }
    }
}

/// One of a dart's digits, from the words of its blocks.
#[inline(always)]
pub(super) fn digit(words: &[u32], index: usize) -> u32 {
    words[1 + index / 2] >> (DIGIT_BITS * (index as u32 % 2)) & 0xFFFF
}

/// The random numbers of one box in one epoch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stream {
    pub(super) key: Key,
    pub(super) address: Address,
    pub(super) first_tag: u32,
}

impl Stream {
    /// That of the box with these numbers, given the key of its region.
    pub(super) fn of_box<const D: usize>(key: Key, epoch: u32, numbers: [i128; D]) -> Self {
        let address = address(numbers.map(|number| split_number(number, D).1));
        Self { key, address, first_tag: tag(epoch, 0, 0) }
    }

    #[inline]
    fn block(&self, dart: u32, block: u32) -> Block {
        let [a, b, c] = self.address;
        philox(&self.key, [a, b, c, self.first_tag | tag(0, dart, block)])
    }

    /// The uniform number that says how many darts there are: the first words of darts 0 and 1.
    pub(super) fn uniform_of_count(&self) -> u64 {
        u64::from(self.block(0, 0)[0]) << 32 | u64::from(self.block(1, 0)[0])
    }

    pub(super) fn count(&self, law: &Poisson) -> u32 {
        let uniform = self.uniform_of_count();
        law.more_than.iter().take_while(|&&chance| uniform < chance).count() as u32
    }

    #[inline]
    pub(super) fn dart<const N: usize>(&self, dart: u32) -> Uniforms<N> {
        let mut blocks = [[0; 4]; 4];
        for (number, block) in blocks[..Uniforms::<N>::BLOCKS].iter_mut().enumerate() {
            *block = self.block(dart, number as u32);
        }
        Uniforms::deal(&blocks)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_chances_have_the_mean_and_the_variance_of_a_poisson_distribution() {
        for mean in [1.0, 0.5, 1e-3, 1e-12] {
            let chances = Poisson::with_mean(mean).more_than.map(|c| c as f64 * 2f64.powi(-64));
            let first: f64 = chances.iter().sum();
            let second: f64 = chances.iter().zip(0..).map(|(c, k)| f64::from(2 * k + 1) * c).sum();

            assert!(chances.is_sorted_by(|a, b| a >= b));
            assert!((first / mean - 1.0).abs() < 1e-14 + 1e-19 / mean, "{mean}: {first}");
            assert!((second - first * first - mean).abs() < 1e-13, "{mean}: {second}");
        }
    }

    #[test]
    fn every_bit_of_the_seed_and_of_a_box_s_numbers_changes_its_darts() {
        let time =
            |seed: u64, numbers: [i128; 5]| Keys::new(seed).stream(0, numbers).dart::<5>(0).time;

        let mut times = vec![time(0, [0; 5])];
        times.extend((0..64).map(|bit| time(1 << bit, [0; 5])));
        for axis in 0..5 {
            for number in (0..97).flat_map(|bit| [1 << bit, -1 << bit]) {
                times.push(time(0, std::array::from_fn(|i| if i == axis { number } else { 0 })));
            }
        }
        assert_eq!(BTreeSet::from_iter(&times).len(), times.len());
    }

    #[test]
    fn no_digit_is_dealt_twice() {
        let blocks: [Block; 4] = std::array::from_fn(|block| {
            std::array::from_fn(|word| (8 * block + 2 * word) as u32 * 0x1_0001 + 0x1_0000)
        });
        let Uniforms { place, time } = Uniforms::<5>::deal(&blocks);

        let numbers = place.into_iter().chain([time]);
        let digits: BTreeSet<u64> =
            numbers.flat_map(|x| [0, 16, 32, 48].map(|shift| x >> shift & 0xFFFF)).collect();
        assert_eq!(digits, (2..26).collect());
    }
}
