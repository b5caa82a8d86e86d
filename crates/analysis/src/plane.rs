//! Vectors in the plane.

pub(crate) fn difference(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0] - b[0], a[1] - b[1]]
}

pub(crate) fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub(crate) fn circumcentre([a, b, c]: [[f64; 2]; 3]) -> [f64; 2] {
    let (u, v) = (difference(b, a), difference(c, a));
    let (uu, vv, scale) = (dot(u, u), dot(v, v), 2.0 * (u[0] * v[1] - u[1] * v[0]));
    [a[0] + (uu * v[1] - vv * u[1]) / scale, a[1] + (vv * u[0] - uu * v[0]) / scale]
}
