//! Vectors in the plane.

/// The start and the end of a straight line.
pub(crate) type Segment = [[f64; 2]; 2];

#[inline]
pub(crate) fn difference(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline]
pub(crate) fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

/// Positive if `b` points to the left of `a`.
#[inline]
pub(crate) fn cross(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

/// The place `start + t × direction`.
#[inline]
pub(crate) fn advance(start: [f64; 2], direction: [f64; 2], t: f64) -> [f64; 2] {
    [start[0] + t * direction[0], start[1] + t * direction[1]]
}

/// The centre of the circle through a triangle's corners.
///
/// It is found in plain floating point, so for a nearly flat triangle it may be far off, or not
/// finite.
#[inline]
pub(crate) fn circumcentre([a, b, c]: [[f64; 2]; 3]) -> [f64; 2] {
    let u = difference(b, a);
    let v = difference(c, a);
    let u_squared = dot(u, u);
    let v_squared = dot(v, v);
    let denominator = 2.0 * cross(u, v);

    [
        a[0] + (u_squared * v[1] - v_squared * u[1]) / denominator,
        a[1] + (v_squared * u[0] - u_squared * v[0]) / denominator,
    ]
}

/// The distance from a place to a segment, whose ends must differ.
pub(crate) fn distance_to_segment(place: [f64; 2], [start, end]: Segment) -> f64 {
    let direction = difference(end, start);
    let offset = difference(place, start);
    let t = (dot(direction, offset) / dot(direction, direction)).clamp(0.0, 1.0);

    f64::hypot(offset[0] - t * direction[0], offset[1] - t * direction[1])
}
