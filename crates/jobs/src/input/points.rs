//! Points that a job is given.

use std::path::{Path, PathBuf};

use crate::error::Error;
use crate::value::Table;

/// Points, or the rows of a curve.
#[derive(Clone, Debug)]
pub enum Points {
    /// A file of any format, or standard input if it is `-`.
    File(PathBuf),
    /// A row for each point.
    Rows(Table),
}

impl Points {
    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            Self::Rows(_) => None,
        }
    }

    /// The coordinates, point after point.
    pub(crate) fn read(self, dimension: usize) -> Result<Vec<f64>, Error> {
        match self {
            Self::File(path) => Ok(formats::read_points(&path, Some(dimension))?.coordinates),
            Self::Rows(Table { width, values }) if width == dimension || values.is_empty() => {
                Ok(values)
            }
            Self::Rows(Table { width, .. }) => Err(Error::Refused(format!(
                "the rows have {width} numbers where {dimension} are needed"
            ))),
        }
    }

    /// The points, which must be in the plane.
    pub(crate) fn read_pairs(self) -> Result<Vec<[f64; 2]>, Error> {
        Ok(self.read(2)?.as_chunks().0.to_vec())
    }
}
