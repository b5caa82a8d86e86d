//! Polygons in GeoJSON and WKT.

mod geojson;
pub(crate) mod polygon;
mod wkt;

use std::path::Path;

use crate::error::ReadError;
use crate::input::read_with;
use crate::outline::geojson::from_json;
use crate::outline::polygon::Polygon;
use crate::outline::wkt::Wkt;
use crate::{json, text};

/// Reads the polygons in a file. See [`parse_outline`].
pub fn read_outline(path: &Path) -> Result<Vec<Polygon>, ReadError> {
    read_with(path, parse_outline)
}

/// Reads the polygons of GeoJSON (a geometry, a feature or a collection) or of WKT. Points and lines
/// have no area and are passed over, as are coordinates after the second.
pub fn parse_outline(bytes: &[u8]) -> Result<Vec<Polygon>, ReadError> {
    let (text, mut polygons) = (text::decode(bytes)?, Vec::new());
    if text.trim_start().starts_with(['{', '[']) {
        from_json(&json::document(&text)?, &mut polygons)?;
    } else {
        let mut wkt = Wkt { text: &text, rest: &text };
        while !wkt.peek().is_empty() {
            wkt.geometry(0, &mut polygons)?;
            let _ = wkt.take(";") || wkt.take(",");
        }
    }
    polygons.retain(|polygon| !polygon.is_empty());
    if polygons.is_empty() {
        Err(ReadError::new("there is no Polygon or MultiPolygon in it"))
    } else {
        Ok(polygons)
    }
}
