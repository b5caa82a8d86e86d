//! Triangulation by ear clipping.

use chock::Real;

use crate::{Point, Triangle};

/// How many rounding errors off an ear's side a vertex may be and still count as touching it.
const TOUCHING: f64 = 16.0;

/// Cuts an anticlockwise polygon into triangles, hands each one that has area to `emit`, and leaves
/// `polygon` empty. Coordinates are of order 1. The time is at worst cubic in the number of corners.
///
/// The polygon may have collinear and repeated corners, may touch itself from the inside, and may
/// cross itself by rounding. Where that leaves no clean ear, the one that is wrong by the least
/// distance is taken, and that distance is of the order of the rounding.
pub fn clip_ears<T: Real>(polygon: &mut Vec<Point<T>>, mut emit: impl FnMut(Triangle<T>)) {
    while polygon.len() >= 3 {
        let tip = (0..polygon.len())
            .find(|&tip| is_ear(polygon, tip))
            .unwrap_or_else(|| least_faulty_ear(polygon));
        let ear = ear_at(polygon, tip);
        if ear.area() > T::zero() {
            emit(ear);
        }
        polygon.remove(tip);
    }
    polygon.clear();
}

fn ear_at<T: Real>(polygon: &[Point<T>], tip: usize) -> Triangle<T> {
    let before = if tip == 0 { polygon.len() - 1 } else { tip - 1 };
    let after = if tip + 1 == polygon.len() { 0 } else { tip + 1 };
    Triangle([before, tip, after].map(|corner| polygon[corner].clone()))
}

/// For each other corner between the ear's two sides, twice the area by which it is inside the
/// diagonal; zero for the rest.
fn intrusions<T: Real>(polygon: &[Point<T>], tip: usize) -> impl Iterator<Item = T> {
    let Triangle([a, b, c]) = ear_at(polygon, tip);
    let (first, second, diagonal) = (&b - &a, &c - &b, &a - &c);
    let slack = b.x.epsilon() * T::exactly(-TOUCHING);
    let (first_slack, second_slack) =
        (first.taxicab_length() * &slack, second.taxicab_length() * slack);
    (tip + 2..tip + polygon.len() - 1).map(move |index| {
        let corner = &polygon[if index < polygon.len() { index } else { index - polygon.len() }];
        let from_tip = corner - &b;
        let between =
            (first.cross(&from_tip) >= first_slack) & (second.cross(&from_tip) >= second_slack);
        if between { diagonal.cross(&(corner - &c)) } else { T::zero() }
    })
}

fn is_ear<T: Real>(polygon: &[Point<T>], tip: usize) -> bool {
    ear_at(polygon, tip).area() >= T::zero()
        && intrusions(polygon, tip).all(|area| area <= T::zero())
}

/// An ear is wrong by its own thickness, or if it is convex by the depth of its deepest intruder.
#[cold]
fn least_faulty_ear<T: Real>(polygon: &[Point<T>]) -> usize {
    let fault = |tip: usize| {
        let ear = ear_at(polygon, tip);
        let Triangle([a, b, c]) = &ear;
        let diagonal = (a - c).taxicab_length();
        let longest =
            (b - a).taxicab_length().larger((c - b).taxicab_length()).larger(diagonal.clone());
        let thickness = ear.area().twice().abs() / longest;
        if ear.area() < T::zero() {
            return thickness;
        }
        (intrusions(polygon, tip).fold(T::zero(), T::larger) / diagonal).smaller(thickness)
    };
    let least = |best: (usize, T), next: (usize, T)| if next.1 < best.1 { next } else { best };
    (1..polygon.len()).map(|tip| (tip, fault(tip))).fold((0, fault(0)), least).0
}
