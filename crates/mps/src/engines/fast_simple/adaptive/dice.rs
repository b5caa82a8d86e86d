//! The random numbers of a part in an epoch: how many darts it gets, and where and when they land.
//!
//! All of this decides the points, so none of it can ever change.
//!
//! A part has a *name* of 96 bits, which with the epoch makes Philox's counter. The key comes from the
//! seed alone.

use super::super::draws::{Keys, LEVEL_SHIFT, Poisson, tag};
use super::super::philox::{Block, Key, philox};

/// The last word of the counters that shorten names. No dart's counter ends in it.
const NAMING: u32 = u32::MAX;

/// A dart's uniform numbers, in units of 2⁻⁶⁴.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Uniforms {
    pub(crate) time: u64,
    pub(crate) place: [u64; 3],
}

impl Uniforms {
    #[inline(always)]
    pub(crate) fn from_blocks([first, second]: [Block; 2]) -> Self {
        let [time, x] = halves(first);
        let [y, z] = halves(second);
        Self { time, place: [x, y, z] }
    }
}

/// A block as two numbers of 64 bits.
#[inline(always)]
pub(crate) fn halves([a, b, c, d]: Block) -> [u64; 2] {
    [u64::from(a) << 32 | u64::from(b), u64::from(c) << 32 | u64::from(d)]
}

/// The leading 53 bits of a uniform number, as a share of 1.
#[inline(always)]
pub(crate) fn share(uniform: u64) -> f64 {
    (uniform >> 11) as i64 as f64 / (1u64 << 53) as f64
}

/// The counters of a dart's two blocks, given that of its part.
#[inline(always)]
pub(crate) fn counters_of_dart([a, b, c, last]: Block, dart: u32) -> [Block; 2] {
    [[a, b, c, last | tag(0, dart, 1)], [a, b, c, last | tag(0, dart, 2)]]
}

#[derive(Clone, Debug)]
pub(crate) struct Dice {
    pub(super) key: Key,
    /// The law of the number of darts, where its mean is 1.
    law: Poisson,
}

impl Dice {
    pub(crate) fn new(seed: u64) -> Self {
        // No grid of cells has a region so far out, so these darts are independent of theirs.
        let key = Keys::new(seed).of(&[i128::MAX]);
        Self { key, law: Poisson::with_mean(1.0) }
    }

    /// The counter whose block says how many darts a part gets. Three numbers and a level under 256
    /// must tell it from every other part of the epoch.
    ///
    /// The name is the numbers' low halves. If their high halves are not zero, it is mixed with a random
    /// function of those, so that two parts have the same name with a chance of 2⁻⁹⁶.
    #[inline(always)]
    pub(crate) fn counter(&self, epoch: u32, level: u32, numbers: [u64; 3]) -> Block {
        let [a, b, c] = numbers;
        let mut counter = [a as u32, b as u32, c as u32, tag(epoch, 0, 0) | level << LEVEL_SHIFT];

        if (a | b | c) >> 32 != 0 {
            let mask = self.mask(numbers);
            for word in 0..3 {
                counter[word] ^= mask[word];
            }
        }
        counter
    }

    #[cold]
    fn mask(&self, numbers: [u64; 3]) -> Block {
        let [a, b, c] = numbers.map(|number| (number >> 32) as u32);
        philox(&self.key, [a, b, c, NAMING])
    }

    /// A Poisson number with a mean of 1.
    #[inline(always)]
    pub(crate) fn count(&self, uniform: u64) -> u32 {
        let (likely, rare) = self.law.more_than.split_at(4);
        let count = likely.iter().map(|&chance| u32::from(uniform < chance)).sum();
        if count < 4 {
            return count;
        }
        count + rare.iter().take_while(|&&chance| uniform < chance).count() as u32
    }
}

/// A Poisson number with a mean of at most 2. Each chance is right to within 10⁻¹⁵ of the mean, or 2⁻⁶⁴.
#[inline(always)]
pub(crate) fn count_with_mean(mean: f64, uniform: u64) -> u32 {
    const UNIT: f64 = 1.0 / (1u128 << 64) as f64;
    let share = uniform as f64 * UNIT;

    // The chance of any dart is under the mean. Most parts with a small mean need no more than that.
    if mean < 0.125 && share >= mean {
        return 0;
    }

    let mut chance_of_more = chance_of_any(mean);
    let mut chance_of_next = mean * (1.0 - chance_of_more);
    let mut count = 0;

    // The chances only fall, so the first few can be counted with no branch.
    for term in 1.. {
        let has_more = (share < chance_of_more) & (chance_of_next >= UNIT);
        if term > 4 && !has_more {
            break;
        }
        count += u32::from(has_more);
        chance_of_more -= chance_of_next;
        chance_of_next *= mean * (1.0 / f64::from(term + 1));
    }
    count
}

/// 1 − e⁻ᵐ for m from 0 to 2, to within a few rounding errors of itself.
///
/// With x = m / 4, the series for eˣ − 1 has no negative term, and has converged after 14. Squaring eˣ twice keeps
/// that so.
#[inline(always)]
fn chance_of_any(mean: f64) -> f64 {
    const INVERSE_FACTORIALS: [f64; 14] = {
        let mut inverses = [1.0; 14];
        let mut term = 1;
        while term < 14 {
            inverses[term] = inverses[term - 1] / (term + 1) as f64;
            term += 1;
        }
        inverses
    };

    // The even and the odd terms are summed side by side.
    let x = 0.25 * mean;
    let mut sums = [0.0; 2];
    for pair in INVERSE_FACTORIALS.as_chunks::<2>().0.iter().rev() {
        sums = [sums[0] * (x * x) + pair[0], sums[1] * (x * x) + pair[1]];
    }

    let mut excess = x * (sums[0] + x * sums[1]);
    for _ in 0..2 {
        excess *= excess + 2.0;
    }
    excess / (1.0 + excess)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn counts_have_the_mean_and_the_variance_of_a_poisson_distribution() {
        const STEPS: u64 = 1 << 20;
        let uniforms = || (0..STEPS).map(|step| (2 * step + 1) << 43);

        for mean in [2.0, 1.0, 0.6, 0.01] {
            let counts = || uniforms().map(|uniform| f64::from(count_with_mean(mean, uniform)));
            let first = counts().sum::<f64>() / STEPS as f64;
            let second = counts().map(|count| count * count).sum::<f64>() / STEPS as f64;

            assert!((first - mean).abs() < 1e-5, "{mean}: {first}");
            assert!((second - first * first - mean).abs() < 1e-4, "{mean}: {second}");
        }

        let dice = Dice::new(0);
        assert!(uniforms().all(|uniform| dice.count(uniform) == count_with_mean(1.0, uniform)));
    }

    #[test]
    fn the_chance_of_any_dart_is_accurate() {
        for mean in (1..=2000).map(|step| f64::from(step) / 1000.0).chain([1e-9, 1e-300]) {
            assert!((chance_of_any(mean) / -libm::expm1(-mean) - 1.0).abs() < 1e-15, "{mean}");
        }
    }

    #[test]
    fn every_bit_of_a_part_s_numbers_changes_its_counter() {
        let dice = Dice::new(3);
        let mut counters = vec![dice.counter(0, 0, [0; 3]), dice.counter(1, 0, [0; 3])];
        counters.push(dice.counter(0, 1, [0; 3]));

        for bit in 0..3 * 64 {
            let mut numbers = [0; 3];
            numbers[bit / 64] = 1 << (bit % 64);
            counters.push(dice.counter(0, 0, numbers));
        }
        assert_eq!(BTreeSet::from_iter(&counters).len(), counters.len());
    }
}
