//! A triangle as a square with one side shrunk to a point.
//!
//! The place (s, t) of the unit square is s of the way from the *apex* to the place that is t of the way along
//! the *base*. A box in (s, t) is then a trapezoid, and halving s alone cuts a sliver along its length. That
//! needs the base to run across the sliver, so a triangle with a wide angle is first cut in two at that corner.
//!
//! All of this decides the points, so none of it can ever change.

use super::vector::{Vector, advance, difference, dot, length};
use crate::aabb::Aabb;

/// An angle is wide if its cosine is under minus this, which is from 120° on.
const WIDE_COSINE: f64 = 0.5;

/// A triangle of a mesh, or one of the two halves of one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facet {
    pub(crate) apex: Vector,
    /// From the apex to the start of the base, and from there to its end.
    pub(crate) side: Vector,
    pub(crate) base: Vector,
    pub(crate) area: f64,
    /// The length of the longer side from the apex, and that of the base.
    pub(crate) length: f64,
    pub(crate) width: f64,
    pub(crate) triangle: u32,
    /// Which corners of the triangle are the apex, the one that `side` leads towards, and the end of the base.
    corners: [u8; 3],
    /// How far `side` goes towards its corner.
    reach: f64,
}

impl Facet {
    /// Adds those of the triangle with this number, these corners and this area.
    pub(super) fn add_all(triangle: u32, at: &[Vector; 3], area: f64, facets: &mut Vec<Self>) {
        let mut add = |corners: [usize; 3], reach: f64| {
            let [apex, towards, end] = corners.map(|corner| at[corner]);
            let side = difference(&towards, &apex).map(|x| reach * x);
            let to_end = difference(&end, &apex);

            let base = difference(&to_end, &side);
            let width = length(&base);
            let length = length(&side).max(length(&to_end));
            let corners = corners.map(|corner| corner as u8);
            if reach * area > 0.0 {
                facets.push(Self {
                    apex,
                    side,
                    base,
                    area: reach * area,
                    length,
                    width,
                    triangle,
                    corners,
                    reach,
                });
            }
        };

        // The corners, from that opposite the shortest edge to that opposite the longest.
        let opposite = [0, 1, 2]
            .map(|corner| length(&difference(&at[(corner + 1) % 3], &at[(corner + 2) % 3])));
        let mut order = [0, 1, 2];
        order.sort_by(|&a, &b| opposite[a].total_cmp(&opposite[b]));
        let [sharpest, middle, widest] = order;

        // Each edge is divided by the longest, so that no product vanishes.
        let edge =
            |from: usize, to: usize| difference(&at[to], &at[from]).map(|x| x / opposite[widest]);
        let arms = [edge(widest, sharpest), edge(widest, middle)];
        if dot(&arms[0], &arms[1]) >= -WIDE_COSINE * length(&arms[0]) * length(&arms[1]) {
            return add(order, 1.0);
        }

        let foot = dot(&edge(middle, sharpest), &edge(middle, widest)).clamp(0.0, 1.0);
        add([sharpest, middle, widest], 1.0 - foot);
        add([middle, sharpest, widest], foot);
    }

    /// From the apex to the place that is t of the way along the base.
    #[inline(always)]
    pub(crate) fn ray(&self, t: f64) -> Vector {
        advance(&self.side, &self.base, t)
    }

    /// The place s of the way along a ray.
    #[inline(always)]
    pub(crate) fn along(&self, ray: &Vector, s: f64) -> Vector {
        advance(&self.apex, ray, s)
    }

    pub(crate) fn bounds(&self) -> Aabb<3> {
        let [start, end] = [0.0, 1.0].map(|t| Aabb::at(self.along(&self.ray(t), 1.0)));
        Aabb::at(self.apex).union(&start).union(&end)
    }

    /// The weights of the triangle's corners at a place.
    pub(crate) fn barycentric(&self, [s, t]: [f64; 2]) -> [f64; 3] {
        let of_side = s * (1.0 - t);
        let in_own_order = [(1.0 - s) + of_side * (1.0 - self.reach), of_side * self.reach, s * t];

        let mut weights = [0.0; 3];
        for (corner, weight) in self.corners.into_iter().zip(in_own_order) {
            weights[usize::from(corner)] = weight;
        }
        weights
    }
}
