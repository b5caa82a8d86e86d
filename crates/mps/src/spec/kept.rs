//! Points that are there before any dart is thrown.

use std::slice::ChunksExact;
use std::sync::Arc;

use crate::error::Error;

/// Given points, in the user's units. They are cheap to clone.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kept {
    len: usize,
    /// The fewest and the most coordinates that any of them has.
    dimensions: [usize; 2],
    coordinates: Arc<[f64]>,
}

impl Kept {
    pub(crate) fn new(points: impl IntoIterator<Item: AsRef<[f64]>>) -> Self {
        let mut len = 0;
        let mut fewest = usize::MAX;
        let mut most = 0;
        let mut coordinates = Vec::new();

        for point in points {
            let point = point.as_ref();
            len += 1;
            fewest = fewest.min(point.len());
            most = most.max(point.len());
            coordinates.extend_from_slice(point);
        }
        Self { len, dimensions: [fewest, most], coordinates: coordinates.into() }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub(crate) fn iter(&self) -> ChunksExact<'_, f64> {
        let [_, most] = self.dimensions;
        self.coordinates.chunks_exact(most.max(1))
    }

    pub(super) fn check(&self, dimension: usize) -> Result<(), Error> {
        for found in self.dimensions {
            if found != dimension && !self.is_empty() {
                return Err(Error::Dimensions { what: "kept point", found, expected: dimension });
            }
        }

        match self.coordinates.iter().position(|x| !x.is_finite()) {
            Some(index) => Err(Error::Kept(index / dimension)),
            None => Ok(()),
        }
    }
}
