//! Reading a map of any format, and its polygons.

use std::path::Path;

use crate::error::ReadError;
use crate::foreign;
use crate::geometry::parts::Polygon;
use crate::geometry::wkt;
use crate::input::read_within;
use crate::json;
use crate::map::features::Map;
use crate::map::{geojson, shapefile};
use crate::table;
use crate::text;

impl Map {
    /// Reads a file, or standard input if `path` is `-`. Beside a `.shp` it also reads the `.dbf`,
    /// `.shx`, `.prj` and `.cpg` that there are.
    ///
    /// # Errors
    ///
    /// If a file cannot be read, has 8 GiB or more, or is refused by [`parse`](Self::parse). The error
    /// names the file.
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        Self::read_within(path, u64::MAX)
    }

    /// Like [`read`](Self::read), with a limit on the bytes of memory that it may take.
    ///
    /// # Errors
    ///
    /// Those of `read`, and if it would take more.
    pub fn read_within(path: &Path, max_memory: u64) -> Result<Self, ReadError> {
        foreign::check_name(path)?;
        read_within(path, max_memory, |bytes| parse_map(bytes, Some(path)))
    }

    /// Reads GeoJSON or a sequence of it, TopoJSON, WKT, a table with a column of WKT or WKB, a `.shp`
    /// file or a zipped Shapefile.
    ///
    /// # Errors
    ///
    /// If the bytes are none of those, or are cut short.
    pub fn parse(bytes: &[u8]) -> Result<Self, ReadError> {
        parse_map(bytes, None)
    }
}

fn parse_map(bytes: &[u8], path: Option<&Path>) -> Result<Map, ReadError> {
    if shapefile::is_at_start_of(bytes) {
        return shapefile::parse(bytes, path);
    }

    let text = text::decode(bytes)?;
    if json::document::is_at_start_of(&text) {
        return geojson::parse(json::document::parse(&text)?);
    }

    // A row of a table may start with its geometry.
    let error = match Map::of_wkt(&text) {
        Ok(map) => return Ok(map),
        Err(error) => error,
    };
    match table::shapes::parse(&text) {
        Some(map) => map,
        None if wkt::is_at_start_of(&text) || text.trim().lines().count() < 2 => Err(error),
        None => Err(ReadError::new(
            "it is no map: it does not start as JSON or WKT does, and has no column of WKT or WKB",
        )),
    }
}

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
    Map::read(path)?.into_polygons().map_err(|error| error.in_file(path))
}

/// Reads the polygons of a [`Map`]. Points and lines have no area and are passed over, as are
/// coordinates after the second.
///
/// # Errors
///
/// Those of [`Map::parse`], and if there is no polygon.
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
    Map::parse(bytes)?.into_polygons()
}
