//! The verdict on points whose radius a map gives.

use std::array::from_fn;

use super::field::{Field, Spread};
use super::holes::Scene;
use super::rule::Rule;
use crate::ball_tree::{Ball, BallTree, Cluster};
use crate::boundary::Boundary;
use crate::branch_and_bound::Deepest;
use crate::cuboid::Cuboid;
use crate::error::Error;
use crate::frame::Frame;
use crate::hole::Hole;
use crate::outline::{Polygon, boundary_of};
use crate::parallel;
use crate::sites::{Sites, distance_squared};
use crate::spacing::{Nearest, Spacing};
use crate::verdict::{Verdict, check_radius};

/// On a torus, the images within so many of the largest radius are tried first.
const FIRST_REACH: f64 = 1.5;

/// How many points are a task for one thread.
const POINTS_PER_TASK: usize = 4096;

/// A radius for each place of a frame in two or three dimensions, and a rule for points with different radii.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::{Frame, Rule, VaryingRadius};
///
/// // The radius rises from 1 to 3 along a thin strip.
/// let radius = VaryingRadius::at_nodes(&[2, 1], &[1.0, 3.0]);
/// let strip = Frame::new([4.0, 0.01]);
///
/// // These points are 2 apart, and their radii are 1.25 and 2.25.
/// let points = [0.5, 0.0, 2.5, 0.0];
/// assert!(radius.verify(&points, &strip)?.passes());
/// assert!(!radius.rule(Rule::Bigger).verify(&points, &strip)?.is_separated());
/// # Ok::<(), chockfull_analysis::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct VaryingRadius<'a> {
    shape: &'a [usize],
    radii: &'a [f64],
    is_in_cells: bool,
    scale: f64,
    rule: Rule,
}

impl<'a> VaryingRadius<'a> {
    /// The radii at the nodes of a grid that spans the frame from corner to corner, with the last axis changing
    /// fastest. Between them the radius is multilinear.
    pub fn at_nodes(shape: &'a [usize], radii: &'a [f64]) -> Self {
        Self { shape, radii, is_in_cells: false, scale: 1.0, rule: Rule::default() }
    }

    /// The radii in the cells of a grid. A cell whose radius is infinite is outside the domain.
    pub fn in_cells(shape: &'a [usize], radii: &'a [f64]) -> Self {
        Self { is_in_cells: true, ..Self::at_nodes(shape, radii) }
    }

    /// Multiplies the radii.
    pub fn scale(self, scale: f64) -> Self {
        Self { scale, ..self }
    }

    /// Chooses the rule. The points are taken to have arrived in the order in which they are given.
    pub fn rule(self, rule: Rule) -> Self {
        Self { rule, ..self }
    }

    /// Checks that the points are inside the frame, that none conflicts with an earlier one, and that a dart
    /// would be rejected everywhere. A point outside has the radius of the nearest place inside.
    ///
    /// The verdict's pair and hole are the closest and the deepest in radii. The depth is right to 10⁻³ at
    /// least, and to 10⁻¹² unless very many places are all but as deep. Whether it is over 1 is decided to within rounding.
    ///
    /// # Errors
    ///
    /// Those of [`Frame::check`], [`Error::Dimension`] unless the frame has two or three sides, [`Error::Map`]
    /// unless the map has as many axes and a radius for each node, and [`Error::Radius`] for a radius that is not
    /// positive and finite.
    pub fn verify(&self, coordinates: &[f64], frame: &Frame) -> Result<Verdict, Error> {
        self.verify_within(coordinates, frame, None)
    }

    /// The same in the union of some polygons, as for [`verify_in_polygons`](crate::verify_in_polygons). The
    /// frame is the box round them, which the map spans.
    ///
    /// # Errors
    ///
    /// Those of [`verify`](Self::verify), for the corners of the polygons too.
    pub fn verify_in_polygons(
        &self,
        coordinates: &[f64],
        frame: &Frame,
        polygons: &[Vec<Vec<[f64; 2]>>],
    ) -> Result<Verdict, Error> {
        if frame.dimension() != 2 {
            return Err(Error::Dimension { found: frame.dimension(), supported: "2" });
        }
        for ring in polygons.iter().flatten() {
            frame.check(ring.as_flattened())?;
        }
        self.verify_within(coordinates, frame, Some(polygons))
    }

    fn verify_within(
        &self,
        coordinates: &[f64],
        frame: &Frame,
        polygons: Option<&[Polygon]>,
    ) -> Result<Verdict, Error> {
        frame.check(coordinates)?;
        let spread = self.check(frame.dimension())?;
        let sites = Sites::new(coordinates, frame);
        let boundary = polygons.map(|polygons| boundary_of(polygons, frame, sites.unit));

        let case = Case { radius: *self, spread, frame, sites, boundary };
        Ok(if frame.dimension() == 2 {
            case.judge::<2>(coordinates)
        } else {
            case.judge::<3>(coordinates)
        })
    }

    /// Its least and its largest finite radius.
    fn check(&self, dimension: usize) -> Result<Spread, Error> {
        if !(2..=3).contains(&dimension) {
            return Err(Error::Dimension { found: dimension, supported: "2 or 3" });
        }

        let entries = self.shape.iter().try_fold(1, |all: usize, &along| all.checked_mul(along));
        if self.shape.len() != dimension
            || entries != Some(self.radii.len())
            || self.radii.is_empty()
        {
            return Err(Error::Map {
                shape: self.shape.to_vec(),
                found: self.radii.len(),
                dimension,
            });
        }

        let mut spread = Spread { least: f64::INFINITY, largest: 0.0 };
        for &radius in
            self.radii.iter().filter(|&&radius| radius != f64::INFINITY || !self.is_in_cells)
        {
            let radius = radius * self.scale;
            check_radius(radius)?;
            spread =
                Spread { least: spread.least.min(radius), largest: spread.largest.max(radius) };
        }
        check_radius(self.scale)?;
        check_radius(spread.least)?;
        Ok(spread)
    }
}

