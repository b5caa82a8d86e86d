//! Slower or less accurate ways to the area and its inverse, for experiments.
//!
//! Each takes an area from 0 to [`MAX_AREA`](crate::MAX_AREA) and works at its precision.

use crate::{Chock, Real, area_of_angle};

/// Equation 1 of Mitchell 2022 as printed. It loses all accuracy for thin chocks.
pub fn printed_area<T: Real>(angle: &T) -> T {
    (angle.tan() - angle).half()
}

/// Equations 2 and 3 as printed; the paper takes 5 steps. Area 0 gives NaN.
pub fn printed_inverse<T: Real>(area: &T, steps: u32) -> T {
    (0..steps).fold(first_guess(area), |angle, _| {
        let tangent = angle.tan();
        angle.clone() - (tangent.clone() - angle - area.twice()) / tangent.squared()
    })
}

/// The paper's Newton iteration without its cancellation, with every step at the full precision.
/// [`newton_steps`] says how many steps that precision needs.
pub fn newton_at_fixed_precision<T: Real>(area: &T, steps: u32) -> T {
    if area.is_zero() {
        return area.clone();
    }
    (0..steps).fold(first_guess(area), |angle, _| {
        let excess = area_of_angle(&angle).twice();
        angle.clone() - (excess.clone() - area.twice()) / (excess + angle).squared()
    })
}

/// The Newton steps that take the first guess, which is good to over two bits, to this many.
pub fn newton_steps(bits: u32) -> u32 {
    bits.div_ceil(2).next_power_of_two().ilog2()
}

/// The angle by bisection, with one evaluation of the area for each bit.
pub fn bisection<T: Real>(area: &T) -> T {
    // The first guess is too large, by under a half.
    let mut step = first_guess(area).half();
    (0..area.precision()).fold(step.clone(), |angle, _| {
        step = step.half();
        let trial = angle.clone() + &step;
        if area_of_angle(&trial) <= *area { trial } else { angle }
    })
}

/// The angle by splitting a chock in two again and again, and keeping the parts that fit. Each bit
/// takes a square root and a few products, and no trigonometry.
pub fn subdivision<T: Real>(area: &T) -> T {
    let mut part = Chock::from_tangent(first_guess(area).twice());
    let (mut part_area, mut tangent, mut reached) = (part.area(), T::zero(), T::zero());
    for _ in 0..area.precision() + 2 {
        let split = part.split();
        (part, part_area) = (split.half, (part_area - split.triangle_area).half());
        // Two chocks end to end make a wider one, together with a triangle.
        let product = tangent.clone() * part.tangent();
        let wider = (tangent.clone() + part.tangent()) / (T::one() - &product);
        let wider_area = reached.clone() + &part_area + (product * &wider).half();
        if wider_area <= *area {
            (tangent, reached) = (wider, wider_area);
        }
    }
    tangent - reached.twice()
}

fn first_guess<T: Real>(area: &T) -> T {
    (T::exactly(6.0) * area).cbrt()
}
