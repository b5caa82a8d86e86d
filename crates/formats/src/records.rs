//! Points in JSON that is not a map: rows, records or columns.

use std::collections::HashMap;

use serde_json::{Map, Value};

use crate::axes::choice::{Choice, add_array};
use crate::axes::heading::{Content, Heading};
use crate::axes::names::{self, Named};
use crate::column::Column;
use crate::error::{ReadError, counted, quoted};
use crate::json::document::{self, coordinate};
use crate::map::{self, geojson};
use crate::points::{PointSet, Points};
use crate::reading::{Axes, Reading};

type Object = Map<String, Value>;

/// How many records are looked at to find their keys.
const SAMPLE_RECORDS: usize = 200;

/// Only the first so many keys are columns.
const MOST_KEYS: usize = 256;

/// Reads a map, a list of arrays or of records, or an object of columns, bare or under `points`.
pub(crate) fn read(text: &str, reading: &mut Reading<'_>) -> Result<(), ReadError> {
    let mut document = document::parse(text)?;
    while !geojson::is_map(&document)
        && let Some(points) = document.get_mut("points")
    {
        document = points.take();
    }

    if geojson::is_map(&document) {
        return map::points::add(geojson::parse(document)?, reading);
    }
    if !reading.meet_set() {
        return Ok(());
    }

    match &document {
        Value::Array(items) if items.first().is_some_and(Value::is_object) => {
            Frame::of_records(items)?.add_to(reading)
        }
        Value::Array(items) => add_rows(items, reading),
        Value::Object(object) => match (&document["columns"], &document["data"]) {
            (Value::Array(names), Value::Array(rows)) => {
                Frame::of_split(names, rows).add_to(reading)
            }
            // pandas' forms `table` and `index`.
            (_, Value::Array(rows)) if object.contains_key("schema") => {
                Frame::of_records(rows)?.add_to(reading)
            }
            _ if has_a_record_for_each_key(object) => {
                Frame::of_records(object.values())?.add_to(reading)
            }
            _ => Frame::of_columns(object)?.add_to(reading),
        },
        _ => Err(ReadError::new("the JSON is not a list of points")),
    }
}

/// Whether the members of an object are points, and not columns: their own keys name the axes better.
fn has_a_record_for_each_key(object: &Object) -> bool {
    let Some(Value::Object(first)) = object.values().next() else { return false };
    let names_axes = |object: &Object| {
        names::find(&Vec::from_iter(object.keys().map(String::as_str))) != Named::Nothing
    };
    let is_numbered = |object: &Object| object.keys().all(|key| key.parse::<u64>().is_ok());

    !names_axes(object) && (names_axes(first) || (is_numbered(object) && !is_numbered(first)))
}

/// Adds points that are arrays or single numbers. The first sets the dimension.
fn add_rows(items: &[Value], reading: &mut Reading<'_>) -> Result<(), ReadError> {
    let mut width = None;
    let mut rows = Vec::new();

    for (number, item) in (1..).zip(items) {
        let values = item.as_array().map_or(std::slice::from_ref(item), Vec::as_slice);
        let first = *width.get_or_insert(values.len());
        if values.is_empty() {
            return Err(ReadError::new(format!("point {number} has no coordinates")));
        }
        if values.len() != first {
            let found = counted(values.len(), "coordinate");
            return Err(ReadError::new(format!(
                "point {number} has {found}, and the first has {first}"
            )));
        }

        for (column, value) in (1..).zip(values) {
            let is_wanted = reading.wanted.columns.is_empty()
                || reading.wanted.columns.contains(&column.to_string());
            rows.push(if is_wanted { number_of(value, number)? } else { f64::NAN });
        }
    }
    add_array(reading, width.unwrap_or(0), rows)
}

fn number_of(value: &Value, point: usize) -> Result<f64, ReadError> {
    coordinate(value).ok_or_else(|| {
        let found = if value.is_null() {
            "null, NaN or Infinity".into()
        } else {
            quoted(&value.to_string())
        };
        ReadError::new(format!("point {point} has {found}, which is not a finite number"))
    })
}

/// Named columns of values.
#[derive(Default)]
struct Frame<'a> {
    names: Vec<&'a str>,
    columns: Vec<Vec<&'a Value>>,
}

