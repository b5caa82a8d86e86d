//! The free area of a cell in MPFR, by a method that shares nothing with the scooping.
//!
//! Every side and circle is cut at all its crossings. A part is on the boundary if its middle is
//! free, and Green's theorem adds the parts up in any order.

use geom::Point;
use rug::Float;

const BITS: u32 = 256;

/// Crossings this close, in bits, are the same. Distinct ones from f64 input are further apart.
const SAME: u32 = 200;

/// The area of a convex polygon, of diameter at most 1, outside distinct unit disks.
pub(crate) fn free_area(cell: &[Point<f64>], disks: &[Point<f64>]) -> f64 {
    let scene = Scene::new(cell, disks);

    let mut twice_area = real(0.0);
    for side in &scene.sides {
        scene.add_side(side, &mut twice_area);
    }
    for disk in 0..disks.len() {
        scene.add_circle(disk, &mut twice_area);
    }
    twice_area.to_f64() / 2.0
}

fn real(value: f64) -> Float {
    Float::with_val(BITS, value)
}

#[derive(Clone)]
struct Vector {
    x: Float,
    y: Float,
}

impl Vector {
    fn new(point: &Point<f64>) -> Self {
        Self { x: real(point.x), y: real(point.y) }
    }

    /// `self + other × factor`.
    fn plus(&self, other: &Self, factor: &Float) -> Self {
        Self { x: other.x.clone() * factor + &self.x, y: other.y.clone() * factor + &self.y }
    }

    fn minus(&self, other: &Self) -> Self {
        Self { x: self.x.clone() - &other.x, y: self.y.clone() - &other.y }
    }

    fn dot(&self, other: &Self) -> Float {
        self.x.clone() * &other.x + &self.y * &other.y
    }

    fn cross(&self, other: &Self) -> Float {
        self.x.clone() * &other.y - &self.y * &other.x
    }
}

/// The points `start + t × along`.
#[derive(Clone)]
struct Line {
    start: Vector,
    along: Vector,
}

impl Line {
    /// The perpendicular bisector, which passes through the crossings of the circles round both.
    fn bisector(one: &Vector, other: &Vector) -> Self {
        let between = other.minus(one);
        let start = one.plus(&between, &real(0.5));
        Self { start, along: Vector { x: -between.y, y: between.x } }
    }

    fn at(&self, t: &Float) -> Vector {
        self.start.plus(&self.along, t)
    }

    /// The values of t at which it meets the unit circle round `centre`.
    fn crossings(&self, centre: &Vector) -> Vec<Float> {
        let offset = centre.minus(&self.start);
        let length_squared = self.along.dot(&self.along);

        let discriminant = length_squared.clone() - self.along.cross(&offset).square();
        if discriminant < -(length_squared.clone() >> SAME) {
            return Vec::new();
        }

        let middle = self.along.dot(&offset);
        let spread = discriminant.max(&real(0.0)).sqrt();
        vec![(middle.clone() - &spread) / &length_squared, (middle + spread) / length_squared]
    }
}

/// The sides of a cell, anticlockwise, and the centres of its disks.
struct Scene {
    sides: Vec<Line>,
    centres: Vec<Vector>,
}

impl Scene {
    fn new(cell: &[Point<f64>], disks: &[Point<f64>]) -> Self {
        let mut sides = Vec::new();
        for (index, corner) in cell.iter().enumerate() {
            let start = Vector::new(corner);
            let end = Vector::new(&cell[(index + 1) % cell.len()]);
            sides.push(Line { along: end.minus(&start), start });
        }
        Self { sides, centres: disks.iter().map(Vector::new).collect() }
    }

    fn is_in_cell(&self, point: &Vector, slack: &Float) -> bool {
        let least = -slack.clone();
        self.sides.iter().all(|side| side.along.cross(&point.minus(&side.start)) >= least)
    }

    /// Whether a point is outside every disk, leaving aside the one whose circle it is on.
    fn is_free(&self, point: &Vector, own_disk: Option<usize>) -> bool {
        self.centres.iter().enumerate().all(|(disk, centre)| {
            let offset = point.minus(centre);
            Some(disk) == own_disk || offset.dot(&offset) > 1
        })
    }

    /// Adds the terms of the free parts of a side.
    fn add_side(&self, side: &Line, twice_area: &mut Float) {
        let crossings = self.centres.iter().flat_map(|centre| side.crossings(centre));
        let mut cuts: Vec<Float> = crossings.filter(|t| *t > 0 && *t < 1).collect();
        cuts.extend([real(0.0), real(1.0)]);
        cuts.sort_by(Float::total_cmp);

        for part in cuts.windows(2) {
            let middle = side.at(&((part[0].clone() + &part[1]) / 2));
            if self.is_free(&middle, None) {
                *twice_area += side.start.cross(&side.along) * (part[1].clone() - &part[0]);
            }
        }
    }

    /// Adds the terms of the free arcs of a circle, which the boundary follows clockwise.
    fn add_circle(&self, disk: usize, twice_area: &mut Float) {
        let centre = &self.centres[disk];

        for arc in self.rays_to_crossings(disk).windows(2) {
            let from = &arc[0];
            let to = &arc[1];
            let sum = from.plus(to, &real(1.0));
            let middle = centre.plus(&sum, &sum.dot(&sum).recip_sqrt());

            if self.is_in_cell(&middle, &real(0.0)) && self.is_free(&middle, Some(disk)) {
                *twice_area -= centre.cross(&to.minus(from)) + from.cross(to).asin();
            }
        }
    }

    /// The rays from a disk's centre to where its circle is crossed in the cell, anticlockwise.
    fn rays_to_crossings(&self, disk: usize) -> Vec<Vector> {
        let centre = &self.centres[disk];

        let mut lines = Vec::new();
        for (other, other_centre) in self.centres.iter().enumerate() {
            if other != disk {
                lines.push(Line::bisector(centre, other_centre));
            }
        }
        lines.extend_from_slice(&self.sides);

        let slack = real(1.0) >> SAME;
        let mut rays = Vec::new();
        for line in &lines {
            for t in line.crossings(centre) {
                let point = line.at(&t);
                if self.is_in_cell(&point, &slack) {
                    rays.push(point.minus(centre));
                }
            }
        }

        // They are all within 60°, where the cross product with any one of them is monotone.
        if let Some(first) = rays.first().cloned() {
            rays.sort_by(|a, b| first.cross(a).total_cmp(&first.cross(b)));
        }
        rays
    }
}
