//! Convex polygons.

use chock::Real;

use crate::point::Point;

/// A corner, and how far it is beyond the clipping line.
struct Corner<'a, T> {
    at: &'a Point<T>,
    height: T,
}

/// Puts into `kept` the part of a convex polygon where point · `normal` ≤ `offset`. It is empty or
/// has at least three corners.
///
/// ```
/// use chockfull_geom::{Point, clip_convex};
///
/// let triangle = [Point::new(0.0, 0.0), Point::new(2.0, 0.0), Point::new(0.0, 2.0)];
/// let mut kept = Vec::new();
/// clip_convex(&triangle, &Point::new(1.0, 0.0), &1.0, &mut kept);
/// assert_eq!(kept[1..3], [Point::new(1.0, 0.0), Point::new(1.0, 1.0)]);
/// ```
pub fn clip_convex<T: Real>(
    polygon: &[Point<T>],
    normal: &Point<T>,
    offset: &T,
    kept: &mut Vec<Point<T>>,
) {
    kept.clear();
    let Some(last) = polygon.last() else { return };

    let mut from = Corner { at: last, height: last.dot(normal) - offset };
    for at in polygon {
        let to = Corner { at, height: at.dot(normal) - offset };

        let (inner, outer) = if from.height < to.height { (&from, &to) } else { (&to, &from) };
        if inner.height < T::zero() && outer.height > T::zero() {
            kept.push(crossing(inner, outer));
        }
        if to.height <= T::zero() {
            kept.push(at.clone());
        }

        from = to;
    }

    if kept.len() < 3 {
        kept.clear();
    }
}

/// Where a side crosses the line. It is measured from the nearer end, so that the error does not
/// grow with the length of the side.
fn crossing<T: Real>(inner: &Corner<'_, T>, outer: &Corner<'_, T>) -> Point<T> {
    let is_inner_nearer = -inner.height.clone() < outer.height;
    let (near, far) = if is_inner_nearer { (inner, outer) } else { (outer, inner) };

    let share = near.height.clone() / (near.height.clone() - &far.height);
    near.at + (far.at - near.at) * share
}
