//! Shapefiles: a `.shp` with the files beside it, or a zip archive of them.

mod archive;
mod attributes;
mod layer;
mod rings;

use std::path::Path;

use self::layer::Layer;
use super::features::Map;
use crate::error::ReadError;
use crate::input::read_bytes;

const SHP_MAGIC: &[u8] = b"\0\0\x27\x0a";
const ZIP_MAGIC: &[u8] = b"PK\x03\x04";

pub(crate) fn is_at_start_of(bytes: &[u8]) -> bool {
    bytes.starts_with(SHP_MAGIC) || bytes.starts_with(ZIP_MAGIC)
}

/// Reads a `.shp`, with the files beside it if it has a path, or an archive.
pub(crate) fn parse(bytes: &[u8], path: Option<&Path>) -> Result<Map, ReadError> {
    let mut map = Map::default();
    if bytes.starts_with(ZIP_MAGIC) {
        archive::add_layers(bytes, &mut map)?;
        return Ok(map);
    }

    let beside = |extension: &str| {
        let cases = [extension.to_owned(), extension.to_uppercase()];
        let mut paths =
            path.into_iter().flat_map(|path| cases.clone().map(|case| path.with_extension(case)));
        paths
            .find(|path| path.is_file())
            .map(|path| read_bytes(&path, u64::MAX).map_err(|error| error.within(path.display())))
            .transpose()
    };
    Layer::new(bytes, beside)?.add_to(&mut map)?;
    Ok(map)
}
