//! The three functions that the samplers call, against their definitions with bits to spare.
#![cfg(feature = "mpfr")]

use chockfull_chock::{Big, Chock, Real};
use rug::Float;

/// The worst relative errors, in units of the last place.
#[derive(Debug, Default)]
struct Errors {
    area: f64,
    inverse: f64,
    point: f64,
}

/// A chock's area from its tangent, (t − atan t) / 2.
fn area_of(tangent: &Float) -> Float {
    (tangent.clone() - tangent.clone().atan()) / 2u32
}

/// The tangent of the chock with this area, by Newton's method from one that is nearly right.
fn tangent_of(area: &Float, mut tangent: Float) -> Float {
    for _ in 0..4 {
        let square = tangent.clone().square();
        let slope = square.clone() / (square + 1u32) / 2u32;
        tangent -= (area_of(&tangent) - area) / slope;
    }
    tangent
}

impl Errors {
    /// Takes in a chock and two uniform numbers. `widen` gives a number exactly.
    fn add<T: Real>(&mut self, [tangent, swept, radial]: [T; 3], widen: impl Fn(&T) -> Float) {
        let bits = tangent.precision();
        let cancelled_bits = 2 * widen(&tangent).get_exp().unwrap().unsigned_abs();
        let exactly = |x: &T| Float::with_val(bits + cancelled_bits + 200, widen(x));
        let units = |found: &T, exact: &Float| {
            let units = (((exactly(found) - exact) / exact).abs() << (bits - 1)).to_f64();
            assert!(units.is_finite(), "{found:?} for {tangent:?}");
            units
        };

        let chock = Chock::from_tangent(tangent.clone());
        let area = area_of(&exactly(&tangent));
        self.area = self.area.max(units(&chock.area(), &area));

        let part = chock.area() * &swept;
        let found = Chock::from_area(&part).tangent().clone();
        self.inverse =
            self.inverse.max(units(&found, &tangent_of(&exactly(&part), exactly(&found))));

        // The paper's equation 5, on the ray that cuts off the share `swept` of the area.
        let ray = tangent_of(&(area * exactly(&swept)), exactly(&found));
        let radius = (ray.clone().square() * exactly(&radial) + 1u32).sqrt();
        let outward = radius / (ray.clone().square() + 1u32).sqrt();

        let point = chock.point_at(&swept, &radial);
        self.point = self.point.max(units(&point.along, &(ray * &outward)));
        self.point = self.point.max(units(&point.inward, &(1u32 - outward)));
    }
}

/// Numbers that fill the unit cube evenly.
fn cube(count: u32) -> impl Iterator<Item = [f64; 3]> {
    let steps = [0.819_172_513_4, 0.671_043_606_7, 0.549_700_477_9];
    (1..=count).map(move |index| steps.map(|step| (f64::from(index) * step).fract()))
}

#[test]
fn in_f64() {
    let mut errors = Errors::default();
    for halvings in [0, 1, 2, 5, 20, 60, 300] {
        for [tangent, swept, radial] in cube(3000) {
            let tangent = tangent * 0.5f64.powi(halvings);
            errors.add([tangent, swept, radial], |&x| Float::with_val(53, x));
        }
    }
    assert!(errors.area <= 4.0 && errors.inverse <= 4.0 && errors.point <= 6.0, "{errors:?}");
}

#[test]
fn with_mpfr() {
    let mut errors = Errors::default();
    for (bits, count) in [(24, 300), (53, 300), (64, 300), (65, 300), (333, 100), (10_000, 2)] {
        for halvings in [0, 1, 9, bits / 4, bits / 2 + 9, 3 * bits] {
            for numbers in cube(count) {
                let [tangent, swept, radial] = numbers.map(|x| Float::with_val(bits, x).sqrt());
                let numbers = [tangent >> halvings, swept, radial].map(Big::from);
                errors.add(numbers, |x| x.as_float().clone());
            }
        }
    }
    assert!(errors.area <= 1.0 && errors.inverse <= 2.0 && errors.point <= 4.0, "{errors:?}");
}
