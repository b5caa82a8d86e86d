//! Tables of numbers in text: CSV in all its dialects, and columns between white space.

mod layout;
pub(crate) mod names;
mod number;
mod rows;
mod spelling;

use crate::error::ReadError;
use crate::points::Points;
use crate::table::layout::{Layout, StatedCount};
use crate::table::names::Naming;
use crate::table::number::Numbers;
use crate::table::rows::{Row, Rows};

/// Reads a table of points, whose header may name their axes.
pub(crate) fn parse_points(
    text: &str,
    is_xyz: bool,
    dimension: Option<usize>,
) -> Result<Points, ReadError> {
    if is_xyz && let Some((count, body)) = split_xyz(text) {
        return parse_xyz(count, body);
    }
    // This is PSA's text for no points, and not one point on a line.
    if text.trim() == "0" {
        return Ok(Points::default());
    }
    parse(text, names::AXES, dimension)
}

/// Reads the columns that a header names in one of these ways, or else those that hold numbers.
/// `wanted` is how many columns are expected, if that is known.
pub(crate) fn parse(
    text: &str,
    namings: &[Naming<'_>],
    wanted: Option<usize>,
) -> Result<Points, ReadError> {
    let rows = Rows::new(text);
    let layout = Layout::detect(&rows, namings, wanted)?;
    read(rows, &layout)
}

/// Whether the table has a header with these names.
pub(crate) fn has_header(text: &str, naming: Naming<'_>) -> bool {
    let layout = Layout::detect(&Rows::new(text), &[naming], Some(naming.len()));
    layout.is_ok_and(|layout| layout.is_named)
}

/// The count on the first line of XYZ, and the text after its second line, which is free text.
fn split_xyz(text: &str) -> Option<(u64, &str)> {
    let (first_line, rest) = text.split_once('\n')?;
    let count = first_line.trim().parse().ok()?;
    let (_, body) = rest.split_once('\n')?;
    Some((count, body))
}

fn parse_xyz(count: u64, body: &str) -> Result<Points, ReadError> {
    // Each row starts with a label, and may go on after the coordinates.
    let layout = Layout {
        first_line: 3,
        columns: vec![1, 2, 3],
        width: usize::MAX,
        stated_count: Some(StatedCount { rows: count as usize, line: 1 }),
        is_named: false,
    };

    // Blank lines stand in for the first two, so that errors have the right line.
    let text = format!("\n\n{body}");
    read(Rows::new(&text), &layout)
}

/// Reads the wanted columns of every row of data.
fn read(rows: Rows<'_>, layout: &Layout) -> Result<Points, ReadError> {
    let delimiter = rows.delimiter;
    let mut numbers = Numbers::new();
    let mut count = 0;

    for row in rows.filter(|row| row.line >= layout.first_line) {
        if row.is_comment {
            check_comment(&row, layout, delimiter)?;
        } else {
            read_row(&row, layout, &mut numbers)?;
            count += 1;
        }
    }
    if let Some(stated) = layout.stated_count {
        check_count(stated, count)?;
    }

    let coordinates = numbers.finish(delimiter)?;
    Ok(Points { dimension: layout.columns.len(), coordinates })
}

fn read_row(row: &Row<'_>, layout: &Layout, numbers: &mut Numbers) -> Result<(), ReadError> {
    let found = row.fields.len();
    if found > layout.width {
        let width = layout.width;
        let cause = format!("this row has {found} fields, and the table has {width} columns");
        return Err(ReadError::at(row.line, cause));
    }

    for &column in &layout.columns {
        let Some(field) = row.fields.get(column) else {
            let needed = column + 1;
            let cause = format!(
                "this row is cut short: it has {found} of its fields, and field {needed} is needed"
            );
            return Err(ReadError::at(row.line, cause));
        };
        numbers.push(field, row.line)?;
    }
    Ok(())
}

/// Refuses a comment that could as well be data, since a label such as `#ff0000` starts as one does.
fn check_comment(row: &Row<'_>, layout: &Layout, delimiter: char) -> Result<(), ReadError> {
    let could_be_data = delimiter != ' '
        && !layout.columns.is_empty()
        && layout.columns.iter().all(|&column| column > 0 && row.has_number_in(column));

    if could_be_data {
        let cause = "this may be a comment, or a row whose label starts as one does; \
                     delete it, or put another column first";
        return Err(ReadError::at(row.line, cause));
    }
    Ok(())
}

fn check_count(stated: StatedCount, found: usize) -> Result<(), ReadError> {
    let StatedCount { rows, line } = stated;
    if found == rows {
        return Ok(());
    }

    let fault = if found < rows { "the file is cut short: it has" } else { "the file has" };
    Err(ReadError::at(line, format!("this line promises {rows} points, but {fault} {found}")))
}
