//! The values that GeoJSON and TopoJSON share.

use serde_json::Value;

use super::features::{Properties, Property};
use crate::error::{ReadError, quoted};
use crate::geometry::parts::Position;
use crate::json::document::coordinate;

/// Takes the properties out of an object. Its `id` counts as one, unless there is one of that name.
pub(super) fn properties_of(object: &mut Value) -> Properties {
    let mut take = |member: &str| object.get_mut(member).map_or(Value::Null, Value::take);
    let id = take("id");
    let mut members = match take("properties") {
        Value::Object(members) => members,
        _ => serde_json::Map::new(),
    };

    if !id.is_null() {
        members.entry("id").or_insert(id);
    }
    members.into_iter().map(|(key, value)| (key, Property::Json(value))).collect()
}

pub(super) fn position(value: &Value) -> Result<Position, ReadError> {
    match (coordinate(&value[0]), coordinate(&value[1])) {
        (Some(x), Some(y)) => Ok(Position { place: [x, y], height: coordinate(&value[2]) }),
        _ => Err(unexpected(value, "a position [x, y]")),
    }
}

pub(super) fn list(value: &Value) -> Result<&Vec<Value>, ReadError> {
    value.as_array().ok_or_else(|| unexpected(value, "a list"))
}

pub(super) fn unexpected(value: &Value, wanted: &str) -> ReadError {
    let found = if value.is_null() { "nothing".into() } else { quoted(&value.to_string()) };
    ReadError::new(format!("the JSON has {found} in place of {wanted}"))
}
