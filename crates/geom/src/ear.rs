//! Triangulation by ear clipping.
//!
//! An *ear* is a convex corner whose triangle holds no other corner. Every simple polygon has one,
//! and clipping it leaves a simple polygon.

use std::collections::BTreeSet;

use chock::Real;

use crate::point::Point;
use crate::sieve::{Bounds, HalfPlane, MANY_CORNERS, Sieve, Zone, in_f64, leeway, rounding_error};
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
    if polygon.len() > MANY_CORNERS {
        *polygon = LongPolygon::new(polygon).shortened(&mut emit);
    }
    clip_plainly(polygon, emit);
}

/// Clips the first clean ear, again and again.
fn clip_plainly<T: Real>(polygon: &mut Vec<Point<T>>, mut emit: impl FnMut(Triangle<T>)) {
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

/// The intrusion of each corner that is not one of the ear's.
fn intrusions<T: Real>(polygon: &[Point<T>], tip: usize) -> impl Iterator<Item = T> {
    let intrusion = intrusion_into(ear_at(polygon, tip));
    let count = polygon.len();
    (tip + 2..tip + count - 1)
        .map(move |index| intrusion(&polygon[if index < count { index } else { index - count }]))
}

/// For a corner between the ear's two sides, twice the area by which it is inside the diagonal; zero
/// for any other.
fn intrusion_into<T: Real>(Triangle([a, b, c]): Triangle<T>) -> impl Fn(&Point<T>) -> T {
    let first_side = &b - &a;
    let second_side = &c - &b;
    let diagonal = &a - &c;

    let slack = b.x.epsilon() * T::exactly(-TOUCHING);
    let first_slack = first_side.taxicab_length() * &slack;
    let second_slack = second_side.taxicab_length() * slack;

    move |corner| {
        let from_tip = corner - &b;

        let is_within_first = first_side.cross(&from_tip) >= first_slack;
        let is_within_second = second_side.cross(&from_tip) >= second_slack;
        if is_within_first & is_within_second { diagonal.cross(&(corner - &c)) } else { T::zero() }
    }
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

/// A polygon that loses the same ears in the same order as [`clip_plainly`] would take them. It
/// remembers why a corner is no ear, and looks for intruders only near one.
struct LongPolygon<'a, T> {
    corners: &'a [Point<T>],
    /// The corners before and after each that is left.
    links: Vec<Option<[usize; 2]>>,
    sieve: Sieve,
    /// Every corner that may be an ear.
    untested: BTreeSet<usize>,
    /// For each corner, the tips of the ears that it was found in.
    spoils: Vec<Vec<usize>>,
}

impl<'a, T: Real> LongPolygon<'a, T> {
    fn new(corners: &'a [Point<T>]) -> Self {
        let count = corners.len();
        Self {
            corners,
            links: (0..count)
                .map(|tip| Some([(tip + count - 1) % count, (tip + 1) % count]))
                .collect(),
            sieve: Sieve::new(corners.iter().map(|corner| Some(in_f64(corner))).collect()),
            untested: (0..count).collect(),
            spoils: vec![Vec::new(); count],
        }
    }

    /// Clips ears until few corners are left, and returns those.
    fn shortened(mut self, emit: &mut impl FnMut(Triangle<T>)) -> Vec<Point<T>> {
        for _ in MANY_CORNERS..self.corners.len() {
            let tip = self.first_ear().unwrap_or_else(|| {
                let tip = least_faulty_ear(&self.polygon());
                self.numbers().nth(tip).expect("it is one of those left")
            });

            let [before, after] = self.links[tip].take().expect("an ear has not been clipped");
            let ear = self.triangle([before, tip, after]);
            if ear.area() > T::zero() {
                emit(ear);
            }

            self.links[before] = self.links[before].map(|[previous, _]| [previous, after]);
            self.links[after] = self.links[after].map(|[_, next]| [before, next]);
            self.sieve.remove(tip);
            self.untested.extend([before, after]);
            self.untested.extend(std::mem::take(&mut self.spoils[tip]));
        }
        self.polygon()
    }

    fn first_ear(&mut self) -> Option<usize> {
        while let Some(tip) = self.untested.pop_first() {
            let Some([before, after]) = self.links[tip] else { continue };
            let ear = self.triangle([before, tip, after]);
            if ear.area() < T::zero() {
                continue;
            }

            let zone = zone_of(&ear);
            let intrusion = intrusion_into(ear);
            let intrudes = |other: usize| {
                ![before, tip, after].contains(&other)
                    && intrusion(&self.corners[other]) > T::zero()
            };
            match self.sieve.find(&zone, intrudes) {
                Some(intruder) => self.spoils[intruder].push(tip),
                None => return Some(tip),
            }
        }
        None
    }

    fn triangle(&self, numbers: [usize; 3]) -> Triangle<T> {
        Triangle(numbers.map(|number| self.corners[number].clone()))
    }

    fn numbers(&self) -> impl Iterator<Item = usize> {
        (0..self.corners.len()).filter(|&number| self.links[number].is_some())
    }

    fn polygon(&self) -> Vec<Point<T>> {
        self.numbers().map(|number| self.corners[number].clone()).collect()
    }
}

/// Where an intruder may be.
///
/// The slack and the rounding of the test move each side out by under 32 rounding errors. That moves a corner
/// by under twice as much over the sine of its angle, and that sine is known to 4 rounding errors.
fn zone_of<T: Real>(ear: &Triangle<T>) -> Zone {
    let rounding = rounding_error(&ear.0[0]);
    let corners @ [a, b, c] = ear.0.each_ref().map(in_f64);
    let sides = [(a, b), (b, c), (c, a)]
        .map(|(from, to)| HalfPlane { through: from, direction: to - from });

    let longest = sides.iter().map(|side| side.direction.length_squared()).fold(0.0, f64::max);
    let least_sine = (b - a).cross(&(c - b)) / longest - 4.0 * rounding;

    let bounds = if least_sine > 0.0 {
        Bounds::round(corners, 64.0 * rounding / least_sine)
    } else {
        Bounds::ALL
    };
    Zone { bounds, sides, leeway: leeway(&ear.0[0]) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_polygon_loses_the_ears_that_plain_clipping_takes() {
        let noise = |k: usize| (k as f64 * 0.754_877_666).fract();
        let star = |k: usize| {
            Point::new((k as f64 / 48.0).cos(), (k as f64 / 48.0).sin())
                * (0.1 + 0.4 * noise(k * k))
        };
        let saw =
            |k: usize| Point::new(k as f64 / 500.0, 0.3 * k as f64 / 500.0 + (k % 2) as f64 * 1e-6);

        let stars: Vec<_> = (0..300).map(star).collect();
        let saws: Vec<_> = (0..300).map(saw).chain([Point::new(0.0, 0.7)]).collect();

        let along = |k: usize| k as f64 / 1400.0;
        let in_line = |slope: f64| {
            (0..900)
                .map(move |k| Point::new(along(k), 0.1 + slope * along(k) - (k % 2) as f64 * 1e-7))
        };
        let [level, slanted] =
            [0.0, 0.3].map(|slope| in_line(slope).chain([Point::new(0.0, 0.7)]).collect());

        for mut polygon in [stars, saws, level, slanted] {
            let [mut plain, mut quick] = [Vec::new(), Vec::new()];
            clip_plainly(&mut polygon.clone(), |ear| plain.push(ear.0));
            clip_ears(&mut polygon, |ear| quick.push(ear.0));
            assert!(plain.len() > 200 && plain == quick);
        }
    }
}
