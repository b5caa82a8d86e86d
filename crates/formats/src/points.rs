//! The points that a reader gives.

use crate::cell::Cell;
use crate::column::Column;
use crate::error::ReadError;
use crate::projection::Projection;

/// Points that were read. All coordinates are finite.
///
/// # Examples
///
/// ```
/// let points = chockfull_formats::parse_points(b"1 2 3\n4 5 6\n", None, None)?;
/// assert_eq!(points.len(), 2);
/// assert_eq!(points.dimension, 3);
/// assert_eq!(points.coordinates, [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
/// # Ok::<(), chockfull_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Points {
    /// The number of coordinates in a point. It is 0 if a file with no points does not say.
    pub dimension: usize,
    /// All coordinates, point after point.
    pub coordinates: Vec<f64>,
}

impl Points {
    /// The number of points.
    pub fn len(&self) -> usize {
        self.coordinates.len().checked_div(self.dimension).unwrap_or(0)
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.coordinates.is_empty()
    }

    /// Refuses a coordinate that is not finite.
    pub(crate) fn checked(dimension: usize, coordinates: Vec<f64>) -> Result<Self, ReadError> {
        if let Some(index) = coordinates.iter().position(|x| !x.is_finite()) {
            let point = index / dimension + 1;
            let value = coordinates[index];
            let cause = format!("point {point} has {value}, which is not a finite number");
            return Err(ReadError::new(cause));
        }
        Ok(Self { dimension, coordinates })
    }

    /// Whether all points agree with the first in every coordinate from `axis` on.
    pub(crate) fn is_constant_from(&self, axis: usize) -> bool {
        let first = &self.coordinates[axis..self.dimension];
        self.coordinates.chunks_exact(self.dimension).all(|point| point[axis..] == *first)
    }

    /// The same points with only their first coordinates.
    pub(crate) fn truncated(&self, dimension: usize) -> Self {
        let points = self.coordinates.chunks_exact(self.dimension);
        Self {
            dimension,
            coordinates: points.flat_map(|point| &point[..dimension]).copied().collect(),
        }
    }
}

/// One set or frame of a file. [`PointReader`](crate::PointReader) has an example.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PointSet {
    /// The points.
    pub points: Points,
    /// The other named columns, if they were [asked for](crate::PointReader::keep_columns).
    pub columns: Vec<Column>,
    /// The box that the file states.
    pub cell: Option<Cell>,
}

impl From<Points> for PointSet {
    fn from(points: Points) -> Self {
        Self { points, ..Self::default() }
    }
}

/// What was read of a file of points. [`PointReader`](crate::PointReader) has an example.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PointFile {
    /// One set, or all if they were [asked for](crate::PointReader::all_sets).
    pub sets: Vec<PointSet>,
    /// The coordinate system that the file states.
    pub projection: Option<Projection>,
    /// What its user should be told, a line each: which columns were taken, and what was left out.
    pub notes: Vec<String>,
}

/// Numbers on a grid. [`parse_raster`](crate::parse_raster) makes one, and has an example.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Array {
    /// The length of each axis.
    pub shape: Vec<usize>,
    /// With the last axis changing fastest.
    pub values: Vec<f64>,
}
