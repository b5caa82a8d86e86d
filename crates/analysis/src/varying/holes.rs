//! Boxes in the search for the deepest hole where the radius varies.
//!
//! No place in a box is deeper than the distance from any one site to the box's furthest corner, over the conflict
//! distance with the box's least radius.

use std::sync::Arc;

use super::field::{Field, Spread};
use super::rule::Rule;
use crate::ball_tree::{Ball, BallTree, Cluster, Scored};
use crate::boundary::Boundary;
use crate::branch_and_bound::{self, Deepest, Landscape, TASKS};
use crate::cuboid::Cuboid;
use crate::plane::{Segment, advance, difference};
use crate::sites::distance_squared;

/// A box with no side longer than this, in the frame's own units, is a point.
const RESOLUTION: f64 = f64::EPSILON;

/// A box with more nodes than this is halved without a look at them, while it is longer than its radius.
const MANY_NODES: usize = 256;

/// A box lists the sites that reach it, once it is no longer than so many radii, if they are no more than this.
const LISTED_SIDE: f64 = 4.0;
const MOST_LISTED: usize = 256;

pub(super) struct Scene<'a, const D: usize> {
    pub(super) field: &'a Field<'a, D>,
    pub(super) tree: &'a BallTree<D>,
    pub(super) rule: Rule,
    /// The largest finite radius of the field.
    pub(super) largest_radius: f64,
    /// That of the polygons, if the domain is not the whole frame.
    pub(super) boundary: Option<&'a Boundary>,
    /// How far rounding may have moved a place.
    pub(super) tolerance: f64,
}

/// A box that has some of the domain.
#[derive(Clone)]
pub(super) struct Region<const D: usize> {
    cuboid: Cuboid<D>,
    /// The parts of the boundary that are in it. With none it is all inside.
    edges: Vec<Segment>,
    /// The sites that may reject a dart in it, perhaps with others. None while they are too many.
    sites: Option<Arc<[Ball<D>]>>,
    /// Those of its core, once they have been looked at.
    radii: Option<Spread>,
}

impl<const D: usize> Scene<'_, D> {
    pub(super) fn deepest_hole(&self) -> Deepest<D> {
        let cuboid = Cuboid { low: [0.0; D], high: self.field.size };
        let edges = self.boundary.map(|boundary| boundary.parts().collect()).unwrap_or_default();

        let mut regions = vec![Region { cuboid, edges, sites: None, radii: None }];
        for _ in 0..TASKS.ilog2() {
            regions = regions.iter().flat_map(|region| self.halves(region)).flatten().collect();
        }
        branch_and_bound::deepest_hole(self, &regions, |region| [region.clone()])
    }

    /// The places of a box that are not within rounding of its sides. A cell that it only touches does not count.
    fn core(&self, cuboid: &Cuboid<D>) -> Cuboid<D> {
        cuboid.core(2.0 * self.tolerance)
    }

    /// The site for which the furthest corner of a box is nearest in radii, to a dart with this radius. If one
    /// of `listed` is within `enough`, no other is looked at.
    fn nearest<'a>(
        &'a self,
        cuboid: &Cuboid<D>,
        radius: f64,
        listed: Option<&'a [Ball<D>]>,
        enough: f64,
    ) -> Scored<'a, D> {
        let in_radii = |distance_squared: f64, site_radius: f64| {
            (distance_squared.sqrt() - self.tolerance).max(0.0)
                / self.rule.distance(site_radius, radius)
        };
        let score = |ball: &Ball<D>| in_radii(cuboid.furthest_squared(&ball.centre), ball.radius);

        if let Some(best) = listed.map(|listed| Scored::least_of(listed, score))
            && best.score <= enough
        {
            return best;
        }

        // The furthest corner is no nearer than the middle.
        let middle = Cuboid::round(&cuboid.middle(), 0.0);
        let floor = |cluster: &Cluster<D>| {
            in_radii(cluster.centres.gap_squared(&middle), cluster.largest_radius)
        };
        self.tree.least(floor, score)
    }

    /// The sites that may reject a dart in a region with these radii, unless they are too many.
    fn sites_near(
        &self,
        Region { cuboid, sites, .. }: &Region<D>,
        radii: Spread,
    ) -> Option<Arc<[Ball<D>]>> {
        let reaches = |centres: &Cuboid<D>, radius: f64| {
            let reach = self.rule.distance(radius, radii.largest.min(self.largest_radius))
                + 2.0 * self.tolerance;
            cuboid.gap_squared(centres) <= reach * reach
        };

        match sites {
            Some(listed) => {
                let passes =
                    |ball: &&Ball<D>| reaches(&Cuboid::round(&ball.centre, 0.0), ball.radius);
                Some(listed.iter().filter(passes).copied().collect())
            }
            None if cuboid.longest_side() > LISTED_SIDE * radii.least => None,
            None => self.tree.passing(MOST_LISTED, reaches).map(Arc::from),
        }
    }

    /// A place of the domain in a region with these radii. Where they are steep, the middle may be far less deep
    /// than the rest.
    fn place_in(&self, Region { cuboid, edges, .. }: &Region<D>, radii: Spread) -> [f64; D] {
        let mut place = cuboid.middle();
        if let Some(&[start, end]) = edges.first() {
            place[..2].copy_from_slice(&advance(start, difference(end, start), 0.5));
        } else if radii.largest - radii.least > cuboid.longest_side() || self.field.is_in_cells {
            place = self.field.densest_place(&self.core(cuboid));
        }
        place
    }
}

