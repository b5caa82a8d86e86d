//! Finding where the rings of a polygon cross.
//!
//! Rings may touch: at a vertex, with a vertex on an edge, or along a stretch. They cross only where
//! one passes from one side of the other to its other side, by more than rounding.

use super::overlap::Overlaps;
use super::predicates::{Edge, Side, Vertex, along, twice_area};
use super::ring::{BoundingBox, Crossing, EdgeId, Ring};
use super::strip_tree::StripTree;

/// A vertex this close to a line is on it, in rounding errors of the polygon's largest coordinate.
const TOUCHING: f64 = 4.0;

/// How the edges of a valid polygon touch.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Contact {
    AtPointsOnly,
    /// Some run together, within rounding.
    AlongEdges,
}

/// Checks that no rings cross. They must have the inside on their left.
pub(super) fn check(rings: &[Ring], tree: &StripTree) -> Result<Contact, Crossing> {
    let tolerance = tolerance(rings);
    let mut overlaps = Overlaps::new(rings, tree, tolerance);

    for_each_near_pair(rings, tree, tolerance, |one, other| {
        if let Some(at) = crossing([one, other].map(|id| Path::of(rings, id)), tolerance) {
            return Err(Crossing { at, rings: [one.ring, other.ring] });
        }
        overlaps.note(one, other);
        Ok(())
    })?;

    if overlaps.is_empty() {
        return Ok(Contact::AtPointsOnly);
    }
    overlaps.check()?;
    Ok(Contact::AlongEdges)
}

/// Whether the edges of some rings cross at more than so many places.
pub(super) fn are_more_than(rings: &[Ring], most: usize) -> bool {
    let tolerance = tolerance(rings);
    let mut count = 0;

    let counted = for_each_near_pair(rings, &StripTree::new(rings), tolerance, |one, other| {
        count +=
            usize::from(crossing([one, other].map(|id| Path::of(rings, id)), tolerance).is_some());
        if count > most { Err(()) } else { Ok(()) }
    });
    counted.is_err()
}

fn tolerance(rings: &[Ring]) -> f64 {
    TOUCHING * f64::EPSILON * BoundingBox::round_rings(rings).magnitude()
}

/// Calls `visit` for each pair of edges that are near and whose boxes meet, until it fails.
fn for_each_near_pair<E>(
    rings: &[Ring],
    tree: &StripTree,
    tolerance: f64,
    mut visit: impl FnMut(EdgeId, EdgeId) -> Result<(), E>,
) -> Result<(), E> {
    tree.for_each_near_pair(|one, other| {
        let [a, b] = [one, other].map(|id| BoundingBox::round(&rings[id.ring].edge(id.edge)));
        let meet =
            (0..2).all(|i| a.low[i] <= b.high[i] + tolerance && b.low[i] <= a.high[i] + tolerance);
        if meet { visit(one, other) } else { Ok(()) }
    })
}

/// An edge from `start` to `end`, with the vertex that its ring comes from.
#[derive(Clone, Copy)]
struct Path {
    before: Vertex,
    start: Vertex,
    end: Vertex,
}

impl Path {
    fn of(rings: &[Ring], id: EdgeId) -> Self {
        let ring = &rings[id.ring];
        let [start, end] = ring.edge(id.edge);
        Self { before: ring.vertex(id.edge + ring.len() - 1), start, end }
    }

    fn edge(self) -> Edge {
        [self.start, self.end]
    }

    /// Whether the line of the edge has these points on opposite sides.
    fn separates(self, points: [Vertex; 2], tolerance: f64) -> bool {
        let [one, other] = points.map(|point| Side::of(point, self.edge(), tolerance));
        one.is_opposite(other)
    }

    /// Whether the path, as it turns at its start, has these points on opposite sides.
    fn corner_separates(self, points: [Vertex; 2], tolerance: f64) -> bool {
        let incoming = [self.before, self.start];
        let turn = Side::of(self.end, incoming, tolerance);

        // A path that goes back the way it came has no two sides.
        if turn == Side::On && onward(self.before, self.start, self.end) < 0.0 {
            return false;
        }

        // The left of a left turn is left of both edges, and that of a right turn is left of either.
        let [one, other] = points.map(|point| {
            let of_incoming = Side::of(point, incoming, tolerance);
            let of_outgoing = Side::of(point, self.edge(), tolerance);
            if turn == Side::Right {
                of_incoming.max(of_outgoing)
            } else {
                of_incoming.min(of_outgoing)
            }
        });
        one.is_opposite(other)
    }

    /// Whether `other` starts in the middle of this edge, and goes through it there.
    fn is_pierced_by(self, other: Self, tolerance: f64) -> bool {
        Side::of(other.start, self.edge(), tolerance) == Side::On
            && onward(self.start, other.start, self.end) > 0.0
            && self.separates([other.before, other.end], tolerance)
    }
}

/// Positive if the step from `b` to `c` goes on in the direction of that from `a` to `b`.
fn onward(a: Vertex, b: Vertex, c: Vertex) -> f64 {
    (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1])
}

/// Where two edges cross, within both or at the start of one.
fn crossing([one, other]: [Path; 2], tolerance: f64) -> Option<Vertex> {
    if one.separates(other.edge(), tolerance) && other.separates(one.edge(), tolerance) {
        let [start, end] = one.edge().map(|at| twice_area(other.start, other.end, at));
        return Some(along(one.edge(), start / (start - end)));
    }

    if one.start == other.start {
        return one.corner_separates([other.before, other.end], tolerance).then_some(one.start);
    }
    if one.is_pierced_by(other, tolerance) {
        return Some(other.start);
    }
    other.is_pierced_by(one, tolerance).then_some(one.start)
}
