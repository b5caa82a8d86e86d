//! Slower or less accurate ways to the area and its inverse, for experiments.
//!
//! Each takes an area from 0 to [`MAX_AREA`](crate::MAX_AREA) and works at its precision.
//!
//! ```
//! use chockfull_chock::{angle_of_area, compare};
//!
//! let area = 0.01_f64;
//! let steps = compare::newton_steps(f64::MANTISSA_DIGITS);
//! for angle in [
//!     compare::printed_inverse(&area, 5),
//!     compare::newton_at_fixed_precision(&area, steps),
//!     compare::bisection(&area),
//!     compare::subdivision(&area),
//! ] {
//!     assert!((angle - angle_of_area(&area)).abs() < 1e-14);
//! }
//! ```

use crate::chock::{Chock, area_of_angle};
use crate::real::Real;

/// Equation 1 of Mitchell 2022 as printed. It loses all accuracy for thin chocks.
pub fn printed_area<T: Real>(angle: &T) -> T {
    (angle.tan() - angle).half()
}

/// Equations 2 and 3 as printed; the paper takes 5 steps. Area 0 gives NaN.
pub fn printed_inverse<T: Real>(area: &T, steps: u32) -> T {
    let mut angle = first_guess(area);
    for _ in 0..steps {
        let tangent = angle.tan();
        let residual = tangent.clone() - &angle - area.twice();
        angle = angle - residual / tangent.squared();
    }
    angle
}

/// The paper's Newton iteration without its cancellation, with every step at the full precision.
/// [`newton_steps`] says how many steps that precision needs.
pub fn newton_at_fixed_precision<T: Real>(area: &T, steps: u32) -> T {
    if area.is_zero() {
        return area.clone();
    }

    let mut angle = first_guess(area);
    for _ in 0..steps {
        let excess = area_of_angle(&angle).twice();
        let residual = excess.clone() - area.twice();
        let tangent = excess + &angle;
        angle = angle - residual / tangent.squared();
    }
    angle
}

/// The Newton steps that take the first guess, which is good to over two bits, to this many.
pub fn newton_steps(bits: u32) -> u32 {
    bits.div_ceil(2).next_power_of_two().ilog2()
}

/// The angle by bisection, with one evaluation of the area for each bit.
pub fn bisection<T: Real>(area: &T) -> T {
    // The first guess is too large, by under a half.
    let mut step = first_guess(area).half();
    let mut angle = step.clone();

    for _ in 0..area.precision() {
        step = step.half();
        let trial = angle.clone() + &step;
        if area_of_angle(&trial) <= *area {
            angle = trial;
        }
    }
    angle
}

/// The angle by splitting a chock in two again and again, and keeping the parts that fit. Each bit
/// takes a square root and a few products, and no trigonometry.
pub fn subdivision<T: Real>(area: &T) -> T {
    // The part that is on offer, which starts too large.
    let mut part = Chock::from_tangent(first_guess(area).twice());
    let mut part_area = part.area();

    // The chock that the parts kept so far add up to.
    let mut kept_tangent = T::zero();
    let mut kept_area = T::zero();

    for _ in 0..area.precision() + 2 {
        let split = part.split();
        part = split.half;
        part_area = (part_area - split.triangle_area).half();

        // Two chocks end to end make a wider one, together with a triangle.
        let product = kept_tangent.clone() * part.tangent();
        let wider_tangent = (kept_tangent.clone() + part.tangent()) / (T::one() - &product);
        let wider_area = kept_area.clone() + &part_area + (product * &wider_tangent).half();

        if wider_area <= *area {
            kept_tangent = wider_tangent;
            kept_area = wider_area;
        }
    }

    kept_tangent - kept_area.twice()
}

/// The angle at which the area's first term, φ³/6, is all of it.
fn first_guess<T: Real>(area: &T) -> T {
    (T::exactly(6.0) * area).cbrt()
}
