//! The checks that the fuzz targets run. Each takes any bytes and panics if it finds a fault.
//!
//! Random floats almost never touch, so the geometric checks build degenerate cases on purpose and
//! then move them by a few units in the last place.

mod choices;
mod ears;
mod inverse;
mod oracle;
mod readers;
mod samplers;
mod scoop;

pub use ears::ears;
pub use inverse::inverse;
pub use readers::{read_json, read_npy, read_psa, read_table};
pub use samplers::samplers;
pub use scoop::{check_scoop, scoop};
