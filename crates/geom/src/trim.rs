//! Trimming the chocks off a loop, which leaves a polygon.

use chock::Real;

use crate::arc::Arc;
use crate::outline::{Edge, Loop};
use crate::point::Point;

/// Walks round `outline`, hands each arc to `cut_chocks` to get the apex of its two chocks, and puts
/// the corners of the polygon that is left into `polygon`.
pub(crate) fn trim<T: Real>(
    outline: &Loop<'_, T>,
    polygon: &mut Vec<Point<T>>,
    cut_chocks: &mut impl FnMut(&Arc<T>) -> Point<T>,
) {
    polygon.clear();
    for edge in outline.edges() {
        match edge {
            Edge::Segment(segment) => polygon.push(segment.start),
            Edge::Arc(arc) => {
                polygon.push(arc.start.clone());
                trim_arc(&arc, outline, 0, polygon, cut_chocks);
            }
        }
    }
}

/// Trims one arc, splitting it wherever its chocks would reach over another edge. The edges before
/// `cleared` are known to be out of their way.
///
/// The point of a split is left out of the polygon: it lies on the line between the two apexes.
fn trim_arc<T: Real>(
    arc: &Arc<T>,
    outline: &Loop<'_, T>,
    cleared: usize,
    polygon: &mut Vec<Point<T>>,
    cut_chocks: &mut impl FnMut(&Arc<T>) -> Point<T>,
) {
    let tangent = arc.half_tangent();
    if tangent <= T::zero() {
        return;
    }
    let apex = arc.apex(&tangent);

    for (index, other) in outline.edges().enumerate().skip(cleared) {
        if let Some(split) = split_point(arc, &apex, &other) {
            let before = Arc { end: split.clone(), ..arc.clone() };
            let after = Arc { start: split, ..arc.clone() };
            trim_arc(&before, outline, index + 1, polygon, cut_chocks);
            trim_arc(&after, outline, index + 1, polygon, cut_chocks);
            return;
        }
    }

    polygon.push(cut_chocks(arc));
}

/// A line that has an arc on one side and another edge on the other.
struct Separator<T> {
    through: Point<T>,
    /// Points away from the arc. It is not of unit length.
    normal: Point<T>,
}

impl<T: Real> Separator<T> {
    /// A segment's own line, or the bisector between two circles.
    fn between(arc: &Arc<T>, other: &Edge<T>) -> Self {
        match other {
            Edge::Segment(segment) => Self {
                through: segment.start.clone(),
                normal: (&segment.start - &segment.end).perp(),
            },
            Edge::Arc(other) => Self {
                through: (&other.centre + &arc.centre) * T::exactly(0.5),
                normal: &other.centre - &arc.centre,
            },
        }
    }
}

/// The point of `arc` that is closest to `other`, if the arc's chocks cross the line between them.
///
/// The arc itself is on the near side of that line. Once split at this point, each part moves away
/// from the line all along its length, and then its apex is on the near side too.
fn split_point<T: Real>(arc: &Arc<T>, apex: &Point<T>, other: &Edge<T>) -> Option<Point<T>> {
    let Separator { through, normal } = Separator::between(arc, other);

    let is_apex_beyond = (apex - through).dot(&normal) > T::zero();
    if !(is_apex_beyond && arc.wedge_margin(&normal) > T::zero()) {
        return None;
    }

    // The normal of a tiny segment is scaled up first, since its square could underflow.
    let direction = &normal * (T::one() / normal.taxicab_length());
    Some(&arc.centre + direction.normalized())
}
