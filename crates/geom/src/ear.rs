//! Triangulation by ear clipping.
//!
//! An *ear* is a convex corner whose triangle holds no other corner. Every simple polygon has one,
//! and clipping it leaves a simple polygon.

use chock::Real;

use crate::point::Point;
use crate::triangle::Triangle;

/// How many rounding errors off an ear's side a vertex may be and still count as touching it.
const TOUCHING: f64 = 16.0;

/// Cuts an anticlockwise polygon into triangles, hands each one that has area to `emit`, and leaves
/// `polygon` empty. Coordinates are of order 1. The time is at worst cubic in the number of corners.
///
/// The polygon may have collinear and repeated corners, may touch itself from the inside, and may
/// cross itself by rounding. Where that leaves no clean ear, the one that is wrong by the least
/// distance is taken, and that distance is of the order of the rounding.
///
/// ```
/// use chockfull_geom::{Point, clip_ears};
///
/// let corners = [[0.0, 0.0], [1.0, 0.0], [0.25, 0.25], [0.0, 1.0]];
/// let mut arrowhead = corners.map(|[x, y]| Point::new(x, y)).to_vec();
///
/// let mut areas = Vec::new();
/// clip_ears(&mut arrowhead, |triangle| areas.push(triangle.area()));
/// assert_eq!(areas, [0.125, 0.125]);
/// ```
pub fn clip_ears<T: Real>(polygon: &mut Vec<Point<T>>, mut emit: impl FnMut(Triangle<T>)) {
    while polygon.len() >= 3 {
        let clean_tip = (0..polygon.len()).find(|&tip| is_ear(polygon, tip));
        let tip = clean_tip.unwrap_or_else(|| least_faulty_ear(polygon));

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

fn is_ear<T: Real>(polygon: &[Point<T>], tip: usize) -> bool {
    let is_convex = ear_at(polygon, tip).area() >= T::zero();
    is_convex && intrusions(polygon, tip).all(|area| area <= T::zero())
}

/// For each other corner between the ear's two sides, twice the area by which it is inside the
/// diagonal; zero for the rest.
fn intrusions<T: Real>(polygon: &[Point<T>], tip: usize) -> impl Iterator<Item = T> {
    let Triangle([a, b, c]) = ear_at(polygon, tip);
    let first_side = &b - &a;
    let second_side = &c - &b;
    let diagonal = &a - &c;

    let slack = b.x.epsilon() * T::exactly(-TOUCHING);
    let first_slack = first_side.taxicab_length() * &slack;
    let second_slack = second_side.taxicab_length() * slack;

    let count = polygon.len();
    (tip + 2..tip + count - 1).map(move |index| {
        let corner = &polygon[if index < count { index } else { index - count }];
        let from_tip = corner - &b;

        let is_within_first = first_side.cross(&from_tip) >= first_slack;
        let is_within_second = second_side.cross(&from_tip) >= second_slack;
        if is_within_first & is_within_second { diagonal.cross(&(corner - &c)) } else { T::zero() }
    })
}

#[cold]
fn least_faulty_ear<T: Real>(polygon: &[Point<T>]) -> usize {
    let mut best_tip = 0;
    let mut least_fault = fault(polygon, 0);

    for tip in 1..polygon.len() {
        let fault = fault(polygon, tip);
        if fault < least_fault {
            best_tip = tip;
            least_fault = fault;
        }
    }
    best_tip
}

/// The distance by which a corner fails to be an ear: its own thickness or, if it is convex and
/// that is less, the depth of its deepest intruder.
fn fault<T: Real>(polygon: &[Point<T>], tip: usize) -> T {
    let ear = ear_at(polygon, tip);
    let Triangle([a, b, c]) = &ear;

    let diagonal = (a - c).taxicab_length();
    let longer_side = (b - a).taxicab_length().larger((c - b).taxicab_length());
    let thickness = ear.area().twice().abs() / longer_side.larger(diagonal.clone());
    if ear.area() < T::zero() {
        return thickness;
    }

    let depth = intrusions(polygon, tip).fold(T::zero(), T::larger) / diagonal;
    depth.smaller(thickness)
}
