//! `sample`.

use formats::Polygon;
use mps::{Algorithm, Domain, Sampler, Shape};
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;

use crate::arrays::{Array, pairs, rows};
use crate::worker::{refused, run};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Job<'py> {
    size: Option<Vec<f64>>,
    origin: Option<Vec<f64>>,
    periodic: bool,
    domain: Option<Vec<Polygon>>,
    radius: Option<f64>,
    count: Option<u64>,
    window: Option<[f64; 4]>,
    keep: Option<PyReadonlyArray2<'py, f64>>,
    algorithm: Option<String>,
    tries: Option<u64>,
    misses: Option<u64>,
    sides: Option<u64>,
    by_arrival: bool,
    seed: u64,
    max_points: Option<u64>,
    threads: Option<usize>,
}

impl Job<'_> {
    fn sampler(self) -> PyResult<Sampler> {
        let domain = match (self.size, self.domain) {
            (Some(size), _) => Domain::new(size),
            (_, Some(polygons)) => Domain::shape(Shape::new(polygons).map_err(refused)?),
            _ => Domain::plane(),
        };
        let domain = self.origin.into_iter().fold(domain.periodic(self.periodic), Domain::origin);
        let named = |name: String| {
            let names: Vec<_> = Algorithm::ALL.iter().map(|algorithm| algorithm.name()).collect();
            Algorithm::from_name(&name).ok_or_else(|| {
                refused(format!(
                    "there is no algorithm {name:?}; the names are {}",
                    names.join(", ")
                ))
            })
        };
        let sampler = match (self.radius, self.count) {
            (Some(radius), count) => {
                count.into_iter().fold(Sampler::new(domain, radius), Sampler::count)
            }
            (None, count) => Sampler::filling(domain, count.unwrap_or(0)),
        };
        let sampler =
            self.algorithm.map(named).transpose()?.into_iter().fold(sampler, Sampler::algorithm);
        let sampler = self.tries.into_iter().fold(sampler, Sampler::tries);
        let sampler = self.misses.into_iter().fold(sampler, Sampler::misses);
        let sampler = self.sides.into_iter().fold(sampler, Sampler::sides);
        let sampler = self.max_points.into_iter().fold(sampler, Sampler::max_points);
        let sampler = self.keep.map(pairs).into_iter().fold(sampler, Sampler::keep);
        let sampler = match self.window {
            Some([x0, y0, x1, y1]) => sampler.window([x0, y0], [x1, y1]),
            None => sampler,
        };
        Ok(sampler.seed(self.seed).times(self.by_arrival).in_arrival_order(self.by_arrival))
    }
}

#[pyfunction]
pub(crate) fn estimate(job: Job<'_>) -> PyResult<f64> {
    job.sampler()?.estimate().map_err(explained)
}

/// The points, with their times as a last column if they were asked for, and the radius.
#[pyfunction]
pub(crate) fn sample<'py>(py: Python<'py>, job: Job<'py>) -> PyResult<(Array<'py>, f64)> {
    let (threads, sampler) = (job.threads, job.sampler()?);
    let (values, columns, radius) = run(py, threads, move |interrupt| {
        let samples = sampler.progress(move |_| interrupt.check()).sample().map_err(explained)?;
        let (dimension, radius) = (samples.dimension(), *samples.radius());
        let Some(times) = samples.times() else {
            return Ok((samples.into_coordinates(), dimension, radius));
        };
        let timed = samples.iter().zip(times).flat_map(|(point, time)| point.iter().chain([time]));
        Ok((timed.copied().collect(), dimension + 1, radius))
    })?;
    Ok((rows(py, values, columns)?, radius))
}

/// Adds the keyword that is the way out, where the command adds its option.
fn explained(error: mps::Error) -> PyErr {
    match error {
        mps::Error::TooManyPoints { .. } => refused(format!("{error} with max_points")),
        _ => refused(error),
    }
}
