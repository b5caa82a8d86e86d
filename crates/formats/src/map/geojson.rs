//! GeoJSON.

use serde_json::Value;

use super::features::Map;
use super::topojson;
use super::values::{list, position, properties_of, unexpected};
use crate::error::ReadError;
use crate::foreign;
use crate::geometry::parts::{Geometry, Polygon};
use crate::projection::Projection;

/// The type of an object, in lower case.
fn kind(value: &Value) -> Option<String> {
    value["type"].as_str().map(|kind| kind.trim().to_lowercase())
}

/// Whether a document, or the first of a list, is a map. A record may have a `type` too.
pub(crate) fn is_map(document: &Value) -> bool {
    let first = document.get(0).unwrap_or(document);
    let members = ["features", "geometry", "geometries", "coordinates", "objects"];

    let has_member = members.iter().any(|member| first.get(member).is_some());
    let is_record = ["x", "X"].iter().any(|member| first.get(member).is_some());
    is_esri(first) || (kind(first).is_some() && has_member && !is_record)
}

fn is_esri(value: &Value) -> bool {
    ["geometryType", "spatialReference", "rings"].iter().any(|member| value.get(member).is_some())
        && value.get("x").is_none()
}

/// Reads a geometry, a feature, a collection, a topology, or a list of those.
pub(crate) fn parse(document: Value) -> Result<Map, ReadError> {
    let mut map = Map::default();
    add_features(document, &mut map)?;
    Ok(map)
}

fn add_features(mut value: Value, map: &mut Map) -> Result<(), ReadError> {
    if let Value::Array(items) = value {
        for item in items {
            add_features(item, map)?;
        }
        return Ok(());
    }
    note_projection(&value, map);

    match kind(&value).as_deref() {
        Some("featurecollection") => {
            list(&value["features"])?;
            add_features(value["features"].take(), map)
        }
        Some("topology") => topojson::add_features(value, map),
        None if is_esri(&value) => Err(foreign::esri_json()),
        kind => {
            let is_feature = kind == Some("feature");
            let properties = properties_of(&mut value);
            map.add(Geometry::default(), properties);

            let shape = if is_feature { &value["geometry"] } else { &value };
            note_projection(shape, map);
            if is_feature && value.get("geometry") == Some(&Value::Null) {
                return Ok(());
            }

            let feature = map.features.last_mut().expect("one has just been added");
            add_parts(shape, &mut feature.geometry)
                .map_err(|error| if is_feature { error.within(&*feature) } else { error })
        }
    }
}

fn note_projection(value: &Value, map: &mut Map) {
    if map.projection.is_none() {
        map.projection = Projection::from_member(&value["crs"]);
    }
}

fn add_parts(value: &Value, geometry: &mut Geometry) -> Result<(), ReadError> {
    let coordinates = &value["coordinates"];

    match kind(value).as_deref() {
        Some("geometrycollection") => {
            for member in list(&value["geometries"])? {
                add_parts(member, geometry)?;
            }
        }
        Some("polygon") => geometry.add_polygon(polygon(coordinates)?),
        Some("multipolygon") => {
            for rings in list(coordinates)? {
                geometry.add_polygon(polygon(rings)?);
            }
        }
        Some("point") if coordinates.as_array().is_some_and(Vec::is_empty) => {}
        Some("point") => geometry.points.push(position(coordinates)?),
        Some("multipoint") => {
            for point in list(coordinates)? {
                geometry.points.push(position(point)?);
            }
        }
        Some("linestring" | "multilinestring") => geometry.has_lines = true,
        _ => {
            return Err(unexpected(
                &value["type"],
                "the type of a GeoJSON geometry, feature or collection",
            ));
        }
    }
    Ok(())
}

fn polygon(rings: &Value) -> Result<Polygon, ReadError> {
    let ring = |positions: &Value| {
        list(positions)?.iter().map(|value| Ok(position(value)?.place)).collect()
    };
    list(rings)?.iter().map(ring).collect()
}
