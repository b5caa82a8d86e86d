//! The chock inverse, down to subnormal areas, in f64 and at small precisions.

use chock::{Big, MAX_AREA, angle_of_area, area_of_angle};
use rug::Float;

use crate::choices::Choices;

pub fn inverse(data: &[u8]) {
    let choices = &mut Choices::new(data);
    let area = area(choices);

    let angle = angle_of_area(&area);
    assert!(angle.is_finite() && (angle > 0.0) == (area > 0.0), "area {area:e} gives {angle:e}");
    if area == 0.0 {
        return;
    }
    check_in_f64(area, angle);

    let bits = 24 + choices.below(400) as u32;
    let halvings = choices.pick(&[0, 0, 700u32]);
    check_in_mpfr(&Big::from(Float::with_val(bits, area) >> halvings));
}

/// An area that is uniform in its bits, or subnormal, or uniform in its value.
fn area(choices: &mut Choices<'_>) -> f64 {
    match choices.below(3) {
        0 => f64::from_bits(choices.bits() % MAX_AREA.to_bits()),
        1 => f64::from_bits((choices.bits() >> 12) >> choices.below(52)),
        _ => MAX_AREA * (1.0 - (choices.bits() as f64 / u64::MAX as f64)),
    }
}

fn check_in_f64(area: f64, angle: f64) {
    let exact = |value: f64| Float::with_val(f64::MANTISSA_DIGITS, value);

    let inverse = Errors::of(&exact(angle), &exact(area));
    assert!(inverse.in_angle <= 4.0, "the inverse of {area:e}");

    if area > 1e-300 {
        let forward = Errors::of(&exact(angle), &exact(area_of_angle(&angle)));
        assert!(forward.in_area <= 4.0, "the area of {angle:e}");
    }

    // Areas closer than this have true angles within the rounding allowed above.
    let smaller = (area * (1.0 - 24.0 * f64::EPSILON)).next_down().max(0.0);
    assert!(angle_of_area(&smaller) <= angle, "not monotone below {area:e}");
}

fn check_in_mpfr(area: &Big) {
    let angle = angle_of_area(area);

    let inverse = Errors::of(angle.as_float(), area.as_float());
    assert!(inverse.in_angle <= 2.0, "the inverse of {area}");

    let forward = Errors::of(angle.as_float(), area_of_angle(&angle).as_float());
    assert!(forward.in_area <= 1.0, "the area of {angle}");
}

/// How far an angle and an area are from belonging together, as the relative error of either one if
/// the other is exact. The unit is the epsilon of the angle's precision.
struct Errors {
    in_area: f64,
    in_angle: f64,
}

impl Errors {
    /// Uses the definition, area = (tan φ − φ)/2, with more bits than can cancel.
    fn of(angle: &Float, area: &Float) -> Self {
        let cancelled_bits = 2 * angle.get_exp().unwrap_or(0).unsigned_abs();
        let tangent = Float::with_val(angle.prec() + cancelled_bits + 64, angle).tan();
        let residual = Float::with_val(64, tangent.clone() - angle - area - area).abs();

        // The derivative of the residual by the angle is tan² φ.
        let in_epsilons = |error: Float| (error << (angle.prec() - 1)).to_f64();
        Self {
            in_area: in_epsilons(residual.clone() / area / 2u32),
            in_angle: in_epsilons(residual / tangent.square() / angle),
        }
    }
}
