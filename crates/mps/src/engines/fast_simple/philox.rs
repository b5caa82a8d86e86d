//! Philox4x32-10, the counter-based generator of Salmon, Moraes, Dror and Shaw 2011.
//!
//! It maps a counter and a key to four random words, so any dart can be drawn without those before it.

pub(super) type Block = [u32; 4];

pub(super) const MULTIPLIERS: [u32; 2] = [0xD251_1F53, 0xCD9E_8D57];

/// What is added to the words of a key after each round.
const KEY_STEPS: [u32; 2] = [0x9E37_79B9, 0xBB67_AE85];

/// A key, as it is in each of the ten rounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Key(pub(super) [[u32; 2]; 10]);

impl Key {
    pub(super) fn new(words: [u32; 2]) -> Self {
        let word =
            |round: usize, i: usize| words[i].wrapping_add(KEY_STEPS[i].wrapping_mul(round as u32));
        Self(std::array::from_fn(|round| [word(round, 0), word(round, 1)]))
    }
}

#[inline]
pub(super) fn philox(key: &Key, counter: Block) -> Block {
    let [mut a, mut b, mut c, mut d] = counter;

    for [low, high] in key.0 {
        let first = u64::from(a) * u64::from(MULTIPLIERS[0]);
        let second = u64::from(c) * u64::from(MULTIPLIERS[1]);

        a = (second >> 32) as u32 ^ b ^ low;
        b = second as u32;
        c = (first >> 32) as u32 ^ d ^ high;
        d = first as u32;
    }
    [a, b, c, d]
}

#[cfg(test)]
mod tests {
    use super::{Key, philox};

    /// The three known answers that are published with the generator.
    #[test]
    fn it_gives_its_known_answers() {
        assert_eq!(
            philox(&Key::new([0; 2]), [0; 4]),
            [0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8]
        );
        assert_eq!(
            philox(&Key::new([!0; 2]), [!0; 4]),
            [0x408f276d, 0x41c83b0e, 0xa20bc7c6, 0x6d5451fd]
        );

        let digits_of_pi = [0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344];
        assert_eq!(
            philox(&Key::new([0xa4093822, 0x299f31d0]), digits_of_pi),
            [0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1]
        );
    }
}
