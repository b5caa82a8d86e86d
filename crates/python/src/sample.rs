//! `sample`.

use std::sync::Arc;

use jobs::Number;
use jobs::sample::{Job, Request, Watch, algorithm_named, seed_of_run};
use pyo3::prelude::*;

use crate::arguments::{Data, PartKeys, PlaceKeys};
use crate::values::{Array, array};
use crate::worker::{raised, run};

/// The keys of a job's dictionary, beside those of its place.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Keys<'py> {
    radius: Option<f64>,
    count: Option<u64>,
    window: Option<Vec<f64>>,
    keep: Option<Data<'py>>,
    algorithm: Option<String>,
    tries: Option<u64>,
    misses: Option<u64>,
    sides: Option<u64>,
    by_arrival: bool,
    max_points: Option<u64>,
}

fn request(job: &Bound<'_, PyAny>) -> PyResult<Request> {
    let keys: Keys<'_> = job.extract()?;
    let algorithm = keys.algorithm.as_deref().map(algorithm_named).transpose().map_err(raised)?;

    Ok(Request {
        place: job.extract::<PlaceKeys>()?.into_place()?,
        part: job.extract::<PartKeys>()?.into(),
        window: keys.window.map(Number::list),
        radius: keys.radius.map(Number::from),
        count: keys.count,
        keep: keys.keep.map(Data::into_points),
        by_arrival: keys.by_arrival,
        algorithm,
        tries: keys.tries,
        misses: keys.misses,
        sides: keys.sides,
        max_points: keys.max_points,
        precision: None,
    })
}

/// About how many points a run makes.
#[pyfunction]
pub(crate) fn estimate(py: Python<'_>, job: &Bound<'_, PyAny>) -> PyResult<f64> {
    let request = request(job)?;
    run(py, Some(1), move |host, _| Ok(Job::new(request, host)?.estimate()))
}

/// For each run, the points with their further columns, and the radius.
#[pyfunction]
#[pyo3(signature = (job, runs = 1))]
pub(crate) fn sample<'py>(
    py: Python<'py>,
    job: &Bound<'py, PyAny>,
    runs: u64,
) -> PyResult<Vec<(Array<'py>, f64)>> {
    let request = request(job)?;
    let seed = job.get_item("seed")?.extract()?;
    let threads = job.get_item("threads")?.extract()?;

    let results = run(py, threads, move |host, interrupt| {
        let job = Job::new(request, host)?;
        let for_progress = interrupt.clone();
        let watch = Watch { progress: Arc::new(move |_| for_progress.check()), ..Watch::default() };

        // A small run never reports its progress.
        let runs = (0..runs).take_while(|_| interrupt.check().is_continue());
        runs.map(|run| job.points(seed_of_run(seed, run), &watch)).collect::<Result<Vec<_>, _>>()
    })?;

    results.into_iter().map(|points| Ok((array(py, points.rows)?, points.radius))).collect()
}
