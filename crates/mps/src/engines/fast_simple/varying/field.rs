//! A domain with a radius map, as a ground.

use std::array::from_fn;

use super::super::adaptive::balls::{Ball, Balls};
use super::super::adaptive::dice::{Dice, count_with_mean};
use super::super::adaptive::ground::{Ground, Landing, Radii, Sample, Setting, Surroundings};
use super::super::philox::Block;
use super::super::vector::operations::{Vector, members};
use super::boxes::{Boxes, Place};
use super::lookup::Lookup;
use super::outline::{Outline, Overlap};
use super::piece::Piece;
use crate::aabb::{Aabb, power_of_two_below, smaller};
use crate::radius::map::RadiusMap;
use crate::radius::rule::Reach;
use crate::samples::{Column, Samples};
use crate::spec::checked::Spec;

/// The least radius of a block will do for a box in it, if it is within this many of the box's sides of the
/// largest.
const NEAR_ENOUGH: f64 = 0.25;

pub(super) enum Part<const D: usize> {
    /// A box of the epoch's level that is all in the domain.
    Box(Place<D>),
    /// One that an outline crosses, before the level at which that is cut.
    Crossed(Place<D>),
    Piece(Box<Piece<D>>),
}

/// Lengths are in a unit near the least radius, so that no square overflows or vanishes.
pub(super) struct Field<const D: usize> {
    pub(super) setting: Setting<D>,
    pub(super) boxes: Boxes<D>,
    pub(super) lookup: Lookup<D>,
    pub(super) outline: Option<Outline>,
}

impl<const D: usize> Field<D> {
    pub(super) fn new(spec: &Spec<f64>, map: &RadiusMap) -> Self {
        let bounds = spec.bounds.as_ref().expect("a job with a map has a box");
        let least_radius = spec.radius * map.range().start();
        let unit = power_of_two_below(least_radius);

        let origin = from_fn(|i| bounds.origin[i] / unit);
        let size = from_fn(|i| bounds.size[i] / unit);
        let boxes = Boxes::new(origin, size, least_radius / unit);

        let mut field = Self {
            setting: Setting {
                dice: Dice::new(spec.seed),
                rule: spec.rule,
                unit,
                bounds: boxes.bounds(&[0; D], 0),
                periods: bounds.periodic.then_some(size),
                kept: Vec::new(),
            },
            lookup: Lookup::new(map, spec.radius / unit, origin, size),
            outline: spec.shape.as_deref().map(|shape| Outline::new(shape, &boxes)),
            boxes,
        };
        field.setting.kept = spec.kept.iter().map(|point| field.kept_ball(point)).collect();
        field
    }

    /// A kept point has the radius of the nearest place in the box, or the largest if that gets no points.
    fn kept_ball(&self, point: &[f64]) -> Ball<D> {
        let Setting { unit, bounds, periods, .. } = &self.setting;
        let mut centre = from_fn(|i| point[i] / unit);

        if let Some(periods) = periods {
            for axis in 0..D {
                let low = bounds.low[axis];
                if !(low..=low + periods[axis]).contains(&centre[axis]) {
                    let beyond = (point[axis] - low * unit).rem_euclid(periods[axis] * unit);
                    centre[axis] = low + beyond / unit;
                }
            }
        }

        let radius = self.lookup.at(&centre);
        Ball {
            centre,
            radius: if radius.is_finite() { radius } else { self.lookup.largest_finite() },
        }
    }

    /// The children of a box that none of the balls covers, with a bit for each.
    #[inline(always)]
    fn live_children(
        &self,
        vector: impl Vector,
        corner: &Place<D>,
        epoch: u32,
        balls: &Balls<D>,
        radii: Radii,
    ) -> u8 {
        let Some(level) = self.boxes.levels.get(epoch as usize) else { return 0 };
        let bounds = self.boxes.bounds(corner, epoch - 1);

        let is_near_enough = radii.largest - radii.least < NEAR_ENOUGH * bounds.longest_side();
        let least = if is_near_enough { radii.least } else { self.lookup.over(&bounds).least };
        if least > radii.largest {
            return 0;
        }

        // Along an axis that stays whole, the lower half is all of it.
        let mut planes = [[0.0; 3]; D];
        for axis in 0..D {
            let middle = self.boxes.coordinate(axis, corner[axis] + (1 << level.side_bits[axis]));
            planes[axis] = [bounds.low[axis], middle, bounds.high[axis]];
        }
        level.children & !balls.covered_children(vector, &planes, self.setting.rule.for_dart(least))
    }

    /// Adds what the shape has of a box of the epoch's level.
    fn add_overlap(&self, corner: Place<D>, epoch: u32, parts: &mut Vec<Part<D>>) {
        let Some(outline) = &self.outline else { return parts.push(Part::Box(corner)) };

        match outline.overlap(&self.boxes, &corner, epoch) {
            Overlap::Inside => parts.push(Part::Box(corner)),
            Overlap::Outside => {}
            Overlap::Crossed => parts.push(Part::Crossed(corner)),
            Overlap::Cut(trapezoids) => {
                parts.extend(Piece::roots(&self.boxes, &corner, epoch, trapezoids).map(Part::from));
            }
        }
    }

    /// Adds a piece for an epoch, or what it is split into, unless a ball covers it.
    fn add_piece(&self, piece: Piece<D>, epoch: u32, balls: &Balls<D>, live: &mut Vec<Part<D>>) {
        let least = self.lookup.over(&piece.bounds).least;
        if least == f64::INFINITY || balls.cover(&piece.bounds, self.setting.rule.for_dart(least)) {
            return;
        }

        if piece.is_too_large_for(&self.boxes, &self.lookup, epoch) {
            for child in piece.children(&self.boxes) {
                self.add_piece(child, epoch, balls, live);
            }
        } else {
            live.push(piece.into());
        }
    }
}

