//! The checks that the fuzz targets run. Each takes any bytes and panics if it finds a fault.
//!
//! Random floats almost never touch, so the geometric checks build degenerate cases on purpose and
//! then move them by a few units in the last place.

mod choices;
mod cutting;
mod ears;
mod inverse;
mod mending;
mod oracle;
mod precision;
mod readers;
mod samplers;
mod scoop;
#[cfg(test)]
mod seeds;
mod soups;
mod varying;

pub use cutting::cutting;
pub use ears::ears;
pub use inverse::inverse;
pub use mending::mending;
pub use precision::precision;
pub use readers::{read_json, read_npy, read_outline, read_particles, read_ply, read_psa};
pub use readers::{read_mesh, read_raster, read_shapefile, read_table, read_topojson, read_wkb};
pub use samplers::samplers;
pub use scoop::scoop;
pub use soups::soups;
pub use varying::varying;
