//! A mesh with a radius, as a ground.

use std::array::from_fn;

use super::super::adaptive::balls::{Ball, Balls};
use super::super::adaptive::dice::{Dice, count_with_mean, share};
use super::super::adaptive::ground::{Ground, Landing, Radii, Sample, Setting, Surroundings};
use super::super::philox::Block;
use super::super::vector::operations::{Vector, members};
use super::quota::Quota;
use super::trapezoid::{Cut, Trapezoid};
use crate::aabb::Aabb;
use crate::mesh::clusters::{Cluster, Node, Tree};
use crate::mesh::nearest::{Spot, nearest_spot};
use crate::mesh::soup::Mesh;
use crate::radius::rule::{ConflictRule, Reach};
use crate::samples::{Column, Samples};
use crate::spec::checked::Spec;

/// How far rounding may carry a dart from the hull of its part's computed corners, with room for the rounding of a
/// distance. It is in rounding errors of the largest coordinate and of the radius.
const SLACK: f64 = 16.0;

/// No trapezoid is halved once it is this share of the radius, or as small as rounding.
const FINEST_LENGTH: f64 = 1.0 / (1u64 << 46) as f64;

/// A larger radius, in the mesh's unit, is taken as this one. Its square must be finite.
const LARGEST_RADIUS: f64 = 1e100;

#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    Cluster(u32),
    Trapezoid(Trapezoid),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    shape: Shape,
    pub(super) area: f64,
    /// It allows for rounding.
    pub(super) bounds: Aabb<3>,
}

/// Lengths are in the mesh's unit.
pub(super) struct Skin {
    pub(super) setting: Setting<3>,
    mesh: Mesh,
    pub(super) radius: f64,
    quotas: Vec<Quota>,
    slack: f64,
    /// A part is covered if the squared distances from a centre to all its corners are under this.
    cover_bound: f64,
    finest: f64,
}

impl Skin {
    pub(super) fn new(spec: &Spec<f64>, mesh: &Mesh) -> Self {
        let soup = &*mesh.0;
        let radius = (spec.radius / soup.unit).min(LARGEST_RADIUS);
        let rounding = f64::EPSILON * soup.bounds.magnitude();
        let inner_radius = radius * (1.0 - SLACK * f64::EPSILON) - SLACK * rounding;
        let kept_ball = |point: &[f64]| Ball { centre: from_fn(|i| point[i] / soup.unit), radius };

        Self {
            setting: Setting {
                dice: Dice::new(spec.seed),
                rule: ConflictRule::Mean,
                unit: soup.unit,
                bounds: soup.bounds.widened(SLACK * rounding),
                periods: None,
                kept: spec.kept.iter().map(kept_ball).collect(),
            },
            mesh: mesh.clone(),
            radius,
            quotas: Quota::all(&soup.tree.totals(soup.tree.root), radius),
            slack: SLACK * rounding,
            cover_bound: inner_radius * inner_radius,
            finest: (FINEST_LENGTH * radius).max(2.0 * rounding),
        }
    }

    #[inline(always)]
    pub(super) fn tree(&self) -> &Tree {
        &self.mesh.0.tree
    }

    /// How long a part is: across its box, or along its facets if that is less.
    pub(super) fn length(&self, part: &Part) -> f64 {
        match part.shape {
            Shape::Cluster(cluster) => self.tree().clusters[cluster as usize].totals.extent(),
            Shape::Trapezoid(trapezoid) => trapezoid.among(&self.tree().facets).size().length(),
        }
    }

    /// Adds the parts of an epoch that a shape comes to, but for those that a ball covers. `waiting` is storage.
    #[inline(always)]
    fn subdivide(
        &self,
        vector: impl Vector,
        mut shape: Shape,
        epoch: u32,
        balls: &Balls<3>,
        waiting: &mut Vec<Shape>,
        live: &mut Vec<Part>,
    ) {
        let quota = &self.quotas[epoch as usize];
        loop {
            match shape {
                Shape::Cluster(cluster) => self.add_cluster(cluster, quota, balls, waiting, live),
                Shape::Trapezoid(trapezoid) => {
                    self.add_trapezoid(vector, trapezoid, quota, balls, waiting, live)
                }
            }

            let Some(next) = waiting.pop() else { return };
            shape = next;
        }
    }

    #[inline(always)]
    fn add_cluster(
        &self,
        number: u32,
        quota: &Quota,
        balls: &Balls<3>,
        waiting: &mut Vec<Shape>,
        live: &mut Vec<Part>,
    ) {
        let Cluster { totals, children } = &self.tree().clusters[number as usize];
        let bounds = totals.bounds.widened(self.slack);
        if balls.cover(&bounds, self.radius) {
            return;
        }

        if quota.allows(totals.area, totals.extent()) {
            live.push(Part { shape: Shape::Cluster(number), area: totals.area, bounds });
        } else {
            waiting.extend(children.map(Shape::from));
        }
    }

