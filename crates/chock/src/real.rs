//! The numbers that the geometry is written for.

use std::fmt::Debug;
use std::ops::Neg;

use num_traits::NumRef;

pub(crate) mod sealed {
    /// The three functions that cancel for thin chocks, which each number type evaluates in its own
    /// way. They are odd, and good to a few units in the last place.
    pub trait Kernels {
        /// tan x − x, for x < π/2.
        fn tan_excess(&self) -> Self;
        /// x − atan x.
        fn atan_deficit(&self) -> Self;
        /// The x for which x − atan x is `self`, which is at most 1/4.
        fn inverse_atan_deficit(&self) -> Self;
    }
}

/// A floating-point number, of fixed or arbitrary precision.
///
/// A `Real` need not be `Copy`, and each value carries its own precision: an operation rounds to
/// the finer of its operands. Results are the same on every platform. The trait is sealed.
///
/// ```
/// use chockfull_chock::Real;
///
/// fn hypotenuse<T: Real>(a: &T, b: &T) -> T {
///     (a.squared() + b.squared()).sqrt()
/// }
///
/// assert_eq!(hypotenuse(&3.0, &4.0), 5.0);
/// ```
pub trait Real:
    NumRef + Neg<Output = Self> + PartialOrd + Clone + Debug + Send + Sync + 'static + sealed::Kernels
{
    /// Exactly `value`, held in as few bits as it needs so that it never raises a result's precision.
    fn exactly(value: f64) -> Self;

    /// `value` at the precision of `self`.
    fn like(&self, value: f64) -> Self;

    /// The midpoint of one of the 2^(`bits` − 1) equal parts of (0, 1), chosen by the leading bits
    /// of `first` and then of `more`. More bits from the same words give the same number, more exactly.
    fn uniform<W: Iterator<Item = u64>>(bits: u32, first: u64, more: impl FnOnce() -> W) -> Self;

    /// The nearest `f64`.
    fn to_f64(&self) -> f64;

    /// The number of bits in the significand.
    fn precision(&self) -> u32;

    /// The gap between 1 and the next number at this precision.
    fn epsilon(&self) -> Self;

    /// `self × factor + term`, rounded once.
    fn mul_add(&self, factor: &Self, term: &Self) -> Self;

    /// The largest number below `self` at this precision.
    fn next_down(&self) -> Self;

    /// The absolute value.
    fn abs(&self) -> Self;

    /// The square root.
    fn sqrt(&self) -> Self;

    /// The cube root.
    fn cbrt(&self) -> Self;

    /// −ln `self`, which makes a [`uniform`](Self::uniform) number an exponential one of rate 1. It
    /// is defined for those numbers only.
    fn exponential(&self) -> Self;

    /// The tangent.
    fn tan(&self) -> Self;

    /// The inverse tangent.
    fn atan(&self) -> Self;

    /// `self × self`.
    #[inline]
    fn squared(&self) -> Self {
        self.clone() * self
    }

    /// `self / 2`.
    #[inline]
    fn half(&self) -> Self {
        Self::exactly(0.5) * self
    }

    /// `2 × self`.
    #[inline]
    fn twice(&self) -> Self {
        self.clone() + self
    }

    /// The larger of the two; `other` if `self` is NaN.
    #[inline]
    fn larger(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    /// The smaller of the two; `other` if `self` is NaN.
    #[inline]
    fn smaller(self, other: Self) -> Self {
        if self < other { self } else { other }
    }
}
