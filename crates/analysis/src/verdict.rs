//! Whether a set is a maximal Poisson-disk sampling.

use crate::error::Error;
use crate::frame::Frame;
use crate::hole::Hole;
use crate::spacing::Pair;
use crate::spacing::Spacing;
use crate::spacing::spacing;

/// What [`verify`] found.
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
}

impl Verdict {
    /// Checks the arguments, and then asks `measure` for the spacing and the points that are outside.
    pub(crate) fn new(
        coordinates: &[f64],
        frame: &Frame,
        radius: f64,
        measure: impl FnOnce() -> Result<(Spacing, Vec<usize>), Error>,
    ) -> Result<Self, Error> {
        if !(radius > 0.0 && radius.is_finite()) {
            return Err(Error::Radius(radius));
        }
        frame.check(coordinates)?;
        let (Spacing { nearest, closest, hole }, outside) = measure()?;
        Ok(Self {
            count: nearest.len(),
            radius,
            tolerance: frame.tolerance(),
            outside,
            closest,
            hole,
        })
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

/// Checks that the points are inside the frame, at least `radius` apart, and leave no room for more.
pub fn verify(coordinates: &[f64], frame: &Frame, radius: f64) -> Result<Verdict, Error> {
    Verdict::new(coordinates, frame, radius, || {
        let points = coordinates.chunks_exact(frame.dimension()).enumerate();
        let outside =
            points.filter(|(_, point)| !frame.contains(point, frame.tolerance())).map(|(i, _)| i);
        Ok((spacing(coordinates, frame)?, outside.collect()))
    })
}
