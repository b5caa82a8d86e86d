//! [`Real`] for `f64`, on IEEE operations and `libm` alone so that no platform changes a bit.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2};

use crate::real::{Real, sealed::Kernels};

/// The largest t² that [`DEFICIT_SERIES`] covers: a little over tan² 30°, the widest chock of a cell.
const SERIES_LIMIT: f64 = 0.34;

/// (t − atan t) / t³ = 1/3 + t² × this polynomial in t², within 1.3e-16 relative. It interpolates
/// at the Chebyshev nodes of [0, `SERIES_LIMIT`].
const DEFICIT_SERIES: [f64; 13] = [
    -0.19999999999999987,
    0.14285714285702175,
    -0.1111111110910708,
    0.09090908960097879,
    -0.07692303236091166,
    0.06666575825352672,
    -0.05881155659078196,
    0.05252475921935432,
    -0.04695671688742011,
    0.04058862171663411,
    -0.03111319635075242,
    0.017859725205063903,
    -0.005422321710483356,
];

/// 2 artanh(s) / s = 2 + s² × this polynomial in s², for |s| ≤ 3 − 2√2. It was found the same way.
const ARTANH_SERIES: [f64; 7] = [
    0.666666666666667,
    0.39999999999899505,
    0.28571428625975487,
    0.2222221113479508,
    0.18182889125261723,
    0.15331721600556042,
    0.14616449685043406,
];

/// The first guess is within 3e-5, and each step squares the error.
const NEWTON_STEPS: usize = 2;

/// The terms after the first of the series for sin x − x cos x, which reach f64's precision at π/2.
const MACLAURIN_TERMS: i32 = 11;

/// The number of bits that an f64 stores of its significand.
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// (t − atan t) / t³, given x = t².
#[inline]
fn deficit_over_cube(x: f64) -> f64 {
    if x > SERIES_LIMIT {
        return wide_deficit_over_cube(x);
    }

    // Estrin's scheme: the four groups do not wait for each other.
    let c = &DEFICIT_SERIES;
    let x2 = x * x;
    let x4 = x2 * x2;
    let group = |i: usize| (c[i] + c[i + 1] * x) + (c[i + 2] + c[i + 3] * x) * x2;
    1.0 / 3.0 + x * (group(0) + x4 * (group(4) + x4 * (group(8) + x4 * c[12])))
}

/// A wide chock is two chocks of half the angle and a triangle, and these add without cancelling:
/// with h = tan(φ/2), t − atan t = h² t + 2 (h − atan h).
#[cold]
fn wide_deficit_over_cube(x: f64) -> f64 {
    let h_over_t = 1.0 / (1.0 + (1.0 + x).sqrt());
    let square = h_over_t * h_over_t;
    square * (1.0 + 2.0 * h_over_t * deficit_over_cube(x * square))
}

/// 2 artanh s, for |s| ≤ 3 − 2√2.
#[inline(always)]
fn twice_artanh(s: f64) -> f64 {
    let c = &ARTANH_SERIES;
    let x = s * s;
    let x2 = x * x;
    let pair = |i: usize| c[i] + c[i + 1] * x;
    let tail = x * ((pair(0) + pair(2) * x2) + (x2 * x2) * (pair(4) + c[6] * x2));
    2.0 * s + s * tail
}

/// A whole number under 2^52 as an f64. Unlike a cast from `u64`, this has a vector form.
#[inline(always)]
fn small_integer(n: u64) -> f64 {
    let two_to_52 = (1u64 << FRACTION_BITS) as f64;
    f64::from_bits(two_to_52.to_bits() | n) - two_to_52
}

impl Kernels for f64 {
    /// (sin x − x cos x) / cos x, with the numerator from its Maclaurin series, x³/3 × (1 + tail).
    fn tan_excess(&self) -> f64 {
        let x = *self;
        let square = x * x;

        let mut tail = 0.0;
        for k in (1..=MACLAURIN_TERMS).rev() {
            tail = -(1.0 + tail) * square / f64::from(2 * k * (2 * k + 3));
        }

        // Carrying the rounding errors of the cube keeps the result within two units.
        let cube = square * x;
        let cube_error = libm::fma(square, x, -cube) + libm::fma(x, x, -square) * x;
        (cube + (cube * tail + cube_error)) / (3.0 * libm::cos(x))
    }

    #[inline]
    fn atan_deficit(&self) -> f64 {
        let square = self * self;
        self * (square * deficit_over_cube(square))
    }

    /// Newton's method on k = x / ∛(3 × deficit), which is near 1 however thin the chock is. So
    /// nothing underflows, and zero needs no case of its own.
    #[inline]
    fn inverse_atan_deficit(&self) -> f64 {
        let scale = libm::cbrt(3.0 * self);
        let s = scale * scale;

        // The first guess is the start of the inverse series.
        let mut k = 1.0 + s * (1.0 / 5.0 + s * (3.0 / 175.0 - s * (2.0 / 1575.0)));

        // In terms of k the equation is k³ × deficit_over_cube(x²) = 1/3, with slope k² / (1 + x²).
        for _ in 0..NEWTON_STEPS {
            let k2 = k * k;
            let x2 = k2 * s;
            let residual = k2 * k * deficit_over_cube(x2) - 1.0 / 3.0;
            k -= residual * ((1.0 + x2) / k2);
        }

        scale * k
    }
}

impl Real for f64 {
    #[inline]
    fn exactly(value: f64) -> f64 {
        value
    }

    #[inline]
    fn like(&self, value: f64) -> f64 {
        value
    }

    #[inline(always)]
    fn uniform<W: Iterator<Item = u64>>(_bits: u32, first: u64, _more: impl FnOnce() -> W) -> f64 {
        // Taking off a little less than 1 gives the middle of the part, exactly.
        let from_one_to_two = f64::from_bits(1f64.to_bits() | first >> (64 - FRACTION_BITS));
        from_one_to_two - (1.0 - f64::EPSILON / 2.0)
    }

    #[inline]
    fn to_f64(&self) -> f64 {
        *self
    }

    #[inline]
    fn precision(&self) -> u32 {
        f64::MANTISSA_DIGITS
    }

    #[inline]
    fn epsilon(&self) -> f64 {
        f64::EPSILON
    }

    #[inline]
    fn mul_add(&self, factor: &f64, term: &f64) -> f64 {
        libm::fma(*self, *factor, *term)
    }

    #[inline]
    fn next_down(&self) -> f64 {
        f64::next_down(*self)
    }

    #[inline]
    fn abs(&self) -> f64 {
        f64::abs(*self)
    }

    #[inline]
    fn sqrt(&self) -> f64 {
        f64::sqrt(*self)
    }

    fn cbrt(&self) -> f64 {
        libm::cbrt(*self)
    }

    /// Within 2 units in the last place, and free of branches so that a row of them is vectorised.
    #[inline(always)]
    fn exponential(&self) -> f64 {
        // Write self as 2^-halvings × m, with m in [√½, √2).
        let below_root_two = FRAC_1_SQRT_2.to_bits() + (1 << FRACTION_BITS) - 1;
        let halvings = (below_root_two - self.to_bits()) >> FRACTION_BITS;
        let m = f64::from_bits(self.to_bits() + (halvings << FRACTION_BITS));

        let ln_m = twice_artanh((m - 1.0) / (m + 1.0));
        small_integer(halvings) * LN_2 - ln_m
    }

    fn tan(&self) -> f64 {
        libm::tan(*self)
    }

    fn atan(&self) -> f64 {
        libm::atan(*self)
    }
}
