//! A geometry in a field of a table.

use super::parts::Geometry;
use super::wkb;
use super::wkt;
use crate::error::ReadError;

/// What a field looks like.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Look {
    Points,
    /// Polygons, lines or a collection.
    Shapes,
}

/// What kind of geometry a field looks like, if any. It is quick, and does not read it.
pub(crate) fn look(field: &str) -> Option<Look> {
    let are_points = match field.as_bytes().first()? {
        b'0' | b'\\' => wkb::is_of_points(field)?,
        letter if letter.is_ascii_alphabetic() => wkt::is_of_points(field)?,
        _ => return None,
    };
    Some(if are_points { Look::Points } else { Look::Shapes })
}

/// Reads WKT, or WKB in hexadecimal as PostGIS writes it. A field with no value is an empty geometry.
pub(crate) fn parse(field: &str) -> Result<Geometry, ReadError> {
    if ["", "NA", "NULL", "null", "None", "\\N"].contains(&field) {
        return Ok(Geometry::default());
    }
    if wkb::is_of_points(field).is_some() { wkb::parse(field) } else { wkt::parse_one(field) }
}
