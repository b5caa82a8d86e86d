//! Triangles.

use chock::Real;

use crate::point::Point;

/// A triangle, with its corners in anticlockwise order.
///
/// ```
/// use chockfull_geom::{Point, Triangle};
///
/// let triangle = Triangle([Point::new(0.0, 0.0), Point::new(2.0, 0.0), Point::new(0.0, 2.0)]);
/// assert_eq!(triangle.area(), 2.0);
/// assert_eq!(triangle.point_at(&0.25, &0.5), Point::new(0.5, 0.5));
/// ```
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
        let to_far_side = b - a + (c - b) * across.clone();

        // The area within a share of the way from `a` to the far side grows as its square.
        a + to_far_side * swept.sqrt()
    }
}
