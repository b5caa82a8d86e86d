//! Darts in the cells that an outline crosses.
//!
//! Such a cell is cut into trapezoids, and each is a tree of *pieces*: its parts in the boxes of
//! each level. In an epoch, the darts go to the largest pieces that have no more area than a box of
//! that epoch, in proportion to their area. So a sliver is halved only along its length, and only
//! once darts are dense enough to hit it.
//!
//! All of this decides the points, so none of it can ever change.

use geom::{Point, clip_convex};

use super::convex;
use super::draws::{Keys, LEVEL_SHIFT, Poisson, Stream, tag};
use super::space::{Dart, Epoch, LAST_LEVEL, MEAN_DARTS, Space};
use crate::polygon::cutting::Trapezoid;

/// The part of a trapezoid that is in one box of its cell. Shapes are in the plane, so `D` is 2.
#[derive(Clone, Debug)]
pub(super) struct Piece<const D: usize> {
    /// The trapezoid's position among those of its cell.
    number: u32,
    level: u32,
    /// The box's position in its cell.
    index: [u64; D],
    /// Anticlockwise, in radii from the corner of the cell.
    pub(super) corners: Vec<Point<f64>>,
    area: f64,
}

impl<const D: usize> Piece<D> {
    /// The roots of a cell's trees.
    pub(super) fn roots(trapezoids: &[Trapezoid<f64>]) -> impl Iterator<Item = Self> {
        let numbered = trapezoids.iter().zip(0..);
        numbered.filter_map(|(corners, number)| Self::new(number, 0, [0; D], corners.to_vec()))
    }

    fn new(number: u32, level: u32, index: [u64; D], corners: Vec<Point<f64>>) -> Option<Self> {
        let area = convex::area(&corners);
        (area > 0.0).then_some(Self { number, level, index, corners, area })
    }

    /// Whether it must be split before it can get the darts of an epoch.
    pub(super) fn is_too_large_for(&self, epoch: &Epoch<D>) -> bool {
        self.area > epoch.box_volume
    }

    /// Its parts in the boxes of the next level. At the last level it has none.
    pub(super) fn children(&self, space: &Space<D>) -> impl Iterator<Item = Self> {
        let level = self.level + 1;
        let numbers = space.children(level).filter(move |_| level <= LAST_LEVEL);
        numbers.filter_map(move |child| self.child(space, child))
    }

    fn child(&self, space: &Space<D>, child: u32) -> Option<Self> {
        let level = self.level + 1;
        let halvings = space.halvings(level);
        let mut index = self.index;
        let mut corners = self.corners.clone();
        let mut clipped = Vec::new();

        for axis in (0..D).filter(|&axis| halvings[axis] > 0) {
            let middle = space.offset(axis, (2 * index[axis] + 1) << (LAST_LEVEL - halvings[axis]));
            let is_upper = child >> axis & 1 == 1;
            index[axis] = 2 * index[axis] + u64::from(is_upper);

            let sign = if is_upper { -1.0 } else { 1.0 };
            let normal = if axis == 0 { Point::new(sign, 0.0) } else { Point::new(0.0, sign) };
            clip_convex(&corners, &normal, &(sign * middle), &mut clipped);
            std::mem::swap(&mut corners, &mut clipped);
        }
        Self::new(self.number, level, index, corners)
    }

    /// Its darts in an epoch for which it is not too large. `cell` is its cell in the whole grid.
    pub(super) fn darts(
        &self,
        space: &Space<D>,
        epoch: &Epoch<D>,
        cell: &[i64; D],
        keys: &mut Keys<D>,
    ) -> impl Iterator<Item = Dart<D, ()>> + use<'_, D> {
        let stream = self.stream(space, epoch, cell, keys);
        let law = Poisson::with_mean(MEAN_DARTS * (self.area / epoch.box_volume));

        (0..stream.count(&law)).map(move |number| {
            let uniforms = stream.dart::<3>(number);
            let shares = uniforms.place.map(|x| (x >> 11) as f64 / (1u64 << 53) as f64);
            let Point { x, y } = convex::point_in(&self.corners, self.area, shares);
            Dart { cell: (), offset: std::array::from_fn(|i| [x, y][i]), time: uniforms.time }
        })
    }

    /// The random numbers of its box, at a place of their own: in the plane the third word of an
    /// address is free.
    fn stream(
        &self,
        space: &Space<D>,
        epoch: &Epoch<D>,
        cell: &[i64; D],
        keys: &mut Keys<D>,
    ) -> Stream {
        let halvings = space.halvings(self.level);
        let numbers = std::array::from_fn(|i| {
            (i128::from(cell[i]) << halvings[i]) + i128::from(self.index[i])
        });

        let mut stream = keys.stream(epoch.number, numbers);
        stream.address[2] = self.number + 1;
        stream.first_tag = tag(epoch.number, 0, 0) | self.level << LEVEL_SHIFT;
        stream
    }
}
