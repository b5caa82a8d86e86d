//! The checks that the fuzz targets run. Each takes any bytes and panics if it finds a fault.
//!
//! Random floats almost never touch, so the geometric checks build degenerate cases on purpose and
//! then move them by a few units in the last place.

mod choices;
mod cutting;
mod ears;
mod inverse;
mod oracle;
mod readers;
mod samplers;
mod scoop;
#[cfg(test)]
mod seeds;

pub use cutting::cutting;
pub use ears::ears;
pub use inverse::inverse;
pub use readers::{read_json, read_npy, read_outline, read_psa, read_table};
pub use samplers::samplers;
pub use scoop::scoop;
