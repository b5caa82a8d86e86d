//! From Python's values to the parts of a request. Arrays are copied, since Python may change them
//! while the GIL is released.

use std::path::PathBuf;

use jobs::{Image, Number, Outline, Place, Points, Table};
use numpy::{PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;

/// An array of rows, or the path of a file.
#[derive(FromPyObject)]
pub(crate) enum Data<'py> {
    Rows(PyReadonlyArray2<'py, f64>),
    File(PathBuf),
}

impl Data<'_> {
    pub(crate) fn into_points(self) -> Points {
        match self {
            Self::Rows(array) => Points::Rows(table(&array)),
            Self::File(path) => Points::File(path),
        }
    }

    pub(crate) fn into_image(self) -> Image {
        match self {
            Self::Rows(array) => Image::Greys(table(&array)),
            Self::File(path) => Image::File(path),
        }
    }
}

fn table(array: &PyReadonlyArray2<'_, f64>) -> Table {
    Table { width: array.shape()[1], values: array.as_array().iter().copied().collect() }
}

/// The keys of a dictionary that say where points are.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct PlaceKeys {
    size: Option<Vec<f64>>,
    origin: Option<Vec<f64>>,
    periodic: bool,
    domain_text: Option<String>,
    domain_file: Option<PathBuf>,
}

impl From<PlaceKeys> for Place {
    fn from(keys: PlaceKeys) -> Self {
        Self {
            size: keys.size.map(Number::list),
            origin: keys.origin.map(Number::list),
            periodic: keys.periodic,
            domain: keys.domain_text.map(Outline::Text).or(keys.domain_file.map(Outline::File)),
        }
    }
}
