//! The f64 functions against values from mpmath.

use approx::assert_relative_eq;
use chockfull_chock::{Chock, MAX_AREA, Real, angle_of_area, area_of_angle, radius_at};

const FOUR_UNITS: f64 = 4.0 * f64::EPSILON;

/// Rows of angle, its area, area, its angle.
fn reference() -> Vec<Vec<f64>> {
    let rows: Vec<Vec<f64>> = include_str!("data/chock-values.csv")
        .lines()
        .skip(1)
        .map(|line| line.split(',').map(|value| value.parse().unwrap()).collect())
        .collect();
    assert_eq!(rows.len(), 70);
    rows
}

#[test]
fn area_and_inverse_are_within_four_units_on_every_row() {
    let mut worst_area = 0f64;
    let mut worst_angle = 0f64;
    for row in reference() {
        worst_area = worst_area.max((area_of_angle(&row[0]) - row[1]).abs() / row[1]);
        worst_angle = worst_angle.max((angle_of_area(&row[2]) - row[3]).abs() / row[3]);
        assert!(area_of_angle(&row[0]).is_finite() && angle_of_area(&row[2]).is_finite());
    }
    println!("units: {} {}", worst_area / f64::EPSILON, worst_angle / f64::EPSILON);
    assert!(worst_area <= FOUR_UNITS && worst_angle <= FOUR_UNITS);
}

#[test]
fn the_formula_as_printed_fails_the_same_table() {
    let error = |row: &Vec<f64>| ((row[0].tan() - row[0]) / 2.0 / row[1] - 1.0).abs();
    assert!(reference().iter().map(error).fold(0.0, f64::max) > 0.5);
}

#[test]
fn the_tangent_form_agrees_with_the_angle_form() {
    for step in 1..=1400 {
        let angle = f64::from(step) / 1000.0;
        let chock = Chock::from_tangent(Real::tan(&angle));
        assert_relative_eq!(
            chock.area(),
            area_of_angle(&angle),
            epsilon = 0.0,
            max_relative = 2e-15
        );
        assert_relative_eq!(chock.angle(), angle, epsilon = 0.0, max_relative = FOUR_UNITS);
    }
}

#[test]
fn the_inverse_covers_zero_subnormals_and_the_largest_area() {
    assert_eq!(angle_of_area(&0.0), 0.0);
    assert_eq!(area_of_angle(&0.0), 0.0);
    let least = f64::from_bits(1);
    assert_relative_eq!(angle_of_area(&least) / (6.0 * least).cbrt(), 1.0, epsilon = FOUR_UNITS);
    assert_relative_eq!(area_of_angle(&angle_of_area(&MAX_AREA)), MAX_AREA, max_relative = 2e-15);
}

#[test]
fn arguments_out_of_range_give_nan() {
    for bad in [-1e-300, 2.0, f64::INFINITY, f64::NAN] {
        assert!(area_of_angle(&bad).is_nan() && angle_of_area(&bad).is_nan(), "{bad}");
    }
}

#[test]
fn a_split_keeps_the_area_and_halves_the_angle() {
    for angle in [1e-30, 1e-8, 0.1, 0.5, 0.78] {
        let chock = Chock::from_tangent(Real::tan(&angle));
        let split = Chock::from_tangent(Real::tan(&angle)).split();
        let parts = 2.0 * split.half.area() + split.triangle_area;
        assert_relative_eq!(parts / chock.area(), 1.0, epsilon = 2e-15);
        assert_relative_eq!(split.half.angle() / angle, 0.5, epsilon = FOUR_UNITS);
    }
}

#[test]
fn a_point_has_the_angle_and_radius_that_its_numbers_ask_for() {
    let chock = Chock::from_tangent(Real::tan(&0.7));
    for (swept, radial) in [(0.0, 0.5), (0.2, 0.0), (0.5, 0.3), (1.0, 1.0)] {
        let offset = chock.point_at(&swept, &radial);
        let ray = offset.along / (1.0 - offset.inward);
        assert_relative_eq!(Chock::from_tangent(ray).area(), swept * chock.area(), epsilon = 1e-15);
        let radius = offset.along.hypot(1.0 - offset.inward);
        assert_relative_eq!(radius, radius_at(&ray, &radial), epsilon = 1e-15);
    }
}

#[test]
fn uniform_numbers_are_strictly_between_zero_and_one() {
    assert_eq!(f64::uniform(53, 0, std::iter::empty), f64::EPSILON / 2.0);
    assert_eq!(f64::uniform(53, u64::MAX, std::iter::empty), 1.0 - f64::EPSILON / 2.0);
}

#[test]
fn the_exponential_variate_is_minus_the_logarithm() {
    let words = (0..200_000u64).map(|k| k.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (k % 60));
    for word in words.flat_map(|word| [word, !word]) {
        let uniform = f64::uniform(53, word, std::iter::empty);
        assert_relative_eq!(
            uniform.exponential(),
            -uniform.ln(),
            epsilon = 0.0,
            max_relative = 2.5 * f64::EPSILON
        );
    }
}