/// Points and a map that have passed their checks.
struct Case<'a> {
    radius: VaryingRadius<'a>,
    spread: Spread,
    frame: &'a Frame,
    sites: Sites,
    boundary: Option<Boundary>,
}

impl Case<'_> {
    fn judge<const D: usize>(mut self, coordinates: &[f64]) -> Verdict {
        let unit = self.sites.unit;
        let tolerance = self.frame.tolerance() / unit;
        let field = Field::<D> {
            shape: from_fn(|i| self.radius.shape[i]),
            radii: self.radius.radii,
            is_in_cells: self.radius.is_in_cells,
            factor: self.radius.scale / unit,
            size: from_fn(|i| self.sites.size[i]),
        };

        // Where the map is steep, rounding a place changes its radius. Each check takes the radius that favours it.
        let (places, _) = self.sites.coordinates.as_chunks::<D>();
        let spreads = parallel::map(places, |place| field.over(&Cuboid::round(place, tolerance)));
        let outside = self.outside(coordinates, &spreads);

        if spreads.is_empty() {
            return Verdict::new(
                Spacing::of_empty_set(self.frame),
                outside,
                self.frame,
                self.spread.least,
            );
        }

        // What is found within so many radii cannot depend on an image that is further away.
        let mut reach = FIRST_REACH;
        let (nearest, hole) = loop {
            let margin = reach * self.spread.largest / unit;
            self.sites.set_periodic_images(margin);

            let nearest = self.nearest(&self.tree::<D>(|point| spreads[point].least));
            let tree = self.tree::<D>(|point| spreads[point].largest);
            let boundary = self.boundary.as_ref();
            let hole = Scene {
                field: &field,
                tree: &tree,
                rule: self.radius.rule,
                largest_radius: self.spread.largest / unit,
                boundary,
                tolerance,
            }
            .deepest_hole();

            let closest =
                nearest.iter().flatten().map(Nearest::in_radii).fold(f64::INFINITY, f64::min);
            let has_all_images =
                !self.frame.periodic || field.size.iter().all(|&side| side <= margin);
            if has_all_images || hole.depth.max(closest) <= reach {
                break (nearest, hole);
            }
            reach *= 4.0;
        };

        let Deepest { centre, distance, radius, .. } = hole;
        let hole = Hole { centre: self.sites.in_user_units(&centre), depth: distance * unit };
        Verdict::of_varying(nearest, hole, radius * unit, outside, self.frame, self.spread.least)
    }

    fn outside(&self, coordinates: &[f64], spreads: &[Spread]) -> Vec<usize> {
        let points = coordinates.chunks_exact(self.frame.dimension());
        let is_inside = |number: usize, point: &[f64]| match &self.boundary {
            Some(boundary) => boundary.covers(from_fn(|i| self.sites.get(number)[i])),
            None => self.frame.contains(point, self.frame.tolerance()),
        };

        let is_outside = |&(number, point): &(usize, &[f64])| {
            spreads[number].least == f64::INFINITY || !is_inside(number, point)
        };
        points.enumerate().filter(is_outside).map(|(number, _)| number).collect()
    }

    /// The sites, each with the radius of its point. One that is infinite counts as the largest of the map.
    fn tree<const D: usize>(&self, radius_of: impl Fn(usize) -> f64) -> BallTree<D> {
        let largest = self.spread.largest / self.sites.unit;
        let (centres, _) = self.sites.coordinates.as_chunks::<D>();

        let ball = |(site, &centre): (usize, &[f64; D])| Ball {
            centre,
            radius: radius_of(self.sites.sources[site]).min(largest),
            site,
        };
        BallTree::new(centres.iter().enumerate().map(ball).collect())
    }

    /// For each point, the other that is nearest in radii, in the user's units.
    fn nearest<const D: usize>(&self, tree: &BallTree<D>) -> Vec<Option<Nearest>> {
        let Sites { sources, point_count, unit, .. } = &self.sites;
        let rule = self.radius.rule;

        let nearest_to = |own: &Ball<D>| {
            let radius = |other: &Ball<D>| match sources[other.site] < own.site {
                true => rule.distance(other.radius, own.radius),
                false => rule.distance(own.radius, other.radius),
            };
            let distance = |other: &Ball<D>| distance_squared(&own.centre, &other.centre).sqrt();
            let score = |other: &Ball<D>| {
                if other.site == own.site { f64::INFINITY } else { distance(other) / radius(other) }
            };
            let floor = |cluster: &Cluster<D>| {
                let largest = cluster.largest_radius;
                let radius =
                    rule.distance(largest, own.radius).max(rule.distance(own.radius, largest));
                cluster.centres.gap_squared(&Cuboid::round(&own.centre, 0.0)).sqrt() / radius
            };

            let other = tree.least(floor, score).ball?;
            Some(Nearest {
                point: sources[other.site],
                distance: distance(other) * unit,
                radius: radius(other) * unit,
            })
        };

        let is_point = |ball: &&Ball<D>| ball.site < *point_count;
        let found = parallel::map_chunks(&tree.balls, POINTS_PER_TASK, |balls| {
            balls.iter().filter(is_point).map(nearest_to).collect::<Vec<_>>()
        });

        let mut nearest = vec![None; *point_count];
        for (ball, found) in tree.balls.iter().filter(is_point).zip(found.into_iter().flatten()) {
            nearest[ball.site] = found;
        }
        nearest
    }
}
