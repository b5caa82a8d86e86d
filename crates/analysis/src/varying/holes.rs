//! The deepest hole where the radius varies, by branch and bound over boxes.
//!
//! The *depth* of a place is its least distance in radii to a site. That of any place is a lower bound on the
//! deepest hole's. No place in a box is deeper than the distance from any one site to the box's furthest corner,
//! over the conflict distance with the box's least radius. Boxes are halved until that rules them out.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use super::field::{Field, Spread};
use super::rule::Rule;
use crate::ball_tree::{Ball, BallTree, Cluster, Scored};
use crate::boundary::Boundary;
use crate::cuboid::Cuboid;
use crate::interrupt;
use crate::parallel;
use crate::plane::{Segment, advance, difference};
use crate::sites::distance_squared;

/// A box with no side longer than this, in the frame's own units, is a point.
const RESOLUTION: f64 = f64::EPSILON;

/// A box is put aside if it cannot beat the deepest hole so far by this share, unless that would change the verdict.
const ROUGH_PRECISION: f64 = 1e-3;

/// Of the boxes that were put aside, the most promising are then searched to this precision. Along a level ridge
/// that would take very long, so it stops after so many.
const FINE_PRECISION: f64 = 1e-12;
const MOST_PUT_ASIDE: usize = 1024;
const MOST_FINE_BOXES: usize = 50_000;

/// The frame is halved so often, and each part is a task for one thread.
const TASK_HALVINGS: u32 = 6;

/// A box with more nodes than this is halved without a look at them, while it is longer than its radius.
const MANY_NODES: usize = 256;

/// A box lists the sites that reach it, once it is no longer than so many radii, if they are no more than this.
const LISTED_SIDE: f64 = 4.0;
const MOST_LISTED: usize = 256;

/// A place, and how deep it is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Deepest<const D: usize> {
    pub(super) centre: [f64; D],
    /// The distance to the site that is nearest in radii, and the distance within which that rejects a dart.
    pub(super) distance: f64,
    pub(super) radius: f64,
    pub(super) depth: f64,
}

impl<const D: usize> Deepest<D> {
    const NONE: Self = Self { centre: [0.0; D], distance: 0.0, radius: 1.0, depth: 0.0 };
}

/// What all tasks share.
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
struct Region<const D: usize> {
    cuboid: Cuboid<D>,
    /// The parts of the boundary that are in it. With none it is all inside.
    edges: Vec<Segment>,
    /// The sites that may reject a dart in it, perhaps with others. None while they are too many.
    sites: Option<Arc<[Ball<D>]>>,
}

