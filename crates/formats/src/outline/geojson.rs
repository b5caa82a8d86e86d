//! Polygons in GeoJSON.

use serde_json::Value;

use crate::error::{ReadError, quoted};
use crate::json;
use crate::outline::polygon::Polygon;

/// Reads the polygons of a geometry, a feature, a collection, or a list of those.
pub(super) fn parse(text: &str) -> Result<Vec<Polygon>, ReadError> {
    let document = json::document(text)?;

    let mut polygons = Vec::new();
    collect(&document, &mut polygons)?;
    Ok(polygons)
}

fn collect(value: &Value, polygons: &mut Vec<Polygon>) -> Result<(), ReadError> {
    let kind = value["type"].as_str().map(|kind| kind.trim().to_lowercase());

    match kind.as_deref() {
        None if value.is_array() => collect_each(value, polygons)?,
        Some("featurecollection") => collect_each(&value["features"], polygons)?,
        Some("geometrycollection") => collect_each(&value["geometries"], polygons)?,
        Some("feature") if value.get("geometry") == Some(&Value::Null) => {}
        Some("feature") => collect(&value["geometry"], polygons)?,
        Some("polygon") => polygons.push(polygon(&value["coordinates"])?),
        Some("multipolygon") => {
            for rings in list(&value["coordinates"])? {
                polygons.push(polygon(rings)?);
            }
        }
        Some("point" | "multipoint" | "linestring" | "multilinestring") => {}
        _ => {
            let wanted = "the type of a GeoJSON geometry, feature or collection";
            return Err(unexpected(&value["type"], wanted));
        }
    }
    Ok(())
}

fn collect_each(items: &Value, polygons: &mut Vec<Polygon>) -> Result<(), ReadError> {
    for item in list(items)? {
        collect(item, polygons)?;
    }
    Ok(())
}

fn polygon(rings: &Value) -> Result<Polygon, ReadError> {
    list(rings)?.iter().map(ring).collect()
}

fn ring(positions: &Value) -> Result<Vec<[f64; 2]>, ReadError> {
    list(positions)?.iter().map(position).collect()
}

fn position(value: &Value) -> Result<[f64; 2], ReadError> {
    match (value[0].as_f64(), value[1].as_f64()) {
        (Some(x), Some(y)) => Ok([x, y]),
        _ => Err(unexpected(value, "a position [x, y]")),
    }
}

fn list(value: &Value) -> Result<&Vec<Value>, ReadError> {
    value.as_array().ok_or_else(|| unexpected(value, "a list"))
}

fn unexpected(value: &Value, wanted: &str) -> ReadError {
    let found = if value.is_null() { "nothing".into() } else { quoted(&value.to_string()) };
    ReadError::new(format!("the GeoJSON has {found} in place of {wanted}"))
}
