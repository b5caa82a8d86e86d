//! Trimming the chocks off a loop, which leaves a polygon.

use chock::Real;

use crate::arc::Arc;
use crate::outline::{Edge, Loop};
use crate::point::Point;
use crate::sieve::{Bounds, HalfPlane, MANY_CORNERS, Sieve, Zone, in_f64, leeway};

/// Walks round `outline`, hands each arc to `cut_chocks` to get the apex of its two chocks, and puts
/// the corners of the polygon that is left into `polygon`.
pub(crate) fn trim<T: Real>(
    outline: &Loop<'_, T>,
    polygon: &mut Vec<Point<T>>,
    cut_chocks: &mut impl FnMut(&Arc<T>) -> Point<T>,
) {
    let long = (outline.0.len() > MANY_CORNERS).then(|| LongLoop::new(outline));

    polygon.clear();
    for edge in outline.edges() {
        match (edge, &long) {
            (Edge::Segment(segment), _) => polygon.push(segment.start),
            (Edge::Arc(arc), None) => {
                polygon.push(arc.start.clone());
                trim_arc(&arc, outline.edges(), polygon, cut_chocks);
            }
            (Edge::Arc(arc), Some(long)) => {
                polygon.push(arc.start.clone());
                trim_arc(&arc, long.facing(&arc).into_iter(), polygon, cut_chocks);
            }
        }
    }
}

/// Trims one arc, splitting it wherever its chocks would reach over one of the other edges.
///
/// The point of a split is left out of the polygon: it lies on the line between the two apexes.
fn trim_arc<T: Real>(
    arc: &Arc<T>,
    mut others: impl Iterator<Item = Edge<T>> + Clone,
    polygon: &mut Vec<Point<T>>,
    cut_chocks: &mut impl FnMut(&Arc<T>) -> Point<T>,
) {
    let tangent = arc.half_tangent();
    if tangent <= T::zero() {
        return;
    }
    let apex = arc.apex(&tangent);

    // The edges up to the one that splits it are out of the way of both parts.
    let Some(split) = others.find_map(|other| split_point(arc, &apex, &other)) else {
        polygon.push(cut_chocks(arc));
        return;
    };
    let before = Arc { end: split.clone(), ..arc.clone() };
    let after = Arc { start: split, ..arc.clone() };
    trim_arc(&before, others.clone(), polygon, cut_chocks);
    trim_arc(&after, others, polygon, cut_chocks);
}

/// The edges of a loop, with an index of the centres of its arcs.
struct LongLoop<T> {
    edges: Vec<Edge<T>>,
    /// The positions of those that are straight.
    segments: Vec<usize>,
    centres: Sieve,
}

impl<T: Real> LongLoop<T> {
    fn new(outline: &Loop<'_, T>) -> Self {
        let edges: Vec<Edge<T>> = outline.edges().collect();
        let centre = |edge: &Edge<T>| match edge {
            Edge::Arc(arc) => Some(in_f64(&arc.centre)),
            Edge::Segment(_) => None,
        };

        let segments =
            (0..edges.len()).filter(|&number| centre(&edges[number]).is_none()).collect();
        Self { segments, centres: Sieve::new(edges.iter().map(centre).collect()), edges }
    }

    /// The edges that may split an arc, in order. Another arc can only if its centre is in this one's wedge.
    fn facing(&self, arc: &Arc<T>) -> Vec<Edge<T>> {
        let [centre, start, end] = [&arc.centre, &arc.start, &arc.end].map(in_f64);
        let sides = [centre - start, end - centre, (centre - start).perp()];
        let wedge = Zone {
            bounds: Bounds::ALL,
            sides: sides.map(|direction| HalfPlane { through: centre, direction }),
            leeway: leeway(&arc.centre),
        };

        let mut numbers = self.segments.clone();
        self.centres.find(&wedge, |number| {
            numbers.push(number);
            false
        });
        numbers.sort_unstable();
        numbers.into_iter().map(|number| self.edges[number].clone()).collect()
    }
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
