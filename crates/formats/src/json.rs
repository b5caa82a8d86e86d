//! Points in JSON and GeoJSON.

use serde_json::{Map, Value};

use crate::error::{ReadError, quoted};
use crate::points::Points;

/// The document. The library's nesting limit keeps every walk over it shallow.
pub(crate) fn document(text: &str) -> Result<Value, ReadError> {
    serde_json::from_str(text).map_err(|error| {
        let cause = error.to_string();
        let cause = cause.split(" at line ").next().unwrap_or(&cause);
        let fault = if error.is_eof() { "is cut short" } else { "is not valid" };
        ReadError::at(
            error.line(),
            format!("the JSON {fault}: {cause}, at column {}", error.column()),
        )
    })
}

/// Reads a list of arrays or of `{x, y}` objects, bare or under `points`; an object of `x` and `y`
/// lists; or GeoJSON's points.
pub(crate) fn parse(text: &str) -> Result<Points, ReadError> {
    let mut points = Points::default();
    collect(&document(text)?, &mut points)?;
    Ok(points)
}

fn collect(value: &Value, points: &mut Points) -> Result<(), ReadError> {
    let object = match value {
        Value::Array(items) => return items.iter().try_for_each(|item| collect_item(item, points)),
        Value::Object(object) => object,
        _ => return Err(ReadError::new("the JSON is not a list of points")),
    };
    let member = |name: &str| object.get(name).unwrap_or(&Value::Null);
    match object.get("type").and_then(Value::as_str) {
        Some("FeatureCollection") => collect(member("features"), points),
        Some("GeometryCollection") => collect(member("geometries"), points),
        Some("Feature") if member("geometry").is_null() => Ok(()),
        Some("Feature") => collect(member("geometry"), points),
        Some("MultiPoint") => collect(member("coordinates"), points),
        Some("Point") => collect_item(member("coordinates"), points),
        Some(other) if object.contains_key("coordinates") => Err(ReadError::new(format!(
            "the GeoJSON holds a {}, where points are needed",
            quoted(other)
        ))),
        _ if object.contains_key("points") => collect(member("points"), points),
        Some(other) if axes(object).is_empty() => {
            Err(ReadError::new(format!("{} is not a type of GeoJSON", quoted(other))))
        }
        _ => collect_columns(&axes(object), points),
    }
}

fn collect_item(item: &Value, points: &mut Points) -> Result<(), ReadError> {
    match item {
        Value::Array(values) => push(values.iter(), points),
        Value::Object(object) if axes(object).is_empty() => collect(item, points),
        Value::Object(object) => push(axes(object).into_iter(), points),
        other => push(std::iter::once(other), points),
    }
}

/// pandas writes a column as an object from row labels to values.
fn collect_columns(columns: &[&Value], points: &mut Points) -> Result<(), ReadError> {
    let columns: Vec<Vec<&Value>> = columns
        .iter()
        .map(|&column| match column {
            Value::Array(values) => values.iter().collect(),
            Value::Object(rows) => rows.values().collect(),
            single => vec![single],
        })
        .collect();
    let Some(rows) = columns.first().map(Vec::len) else {
        return Err(ReadError::new("the JSON has no list of points, and no members named x and y"));
    };
    if columns.iter().any(|column| column.len() != rows) {
        return Err(ReadError::new("the lists of coordinates have different lengths"));
    }
    (0..rows).try_for_each(|row| push(columns.iter().map(|column| column[row]), points))
}

fn axes(object: &Map<String, Value>) -> Vec<&Value> {
    let named =
        |axis: &&str| Some(object.iter().find(|(name, _)| name.eq_ignore_ascii_case(axis))?.1);
    ["x", "y", "z"].iter().map_while(named).collect()
}

fn push<'a>(
    values: impl ExactSizeIterator<Item = &'a Value>,
    points: &mut Points,
) -> Result<(), ReadError> {
    let (number, found) = (points.len() + 1, values.len());
    if number == 1 {
        points.dimension = found;
    }
    if found == 0 || found != points.dimension {
        let first = points.dimension;
        return Err(ReadError::new(format!(
            "point {number} has {found} coordinates, and the first has {first}"
        )));
    }
    for value in values {
        let spelled = || value.as_str()?.trim().parse().ok().filter(|x: &f64| x.is_finite());
        points.coordinates.push(value.as_f64().or_else(spelled).ok_or_else(|| {
            ReadError::new(format!(
                "point {number} has {}, which is not a number",
                quoted(&value.to_string())
            ))
        })?);
    }
    Ok(())
}
