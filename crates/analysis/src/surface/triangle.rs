//! Triangles in space.

use std::array::from_fn;

use crate::sites::distance_squared;

pub(super) type Place = [f64; 3];

fn difference(a: &Place, b: &Place) -> Place {
    from_fn(|i| a[i] - b[i])
}

fn dot(a: &Place, b: &Place) -> f64 {
    (0..3).map(|i| a[i] * b[i]).sum()
}

/// The place that is a share of the way from one to another.
#[inline]
pub(super) fn between(from: &Place, to: &Place, share: f64) -> Place {
    from_fn(|i| from[i] + share * (to[i] - from[i]))
}

/// How far along a step an offset goes, as a share of it.
fn share_along(offset: &Place, step: &Place) -> f64 {
    let length_squared = dot(step, step);
    if length_squared > 0.0 { dot(offset, step) / length_squared } else { 0.0 }
}

/// An offset without its part along a step.
fn across(offset: &Place, step: &Place) -> Place {
    let share = share_along(offset, step);
    from_fn(|i| offset[i] - share * step[i])
}

/// A triangle whose first two corners are the ends of its longest edge.
#[derive(Clone, Copy)]
pub(super) struct Triangle(pub(super) [Place; 3]);

impl Triangle {
    /// None if its corners are exactly in line.
    pub(super) fn new(mut corners: [Place; 3]) -> Option<Self> {
        let is_flat_along = |axis: usize| {
            let [a, b, c] =
                corners.map(|at| robust::Coord { x: at[(axis + 1) % 3], y: at[(axis + 2) % 3] });
            !robust::orient2d(a, b, c).is_normal()
        };
        if (0..3).all(is_flat_along) {
            return None;
        }

        let length = |first: &usize| distance_squared(&corners[*first], &corners[(first + 1) % 3]);
        let longest = (0..3).max_by(|a, b| length(a).total_cmp(&length(b)))?;
        corners.rotate_left(longest);
        Some(Self(corners))
    }

    /// The place on its longest edge that is nearest to the third corner.
    pub(super) fn foot(&self) -> Place {
        nearest_on_edge(&self.0[0], &self.0[1], &self.0[2])
    }

    /// The square of the distance to a place.
    ///
    /// The normal of a sliver is far less accurate than its corners, so it is not used. The parts of the offset
    /// along the longest edge and along the altitude are taken away instead.
    pub(super) fn distance_squared(&self, place: &Place) -> f64 {
        let [a, b, c] = &self.0;
        let to_edge =
            |from: &Place, to: &Place| distance_squared(&nearest_on_edge(from, to, place), place);
        let to_edges = to_edge(a, b).min(to_edge(b, c)).min(to_edge(c, a));

        let edge = difference(b, a);
        let aside = |at: &Place| across(&across(&difference(at, a), &edge), &edge);
        let along = |at: &Place| share_along(&difference(at, a), &edge);

        let height = share_along(&aside(place), &aside(c));
        let is_over_it = (0.0..=1.0).contains(&height)
            && (height * along(c)..=1.0 - height * (1.0 - along(c))).contains(&along(place));

        let above = across(&aside(place), &aside(c));
        if is_over_it { dot(&above, &above).min(to_edges) } else { to_edges }
    }
}

fn nearest_on_edge(from: &Place, to: &Place, place: &Place) -> Place {
    between(from, to, share_along(&difference(place, from), &difference(to, from)).clamp(0.0, 1.0))
}
