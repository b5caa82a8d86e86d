//! From a job's results to Python's values.

use jobs::{Record, Table, Value};
use numpy::{IntoPyArray, PyArray2, PyArrayMethods};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

pub(crate) type Array<'py> = Bound<'py, PyArray2<f64>>;

pub(crate) fn array(py: Python<'_>, Table { width, values }: Table) -> PyResult<Array<'_>> {
    let shape = [values.len() / width, width];
    values.into_pyarray(py).reshape(shape)
}

pub(crate) fn dictionary(py: Python<'_>, record: Record) -> PyResult<Bound<'_, PyDict>> {
    let dictionary = PyDict::new(py);
    for (key, value) in record {
        dictionary.set_item(key, object(py, value)?)?;
    }
    Ok(dictionary)
}

pub(crate) fn object(py: Python<'_>, value: Value) -> PyResult<Bound<'_, PyAny>> {
    match value {
        Value::Missing => py.None().into_bound_py_any(py),
        Value::Flag(flag) => flag.into_bound_py_any(py),
        Value::Whole(whole) => whole.into_bound_py_any(py),
        Value::Number(number) => number.into_bound_py_any(py),
        Value::List(items) => {
            let objects: PyResult<Vec<_>> =
                items.into_iter().map(|item| object(py, item)).collect();
            objects?.into_bound_py_any(py)
        }
        Value::Record(record) => dictionary(py, record)?.into_bound_py_any(py),
    }
}
