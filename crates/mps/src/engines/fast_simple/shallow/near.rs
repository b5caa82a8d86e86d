//! Lists of the centres whose balls reach a cluster.

use std::array::from_fn;
use std::ops::Range;

use super::super::list::{List, Slice, Tail};
use super::super::vector::operations::{SHORT_LANES, Vector, filled_up, first_shorts, shorts};
use super::member::{BATCH, Member};
use super::stage::Stage;
use super::units::{Place, Places, Units, distances_squared, squares};
use crate::engines::stencil::RANGE;

/// A list for each member of a batch, in whole vectors that are filled up with centres far away.
pub(super) struct NearLists<const D: usize> {
    /// The first vector of each list. In three dimensions it is nearly always the only one.
    firsts: [Places<D>; BATCH],
    /// Where the rest of each list is in `others`.
    rests: [Range<u32>; BATCH],
    others: Vec<Places<D>>,
    /// Storage for all the centres, before they are put in whole vectors.
    centres: List<D, i16>,
}

impl<const D: usize> NearLists<D> {
    pub(super) fn new() -> Self {
        Self {
            firsts: [[[0; SHORT_LANES]; D]; BATCH],
            rests: [const { 0..0 }; BATCH],
            others: Vec::new(),
            centres: List::default(),
        }
    }

    /// Becomes the lists of some members, given the samples that were gathered for them.
    #[inline(always)]
    pub(super) fn fill(
        &mut self,
        vector: impl Vector,
        stage: &Stage<'_, '_, D>,
        members: &[Member<D>],
        samples: Slice<'_, D, i16>,
    ) {
        let mut ends = [0; BATCH];
        self.centres.clear();

        for (member, end) in members.iter().zip(&mut ends) {
            let mut centres = self.centres.tail(member.samples.len() + SHORT_LANES);
            add_samples(vector, stage.units, member, samples, &mut centres);
            drop(centres);

            if stage.patch.has_kept() {
                add_kept(stage, member, &mut self.centres);
            }
            *end = self.centres.len();
        }

        self.pack(&ends[..members.len()], stage.units.far);
    }

    /// Puts the lists that have these ends in whole vectors.
    #[inline(always)]
    fn pack(&mut self, ends: &[usize], far: i16) {
        let Self { firsts, rests, others, centres } = self;
        let centres = centres.all();
        others.clear();

        let mut start = 0;
        for ((first, rest), &end) in firsts.iter_mut().zip(rests).zip(ends) {
            *first = vector_of(centres, start..end, far);

            rest.start = others.len() as u32;
            while end - start > SHORT_LANES {
                start += SHORT_LANES;
                others.push(vector_of(centres, start..end, far));
            }
            rest.end = others.len() as u32;
            start = end;
        }
    }

    /// Calls `visit` for the centres near a member, sixteen at a time.
    #[inline(always)]
    pub(super) fn for_each(&self, member: usize, mut visit: impl FnMut(&Places<D>)) {
        visit(&self.firsts[member % BATCH]);
        for other in self.rests[member % BATCH].clone() {
            visit(&self.others[other as usize]);
        }
    }

    /// The squared distance from a place to the nearest centre of a member's list.
    #[inline(always)]
    pub(super) fn nearest_squared(
        &self,
        vector: impl Vector,
        member: usize,
        place: &Place<D>,
    ) -> i16 {
        let mut nearest = [i16::MAX; SHORT_LANES];
        self.for_each(
            member,
            #[inline(always)]
            |centres| {
                let distances = distances_squared(vector, centres, place);
                nearest = shorts(|i| nearest[i].min(distances[i]));
            },
        );
        vector.least(nearest)
    }
}

/// The first sixteen of some centres, filled up.
#[inline(always)]
fn vector_of<const D: usize>(
    centres: Slice<'_, D, i16>,
    range: Range<usize>,
    far: i16,
) -> Places<D> {
    let mut places = centres.load_shorts(range.start);
    for along in &mut places {
        *along = filled_up(*along, range.end - range.start, far);
    }
    places
}

/// Adds those of the samples round a member's brick that may reach its bounds.
#[inline(always)]
fn add_samples<const D: usize>(
    vector: impl Vector,
    units: &Units<D>,
    member: &Member<D>,
    samples: Slice<'_, D, i16>,
    centres: &mut Tail<'_, D, i16>,
) {
    let Member { brick, bounds, samples: Range { start, end }, .. } = member;
    let middle = brick.middle();

    let mut start = *start;
    while start < *end {
        let places = units.measure(vector, &samples.load_shorts(start), &middle);

        let mut distances = [0; SHORT_LANES];
        for axis in 0..D {
            let below = vector.differences([bounds.low[axis]; SHORT_LANES], places[axis]);
            let above = vector.differences(places[axis], [bounds.high[axis]; SHORT_LANES]);
            let gaps = shorts(|i| below[i].max(above[i]).max(0));
            distances = vector.sums(distances, squares(vector, gaps));
        }

        let reaching = vector.shorts_below(distances, units.surely_outside);
        centres.push_shorts(vector, reaching & first_shorts(end - start), &places);
        start += SHORT_LANES;
    }
}

/// Adds the kept points that may reach the bounds of a member, which must be one cell.
#[inline(never)]
fn add_kept<const D: usize>(
    stage: &Stage<'_, '_, D>,
    member: &Member<D>,
    centres: &mut List<D, i16>,
) {
    let Stage { patch, bricks, units, .. } = stage;
    let Member { name, brick, bounds, .. } = member;
    let corner = |axis: usize| (f64::from(name.half(axis)) - 1.0) * patch.space.sides[axis];

    patch.any_kept(bricks.cell(brick.first_cell, name.halves()), |kept| {
        let centre: [f64; D] = from_fn(|i| (corner(i) + kept[i]) * units.per_radius);
        let gap = |i: usize| {
            let nearest = centre[i].clamp(bounds.low[i].into(), bounds.high[i].into());
            (centre[i] - nearest) / units.per_radius
        };

        if (0..D).map(|i| gap(i).powi(2)).sum::<f64>() < RANGE * RANGE {
            centres.tail(1).push(centre.map(|x| x.round() as i16));
        }
        false
    });
}
