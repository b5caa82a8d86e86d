//! The precisions that are tried, and numbers that have them.

use chock::Big;

use crate::lab::Result;

/// A slope is fitted to this many of the largest sizes.
pub(super) const FITTED_SIZES: usize = 4;

pub(super) fn number(text: &str, bits: u32) -> Result<Big> {
    Ok(Big::parse(text, bits).ok_or("not a number")?)
}

/// The bits of f64, and then the powers of two from 128 to 2^`last_power`.
pub(super) fn precisions(last_power: u32) -> Vec<u32> {
    let mut precisions = vec![f64::MANTISSA_DIGITS];
    precisions.extend((7..=last_power).map(|power| 1 << power));
    precisions
}

pub(super) fn largest_sizes(points: &[[f64; 2]]) -> &[[f64; 2]] {
    &points[points.len().saturating_sub(FITTED_SIZES)..]
}
