//! The free part of a grid cell, and a uniform point in it with no rejection.
//!
//! Lengths are in radii, in coordinates whose origin is at or near the cell. A [`Region`] starts as
//! a convex polygon of diameter at most 1 and has unit disks scooped out of it. A [`Partition`] cuts
//! what is left into chocks and triangles and maps uniform numbers to a uniform point.
//!
//! ```
//! use chockfull_geom::{Partition, Point, Region};
//!
//! let centre = Point::new(-0.4, -0.3);
//! let mut region = Region::rectangle(0.7, 0.7).unwrap();
//! region.subtract(&centre);
//! let point = Partition::of(&region).point_at(&[0.2, 0.5, 0.9]).unwrap();
//! assert!(point.distance_squared(&centre) >= 1.0);
//! ```
//!
//! No predicate is exact. Instead every vertex is within rounding of the curves that meet there,
//! and every decision that rounding can tip is one whose outcomes differ only by rounding.

mod arc;
mod convex;
mod cutter;
mod ear;
mod loops;
mod outline;
mod partition;
mod piece;
mod point;
mod region;
mod rope;
mod segment;
mod sieve;
mod slots;
mod triangle;
mod trim;

pub use arc::Arc;
#[cfg(feature = "mpfr")]
pub use chock::Big;
pub use chock::Real;
pub use convex::clip_convex;
pub use ear::clip_ears;
pub use outline::{Edge, Loop};
pub use partition::Partition;
pub use piece::{Piece, PlacedChock};
pub use point::Point;
pub use region::Region;
pub use segment::Segment;
pub use triangle::Triangle;
