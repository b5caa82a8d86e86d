//! The points that a reader gives.

use crate::error::ReadError;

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

    /// The same points with `wanted` coordinates. Spare ones are dropped if they are constant, since
    /// that is how a format that always has three holds fewer.
    pub(crate) fn in_dimension(self, wanted: usize) -> Result<Self, ReadError> {
        if self.dimension == wanted || self.is_empty() {
            return Ok(Self { dimension: wanted, ..self });
        }
        if self.dimension < wanted || !self.is_constant_from(wanted) {
            return Err(wrong_dimension(self.dimension, wanted));
        }

        let points = self.coordinates.chunks_exact(self.dimension);
        let coordinates = points.flat_map(|point| &point[..wanted]).copied().collect();
        Ok(Self { dimension: wanted, coordinates })
    }

    /// Whether all points agree with the first in every coordinate from `axis` on.
    fn is_constant_from(&self, axis: usize) -> bool {
        let first = &self.coordinates[axis..self.dimension];
        self.coordinates.chunks_exact(self.dimension).all(|point| point[axis..] == *first)
    }
}

fn wrong_dimension(found: usize, wanted: usize) -> ReadError {
    let plural = if found == 1 { "" } else { "s" };
    let advice = if found > wanted {
        "; remove the others or, in CSV, give them names that no axis has, such as height or time"
    } else {
        ""
    };
    ReadError::new(format!(
        "the points have {found} coordinate{plural} where {wanted} are needed{advice}"
    ))
}
