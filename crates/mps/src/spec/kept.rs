//! Points that are there before any dart is thrown.

use std::slice::ChunksExact;
use std::sync::Arc;

use crate::error::Error;

/// Given points, in the user's units. They are cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Kept {
    dimension: usize,
    coordinates: Arc<[f64]>,
}

impl Kept {
    pub(crate) fn new<const D: usize>(points: &[[f64; D]]) -> Self {
        Self { dimension: D, coordinates: points.as_flattened().into() }
    }

    pub(crate) fn none() -> Self {
        Self::new::<2>(&[])
    }

    pub(crate) fn len(&self) -> usize {
        self.coordinates.len() / self.dimension
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.coordinates.is_empty()
    }

    pub(crate) fn iter(&self) -> ChunksExact<'_, f64> {
        self.coordinates.chunks_exact(self.dimension)
    }

    pub(super) fn check_finite(&self) -> Result<(), Error> {
        match self.coordinates.iter().position(|x| !x.is_finite()) {
            Some(index) => Err(Error::Kept(index / self.dimension)),
            None => Ok(()),
        }
    }
}
