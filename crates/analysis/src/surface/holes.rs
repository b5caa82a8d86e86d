//! Flat quadrilaterals in the search for the deepest hole on a mesh.
//!
//! A ball is convex, so no place in a quadrilateral is further from a site than its furthest corner.

use std::sync::Arc;

use super::triangle::{Place, Triangle, between};
use crate::ball_tree::{Ball, BallTree, Cluster, Scored};
use crate::branch_and_bound::{self, Deepest, Landscape, TASKS};
use crate::cuboid::Cuboid;
use crate::sites::distance_squared;

/// A quadrilateral with no side longer than this, in the unit of the sites, is a point.
const RESOLUTION: f64 = 8.0 * f64::EPSILON;

/// A quadrilateral lists the sites that may be nearest to it, if they are no more than this.
const MOST_LISTED: usize = 64;

/// One that is longer than so many depths is large.
const LARGE_SIDE: f64 = 4.0;

pub(super) struct Scene<'a> {
    pub(super) tree: &'a BallTree<3>,
    pub(super) radius: f64,
    /// How far rounding may have moved a place.
    pub(super) tolerance: f64,
}

#[derive(Clone)]
pub(super) struct Region {
    /// In order round it. Two may be the same.
    corners: [Place; 4],
    /// The sites that are nearest to some place in it, perhaps with others. None while they are too many.
    sites: Option<Arc<[Ball<3>]>>,
    /// The square of a distance within which one site has all of it.
    reach_squared: f64,
}

impl Region {
    /// A triangle's two halves on either side of its altitude. A sliver then has a short side, and is halved
    /// along its length only.
    fn of(triangle: &Triangle) -> [Self; 2] {
        let Triangle([a, b, c]) = *triangle;
        [a, b].map(|end| Self {
            corners: [end, triangle.foot(), c, end],
            sites: None,
            reach_squared: f64::INFINITY,
        })
    }

    /// The squares of its lengths from the first corner towards the second, and towards the last.
    fn lengths_squared(&self) -> [f64; 2] {
        let [a, b, c, d] = &self.corners;
        [
            distance_squared(a, b).max(distance_squared(d, c)),
            distance_squared(a, d).max(distance_squared(b, c)),
        ]
    }

    fn length(&self) -> f64 {
        let [along, across] = self.lengths_squared();
        along.max(across).sqrt()
    }

    fn middle(&self) -> Place {
        let [a, b, c, d] = &self.corners;
        between(&between(a, c, 0.5), &between(b, d, 0.5), 0.5)
    }
}

impl Scene<'_> {
    pub(super) fn deepest_hole(&self, triangles: &[Triangle]) -> Deepest<3> {
        if triangles.len() >= TASKS {
            let tasks: Vec<&[Triangle]> = triangles.chunks(triangles.len() / TASKS).collect();
            return branch_and_bound::deepest_hole(self, &tasks, |&task| {
                task.iter().flat_map(Region::of)
            });
        }

        let mut regions: Vec<Region> = triangles.iter().flat_map(Region::of).collect();
        while regions.len() < TASKS {
            regions = regions.iter().flat_map(halves).collect();
        }
        branch_and_bound::deepest_hole(self, &regions, |region| [region.clone()])
    }

    /// The site with the least squared distance of some kind, which is never under that from the region's middle.
    fn nearest<'a>(
        &'a self,
        region: &'a Region,
        distance_squared: impl Fn(&Ball<3>) -> f64,
    ) -> Scored<'a, 3> {
        if let Some(listed) = &region.sites {
            return Scored::least_of(listed, distance_squared);
        }
        let middle = Cuboid::round(&region.middle(), 0.0);
        self.tree
            .least(|cluster: &Cluster<3>| cluster.centres.gap_squared(&middle), distance_squared)
    }

    fn depth(&self, distance_squared: f64) -> f64 {
        (distance_squared.sqrt() - self.tolerance).max(0.0) / self.radius
    }
}

impl Landscape<3> for Scene<'_> {
    type Region = Region;

    fn bound(&self, region: &mut Region, _: f64) -> f64 {
        let furthest = |ball: &Ball<3>| {
            region
                .corners
                .iter()
                .map(|corner| distance_squared(corner, &ball.centre))
                .fold(0.0, f64::max)
        };
        region.reach_squared = self.nearest(region, furthest).score;
        self.depth(region.reach_squared)
    }

    fn probe(&self, region: &mut Region, deepest: f64) -> Option<Deepest<3>> {
        let bounds = Cuboid::holding(region.corners);
        let reach = region.reach_squared.sqrt() + self.tolerance;
        let may_be_nearest = |centres: &Cuboid<3>| bounds.gap_squared(centres) <= reach * reach;

        region.sites = match &region.sites {
            Some(listed) => {
                let passes = |ball: &&Ball<3>| may_be_nearest(&Cuboid::round(&ball.centre, 0.0));
                Some(listed.iter().filter(passes).copied().collect())
            }
            None if self.is_large(region, deepest.max(1.0)) => None,
            None => {
                self.tree.passing(MOST_LISTED, |centres, _| may_be_nearest(centres)).map(Arc::from)
            }
        };

        let centre = region.middle();
        let nearest = self.nearest(region, |ball| distance_squared(&ball.centre, &centre)).score;
        let depth = self.depth(nearest);
        (depth > deepest).then(|| Deepest {
            centre,
            distance: nearest.sqrt(),
            radius: self.radius,
            depth,
        })
    }

    fn halves(&self, region: &Region) -> [Option<Region>; 2] {
        if region.length() <= RESOLUTION { [None, None] } else { halves(region).map(Some) }
    }

    fn is_large(&self, region: &Region, depth: f64) -> bool {
        region.length() > LARGE_SIDE * self.radius * depth
    }
}

/// A region's halves across its length.
fn halves(region: &Region) -> [Region; 2] {
    let [along, across] = region.lengths_squared();
    let [a, b, c, d] = region.corners;
    let middle = |from: Place, to: Place| between(&from, &to, 0.5);

    let halves = if along >= across {
        [[a, middle(a, b), middle(d, c), d], [middle(a, b), b, c, middle(d, c)]]
    } else {
        [[a, b, middle(b, c), middle(a, d)], [middle(a, d), middle(b, c), c, d]]
    };
    halves.map(|corners| Region { corners, ..region.clone() })
}
