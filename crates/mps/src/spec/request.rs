//! A job as the caller described it.

use geom::Real;

use super::domain::{Domain, Extent};
use super::kept::Kept;
use super::limits::DEFAULT_MAX_POINTS;
use super::options::GivenOptions;
use super::window::Window;
use crate::algorithm::Algorithm;
use crate::error::Error;
use crate::radius::map::RadiusMap;
use crate::radius::rule::ConflictRule;
use crate::samples::Column;

/// A job that has not been checked.
#[derive(Clone, Debug)]
pub(crate) struct Request<T> {
    pub(crate) domain: Domain<T>,
    /// None if the count decides it. With a map, it is what the map's radii are multiplied by.
    pub(crate) radius: Option<T>,
    pub(crate) map: Option<RadiusMap>,
    pub(crate) rule: ConflictRule,
    pub(crate) count: Option<u64>,
    pub(crate) window: Option<Window<T>>,
    pub(crate) kept: Kept,
    pub(crate) seed: u64,
    pub(crate) algorithm: Option<Algorithm>,
    pub(crate) options: GivenOptions,
    pub(crate) times: bool,
    /// The other columns that are wanted.
    pub(crate) columns: Vec<Column>,
    pub(crate) in_arrival_order: bool,
    pub(crate) max_points: u64,
    pub(crate) max_memory: u64,
}

impl<T: Real> Request<T> {
    pub(crate) fn new(domain: Domain<T>) -> Self {
        Self {
            domain,
            radius: None,
            map: None,
            rule: ConflictRule::default(),
            count: None,
            window: None,
            kept: Kept::default(),
            seed: 0,
            algorithm: None,
            options: GivenOptions::default(),
            times: false,
            columns: Vec::new(),
            in_arrival_order: false,
            max_points: DEFAULT_MAX_POINTS,
            max_memory: u64::MAX,
        }
    }

    /// What the search for a radius needs to know. With a map, its lengths are over the least radius.
    pub(crate) fn extent(&self) -> Result<Extent, Error> {
        let extent = self.domain.extent()?;
        let Some(map) = &self.map else { return Ok(extent) };
        let (least, largest) = map.range().into_inner();

        // A torus limits the largest radius. In a box, a point may cover all only once the least does.
        let limited = if self.domain.is_periodic() { largest } else { least };
        Ok(Extent {
            sides: extent.sides.iter().map(|side| side / least).collect(),
            largest_radius: extent.largest_radius / limited,
        })
    }

    /// Whether its darts are the same at every radius, or nearly so.
    pub(crate) fn is_adaptive(&self) -> bool {
        self.map.is_some() || self.domain.as_mesh().is_some()
    }

    /// Whether it is to run in numbers other than f64.
    pub(crate) fn has_chosen_precision(&self) -> bool {
        std::any::TypeId::of::<T>() != std::any::TypeId::of::<f64>()
    }
}
