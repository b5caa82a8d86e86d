//! An epoch after the first: each box is replaced by its children that may have room, and they get
//! their darts.

use std::array::from_fn;
use std::ops::Range;

use super::super::coarse::{CoarseBox, SURELY_INSIDE};
use super::super::list::Tail;
use super::super::space::{Epoch, Space};
use super::super::vector::Pass;
use super::super::vector::operations::{LANES, Lanes, Mask, Vector, lanes};
use super::boxes::{Chunk, Index, LiveCell, in_cell, index, position};
use super::bricks::Brick;
use super::near::{Bounds, Centres, Near, within};
use super::stage::Stage;
use super::throw::{ALL_TIMES, Batch, Found, Scratch};

/// The most children of a box, in eights.
const MOST_GROUPS: usize = 4;

/// The axes along which the eight children of a group differ.
const GROUP_AXES: usize = 3;

pub(super) struct LaterEpoch<'a, 'p, const D: usize> {
    pub(super) stage: &'a Stage<'a, 'p, D>,
    pub(super) chunk: &'a mut Chunk<D>,
    pub(super) scratch: &'a mut Scratch<D>,
}

impl<const D: usize> Pass for LaterEpoch<'_, '_, D> {
    type Output = Found<D>;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> Found<D> {
        let Self { stage, chunk, scratch: Scratch { batch, surroundings, refined } } = self;
        let Stage { patch, epoch, bricks, .. } = stage;
        let family = Family::new(patch.space, epoch.number);

        let mut found = Found::default();
        let mut last_brick: Option<Brick<D>> = None;
        refined.clear();

        for (name, parents) in chunk.iter() {
            let brick = match last_brick {
                Some(brick) if brick.number == name.brick() => brick,
                _ => {
                    let brick = bricks.brick(&patch.layout, name.brick());
                    surroundings.gather(stage, &brick);
                    *last_brick.insert(brick)
                }
            };
            let cell = bricks.cell(&brick, name);
            if patch.has_sample(cell) {
                continue;
            }
            if patch.has_kept() {
                surroundings.gather_kept(stage, cell, name);
            }

            let numbers = stage.numbers(&brick, name);
            if batch.is_full() || !batch.is_in_region(&numbers) {
                finish(vector, stage, batch, refined, &mut found);
            }

            let list = batch.near.add(vector, surroundings, &family.bounds(parents.clone()));
            let slot = batch.add_cell(cell, &numbers, list.clone());
            let before = batch.boxes.len();

            let mut children = batch.boxes.tail(parents.len() << D.max(GROUP_AXES));
            for parent in parents {
                family.add_live_children(
                    vector,
                    parent,
                    slot,
                    batch.near.all(),
                    &list,
                    &mut children,
                );
            }
            drop(children);

            let boxes = (batch.boxes.len() - before) as u32;
            if patch.is_in_doubt(cell) {
                retire(cell, before, batch, epoch, &mut found);
            } else if boxes > 0 {
                refined.cells.push(LiveCell { name, boxes });
            }
        }
        finish(vector, stage, batch, refined, &mut found);

        // A copy has no spare storage, and there are many chunks.
        *chunk = refined.clone();
        found
    }
}

/// Keeps the boxes of a batch for the next epoch, and throws at them.
#[inline(always)]
fn finish<const D: usize>(
    vector: impl Vector,
    stage: &Stage<'_, '_, D>,
    batch: &mut Batch<D>,
    refined: &mut Chunk<D>,
    found: &mut Found<D>,
) {
    let boxes = batch.boxes.all();
    refined.add_boxes([boxes.column(0), boxes.column(1)]);
    batch.throw(vector, stage, &ALL_TIMES, found);
    batch.near.clear();
}

/// Takes a cell's boxes, which are those from `first` on, out of a batch, to be put in doubt.
#[inline(never)]
fn retire<const D: usize>(
    cell: u32,
    first: usize,
    batch: &mut Batch<D>,
    epoch: &Epoch<D>,
    found: &mut Found<D>,
) {
    let boxes = batch.boxes.slice(first..batch.boxes.len());
    let round = |(&first, &second): (&u32, &u32)| {
        CoarseBox::round(in_cell([first, second], &epoch.halvings), &epoch.halvings)
    };

    let all = boxes.column(0).iter().zip(boxes.column(1)).map(round).reduce(CoarseBox::union);
    found.retired.extend(all.map(|all| (cell, all)));
    batch.boxes.truncate(first);
}

/// How the boxes of one level lie in their parents. Lengths are in radii.
struct Family<const D: usize> {
    parent_sides: [f32; D],
    half_sides: [f32; D],
    /// From a parent's middle to that of its upper child, which along a whole axis is the same.
    to_upper: [f32; D],
    /// The children that a parent has.
    children: [Mask; MOST_GROUPS],
    /// What each child adds to twice its parent's index. Along a whole axis, every position is 0.
    halves: [[Lanes; 2]; MOST_GROUPS],
}

