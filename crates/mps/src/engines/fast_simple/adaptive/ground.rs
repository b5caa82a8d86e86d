//! What the darts are thrown at.

use std::cmp::Ordering;

use super::super::philox::Block;
use super::super::vector::operations::Vector;
use super::balls::{Ball, Balls};
use super::dice::Dice;
use crate::aabb::Aabb;
use crate::radius::rule::{ConflictRule, Reach};
use crate::samples::Samples;

/// Bounds on the radius of the darts in some region.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Radii {
    /// None has less.
    pub(crate) least: f64,
    /// None with more is accepted.
    pub(crate) largest: f64,
}

/// Where a dart lands. Its mark is whatever else the ground will want to say about it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Landing<const D: usize, M> {
    pub(crate) place: [f64; D],
    pub(crate) mark: M,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dart<const D: usize, M> {
    pub(crate) landing: Landing<D, M>,
    /// When in its epoch it arrives, in units of 2⁻⁶⁴.
    pub(crate) time: u64,
}

/// A dart that was accepted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample<const D: usize, M> {
    pub(crate) dart: Dart<D, M>,
    pub(crate) radius: f64,
    pub(crate) epoch: u32,
}

impl<const D: usize, M> Dart<D, M> {
    /// The order of arrival within an epoch. A tie in 64 bits of time goes by the bits of the place.
    #[inline(always)]
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        let place = |dart: &Self| dart.landing.place.map(f64::to_bits);
        self.time.cmp(&other.time).then_with(|| place(self).cmp(&place(other)))
    }
}

/// What a job has beside its parts. Lengths are in the ground's own unit.
pub(crate) struct Setting<const D: usize> {
    pub(crate) dice: Dice,
    pub(crate) rule: ConflictRule,
    /// That unit in the user's units. It is a power of two, so converting rounds nothing.
    pub(crate) unit: f64,
    /// Every dart lands in this box.
    pub(crate) bounds: Aabb<D>,
    /// The sides of the box, if it is a torus.
    pub(crate) periods: Option<[f64; D]>,
    /// The kept points. On a torus they are in the box.
    pub(crate) kept: Vec<Ball<D>>,
}

impl<const D: usize> Setting<D> {
    /// Visits a box, and on a torus those of its images that may be within `reach` of the domain.
    #[inline(always)]
    pub(crate) fn for_each_image(
        &self,
        bounds: &Aabb<D>,
        reach: f64,
        mut visit: impl FnMut(&Aabb<D>),
    ) {
        // Twice the reach leaves room for rounding.
        let periods = self.periods.filter(|_| !self.bounds.holds(&bounds.widened(2.0 * reach)));
        let images = if periods.is_some() { 3usize.pow(D as u32) } else { 1 };

        for number in 0..images {
            let mut image = *bounds;
            if let Some(periods) = periods {
                for axis in 0..D {
                    let turns = [0.0, -1.0, 1.0][number / 3usize.pow(axis as u32) % 3];
                    image.low[axis] += turns * periods[axis];
                    image.high[axis] += turns * periods[axis];
                }
            }
            visit(&image);
        }
    }
}

/// What is known round the parts of a block.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings<'a, const D: usize> {
    pub(crate) balls: &'a Balls<D>,
    pub(crate) radii: Radii,
}

/// A domain, as parts that get darts.
///
/// Darts must land at the same rate everywhere in an epoch, and must depend on the part and the epoch
/// alone. Then leaving out a part that is covered changes nothing.
pub(crate) trait Ground<const D: usize>: Send + Sync + 'static {
    type Part: Send + Sync;
    type Mark: Copy + Send + Sync;
    /// Storage for [`refine`](Self::refine).
    type Scratch: Default;

    /// The longest side of a block, in its least radius. Larger blocks have longer lists, and with smaller ones a
    /// sample is in more lists.
    const LONGEST_SIDE: f64;

    fn setting(&self) -> &Setting<D>;

    /// How near a sample must be to reject a dart of this radius, by the setting's rule.
    fn reach_of_dart(&self, radius: f64) -> impl Reach;

    /// How near a dart must be for a sample of this radius to reject it.
    fn reach_of_sample(&self, radius: f64) -> impl Reach;

    /// The parts of epoch 0.
    fn roots(&self, vector: impl Vector) -> Vec<Self::Part>;

    /// Adds the parts that a part of the epoch before becomes in this one, but for any that one of the
    /// balls is found to cover.
    fn refine(
        &self,
        vector: impl Vector,
        part: &Self::Part,
        epoch: u32,
        surroundings: Surroundings<'_, D>,
        scratch: &mut Self::Scratch,
        live: &mut Vec<Self::Part>,
    );

    /// A box in which all darts of a part land, in this epoch and in later ones.
    fn bounds(&self, part: &Self::Part, epoch: u32) -> Aabb<D>;

    /// The box round those of some parts.
    #[inline(always)]
    fn hull(&self, parts: &[Self::Part], epoch: u32) -> Aabb<D> {
        let mut hull = Aabb::EMPTY;
        for part in parts {
            hull = hull.union(&self.bounds(part, epoch));
        }
        hull
    }

    /// The box round the middles of their boxes.
    #[inline(always)]
    fn middles(&self, parts: &[Self::Part], epoch: u32) -> Aabb<D> {
        let mut hull = Aabb::EMPTY;
        for part in parts {
            let bounds = self.bounds(part, epoch);
            hull = hull.union(&Aabb::at(std::array::from_fn(|axis| bounds.middle(axis))));
        }
        hull
    }

    fn radius(&self, place: &[f64; D]) -> f64;

    fn radii(&self, bounds: &Aabb<D>) -> Radii;

    /// See [`Dice::counter`].
    fn counter(&self, part: &Self::Part, epoch: u32) -> Block;

    /// How many darts a part gets, given a uniform number.
    fn dart_count(&self, part: &Self::Part, epoch: u32, uniform: u64) -> u32;

    /// Where three uniform numbers put a dart of a part, unless that is outside the domain.
    fn land(
        &self,
        part: &Self::Part,
        epoch: u32,
        uniforms: [u64; 3],
    ) -> Option<Landing<D, Self::Mark>>;

    /// Adds a sample's values to the columns.
    fn describe(&self, sample: &Sample<D, Self::Mark>, samples: &mut Samples);

    /// The same for the kept point at a place, in the user's units, but for its time.
    fn describe_kept(&self, point: &[f64], samples: &mut Samples);
}
