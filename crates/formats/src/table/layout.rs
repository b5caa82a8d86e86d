//! Telling a table's title, header, index and extra columns from its data.

use crate::error::ReadError;
use crate::table::names::{self, Naming};
use crate::table::rows::{Row, Rows};
use crate::table::spelling::is_number;

/// How many rows are looked at to find the layout.
const SAMPLE: usize = 200;

#[derive(Debug, Default)]
pub(super) struct Layout {
    /// The first line of data.
    pub(super) first_line: usize,
    /// The columns that are wanted, in order.
    pub(super) columns: Vec<usize>,
    /// How many fields a row may have.
    pub(super) width: usize,
    /// The number of rows that a line above them promises, and that line.
    pub(super) promised: Option<(usize, usize)>,
    /// Whether the columns were found by their names.
    pub(super) is_named: bool,
}

impl Layout {
    pub(super) fn of(
        rows: &Rows<'_>,
        namings: &[Naming<'_>],
        wanted: Option<usize>,
    ) -> Result<Self, ReadError> {
        let mut data_rows = 0;
        let top: Vec<Row<'_>> = rows
            .clone()
            .take_while(|row| {
                data_rows += usize::from(!row.is_comment);
                data_rows <= SAMPLE
            })
            .collect();
        let plain: Vec<&Row<'_>> = top.iter().filter(|row| !row.is_comment).collect();
        let (width, numbers) = usual_shape(&plain);
        // A row with a fault in it still counts as data, so that the fault is reported.
        let is_data = |row: &&Row<'_>| {
            let whole = row.numbers() == row.fields.len();
            let count = row.fields.len() == 1 && width > 1 && row.fields[0].parse::<u64>().is_ok();
            !count
                && row.numbers() > 0
                && (whole || row.fields.len() == width || row.numbers() >= numbers.max(2))
        };
        let first_sure = plain
            .iter()
            .find(|row| is_data(row) && row.numbers() >= numbers)
            .map_or(usize::MAX, |row| row.line);
        for header in
            top.iter().rev().filter(|row| row.line < first_sure && row.numbers() < numbers.max(1))
        {
            let fits = !header.is_comment || header.fields.len() == width;
            let found = names::find(header, namings);
            let is_title = header.fields.len() + 1 < width || header.is_comment;
            let columns = if is_title { found.unwrap_or_default() } else { found? };
            if fits
                && (columns.len() > 1
                    || (columns.len() == 1
                        && (wanted == Some(1) || header.fields[0].len() == 1 && width <= 1)))
            {
                return Ok(Self::under(header, columns, &plain, width));
            }
        }
        let start = plain.iter().position(is_data).unwrap_or(plain.len());
        Self::unnamed(&plain[..start], &plain[start..], width, wanted)
    }

    fn under(header: &Row<'_>, columns: Vec<usize>, plain: &[&Row<'_>], width: usize) -> Self {
        // R's write.table gives its column of row names no heading.
        let data: Vec<_> = plain.iter().copied().filter(|row| row.line > header.line).collect();
        let is_label = |row: &&Row<'_>| !is_number(row.fields[0]);
        let shift = usize::from(
            width == header.fields.len() + 1 && (counts_up(&data) || data.iter().all(is_label)),
        );
        Self {
            first_line: header.line + 1,
            columns: columns.into_iter().map(|column| column + shift).collect(),
            width: header.fields.len() + shift,
            promised: None,
            is_named: true,
        }
    }

    /// With no names to go by, the columns are those that hold numbers, less an index.
    fn unnamed(
        above: &[&Row<'_>],
        mut data: &[&Row<'_>],
        width: usize,
        wanted: Option<usize>,
    ) -> Result<Self, ReadError> {
        let count = |row: &&Row<'_>| {
            Some((row.fields[0].parse().ok().filter(|_| row.fields.len() == 1)?, row.line))
        };
        let promised = above.iter().find_map(count);
        let mut header = above.last().copied().filter(|row| row.fields.len() > 1);
        let Some(&first) = data.first() else {
            return match above.last() {
                Some(row) if promised.is_none() => Err(ReadError::at(
                    row.line,
                    "there are no rows of numbers, and it does not start as JSON does",
                )),
                _ => Ok(Self { first_line: usize::MAX, promised, ..Self::default() }),
            };
        };
        let numbers_columns =
            |fields: &[&str]| fields.iter().enumerate().all(|(i, field)| *field == i.to_string());
        if data.len() > 1 && first.fields[0].is_empty() && numbers_columns(&first.fields[1..]) {
            (header, data) = (Some(first), &data[1..]);
        } else if above.is_empty()
            && width > 1
            && data.len() > 3
            && numbers_columns(&first.fields)
            && data[1..].iter().all(|row| row.fields.iter().all(|field| field.contains('.')))
        {
            let cause = "this may be a point, or the column numbers that pandas writes; put the header x,y above it or in its place";
            return Err(ReadError::at(first.line, cause));
        }
        let holds_numbers = |&column: &usize| {
            data.iter().any(|row| row.fields.get(column).is_some_and(|f| is_number(f)))
        };
        let mut columns: Vec<usize> = (0..width).filter(holds_numbers).collect();
        let has_index = match header {
            Some(header) if header.fields.len() == width && names::is_index(header.fields[0]) => {
                true
            }
            Some(header) if header.fields.len() + 1 == width && counts_up(data) => true,
            _ => {
                data.len() > 2
                    && counts_up(data)
                    && wanted.is_some_and(|wanted| wanted + 1 == columns.len())
            }
        };
        columns.retain(|&column| column > 0 || !has_index || width == 1);
        Ok(Self { first_line: data[0].line, columns, width, promised, is_named: false })
    }
}

/// The number of fields, and of numbers among them, that most rows with numbers have. A tie goes to
/// the wider.
fn usual_shape(rows: &[&Row<'_>]) -> (usize, usize) {
    let shapes: Vec<_> = rows
        .iter()
        .map(|row| (row.fields.len(), row.numbers()))
        .filter(|shape| shape.1 > 0)
        .collect();
    let frequency = |shape: &(usize, usize)| shapes.iter().filter(|other| *other == shape).count();
    shapes
        .iter()
        .copied()
        .max_by_key(|shape| (frequency(shape), shape.1, shape.0))
        .unwrap_or((0, 0))
}

/// Whether the first column counts the rows from 0 or 1.
fn counts_up(rows: &[&Row<'_>]) -> bool {
    [0, 1].iter().any(|first| {
        rows.iter()
            .zip(*first..)
            .all(|(row, number): (_, usize)| row.fields[0].parse() == Ok(number))
    })
}
