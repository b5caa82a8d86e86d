//! Nearest neighbours and holes in the plane, from a Delaunay triangulation.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use rustfft::num_complex::Complex64;

use crate::hole::Hole;
use crate::interrupt;
use crate::plane::{Segment, advance, circumcentre, difference, dot};
use crate::sites::{Neighbour, Sites, distance_squared};
use crate::triangulation::Triangulation;

/// A dot product of rounded differences has a sure sign if it is over this share of its terms'
/// sizes.
const DOT_ERROR: f64 = 4.0 * f64::EPSILON;

/// The circles on a boundary are measured once there are so many, which bounds their memory.
const MOST_WAITING: usize = 1 << 15;

/// A circle through a vertex, which may be empty. The larger is the greater.
#[derive(Clone, Copy, PartialEq)]
struct Circle {
    centre: [f64; 2],
    radius_squared: f64,
    vertex: usize,
}

impl Eq for Circle {}

impl Ord for Circle {
    fn cmp(&self, other: &Self) -> Ordering {
        self.radius_squared.total_cmp(&other.radius_squared)
    }
}

impl PartialOrd for Circle {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Where a segment leaves one Voronoi cell for the next.
struct Crossing {
    /// The vertex of the next cell.
    next: usize,
    /// How far along the segment it is, from 0 to 1.
    t: f64,
}

/// The triangulation of one site or more.
pub(crate) struct Delaunay<'a> {
    sites: &'a Sites,
    triangulation: Triangulation,
}

impl<'a> Delaunay<'a> {
    pub(crate) fn new(sites: &'a Sites) -> Self {
        Self { sites, triangulation: Triangulation::new(sites.coordinates.as_chunks().0) }
    }

    fn at(&self, vertex: usize) -> [f64; 2] {
        self.triangulation.vertices[vertex].at
    }

    /// Each point's nearest other site, which is always at the far end of an edge.
    pub(crate) fn nearest(&self) -> Vec<Option<Neighbour>> {
        let vertices = &self.triangulation.vertices;
        let mut nearest = vec![None; self.sites.len()];

        for (number, vertex) in vertices.iter().enumerate() {
            let measure = |other: usize| Neighbour {
                site: vertices[other].site,
                distance_squared: distance_squared(&vertex.at, &vertices[other].at),
            };
            let neighbours = self.triangulation.neighbours(number).map(measure);
            nearest[vertex.site] =
                neighbours.min_by(|a, b| a.distance_squared.total_cmp(&b.distance_squared));
        }

        // The triangulation keeps one of each group of equal sites.
        if vertices.len() < self.sites.len() {
            pair_duplicates(self.sites, &mut nearest);
        }

        nearest.truncate(self.sites.point_count);
        nearest
    }

    /// The mean over the points of their bond-orientational order.
    pub(crate) fn bond_order(&self) -> f64 {
        let vertices = &self.triangulation.vertices;
        let points =
            || (0..vertices.len()).filter(|&vertex| vertices[vertex].site < self.sites.point_count);

        let total: f64 = points().map(|vertex| self.local_bond_order(vertex)).sum();
        total / points().count().max(1) as f64
    }

    /// |mean of exp(6iθ)|, for the directions θ to a vertex's neighbours. It is 1 in a hexagonal lattice.
    fn local_bond_order(&self, vertex: usize) -> f64 {
        let mut sum = Complex64::ZERO;
        let mut count: f64 = 0.0;

        for other in self.triangulation.neighbours(vertex) {
            let [x, y] = difference(self.at(other), self.at(vertex));
            let direction = Complex64::new(x, y) / x.hypot(y);
            sum += direction.powi(6);
            count += 1.0;
        }

        sum.norm() / count.max(1.0)
    }

    /// The deepest hole of the region that has this boundary.
    ///
    /// Within a Voronoi cell the distance to the site is convex, so it is greatest at a corner of
    /// the cell's part of the region. That is a Voronoi vertex inside the region, a corner of the
    /// boundary, or a place where a Voronoi edge crosses the boundary.
    pub(crate) fn deepest_hole(
        &self,
        boundary: impl Iterator<Item = Segment>,
        is_inside: impl Fn([f64; 2]) -> bool,
    ) -> Hole {
        let mut largest = Circle { centre: [0.0; 2], radius_squared: -1.0, vertex: 0 };
        let mut on_boundary = Vec::new();
        let mut vertex = 0;

        for segment in boundary {
            interrupt::check();
            vertex = self.walk(segment, vertex, &mut on_boundary);
            if on_boundary.len() > MOST_WAITING {
                largest = self.largest_empty(std::mem::take(&mut on_boundary), largest, |_| true);
            }
        }
        largest = self.largest_empty(on_boundary, largest, |_| true);

        let circumcircles = self.triangulation.triangles().map(|corners| {
            let centre = circumcentre(corners.map(|vertex| self.at(vertex)));
            let [a, b, c] = corners.map(|vertex| self.circle(centre, vertex));
            a.min(b).min(c)
        });
        let larger = circumcircles.filter(|circle| circle.radius_squared > largest.radius_squared);
        let largest = self.largest_empty(larger.collect(), largest, is_inside);

        Hole { centre: largest.centre.to_vec(), depth: largest.radius_squared.sqrt() }
    }

