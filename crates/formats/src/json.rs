//! Points in JSON and GeoJSON.

use serde_json::{Map, Value};

use crate::error::{ReadError, quoted};
use crate::points::Points;

type Object = Map<String, Value>;

/// The document. The library's nesting limit keeps every walk over it shallow.
pub(crate) fn document(text: &str) -> Result<Value, ReadError> {
    serde_json::from_str(text).map_err(|error| syntax_error(&error))
}

fn syntax_error(error: &serde_json::Error) -> ReadError {
    // The library's message ends with the line, which a `ReadError` puts first.
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or(&message);

    let fault = if error.is_eof() { "is cut short" } else { "is not valid" };
    let column = error.column();
    ReadError::at(error.line(), format!("the JSON {fault}: {cause}, at column {column}"))
}

/// Reads a list of arrays or of `{x, y}` objects, bare or under `points`; an object of `x` and `y`
/// lists; or GeoJSON's points.
pub(crate) fn parse(text: &str) -> Result<Points, ReadError> {
    let document = document(text)?;

    let mut points = Points::default();
    collect(&document, &mut points)?;
    Ok(points)
}

/// Adds the points of a list, or of an object that holds some.
fn collect(value: &Value, points: &mut Points) -> Result<(), ReadError> {
    match value {
        Value::Array(items) => {
            for item in items {
                collect_item(item, points)?;
            }
            Ok(())
        }
        Value::Object(object) => collect_object(object, points),
        _ => Err(ReadError::new("the JSON is not a list of points")),
    }
}

fn collect_object(object: &Object, points: &mut Points) -> Result<(), ReadError> {
    let member = |name: &str| object.get(name).unwrap_or(&Value::Null);

    match member("type").as_str() {
        Some("FeatureCollection") => collect(member("features"), points),
        Some("GeometryCollection") => collect(member("geometries"), points),
        Some("Feature") if member("geometry").is_null() => Ok(()),
        Some("Feature") => collect(member("geometry"), points),
        Some("MultiPoint") => collect(member("coordinates"), points),
        Some("Point") => collect_item(member("coordinates"), points),
        Some(other) if object.contains_key("coordinates") => {
            let kind = quoted(other);
            Err(ReadError::new(format!("the GeoJSON holds a {kind}, where points are needed")))
        }
        _ if object.contains_key("points") => collect(member("points"), points),
        Some(other) if axes(object).is_empty() => {
            Err(ReadError::new(format!("{} is not a type of GeoJSON", quoted(other))))
        }
        _ => collect_columns(&axes(object), points),
    }
}

/// Adds an item of a list: one point, or an object such as a feature that holds points of its own.
fn collect_item(item: &Value, points: &mut Points) -> Result<(), ReadError> {
    match item {
        Value::Array(values) => push_point(values.iter(), points),
        Value::Object(object) => {
            let values = axes(object);
            if values.is_empty() {
                collect_object(object, points)
            } else {
                push_point(values.into_iter(), points)
            }
        }
        single => push_point(std::iter::once(single), points),
    }
}

/// Adds points that are given as one column for each axis.
fn collect_columns(columns: &[&Value], points: &mut Points) -> Result<(), ReadError> {
    let columns: Vec<Vec<&Value>> = columns.iter().copied().map(column_values).collect();

    let Some(rows) = columns.first().map(Vec::len) else {
        return Err(ReadError::new("the JSON has no list of points, and no members named x and y"));
    };
    if columns.iter().any(|column| column.len() != rows) {
        return Err(ReadError::new("the lists of coordinates have different lengths"));
    }

    for row in 0..rows {
        push_point(columns.iter().map(|column| column[row]), points)?;
    }
    Ok(())
}

fn column_values(column: &Value) -> Vec<&Value> {
    match column {
        Value::Array(values) => values.iter().collect(),
        // pandas writes a column as an object from row labels to values.
        Value::Object(rows) => rows.values().collect(),
        single => vec![single],
    }
}

/// The members `x`, `y` and `z` in any case, up to the first that is missing.
fn axes(object: &Object) -> Vec<&Value> {
    ["x", "y", "z"].into_iter().map_while(|axis| member_in_any_case(object, axis)).collect()
}

fn member_in_any_case<'a>(object: &'a Object, wanted: &str) -> Option<&'a Value> {
    let (_, value) = object.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted))?;
    Some(value)
}

/// Adds one point. The first sets the dimension.
fn push_point<'a>(
    values: impl ExactSizeIterator<Item = &'a Value>,
    points: &mut Points,
) -> Result<(), ReadError> {
    let number = points.len() + 1;
    let found = values.len();
    if number == 1 {
        points.dimension = found;
    }

    if found == 0 {
        return Err(ReadError::new(format!("point {number} has no coordinates")));
    }
    if found != points.dimension {
        let first = points.dimension;
        let plural = if found == 1 { "" } else { "s" };
        let cause =
            format!("point {number} has {found} coordinate{plural}, and the first has {first}");
        return Err(ReadError::new(cause));
    }

    for value in values {
        let Some(coordinate) = coordinate(value) else {
            let text = quoted(&value.to_string());
            return Err(ReadError::new(format!(
                "point {number} has {text}, which is not a number"
            )));
        };
        points.coordinates.push(coordinate);
    }
    Ok(())
}

/// A number, or a string that spells a finite one.
fn coordinate(value: &Value) -> Option<f64> {
    match value {
        Value::String(text) => text.trim().parse().ok().filter(|x: &f64| x.is_finite()),
        other => other.as_f64(),
    }
}
