//! Nearest neighbours and holes in the plane, from a Delaunay triangulation.

use rustfft::num_complex::Complex64;
use spade::handles::VertexHandle;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use crate::hole::Hole;
use crate::plane::{Segment, advance, circumcentre, difference, dot};
use crate::sites::{Neighbour, Sites, distance_squared, flush_to_zero};

/// A dot product of rounded differences has a sure sign if it is over this share of its terms'
/// sizes.
const DOT_ERROR: f64 = 4.0 * f64::EPSILON;

#[derive(Clone, Copy)]
struct Vertex {
    at: [f64; 2],
    site: usize,
}

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.at.into()
    }
}

type Handle<'a> = VertexHandle<'a, Vertex>;

/// An empty circle.
struct Circle {
    centre: [f64; 2],
    radius_squared: f64,
}

/// Where a segment leaves one Voronoi cell for the next.
struct Crossing<'a> {
    /// The site of the next cell.
    next: Handle<'a>,
    /// How far along the segment it is, from 0 to 1.
    t: f64,
}

/// The triangulation of one site or more.
pub(crate) struct Delaunay<'a> {
    sites: &'a Sites,
    triangulation: DelaunayTriangulation<Vertex>,
}

impl<'a> Delaunay<'a> {
    pub(crate) fn new(sites: &'a Sites) -> Self {
        let (places, _) = sites.coordinates.as_chunks::<2>();
        let vertices = places.iter().enumerate().map(|(site, &at)| Vertex { at, site }).collect();
        let triangulation =
            DelaunayTriangulation::bulk_load(vertices).expect("`Sites` keeps within spade's range");
        Self { sites, triangulation }
    }

    /// Each point's nearest other site, which is always at the far end of an edge.
    pub(crate) fn nearest(&self) -> Vec<Option<Neighbour>> {
        let mut nearest = vec![None; self.sites.len()];
        for vertex in self.triangulation.vertices() {
            nearest[vertex.data().site] = nearest_neighbour(vertex);
        }

        // The triangulation keeps one of each group of equal sites.
        if self.triangulation.num_vertices() < self.sites.len() {
            pair_duplicates(self.sites, &mut nearest);
        }

        nearest.truncate(self.sites.point_count);
        nearest
    }

    /// The mean over the points of their bond-orientational order.
    pub(crate) fn bond_order(&self) -> f64 {
        let is_point = |vertex: &Handle<'_>| vertex.data().site < self.sites.point_count;
        let points = || self.triangulation.vertices().filter(is_point);

        let total: f64 = points().map(local_bond_order).sum();
        total / points().count().max(1) as f64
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
        let mut largest = Circle { centre: [0.0; 2], radius_squared: -1.0 };

        for segment in boundary {
            self.walk(segment, |place, site| {
                if distance_squared(&place, &site) > largest.radius_squared {
                    self.keep_if_larger(place, &mut largest);
                }
            });
        }

        for face in self.triangulation.inner_faces() {
            let corners = face.vertices().map(|vertex| vertex.data().at);
            let centre = circumcentre(corners);
            if distance_squared(&centre, &corners[0]) > largest.radius_squared && is_inside(centre)
            {
                self.keep_if_larger(centre, &mut largest);
            }
        }

        Hole { centre: largest.centre.to_vec(), depth: largest.radius_squared.sqrt() }
    }

    /// Measures the empty circle round `centre` anew, so that a place that is badly conditioned
    /// cannot pass for a hole.
    fn keep_if_larger(&self, centre: [f64; 2], largest: &mut Circle) {
        let radius_squared = distance_squared(&centre, &self.closest_to(centre).data().at);
        if radius_squared > largest.radius_squared {
            *largest = Circle { centre, radius_squared };
        }
    }

    fn closest_to(&self, place: [f64; 2]) -> Handle<'_> {
        let position = place.map(flush_to_zero).into();
        let mut closest = self.triangulation.nearest_neighbor(position).expect("there is a site");

        // That search compares rounded distances, so it stalls at two sites that nearly coincide.
        while let Some(closer) = closer_neighbour(closest, place) {
            closest = closer;
        }
        closest
    }

    /// Visits a segment's ends, and each place on it where the nearest site changes, with that
    /// site.
    fn walk(&self, [start, end]: Segment, mut visit: impl FnMut([f64; 2], [f64; 2])) {
        let direction = difference(end, start);
        let mut current = self.closest_to(start);
        visit(start, current.data().at);

        // Each site is further along the direction than the one before, so the walk ends.
        while let Some(Crossing { next, t }) = first_crossing(current, start, direction) {
            visit(advance(start, direction, t.max(0.0)), current.data().at);
            current = next;
        }

        visit(end, current.data().at);
    }
}

fn neighbours(vertex: Handle<'_>) -> impl Iterator<Item = Handle<'_>> {
    vertex.out_edges().map(|edge| edge.to())
}

fn nearest_neighbour(vertex: Handle<'_>) -> Option<Neighbour> {
    let here = vertex.data().at;
    let measure = |other: Handle<'_>| Neighbour {
        site: other.data().site,
        distance_squared: distance_squared(&here, &other.data().at),
    };
    neighbours(vertex).map(measure).min_by(|a, b| a.distance_squared.total_cmp(&b.distance_squared))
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

/// |mean of exp(6iθ)|, for the directions θ to a vertex's neighbours. It is 1 in a hexagonal lattice.
fn local_bond_order(vertex: Handle<'_>) -> f64 {
    let mut sum = Complex64::ZERO;
    let mut count: f64 = 0.0;

    for other in neighbours(vertex) {
        let [x, y] = difference(other.data().at, vertex.data().at);
        let direction = Complex64::new(x, y) / x.hypot(y);
        sum += direction.powi(6);
        count += 1.0;
    }

    sum.norm() / count.max(1.0)
}

/// Where the segment from `start` to `start + direction` leaves a vertex's Voronoi cell, if it
/// does.
fn first_crossing(
    vertex: Handle<'_>,
    start: [f64; 2],
    direction: [f64; 2],
) -> Option<Crossing<'_>> {
    let site = vertex.data().at;
    let mut first: Option<Crossing<'_>> = None;

    for next in neighbours(vertex) {
        let step = difference(next.data().at, site);
        if !is_dot_surely_positive(step, direction, direction.map(f64::abs)) {
            continue;
        }

        // The segment meets the bisector of the two sites here.
        let t = (dot(difference(site, start), step) + dot(step, step) / 2.0) / dot(direction, step);
        if t < 1.0 && first.as_ref().is_none_or(|first| t.total_cmp(&first.t).is_lt()) {
            first = Some(Crossing { next, t });
        }
    }
    first
}

fn closer_neighbour(vertex: Handle<'_>, place: [f64; 2]) -> Option<Handle<'_>> {
    neighbours(vertex).find(|other| is_surely_closer(other.data().at, vertex.data().at, place))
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
