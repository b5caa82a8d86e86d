//! Nearest neighbours and holes in the plane, from a Delaunay triangulation.

use rustfft::num_complex::Complex64;
use spade::handles::VertexHandle;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use crate::hole::Hole;
use crate::plane::{circumcentre, difference, dot};
use crate::sites::Nearest;
use crate::sites::{Sites, distance_squared, flush_to_zero};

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

/// The triangulation of one site or more.
pub(crate) struct Delaunay<'a> {
    sites: &'a Sites,
    triangulation: DelaunayTriangulation<Vertex>,
}

impl<'a> Delaunay<'a> {
    pub(crate) fn new(sites: &'a Sites) -> Self {
        let vertex = |(site, &at): (usize, &[f64; 2])| Vertex { at, site };
        let vertices = sites.coordinates.as_chunks().0.iter().enumerate().map(vertex).collect();
        let triangulation =
            DelaunayTriangulation::bulk_load(vertices).expect("`Sites` keeps within spade's range");
        Self { sites, triangulation }
    }

    /// Each point's nearest other site, which is always at the far end of an edge.
    pub(crate) fn nearest(&self) -> Vec<Nearest> {
        let mut nearest = vec![None; self.sites.len()];
        for vertex in self.triangulation.vertices() {
            let Vertex { at, site } = *vertex.data();
            let others = neighbours(vertex)
                .map(|other| (other.data().site, distance_squared(&at, &other.data().at)));
            nearest[site] = others.min_by(|a, b| a.1.total_cmp(&b.1));
        }
        if self.triangulation.num_vertices() < self.sites.len() {
            // The triangulation keeps one of each group of equal sites.
            let mut order: Vec<usize> = (0..self.sites.len()).collect();
            order.sort_by(|&a, &b| {
                self.sites.get(a).partial_cmp(self.sites.get(b)).expect("finite")
            });
            for pair in
                order.windows(2).filter(|pair| self.sites.get(pair[0]) == self.sites.get(pair[1]))
            {
                (nearest[pair[0]], nearest[pair[1]]) = (Some((pair[1], 0.0)), Some((pair[0], 0.0)));
            }
        }
        nearest.truncate(self.sites.points);
        nearest
    }

    /// The mean over the points of |mean of exp(6iθ)|, for the directions θ to their neighbours.
    pub(crate) fn bond_order(&self) -> f64 {
        let order = |vertex: VertexHandle<'_, Vertex>| {
            let directions =
                neighbours(vertex).map(|other| difference(other.data().at, vertex.data().at));
            let sixths = directions.map(|[x, y]| (Complex64::new(x, y) / x.hypot(y)).powi(6));
            let (sum, count) =
                sixths.fold((Complex64::ZERO, 0.0), |(sum, count), term| (sum + term, count + 1.0));
            sum.norm() / f64::max(count, 1.0)
        };
        let own = || {
            self.triangulation.vertices().filter(|vertex| vertex.data().site < self.sites.points)
        };
        own().map(order).sum::<f64>() / own().count().max(1) as f64
    }

    /// The deepest hole of a region. Distance to a site is convex, so the hole is at a Voronoi vertex
    /// inside the region, at a corner of its outline, or where a Voronoi edge crosses the outline.
    pub(crate) fn deepest_hole(
        &self,
        outline: impl Iterator<Item = [[f64; 2]; 2]>,
        inside: impl Fn([f64; 2]) -> bool,
    ) -> Hole {
        let (mut centre, mut deepest) = ([0.0; 2], -1.0);
        let mut consider = |place: [f64; 2], site: [f64; 2], on_outline: bool| {
            // A place that is badly conditioned must not pass for a hole, so a record is measured anew.
            if distance_squared(&place, &site) > deepest && (on_outline || inside(place)) {
                let square = distance_squared(&place, &self.closest_to(place).data().at);
                if square > deepest {
                    (centre, deepest) = (place, square);
                }
            }
        };
        outline.for_each(|side| self.walk(side, |place, site| consider(place, site, true)));
        for face in self.triangulation.inner_faces() {
            let corners = face.vertices().map(|vertex| vertex.data().at);
            consider(circumcentre(corners), corners[0], false);
        }
        Hole { centre: centre.to_vec(), depth: deepest.sqrt() }
    }

    fn closest_to(&self, place: [f64; 2]) -> VertexHandle<'_, Vertex> {
        let mut closest = self
            .triangulation
            .nearest_neighbor(place.map(flush_to_zero).into())
            .expect("there is a site");
        // That search compares rounded distances, so it stalls at two sites that nearly coincide.
        while let Some(closer) =
            neighbours(closest).find(|other| is_closer(other.data().at, closest.data().at, place))
        {
            closest = closer;
        }
        closest
    }

    /// Visits a segment's ends, and each place on it where the nearest site changes, with that site.
    fn walk(&self, [start, end]: [[f64; 2]; 2], mut visit: impl FnMut([f64; 2], [f64; 2])) {
        let along = difference(end, start);
        let mut owner = self.closest_to(start);
        visit(start, owner.data().at);
        loop {
            let site = owner.data().at;
            // Each new owner is further along, so the walk ends.
            let ahead = neighbours(owner).filter(|other| {
                leads(difference(other.data().at, site), along, along.map(f64::abs))
            });
            let takeovers = ahead.map(|other| {
                let step = difference(other.data().at, site);
                let share =
                    (dot(difference(site, start), step) + dot(step, step) / 2.0) / dot(along, step);
                (other, share)
            });
            match takeovers.filter(|(_, share)| *share < 1.0).min_by(|a, b| a.1.total_cmp(&b.1)) {
                Some((other, share)) => {
                    visit([0, 1].map(|i| start[i] + along[i] * share.max(0.0)), site);
                    owner = other;
                }
                None => return visit(end, site),
            }
        }
    }
}

fn neighbours(vertex: VertexHandle<'_, Vertex>) -> impl Iterator<Item = VertexHandle<'_, Vertex>> {
    vertex.out_edges().map(|edge| edge.to())
}

/// Whether `a` is surely closer to `place` than `b` is, however close they are to each other.
fn is_closer(a: [f64; 2], b: [f64; 2], place: [f64; 2]) -> bool {
    let (from_a, from_b) = (difference(place, a), difference(place, b));
    let sizes = [0, 1].map(|i| from_a[i].abs() + from_b[i].abs());
    leads(difference(a, b), [0, 1].map(|i| from_a[i] + from_b[i]), sizes)
}

/// Whether a step surely goes along a direction that was rounded at these sizes.
fn leads(step: [f64; 2], direction: [f64; 2], sizes: [f64; 2]) -> bool {
    dot(step, direction) > 4.0 * f64::EPSILON * dot(step.map(f64::abs), sizes)
}