/// A piece that fills its box has more area than a box of a later epoch, so it is of its own epoch's level.
impl<const D: usize> From<Piece<D>> for Part<D> {
    fn from(piece: Piece<D>) -> Self {
        if piece.fills_its_box() { Self::Box(piece.corner) } else { Self::Piece(piece.into()) }
    }
}

impl<const D: usize> Ground<D> for Field<D> {
    type Part = Part<D>;
    type Mark = ();
    type Scratch = ();

    const LONGEST_SIDE: f64 = if D == 2 { 5.0 } else { 3.0 };

    #[inline(always)]
    fn setting(&self) -> &Setting<D> {
        &self.setting
    }

    #[inline(always)]
    fn reach_of_dart(&self, radius: f64) -> impl Reach {
        self.setting.rule.for_dart(radius)
    }

    #[inline(always)]
    fn reach_of_sample(&self, radius: f64) -> impl Reach {
        self.setting.rule.for_sample(radius)
    }

    fn roots(&self, _: impl Vector) -> Vec<Part<D>> {
        let mut roots = Vec::new();
        self.add_overlap([0; D], 0, &mut roots);
        roots
    }

    #[inline(always)]
    fn refine(
        &self,
        vector: impl Vector,
        part: &Part<D>,
        epoch: u32,
        Surroundings { balls, radii }: Surroundings<'_, D>,
        (): &mut (),
        live: &mut Vec<Part<D>>,
    ) {
        let is_crossed = matches!(part, Part::Crossed(_));
        let corner = match part {
            Part::Box(corner) | Part::Crossed(corner) => corner,
            Part::Piece(piece) => return self.add_piece(Piece::clone(piece), epoch, balls, live),
        };

        for child in members(self.live_children(vector, corner, epoch, balls, radii)) {
            let corner = self.boxes.child(corner, epoch, child as u32);
            if is_crossed {
                self.add_overlap(corner, epoch, live);
            } else {
                live.push(Part::Box(corner));
            }
        }
    }

    #[inline(always)]
    fn bounds(&self, part: &Part<D>, epoch: u32) -> Aabb<D> {
        match part {
            Part::Box(corner) | Part::Crossed(corner) => self.boxes.bounds(corner, epoch),
            Part::Piece(piece) => piece.bounds,
        }
    }

    /// Boxes are compared by their corners, which spares finding the coordinates of each.
    #[inline(always)]
    fn hull(&self, parts: &[Part<D>], epoch: u32) -> Aabb<D> {
        let mut hull = Aabb::EMPTY;
        let mut lowest = [u64::MAX; D];
        let mut highest = [0; D];

        for part in parts {
            match part {
                Part::Box(corner) | Part::Crossed(corner) => {
                    lowest = from_fn(|i| lowest[i].min(corner[i]));
                    highest = from_fn(|i| highest[i].max(corner[i]));
                }
                Part::Piece(piece) => hull = hull.union(&piece.bounds),
            }
        }

        if lowest[0] > highest[0] {
            return hull;
        }
        hull.union(&self.boxes.bounds(&lowest, epoch)).union(&self.boxes.bounds(&highest, epoch))
    }

    #[inline(always)]
    fn radius(&self, place: &[f64; D]) -> f64 {
        self.lookup.at(place)
    }

    #[inline(always)]
    fn radii(&self, bounds: &Aabb<D>) -> Radii {
        let Radii { least, largest } = self.lookup.over(bounds);

        // Any bound over the finite radii would do. One well over them keeps a block that has cells with no
        // points from passing for level, in which case their boxes would live on.
        Radii { least, largest: smaller(largest, 2.0 * self.lookup.largest_finite()) }
    }

    #[inline(always)]
    fn counter(&self, part: &Part<D>, epoch: u32) -> Block {
        let dice = &self.setting.dice;
        match part {
            Part::Box(corner) | Part::Crossed(corner) => {
                let index = self.boxes.index(corner, epoch);
                dice.counter(epoch, 0, from_fn(|i| index.get(i).copied().unwrap_or(0)))
            }
            Part::Piece(piece) => dice.counter(epoch, piece.level, piece.numbers(&self.boxes)),
        }
    }

    #[inline(always)]
    fn dart_count(&self, part: &Part<D>, epoch: u32, uniform: u64) -> u32 {
        match part {
            Part::Box(_) | Part::Crossed(_) => self.setting.dice.count(uniform),
            Part::Piece(piece) => count_with_mean(piece.mean_darts(&self.boxes, epoch), uniform),
        }
    }

    #[inline(always)]
    fn land(&self, part: &Part<D>, epoch: u32, uniforms: [u64; 3]) -> Option<Landing<D, ()>> {
        let place = match part {
            Part::Box(corner) => {
                self.boxes.coordinates(&self.boxes.landing(corner, epoch, uniforms))
            }
            Part::Crossed(corner) => {
                let place = self.boxes.landing(corner, epoch, uniforms);
                let is_inside = self.outline.as_ref()?.contains(&self.boxes, &place);
                is_inside.then(|| self.boxes.coordinates(&place))?
            }
            Part::Piece(piece) => piece.landing(&self.boxes, uniforms),
        };
        Some(Landing { place, mark: () })
    }

    fn describe(&self, sample: &Sample<D, ()>, samples: &mut Samples) {
        samples.record(Column::Time, || [self.boxes.time(sample.epoch, sample.dart.time)]);
        samples.record(Column::Radius, || [sample.radius * self.setting.unit]);
    }

    fn describe_kept(&self, point: &[f64], samples: &mut Samples) {
        samples.record(Column::Radius, || [self.kept_ball(point).radius * self.setting.unit]);
    }
}
