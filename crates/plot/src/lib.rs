//! Pictures of point sets and of their measures, as SVG and PNG.
//!
//! [`Dots`] streams any number of points, and a [`Sheet`] shows a whole analysis.
#![cfg_attr(not(feature = "internal"), allow(dead_code, unreachable_pub))]

mod canvas;
mod chart;
mod dots;
mod scale;
mod sheet;
mod view;

pub use dots::{Dots, Kind};
pub use sheet::Sheet;
pub use view::View;

/// What the figures of `paper-repro` are drawn with.
#[cfg(feature = "internal")]
#[doc(hidden)]
pub mod internal {
    pub use crate::canvas::{Anchor, COLOURS, Canvas, Paint, escape};
    pub use crate::chart::{Axes, Chart, Series};
    pub use crate::scale::Scale;
    pub use crate::sheet::lay_out_report;
}
