//! Measures of point sets.
//!
//! This crate judges the samplers, so it shares no code with them. Points are given as one slice of
//! coordinates, point after point, together with the [`Frame`] that they live in.
//!
//! ```
//! use chockfull_analysis::{Frame, verify};
//!
//! let verdict = verify(&[0.5, 0.5, 1.5, 0.5], &Frame::new([2.0, 1.0]), 1.0)?;
//! assert!(verdict.is_separated() && verdict.is_maximal());
//! # Ok::<(), chockfull_analysis::Error>(())
//! ```

mod delaunay;
mod error;
mod frame;
mod kd_tree;
mod sites;
mod spacing;
mod subdivision;
mod verdict;

pub use error::Error;
pub use frame::Frame;
pub use spacing::{Hole, MAX_DIMENSION, Pair, Spacing, spacing};
pub use verdict::{Verdict, verify};
