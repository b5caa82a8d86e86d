//! Where points go: a file of points or a picture, on disk or in memory.

pub(crate) mod destination;
pub(crate) mod export;
pub(crate) mod medium;
pub(crate) mod paper;
#[cfg_attr(not(feature = "pictures"), path = "no_pictures.rs")]
pub(crate) mod pictures;
