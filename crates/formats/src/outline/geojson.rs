//! Polygons in GeoJSON.

use serde_json::Value;

use crate::error::{ReadError, quoted};
use crate::outline::polygon::Polygon;

pub(super) fn from_json(value: &Value, polygons: &mut Vec<Polygon>) -> Result<(), ReadError> {
    let mut each =
        |items: &Value| list(items)?.iter().try_for_each(|item| from_json(item, polygons));
    match value["type"].as_str().map(|kind| kind.trim().to_lowercase()).as_deref() {
        None if value.is_array() => each(value)?,
        Some("featurecollection") => each(&value["features"])?,
        Some("geometrycollection") => each(&value["geometries"])?,
        Some("feature") if value.get("geometry") == Some(&Value::Null) => {}
        Some("feature") => from_json(&value["geometry"], polygons)?,
        Some("polygon") => polygons.push(polygon(&value["coordinates"])?),
        Some("multipolygon") => list(&value["coordinates"])?
            .iter()
            .try_for_each(|rings| polygon(rings).map(|rings| polygons.push(rings)))?,
        Some("point" | "multipoint" | "linestring" | "multilinestring") => {}
        _ => {
            return Err(unexpected(
                &value["type"],
                "the type of a GeoJSON geometry, feature or collection",
            ));
        }
    }
    Ok(())
}

fn unexpected(value: &Value, wanted: &str) -> ReadError {
    ReadError::new(format!(
        "the GeoJSON has {} in place of {wanted}",
        if value.is_null() { "nothing".into() } else { quoted(&value.to_string()) }
    ))
}

fn list(value: &Value) -> Result<&Vec<Value>, ReadError> {
    value.as_array().ok_or_else(|| unexpected(value, "a list"))
}

fn polygon(rings: &Value) -> Result<Polygon, ReadError> {
    let position = |value: &Value| {
        value[0]
            .as_f64()
            .zip(value[1].as_f64())
            .map(<[f64; 2]>::from)
            .ok_or_else(|| unexpected(value, "a position [x, y]"))
    };
    list(rings)?.iter().map(|ring| list(ring)?.iter().map(position).collect()).collect()
}
