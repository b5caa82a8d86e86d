//! What requests are made of. Each kind of input is either a file or values in memory.

pub(crate) mod extent;
mod files;
pub(crate) mod image;
mod mending;
pub(crate) mod mesh;
pub(crate) mod number;
pub(crate) mod outline;
pub(crate) mod place;
pub(crate) mod points;
pub(crate) mod sets;
pub(crate) mod stipple;
pub(crate) mod varying;
