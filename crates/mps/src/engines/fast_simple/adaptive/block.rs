//! Live parts that are close together, with all that may reject their darts.

use std::ops::Range;

use super::super::vector::operations::Vector;
use super::balls::{Ball, Balls};
use super::ground::{Ground, Radii, Surroundings};
use crate::aabb::{Aabb, smaller};
use crate::radius::rule::{ConflictRule, Reach};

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

pub(super) struct Block<const D: usize> {
    /// Where its parts are among those of the epoch.
    pub(super) parts: Range<usize>,
    /// The box round them.
    pub(super) bounds: Aabb<D>,
    pub(super) radii: Radii,
    /// Every sample that can reject a dart in the box, if that has no more than the largest radius.
    pub(super) balls: Balls<D>,
    /// The same for doubts.
    pub(super) doubts: Vec<Doubt<D>>,
    /// How many splits have made it, and the number of the one that parted it from the block before.
    depth: u32,
    pub(super) seam: u32,
}

impl<const D: usize> Block<D> {
    /// The block of all parts of epoch 0, which are so many. It is still to be fitted.
    pub(super) fn root(ground: &impl Ground<D>, parts: usize) -> Self {
        let setting = ground.setting();
        let radii = ground.radii(&setting.bounds);

        let mut balls = Balls::default();
        for &Ball { centre, radius } in &setting.kept {
            let reach = ground.reach_of_sample(radius).to(radii.largest);
            let add = |image: &Aabb<D>| balls.push(&Ball { centre: image.low, radius });
            setting.for_each_image(&Aabb::at(centre), reach, add);
        }
        Self {
            parts: 0..parts,
            bounds: setting.bounds,
            radii,
            balls,
            doubts: Vec::new(),
            depth: 0,
            seam: 0,
        }
    }

    /// Adds the live parts of the next epoch to `newer`, and takes them in place of its own among `older`.
    #[inline(always)]
    pub(super) fn refine<G: Ground<D>>(
        &mut self,
        vector: impl Vector,
        ground: &G,
        epoch: u32,
        scratch: &mut G::Scratch,
        older: &[G::Part],
        newer: &mut Vec<G::Part>,
    ) {
        let surroundings = Surroundings { balls: &self.balls, radii: self.radii };
        let first = newer.len();
        for part in &older[self.parts.clone()] {
            ground.refine(vector, part, epoch, surroundings, scratch, newer);
        }
        self.parts = first..newer.len();
    }

    /// Shrinks it round its parts, and drops from its lists what can no longer matter. Returns whether
    /// it may still have room.
    #[inline(always)]
    pub(super) fn fit<G: Ground<D>>(
        &mut self,
        vector: impl Vector,
        ground: &G,
        epoch: u32,
        parts: &[G::Part],
    ) -> bool {
        if self.parts.is_empty() {
            return false;
        }

        self.bounds = ground.hull(&parts[self.parts.clone()], epoch);
        let Radii { least, largest } = ground.radii(&self.bounds);
        self.radii = Radii { least, largest: smaller(largest, self.radii.largest) };
        if self.is_steep() {
            self.lower_largest_radius(ground.setting().rule);
        }
        if self.radii.largest < least {
            return false;
        }

        let reach = ground.reach_of_dart(self.radii.largest);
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

    /// Takes away half of it as a block, if it is too large. Both are then still to be fitted.
    ///
    /// It goes by the middles of the parts, since no split makes a block shorter than a long part.
    #[inline(always)]
    pub(super) fn split<G: Ground<D>>(
        &mut self,
        ground: &G,
        epoch: u32,
        parts: &mut [G::Part],
    ) -> Option<Self> {
        let is_too_large = |side: f64| {
            let is_wide = side > G::LONGEST_SIDE * self.radii.least && self.parts.len() > FEW_PARTS;
            is_wide || (self.balls.len() > LONG_LIST && side > 0.25 * self.bounds.longest_side())
        };
        if !is_too_large(self.bounds.longest_side()) {
            return None;
        }

        let middles = ground.middles(&parts[self.parts.clone()], epoch);
        if !is_too_large(middles.longest_side()) {
            return None;
        }

        let axis = middles.longest_axis();
        let plane = middles.middle(axis);
        let is_lower = |part: &G::Part| ground.bounds(part, epoch).middle(axis) < plane;

        // Parts are mostly in order already, so only those that are on the wrong side are moved.
        let own = &mut parts[self.parts.clone()];
        let mut lower = own.iter().filter(|part| is_lower(part)).count();
        let (front, back) = own.split_at_mut(lower);
        let strays = front.iter_mut().filter(|part| !is_lower(part));
        for (one, other) in strays.zip(back.iter_mut().filter(|part| is_lower(part))) {
            std::mem::swap(one, other);
        }

        // Rounding may leave all the middles on one side.
        if lower == 0 || lower == own.len() {
            lower = own.len() / 2;
        }

        let upper = self.parts.start + lower..self.parts.end;
        self.parts.end = upper.start;
        self.depth += 1;
        Some(Self {
            parts: upper,
            balls: self.balls.with_room_to_grow(),
            doubts: self.doubts.clone(),
            seam: self.depth,
            ..*self
        })
    }

    /// Whether a sample rejects a dart that lands in it.
    #[inline(always)]
    pub(super) fn rejects(&self, dart: &Ball<D>, ground: &impl Ground<D>) -> bool {
        dart.radius > self.radii.largest
            || self.balls.reject(&dart.centre, ground.reach_of_dart(dart.radius))
    }

    /// Whether a sample rejects a dart at a place in it, whatever its radius is.
    #[inline(always)]
    pub(super) fn surely_rejects(&self, place: &[f64; D], ground: &impl Ground<D>) -> bool {
        self.balls.reject(place, ground.reach_of_dart(self.radii.least))
    }

    /// Whether that leaves many darts that their own radii would have rejected.
    #[inline(always)]
    pub(super) fn is_steep(&self) -> bool {
        self.radii.largest > 1.25 * self.radii.least
    }

    /// Whether a sample that is not known might reject it.
    #[inline(always)]
    pub(super) fn doubts(&self, dart: &Ball<D>, ground: &impl Ground<D>) -> bool {
        let place = Aabb::at(dart.centre);
        let reach = ground.reach_of_dart(dart.radius);
        let is_near = |doubt: &Doubt<D>| {
            reach.clearance(place.gap_squared(&doubt.bounds), doubt.radius) < 0.0
        };
        self.doubts.iter().any(is_near)
    }
}
