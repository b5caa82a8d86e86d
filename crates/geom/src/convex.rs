//! Convex polygons.

use chock::Real;

use crate::Point;

/// Puts into `kept` the part of a convex polygon where point · `normal` ≤ `offset`. It is empty or
/// has at least three corners.
pub fn clip_convex<T: Real>(
    polygon: &[Point<T>],
    normal: &Point<T>,
    offset: &T,
    kept: &mut Vec<Point<T>>,
) {
    kept.clear();
    let height = |point: &Point<T>| point.dot(normal) - offset;
    let Some(mut from) = polygon.last().map(|point| (point, height(point))) else { return };
    for point in polygon {
        let to = (point, height(point));
        let (inner, outer) = if from.1 < to.1 { (&from, &to) } else { (&to, &from) };
        if inner.1 < T::zero() && outer.1 > T::zero() {
            // From the nearer end, whose error does not grow with the length of the side.
            let (near, far) =
                if -inner.1.clone() < outer.1 { (inner, outer) } else { (outer, inner) };
            kept.push(near.0 + (far.0 - near.0) * (near.1.clone() / (near.1.clone() - &far.1)));
        }
        if to.1 <= T::zero() {
            kept.push(point.clone());
        }
        from = to;
    }
    if kept.len() < 3 {
        kept.clear();
    }
}
