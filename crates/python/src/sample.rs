//! `sample`.

use formats::Polygon;
use mps::{Algorithm, Domain, Sampler, Shape};
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;

use crate::worker::{Array, refused, rows, run};

type Setter = fn(Sampler, u64) -> Sampler;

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
    /// The sampler for a radius, or without one for the count.
    fn builder(self) -> PyResult<impl Fn(Option<f64>) -> Sampler + Send + use<>> {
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
        let algorithm = self.algorithm.map(named).transpose()?;
        let kept: Vec<[f64; 2]> = self
            .keep
            .map(|keep| keep.as_array().rows().into_iter().map(|row| [row[0], row[1]]).collect())
            .unwrap_or_default();
        let Self { count, window, tries, misses, sides, by_arrival, seed, max_points, .. } = self;
        Ok(move |radius: Option<f64>| {
            let sampler = match radius {
                Some(radius) => {
                    count.into_iter().fold(Sampler::new(domain.clone(), radius), Sampler::count)
                }
                None => Sampler::filling(domain.clone(), count.unwrap_or(0)),
            };
            let setters: [(_, Setter); 4] = [
                (tries, Sampler::tries),
                (misses, Sampler::misses),
                (sides, Sampler::sides),
                (max_points, Sampler::max_points),
            ];
            let sampler = setters
                .into_iter()
                .fold(sampler, |sampler, (value, set)| value.into_iter().fold(sampler, set));
            let sampler = window
                .into_iter()
                .fold(sampler, |sampler, [x0, y0, x1, y1]| sampler.window([x0, y0], [x1, y1]));
            algorithm
                .into_iter()
                .fold(sampler, Sampler::algorithm)
                .keep(&kept[..])
                .seed(seed)
                .times(by_arrival)
                .in_arrival_order(by_arrival)
        })
    }
}

#[pyfunction]
pub(crate) fn estimate(job: Job<'_>) -> PyResult<f64> {
    let radius = job.radius;
    job.builder()?(radius).estimate().map_err(refused)
}

/// The points, with their times as a last column if they were asked for, and the radius.
#[pyfunction]
pub(crate) fn sample<'py>(py: Python<'py>, job: Job<'py>) -> PyResult<(Array<'py>, f64)> {
    let (radius, threads, sampler) = (job.radius, job.threads, job.builder()?);
    let (values, columns, radius) = run(py, threads, move |interrupt| {
        let watched = |radius| {
            let interrupt = interrupt.clone();
            sampler(radius).progress(move |_| interrupt.check())
        };
        let radius = watched(radius).radius().map_err(refused)?;
        let samples = watched(Some(radius)).sample().map_err(refused)?;
        let dimension = samples.dimension();
        Ok(match samples.times() {
            Some(times) => (
                samples
                    .iter()
                    .zip(times)
                    .flat_map(|(point, time)| point.iter().chain([time]))
                    .copied()
                    .collect(),
                dimension + 1,
                radius,
            ),
            None => (samples.into_coordinates(), dimension, radius),
        })
    })?;
    Ok((rows(py, values, columns)?, radius))
}
