//! Measured functions of one variable and of two.

use crate::error::Error;

/// A value that rounding has left this share of a bin short of a bin's edge counts as on the edge.
pub(crate) const BIN_ROUNDING: f64 = 1e-9;

/// A curve has at most this many bins, and ends at most this far from zero.
const MAX_BINS: f64 = 1e7;
const MAX_LIMIT: f64 = 32.0;

/// A function that was averaged over equal bins from zero.
///
/// # Examples
///
/// ```
/// # use chockfull_analysis::{Ensemble, Frame};
/// # let lattice: Vec<f64> = (0..100).flat_map(|i| [i % 10, i / 10]).map(f64::from).collect();
/// # let ensemble = Ensemble::new(&[lattice], &Frame::new([10.0, 10.0]).periodic(true))?;
/// // The ensemble is a square lattice of 10 × 10 points on a torus.
/// let curve = ensemble.radial_distribution(1.0, 8.0)?;
/// assert_eq!(curve.values.len(), 8);
///
/// // Bins beyond half the side have no value, and are left out of the points.
/// let distances: Vec<f64> = curve.points().map(|[distance, _]| distance).collect();
/// assert_eq!(distances, [0.5, 1.5, 2.5, 3.5, 4.5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// The width of a bin.
    pub step: f64,
    /// The value in each bin; NaN where nothing fell.
    pub values: Vec<f64>,
}

impl Curve {
    /// The middle of each bin that has a value, with that value.
    pub fn points(&self) -> impl Iterator<Item = [f64; 2]> + Clone {
        let middle = |bin: usize| (bin as f64 + 0.5) * self.step;
        self.values
            .iter()
            .enumerate()
            .filter(|(_, value)| value.is_finite())
            .map(move |(bin, &value)| [middle(bin), value])
    }
}

/// The number of whole bins of this width up to `limit`.
pub(crate) fn bin_count(step: f64, limit: f64) -> Result<usize, Error> {
    let count = (limit / step + BIN_ROUNDING).floor();
    let is_sensible = step > 0.0 && limit <= MAX_LIMIT && (1.0..=MAX_BINS).contains(&count);
    if is_sensible { Ok(count as usize) } else { Err(Error::Bins { step, limit }) }
}

/// A function that was averaged over the pixels of a square round the origin.
///
/// # Examples
///
/// ```
/// # use chockfull_analysis::{Ensemble, Frame};
/// # let lattice: Vec<f64> = (0..100).flat_map(|i| [i % 10, i / 10]).map(f64::from).collect();
/// # let ensemble = Ensemble::new(&[lattice], &Frame::new([10.0, 10.0]).periodic(true))?;
/// // The ensemble is a square lattice of 10 × 10 points on a torus.
/// let field = ensemble.differential_distribution(2.0, 4)?;
/// assert_eq!(field.values.len(), 4 * 4);
///
/// let (first_pixel, _) = field.points().next().unwrap();
/// assert_eq!(first_pixel, [-1.5, -1.5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Field {
    /// Half the side of the square.
    pub reach: f64,
    /// The number of pixels along a side.
    pub side: usize,
    /// Row after row, from the lowest; NaN where nothing fell.
    pub values: Vec<f64>,
}

impl Field {
    /// The middle of each pixel, with its value.
    pub fn points(&self) -> impl Iterator<Item = ([f64; 2], f64)> {
        let middle = |index: usize| ((2 * index + 1) as f64 / self.side as f64 - 1.0) * self.reach;
        self.values.iter().enumerate().map(move |(pixel, &value)| {
            let column = pixel % self.side;
            let row = pixel / self.side;
            ([middle(column), middle(row)], value)
        })
    }
}

/// The pixel of a [`Field`] that holds a place, if any does.
#[inline]
pub(crate) fn pixel_at([x, y]: [f64; 2], reach: f64, side: usize) -> Option<usize> {
    let index = |coordinate: f64| {
        let position = (coordinate / reach + 1.0) * 0.5 * side as f64;
        // The conversion to `u32` is quicker than one straight to `usize`.
        (position as u32 as usize).min(side - 1)
    };

    let is_inside = x.abs() < reach && y.abs() < reach;
    is_inside.then(|| index(y) * side + index(x))
}
