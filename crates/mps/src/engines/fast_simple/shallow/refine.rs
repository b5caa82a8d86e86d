//! Replacing each box by those of its children that may have room.

use std::array::from_fn;

use super::super::list::{List, Tail};
use super::super::space::Space;
use super::super::vector::operations::{LANES, Lanes, Mask, SHORT_LANES, Vector, lanes, shorts};
use super::batch::Batch;
use super::boxes::{Index, index};
use super::member::BATCH;
use super::units::{Place, Places, Units, distances_squared, squares};

/// The most children of a box, in eights.
const MOST_GROUPS: usize = 4;

/// The axes along which the eight children of a group differ.
const GROUP_AXES: usize = 3;

/// How the boxes of one level lie in their parents. Lengths are in units, and the same in every lane.
#[derive(Clone)]
pub(super) struct Family<const D: usize> {
    /// From a parent's middle to that of its upper child, which along a whole axis is the same.
    to_upper: Places<D>,
    /// Half a child's side, rounded up by enough to make up for the rounding of `to_upper`.
    half_sides: Places<D>,
    surely_inside: i16,
    /// The children that a parent has.
    children: [Mask; MOST_GROUPS],
    /// What each child adds to twice its parent's index. Along a whole axis, every position is 0.
    halves: [[Lanes; 2]; MOST_GROUPS],
}

impl<const D: usize> Family<D> {
    const GROUPS: usize = (1usize << D).div_ceil(LANES);

    pub(super) fn new(space: &Space<D>, units: &Units<D>, level: u32) -> Self {
        let half_sides_at = |level: u32| space.box_sides(level).map(|x| x / 2.0 * units.per_radius);
        let of_parent = half_sides_at(level - 1);
        let of_child = half_sides_at(level);
        let halves = |child: usize| index::<D>(from_fn(|axis| child as u32 >> axis & 1));

        Self {
            to_upper: from_fn(|i| [(of_parent[i] - of_child[i]).round() as i16; SHORT_LANES]),
            half_sides: of_child.map(|half_side| [(half_side + 0.5).ceil() as i16; SHORT_LANES]),
            surely_inside: units.surely_inside,
            children: space.children(level).map(|child| 1 << child).sum::<u32>().to_le_bytes(),
            halves: from_fn(|group| from_fn(|word| lanes(|i| halves(LANES * group + i)[word]))),
        }
    }

    /// Makes `children` the children of a batch's boxes that no one centre surely covers. Each is its
    /// index and the number of its member. `counts` gets how many each member has.
    #[inline(always)]
    pub(super) fn refine(
        &self,
        vector: impl Vector,
        batch: &Batch<D>,
        mut parents: impl ExactSizeIterator<Item = Index>,
        children: &mut List<3>,
        counts: &mut [u32; BATCH],
    ) {
        // A copy is known not to change as the children are written.
        let family = self.clone();
        let middles = batch.middles.slice(0..parents.len());

        children.clear();
        let mut children = children.tail(parents.len() << D.max(GROUP_AXES));

        for (number, member) in (0..BATCH).zip(&batch.members) {
            let before = children.len();

            for (position, parent) in member.boxes.clone().zip(&mut parents) {
                let middle = middles.entry(position);
                let mut live = family.children;
                batch.near.for_each(
                    number,
                    #[inline(always)]
                    |centres| family.strike_covered(vector, centres, &middle, &mut live),
                );
                family.add_children(vector, parent, live, number as u32, &mut children);
            }
            counts[number] = (children.len() - before) as u32;
        }
    }

    /// Takes out of `live` the children whose farthest corners are surely in one of sixteen balls.
    #[inline(always)]
    fn strike_covered(
        &self,
        vector: impl Vector,
        centres: &Places<D>,
        middle: &Place<D>,
        live: &mut [Mask; MOST_GROUPS],
    ) {
        // A ball that covers a child holds its parent's middle. Where lists are long, few do.
        if D > GROUP_AXES
            && vector.shorts_below(distances_squared(vector, centres, middle), self.surely_inside)
                == 0
        {
            return;
        }

        // For each axis and half, the square of the distance along that axis to the farther face.
        let mut to_faces = [[[0; SHORT_LANES]; 2]; D];
        for axis in 0..D {
            let to_upper = self.to_upper[axis];
            let half_side = self.half_sides[axis];

            let to_centres = shorts(|i| centres[axis][i] - middle[axis]);
            let lower = shorts(|i| (to_centres[i] + to_upper[i]).abs() + half_side[i]);
            let upper = shorts(|i| (to_centres[i] - to_upper[i]).abs() + half_side[i]);
            to_faces[axis] = [squares(vector, lower), squares(vector, upper)];
        }

        // The first two axes are added up, and the others are taken from the room that there is.
        let mut in_plane = [[0; SHORT_LANES]; 4];
        for (quarter, sum) in in_plane.iter_mut().enumerate() {
            *sum = to_faces[0][quarter & 1];
            if D > 1 {
                *sum = vector.sums(*sum, to_faces[1][quarter >> 1]);
            }
        }

        for group in 0..Self::GROUPS {
            let mut rooms = [[self.surely_inside; SHORT_LANES]; 2];
            for (half, room) in rooms.iter_mut().enumerate() {
                for axis in 2..D {
                    let taken = to_faces[axis][(2 * group + half) >> (axis - 2) & 1];
                    *room = vector.differences(*room, taken);
                }
            }
            live[group] &= !vector.any_below(in_plane, rooms);
        }
    }

    #[inline(always)]
    fn add_children(
        &self,
        vector: impl Vector,
        parent: Index,
        live: [Mask; MOST_GROUPS],
        member: u32,
        children: &mut Tail<'_, 3>,
    ) {
        for group in 0..Self::GROUPS {
            let [first, second] = &self.halves[group];
            let first = lanes(|i| 2 * parent[0] + first[i]);
            let second = lanes(|i| if D <= GROUP_AXES { 0 } else { 2 * parent[1] + second[i] });
            children.push_lanes(vector, live[group], [first, second, [member; LANES]]);
        }
    }
}
