//! A mesh with a radius, as a ground.

use std::array::from_fn;

use super::super::adaptive::balls::Ball;
use super::super::adaptive::dice::{Dice, count_with_mean, share};
use super::super::adaptive::ground::{Ground, Landing, Radii, Sample, Setting, Surroundings};
use super::super::philox::Block;
use super::super::vector::operations::Vector;
use super::quota::Quota;
use super::trapezoid::Trapezoid;
use crate::aabb::Aabb;
use crate::mesh::clusters::{Node, Tree};
use crate::mesh::nearest::{Spot, nearest_spot};
use crate::mesh::soup::Mesh;
use crate::radius::rule::ConflictRule;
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

/// The storage that refining needs.
#[derive(Default)]
pub(super) struct Scratch {
    /// The centres of the balls that reach the part which is being refined.
    centres: Vec<[f64; 3]>,
    waiting: Vec<Shape>,
}

/// Lengths are in the mesh's unit.
pub(super) struct Skin {
    pub(super) setting: Setting<3>,
    mesh: Mesh,
    pub(super) radius: f64,
    quotas: Vec<Quota>,
    slack: f64,
    finest: f64,
}

impl Skin {
    pub(super) fn new(spec: &Spec<f64>, mesh: &Mesh) -> Self {
        let soup = &*mesh.0;
        let radius = (spec.radius / soup.unit).min(LARGEST_RADIUS);
        let rounding = f64::EPSILON * soup.bounds.magnitude();
        let kept_ball = |point: &[f64]| Ball { centre: from_fn(|i| point[i] / soup.unit), radius };

        Self {
            setting: Setting {
                dice: Dice::new(spec.seed),
                rule: ConflictRule::Prior,
                unit: soup.unit,
                bounds: soup.bounds.widened(SLACK * rounding),
                periods: None,
                kept: spec.kept.iter().map(kept_ball).collect(),
            },
            mesh: mesh.clone(),
            radius,
            quotas: Quota::all(&soup.tree.totals(soup.tree.root), radius),
            slack: SLACK * rounding,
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
            Shape::Trapezoid(trapezoid) => {
                trapezoid.size(&self.tree().facets[trapezoid.facet as usize]).length()
            }
        }
    }

    /// Adds the parts of an epoch that the shapes which are waiting come to, but for those that a ball round one of
    /// the centres covers.
    #[inline(always)]
    fn subdivide(
        &self,
        vector: impl Vector,
        epoch: u32,
        scratch: &mut Scratch,
        live: &mut Vec<Part>,
    ) {
        let Scratch { centres, waiting } = scratch;
        let quota = &self.quotas[epoch as usize];
        let tree = self.tree();

        let inner_radius = self.radius * (1.0 - SLACK * f64::EPSILON) - self.slack;
        let bound = inner_radius * inner_radius;

        while let Some(shape) = waiting.pop() {
            match shape {
                Shape::Cluster(cluster) => {
                    let cluster = &tree.clusters[cluster as usize];
                    let totals = &cluster.totals;
                    if centres.iter().any(|centre| totals.bounds.furthest_squared(centre) < bound) {
                        continue;
                    }

                    if totals.area > quota.area || totals.extent() > quota.length {
                        waiting.extend(cluster.children.map(Shape::from));
                    } else {
                        live.push(Part {
                            shape,
                            area: totals.area,
                            bounds: totals.bounds.widened(self.slack),
                        });
                    }
                }
                Shape::Trapezoid(trapezoid) => {
                    let facet = &tree.facets[trapezoid.facet as usize];
                    let size = trapezoid.size(facet);
                    if size.area > quota.area || size.length() > quota.length {
                        if let Some(halves) = trapezoid.halves(&size, self.finest) {
                            waiting.extend(halves.map(Shape::Trapezoid));
                        }
                        continue;
                    }

                    let corners = trapezoid.corners(facet);
                    let mut is_covered = false;
                    for centre in centres.iter() {
                        is_covered |= vector.negative(corners.clearances(centre, bound)) == 0b1111;
                    }
                    if !is_covered {
                        live.push(Part {
                            shape,
                            area: size.area,
                            bounds: corners.bounds().widened(self.slack),
                        });
                    }
                }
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
    type Scratch = Scratch;

    const LONGEST_SIDE: f64 = 5.0;

    #[inline(always)]
    fn setting(&self) -> &Setting<3> {
        &self.setting
    }

    #[inline(always)]
    fn roots(&self, vector: impl Vector) -> Vec<Part> {
        let mut scratch = Scratch { centres: Vec::new(), waiting: vec![self.tree().root.into()] };
        let mut roots = Vec::new();
        self.subdivide(vector, 0, &mut scratch, &mut roots);
        roots
    }

    #[inline(always)]
    fn refine(
        &self,
        vector: impl Vector,
        part: Part,
        epoch: u32,
        surroundings: Surroundings<'_, 3>,
        scratch: &mut Scratch,
        live: &mut Vec<Part>,
    ) {
        scratch.centres.clear();
        surroundings.balls.for_each_near(
            vector,
            &part.bounds,
            self.setting.rule.for_dart(self.radius),
            #[inline(always)]
            |centre, _| scratch.centres.push(*centre),
        );

        scratch.waiting.push(part.shape);
        self.subdivide(vector, epoch, scratch, live);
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
            Shape::Trapezoid(Trapezoid { facet, paths: [s, t], .. }) => [facet.into(), s, t],
        };
        self.setting.dice.counter(epoch, 0, numbers)
    }

    #[inline(always)]
    fn dart_count(&self, part: &Part, epoch: u32, uniform: u64) -> u32 {
        count_with_mean(part.area / self.quotas[epoch as usize].area, uniform)
    }

    #[inline(always)]
    fn land(&self, part: &Part, _: u32, [u, v, pick]: [u64; 3]) -> Option<Landing<3, Spot>> {
        let trapezoid = match part.shape {
            Shape::Cluster(cluster) => Trapezoid::whole(self.tree().facet_at(cluster, share(pick))),
            Shape::Trapezoid(trapezoid) => trapezoid,
        };
        let facet = &self.tree().facets[trapezoid.facet as usize];

        let at @ [s, t] = trapezoid.landing([u, v]);
        Some(Landing {
            place: facet.along(&facet.ray(t), s),
            mark: Spot { facet: trapezoid.facet, at },
        })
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
