//! Straight edges.

use chock::Real;

use crate::point::Point;

/// Which of the two places is meant where a line or a circle meets the rim of a disk.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Crossing {
    Entering,
    Leaving,
}

impl Crossing {
    /// The sign of the square root that gives this place.
    #[inline(always)]
    pub(crate) fn sign<T: Real>(self) -> T {
        T::exactly(match self {
            Self::Entering => -1.0,
            Self::Leaving => 1.0,
        })
    }
}

/// A straight edge, with the free region on its left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment<T> {
    /// Where it begins.
    pub start: Point<T>,
    /// Where it ends.
    pub end: Point<T>,
}

impl<T: Real> Segment<T> {
    /// Whether the unit disk round `disk`, which holds neither end, covers some of the middle. It
    /// does if the foot of its centre is between the ends, and under a radius from the centre.
    #[inline]
    pub(crate) fn is_bitten_by(&self, disk: &Point<T>) -> bool {
        let along = &self.end - &self.start;
        let to_disk = disk - &self.start;
        let length_squared = along.length_squared();

        let after_start = along.dot(&to_disk);
        let before_end = length_squared.clone() - &after_start;
        let discriminant = length_squared - along.cross(&to_disk).squared();

        // One comparison in place of three, since none of them is predictable alone.
        before_end.smaller(after_start).smaller(discriminant) > T::zero()
    }

    /// Where the segment enters or leaves a unit disk that it meets.
    ///
    /// A root that rounding puts beyond an end means that the end is on the circle, to rounding.
    #[inline(always)]
    pub(crate) fn crossing(&self, disk: &Point<T>, crossing: Crossing) -> Point<T> {
        let along = &self.end - &self.start;
        let to_disk = disk - &self.start;
        let length_squared = along.length_squared();

        // The root runs from 0 at the start to `length_squared` at the end.
        let discriminant = length_squared.clone() - along.cross(&to_disk).squared();
        let half_chord = discriminant.larger(T::zero()).sqrt();
        let root = along.dot(&to_disk) + crossing.sign::<T>() * half_chord;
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
