//! The MPFR functions, from 24 bits to a million.
#![cfg(feature = "mpfr")]

use chockfull_chock::{Big, Chock, Real, angle_of_area, area_of_angle, compare, radius_at};
use rug::Float;

/// The error in units of `found`'s last place, relative.
fn units(found: &Big, exact: &Float) -> f64 {
    let error = Float::with_val(64, found.as_float() - exact) / exact;
    (error.abs() << (found.precision() - 1)).to_f64()
}

/// The area by its definition, with more bits than can cancel.
fn exact_area(angle: &Big) -> Float {
    let lost = 2 * angle.as_float().get_exp().unwrap().unsigned_abs();
    (Float::with_val(angle.precision() + lost + 64, angle.as_float()).tan() - angle.as_float()) / 2
}

fn reference() -> impl Iterator<Item = (i32, Float)> {
    let rows = include_str!("data/chock-inverse-4096.csv")
        .lines()
        .skip(1)
        .filter_map(|line| line.split_once(','));
    rows.map(|(power, angle)| {
        (power.parse().unwrap(), Float::with_val(4200, Float::parse(angle).unwrap()))
    })
}

#[test]
fn the_inverse_matches_mpmath_at_each_precision() {
    assert_eq!(reference().count(), 5);
    for bits in (24..140).chain([256, 1000, 2047, 4096]) {
        for (power, angle) in reference() {
            let found = angle_of_area(&Big::from(Float::with_val(bits, 1) << power));
            assert_eq!(found.precision(), bits);
            assert!(
                units(&found, &angle) <= 2.0,
                "2^{power} at {bits} bits: {}",
                units(&found, &angle)
            );
        }
    }
}

#[test]
fn area_inverse_and_radius_are_within_two_units_however_thin_the_chock() {
    for bits in [24, 53, 64, 65, 333, 10_000, 1 << 20] {
        let thin = [1, 9, bits / 4, bits / 2, bits / 2 + 9, 3 * bits, 5000];
        for shift in [0].into_iter().chain(thin.into_iter().filter(|_| bits <= 10_000)) {
            let angle = Big::from(Float::with_val(bits, 0.6).sqrt() >> shift);
            let area = area_of_angle(&angle);
            let exact = exact_area(&angle);
            assert!(units(&area, &exact) <= 1.0, "area at {bits} bits, 2^-{shift}");
            // Rounding the area moves its true inverse by a sixth of a unit at most.
            assert!(
                units(&angle_of_area(&area), angle.as_float()) <= 2.0,
                "inverse at {bits} bits, 2^-{shift}"
            );
            let tangent = Float::with_val(2 * bits + 9, angle.as_float());
            let share = area.like(0.375);
            assert!(
                units(&radius_at(&angle, &share), &(tangent.square() * 0.375f64 + 1u32).sqrt())
                    <= 2.0
            );
            assert!(
                bits > 10_000
                    || units(&Chock::from_tangent(Real::tan(&angle)).area(), &exact) <= 4.0
            );
        }
    }
}

#[test]
fn the_slower_inverses_agree_and_the_printed_one_fails_when_thin() {
    for (power, angle) in reference() {
        let area = Big::from(Float::with_val(400, 1) << power);
        assert!(
            units(&compare::newton_at_fixed_precision(&area, compare::newton_steps(400)), &angle)
                <= 2.0
        );
        // These two round a running sum once for each bit.
        assert!(units(&compare::bisection(&area), &angle) <= 32.0);
        assert!(units(&compare::subdivision(&area), &angle) <= 32.0);
        assert_eq!(
            units(&compare::printed_inverse(&area, 9), &angle) <= 32.0,
            power >= -7,
            "2^{power}"
        );
    }
}

#[test]
fn more_bits_extend_the_same_uniform_number() {
    let uniform = |bits| {
        Big::uniform(bits, 0xdead_beef_0123_4567, || {
            (1..).map(|k: u64| k.wrapping_mul(0x9e37_79b9_7f4a_7c15))
        })
    };
    assert_eq!(uniform(53).to_f64(), f64::uniform(53, 0xdead_beef_0123_4567, std::iter::empty));
    for bits in [24, 53, 64, 65, 128, 129, 700] {
        assert!(units(&uniform(bits), uniform(1024).as_float()) < 1.0);
    }
}
