//! Why a measurement is refused.

/// Why a measurement is refused.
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
    /// A coordinate is NaN or infinite.
    #[error("point {0} (counting from 0) is not finite")]
    NotFinite(usize),
}