impl<const D: usize> Landscape<D> for Scene<'_, D> {
    type Region = Region<D>;

    fn bound(&self, region: &mut Region<D>, deepest: f64) -> f64 {
        let cuboid = &region.cuboid;
        if self.field.entries_in(cuboid) > MANY_NODES
            && cuboid.longest_side() > self.field.at(&cuboid.middle())
        {
            return f64::INFINITY;
        }

        let radii = *region.radii.get_or_insert_with(|| self.field.over(&self.core(cuboid)));
        if radii.least == f64::INFINITY {
            return f64::NEG_INFINITY;
        }

        // A site that is not listed gives a bound over 1, which is of use only once a hole is known.
        let enough = if deepest > 1.0 { 1.0 } else { f64::INFINITY };
        self.nearest(cuboid, radii.least, region.sites.as_deref(), enough).score
    }

    fn probe(&self, region: &mut Region<D>, deepest: f64) -> Option<Deepest<D>> {
        let radii = region.radii?;
        region.sites = self.sites_near(region, radii);

        let centre = self.place_in(region, radii);
        let nearest_with = |radius: f64| {
            self.nearest(&Cuboid::round(&centre, 0.0), radius, region.sites.as_deref(), 1.0)
        };

        let mut radius = self.field.at(&centre);
        let mut nearest = nearest_with(radius);

        // A hole does not count if it would close with the radius of a place that is within rounding.
        if nearest.score > deepest.max(1.0) {
            let largest = self.field.over(&Cuboid::round(&centre, self.tolerance)).largest;
            let favoured = nearest_with(largest);
            if favoured.score <= 1.0 {
                radius = largest;
                nearest = Scored { score: 1.0, ..favoured };
            }
        }

        let ball = nearest.ball.filter(|_| radius.is_finite() && nearest.score > deepest)?;
        let distance = distance_squared(&ball.centre, &centre).sqrt();
        Some(Deepest {
            centre,
            distance,
            radius: self.rule.distance(ball.radius, radius),
            depth: nearest.score,
        })
    }

    fn halves(&self, region: &Region<D>) -> [Option<Region<D>>; 2] {
        if region.cuboid.longest_side() <= RESOLUTION {
            return [None, None];
        }

        region.cuboid.halves().map(|cuboid| {
            let edges: Vec<Segment> =
                region.edges.iter().filter_map(|&edge| clip(edge, &cuboid)).collect();
            let middle = cuboid.middle();

            let has_left_the_boundary = edges.is_empty() && !region.edges.is_empty();
            let is_outside =
                |boundary: &Boundary| !boundary.contains_strictly([middle[0], middle[1]]);
            let is_empty = has_left_the_boundary && self.boundary.is_some_and(is_outside);
            (!is_empty).then(|| Region { cuboid, edges, sites: region.sites.clone(), radii: None })
        })
    }

    fn is_large(&self, Region { cuboid, .. }: &Region<D>, depth: f64) -> bool {
        cuboid.longest_side()
            > LISTED_SIDE * self.field.at(&cuboid.middle()).min(self.largest_radius) * depth
    }
}

/// The part of a segment that is in a box in the plane.
fn clip<const D: usize>([mut start, mut end]: Segment, cuboid: &Cuboid<D>) -> Option<Segment> {
    for axis in 0..2 {
        if start[axis] > end[axis] {
            std::mem::swap(&mut start, &mut end);
        }
        if end[axis] < cuboid.low[axis] || start[axis] > cuboid.high[axis] {
            return None;
        }

        let direction = difference(end, start);
        let from = start;
        let at = |line: f64| {
            let mut place = advance(from, direction, (line - from[axis]) / direction[axis]);
            place[axis] = line;
            place
        };
        if start[axis] < cuboid.low[axis] {
            start = at(cuboid.low[axis]);
        }
        if end[axis] > cuboid.high[axis] {
            end = at(cuboid.high[axis]);
        }
    }
    Some([start, end])
}
