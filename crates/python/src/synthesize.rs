//! `synthesize`.

use analysis::Ensemble;
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use synth::{Density, Noise, Start, Synthesizer, Target};

use crate::arrays::{Array, copied, pairs, pixels, rows};
use crate::measure::{Bounds, frame};
use crate::worker::{refused, run};

/// Exactly one of the first five is given.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Job<'py> {
    noise: Option<(String, Vec<(String, f64)>)>,
    spectrum: Option<PyReadonlyArray2<'py, f64>>,
    spectrum_image: Option<(PyReadonlyArray2<'py, f64>, f64)>,
    distribution: Option<PyReadonlyArray2<'py, f64>>,
    like: Option<(Vec<PyReadonlyArray2<'py, f64>>, Bounds, bool)>,
    count: usize,
    weights: Option<PyReadonlyArray2<'py, f64>>,
    start: Option<PyReadonlyArray2<'py, f64>>,
    grid: bool,
    neighbourhood: Option<f64>,
    max_iterations: Option<usize>,
    seed: u64,
    threads: Option<usize>,
}

/// The points, whether they converged, and a warning if the target was repaired.
#[pyfunction]
pub(crate) fn synthesize<'py>(
    py: Python<'py>,
    job: Job<'py>,
) -> PyResult<(Array<'py>, bool, Option<String>)> {
    let Job { noise, count, neighbourhood, max_iterations, seed, .. } = job;
    let (spectrum, distribution) = (job.spectrum.map(pairs), job.distribution.map(pairs));
    let image = job.spectrum_image.map(|(image, extent)| (pixels(&image), extent));
    let like = job.like.map(|(sets, bounds, anisotropic)| {
        (sets.iter().map(copied).collect::<Vec<_>>(), frame(bounds), anisotropic)
    });
    let weights = job.weights.as_ref().map(pixels);
    let start = job
        .start
        .map(pairs)
        .map_or(if job.grid { Start::Grid } else { Start::White }, Start::Points);
    let result = run(py, job.threads, move |interrupt| {
        let target = match (noise, image, like, distribution) {
            (Some((name, parameters)), ..) => Noise::named(&name)
                .and_then(|noise| {
                    parameters
                        .iter()
                        .try_fold(noise, |noise, (name, value)| noise.with(name, *value))
                })
                .and_then(|noise| noise.target()),
            (_, Some(((brightness, width), extent)), ..) => {
                Target::from_image(&brightness, width, extent)
            }
            (_, _, Some((sets, frame, anisotropic)), _) => {
                Target::like(&Ensemble::new(&sets, &frame).map_err(refused)?, anisotropic)
            }
            (.., Some(rows)) => Target::from_radial_distribution(&rows),
            _ => Target::from_radial_power(&spectrum.unwrap_or_default()),
        };
        let job = Synthesizer::new(target.map_err(refused)?, count).start(start).seed(seed);
        let density = weights
            .map(|(weights, width)| Density::new(weights, width))
            .transpose()
            .map_err(refused)?;
        let job = neighbourhood
            .into_iter()
            .fold(density.into_iter().fold(job, Synthesizer::density), Synthesizer::neighbourhood);
        max_iterations
            .into_iter()
            .fold(job, Synthesizer::max_iterations)
            .run_with(|_, _| interrupt.check())
            .map_err(refused)
    })?;
    let (converged, warning) = (result.converged, result.warning());
    Ok((rows(py, result.points.into_flattened(), 2)?, converged, warning))
}
