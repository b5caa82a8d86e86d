//! A job as the caller described it.

use geom::Real;

use super::domain::Domain;
use super::kept::Kept;
use super::limits::DEFAULT_MAX_POINTS;
use super::options::GivenOptions;
use super::window::Window;
use crate::algorithm::Algorithm;

/// A job that has not been checked.
#[derive(Clone, Debug)]
pub(crate) struct Request<T> {
    pub(crate) domain: Domain<T>,
    /// None if the count decides it.
    pub(crate) radius: Option<T>,
    pub(crate) count: Option<u64>,
    pub(crate) window: Option<Window<T>>,
    pub(crate) kept: Kept,
    pub(crate) seed: u64,
    pub(crate) algorithm: Option<Algorithm>,
    pub(crate) options: GivenOptions,
    pub(crate) times: bool,
    pub(crate) in_arrival_order: bool,
    pub(crate) max_points: u64,
    pub(crate) max_memory: u64,
}

impl<T: Real> Request<T> {
    pub(crate) fn new(domain: Domain<T>) -> Self {
        Self {
            domain,
            radius: None,
            count: None,
            window: None,
            kept: Kept::default(),
            seed: 0,
            algorithm: None,
            options: GivenOptions::default(),
            times: false,
            in_arrival_order: false,
            max_points: DEFAULT_MAX_POINTS,
            max_memory: u64::MAX,
        }
    }

    /// Whether it is to run in numbers other than f64.
    pub(crate) fn has_chosen_precision(&self) -> bool {
        std::any::TypeId::of::<T>() != std::any::TypeId::of::<f64>()
    }
}
