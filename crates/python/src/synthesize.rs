//! `synthesize`.

use jobs::synthesize::{Job, Request, Spectrum, Start};
use pyo3::prelude::*;

use crate::arguments::{Data, ImageData, PartKeys, PlaceKeys};
use crate::values::{Array, array};
use crate::worker::{flow, run};

/// The keys of a job's dictionary, beside those of its place.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Keys<'py> {
    count: usize,
    noise: Option<String>,
    cutoff: Option<f64>,
    centre: Option<f64>,
    width: Option<f64>,
    height: Option<f64>,
    spectrum: Option<Data<'py>>,
    /// In its place, one that is known to be pixels and not the rows of a curve.
    spectrum_image: Option<ImageData<'py>>,
    extent: Option<f64>,
    distribution: Option<Data<'py>>,
    like: Vec<Data<'py>>,
    anisotropic: bool,
    image: Option<ImageData<'py>>,
    invert: bool,
    start: StartKey<'py>,
    neighbourhood: Option<f64>,
    max_iterations: Option<usize>,
    seed: u64,
    threads: Option<usize>,
}

/// A string may name a kind of start, and a path object never does.
#[derive(FromPyObject)]
enum StartKey<'py> {
    Named(String),
    Points(Data<'py>),
}

#[pyfunction]
pub(crate) fn synthesize<'py>(py: Python<'py>, job: &Bound<'py, PyAny>) -> PyResult<Array<'py>> {
    let keys: Keys<'py> = job.extract()?;
    let Keys { seed, threads, .. } = keys;

    let spectrum = keys.spectrum.map(|data| match data {
        Data::File(path) => Spectrum::file(path),
        rows => Spectrum::Curve(rows.into_points()),
    });
    let spectrum = spectrum.or(keys.spectrum_image.map(|image| Spectrum::Image(image.into())));
    let start = match keys.start {
        StartKey::Named(name) => Start::named(name.into()),
        StartKey::Points(data) => Start::Points(data.into_points()),
    };

    let request = Request {
        count: keys.count,
        noise: keys.noise,
        cutoff: keys.cutoff,
        centre: keys.centre,
        width: keys.width,
        height: keys.height,
        spectrum,
        extent: keys.extent,
        distribution: keys.distribution.map(Data::into_points),
        like: keys.like.into_iter().map(Data::into_points).collect(),
        place: job.extract::<PlaceKeys>()?.into_place()?,
        part: job.extract::<PartKeys>()?.into(),
        anisotropic: keys.anisotropic,
        image: keys.image.map(Into::into),
        invert: keys.invert,
        start,
        neighbourhood: keys.neighbourhood,
        max_iterations: keys.max_iterations,
    };

    let outcome = run(py, threads, move |host, interrupt| {
        Job::new(request, host)?.run(seed, &mut |_, _| flow(&interrupt), host)
    })?;
    array(py, outcome.points)
}
