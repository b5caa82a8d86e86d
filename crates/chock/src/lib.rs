//! The chock: the region between a unit circle, one of its tangents and a radial ray.
//!
//! ```text
//!      t ________ q      c  the centre of the circle
//!       |‾‾--.##/        t  where the tangent touches it
//!       |     `/         q  where the ray meets the tangent
//!       |     /
//!       | φ  /           area = (tan φ − φ) / 2
//!       |  /
//!       c
//! ```
//!
//! Inverting the area gives a uniform point of a chock from two uniform numbers, with no rejection
//! (Mitchell 2022, section 4.5). Everything is generic over [`Real`] and draws no random numbers.
//!
//! ```
//! use chockfull_chock::{angle_of_area, area_of_angle};
//!
//! let area = area_of_angle(&1e-8_f64);
//! assert!((angle_of_area(&area) / 1e-8 - 1.0).abs() < 1e-15);
//! ```

#[cfg(feature = "mpfr")]
mod big;
mod chock;
pub mod compare;
mod double;
mod real;

#[cfg(feature = "mpfr")]
pub use big::Big;
pub use chock::{Chock, MAX_AREA, Offset, Split, angle_of_area, area_of_angle, radius_at};
pub use real::Real;

/// The example of the manual.
#[cfg(all(doctest, feature = "mpfr"))]
#[doc = include_str!("../tests/data/precision.md")]
struct Manual;
