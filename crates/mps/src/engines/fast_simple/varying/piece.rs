//! Darts in the cells that an outline crosses.
//!
//! Such a cell is cut into trapezoids, and each is a tree of *pieces*: its parts in the boxes of each level.
//! A piece gets darts in proportion to its area. It is split for an epoch if it has more area than a box of
//! that epoch, or if its own box is older and longer than the radius at its middle. So a sliver is not cut
//! into lengths much under a radius until the darts are dense enough to hit it.
//!
//! All of this decides the points, so none of it can ever change.

use std::array::from_fn;

use geom::Point;

use super::super::adaptive::dice::share;
use super::super::convex;
use super::boxes::{Boxes, Place};
use super::lookup::Lookup;
use crate::aabb::Aabb;
use crate::polygon::cutting::Trapezoid;

/// The part of a trapezoid that is in one box. Shapes are in the plane, so `D` is 2.
#[derive(Clone, Debug)]
pub(super) struct Piece<const D: usize> {
    /// The trapezoid's position among those of its cell.
    number: u32,
    pub(super) level: u32,
    /// That of its box.
    pub(super) corner: Place<D>,
    /// Anticlockwise, with its box as the unit square.
    vertices: Vec<Point<f64>>,
    /// As a share of its box.
    area: f64,
    pub(super) bounds: Aabb<D>,
}

impl<const D: usize> Piece<D> {
    /// The roots of the trees in the cell that has a place.
    pub(super) fn roots(
        boxes: &Boxes<D>,
        place: &Place<D>,
        level: u32,
        trapezoids: &[Trapezoid<f64>],
    ) -> impl Iterator<Item = Self> {
        let side_bits = boxes.levels[level as usize].side_bits;
        let corner = from_fn(|i| place[i] >> side_bits[i] << side_bits[i]);

        let numbered = trapezoids.iter().zip(0..);
        numbered.filter_map(move |(vertices, number)| {
            Self::new(boxes, number, level, corner, vertices.to_vec())
        })
    }

    fn new(
        boxes: &Boxes<D>,
        number: u32,
        level: u32,
        corner: Place<D>,
        vertices: Vec<Point<f64>>,
    ) -> Option<Self> {
        let area = convex::area(&vertices);
        let mut piece = Self { number, level, corner, vertices, area, bounds: Aabb::EMPTY };

        for vertex in &piece.vertices {
            piece.bounds = piece.bounds.union(&Aabb::at(piece.coordinates(boxes, vertex)));
        }
        (area > 0.0).then_some(piece)
    }

    /// The numbers that tell it from every other part of its level. A whole box has 0 as the third.
    pub(super) fn numbers(&self, boxes: &Boxes<D>) -> [u64; 3] {
        let index = boxes.index(&self.corner, self.level);
        [index[0], index[1], u64::from(self.number) + 1]
    }

    /// Whether it is all of its box. It then gets its darts as any box does.
    pub(super) fn fills_its_box(&self) -> bool {
        let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
        corners.iter().all(|&[x, y]| self.vertices.contains(&Point::new(x, y)))
    }

    /// The mean number of its darts: its area over that of a box of the epoch.
    pub(super) fn mean_darts(&self, boxes: &Boxes<D>, epoch: u32) -> f64 {
        let halvings = boxes.total_halvings(epoch) - boxes.total_halvings(self.level);
        libm::scalbn(self.area, halvings as i32)
    }

    /// Whether it must be split before it can get the darts of an epoch.
    pub(super) fn is_too_large_for(
        &self,
        boxes: &Boxes<D>,
        lookup: &Lookup<D>,
        epoch: u32,
    ) -> bool {
        if self.level == epoch {
            return false;
        }
        let own_box = boxes.bounds(&self.corner, self.level);
        self.mean_darts(boxes, epoch) > 1.0
            || own_box.longest_side() > lookup.at(&from_fn(|i| own_box.middle(i)))
    }

    /// Its parts in the boxes of the next level. At the last level it has none.
    pub(super) fn children(&self, boxes: &Boxes<D>) -> impl Iterator<Item = Self> {
        let level = self.level + 1;
        let children = boxes.levels.get(level as usize).map_or(0, |level| level.children);

        let numbers = (0..4).filter(move |child| children >> child & 1 == 1);
        numbers.filter_map(move |child| {
            let halvings = boxes.halvings(level);
            let mut vertices = self.vertices.clone();
            for axis in (0..2).filter(|&axis| halvings[axis] > 0) {
                vertices = half(&vertices, axis, child >> axis & 1 == 1);
            }
            Self::new(boxes, self.number, level, boxes.child(&self.corner, level, child), vertices)
        })
    }

    /// Where three uniform numbers put a dart. Rounding does not carry it out of the piece's bounds.
    pub(super) fn landing(&self, boxes: &Boxes<D>, uniforms: [u64; 3]) -> [f64; D] {
        let point = convex::point_in(&self.vertices, self.area, uniforms.map(share));
        let coordinates = self.coordinates(boxes, &point);
        from_fn(|i| coordinates[i].clamp(self.bounds.low[i], self.bounds.high[i]))
    }

    /// Whether it has a place of its box.
    pub(super) fn contains(&self, boxes: &Boxes<D>, place: &Place<D>) -> bool {
        let side_bits = boxes.levels[self.level as usize].side_bits;
        let [x, y] =
            from_fn(|i| (place[i] - self.corner[i]) as f64 / (1u64 << side_bits[i]) as f64);
        let point = Point::new(x, y);

        let next = self.vertices.iter().cycle().skip(1);
        self.vertices.iter().zip(next).all(|(from, to)| (to - from).cross(&(point - *from)) >= 0.0)
    }

    fn coordinates(&self, boxes: &Boxes<D>, point: &Point<f64>) -> [f64; D] {
        let side_bits = boxes.levels[self.level as usize].side_bits;
        let steps = |i: usize| ([point.x, point.y][i] * (1u64 << side_bits[i]) as f64) as u64;
        boxes.coordinates(&from_fn(|i| self.corner[i] + steps(i)))
    }
}

/// The part of a convex polygon in one half of the unit square, stretched to the whole square.
///
/// New vertices are exactly on the cut, so a piece that fills its box is seen to do so.
fn half(vertices: &[Point<f64>], axis: usize, is_upper: bool) -> Vec<Point<f64>> {
    let along = |vertex: &Point<f64>| [vertex.x, vertex.y][axis];
    let stretched = |vertex: &Point<f64>, along: f64| {
        let along = 2.0 * along - f64::from(u8::from(is_upper));
        if axis == 0 { Point::new(along, vertex.y) } else { Point::new(vertex.x, along) }
    };

    let mut kept = Vec::new();
    for (from, to) in vertices.iter().zip(vertices.iter().cycle().skip(1)) {
        if along(from) == 0.5 || (along(from) > 0.5) == is_upper {
            kept.push(stretched(from, along(from)));
        }

        // From the lower end, so that both halves get the same vertex.
        let [lower, upper] = if along(from) < along(to) { [from, to] } else { [to, from] };
        if along(lower) < 0.5 && along(upper) > 0.5 {
            let share = (0.5 - along(lower)) / (along(upper) - along(lower));
            kept.push(stretched(&(lower + (upper - lower) * share), 0.5));
        }
    }
    kept
}
