//! Pictures of point sets and of their measures, as SVG and PNG.
//!
//! [`Dots`] streams any number of points, [`Model`] does so on a mesh, and a [`Sheet`] shows a whole analysis.
#![cfg_attr(not(feature = "internal"), allow(dead_code, unreachable_pub))]

mod canvas;
mod chart;
mod dots;
mod kind;
mod labels;
mod model;
mod paint;
mod raster;
mod scale;
mod sheet;
mod unit;
mod view;
mod xml;

pub use dots::Dots;
pub use kind::Kind;
pub use model::{Model, Up};
pub use sheet::Sheet;
pub use unit::Unit;
pub use view::View;

/// What the figures of `paper-repro` are drawn with.
#[cfg(feature = "internal")]
#[doc(hidden)]
pub mod internal {
    pub use crate::canvas::{Anchor, Canvas};
    pub use crate::chart::{Axes, Chart, Series};
    pub use crate::paint::{COLOURS, Paint};
    pub use crate::scale::Scale;
    pub use crate::sheet::lay_out_report;
    pub use crate::xml::escape;
}
