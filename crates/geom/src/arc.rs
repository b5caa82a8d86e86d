//! Edges along unit circles.

use chock::Real;

use crate::point::Point;
use crate::segment::Crossing;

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
        let to_start = &self.start - &self.centre;
        let to_end = &self.end - &self.centre;

        let after_start = direction.cross(&to_start);
        let before_end = to_end.cross(direction);
        // Rounding can turn a tiny arc round, and the opposite ray would then pass both tests.
        let facing = to_start.dot(direction);
        after_start.smaller(before_end).smaller(facing)
    }

    /// Whether the unit disk round `disk`, which holds neither end, covers some of the middle.
    ///
    /// What a disk covers of a circle is one arc round the direction to its centre. With both ends
    /// outside, that arc is therefore wholly within this one or wholly apart from it.
    #[inline]
    pub(crate) fn is_bitten_by(&self, disk: &Point<T>) -> bool {
        let to_disk = disk - &self.centre;
        let overlap = T::exactly(4.0) - to_disk.length_squared();
        self.wedge_margin(&to_disk).smaller(overlap) > T::zero()
    }

    /// Where the arc enters or leaves a unit disk that it meets.
    ///
    /// A root that rounding puts beyond an end means that the end is on both circles, to rounding.
    #[inline(always)]
    pub(crate) fn crossing(&self, disk: &Point<T>, crossing: Crossing) -> Point<T> {
        let to_start = &self.start - &self.centre;
        let to_end = &self.end - &self.centre;

        // Between tangent curves, rounding can turn an arc as long as √ε the wrong way round.
        let is_reversed = to_start.cross(&to_end) > T::zero();
        let sense = T::exactly(if is_reversed { -1.0 } else { 1.0 });

        // Unit circles d apart meet on their bisector, √(1 − d²/4) from the middle.
        let to_disk = disk - &self.centre;
        let spread_squared = T::one() / to_disk.length_squared() - T::exactly(0.25);
        let spread = crossing.sign::<T>() * &sense * spread_squared.larger(T::zero()).sqrt();
        let to_root = &to_disk * T::exactly(0.5) - to_disk.perp() * spread;

        let is_after_start = to_start.cross(&to_root) * &sense < T::zero();
        let is_before_end = to_root.cross(&to_end) * sense < T::zero();
        match (is_after_start, is_before_end) {
            (false, _) => self.start.clone(),
            (true, false) => self.end.clone(),
            (true, true) => &self.centre + to_root,
        }
    }

    /// The tangent of half the arc's angle. It is negative if rounding has turned the arc round.
    #[inline]
    pub(crate) fn half_tangent(&self) -> T {
        let to_start = &self.start - &self.centre;
        let to_end = &self.end - &self.centre;

        // tan(θ/2) = sin θ / (1 + cos θ). From the chord, the sine of a short arc does not cancel.
        let sine = (&self.end - &self.start).cross(&to_start);
        let cosine = to_start.dot(&to_end);
        sine / (cosine + T::one())
    }

    /// Where the tangents at the two ends meet: over the middle of the chord, by half the chord
    /// times [`half_tangent`](Self::half_tangent).
    #[inline]
    pub(crate) fn apex(&self, half_tangent: &T) -> Point<T> {
        let chord = &self.end - &self.start;
        &self.start + (chord.perp() * half_tangent.clone() + chord) * T::exactly(0.5)
    }
}
