//! Triangles.

use chock::Real;

use crate::Point;

/// A triangle, with its corners in anticlockwise order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Triangle<T>(pub [Point<T>; 3]);

impl<T: Real> Triangle<T> {
    /// The area: negative if the corners run clockwise.
    #[inline]
    pub fn area(&self) -> T {
        let [a, b, c] = &self.0;
        (b - a).cross(&(c - b)).half()
    }

    /// Maps the unit square onto the triangle so that uniform numbers give a uniform point.
    #[inline]
    pub fn point_at(&self, swept: &T, across: &T) -> Point<T> {
        let [a, b, c] = &self.0;
        a + (b - a + (c - b) * across.clone()) * swept.sqrt()
    }
}
