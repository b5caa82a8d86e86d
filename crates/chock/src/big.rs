//! [`Real`] at any precision, on MPFR.

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, RangeInclusive, Rem, Sub};

use num_traits::{Num, One, Zero};
use rug::integer::Order;
use rug::{Float, Integer};

use crate::real::{Real, sealed::Kernels};

/// Bits carried beyond a result's precision, so that only its last rounding shows.
const GUARD_BITS: u32 = 12;

/// How many bits of the f64 inverse are sure to be right.
const FIRST_GUESS_BITS: u32 = 48;

/// Below this excess, tan φ − φ is φ³/3 to more bits than the first guess needs. The f64 inverse
/// would serve too, but an MPFR number may be far smaller than any f64.
const THIN_EXCESS: f64 = 1e-30;

/// An MPFR number. An operation rounds to the precision of its finer operand.
///
/// ```
/// use chockfull_chock::{Big, Real, angle_of_area, area_of_angle};
///
/// let angle = Big::parse("0.1", 1000).unwrap();
/// let error = angle_of_area(&area_of_angle(&angle)) - &angle;
/// assert!(error.abs() < angle.epsilon());
/// ```
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub struct Big(Float);

impl Big {
    /// The precisions, in bits, for which the stated error bounds hold.
    pub const PRECISIONS: RangeInclusive<u32> = 24..=1 << 20;

    /// Reads a decimal number to `bits` bits. `None` if it is not one, or `bits` is not among
    /// [`PRECISIONS`](Self::PRECISIONS).
    pub fn parse(decimal: &str, bits: u32) -> Option<Self> {
        if !Self::PRECISIONS.contains(&bits) {
            return None;
        }
        let parsed = Float::parse(decimal).ok()?;
        Some(Self(Float::with_val(bits, parsed)))
    }

    /// The MPFR number itself.
    pub fn as_float(&self) -> &Float {
        &self.0
    }

    /// tan x − x or x − atan x, which are both x³/3 to first order. The subtraction loses two bits
    /// for each leading zero of x, so that many more are carried.
    fn cubic_remainder(&self, remainder: impl FnOnce(Float) -> Float) -> Self {
        let x = &self.0;
        let bits = x.prec();
        let leading_zeros = x.get_exp().unwrap_or(0).min(0).unsigned_abs();
        let lost_bits = 2 * leading_zeros;

        // The next term of either series is x² times smaller, which is then below the guard bits.
        if lost_bits > bits + GUARD_BITS {
            let square = Float::with_val(bits + GUARD_BITS, x.square_ref());
            return Self(Float::with_val(bits, square * x / 3u32));
        }

        let widened = Float::with_val(bits + lost_bits + GUARD_BITS, x);
        Self(Float::with_val(bits, remainder(widened)))
    }

    /// The angle φ with tan φ − φ = `self`, good to `bits` bits. Each Newton step doubles the number
    /// of right bits, so it starts from an answer of half the precision (Brent 1976).
    fn angle_with_excess(&self, bits: u32) -> Float {
        if bits <= FIRST_GUESS_BITS {
            return self.first_guess();
        }

        let guess = Self(Float::with_val(bits, self.angle_with_excess(bits / 2 + 4)));
        let excess = guess.tan_excess().0;

        // The step corrects only the lower half of the bits, so half the precision does for it. The
        // derivative of tan φ − φ is tan² φ.
        let step_bits = bits / 2 + GUARD_BITS;
        let residual = Float::with_val(step_bits, &excess - &self.0);
        let derivative = Float::with_val(step_bits, &excess + &guess.0).square();
        guess.0 - residual / derivative
    }

    /// The angle φ with tan φ − φ = `self`, good to [`FIRST_GUESS_BITS`].
    fn first_guess(&self) -> Float {
        let excess = self.0.to_f64();
        if excess < THIN_EXCESS {
            return Float::with_val(64, &self.0 * 3u32).cbrt();
        }

        let tangent = excess.inverse_atan_deficit();
        Float::with_val(64, tangent - excess)
    }
}

