//! From Python's values to the parts of a request. Arrays are copied, since Python may change them
//! while the GIL is released.

use std::path::PathBuf;

use jobs::{
    Image, MapSource, Mesh, Number, Outline, Part, Place, Points, Radii, Table, Varying, rule_named,
};
use numpy::{PyReadonlyArray1, PyReadonlyArray2, PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::worker::raised;

/// An array of rows, the path of a file, or a dictionary whose one key says what its text is.
#[derive(FromPyObject)]
pub(crate) enum Data<'py> {
    Rows(PyReadonlyArray2<'py, f64>),
    File(PathBuf),
    Frame {
        #[pyo3(item)]
        frame: String,
    },
    Text {
        #[pyo3(item)]
        text: String,
    },
}

impl Data<'_> {
    pub(crate) fn into_points(self) -> Points {
        match self {
            Self::Rows(array) => Points::Rows(table(&array)),
            Self::File(path) => Points::File(path),
            Self::Frame { frame } => Points::Frame(frame),
            Self::Text { text } => Points::Text(text),
        }
    }
}

/// Rows of grey values, the bytes of a PNG in a dictionary, or the path of a file.
#[derive(FromPyObject)]
pub(crate) enum ImageData<'py> {
    Greys(PyReadonlyArray2<'py, f64>),
    File(PathBuf),
    Bytes {
        #[pyo3(item)]
        png: Vec<u8>,
    },
}

impl From<ImageData<'_>> for Image {
    fn from(data: ImageData<'_>) -> Self {
        match data {
            ImageData::Greys(array) => Self::Greys(table(&array)),
            ImageData::File(path) => Self::File(path),
            ImageData::Bytes { png } => Self::Bytes(png),
        }
    }
}

fn table(array: &PyReadonlyArray2<'_, f64>) -> Table {
    Table { width: array.shape()[1], values: array.as_array().iter().copied().collect() }
}

/// An array of radii, the path of a file, or a dictionary with an image.
#[derive(FromPyObject)]
enum RadiiData<'py> {
    Array(PyReadonlyArrayDyn<'py, f64>),
    File(PathBuf),
    Image {
        #[pyo3(item)]
        image: ImageData<'py>,
    },
}

impl From<RadiiData<'_>> for Radii {
    fn from(data: RadiiData<'_>) -> Self {
        match data {
            RadiiData::Array(array) => Self::Array {
                shape: array.shape().to_vec(),
                values: array.as_array().iter().copied().collect(),
            },
            RadiiData::File(path) => Self::File(path),
            RadiiData::Image { image } => Self::Image(image.into()),
        }
    }
}

/// The keys of a dictionary that make the radius vary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct VaryingKeys<'py> {
    radius_map: Option<RadiiData<'py>>,
    radius_range: Option<Vec<f64>>,
    radius_scale: Option<f64>,
    conflict: Option<String>,
    image: Option<ImageData<'py>>,
    invert: bool,
}

impl VaryingKeys<'_> {
    pub(crate) fn into_varying(self) -> PyResult<Varying> {
        Ok(Varying {
            map: self.radius_map.map(Into::into),
            range: self.radius_range,
            scale: self.radius_scale,
            conflict: self.conflict.as_deref().map(rule_named).transpose().map_err(raised)?,
            image: self.image.map(Into::into),
            invert: self.invert,
        })
    }
}

/// The path of a file, or the vertices, the indices of all faces, and the number of each face's corners.
#[derive(FromPyObject)]
pub(crate) enum MeshData<'py> {
    File(PathBuf),
    Faces(PyReadonlyArray2<'py, f64>, PyReadonlyArray1<'py, i64>, PyReadonlyArray1<'py, i64>),
}

impl From<MeshData<'_>> for Mesh {
    fn from(data: MeshData<'_>) -> Self {
        match data {
            MeshData::File(path) => Self::File(path),
            MeshData::Faces(vertices, indices, sizes) => Self::Faces {
                vertices: table(&vertices).values.as_chunks().0.to_vec(),
                indices: indices.as_array().to_vec(),
                sizes: sizes.as_array().iter().map(|&size| size as usize).collect(),
            },
        }
    }
}

/// A float, or the digits of a number that is to be read at a chosen precision.
#[derive(FromPyObject)]
pub(crate) enum Numeral {
    Float(f64),
    Digits(String),
}

impl Numeral {
    pub(crate) fn into_number(self) -> PyResult<Number> {
        match self {
            Self::Float(value) => Ok(value.into()),
            Self::Digits(text) => text.parse().map_err(raised),
        }
    }

    pub(crate) fn list(numerals: Option<Vec<Self>>) -> PyResult<Option<Vec<Number>>> {
        numerals.map(|all| all.into_iter().map(Self::into_number).collect()).transpose()
    }
}

/// The keys of a dictionary that say where points are.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct PlaceKeys {
    size: Option<Vec<Numeral>>,
    origin: Option<Vec<Numeral>>,
    periodic: bool,
    domain_text: Option<String>,
    domain_file: Option<PathBuf>,
    conditions: Vec<String>,
    repair: bool,
}

impl PlaceKeys {
    pub(crate) fn into_place(self) -> PyResult<Place> {
        let conditions: Result<_, jobs::Error> =
            self.conditions.iter().map(|text| text.parse()).collect();
        let conditions = conditions.map_err(raised)?;
        let contents = self.domain_text.map(|text| MapSource::Bytes(text.into_bytes()));
        let source = contents.or(self.domain_file.map(MapSource::File));

        Ok(Place {
            size: Numeral::list(self.size)?,
            origin: Numeral::list(self.origin)?,
            periodic: self.periodic,
            domain: source.map(|source| Outline { source, conditions, repair: self.repair }),
        })
    }
}

/// The keys of a dictionary that say what to take of an input of points.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct PartKeys {
    columns: Vec<String>,
    set: Option<usize>,
}

impl From<PartKeys> for Part {
    fn from(PartKeys { columns, set }: PartKeys) -> Self {
        Self { columns, set }
    }
}
