//! The box or torus that points live in.

use std::ops::RangeInclusive;

use crate::error::Error;

/// How far rounding may move a distance, in units in the last place of the largest coordinate.
const TOLERANCE_ULPS: f64 = 4.0;

/// The box or torus that points live in.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::{Frame, spacing};
///
/// let points = [-0.75, 0.75];
/// let interval = Frame::new([2.0]).origin([-1.0]);
/// assert_eq!(spacing(&points, &interval)?.nearest, [1.5, 1.5]);
///
/// // The way across the seam is shorter.
/// let circle = interval.periodic(true);
/// assert_eq!(spacing(&points, &circle)?.nearest, [0.5, 0.5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    ///
    /// # Errors
    ///
    /// - [`Error::Dimension`] if the frame has no sides.
    /// - [`Error::OriginDimension`] if its origin and its size differ in length.
    /// - [`Error::Size`] if a side is not a positive, finite, normal number.
    /// - [`Error::Origin`] if a corner is not finite.
    /// - [`Error::Ragged`] if the coordinates do not make whole points.
    /// - [`Error::NotFinite`] if a coordinate is NaN or infinite.
    ///
    /// A point outside the frame is not an error.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_analysis::{Error, Frame};
    ///
    /// let frame = Frame::new([1.0, 1.0]);
    /// assert_eq!(frame.check(&[0.5, 7.0]), Ok(()));
    /// assert_eq!(frame.check(&[0.5, 0.5, 0.5, f64::NAN]), Err(Error::NotFinite(1)));
    /// ```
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
        if let Some(extent) = self.extents().find(|extent| !extent.end().is_finite()) {
            return Err(Error::Origin(*extent.end()));
        }

        if !coordinates.len().is_multiple_of(dimension) {
            return Err(Error::Ragged { coordinates: coordinates.len(), dimension });
        }
        match coordinates.iter().position(|x| !x.is_finite()) {
            Some(index) => Err(Error::NotFinite(index / dimension)),
            None => Ok(()),
        }
    }

    /// The coordinates that the frame spans on each axis.
    fn extents(&self) -> impl Iterator<Item = RangeInclusive<f64>> {
        self.origin.iter().zip(&self.size).map(|(&low, side)| low..=low + side)
    }

    /// How far rounding may move a distance.
    pub(crate) fn tolerance(&self) -> f64 {
        let mut largest: f64 = 0.0;
        for extent in self.extents() {
            largest = largest.max(extent.start().abs()).max(extent.end().abs());
        }

        // The gap above is the wider at a power of two, and there is none above the largest number.
        let gap_below = largest - largest.next_down();
        let gap_above = largest.next_up().min(f64::MAX) - largest;
        TOLERANCE_ULPS * gap_below.max(gap_above)
    }

    /// Whether a point is in the frame, or within `tolerance` of it on every axis.
    pub(crate) fn contains(&self, point: &[f64], tolerance: f64) -> bool {
        self.extents()
            .zip(point)
            .all(|(extent, &x)| extent.start() - tolerance <= x && x <= extent.end() + tolerance)
    }
}
