//! Points and polygons as maps have them, and the well-known text and binary that spell them.

pub(crate) mod field;
pub(crate) mod parts;
pub(crate) mod positions;
mod wkb;
pub(crate) mod wkt;
