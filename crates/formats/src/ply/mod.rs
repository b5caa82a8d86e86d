//! PLY, in text or binary.

pub(crate) mod body;
pub(crate) mod points;
