//! Whether a set is a maximal Poisson-disk sampling.

use crate::error::Error;
use crate::frame::Frame;
use crate::hole::Hole;
use crate::spacing::{Nearest, Pair, Spacing, spacing};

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
    /// The radius that was asked for, or the least if it varies.
    pub radius: f64,
    /// The rounding allowed for: 4 units in the last place of the domain's largest coordinate.
    pub tolerance: f64,
    /// The positions of the points that are outside the domain.
    pub outside: Vec<usize>,
    /// The closest pair, if there is a pair.
    pub closest: Option<Pair>,
    /// The deepest hole.
    pub hole: Hole,
    /// The distance within which that pair would conflict. It is the radius, unless that varies.
    pub pair_radius: f64,
    /// The same for a dart in that hole and the point that is nearest to it.
    pub hole_radius: f64,
    /// For each point, the one that is nearest in radii.
    nearest: Vec<Option<Nearest>>,
}

impl Verdict {
    pub(crate) fn new(spacing: Spacing, outside: Vec<usize>, frame: &Frame, radius: f64) -> Self {
        let neighbours = spacing.partners.into_iter().zip(spacing.nearest);
        let nearest =
            neighbours.map(|(point, distance)| Some(Nearest { point: point?, distance, radius }));
        Self::of_varying(nearest.collect(), spacing.hole, radius, outside, frame, radius)
    }

    pub(crate) fn of_varying(
        nearest: Vec<Option<Nearest>>,
        hole: Hole,
        hole_radius: f64,
        outside: Vec<usize>,
        frame: &Frame,
        radius: f64,
    ) -> Self {
        let verdict = Self {
            count: nearest.len(),
            radius,
            tolerance: frame.tolerance(),
            outside,
            closest: None,
            hole,
            pair_radius: radius,
            hole_radius,
            nearest,
        };
        verdict.with_kept(|_| false)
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

        let numbered = self.nearest.iter().enumerate().filter(|&(point, _)| !is_kept(point));
        let pairs = numbered.filter_map(|(point, nearest)| Some((point, (*nearest)?)));
        let closest = pairs.min_by(|(_, a), (_, b)| {
            a.in_radii().total_cmp(&b.in_radii()).then(a.distance.total_cmp(&b.distance))
        });

        self.pair_radius = closest.map_or(self.radius, |(_, nearest)| nearest.radius);
        self.closest = closest.map(|(point, Nearest { point: other, distance, .. })| Pair {
            indices: [point.min(other), point.max(other)],
            distance,
        });
        self
    }

    /// Whether no two points are closer than the radius.
    pub fn is_separated(&self) -> bool {
        self.closest.is_none_or(|pair| pair.distance >= self.pair_radius - self.tolerance)
    }

    /// Whether no room is left for another point.
    pub fn is_maximal(&self) -> bool {
        self.hole.depth <= self.hole_radius + self.tolerance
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
