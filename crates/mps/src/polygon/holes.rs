//! Finding a hole that is outside its polygon, or inside another hole.

use super::predicates::{Edge, Vertex, taxicab_length, twice_area, winding_number};
use super::ring::{BoundingBox, Ring};

/// A point within this many rounding errors of an edge may have been meant to lie on it.
const TOUCHING: f64 = 16.0 * f64::EPSILON;

/// A hole by its position in the polygon, and a vertex of it that is astray.
pub(super) struct StrayHole {
    pub(super) ring: usize,
    pub(super) at: Vertex,
}

/// The first stray hole of a polygon whose rings do not cross.
pub(super) fn find_stray(rings: &[Ring]) -> Option<StrayHole> {
    let boxes: Vec<_> = rings.iter().map(|ring| BoundingBox::round(ring.vertices())).collect();

    for (number, hole) in rings.iter().enumerate().skip(1) {
        for (other_number, other) in rings.iter().enumerate() {
            let is_outline = other_number == 0;
            let could_hold_it =
                other_number != number && boxes[other_number].contains(&boxes[number]);
            if !(is_outline || could_hold_it) {
                continue;
            }

            // The two do not cross, so any vertex that is clear of the other ring tells for all.
            let is_clear = |&&vertex: &&Vertex| !other.edges().any(|edge| touches(edge, vertex));
            let Some(&at) = hole.vertices().iter().find(is_clear) else { continue };

            let is_inside = winding_number(other.edges(), at) % 2 != 0;
            if is_inside != is_outline {
                return Some(StrayHole { ring: number, at });
            }
        }
    }
    None
}

/// Whether a point is on an edge, to rounding.
fn touches(edge @ [a, b]: Edge, point: Vertex) -> bool {
    let tolerance = TOUCHING * (point[0].abs() + point[1].abs());

    let is_beside =
        |i: usize| a[i].min(b[i]) <= point[i] + tolerance && point[i] - tolerance <= a[i].max(b[i]);
    if !(is_beside(1) && is_beside(0)) {
        return false;
    }

    let length = taxicab_length(edge);
    twice_area(a, b, point).abs() <= (tolerance + TOUCHING * length) * length
}
