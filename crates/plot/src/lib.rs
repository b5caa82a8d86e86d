//! Pictures of point sets and of their measures, as SVG and PNG.
//!
//! [`Dots`] streams any number of points. A [`Canvas`] holds [`Chart`]s and other drawings, and
//! [`sheet`] lays out a whole analysis on one.

mod canvas;
mod chart;
mod dots;
mod scale;
mod sheet;
mod view;

pub use canvas::{Anchor, COLOURS, Canvas, Paint, escape};
pub use chart::{Axes, Chart, Series};
pub use dots::{Dots, Kind};
pub use scale::Scale;
pub use sheet::sheet;
pub use view::View;