impl<const D: usize> Scene<'_, D> {
    /// Distances are first shortened by the tolerance, so a depth of over 1 is not by rounding.
    pub(super) fn deepest_hole(&self) -> Deepest<D> {
        let cuboid = Cuboid { low: [0.0; D], high: self.field.size };
        let edges = self.boundary.map(|boundary| boundary.parts().collect()).unwrap_or_default();

        let mut regions = vec![Region { cuboid, edges, sites: None }];
        for _ in 0..TASK_HALVINGS {
            regions = regions.iter().flat_map(|region| self.halves(region)).flatten().collect();
        }

        let searches = parallel::map(&regions, |region| {
            let mut search = Search::new(self, ROUGH_PRECISION);
            search.visit(region.clone());
            search
        });

        let mut whole = Search::new(self, FINE_PRECISION);
        for search in searches {
            if search.deepest.depth > whole.deepest.depth {
                whole.deepest = search.deepest;
            }
            for ((bound, _), region) in search.put_aside {
                whole.put_aside(region, f64::from_bits(bound));
            }
        }
        whole.search_what_was_put_aside();
        whole.deepest
    }

    /// The radii in a box, unless no point may be in it. What it only touches does not count.
    fn radii(&self, cuboid: &Cuboid<D>) -> Option<Spread> {
        let radii = self.field.over(&self.core(cuboid));
        radii.least.is_finite().then_some(radii)
    }

    /// The places of a box that are not within rounding of its sides.
    fn core(&self, cuboid: &Cuboid<D>) -> Cuboid<D> {
        cuboid.core(2.0 * self.tolerance)
    }

    /// Those halves of a region that have any of the domain.
    fn halves(&self, region: &Region<D>) -> [Option<Region<D>>; 2] {
        region.cuboid.halves().map(|cuboid| {
            let edges: Vec<Segment> =
                region.edges.iter().filter_map(|&edge| clip(edge, &cuboid)).collect();
            let middle = cuboid.middle();

            let has_left_the_boundary = edges.is_empty() && !region.edges.is_empty();
            let is_outside =
                |boundary: &Boundary| !boundary.contains_strictly([middle[0], middle[1]]);
            let is_empty = has_left_the_boundary && self.boundary.is_some_and(is_outside);
            (!is_empty).then(|| Region { cuboid, edges, sites: region.sites.clone() })
        })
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

        let mut best = Scored::NONE;
        for ball in listed.unwrap_or_default() {
            let score = score(ball);
            if score < best.score {
                best = Scored { ball: Some(ball), score };
            }
        }
        if listed.is_some() && best.score <= enough {
            return best;
        }

        // The furthest corner is no nearer than the middle.
        let middle = Cuboid::round(&cuboid.middle(), 0.0);
        let floor = |cluster: &Cluster<D>| {
            in_radii(cluster.centres.gap_squared(&middle), cluster.largest_radius)
        };
        self.tree.least(floor, score)
    }

    /// The sites that may reject a dart in a box, from those of a box round it, unless they are too many.
    fn sites_near(
        &self,
        cuboid: &Cuboid<D>,
        radii: Spread,
        listed: Option<&[Ball<D>]>,
    ) -> Option<Vec<Ball<D>>> {
        let reaches = |centres: &Cuboid<D>, radius: f64| {
            let reach = self.rule.distance(radius, radii.largest.min(self.largest_radius))
                + 2.0 * self.tolerance;
            cuboid.gap_squared(centres) <= reach * reach
        };

        match listed {
            Some(listed) => {
                let passes =
                    |ball: &&Ball<D>| reaches(&Cuboid::round(&ball.centre, 0.0), ball.radius);
                Some(listed.iter().filter(passes).copied().collect())
            }
            None if cuboid.longest_side() > LISTED_SIDE * radii.least => None,
            None => self.tree.passing(MOST_LISTED, reaches),
        }
    }
}

struct Search<'a, const D: usize> {
    scene: &'a Scene<'a, D>,
    deepest: Deepest<D>,
    precision: f64,
    /// By the bits of their bounds, which are in the same order as the bounds, and then by their numbers.
    put_aside: BTreeMap<(u64, usize), Region<D>>,
    next_number: usize,
}

impl<'a, const D: usize> Search<'a, D> {
    fn new(scene: &'a Scene<'a, D>, precision: f64) -> Self {
        Self {
            scene,
            deepest: Deepest::NONE,
            precision,
            put_aside: BTreeMap::new(),
            next_number: 0,
        }
    }

    fn put_aside(&mut self, region: Region<D>, bound: f64) {
        self.put_aside.insert((bound.to_bits(), self.next_number), region);
        self.next_number += 1;
        if self.put_aside.len() > MOST_PUT_ASIDE {
            self.put_aside.pop_first();
        }
    }

    fn search_what_was_put_aside(&mut self) {
        for _ in 0..MOST_FINE_BOXES {
            let Some(((bound, _), region)) = self.put_aside.pop_last() else { return };
            if f64::from_bits(bound) <= self.deepest.depth * (1.0 + FINE_PRECISION) {
                return;
            }

            for half in self.split(region).into_iter().flatten() {
                if let Some(radii) = self.scene.radii(&half.cuboid) {
                    let bound = self.bound(&half, radii);
                    self.put_aside(half, bound);
                }
            }
        }
    }

