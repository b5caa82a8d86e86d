//! Point sets with a chosen spectrum (Zhou, Huang, Wei and Wang 2012).
//!
//! A [`Target`] says how the differences between nearby points should be distributed, which is the
//! same as saying what the power spectrum should be. A [`Synthesizer`] moves points until they are.
//!
//! ```
//! use chockfull_synth::{Noise, Synthesizer};
//!
//! let target = Noise::named("green")?.target()?;
//! let result = Synthesizer::new(target, 500).seed(1).max_iterations(200).run()?;
//! assert_eq!(result.points.len(), 500);
//! # Ok::<(), chockfull_synth::Error>(())
//! ```
//!
//! Lengths are in *spacings*, √(area / N), and frequencies in cycles per spacing, which on the unit
//! torus is in units of √N. The points do not depend on the number of threads.

mod ccvt;
mod cell_list;
mod curve;
mod density;
mod dispersal;
mod domain;
mod edges;
mod error;
mod flow;
mod fourier;
mod gradient;
mod histogram;
mod image;
mod mesh;
mod names;
mod nodes;
mod noise;
mod objective;
mod pairs;
mod parallel;
mod picture;
#[cfg(feature = "internal")]
#[doc(hidden)]
pub mod plain;
mod solver;
mod start;
mod synthesizer;
mod target;

pub use density::Density;
pub use error::Error;
pub use noise::Noise;
pub use start::Start;
pub use synthesizer::{MAX_COUNT, Synthesis, Synthesizer};
pub use target::Target;
