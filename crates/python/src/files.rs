//! Reading files as the command does.

use std::path::PathBuf;

use formats::{CurveKind, Polygon, Tone};
use pyo3::prelude::*;

use crate::arrays::{Array, rows};
use crate::worker::{refused, run};

#[pyfunction]
pub(crate) fn read_points(py: Python<'_>, path: PathBuf, dimension: usize) -> PyResult<Array<'_>> {
    let points =
        run(py, Some(1), move |_| formats::read_points(&path, Some(dimension)).map_err(refused))?;
    rows(py, points.coordinates, dimension)
}

#[pyfunction]
pub(crate) fn read_curve(py: Python<'_>, path: PathBuf, is_spectrum: bool) -> PyResult<Array<'_>> {
    let kind = if is_spectrum { CurveKind::Spectrum } else { CurveKind::Distribution };
    rows(py, formats::read_curve(&path, kind).map_err(refused)?.into_flattened(), 2)
}

#[pyfunction]
pub(crate) fn is_picture(path: PathBuf) -> bool {
    formats::is_picture(&path)
}

#[pyfunction]
pub(crate) fn read_picture(py: Python<'_>, path: PathBuf, lightness: bool) -> PyResult<Array<'_>> {
    let tone = if lightness { Tone::Lightness } else { Tone::Darkness };
    let picture = run(py, Some(1), move |_| formats::read_picture(&path, tone).map_err(refused))?;
    rows(py, picture.values.into_iter().map(f64::from).collect(), picture.width)
}

#[pyfunction]
pub(crate) fn read_outline(path: PathBuf) -> PyResult<Vec<Polygon>> {
    formats::read_outline(&path).map_err(refused)
}

#[pyfunction]
pub(crate) fn parse_outline(text: &str) -> PyResult<Vec<Polygon>> {
    formats::parse_outline(text.as_bytes()).map_err(refused)
}
