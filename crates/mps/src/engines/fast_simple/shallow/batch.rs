//! Some clusters that share a key, few enough for all that is known of them to stay in the nearest
//! cache.

use std::ops::Range;

use super::super::draws::Address;
use super::super::list::List;
use super::super::vector::operations::{SHORT_LANES, Vector, filled_up, shorts};
use super::boxes::{Cluster, Index, position};
use super::member::{BATCH, Bounds, Member};
use super::near::NearLists;
use super::stage::Stage;

pub(super) struct Batch<const D: usize> {
    pub(super) members: Vec<Member<D>>,
    pub(super) region: [i64; D],
    /// For each member, the base of its boxes' addresses.
    pub(super) bases: [Address; BATCH],
    pub(super) near: NearLists<D>,
    /// The middle of each box, in units.
    pub(super) middles: List<D, i16>,
    samples: List<D, i16>,
}

impl<const D: usize> Batch<D> {
    /// It takes no more clusters once it has so many boxes. In more dimensions they have more children.
    const ENOUGH_BOXES: usize = BATCH >> D.saturating_sub(3);

    pub(super) fn new() -> Self {
        Self {
            members: Vec::new(),
            region: [0; D],
            bases: [[0; 3]; BATCH],
            near: NearLists::new(),
            middles: List::default(),
            samples: List::default(),
        }
    }

    /// Becomes the first one or more of some clusters. Returns how many boxes they have.
    #[inline(always)]
    pub(super) fn take(&mut self, stage: &Stage<'_, '_, D>, clusters: &[Cluster<D>]) -> usize {
        self.members.clear();
        let mut box_count = 0;

        for (&Cluster { name, boxes }, base) in clusters.iter().zip(&mut self.bases) {
            let brick = stage.bricks.brick(&stage.patch.layout, name.brick());
            let numbers = stage.numbers(&brick, name);

            let is_in_region = (0..D).all(|axis| self.region[axis] == numbers.region[axis]);
            if box_count >= Self::ENOUGH_BOXES || (box_count > 0 && !is_in_region) {
                break;
            }
            self.region = numbers.region;
            *base = numbers.base;

            let boxes = box_count..box_count + boxes as usize;
            box_count = boxes.end;
            let bounds = Bounds { low: [0; D], high: [0; D] };
            self.members.push(Member { name, brick, boxes, samples: 0..0, bounds });
        }
        box_count
    }

    /// Lists the centres near each member. `boxes` are those of all members, and have these sides in
    /// radii.
    #[inline(always)]
    pub(super) fn find_near(
        &mut self,
        vector: impl Vector,
        stage: &Stage<'_, '_, D>,
        boxes: impl ExactSizeIterator<Item = Index> + Clone,
        sides: &[f64; D],
    ) {
        self.find_middles(stage, boxes, sides);
        vector.apart(
            #[inline(always)]
            || self.gather(stage),
        );

        // The middles are within a unit of the true ones.
        let half_sides = sides.map(|side| (side / 2.0 * stage.units.per_radius).ceil() as i16 + 1);
        vector.apart(
            #[inline(always)]
            || {
                for member in &mut self.members {
                    member.bounds =
                        bounds(vector, &self.middles, member.boxes.clone(), &half_sides);
                }
            },
        );

        let samples = self.samples.all();
        vector.apart(
            #[inline(always)]
            || self.near.fill(vector, stage, &self.members, samples),
        );
    }

    #[inline(always)]
    fn find_middles(
        &mut self,
        stage: &Stage<'_, '_, D>,
        boxes: impl ExactSizeIterator<Item = Index> + Clone,
        sides: &[f64; D],
    ) {
        self.middles.clear();
        let columns = self.middles.lengthen(boxes.len());

        for axis in 0..D {
            let ruler = stage.ruler(axis, sides[axis]);
            for (middle, index) in columns[axis].iter_mut().zip(boxes.clone()) {
                *middle = ruler.middle(position(index, axis)) as i16;
            }
        }
    }

    /// Copies the samples round each brick into one list. A pass of its own lets those writes finish
    /// before they are read.
    #[inline(always)]
    fn gather(&mut self, stage: &Stage<'_, '_, D>) {
        self.samples.clear();

        for members in self.members.chunk_by_mut(|a, b| a.brick.number == b.brick.number) {
            // A cell has one sample at most.
            let mut tail = self.samples.tail(stage.bricks.bins_in_reach() << D);
            let start = tail.len();
            stage.samples.gather(stage.bricks, &members[0].brick, &mut tail);

            for member in members {
                member.samples = start..tail.len();
            }
        }
    }
}

/// The bounds of some boxes, given the middles of all and half their sides.
#[inline(always)]
fn bounds<const D: usize>(
    vector: impl Vector,
    middles: &List<D, i16>,
    boxes: Range<usize>,
    half_sides: &[i16; D],
) -> Bounds<D> {
    let middles = middles.slice(boxes);

    let mut least = [[i16::MAX; SHORT_LANES]; D];
    let mut most = [[-i16::MAX; SHORT_LANES]; D];

    let mut start = 0;
    while start < middles.len() {
        let count = middles.len() - start;
        let some = middles.load_shorts(start);
        for axis in 0..D {
            let for_least = filled_up(some[axis], count, i16::MAX);
            let for_most = filled_up(some[axis], count, -i16::MAX);
            least[axis] = shorts(|i| least[axis][i].min(for_least[i]));
            most[axis] = shorts(|i| most[axis][i].max(for_most[i]));
        }
        start += SHORT_LANES;
    }

    let mut bounds = Bounds { low: [0; D], high: [0; D] };
    for axis in 0..D {
        bounds.low[axis] = vector.least(least[axis]) - half_sides[axis];
        bounds.high[axis] = half_sides[axis] - vector.least(shorts(|i| -most[axis][i]));
    }
    bounds
}
