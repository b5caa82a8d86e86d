//! The parts of a facet.
//!
//! All of this but the corners decides the points, so it can never change.

use std::array::from_fn;

use super::super::adaptive::dice::share;
use super::super::vector::operations::{self, Reals};
use crate::aabb::{Aabb, larger, smaller};
use crate::mesh::facet::Facet;
use crate::mesh::vector::Vector;

/// A facet may be halved so often however small it is, so that it is sure to get a dart unless it is covered.
const FEWEST_HALVINGS: u32 = 12;

/// A trapezoid that is more than so many times as long one way as the other is cut across that way only.
const OBLONG: f64 = 2.0;

/// A box in (s, t) of a [`Facet`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Trapezoid {
    pub(super) facet: u32,
    /// For s and for t: a 1, and after it a bit for each halving that says which half was taken.
    pub(super) paths: [u64; 2],
}

/// Where s or t starts in a trapezoid, and how far it goes. Both are exact.
#[derive(Clone, Copy)]
struct Span {
    start: f64,
    width: f64,
}

/// What is measured of a trapezoid to decide how it is cut.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) area: f64,
    /// At most how long it is along s and along t.
    lengths: [f64; 2],
}

impl Size {
    #[inline(always)]
    pub(super) fn length(&self) -> f64 {
        larger(self.lengths[0], self.lengths[1])
    }
}

/// A way to cut a trapezoid into children.
pub(super) struct Cut {
    /// How often s and t are halved, and the position of each child along them.
    halvings: [u32; 2],
    positions: [[u8; 4]; 2],
    /// The same as shares of the parent: a child's width, and where each starts.
    shares: [f64; 2],
    starts: [[f64; 4]; 2],
    /// The children that there are, with a bit for each.
    pub(super) children: u8,
    /// Every child has a place within this share of the parent's length of the parent's middle.
    pub(super) spread: f64,
}

impl Cut {
    pub(super) const NONE: Self = Self::new([0, 0], [[0; 4]; 2], 0.0);
    const QUARTERS: Self = Self::new([1, 1], [[0, 1, 0, 1], [0, 0, 1, 1]], 0.0);
    const ALONG_S: Self = Self::new([2, 0], [[0, 1, 2, 3], [0; 4]], 0.25);
    const ALONG_T: Self = Self::new([0, 2], [[0; 4], [0, 1, 2, 3]], 0.25);

    const fn new(halvings: [u32; 2], positions: [[u8; 4]; 2], spread: f64) -> Self {
        let shares = [1.0 / (1 << halvings[0]) as f64, 1.0 / (1 << halvings[1]) as f64];
        let mut starts = [[0.0; 4]; 2];
        let mut entry = 0;
        while entry < 8 {
            starts[entry / 4][entry % 4] =
                positions[entry / 4][entry % 4] as f64 * shares[entry / 4];
            entry += 1;
        }

        let children = (1 << (1 << (halvings[0] + halvings[1]))) - 1;
        Self { halvings, positions, shares, starts, children, spread }
    }
}

/// A trapezoid with its facet, ready to be measured.
#[derive(Clone, Copy)]
pub(super) struct Placed<'a> {
    trapezoid: Trapezoid,
    facet: &'a Facet,
    s: Span,
    t: Span,
}

impl Trapezoid {
    #[inline(always)]
    pub(super) fn whole(facet: u32) -> Self {
        Self { facet, paths: [1; 2] }
    }

    #[inline(always)]
    pub(super) fn among(self, facets: &[Facet]) -> Placed<'_> {
        let span = |path: u64| {
            let width = f64::from_bits(
                1f64.to_bits() - (u64::from(path.ilog2()) << (f64::MANTISSA_DIGITS - 1)),
            );
            Span { start: (path ^ 1 << path.ilog2()) as i64 as f64 * width, width }
        };
        Placed {
            trapezoid: self,
            facet: &facets[self.facet as usize],
            s: span(self.paths[0]),
            t: span(self.paths[1]),
        }
    }

    #[inline(always)]
    pub(super) fn child(&self, cut: &Cut, child: usize) -> Self {
        let paths =
            from_fn(|i| self.paths[i] << cut.halvings[i] | u64::from(cut.positions[i][child]));
        Self { paths, ..*self }
    }
}

/// The share of a facet's area in a box. That within s of the apex grows as s².
#[inline(always)]
fn area_share(s: Span, width_in_t: f64) -> f64 {
    s.width * (2.0 * s.start + s.width) * width_in_t
}