impl<'a> Frame<'a> {
    /// The columns are the keys of the first records. A record may spell a key in another case.
    fn of_records(items: impl IntoIterator<Item = &'a Value>) -> Result<Self, ReadError> {
        let mut records = Vec::new();
        for (number, item) in (1..).zip(items) {
            let cause =
                || ReadError::new(format!("point {number} is no record, and the first is one"));
            records.push(item.as_object().ok_or_else(cause)?);
        }

        let mut names: Vec<&str> = Vec::new();
        let mut known: HashMap<String, usize> = HashMap::new();
        for (position, record) in records.iter().take(SAMPLE_RECORDS).enumerate() {
            for key in record.keys() {
                if *known.entry(key.to_lowercase()).or_insert(position) == position
                    && names.len() < MOST_KEYS
                {
                    names.push(key);
                }
            }
        }

        let member = |record: &'a Object, name: &str| {
            let in_any_case = || {
                record
                    .iter()
                    .find(|(key, _)| key.eq_ignore_ascii_case(name))
                    .map(|(_, value)| value)
            };
            record.get(name).or_else(in_any_case).unwrap_or(&Value::Null)
        };
        let columns =
            names.iter().map(|name| records.iter().map(|record| member(record, name)).collect());
        Ok(Self { columns: columns.collect(), names })
    }

    /// pandas' form `split`.
    fn of_split(names: &'a [Value], rows: &'a [Value]) -> Self {
        let names: Vec<&str> =
            names.iter().take(MOST_KEYS).map(|name| name.as_str().unwrap_or("")).collect();
        let columns = (0..names.len()).map(|column| rows.iter().map(|row| &row[column]).collect());
        Self { columns: columns.collect(), names }
    }

    /// The columns are the members that are lists, or objects as pandas writes. If there are none, the
    /// object is one record.
    fn of_columns(object: &'a Object) -> Result<Self, ReadError> {
        let is_column = |value: &Value| value.is_array() || value.is_object();
        let is_record = object.values().filter(|value| is_column(value)).count() < 2
            && !object.iter().any(|(key, value)| key.eq_ignore_ascii_case("x") && is_column(value));

        let mut frame = Self::default();
        for (name, value) in object {
            let column = match value {
                _ if is_record => vec![value],
                Value::Array(values) => values.iter().collect(),
                Value::Object(rows) => rows.values().collect(),
                _ => continue,
            };
            frame.names.push(name);
            frame.columns.push(column);
        }

        if frame.names.is_empty() {
            return Err(no_axes());
        }
        Ok(frame)
    }

    fn add_to(&self, reading: &mut Reading<'_>) -> Result<(), ReadError> {
        let heading = |(name, values): (&&str, &Vec<&Value>)| {
            let has_numbers =
                values.is_empty() || values.iter().any(|value| coordinate(value).is_some());
            Heading {
                content: if has_numbers { Content::Numbers } else { Content::Other },
                ..Heading::named(name)
            }
        };
        let headings: Vec<Heading> = self.names.iter().zip(&self.columns).map(heading).collect();
        if headings.iter().all(|heading| heading.content == Content::Other)
            && reading.wanted.columns.is_empty()
        {
            return Err(no_axes());
        }

        // The members of an object have no order to go by.
        let choice = Choice::of(&headings, reading.wanted)?;
        let is_series = choice
            .columns
            .iter()
            .all(|&column| self.names[column].ends_with(|c: char| c.is_ascii_digit()));
        let is_x =
            matches!(choice.columns[..], [only] if self.names[only].eq_ignore_ascii_case("x"));
        if choice.axes == Axes::Unnamed && !is_series && !is_x {
            return Err(no_axes());
        }
        choice.tell(&headings, reading);

        let count = self.columns[choice.columns[0]].len();
        if choice.columns.iter().any(|&column| self.columns[column].len() != count) {
            return Err(ReadError::new("the lists of coordinates have different lengths"));
        }

        let mut coordinates = Vec::new();
        for row in 0..count {
            for &column in &choice.columns {
                coordinates.push(number_of(self.columns[column][row], row + 1)?);
            }
        }

        let mut set = PointSet::from(Points { dimension: choice.columns.len(), coordinates });
        for other in choice.kept(&headings, reading.wanted) {
            let mut column = Column::new(self.names[other]);
            for value in &self.columns[other] {
                column.push_json(value);
            }
            set.columns.extend(Some(column).filter(|column| column.len() == count));
        }
        reading.add(set, choice.axes)
    }
}

fn no_axes() -> ReadError {
    let error =
        ReadError::new("the JSON has no list of points, and no members named x and y or the like");
    error.advising("name the coordinates with ", "columns", "")
}
