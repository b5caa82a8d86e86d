//! Finding a hole that is outside its polygon, or inside another hole.

use std::collections::BTreeMap;

use super::predicates::{Edge, Vertex, taxicab_length, twice_area, winding_number};
use super::ring::{BoundingBox, Ring};
use super::strip_tree::StripTree;

/// A point within this many rounding errors of an edge may have been meant to lie on it.
const TOUCHING: f64 = 16.0 * f64::EPSILON;

/// A hole by its position in the polygon, and a vertex of it that is astray.
pub(super) struct StrayHole {
    pub(super) ring: usize,
    pub(super) at: Vertex,
}

/// The first stray hole of a polygon whose rings do not cross.
pub(super) fn find_stray(rings: &[Ring], tree: &StripTree) -> Option<StrayHole> {
    let boxes: Vec<_> = rings.iter().map(|ring| BoundingBox::round(ring.vertices())).collect();

    for (number, hole) in rings.iter().enumerate().skip(1) {
        let could_hold_it =
            |other: usize| other != number && (other == 0 || boxes[other].contains(&boxes[number]));

        // Two rings do not cross, so any vertex that is clear of the other tells for all.
        let mut unsettled: Option<Vec<usize>> = None;
        for &at in hole.vertices() {
            let mut views = views_from(at, tree);
            views.retain(|&other, _| {
                unsettled.as_ref().map_or(could_hold_it(other), |rings| rings.contains(&other))
            });

            let is_astray = |(&other, view): (&usize, &View)| {
                !view.touches && (view.winding % 2 != 0) != (other == 0)
            };
            if views.iter().any(is_astray) {
                return Some(StrayHole { ring: number, at });
            }

            views.retain(|_, view| view.touches);
            if views.is_empty() {
                break;
            }
            unsettled = Some(views.into_keys().collect());
        }
    }
    None
}

/// How a ring lies round a place.
#[derive(Default)]
struct View {
    winding: i32,
    touches: bool,
}

/// The outline, and every hole that touches a place or goes round it.
fn views_from(place: Vertex, tree: &StripTree) -> BTreeMap<usize, View> {
    let mut views = BTreeMap::from([(0, View::default())]);
    tree.for_each_part(place, |ring, part| {
        let view = views.entry(ring).or_default();
        view.winding += winding_number(std::iter::once(part), place);
        view.touches |= touches(part, place);
    });
    views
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