    fn circle(&self, centre: [f64; 2], vertex: usize) -> Circle {
        Circle { centre, radius_squared: distance_squared(&centre, &self.at(vertex)), vertex }
    }

    /// Measures the empty circle round each centre anew, so that a place that is badly conditioned cannot
    /// pass for a hole. That can only shrink it, so it goes from the largest down, and seldom far.
    fn largest_empty(
        &self,
        circles: Vec<Circle>,
        mut largest: Circle,
        is_inside: impl Fn([f64; 2]) -> bool,
    ) -> Circle {
        let mut circles: BinaryHeap<Circle> =
            circles.into_iter().filter(|circle| *circle > largest).collect();

        while let Some(Circle { centre, vertex, .. }) =
            circles.pop().filter(|circle| *circle > largest)
        {
            interrupt::check();
            if is_inside(centre) {
                largest = self.circle(centre, self.closest_to(centre, vertex)).max(largest);
            }
        }
        largest
    }

    /// Walks from a vertex to the one that is closest to a place. Every other has a closer neighbour.
    fn closest_to(&self, place: [f64; 2], mut vertex: usize) -> usize {
        loop {
            let is_closer =
                |&other: &usize| is_surely_closer(self.at(other), self.at(vertex), place);
            let closer = self.triangulation.neighbours(vertex).filter(is_closer);
            match closer.min_by_key(|&other| self.circle(place, other)) {
                Some(closer) => vertex = closer,
                None => return vertex,
            }
        }
    }

    /// Adds a circle for each of a segment's ends, and for each place on it where the nearest site
    /// changes. It looks for the first site from `vertex`, and returns the last.
    fn walk(&self, [start, end]: Segment, vertex: usize, circles: &mut Vec<Circle>) -> usize {
        let direction = difference(end, start);
        let mut current = self.closest_to(start, vertex);
        circles.push(self.circle(start, current));

        // Each site is further along the direction than the one before, so the walk ends.
        while let Some(Crossing { next, t }) = self.first_crossing(current, start, direction) {
            circles.push(self.circle(advance(start, direction, t.max(0.0)), current));
            current = next;
        }

        circles.push(self.circle(end, current));
        current
    }

    /// Where the segment from `start` to `start + direction` leaves a vertex's Voronoi cell, if it
    /// does.
    fn first_crossing(
        &self,
        vertex: usize,
        start: [f64; 2],
        direction: [f64; 2],
    ) -> Option<Crossing> {
        let site = self.at(vertex);
        let mut first: Option<Crossing> = None;

        for next in self.triangulation.neighbours(vertex) {
            let step = difference(self.at(next), site);
            if !is_dot_surely_positive(step, direction, direction.map(f64::abs)) {
                continue;
            }

            // The segment meets the bisector of the two sites here.
            let t =
                (dot(difference(site, start), step) + dot(step, step) / 2.0) / dot(direction, step);
            if t < 1.0 && first.as_ref().is_none_or(|first| t.total_cmp(&first.t).is_lt()) {
                first = Some(Crossing { next, t });
            }
        }
        first
    }
}

/// Makes sites that coincide each other's nearest.
fn pair_duplicates(sites: &Sites, nearest: &mut [Option<Neighbour>]) {
    let mut order: Vec<usize> = (0..sites.len()).collect();
    order.sort_by(|&a, &b| sites.get(a).partial_cmp(sites.get(b)).expect("finite"));

    for pair in order.windows(2) {
        if sites.get(pair[0]) == sites.get(pair[1]) {
            nearest[pair[0]] = Some(Neighbour { site: pair[1], distance_squared: 0.0 });
            nearest[pair[1]] = Some(Neighbour { site: pair[0], distance_squared: 0.0 });
        }
    }
}

/// Whether `a` is surely closer to `place` than `b` is, however close they are to each other.
///
/// It tests the sign of |p − b|² − |p − a|² in the form (a − b) · ((p − a) + (p − b)), whose
/// rounding error shrinks with a − b.
fn is_surely_closer(a: [f64; 2], b: [f64; 2], place: [f64; 2]) -> bool {
    let from_a = difference(place, a);
    let from_b = difference(place, b);
    let sum = [0, 1].map(|axis| from_a[axis] + from_b[axis]);
    let sizes = [0, 1].map(|axis| from_a[axis].abs() + from_b[axis].abs());

    is_dot_surely_positive(difference(a, b), sum, sizes)
}

/// Whether `step · direction` is above its rounding error, for a direction whose coordinates were
/// rounded at these sizes.
fn is_dot_surely_positive(step: [f64; 2], direction: [f64; 2], sizes: [f64; 2]) -> bool {
    dot(step, direction) > DOT_ERROR * dot(step.map(f64::abs), sizes)
}