impl From<Float> for Big {
    fn from(value: Float) -> Self {
        Self(value)
    }
}

/// All the digits that are needed to read the number back exactly.
impl fmt::Display for Big {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Kernels for Big {
    fn tan_excess(&self) -> Self {
        self.cubic_remainder(|x| x.tan() - &self.0)
    }

    fn atan_deficit(&self) -> Self {
        self.cubic_remainder(|x| &self.0 - x.atan())
    }

    fn inverse_atan_deficit(&self) -> Self {
        if self.0.is_zero() {
            return self.clone();
        }

        // With x = tan φ, the deficit x − atan x is the excess tan φ − φ.
        let angle = self.angle_with_excess(self.0.prec() + GUARD_BITS);
        Self(Float::with_val(self.0.prec(), &angle + &self.0))
    }
}

impl Real for Big {
    fn exactly(value: f64) -> Self {
        let unused_bits = value.to_bits().trailing_zeros().min(f64::MANTISSA_DIGITS - 1);
        Self(Float::with_val(f64::MANTISSA_DIGITS - unused_bits, value))
    }

    fn like(&self, value: f64) -> Self {
        Self(Float::with_val(self.0.prec(), value))
    }

    fn uniform<W: Iterator<Item = u64>>(bits: u32, first: u64, more: impl FnOnce() -> W) -> Self {
        let mut words = vec![first];
        if bits > 64 {
            words.extend(more().take((bits as usize - 1) / 64));
        }
        words.resize(bits.div_ceil(64) as usize, 0);

        // Setting the last bit moves the number from the start of its part to the middle.
        let spare_bits = bits.next_multiple_of(64) - bits;
        let leading = Integer::from_digits(&words, Order::Msf) >> spare_bits;
        Self(Float::with_val(bits, leading | 1u32) >> bits)
    }

    fn to_f64(&self) -> f64 {
        self.0.to_f64()
    }

    fn precision(&self) -> u32 {
        self.0.prec()
    }

    fn epsilon(&self) -> Self {
        Self(self.like(2.0).0 >> self.0.prec())
    }

    fn mul_add(&self, factor: &Self, term: &Self) -> Self {
        let bits = self.0.prec().max(factor.0.prec()).max(term.0.prec());
        Self(Float::with_val(bits, self.0.mul_add_ref(&factor.0, &term.0)))
    }

    fn next_down(&self) -> Self {
        let mut next = self.0.clone();
        next.next_down();
        Self(next)
    }

    fn abs(&self) -> Self {
        Self(self.0.clone().abs())
    }

    fn sqrt(&self) -> Self {
        Self(self.0.clone().sqrt())
    }

    fn cbrt(&self) -> Self {
        Self(self.0.clone().cbrt())
    }

    fn exponential(&self) -> Self {
        Self(-self.0.clone().ln())
    }

    fn tan(&self) -> Self {
        Self(self.0.clone().tan())
    }

    fn atan(&self) -> Self {
        Self(self.0.clone().atan())
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator<&Big> for Big {
            type Output = Big;

            fn $method(self, other: &Big) -> Big {
                if self.0.prec() < other.0.prec() {
                    return Big(Float::with_val(other.0.prec(), (&self.0).$method(&other.0)));
                }
                Big(self.0.$method(&other.0))
            }
        }

        impl $operator for Big {
            type Output = Big;

            fn $method(self, other: Big) -> Big {
                self.$method(&other)
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div, Rem rem);

impl Neg for Big {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Zero for Big {
    fn zero() -> Self {
        Self::exactly(0.0)
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl One for Big {
    fn one() -> Self {
        Self::exactly(1.0)
    }
}

impl Num for Big {
    type FromStrRadixErr = rug::float::ParseFloatError;

    /// The precision is enough for every digit of the text.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Self::FromStrRadixErr> {
        let bits = (text.len() as f64 * f64::from(radix).log2()) as u32;
        let parsed = Float::parse_radix(text, radix as i32)?;
        Ok(Self(Float::with_val(bits.max(f64::MANTISSA_DIGITS), parsed)))
    }
}
