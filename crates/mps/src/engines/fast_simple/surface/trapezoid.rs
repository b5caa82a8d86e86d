//! The parts of a facet.
//!
//! All of this but the corners decides the points, so it can never change.

use super::super::adaptive::dice::share;
use crate::aabb::{Aabb, larger, smaller};
use crate::mesh::facet::Facet;
use crate::mesh::vector::Vector;

/// A facet may be halved so often however small it is, so that it is sure to get a dart unless it is covered.
const FEWEST_HALVINGS: u32 = 12;

/// A box in (s, t) of a [`Facet`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Trapezoid {
    pub(super) facet: u32,
    /// For s and for t: a 1, and after it a bit for each halving that says which half was taken.
    pub(super) paths: [u64; 2],
    /// Where each starts, and how far it goes. Both are exact.
    starts: [f64; 2],
    widths: [f64; 2],
}

/// The coordinates of the four corners, axis by axis.
pub(super) struct Corners(pub(super) [[f64; 4]; 3]);

/// What is measured of a trapezoid to decide how it is split.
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

impl Trapezoid {
    #[inline(always)]
    pub(super) fn whole(facet: u32) -> Self {
        Self { facet, paths: [1; 2], starts: [0.0; 2], widths: [1.0; 2] }
    }

    /// The area within s of the apex grows as s².
    #[inline(always)]
    pub(super) fn size(&self, facet: &Facet) -> Size {
        let [s, _] = self.starts;
        let [along, across] = self.widths;
        Size {
            area: facet.area * (along * (2.0 * s + along) * across),
            lengths: [facet.length * along, facet.width * (s + along) * across],
        }
    }

    /// Its halves across its length, unless that is under `finest`.
    #[inline(always)]
    pub(super) fn halves(&self, size: &Size, finest: f64) -> Option<[Self; 2]> {
        if size.length() <= finest
            && self.paths[0].ilog2() + self.paths[1].ilog2() >= FEWEST_HALVINGS
        {
            return None;
        }

        let is_halved = [size.lengths[0] >= size.lengths[1], size.lengths[0] < size.lengths[1]];
        let mut halves = [*self; 2];
        for i in 0..2 {
            let step = if is_halved[i] { 0.5 * self.widths[i] } else { 0.0 };
            for half in &mut halves {
                half.paths[i] <<= u32::from(is_halved[i]);
                half.widths[i] -= step;
            }
            halves[1].paths[i] |= u64::from(is_halved[i]);
            halves[1].starts[i] += step;
        }
        Some(halves)
    }

    /// The (s, t) at which two uniform numbers put a dart.
    #[inline(always)]
    pub(super) fn landing(&self, [u, v]: [u64; 2]) -> [f64; 2] {
        let [s, t] = self.starts;
        let [along, across] = self.widths;
        let squared = s * s + share(u) * (along * (2.0 * s + along));
        [smaller(squared.sqrt(), 1.0), t + share(v) * across]
    }

    #[inline(always)]
    pub(super) fn corners(&self, facet: &Facet) -> Corners {
        let [s, t] = self.starts;
        let [along, across] = self.widths;
        let all_s = [s, s, s + along, s + along];
        let all_t = [t, t + across, t, t + across];

        let mut corners = [[0.0; 4]; 3];
        for corner in 0..4 {
            let place = facet.along(&facet.ray(all_t[corner]), all_s[corner]);
            for axis in 0..3 {
                corners[axis][corner] = place[axis];
            }
        }
        Corners(corners)
    }
}

impl Corners {
    #[inline(always)]
    pub(super) fn bounds(&self) -> Aabb<3> {
        Aabb {
            low: self.0.map(|[a, b, c, d]| smaller(smaller(a, c), smaller(b, d))),
            high: self.0.map(|[a, b, c, d]| larger(larger(a, c), larger(b, d))),
        }
    }

    /// How far the squared distance from a place to each is over a bound.
    #[inline(always)]
    pub(super) fn clearances(&self, place: &Vector, bound: f64) -> [f64; 4] {
        let mut clearances = [-bound; 4];
        for corner in 0..4 {
            for axis in 0..3 {
                let gap = self.0[axis][corner] - place[axis];
                clearances[corner] += gap * gap;
            }
        }
        clearances
    }
}
