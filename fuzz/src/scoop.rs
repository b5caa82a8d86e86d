//! Scooping and trimming, against the oracle.

use std::f64::consts::TAU;
use std::fmt;

use geom::{Edge, Partition, Point, Region};

use crate::choices::{CELL, Choices};
use crate::oracle::free_area;

type P = Point<f64>;

/// How far a vertex or a sampled point may be on the wrong side of a curve, in radii.
const ROUNDING: f64 = 8.0 * f64::EPSILON;
const AREA_ERROR: f64 = 2e-15;

/// `Region::subtract` asks for centres that rounding can tell apart.
const CLOSEST_CENTRES: f64 = 1.5e-8;

const MOST_DISKS: usize = 10;

pub fn scoop(data: &[u8]) {
    let choices = &mut Choices::new(data);
    let cell = cell(choices);
    let disks = disks(choices, &cell);
    Case { cell, disks }.check();
}

fn distance(one: &P, other: &P) -> f64 {
    one.distance_squared(other).sqrt()
}

/// A square, a rectangle down to a sliver, or the triangle or trapezoid that an outline leaves.
fn cell(choices: &mut Choices<'_>) -> Vec<P> {
    let width = side(choices);
    let height = side(choices);

    let mut cut = |from: f64| from + (0.1 + 0.3 * choices.fraction()) * height;
    let lower_left = P::new(0.0, cut(-0.1 * height));
    let lower_right = P::new(width, cut(-0.1 * height));
    let upper_right = P::new(width, cut(0.6 * height));
    let upper_left = P::new(0.0, cut(0.6 * height));

    match choices.below(4) {
        0 | 1 => {
            vec![P::new(0.0, 0.0), P::new(width, 0.0), P::new(width, height), P::new(0.0, height)]
        }
        2 => vec![lower_left, lower_right, upper_right, upper_left],
        _ => vec![lower_left, lower_right, upper_right],
    }
}

fn side(choices: &mut Choices<'_>) -> f64 {
    match choices.below(4) {
        0 | 1 => CELL,
        2 => 0.001 + 0.7 * choices.fraction(),
        _ => 0.7 * 0.5f64.powi(choices.below(60) as i32),
    }
}

/// The centres of a few groups of disks, shuffled together.
fn disks(choices: &mut Choices<'_>, cell: &[P]) -> Vec<P> {
    let mut disks: Vec<P> = Vec::new();

    let groups = 1 + choices.below(4);
    for _ in 0..groups {
        for centre in group(choices, cell, &disks) {
            let centre = P::new(choices.nudge(centre.x), choices.nudge(centre.y));
            let is_distinct = disks.iter().all(|other| distance(other, &centre) > CLOSEST_CENTRES);

            if is_distinct && disks.len() < MOST_DISKS {
                let place = choices.below(disks.len() + 1);
                disks.insert(place, centre);
            }
        }
    }
    disks
}

/// Disks that touch each other or the cell in a special way.
fn group(choices: &mut Choices<'_>, cell: &[P], earlier: &[P]) -> Vec<P> {
    let index = choices.below(cell.len());
    let corner = cell[index];
    let along = cell[(index + 1) % cell.len()] - corner;
    let on_side = corner + along * choices.fraction();
    let inside = on_side + (cell[(index + 2) % cell.len()] - on_side) * choices.fraction();

    let site = choices.pick(&[inside, on_side, corner]);
    let angle = choices.angle();
    let kind = choices.below(6);
    let count = 3 + choices.below(4);
    let other = earlier.get(choices.below(earlier.len().max(1))).copied();
    let sign = choices.pick(&[1.0, -1.0]);

    let mut step = |from: P, angle: f64, distance: f64| {
        from + P::new(angle.cos(), angle.sin()) * choices.disturb(distance)
    };
    match (kind, other) {
        // Two that touch at the site.
        (0, _) => vec![step(site, angle, 1.0), step(site, angle, -1.0)],
        // Several whose circles pass through the site.
        (1, _) => {
            (0..count).map(|k| step(site, angle + TAU * k as f64 / count as f64, 1.0)).collect()
        }
        // One that is tangent to a side.
        (2, _) => vec![step(on_side, along.y.atan2(along.x) + TAU / 4.0, sign)],
        // One that touches an earlier disk.
        (3, Some(other)) => vec![step(other, (site.y - other.y).atan2(site.x - other.x), 2.0)],
        // One that is centred on an earlier circle, or nearly coincides with it.
        (4, Some(other)) => vec![step(other, angle, sign.max(0.0))],
        // One whose circle passes through the site.
        _ => vec![step(site, angle, 1.0)],
    }
}

