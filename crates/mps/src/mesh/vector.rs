//! Vectors in space.

use std::array::from_fn;

pub(crate) type Vector = [f64; 3];

#[inline(always)]
pub(crate) fn difference(a: &Vector, b: &Vector) -> Vector {
    from_fn(|i| a[i] - b[i])
}

#[inline(always)]
pub(crate) fn dot(a: &Vector, b: &Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The place `start + share × step`.
#[inline(always)]
pub(crate) fn advance(start: &Vector, step: &Vector, share: f64) -> Vector {
    from_fn(|i| start[i] + share * step[i])
}

/// It neither overflows nor vanishes before the result does.
pub(crate) fn length(vector: &Vector) -> f64 {
    let squared = dot(vector, vector);
    if squared.is_normal() && squared > 1e-280 {
        return squared.sqrt();
    }
    libm::hypot(libm::hypot(vector[0], vector[1]), vector[2])
}

/// The normal of a triangle by the right-hand rule, twice as long as its area. It is zero only if the corners
/// are exactly in line.
pub(crate) fn normal(corners: &[Vector; 3]) -> Vector {
    from_fn(|axis| {
        let [a, b, c] =
            corners.map(|at| robust::Coord { x: at[(axis + 1) % 3], y: at[(axis + 2) % 3] });
        robust::orient2d(a, b, c)
    })
}
