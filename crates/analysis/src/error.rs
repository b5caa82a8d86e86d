//! Why a measurement is refused.

/// Why a measurement is refused.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::{Error, Frame, verify};
///
/// let error = verify(&[0.5], &Frame::new([1.0]), -1.0).unwrap_err();
/// assert_eq!(error, Error::Radius(-1.0));
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The radius is not positive and finite.
    #[error("the radius is {0:?}; it must be a finite number above zero")]
    Radius(f64),
    /// A side of the frame is not a positive, finite, normal number.
    #[error("the size includes {0:?}; every side must be a finite number of at least 2.3e-308")]
    Size(f64),
    /// A corner of the frame is not finite.
    #[error("a corner of the box is at {0:?}; the origin and origin + size must be finite")]
    Origin(f64),
    /// The origin and the size have different numbers of coordinates.
    #[error("the origin has {found} coordinates where {expected} are needed")]
    OriginDimension {
        /// How many the origin has.
        found: usize,
        /// How many the size has.
        expected: usize,
    },
    /// The measure is not available in this number of dimensions.
    #[error("the size has {found} sides, but this measure works in {supported} dimensions")]
    Dimension {
        /// The frame's number of dimensions.
        found: usize,
        /// Those that would work.
        supported: &'static str,
    },
    /// The coordinates do not make whole points.
    #[error("{coordinates} coordinates do not make whole points in {dimension} dimensions")]
    Ragged {
        /// How many coordinates there are.
        coordinates: usize,
        /// The frame's number of dimensions.
        dimension: usize,
    },
    /// A point is outside the frame.
    #[error(
        "point {point} of set {set} (counting from 0) is outside the domain; give a size and an origin that hold all the points"
    )]
    Outside {
        /// The position of its set.
        set: usize,
        /// Its position in the set.
        point: usize,
    },
    /// The rectangle is all but a line.
    #[error("one side is {0:e} times the other; the limit is 1e6")]
    Aspect(f64),
    /// The bins of a curve make no sense.
    #[error(
        "cannot make bins {step:?} wide up to {limit:?}; there must be 1 to 1e7 of them, up to at most 32"
    )]
    Bins {
        /// The width of a bin.
        step: f64,
        /// Where they end.
        limit: f64,
    },
    /// A coordinate is NaN or infinite.
    #[error("point {0} (counting from 0) is not finite")]
    NotFinite(usize),
    /// A radius map does not fit its frame, or has not a radius for each of its nodes.
    #[error(
        "the radius map has the shape {shape:?} and {found} values; it needs {dimension} axes, none empty, and a value for each node"
    )]
    Map {
        /// The number of nodes along each axis.
        shape: Vec<usize>,
        /// The number of radii.
        found: usize,
        /// The frame's number of dimensions.
        dimension: usize,
    },
    /// A mesh has a corner that is not finite, or no area.
    #[error("the mesh must have finite corners, and a triangle whose corners are not in line")]
    Mesh,
}