    /// Large regions are taken depth first, to save memory. Small ones are taken level by level, since depth
    /// first could climb a ridge in tiny steps.
    fn visit(&mut self, region: Region<D>) {
        let radius = self.scene.field.at(&region.cuboid.middle());
        if region.cuboid.longest_side() > LISTED_SIDE * radius * self.deepest.depth.max(1.0) {
            for half in self.split(region).into_iter().flatten() {
                self.visit(half);
            }
            return;
        }

        interrupt::check();
        let mut queue = VecDeque::from([region]);
        while let Some(region) = queue.pop_front() {
            queue.extend(self.split(region).into_iter().flatten());
        }
    }

    /// Probes a region, and returns its halves if it may have a deeper hole than is known.
    fn split(&mut self, mut region: Region<D>) -> [Option<Region<D>>; 2] {
        let field = self.scene.field;
        let cuboid = region.cuboid;
        if field.entries_in(&cuboid) > MANY_NODES
            && cuboid.longest_side() > field.at(&cuboid.middle())
        {
            return self.scene.halves(&region);
        }

        let Some(radii) = self.scene.radii(&cuboid) else { return [None, None] };
        let bound = self.bound(&region, radii);
        if bound <= self.limit() {
            if bound > self.deepest.depth * (1.0 + FINE_PRECISION) {
                self.put_aside(region, bound);
            }
            return [None, None];
        }

        region.sites =
            self.scene.sites_near(&cuboid, radii, region.sites.as_deref()).map(Arc::from);

        // Where the radius is steep, the middle of a box may be far less deep than the rest.
        let mut place = cuboid.middle();
        if let Some(&[start, end]) = region.edges.first() {
            place[..2].copy_from_slice(&advance(start, difference(end, start), 0.5));
        } else if radii.largest - radii.least > cuboid.longest_side() || field.is_in_cells {
            place = field.densest_place(&self.scene.core(&cuboid));
        }
        self.probe(place, region.sites.as_deref());

        if cuboid.longest_side() > RESOLUTION { self.scene.halves(&region) } else { [None, None] }
    }

    /// A region whose bound is no more than this is not searched for now.
    fn limit(&self) -> f64 {
        let limit = self.deepest.depth * (1.0 + self.precision);
        if self.deepest.depth > 1.0 { limit } else { limit.min(1.0) }
    }

    /// No place in a region is deeper than this.
    fn bound(&self, region: &Region<D>, radii: Spread) -> f64 {
        // A site that is not listed gives a bound over 1, which is of use only once a hole is known.
        let enough = if self.deepest.depth > 1.0 { 1.0 } else { f64::INFINITY };
        self.scene.nearest(&region.cuboid, radii.least, region.sites.as_deref(), enough).score
    }

    /// Notes the depth at a place of the domain.
    fn probe(&mut self, centre: [f64; D], listed: Option<&[Ball<D>]>) {
        let Scene { field, rule, tolerance, .. } = *self.scene;

        let place = Cuboid::round(&centre, 0.0);
        let mut radius = field.at(&centre);
        let mut nearest = self.scene.nearest(&place, radius, listed, 1.0);
        let mut depth = nearest.score;

        // A hole does not count if it would close with the radius of a place that is within rounding.
        if depth > self.deepest.depth.max(1.0) {
            let largest = field.over(&Cuboid::round(&centre, tolerance)).largest;
            let favoured = self.scene.nearest(&place, largest, listed, 1.0);
            if favoured.score <= 1.0 {
                radius = largest;
                depth = 1.0;
                nearest = favoured;
            }
        }

        if let Some(ball) =
            nearest.ball.filter(|_| radius.is_finite() && depth > self.deepest.depth)
        {
            let distance = distance_squared(&ball.centre, &centre).sqrt();
            self.deepest =
                Deepest { centre, distance, radius: rule.distance(ball.radius, radius), depth };
        }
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
