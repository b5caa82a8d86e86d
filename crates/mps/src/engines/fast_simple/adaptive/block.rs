//! Live parts that are close together, with all that may reject their darts.

use super::super::vector::operations::Vector;
use super::balls::{Ball, Balls};
use super::ground::{Ground, Radii, Surroundings};
use crate::aabb::{Aabb, smaller};
use crate::radius::rule::ConflictRule;

/// A block with no more parts than this is not worth splitting for its size.
const FEW_PARTS: usize = 16;

/// A list is longer than this only near dense kept points. Its block is split to shorten it.
const LONG_LIST: usize = 256;

/// Far more than the relative rounding error of a distance.
const DISTANCE_SLACK: f64 = 1e-12;

/// A box that may have samples which a patch does not know of.
#[derive(Clone, Copy, Debug)]
pub(super) struct Doubt<const D: usize> {
    pub(super) bounds: Aabb<D>,
    /// The largest radius that they may have.
    pub(super) radius: f64,
}

pub(super) struct Block<const D: usize, P> {
    pub(super) parts: Vec<P>,
    /// The box round them.
    pub(super) bounds: Aabb<D>,
    pub(super) radii: Radii,
    /// Every sample that can reject a dart in the box, if that has no more than the largest radius.
    pub(super) balls: Balls<D>,
    /// The same for doubts.
    pub(super) doubts: Vec<Doubt<D>>,
}

impl<const D: usize, P> Block<D, P> {
    /// The block of all parts of epoch 0. It is still to be fitted.
    pub(super) fn root(vector: impl Vector, ground: &impl Ground<D, Part = P>) -> Self {
        let setting = ground.setting();
        let radii = ground.radii(&setting.bounds);

        let mut balls = Balls::default();
        for &Ball { centre, radius } in &setting.kept {
            let reach = setting.rule.for_sample(radius).to(radii.largest);
            let add = |image: &Aabb<D>| balls.push(&Ball { centre: image.low, radius });
            setting.for_each_image(&Aabb::at(centre), reach, add);
        }
        Self {
            parts: ground.roots(vector),
            bounds: setting.bounds,
            radii,
            balls,
            doubts: Vec::new(),
        }
    }

    /// Replaces its parts with the live ones of the next epoch. `spare` is storage.
    #[inline(always)]
    pub(super) fn refine<G: Ground<D, Part = P>>(
        &mut self,
        vector: impl Vector,
        ground: &G,
        epoch: u32,
        scratch: &mut G::Scratch,
        spare: &mut Vec<P>,
    ) {
        let surroundings = Surroundings { balls: &self.balls, radii: self.radii };
        for part in self.parts.drain(..) {
            ground.refine(vector, part, epoch, surroundings, scratch, spare);
        }
        self.parts.append(spare);
    }

    /// Shrinks it round its parts, and drops from its lists what can no longer matter. Returns whether
    /// it may still have room.
    #[inline(always)]
    pub(super) fn fit(
        &mut self,
        vector: impl Vector,
        ground: &impl Ground<D, Part = P>,
        epoch: u32,
    ) -> bool {
        if self.parts.is_empty() {
            return false;
        }

        self.bounds = ground.hull(&self.parts, epoch);
        let rule = ground.setting().rule;
        let Radii { least, largest } = ground.radii(&self.bounds);
        self.radii = Radii { least, largest: smaller(largest, self.radii.largest) };
        if self.is_steep() {
            self.lower_largest_radius(rule);
        }
        if self.radii.largest < least {
            return false;
        }

        let reach = rule.for_dart(self.radii.largest);
        self.balls.keep_near(vector, &self.bounds, reach);
        self.doubts.retain(|doubt| {
            reach.clearance(self.bounds.gap_squared(&doubt.bounds), doubt.radius) < 0.0
        });
        true
    }

    /// Where the radius is steep, one sample nearby rejects every dart with a large radius. Knowing that
    /// spares listing the many others that are within such a radius.
    fn lower_largest_radius(&mut self, rule: ConflictRule) {
        for Ball { centre, radius } in self.balls.iter() {
            let distance = self.bounds.furthest_squared(&centre).sqrt() * (1.0 + DISTANCE_SLACK);
            self.radii.largest = self.radii.largest.min(rule.largest_tolerated(distance, radius));
        }
    }

    #[inline(always)]
    pub(super) fn is_too_large(&self, longest_side: f64) -> bool {
        let is_wide = self.bounds.longest_side() > longest_side * self.radii.least;
        (is_wide && self.parts.len() > FEW_PARTS)
            || (self.balls.len() > LONG_LIST && self.parts.len() > 1)
    }

    /// Takes away the parts in the upper half of its longest side, as a block. It must have two parts or
    /// more, and both blocks are then still to be fitted.
    #[inline(always)]
    pub(super) fn split(&mut self, ground: &impl Ground<D, Part = P>, epoch: u32) -> Self {
        let axis = self.bounds.longest_axis();
        let plane = self.bounds.middle(axis);

        let mut lower = 0;
        for position in 0..self.parts.len() {
            let is_lower = ground.bounds(&self.parts[position], epoch).middle(axis) < plane;
            self.parts.swap(lower, position);
            lower += usize::from(is_lower);
        }

        // Parts that overlap may all have their middles on one side.
        if lower == 0 || lower == self.parts.len() {
            lower = self.parts.len() / 2;
        }
        Self {
            parts: self.parts.split_off(lower),
            balls: self.balls.clone(),
            doubts: self.doubts.clone(),
            ..*self
        }
    }

    /// Whether a sample rejects a dart that lands in it.
    #[inline(always)]
    pub(super) fn rejects(&self, dart: &Ball<D>, rule: ConflictRule) -> bool {
        dart.radius > self.radii.largest
            || self.balls.reject(&dart.centre, rule.for_dart(dart.radius))
    }

    /// Whether a sample rejects a dart at a place in it, whatever its radius is.
    #[inline(always)]
    pub(super) fn surely_rejects(&self, place: &[f64; D], rule: ConflictRule) -> bool {
        self.balls.reject(place, rule.for_dart(self.radii.least))
    }

    /// Whether that leaves many darts that their own radii would have rejected.
    #[inline(always)]
    pub(super) fn is_steep(&self) -> bool {
        self.radii.largest > 1.25 * self.radii.least
    }

    /// Whether a sample that is not known might reject it.
    #[inline(always)]
    pub(super) fn doubts(&self, dart: &Ball<D>, rule: ConflictRule) -> bool {
        let place = Aabb::at(dart.centre);
        let reach = rule.for_dart(dart.radius);
        let is_near = |doubt: &Doubt<D>| {
            reach.clearance(place.gap_squared(&doubt.bounds), doubt.radius) < 0.0
        };
        self.doubts.iter().any(is_near)
    }
}
