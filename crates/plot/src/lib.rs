//! Pictures of point sets, as SVG and PNG.

mod dots;
mod view;

pub use dots::{Dots, Kind};
pub use view::View;
