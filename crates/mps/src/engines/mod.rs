//! The other samplers. Each is one function that fills a [`Run`], on one thread and in f64.

mod baselines;
mod board;
mod bridson;
mod dart;
pub(crate) mod deterministic;
mod grid;
mod grid_inner;
mod grid_outer;
mod lattice;
mod memory;
mod run;
mod sequential;
mod simple;
mod voronoi;
mod weights;

use run::Run;
#[cfg(feature = "history")]
pub use simple::Refinement;

use crate::progress::Progress;
use crate::spec::domain::Bounds;
use crate::{Algorithm, Error, Samples, spec::limits};

/// Calls a function that is generic over the dimension, from 1 to 5.
macro_rules! in_dimension {
    ($module:ident, $run:expr) => {
        match $run.sides.len() {
            1 => $module::fill::<1>($run),
            2 => $module::fill::<2>($run),
            3 => $module::fill::<3>($run),
            4 => $module::fill::<4>($run),
            _ => $module::fill::<5>($run),
        }
    };
}

/// A checked job for one of the other samplers.
#[derive(Clone, Debug)]
pub(crate) struct WholeBox {
    algorithm: Algorithm,
    bounds: Bounds<f64>,
    radius: f64,
    seed: u64,
    /// Its tries, misses or sides.
    parameter: u64,
}

impl WholeBox {
    pub(crate) fn new(
        algorithm: Algorithm,
        bounds: Bounds<f64>,
        radius: f64,
        seed: u64,
        parameter: u64,
    ) -> Self {
        Self { algorithm, bounds, radius, seed, parameter }
    }

    /// The sides in radii.
    fn sides(&self) -> Vec<f64> {
        self.bounds.size.iter().map(|side| side / self.radius).collect()
    }

    pub(crate) fn expected_points(&self) -> f64 {
        limits::expected_points(
            &self.sides(),
            !self.bounds.periodic && self.algorithm.is_separated(),
        )
    }

    /// About the most memory that it needs. The figures are measured, and rounded up.
    pub(crate) fn bytes(&self) -> f64 {
        let dimension = self.bounds.size.len();
        let point = 8.0 * dimension as f64;
        let (cells, padded) = grid::cells(&self.sides(), self.bounds.periodic);
        let working = match self.algorithm {
            Algorithm::Simple => padded * point + cells * simple::BYTES_PER_CELL[dimension - 1],
            Algorithm::Dart if dimension > 5 => self.expected_points() * (point + 48.0),
            Algorithm::Dart | Algorithm::Bridson => padded * (point + 1.0),
            Algorithm::Sequential => cells * 44.0,
            Algorithm::GridOuter => cells * 60.0,
            Algorithm::GridInner => cells * 36.0,
            Algorithm::Voronoi => self.expected_points() * 200.0,
            _ => 0.0,
        };
        working + self.expected_points() * point * 1.1
    }

    /// The points in the order in which they were placed. Plain darts stop once there are `enough`.
    pub(crate) fn sample(&self, enough: usize, progress: &Progress) -> Result<Samples, Error> {
        let run = &mut Run::new(self, progress);
        run.enough = enough;
        match self.algorithm {
            Algorithm::Sequential => sequential::fill(run),
            Algorithm::Simple => in_dimension!(simple, run),
            Algorithm::GridOuter => grid_outer::fill(run),
            Algorithm::Voronoi => voronoi::fill(run),
            Algorithm::GridInner => grid_inner::fill(run),
            Algorithm::Dart if run.sides.len() > 5 => dart::fill_many_dimensions(run),
            Algorithm::Dart => in_dimension!(dart, run),
            Algorithm::Bridson => in_dimension!(bridson, run),
            Algorithm::Jittered => baselines::jittered(run),
            Algorithm::White => baselines::white(run),
            Algorithm::Deterministic | Algorithm::ChockSubdivision => {
                unreachable!("a `Plan` tiles these")
            }
        }?;
        Ok(run.finish())
    }
}

#[cfg(feature = "history")]
impl crate::Sampler {
    /// The boxes of each level of a run of [`Algorithm::Simple`], for studying that algorithm.
    pub fn refinements(&self) -> Result<Vec<Refinement>, Error> {
        let plan = crate::driver::plan::Plan::new(
            &self.clone().algorithm(Algorithm::Simple).with_radius()?,
        )?;
        let crate::driver::plan::Method::Whole(rival) = plan.method else {
            unreachable!("`simple` is not tiled")
        };
        let run = &mut Run::new(&rival, &self.progress);
        run.levels = Some(Vec::new());
        in_dimension!(simple, run)?;
        Ok(run.levels.take().unwrap_or_default())
    }
}
