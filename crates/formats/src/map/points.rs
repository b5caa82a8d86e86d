//! The points of a map.

use std::collections::HashMap;

use super::features::{Feature, Map, Property};
use crate::axes::choice::Choice;
use crate::axes::heading::Heading;
use crate::column::Column;
use crate::error::ReadError;
use crate::geometry::positions::Positions;
use crate::points::PointSet;
use crate::reading::{Axes, Reading};

/// The most properties that become columns. Each takes room for every point.
const MOST_COLUMNS: usize = 1024;

/// Adds a map that has only points, as one set.
pub(crate) fn add(map: Map, reading: &mut Reading<'_>) -> Result<(), ReadError> {
    if !reading.meet_set() {
        return Ok(());
    }

    let mut positions = Positions::default();
    for feature in &map.features {
        positions.add(&feature.geometry).map_err(|error| error.within(feature))?;
    }
    let mut set = PointSet::from(positions.finish("feature", reading)?);

    let headings: Vec<Heading> =
        ["x", "y", "z"][..set.points.dimension].iter().copied().map(Heading::named).collect();
    if let Some(choice) = Choice::given(&headings, reading.wanted)? {
        set = choice.take(&headings, set.points.coordinates, reading.wanted)?;
    }

    if reading.wanted.keeps_columns {
        set.columns.extend(columns(&map.features, reading));
    }
    reading.file.projection = map.projection;
    reading.add(set, Axes::Named)
}

/// A column for each key, in which a feature has its value once for each of its points.
fn columns(features: &[Feature], reading: &mut Reading<'_>) -> Vec<Column> {
    let mut columns: Vec<Column> = Vec::new();
    let mut by_key = HashMap::new();
    let mut count = 0;

    for feature in features {
        let end = count + feature.geometry.points.len();
        for (key, value) in &feature.properties {
            if columns.len() == MOST_COLUMNS && !by_key.contains_key(key) {
                reading.note(format!("kept only the first {MOST_COLUMNS} properties"));
                continue;
            }
            let position = *by_key.entry(key).or_insert_with(|| {
                columns.push(Column::new(key));
                columns.len() - 1
            });

            let column = &mut columns[position];
            column.fill_up_to(count);
            for _ in column.len()..end {
                match value {
                    Property::Json(value) => column.push_json(value),
                    Property::Field(text) => column.push(text),
                }
            }
        }
        count = end;
    }

    for column in &mut columns {
        column.fill_up_to(count);
    }
    columns
}
