//! The box or torus that points live in.

use crate::error::Error;

/// The box or torus that points live in.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub(crate) origin: Vec<f64>,
    pub(crate) size: Vec<f64>,
    pub(crate) periodic: bool,
}

impl Frame {
    /// The box with these sides and its lowest corner at zero. Its faces belong to it.
    pub fn new(size: impl Into<Vec<f64>>) -> Self {
        let size = size.into();
        Self { origin: vec![0.0; size.len()], size, periodic: false }
    }

    /// Moves the lowest corner to `origin`.
    #[must_use]
    pub fn origin(self, origin: impl Into<Vec<f64>>) -> Self {
        Self { origin: origin.into(), ..self }
    }

    /// Joins opposite faces.
    #[must_use]
    pub fn periodic(self, periodic: bool) -> Self {
        Self { periodic, ..self }
    }

    /// The number of sides.
    pub fn dimension(&self) -> usize {
        self.size.len()
    }

    /// Checks the frame, and that `coordinates` are whole, finite points of its dimension.
    pub fn check(&self, coordinates: &[f64]) -> Result<(), Error> {
        let dimension = self.dimension();
        if dimension == 0 {
            return Err(Error::Dimension { found: 0, supported: "1 or more" });
        }
        if self.origin.len() != dimension {
            return Err(Error::OriginDimension { found: self.origin.len(), expected: dimension });
        }
        if let Some(&side) = self.size.iter().find(|side| !(side.is_normal() && **side > 0.0)) {
            return Err(Error::Size(side));
        }
        if let Some((_, high)) = self.extents().find(|(_, high)| !high.is_finite()) {
            return Err(Error::Origin(high));
        }
        if !coordinates.len().is_multiple_of(dimension) {
            return Err(Error::Ragged { coordinates: coordinates.len(), dimension });
        }
        match coordinates.iter().position(|x| !x.is_finite()) {
            Some(index) => Err(Error::NotFinite(index / dimension)),
            None => Ok(()),
        }
    }

    /// The lowest and highest coordinate on each axis.
    pub(crate) fn extents(&self) -> impl Iterator<Item = (f64, f64)> {
        self.origin.iter().zip(&self.size).map(|(&low, side)| (low, low + side))
    }

    /// How far rounding may move a distance: 4 units in the last place of the largest coordinate.
    pub(crate) fn tolerance(&self) -> f64 {
        let largest =
            self.extents().map(|(low, high)| low.abs().max(high.abs())).fold(0.0, f64::max);
        4.0 * (largest - largest.next_down()).max(largest.next_up().min(f64::MAX) - largest)
    }

    pub(crate) fn contains(&self, point: &[f64], slack: f64) -> bool {
        self.extents().zip(point).all(|((low, high), x)| (low - slack..=high + slack).contains(x))
    }
}
