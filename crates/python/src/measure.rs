//! `verify` and `analyze`.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arguments::{Data, MeshData, PartKeys, PlaceKeys, VaryingKeys};
use crate::values::{array, dictionary, object};
use crate::worker::run;

/// The keys of a check's dictionary, beside those that other jobs have too.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Keys<'py> {
    points: Data<'py>,
    keep: Option<Data<'py>>,
    mesh: Option<MeshData<'py>>,
    radius: Option<f64>,
    threads: Option<usize>,
}

#[pyfunction]
pub(crate) fn verify<'py>(py: Python<'py>, job: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let Keys { points, keep, mesh, radius, threads } = job.extract()?;
    let request = jobs::verify::Request {
        points: points.into_points(),
        keep: keep.map(Data::into_points),
        mesh: mesh.map(Into::into),
        radius,
        varying: job.extract::<VaryingKeys<'_>>()?.into_varying()?,
        part: job.extract::<PartKeys>()?.into(),
        place: job.extract::<PlaceKeys>()?.into_place()?,
    };
    let report = run(py, threads, move |host, _| jobs::verify::run(request, host))?;
    object(py, report.findings())
}

#[pyfunction]
pub(crate) fn analyze<'py>(
    py: Python<'py>,
    sets: Vec<Data<'py>>,
    part: PartKeys,
    place: PlaceKeys,
    threads: Option<usize>,
) -> PyResult<Bound<'py, PyDict>> {
    let sets = sets.into_iter().map(Data::into_points).collect();
    let request = jobs::analyze::Request { sets, part: part.into(), place: place.into_place()? };
    let report = run(py, threads, move |host, _| jobs::analyze::run(request, host))?;

    let result = dictionary(py, report.figures())?;
    for named in report.tables() {
        result.set_item(named.name, array(py, named.table)?)?;
    }
    Ok(result)
}
