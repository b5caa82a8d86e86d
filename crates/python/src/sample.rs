//! `sample`.

use std::sync::{Arc, OnceLock};

use jobs::sample::{Column, Counts, Job, Request, Watch, algorithm_named, seed_of_run};
use jobs::{Destination, Host, Medium, Recorder, Spelling, Table, Value};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::arguments::{Data, MeshData, Numeral, PartKeys, PlaceKeys, VaryingKeys};
use crate::values::{array, object};
use crate::worker::{flow, raised, run};

/// The keys of a job's dictionary, beside those of its place.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Keys<'py> {
    mesh: Option<MeshData<'py>>,
    radius: Option<Numeral>,
    count: Option<u64>,
    window: Option<Vec<Numeral>>,
    keep: Option<Data<'py>>,
    algorithm: Option<String>,
    tries: Option<u64>,
    misses: Option<u64>,
    sides: Option<u64>,
    by_arrival: bool,
    with: Vec<String>,
    max_points: Option<u64>,
    precision: Option<u32>,
}

fn request(job: &Bound<'_, PyAny>) -> PyResult<Request> {
    let keys: Keys<'_> = job.extract()?;
    let algorithm = keys.algorithm.as_deref().map(algorithm_named).transpose().map_err(raised)?;
    let with: Result<_, _> = keys.with.iter().map(|name| Column::named(name)).collect();

    Ok(Request {
        place: job.extract::<PlaceKeys>()?.into_place()?,
        part: job.extract::<PartKeys>()?.into(),
        mesh: keys.mesh.map(Into::into),
        window: Numeral::list(keys.window)?,
        radius: keys.radius.map(Numeral::into_number).transpose()?,
        varying: job.extract::<VaryingKeys<'_>>()?.into_varying()?,
        count: keys.count,
        with: with.map_err(raised)?,
        keep: keys.keep.map(Data::into_points),
        by_arrival: keys.by_arrival,
        algorithm,
        tries: keys.tries,
        misses: keys.misses,
        sides: keys.sides,
        max_points: keys.max_points,
        precision: keys.precision,
    })
}

/// Reads and checks a job. A tile's warnings have been given already, for the whole.
fn checked(request: Request, warns: bool, host: &dyn Host) -> Result<Job, jobs::Error> {
    let silent = silent(host);
    Job::new(request, if warns { host } else { &silent })
}

/// A host like another, whose warnings nobody sees.
fn silent(host: &dyn Host) -> Recorder {
    Recorder::new(Spelling::Keywords).with_memory(host.available_memory())
}

/// About how many points a run makes.
#[pyfunction]
pub(crate) fn estimate(py: Python<'_>, job: &Bound<'_, PyAny>) -> PyResult<f64> {
    let request = request(job)?;
    let warns = job.get_item("warns")?.extract()?;
    run(py, Some(1), move |host, _| Ok(checked(request, warns, host)?.estimate()))
}

/// The rings of each polygon, and the corners of the box round them.
type Polygons = (Vec<Vec<Vec<[f64; 2]>>>, [f64; 4]);

/// The valid polygons of a place, if it has a domain.
#[pyfunction]
pub(crate) fn polygons(
    py: Python<'_>,
    place: PlaceKeys,
    radius: f64,
) -> PyResult<Option<Polygons>> {
    let Some(outline) = place.into_place()?.domain else { return Ok(None) };
    run(py, Some(1), move |host, _| outline.polygons(radius, host).map(Some))
}

/// The lowest and the highest corner of the box round a place's polygons. It gives no warnings.
#[pyfunction]
pub(crate) fn bounds(py: Python<'_>, place: PlaceKeys) -> PyResult<Option<[f64; 4]>> {
    let Some(outline) = place.into_place()?.domain else { return Ok(None) };
    run(py, Some(1), move |host, _| {
        let (_, corners) = outline.polygons(0.0, &silent(host))?;
        Ok(Some(corners))
    })
}

/// What one run made.
struct Made {
    points: Rows,
    radius: f64,
    counts: Counts,
}

enum Rows {
    Floats(Table),
    /// A line for each point, with all its digits.
    Digits(String),
}

fn with_all_digits(
    job: &Job,
    seed: u64,
    given_radius: f64,
    watch: &Watch,
    host: &dyn Host,
) -> Result<Made, jobs::Error> {
    let radius = Arc::new(OnceLock::new());
    let chosen = radius.clone();
    let chosen_radius = Arc::new(move |value| _ = chosen.set(value));

    let export = job.export(Medium::named("dat")?, host)?;
    let written =
        job.write(seed, &export, Destination::Memory, &Watch { chosen_radius, ..watch.clone() })?;
    let points = Rows::Digits(String::from_utf8_lossy(&written.bytes).into_owned());
    Ok(Made {
        points,
        radius: radius.get().copied().unwrap_or(given_radius),
        counts: written.counts,
    })
}

/// For each run, the points with their further columns, the radius and the counts.
#[pyfunction]
#[pyo3(signature = (job, runs = 1))]
pub(crate) fn sample<'py>(
    py: Python<'py>,
    job: &Bound<'py, PyAny>,
    runs: u64,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let request = request(job)?;
    let seed = job.get_item("seed")?.extract()?;
    let threads = job.get_item("threads")?.extract()?;
    let warns = job.get_item("warns")?.extract()?;

    let has_digits = request.precision.is_some();
    let given_radius = request.radius.as_ref().map_or(f64::NAN, jobs::Number::value);

    let results = run(py, threads, move |host, interrupt| {
        let job = checked(request, warns, host)?;
        let for_progress = interrupt.clone();
        let watch = Watch { progress: Arc::new(move |_| flow(&for_progress)), ..Watch::default() };

        let make = |seed: u64| {
            if has_digits {
                return with_all_digits(&job, seed, given_radius, &watch, host);
            }
            let made = job.points(seed, &watch)?;
            if let Some(warning) = made.warning {
                host.warn(warning);
            }
            Ok(Made { points: Rows::Floats(made.rows), radius: made.radius, counts: made.counts })
        };

        // A small run never reports its progress.
        let runs = (0..runs).take_while(|_| !interrupt.is_raised());
        runs.map(|run| make(seed_of_run(seed, run))).collect::<Result<Vec<_>, _>>()
    })?;

    let as_tuple = |Made { points, radius, counts }: Made| {
        let points = match points {
            Rows::Floats(table) => array(py, table)?.into_any(),
            Rows::Digits(text) => text.into_bound_py_any(py)?,
        };
        (points, radius, object(py, by_name(counts))?).into_bound_py_any(py)
    };
    results.into_iter().map(as_tuple).collect()
}

fn by_name(counts: Counts) -> Value {
    let Counts { cells, darts, rejections, resamplings, most_resamplings, scoops, levels, .. } =
        counts;
    let named = [
        ("cells", cells),
        ("darts", darts),
        ("rejections", rejections),
        ("resamplings", resamplings),
        ("most_resamplings", most_resamplings),
        ("scoops", scoops),
        ("levels", levels),
    ];
    Value::Record(named.map(|(name, count)| (name, Value::Whole(count as usize))).into())
}
