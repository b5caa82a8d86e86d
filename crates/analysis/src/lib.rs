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

mod ball_tree;
mod boundary;
mod branch_and_bound;
mod cuboid;
mod curve;
mod delaunay;
mod edge_tree;
mod ensemble;
mod error;
mod frame;
mod hole;
mod interrupt;
mod kd_tree;
mod moments;
mod nufft;
mod outline;
mod pairs;
mod parallel;
mod periodogram;
mod plane;
mod report;
mod sites;
mod smooth;
mod spacing;
mod spectrum;
mod strips;
mod subdivision;
mod surface;
mod triangulation;
mod varying;
mod verdict;

pub use curve::{Curve, Field};
pub use ensemble::Ensemble;
pub use error::Error;
pub use frame::Frame;
pub use hole::Hole;
pub use interrupt::Interrupt;
pub use outline::verify_in_polygons;
pub use report::{Figure, Report};
pub use spacing::{MAX_DIMENSION, Pair, Spacing, spacing};
pub use spectrum::Spectrum;
pub use surface::judge::{MeshVerdict, verify_on_mesh};
pub use varying::judge::VaryingRadius;
pub use varying::rule::Rule;
pub use verdict::{Verdict, verify};
