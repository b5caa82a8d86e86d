//! Whether a set is a maximal Poisson-disk sampling.

use crate::error::Error;
use crate::frame::Frame;
use crate::hole::Hole;
use crate::spacing::{Pair, Spacing, closest_pair, spacing};

/// What [`verify`] found.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::{Frame, verify};
///
/// // There is room for a third point between these two.
/// let verdict = verify(&[0.0, 4.0], &Frame::new([4.0]), 1.0)?;
/// assert!(verdict.is_separated());
/// assert!(!verdict.is_maximal());
/// assert_eq!(verdict.hole.centre, [2.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// The number of points.
    pub count: usize,
    /// The radius that was asked for.
    pub radius: f64,
    /// The rounding allowed for: 4 units in the last place of the domain's largest coordinate.
    pub tolerance: f64,
    /// The positions of the points that are outside the domain.
    pub outside: Vec<usize>,
    /// The closest pair, if there is a pair.
    pub closest: Option<Pair>,
    /// The deepest hole.
    pub hole: Hole,
    /// For each point, the distance to its nearest neighbour, and which that is.
    nearest: Vec<f64>,
    partners: Vec<Option<usize>>,
}

impl Verdict {
    pub(crate) fn new(spacing: Spacing, outside: Vec<usize>, frame: &Frame, radius: f64) -> Self {
        let Spacing { nearest, closest, hole, partners } = spacing;
        let tolerance = frame.tolerance();
        Self { count: nearest.len(), radius, tolerance, outside, closest, hole, nearest, partners }
    }

    /// The verdict if some of the points, by their positions, were there before the others. Those may be
    /// outside and close to each other, but not close to any other.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_analysis::{Frame, verify};
    ///
    /// let verdict = verify(&[-0.1, 0.2, 1.5], &Frame::new([2.0]), 1.0)?;
    /// assert!(!verdict.passes());
    /// assert!(!verdict.clone().with_kept(|point| point == 0).passes());
    /// assert!(verdict.with_kept(|point| point < 2).passes());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_kept(mut self, is_kept: impl Fn(usize) -> bool) -> Self {
        self.outside.retain(|&point| !is_kept(point));
        self.closest = closest_pair(&self.nearest, &self.partners, |point| !is_kept(point));
        self
    }

    /// Whether no two points are closer than the radius.
    pub fn is_separated(&self) -> bool {
        self.closest.is_none_or(|pair| pair.distance >= self.radius - self.tolerance)
    }

    /// Whether no room is left for another point.
    pub fn is_maximal(&self) -> bool {
        self.hole.depth <= self.radius + self.tolerance
    }

    /// Whether the points are inside, separated and maximal.
    pub fn passes(&self) -> bool {
        self.outside.is_empty() && self.is_separated() && self.is_maximal()
    }
}

/// Checks that the points are inside the frame, at least `radius` apart, and leave no room for
/// more.
///
/// # Errors
///
/// [`Error::Radius`] if the radius is not positive and finite, and those of [`spacing()`]. A set
/// that fails the check is not an error.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::{Frame, verify};
///
/// let points = [0.5, 0.5, 1.5, 0.5];
/// let frame = Frame::new([2.0, 1.0]);
/// assert!(verify(&points, &frame, 1.0)?.passes());
/// assert!(!verify(&points, &frame, 1.1)?.is_separated());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify(coordinates: &[f64], frame: &Frame, radius: f64) -> Result<Verdict, Error> {
    check_radius(radius)?;
    let spacing = spacing(coordinates, frame)?;

    let tolerance = frame.tolerance();
    let mut outside = Vec::new();
    for (index, point) in coordinates.chunks_exact(frame.dimension()).enumerate() {
        if !frame.contains(point, tolerance) {
            outside.push(index);
        }
    }

    Ok(Verdict::new(spacing, outside, frame, radius))
}

pub(crate) fn check_radius(radius: f64) -> Result<(), Error> {
    if radius > 0.0 && radius.is_finite() { Ok(()) } else { Err(Error::Radius(radius)) }
}
