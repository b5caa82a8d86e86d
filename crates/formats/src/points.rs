//! The points that a reader gives.

use crate::error::ReadError;

/// Points that were read. All coordinates are finite.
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

    pub(crate) fn checked(dimension: usize, coordinates: Vec<f64>) -> Result<Self, ReadError> {
        match coordinates.iter().position(|x| !x.is_finite()) {
            Some(index) => Err(ReadError::new(format!(
                "point {} has {}, which is not a finite number",
                index / dimension + 1,
                coordinates[index]
            ))),
            None => Ok(Self { dimension, coordinates }),
        }
    }

    /// Formats that always have three coordinates fill the spare ones with a constant.
    pub(crate) fn in_dimension(self, wanted: usize) -> Result<Self, ReadError> {
        let Self { dimension, coordinates } = &self;
        if *dimension == wanted || self.is_empty() {
            return Ok(Self { dimension: wanted, ..self });
        }
        let points = coordinates.chunks_exact(*dimension);
        if *dimension > wanted
            && points.clone().all(|point| point[wanted..] == coordinates[wanted..*dimension])
        {
            let coordinates = points.flat_map(|point| &point[..wanted]).copied().collect();
            return Ok(Self { dimension: wanted, coordinates });
        }
        let plural = if *dimension == 1 { "" } else { "s" };
        let way_out = if *dimension > wanted {
            "; remove the others or, in CSV, give them names that no axis has, such as height or time"
        } else {
            ""
        };
        Err(ReadError::new(format!(
            "the points have {dimension} coordinate{plural} where {wanted} are needed{way_out}"
        )))
    }
}
