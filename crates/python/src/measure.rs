//! `verify` and `analyze`.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arguments::{Data, PartKeys, PlaceKeys};
use crate::values::{array, dictionary, object};
use crate::worker::run;

#[pyfunction]
pub(crate) fn verify<'py>(
    py: Python<'py>,
    points: Data<'py>,
    keep: Option<Data<'py>>,
    part: PartKeys,
    place: PlaceKeys,
    radius: f64,
    threads: Option<usize>,
) -> PyResult<Bound<'py, PyAny>> {
    let request = jobs::verify::Request {
        points: points.into_points(),
        keep: keep.map(Data::into_points),
        radius,
        part: part.into(),
        place: place.into_place()?,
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
