//! `verify` and `analyze`.

use analysis::{Curve, Ensemble, Field, Frame};
use formats::Polygon;
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arrays::{copied, rows};
use crate::worker::{refused, run};

/// The origin, the size, and whether it is periodic.
pub(crate) type Bounds = (Vec<f64>, Vec<f64>, bool);

pub(crate) fn frame((origin, size, periodic): Bounds) -> Frame {
    Frame::new(size).origin(origin).periodic(periodic)
}

#[derive(FromPyObject)]
pub(crate) enum Place {
    Box(Bounds),
    Polygons(Vec<Polygon>),
}

#[pyfunction]
pub(crate) fn verify<'py>(
    py: Python<'py>,
    points: PyReadonlyArray2<'py, f64>,
    place: Place,
    radius: f64,
) -> PyResult<Bound<'py, PyDict>> {
    let coordinates = copied(&points);
    let verdict = run(py, Some(1), move |_| match place {
        Place::Box(bounds) => {
            analysis::verify(&coordinates, &frame(bounds), radius).map_err(refused)
        }
        Place::Polygons(polygons) => {
            mps::Shape::new(&polygons).map_err(refused)?;
            analysis::verify_in_polygons(&coordinates, &polygons, radius).map_err(refused)
        }
    })?;
    let (result, closest) = (PyDict::new(py), verdict.closest);
    let pair = |indices: [usize; 2]| {
        let pair = PyDict::new(py);
        pair.set_item("indices", indices)?;
        pair.set_item("points", indices.map(|index| points.as_array().row(index).to_vec()))
            .map(|()| pair)
    };
    result.set_item("count", verdict.count)?;
    result.set_item("radius", radius)?;
    result.set_item("passed", verdict.passes())?;
    result.set_item("inside", verdict.outside.is_empty())?;
    result.set_item("separated", verdict.is_separated())?;
    result.set_item("maximal", verdict.is_maximal())?;
    result.set_item("min_distance", closest.map(|pair| pair.distance))?;
    result.set_item("closest_pair", closest.map(|closest| pair(closest.indices)).transpose()?)?;
    result.set_item("covering_radius", verdict.hole.depth)?;
    result.set_item("deepest_hole", verdict.hole.centre)?;
    result.set_item("outside", verdict.outside.len())?;
    result.set_item("tolerance", verdict.tolerance)?;
    Ok(result)
}

#[pyfunction]
pub(crate) fn analyze<'py>(
    py: Python<'py>,
    sets: Vec<PyReadonlyArray2<'py, f64>>,
    bounds: Bounds,
    threads: Option<usize>,
) -> PyResult<Bound<'py, PyDict>> {
    let sets: Vec<_> = sets.iter().map(copied).collect();
    let report = run(py, threads, move |_| {
        Ensemble::new(&sets, &frame(bounds)).and_then(|sets| sets.report()).map_err(refused)
    })?;
    let curve = |curve: &Curve| rows(py, curve.points().flatten().collect(), 2);
    let field = |field: &Field| {
        rows(
            py,
            field
                .points()
                .filter(|pixel| pixel.1.is_finite())
                .flat_map(|([x, y], value)| [x, y, value])
                .collect(),
            3,
        )
    };
    let result = PyDict::new(py);
    result.set_item("sets", report.sets)?;
    result.set_item("count", report.count)?;
    report.figures.iter().try_for_each(|figure| result.set_item(figure.key, figure.value))?;
    result.set_item("radial_power", curve(&report.spectrum.radial_power)?)?;
    result.set_item("anisotropy", curve(&report.spectrum.anisotropy)?)?;
    result.set_item("radial_distribution", curve(&report.radial_distribution)?)?;
    result.set_item("differential_distribution", field(&report.differential_distribution)?)?;
    result.set_item("power_spectrum", field(&report.spectrum.power)?)?;
    Ok(result)
}
