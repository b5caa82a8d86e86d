//! The fuzzer's bytes as choices. When they run out, every choice is the first.
//!
//! A seed means what it does only as long as its target draws its choices in the same order.

use std::f64::consts::TAU;

use arbitrary::Unstructured;

/// The side of the sampler's cell, in radii.
pub(crate) const CELL: f64 = 181.0 / 256.0;

pub(crate) struct Choices<'a>(Unstructured<'a>);

impl<'a> Choices<'a> {
    pub(crate) fn new(data: &'a [u8]) -> Self {
        Self(Unstructured::new(data))
    }

    /// A whole number from 0 to `count` − 1.
    pub(crate) fn below(&mut self, count: usize) -> usize {
        self.0.choose_index(count).unwrap_or(0)
    }

    pub(crate) fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    pub(crate) fn bits(&mut self) -> u64 {
        self.0.arbitrary().unwrap_or(0)
    }

    /// A number from 0 to 1, often a round one.
    pub(crate) fn fraction(&mut self) -> f64 {
        if self.below(3) == 0 {
            return self.below(5) as f64 / 4.0;
        }
        let numerator: u32 = self.0.arbitrary().unwrap_or(0);
        f64::from(numerator) / f64::from(u32::MAX)
    }

    /// An angle, often a multiple of 15°.
    pub(crate) fn angle(&mut self) -> f64 {
        let turns = if self.below(2) == 0 { self.below(24) as f64 / 24.0 } else { self.fraction() };
        self.disturb(TAU * turns)
    }

    /// `value`, moved by up to four units in its last place.
    pub(crate) fn nudge(&mut self, mut value: f64) -> f64 {
        let steps = self.pick(&[0, 1, -1, 2, -2, 3, -3, 4, -4i32]);
        for _ in 0..steps.abs() {
            value = if steps > 0 { value.next_up() } else { value.next_down() };
        }
        value
    }

    /// `value`, nudged or moved by a small power of two.
    pub(crate) fn disturb(&mut self, value: f64) -> f64 {
        match self.pick(&[0.0, 0.0, 1.0, -1.0]) {
            0.0 => self.nudge(value),
            sign => value + sign * 0.5f64.powi(6 + self.below(50) as i32),
        }
    }
}
