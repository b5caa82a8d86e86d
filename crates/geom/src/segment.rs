//! Straight edges.

use chock::Real;

use crate::Point;

/// A straight edge, with the free region on its left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment<T> {
    /// Where it begins.
    pub start: Point<T>,
    /// Where it ends.
    pub end: Point<T>,
}

impl<T: Real> Segment<T> {
    /// Whether the unit disk, which holds neither end, covers some of the middle.
    #[inline]
    pub(crate) fn is_bitten_by(&self, disk: &Point<T>) -> bool {
        let (along, to_disk) = (&self.end - &self.start, disk - &self.start);
        let (foot, length_squared) = (along.dot(&to_disk), along.length_squared());
        let reach = length_squared.clone() - along.cross(&to_disk).squared();
        // One comparison in place of three, since none of them is predictable alone.
        (length_squared - &foot).smaller(foot).smaller(reach) > T::zero()
    }

    /// Where the segment enters (`side` = −1) or leaves (`side` = 1) a unit disk that it meets.
    ///
    /// A root that rounding puts beyond an end means that the end is on the circle, to rounding.
    #[inline(always)]
    pub(crate) fn crossing(&self, disk: &Point<T>, side: T) -> Point<T> {
        let (along, to_disk) = (&self.end - &self.start, disk - &self.start);
        let length_squared = along.length_squared();
        let discriminant = length_squared.clone() - along.cross(&to_disk).squared();
        let root = along.dot(&to_disk) + side * discriminant.larger(T::zero()).sqrt();
        let step = along * (T::one() / &length_squared);
        if root <= T::zero() {
            self.start.clone()
        } else if root >= length_squared {
            self.end.clone()
        } else {
            &self.start + step * root
        }
    }
}
