//! What stands in for `shapefile/` in a build without the feature `shapefiles`.

use std::path::Path;

use super::features::Map;
use crate::error::ReadError;

pub(crate) fn is_at_start_of(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\0\0\x27\x0a") || bytes.starts_with(b"PK\x03\x04")
}

pub(crate) fn parse(_: &[u8], _: Option<&Path>) -> Result<Map, ReadError> {
    Err(ReadError::new(
        "this build cannot read a Shapefile or a zip archive; it needs the feature `shapefiles`",
    ))
}
