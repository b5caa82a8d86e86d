//! Polygons in GeoJSON and WKT.

mod geojson;
pub(crate) mod polygon;
mod wkt;

use std::path::Path;

use crate::error::ReadError;
use crate::input::read_with;
use crate::outline::polygon::Polygon;
use crate::text;

/// Reads the polygons in a file, or in standard input if `path` is `-`. See [`parse_outline`].
///
/// # Errors
///
/// If the file cannot be read, has 8 GiB or more, or is refused by [`parse_outline`]. The error names
/// the file.
///
/// # Examples
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("yard.wkt");
/// std::fs::write(&path, "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1))")?;
///
/// let polygons = chockfull_formats::read_outline(&path)?;
/// let hole = &polygons[0][1];
/// assert_eq!(hole[..3], [[1.0, 1.0], [2.0, 1.0], [1.0, 2.0]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_outline(path: &Path) -> Result<Vec<Polygon>, ReadError> {
    read_with(path, parse_outline)
}

/// Reads the polygons of GeoJSON (a geometry, a feature or a collection) or of WKT. Points and lines
/// have no area and are passed over, as are coordinates after the second.
///
/// # Errors
///
/// If the bytes are neither GeoJSON nor WKT, are cut short, or hold no polygon.
///
/// # Examples
///
/// ```
/// use chockfull_formats::parse_outline;
///
/// let geojson = br#"{"type": "Polygon", "coordinates": [[[0, 0], [4, 0], [0, 3], [0, 0]]]}"#;
/// let wkt = b"POLYGON ((0 0, 4 0, 0 3, 0 0))";
/// assert_eq!(parse_outline(geojson)?, parse_outline(wkt)?);
///
/// assert!(parse_outline(b"POINT (1 2)").is_err());
/// # Ok::<(), chockfull_formats::ReadError>(())
/// ```
pub fn parse_outline(bytes: &[u8]) -> Result<Vec<Polygon>, ReadError> {
    let text = text::decode(bytes)?;
    let is_json = text.trim_start().starts_with(['{', '[']);
    let mut polygons = if is_json { geojson::parse(&text)? } else { wkt::parse(&text)? };

    polygons.retain(|polygon| !polygon.is_empty());
    if polygons.is_empty() {
        return Err(ReadError::new("there is no Polygon or MultiPolygon in it"));
    }
    Ok(polygons)
}
