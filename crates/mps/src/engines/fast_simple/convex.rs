//! Uniform points in convex polygons.
//!
//! All of this decides the points, so none of it can ever change.

use geom::{Point, Triangle};

/// The area of a polygon whose corners run anticlockwise.
pub(super) fn area(corners: &[Point<f64>]) -> f64 {
    fan(corners).map(|(_, area)| area).sum()
}

/// A uniform point in a polygon with this area: the first number picks a triangle by area, and the others
/// a place in it.
pub(super) fn point_in(corners: &[Point<f64>], area: f64, [pick, u, v]: [f64; 3]) -> Point<f64> {
    let mut area_left = pick * area;
    let mut chosen = None;

    for (triangle, area) in fan(corners) {
        chosen = Some(triangle);
        if area_left < area {
            break;
        }
        area_left -= area;
    }
    chosen.expect("the polygon has area").point_at(&u, &v)
}

/// The triangles of a polygon that have area, with their areas.
fn fan(corners: &[Point<f64>]) -> impl Iterator<Item = (Triangle<f64>, f64)> {
    let triangles = (2..corners.len()).map(|i| Triangle([corners[0], corners[i - 1], corners[i]]));
    triangles.map(|triangle| (triangle, triangle.area())).filter(|&(_, area)| area > 0.0)
}
