//! Edges along unit circles.

use chock::Real;

use crate::Point;

/// An edge that runs clockwise round a unit circle, so that the free region is on its left.
///
/// It lies in a cell of diameter at most 1 and so spans at most 60°.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc<T> {
    /// The centre of the circle.
    pub centre: Point<T>,
    /// Where it begins.
    pub start: Point<T>,
    /// Where it ends.
    pub end: Point<T>,
}

impl<T: Real> Arc<T> {
    /// Positive if the ray from the centre in this direction passes strictly between the ends.
    #[inline]
    pub(crate) fn wedge_margin(&self, direction: &Point<T>) -> T {
        let (from, to) = (&self.start - &self.centre, &self.end - &self.centre);
        direction.cross(&from).smaller(to.cross(direction)).smaller(from.dot(direction))
    }

    /// Whether the unit disk, which holds neither end, covers some of the middle.
    #[inline]
    pub(crate) fn is_bitten_by(&self, disk: &Point<T>) -> bool {
        let between = disk - &self.centre;
        self.wedge_margin(&between).smaller(T::exactly(4.0) - between.length_squared()) > T::zero()
    }

    /// Where the arc enters (`side` = −1) or leaves (`side` = 1) a unit disk that it meets.
    ///
    /// A root that rounding puts beyond an end means that the end is on both circles, to rounding.
    #[inline(always)]
    pub(crate) fn crossing(&self, disk: &Point<T>, side: T) -> Point<T> {
        let (from, to) = (&self.start - &self.centre, &self.end - &self.centre);
        // Between tangent curves, rounding can turn an arc as long as √ε the wrong way round.
        let sense = T::exactly(if from.cross(&to) > T::zero() { -1.0 } else { 1.0 });
        let between = disk - &self.centre;
        let spread = (T::one() / between.length_squared() - T::exactly(0.25)).larger(T::zero());
        let root = &between * T::exactly(0.5) - between.perp() * (side * &sense * spread.sqrt());
        let after_start = from.cross(&root) * &sense < T::zero();
        let before_end = root.cross(&to) * sense < T::zero();
        match (after_start, before_end) {
            (false, _) => self.start.clone(),
            (true, false) => self.end.clone(),
            (true, true) => &self.centre + root,
        }
    }

    /// The tangent of half the arc's angle. It is negative if rounding has turned the arc round.
    #[inline]
    pub(crate) fn half_tangent(&self) -> T {
        let (from, to) = (&self.start - &self.centre, &self.end - &self.centre);
        (&self.end - &self.start).cross(&from) / (from.dot(&to) + T::one())
    }

    /// Where the tangents at the two ends meet.
    #[inline]
    pub(crate) fn apex(&self, half_tangent: &T) -> Point<T> {
        let chord = &self.end - &self.start;
        &self.start + (chord.perp() * half_tangent.clone() + chord) * T::exactly(0.5)
    }
}