impl Placed<'_> {
    #[inline(always)]
    pub(super) fn size(&self) -> Size {
        let Self { facet, s, t, .. } = *self;
        Size {
            area: facet.area * area_share(s, t.width),
            lengths: [facet.length * s.width, facet.width * (s.start + s.width) * t.width],
        }
    }

    /// How it is cut in four, unless it is no longer than `finest`.
    #[inline(always)]
    pub(super) fn cut(&self, size: &Size, finest: f64) -> Option<&'static Cut> {
        let [s, t] = self.trapezoid.paths;
        if size.length() <= finest && s.ilog2() + t.ilog2() >= FEWEST_HALVINGS {
            return None;
        }

        let [along, across] = size.lengths;
        let number =
            usize::from(along > OBLONG * across) + 2 * usize::from(across > OBLONG * along);
        Some(&[Cut::QUARTERS, Cut::ALONG_S, Cut::ALONG_T][number])
    }

    /// The (s, t) at which two uniform numbers put a dart.
    #[inline(always)]
    pub(super) fn landing(&self, [u, v]: [u64; 2]) -> [f64; 2] {
        let Self { s, t, .. } = *self;
        let squared = s.start * s.start + share(u) * area_share(s, 1.0);
        [smaller(squared.sqrt(), 1.0), t.start + share(v) * t.width]
    }

    #[inline(always)]
    pub(super) fn place_at(&self, [s, t]: [f64; 2]) -> Vector {
        self.facet.along(&self.facet.ray(t), s)
    }

    #[inline(always)]
    pub(super) fn middle(&self) -> Vector {
        self.place_at([self.s.start + 0.5 * self.s.width, self.t.start + 0.5 * self.t.width])
    }

    #[inline(always)]
    pub(super) fn children<V: operations::Vector>(&self, vector: V, cut: &Cut) -> Children<V> {
        let Self { facet, s, t, .. } = *self;
        let s_width = vector.splat(s.width * cut.shares[0]);
        let t_width = vector.splat(t.width * cut.shares[1]);
        let s_start = vector.splat(s.start) + vector.splat(s.width) * vector.reals(cut.starts[0]);
        let t_start = vector.splat(t.start) + vector.splat(t.width) * vector.reals(cut.starts[1]);

        let mut corners = [[s_start; 4]; 3];
        for axis in 0..3 {
            let apex = vector.splat(facet.apex[axis]);
            let first_ray =
                vector.splat(facet.side[axis]) + t_start * vector.splat(facet.base[axis]);
            let last_ray = vector.splat(facet.side[axis])
                + (t_start + t_width) * vector.splat(facet.base[axis]);

            let s_end = s_start + s_width;
            corners[axis] = [
                apex + s_start * first_ray,
                apex + s_start * last_ray,
                apex + s_end * first_ray,
                apex + s_end * last_ray,
            ];
        }

        let areas = vector.splat(facet.area) * (s_width * (s_start + s_start + s_width) * t_width);
        Children { vector, areas: areas.to_array(), corners }
    }
}

/// The four children of a trapezoid, side by side.
pub(super) struct Children<V: operations::Vector> {
    vector: V,
    pub(super) areas: [f64; 4],
    /// For each axis and each corner, a coordinate of each child.
    corners: [[V::Reals; 4]; 3],
}

impl<V: operations::Vector> Children<V> {
    /// The box round each, widened by a slack.
    #[inline(always)]
    pub(super) fn bounds(&self, slack: f64) -> [Aabb<3>; 4] {
        let mut bounds = [Aabb::EMPTY; 4];
        for axis in 0..3 {
            let [a, b, c, d] = self.corners[axis];
            let low = (a.smaller(b).smaller(c.smaller(d)) - self.vector.splat(slack)).to_array();
            let high = (a.larger(b).larger(c.larger(d)) + self.vector.splat(slack)).to_array();

            for child in 0..4 {
                bounds[child].low[axis] = low[child];
                bounds[child].high[axis] = high[child];
            }
        }
        bounds
    }

    /// Those whose corners all have a squared distance under a bound from a place, with a bit for each.
    #[inline(always)]
    pub(super) fn within(&self, place: &Vector, bound: f64) -> u8 {
        let vector = self.vector;
        let mut furthest = vector.splat(0.0);

        for corner in 0..4 {
            let x = self.corners[0][corner] - vector.splat(place[0]);
            let y = self.corners[1][corner] - vector.splat(place[1]);
            let z = self.corners[2][corner] - vector.splat(place[2]);
            furthest = furthest.larger(x * x + y * y + z * z);
        }
        vector.negative((furthest - vector.splat(bound)).to_array())
    }
}
