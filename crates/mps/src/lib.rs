//! Exact maximal Poisson-disk sampling.
//!
//! ```
//! use chockfull_mps::{Domain, Sampler};
//!
//! let samples = Sampler::new(Domain::new([120.0, 80.0]), 1.0).seed(7).sample()?;
//! for point in samples.iter() {
//!     println!("{} {}", point[0], point[1]);
//! }
//! # Ok::<(), chockfull_mps::Error>(())
//! ```
//!
//! No two samples are closer than the radius, no room is left for another, and the distribution is
//! that of dart throwing continued for ever. The points depend on the domain, the radius and the
//! seed alone: not on the platform, and not on the threads, which are those of the current `rayon`
//! pool.

#![cfg_attr(chockfull_small, feature(optimize_attribute))]

mod aabb;
mod algorithm;
mod capabilities;
mod counts;
mod driver;
mod engine;
mod engines;
mod error;
mod mesh;
mod morton;
mod polygon;
mod progress;
mod radius;
mod sampler;
mod samples;
mod spec;
#[cfg(feature = "history")]
mod study;

pub use algorithm::Algorithm;
pub use capabilities::{Capability, Parameter};
pub use counts::Counts;
pub use driver::tiles::Tiles;
#[cfg(feature = "history")]
pub use engines::deterministic::history::Candidate;
#[cfg(feature = "history")]
pub use engines::eager::Step;
#[cfg(feature = "history")]
pub use engines::scallop::study::Neighbourhood;
#[cfg(feature = "history")]
pub use engines::simple::Refinement;
pub use error::Error;
#[cfg(feature = "mpfr")]
pub use geom::Big;
pub use geom::Real;
pub use mesh::soup::Mesh;
pub use polygon::mend::{Mended, mend};
pub use polygon::shape::Shape;
pub use radius::map::RadiusMap;
pub use radius::rule::ConflictRule;
pub use sampler::Sampler;
pub use samples::{Column, Samples};
pub use spec::domain::Domain;
pub use spec::limits::DEFAULT_MAX_POINTS;

/// The examples of the README and the manual.
#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
#[doc = include_str!("../tests/data/rust.md")]
struct Manual;
