//! Tables with a column of geometries, as maps.

use super::layout::Layout;
use super::rows::{Row, Rows};
use super::walk::for_each_row;
use crate::axes::heading::{Content, Heading, described};
use crate::error::ReadError;
use crate::geometry::field;
use crate::map::features::{Map, Property};

/// How many rows are looked at to find a geometry.
const SAMPLE_ROWS: usize = 200;

fn first_with_geometry<'a>(rows: &Rows<'a>) -> Option<Row<'a>> {
    rows.clone().take(SAMPLE_ROWS).find(Row::has_geometry)
}

/// Whether a text is a table that has a column of geometries, and others.
pub(crate) fn has_other_columns(text: &str) -> bool {
    first_with_geometry(&Rows::new(text)).is_some_and(|row| row.fields.len() > 1)
}

/// Reads a feature from each row, if the text is a table with a column of geometries and is more than
/// a list of them.
pub(crate) fn parse(text: &str) -> Option<Result<Map, ReadError>> {
    let rows = Rows::new(text);
    let first = first_with_geometry(&rows)?;
    let is_list = first.fields.len() == 1
        && first.fields[0].ends_with(')')
        && rows.clone().next()?.line == first.line;
    (!is_list).then(|| read(rows))
}

fn read(rows: Rows<'_>) -> Result<Map, ReadError> {
    let layout = Layout::detect(&rows, &|_| false, &[])?;
    let headings = &layout.headings;
    let column = column_of_shapes(headings).map_err(|error| error.or_at(layout.header_line))?;

    let mut map = Map::default();
    for_each_row(rows, &layout, &[column], |row, _| {
        let geometry = field::parse(row.field(column)).map_err(|error| error.moved_to(row.line))?;

        let named = headings
            .iter()
            .enumerate()
            .filter(|&(other, heading)| other != column && !heading.name().is_empty());
        let property = |(other, heading): (usize, &Heading)| {
            (heading.name().into(), Property::Field(row.field(other).replace("\"\"", "\"")))
        };
        map.add(geometry, named.map(property).collect());
        Ok(())
    })?;
    Ok(map)
}

/// The one column of polygons or lines, or failing that one of points.
fn column_of_shapes(headings: &[Heading]) -> Result<usize, ReadError> {
    let holding = |content: Content| -> Vec<usize> {
        (0..headings.len()).filter(|&column| headings[column].content == content).collect()
    };

    match holding(Content::Shapes)[..] {
        [column] => Ok(column),
        [] => holding(Content::Points)
            .pop()
            .ok_or_else(|| ReadError::new("its rows have no column of geometries")),
        ref several => {
            let columns = described(headings, several);
            Err(ReadError::new(format!(
                "the columns {columns} all hold shapes; keep only one of them"
            )))
        }
    }
}
