//! A job that has passed its checks.

use std::sync::Arc;

use geom::Real;

use super::domain::{Bounds, Domain};
use super::kept::Kept;
use super::limits;
use super::options::Options;
use super::request::Request;
use super::support::Demands;
use super::window::Window;
use crate::algorithm::Algorithm;
use crate::error::Error;
use crate::mesh::soup::Mesh;
use crate::polygon::shape::Shape;
use crate::radius::map::RadiusMap;
use crate::radius::rule::ConflictRule;
use crate::samples::{Column, Samples};

/// A job whose numbers are within the limits, and whose algorithm can do all that it asks.
#[derive(Clone, Debug)]
pub(crate) struct Spec<T> {
    pub(crate) algorithm: Algorithm,
    pub(crate) options: Options,
    pub(crate) seed: u64,
    /// With a map, it is what the map's radii are multiplied by.
    pub(crate) radius: T,
    pub(crate) map: Option<RadiusMap>,
    pub(crate) rule: ConflictRule,
    pub(crate) dimension: usize,
    /// The box, or that round the shape or the mesh. None for infinite space, which always has a window.
    pub(crate) bounds: Option<Bounds<T>>,
    pub(crate) shape: Option<Arc<Shape>>,
    pub(crate) mesh: Option<Mesh>,
    pub(crate) window: Option<Window<T>>,
    pub(crate) kept: Kept,
    /// How many points are wanted, the kept ones included. None for all.
    pub(crate) count: Option<u64>,
    pub(crate) in_arrival_order: bool,
    /// Whether the result is to have arrival times, and its other columns.
    pub(crate) times: bool,
    pub(crate) columns: Vec<Column>,
    pub(crate) max_memory: u64,
}

impl<T: Real> Spec<T> {
    /// Checks a request. A radius that is still to be found is checked at its largest.
    pub(crate) fn check(request: &Request<T>) -> Result<Self, Error> {
        let domain = &request.domain;
        if let Some(map) = &request.map {
            check_map(map, request)?;
        }

        let radius = match &request.radius {
            Some(radius) => radius.clone(),
            None => domain.number(request.extent()?.largest_radius),
        };
        limits::check_radius(&radius)?;
        check_count_and_kept(request)?;
        if domain.as_mesh().is_none() && request.columns.iter().any(|column| column.needs_a_mesh())
        {
            return Err(Error::Conflict(
                "only points on a mesh have a face, a normal and barycentric coordinates",
            ));
        }

        let bounds = match &request.map {
            Some(map) => bounds_with_map(domain, map, &radius)?,
            None => domain.bounds(&radius)?,
        };
        let dimension = domain.dimension();
        let algorithm = Demands::of(request, dimension).algorithm(request.algorithm)?;
        let options = request.options.check()?;
        request.kept.check(dimension)?;

        match &request.window {
            Some(window) => window.check(dimension, &radius, bounds.is_some())?,
            None if bounds.is_none() => return Err(Error::Plane),
            None => {}
        }

        Ok(Self {
            algorithm,
            options,
            seed: request.seed,
            radius,
            map: request.map.clone(),
            rule: request.rule,
            dimension,
            bounds,
            shape: domain.as_shape().cloned(),
            mesh: domain.as_mesh().cloned(),
            window: request.window.clone(),
            kept: request.kept.clone(),
            count: request.count,
            in_arrival_order: request.in_arrival_order,
            times: request.times,
            columns: request.columns.clone(),
            max_memory: request.max_memory,
        })
    }

    /// Whether tiles must be put in order of arrival before any point can be handed out.
    pub(crate) fn needs_ordering(&self) -> bool {
        self.in_arrival_order || self.count.is_some()
    }

    /// A tile with no points yet, and with every column that the job needs.
    pub(crate) fn empty_tile(&self) -> Samples<T> {
        let needs_times = self.times || self.needs_ordering();
        let columns = Vec::from_iter(
            needs_times.then_some(Column::Time).into_iter().chain(self.columns.clone()),
        );
        Samples::empty(self.dimension, self.radius.clone(), &columns)
    }

    /// Fills the columns that need no engine.
    pub(crate) fn complete(&self, samples: &mut Samples<T>) {
        if self.columns.contains(&Column::Radius) && self.map.is_none() {
            samples.add_level_radii();
        }
    }

    /// Whether a point is among those that are wanted.
    #[inline]
    pub(crate) fn shows(&self, point: &[T]) -> bool {
        self.window.as_ref().is_none_or(|window| window.contains(point))
    }
}

fn check_map<T: Real>(map: &RadiusMap, request: &Request<T>) -> Result<(), Error> {
    let axes = map.shape().len();
    let dimension = request.domain.dimension();

    if request.domain.is_endless() {
        return Err(Error::Conflict("a radius map spans a box, so it needs a size or an outline"));
    }
    if request.domain.as_mesh().is_some() {
        return Err(Error::Conflict("the radius cannot vary on a mesh"));
    }
    if axes != dimension {
        return Err(Error::MapAxes { axes, dimension });
    }
    Ok(())
}

/// The box, checked against the least radius of a map and, if it is a torus, against the largest.
fn bounds_with_map<T: Real>(
    domain: &Domain<T>,
    map: &RadiusMap,
    scale: &T,
) -> Result<Option<Bounds<T>>, Error> {
    let scaled = |radius: &f64| scale.like(*radius) * scale;
    let [least, largest] = [map.range().start(), map.range().end()].map(scaled);
    limits::check_radius(&least)?;
    limits::check_radius(&largest)?;

    let bounds = domain.bounds(&least)?;
    if let Some(Bounds { origin, size, periodic }) = &bounds {
        let magnitude = |(low, side): (&T, &T)| low.to_f64().abs() + side.to_f64();
        let coordinate = origin.iter().zip(size).map(magnitude).fold(0.0, f64::max);

        for (side, &nodes) in size.iter().zip(map.shape()) {
            limits::check_nodes(side.to_f64(), nodes, coordinate)?;
            if *periodic {
                limits::check_period(side, &largest)?;
            }
        }
    }
    Ok(bounds)
}

fn check_count_and_kept<T: Real>(request: &Request<T>) -> Result<(), Error> {
    let kept = request.kept.len() as u64;
    if request.count == Some(0) {
        return Err(Error::Conflict("the count must be at least 1"));
    }
    if request.count.is_some_and(|count| count < kept) {
        return Err(Error::Conflict(
            "the count includes the kept points, so it must be at least their number",
        ));
    }
    if request.has_chosen_precision() && kept > 0 {
        return Err(Error::Conflict(
            "kept points are in f64, so they cannot go with a chosen precision",
        ));
    }
    if request.radius.is_none() && request.window.is_some() {
        return Err(Error::Conflict("a window needs a radius"));
    }
    Ok(())
}