    #[inline(always)]
    fn add_trapezoid(
        &self,
        vector: impl Vector,
        trapezoid: Trapezoid,
        quota: &Quota,
        balls: &Balls<3>,
        waiting: &mut Vec<Shape>,
        live: &mut Vec<Part>,
    ) {
        let placed = trapezoid.among(&self.tree().facets);
        let size = placed.size();
        let cut = if quota.allows(size.area, size.length()) {
            Some(&Cut::NONE)
        } else {
            placed.cut(&size, self.finest)
        };
        let Some(cut) = cut else { return };

        let children = placed.children(vector, cut);
        let mut covered = 0;
        balls.for_each_at(
            vector,
            &placed.middle(),
            self.radius + cut.spread * size.length(),
            #[inline(always)]
            |centre, _| covered |= children.within(centre, self.cover_bound),
        );

        // No child is over half as long as its parent.
        let bounds = children.bounds(self.slack);
        for number in members(cut.children & !covered) {
            let shape = Shape::Trapezoid(trapezoid.child(cut, number));
            let area = children.areas[number];

            if quota.allows(area, 0.5 * size.length()) {
                live.push(Part { shape, area, bounds: bounds[number] });
            } else {
                waiting.push(shape);
            }
        }
    }

    fn describe_spot(&self, Spot { facet, at }: Spot, samples: &mut Samples) {
        let facet = &self.tree().facets[facet as usize];
        samples.record(Column::Face, || [facet.triangle.into()]);
        samples.record(Column::Normal, || self.mesh.0.normals[facet.triangle as usize]);
        samples.record(Column::Barycentric, || facet.barycentric(at));
    }
}

impl From<Node> for Shape {
    #[inline(always)]
    fn from(node: Node) -> Self {
        match node {
            Node::Cluster(cluster) => Self::Cluster(cluster),
            Node::Facet(facet) => Self::Trapezoid(Trapezoid::whole(facet)),
        }
    }
}

impl Ground<3> for Skin {
    type Part = Part;
    type Mark = Spot;
    type Scratch = Vec<Shape>;

    const LONGEST_SIDE: f64 = 5.0;

    #[inline(always)]
    fn setting(&self) -> &Setting<3> {
        &self.setting
    }

    #[inline(always)]
    fn reach_of_dart(&self, radius: f64) -> impl Reach {
        radius
    }

    #[inline(always)]
    fn reach_of_sample(&self, radius: f64) -> impl Reach {
        radius
    }

    #[inline(always)]
    fn roots(&self, vector: impl Vector) -> Vec<Part> {
        let mut roots = Vec::new();
        self.subdivide(
            vector,
            self.tree().root.into(),
            0,
            &Balls::default(),
            &mut Vec::new(),
            &mut roots,
        );
        roots
    }

    #[inline(always)]
    fn refine(
        &self,
        vector: impl Vector,
        part: &Part,
        epoch: u32,
        surroundings: Surroundings<'_, 3>,
        waiting: &mut Vec<Shape>,
        live: &mut Vec<Part>,
    ) {
        self.subdivide(vector, part.shape, epoch, surroundings.balls, waiting, live);
    }

    #[inline(always)]
    fn bounds(&self, part: &Part, _: u32) -> Aabb<3> {
        part.bounds
    }

    #[inline(always)]
    fn radius(&self, _: &[f64; 3]) -> f64 {
        self.radius
    }

    #[inline(always)]
    fn radii(&self, _: &Aabb<3>) -> Radii {
        Radii { least: self.radius, largest: self.radius }
    }

    /// No trapezoid has a path of 0.
    #[inline(always)]
    fn counter(&self, part: &Part, epoch: u32) -> Block {
        let numbers = match part.shape {
            Shape::Cluster(cluster) => [cluster.into(), 0, 0],
            Shape::Trapezoid(Trapezoid { facet, paths: [s, t] }) => [facet.into(), s, t],
        };
        self.setting.dice.counter(epoch, 0, numbers)
    }

    #[inline(always)]
    fn dart_count(&self, part: &Part, epoch: u32, uniform: u64) -> u32 {
        count_with_mean(self.quotas[epoch as usize].mean_darts(part.area), uniform)
    }

    #[inline(always)]
    fn land(&self, part: &Part, _: u32, [u, v, pick]: [u64; 3]) -> Option<Landing<3, Spot>> {
        let trapezoid = match part.shape {
            Shape::Cluster(cluster) => Trapezoid::whole(self.tree().facet_at(cluster, share(pick))),
            Shape::Trapezoid(trapezoid) => trapezoid,
        };
        let placed = trapezoid.among(&self.tree().facets);

        let at = placed.landing([u, v]);
        Some(Landing { place: placed.place_at(at), mark: Spot { facet: trapezoid.facet, at } })
    }

    fn describe(&self, sample: &Sample<3, Spot>, samples: &mut Samples) {
        samples
            .record(Column::Time, || [self.quotas[sample.epoch as usize].time(sample.dart.time)]);
        self.describe_spot(sample.dart.landing.mark, samples);
    }

    /// It gets the values of the nearest place on the mesh.
    fn describe_kept(&self, point: &[f64], samples: &mut Samples) {
        if samples.columns().any(|(column, _)| column.needs_a_mesh()) {
            let point = from_fn(|i| point[i] / self.setting.unit);
            self.describe_spot(nearest_spot(self.tree(), &point), samples);
        }
    }
}
