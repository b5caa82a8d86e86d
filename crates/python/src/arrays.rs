//! To and from NumPy. What comes in is copied, since Python may change it while the GIL is released.

use numpy::{IntoPyArray, PyArray2, PyArrayMethods, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;

pub(crate) type Array<'py> = Bound<'py, PyArray2<f64>>;

pub(crate) fn rows(py: Python<'_>, values: Vec<f64>, columns: usize) -> PyResult<Array<'_>> {
    let shape = [values.len() / columns.max(1), columns];
    values.into_pyarray(py).reshape(shape)
}

pub(crate) fn copied(array: &PyReadonlyArray2<'_, f64>) -> Vec<f64> {
    array.as_array().iter().copied().collect()
}

pub(crate) fn pairs(array: PyReadonlyArray2<'_, f64>) -> Vec<[f64; 2]> {
    copied(&array).as_chunks().0.to_vec()
}

/// The values of an image, and its width.
pub(crate) fn pixels(array: &PyReadonlyArray2<'_, f64>) -> (Vec<f32>, usize) {
    (array.as_array().iter().map(|&value| value as f32).collect(), array.shape()[1])
}
