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

mod algorithm;
mod counts;
mod deterministic;
mod domain;
mod error;
mod lattice;
mod limits;
mod pipeline;
mod plan;
mod progress;
mod rivals;
mod sampler;
mod samples;
mod selection;
mod shape;
mod source;
mod tiles;

pub use algorithm::Algorithm;
pub use counts::Counts;
#[cfg(feature = "history")]
pub use deterministic::Candidate;
pub use domain::Domain;
pub use error::Error;
#[cfg(feature = "mpfr")]
pub use geom::Big;
pub use geom::Real;
pub use limits::DEFAULT_MAX_POINTS;
#[cfg(feature = "history")]
pub use rivals::Refinement;
pub use sampler::Sampler;
pub use samples::Samples;
pub use shape::Shape;
pub use tiles::Tiles;

/// The examples of the README and the manual.
#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
#[doc = include_str!("../tests/data/rust.md")]
struct Manual;
