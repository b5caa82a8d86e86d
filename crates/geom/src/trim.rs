//! Trimming the chocks off a loop, which leaves a polygon.

use chock::Real;

use crate::{Arc, Edge, Loop, Point};

/// Walks round `outline`, hands each arc to `cap` to get the apex of its two
/// chocks, and puts the corners of the polygon that is left into `polygon`.
pub(crate) fn trim<T: Real>(
    outline: &Loop<'_, T>,
    polygon: &mut Vec<Point<T>>,
    cap: &mut impl FnMut(&Arc<T>) -> Point<T>,
) {
    polygon.clear();
    for edge in outline.edges() {
        match edge {
            Edge::Segment(segment) => polygon.push(segment.start),
            Edge::Arc(arc) => {
                polygon.push(arc.start.clone());
                trim_arc(&arc, outline, 0, polygon, cap);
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
    cap: &mut impl FnMut(&Arc<T>) -> Point<T>,
) {
    let tangent = arc.half_tangent();
    if tangent <= T::zero() {
        return;
    }
    let apex = arc.apex(&tangent);
    for (index, other) in outline.edges().enumerate().skip(cleared) {
        if let Some(closest) = overreach(arc, &apex, &other) {
            let before = Arc { end: closest.clone(), ..arc.clone() };
            let after = Arc { start: closest, ..arc.clone() };
            trim_arc(&before, outline, index + 1, polygon, cap);
            return trim_arc(&after, outline, index + 1, polygon, cap);
        }
    }
    polygon.push(cap(arc));
}

/// The point of `arc` that is closest to `other`, if the arc's chocks cross the line that fences
/// `other` off: a segment's own line, or the bisector between two circles.
///
/// The arc itself is on the near side of that line. Once split at this point, each part moves away
/// from the line all along its length, and then its apex is on the near side too.
fn overreach<T: Real>(arc: &Arc<T>, apex: &Point<T>, other: &Edge<T>) -> Option<Point<T>> {
    let (towards, on_fence) = match other {
        Edge::Segment(segment) => ((&segment.start - &segment.end).perp(), segment.start.clone()),
        Edge::Arc(other) => {
            (&other.centre - &arc.centre, (&other.centre + &arc.centre) * T::exactly(0.5))
        }
    };
    ((apex - on_fence).dot(&towards) > T::zero() && arc.wedge_margin(&towards) > T::zero())
        .then(|| &arc.centre + (&towards * (T::one() / towards.taxicab_length())).normalized())
}
