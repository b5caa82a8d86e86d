//! The regular polygon that stands for a disk.

use std::f64::consts::{PI, TAU};

use geom::{Point, clip_convex};

type Vector = Point<f64>;

/// The corners of a convex polygon, anticlockwise.
pub(super) type Convex = Vec<Vector>;

/// The regular polygon round the unit circle.
pub(super) struct RegularPolygon {
    /// The outward normal of each side, anticlockwise.
    normals: Vec<Vector>,
    /// The square of the distance to a corner.
    pub(super) reach_squared: f64,
}

impl RegularPolygon {
    pub(super) fn new(sides: usize) -> Self {
        let normal = |side: usize| {
            let angle = TAU * side as f64 / sides as f64;
            Point::new(libm::cos(angle), libm::sin(angle))
        };
        Self {
            normals: (0..sides).map(normal).collect(),
            reach_squared: libm::cos(PI / sides as f64).powi(-2),
        }
    }

    /// The number of the side that faces a direction.
    fn facing(&self, direction: Vector) -> usize {
        let sides = self.normals.len();
        let in_sides = libm::atan2(direction.y, direction.x) / TAU * sides as f64;
        (in_sides + 0.5 + sides as f64) as usize % sides
    }

    pub(super) fn contains(&self, point: Vector) -> bool {
        let distance_squared = point.dot(&point);
        if distance_squared < 1.0 {
            return true;
        }
        distance_squared < self.reach_squared && point.dot(&self.normals[self.facing(point)]) < 1.0
    }

    /// What is left of convex pieces of the cell with this `middle`, outside the polygon at `centre`.
    pub(super) fn subtract(
        &self,
        pieces: Vec<Convex>,
        centre: Vector,
        middle: Vector,
    ) -> Vec<Convex> {
        let normals = self.normals_towards(middle - centre);
        let mut left = Vec::with_capacity(2 * pieces.len());
        let mut within = Vec::new();

        for mut piece in pieces {
            if piece.iter().all(|corner| corner.is_in_disk(&centre)) {
                continue;
            }

            // The side in the middle is the likeliest to have all of the piece beyond it.
            let is_beyond =
                |normal: &Vector| piece.iter().all(|corner| (corner - centre).dot(normal) >= 1.0);
            if is_beyond(&normals[normals.len() / 2]) || normals.iter().any(is_beyond) {
                left.push(piece);
                continue;
            }

            // Each side cuts off what is beyond it, and what is within all of them is dropped.
            for normal in &normals {
                let offset = 1.0 + centre.dot(normal);
                if piece.iter().all(|corner| corner.dot(normal) <= offset) {
                    continue;
                }

                let mut beyond = Vec::with_capacity(piece.len() + 1);
                clip_convex(&piece, &(normal * -1.0), &-offset, &mut beyond);
                if !beyond.is_empty() {
                    left.push(beyond);
                }

                clip_convex(&piece, normal, &offset, &mut within);
                std::mem::swap(&mut piece, &mut within);
            }
        }
        left
    }

    /// The sides that can matter to a cell whose middle is in this direction. A point of the cell
    /// that is outside the polygon is within 30° of it.
    fn normals_towards(&self, direction: Vector) -> Vec<Vector> {
        let sides = self.normals.len();
        let spread = sides / 12 + 2;

        let first = self.facing(direction) + sides - spread;
        let count = sides.min(2 * spread + 1);
        (first..first + count).map(|side| self.normals[side % sides]).collect()
    }
}