impl<const D: usize> Family<D> {
    const GROUPS: usize = (1usize << D).div_ceil(LANES);

    fn new(space: &Space<D>, level: u32) -> Self {
        let parent_sides = space.box_sides(level - 1).map(|side| side as f32);
        let half_sides = space.box_sides(level).map(|side| (side / 2.0) as f32);
        let halves = |child: usize| index::<D>(from_fn(|axis| child as u32 >> axis & 1));

        Self {
            parent_sides,
            half_sides,
            to_upper: from_fn(|i| parent_sides[i] / 2.0 - half_sides[i]),
            children: space.children(level).map(|child| 1 << child).sum::<u32>().to_le_bytes(),
            halves: from_fn(|group| from_fn(|word| lanes(|i| halves(LANES * group + i)[word]))),
        }
    }

    /// The box round some parents.
    #[inline(always)]
    fn bounds(&self, parents: impl Iterator<Item = Index>) -> Bounds<D> {
        let mut least = [u32::MAX; D];
        let mut most = [0; D];
        for parent in parents {
            for axis in 0..D {
                least[axis] = least[axis].min(position(parent, axis));
                most[axis] = most[axis].max(position(parent, axis));
            }
        }

        let mut bounds = Bounds { middle: [0.0; D], half_sides: [0.0; D] };
        for axis in 0..D {
            let half_side = self.parent_sides[axis] / 2.0;
            bounds.middle[axis] = (most[axis] + 1 + least[axis]) as i32 as f32 * half_side;
            bounds.half_sides[axis] = (most[axis] + 1 - least[axis]) as i32 as f32 * half_side;
        }
        bounds
    }

    /// Adds the children of a box that no one centre of a list surely covers.
    #[inline(always)]
    fn add_live_children(
        &self,
        vector: impl Vector,
        parent: Index,
        slot: u32,
        near: Near<'_, D>,
        list: &Range<u32>,
        children: &mut Tail<'_, 3>,
    ) {
        let mut middle = [0.0; D];
        for axis in 0..D {
            middle[axis] = (position(parent, axis) as i32 as f32 + 0.5) * self.parent_sides[axis];
        }

        let mut live = self.children;
        let mut start = list.start;
        loop {
            // A ball that covers a child holds its parent's middle. Where lists are long, few do.
            let centres = near.load(start);
            if D <= GROUP_AXES || within(vector, &centres, &middle, SURELY_INSIDE) != 0 {
                self.strike_covered(vector, &centres, &middle, &mut live);
            }

            start += LANES as u32;
            if start >= list.end {
                break;
            }
        }

        for group in 0..Self::GROUPS {
            let [first, second] = &self.halves[group];
            let first = vector.compress(live[group], lanes(|i| 2 * parent[0] + first[i]));
            let second = if D <= GROUP_AXES {
                [0; LANES]
            } else {
                vector.compress(live[group], lanes(|i| 2 * parent[1] + second[i]))
            };
            children.push_first(live[group].count_ones() as usize, [first, second, [slot; LANES]]);
        }
    }

    /// Takes out of `live` the children whose farthest corners are surely in one of eight balls.
    #[inline(always)]
    fn strike_covered(
        &self,
        vector: impl Vector,
        centres: &Centres<D>,
        middle: &[f32; D],
        live: &mut [Mask; MOST_GROUPS],
    ) {
        // For each axis and half, the square of the distance along that axis to the farther face.
        let mut squares = [[[0.0; LANES]; 2]; D];
        for axis in 0..D {
            let to_centres = lanes(|i| centres[axis][i] - middle[axis]);
            let lower =
                lanes(|i| (to_centres[i] + self.to_upper[axis]).abs() + self.half_sides[axis]);
            let upper =
                lanes(|i| (to_centres[i] - self.to_upper[axis]).abs() + self.half_sides[axis]);
            squares[axis] = [lanes(|i| lower[i] * lower[i]), lanes(|i| upper[i] * upper[i])];
        }

        let mut in_group = [[0.0; LANES]; LANES];
        for (child, sum) in in_group.iter_mut().enumerate() {
            *sum = squares[0][child & 1];
            for axis in 1..D.min(GROUP_AXES) {
                *sum = lanes(|i| sum[i] + squares[axis][child >> axis & 1][i]);
            }
        }

        for group in 0..Self::GROUPS {
            let mut room = [SURELY_INSIDE; LANES];
            for axis in GROUP_AXES..D {
                room = lanes(|i| room[i] - squares[axis][group >> (axis - GROUP_AXES) & 1][i]);
            }
            live[group] &= !vector.any_below_f32(in_group, room);
        }
    }
}
