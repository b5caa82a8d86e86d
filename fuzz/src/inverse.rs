//! The chock inverse, down to subnormal areas, in f64 and at small precisions.

use chock::{Big, MAX_AREA, angle_of_area, area_of_angle};
use rug::Float;

use crate::choices::Choices;

/// The relative errors of an area found from an angle, and of an angle found from an area, both
/// from the definition with more bits than can cancel.
fn errors(angle: &Float, area: &Float) -> [f64; 2] {
    let tangent =
        Float::with_val(angle.prec() + 2 * angle.get_exp().unwrap_or(0).unsigned_abs() + 64, angle)
            .tan();
    let residual = Float::with_val(64, tangent.clone() - angle - area - area).abs();
    [residual.clone() / area / 2u32, residual / tangent.square() / angle]
        .map(|error: Float| (error << (angle.prec() - 1)).to_f64())
}

pub fn inverse(data: &[u8]) {
    let choices = &mut Choices::new(data);
    let area = match choices.below(3) {
        0 => f64::from_bits(choices.bits() % MAX_AREA.to_bits()),
        1 => f64::from_bits((choices.bits() >> 12) >> choices.below(52)),
        _ => MAX_AREA * (1.0 - (choices.bits() as f64 / u64::MAX as f64)),
    };
    let angle = angle_of_area(&area);
    assert!(angle.is_finite() && (angle > 0.0) == (area > 0.0), "area {area:e} gives {angle:e}");
    if area == 0.0 {
        return;
    }
    let exact = |value: f64| Float::with_val(f64::MANTISSA_DIGITS, value);
    assert!(errors(&exact(angle), &exact(area))[1] <= 4.0, "the inverse of {area:e}");
    if area > 1e-300 {
        assert!(
            errors(&exact(angle), &exact(area_of_angle(&angle)))[0] <= 4.0,
            "the area of {angle:e}"
        );
    }
    // Areas closer than this have true angles within the rounding allowed above.
    let smaller = (area * (1.0 - 24.0 * f64::EPSILON)).next_down().max(0.0);
    assert!(angle_of_area(&smaller) <= angle, "not monotone below {area:e}");

    let bits = 24 + choices.below(400) as u32;
    let area = Big::from(Float::with_val(bits, area) >> choices.pick(&[0, 0, 700u32]));
    let angle = angle_of_area(&area);
    assert!(errors(angle.as_float(), area.as_float())[1] <= 2.0, "the inverse of {area}");
    assert!(
        errors(angle.as_float(), area_of_angle(&angle).as_float())[0] <= 1.0,
        "the area of {angle}"
    );
}