struct Case {
    cell: Vec<P>,
    disks: Vec<P>,
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cell {:?}, disks {:?}", self.cell, self.disks)
    }
}

impl Case {
    /// Checks that loops close, that the pieces tile the free region, and that their points are free.
    fn check(&self) {
        let mut region = Region::convex(&self.cell).expect("the cell is convex");
        for centre in &self.disks {
            region.subtract(centre);
        }
        for outline in region.loops() {
            self.check_loop(outline.edges());
        }

        let partition = Partition::of(&region);
        self.check_pieces(&partition);
        self.check_picked_points(&partition);

        let area: f64 = partition.pieces().map(|piece| piece.area()).sum();
        let exact = free_area(&self.cell, &self.disks);
        assert!(
            (area - exact).abs() <= AREA_ERROR,
            "the area is {area:e} and not {exact:e}: {self}"
        );
    }

    fn check_loop(&self, edges: impl Iterator<Item = Edge<f64>>) {
        let ends: Vec<[P; 2]> = edges.map(|edge| self.checked_ends(edge)).collect();
        assert!(ends.len() >= 2, "{self}");

        for (index, &[start, end]) in ends.iter().enumerate() {
            let [next_start, _] = ends[(index + 1) % ends.len()];
            assert!(end == next_start, "{self}");
            self.assert_free(start);
        }
    }

    /// The start and the end of an edge. Those of an arc must be on its circle.
    fn checked_ends(&self, edge: Edge<f64>) -> [P; 2] {
        match edge {
            Edge::Segment(segment) => [segment.start, segment.end],
            Edge::Arc(arc) => {
                for end in [arc.start, arc.end] {
                    let error = (distance(&end, &arc.centre) - 1.0).abs();
                    assert!(error <= ROUNDING, "{arc:?} is off its circle: {self}");
                }
                [arc.start, arc.end]
            }
        }
    }

    fn check_pieces(&self, partition: &Partition<f64>) {
        for piece in partition.pieces() {
            assert!(piece.area() >= 0.0, "{piece:?} is inverted: {self}");

            for first in [0.0, 0.1, 0.6, 1.0] {
                for second in [0.0, 0.3, 0.5, 1.0] {
                    self.assert_free(piece.point_at(&first, &second));
                }
            }
        }
    }

    fn check_picked_points(&self, partition: &Partition<f64>) {
        for pick in [0.0, 0.003, 0.3, 0.99, 1.0] {
            let numbers = [pick, 0.7, 0.2];
            if let Some(point) = partition.point_at(&numbers) {
                self.assert_free(point);
            }
            if let Some(point) = partition.point_by_subdivision(&numbers) {
                self.assert_free(point);
            }
        }
    }

    /// Asserts that a point is in the cell and in no disk, up to rounding.
    fn assert_free(&self, point: P) {
        for (index, start) in self.cell.iter().enumerate() {
            let end = &self.cell[(index + 1) % self.cell.len()];
            let along = end - start;
            let is_inside = along.cross(&(point - start)) >= -ROUNDING * along.x.hypot(along.y);
            assert!(is_inside, "{point:?} is outside: {self}");
        }

        let nearest = self.disks.iter().map(|centre| distance(&point, centre)).fold(1.0, f64::min);
        let depth = 1.0 - nearest;
        assert!(depth <= ROUNDING, "{point:?} is {depth:e} into a disk: {self}");
    }
}
