//! Telling a table's title, header, index and extra columns from its data.

use crate::error::ReadError;
use crate::table::names::{self, Naming};
use crate::table::rows::{Row, Rows};

/// How many rows, besides comments, are looked at to find the layout.
const SAMPLE_ROWS: usize = 200;

/// Where the numbers of a table are.
#[derive(Debug, Default)]
pub(super) struct Layout {
    /// The first line of data.
    pub(super) first_line: usize,
    /// The columns that are wanted, in order.
    pub(super) columns: Vec<usize>,
    /// How many fields a row may have.
    pub(super) width: usize,
    pub(super) stated_count: Option<StatedCount>,
    /// Whether the columns were found by their names.
    pub(super) is_named: bool,
}

/// The number of rows of data, as a line above them states it.
#[derive(Clone, Copy, Debug)]
pub(super) struct StatedCount {
    pub(super) rows: usize,
    pub(super) line: usize,
}

impl StatedCount {
    /// The count in a row that holds one whole number and nothing else.
    fn in_row(row: &Row<'_>) -> Option<Self> {
        let [field] = row.fields[..] else {
            return None;
        };
        Some(Self { rows: field.parse().ok()?, line: row.line })
    }
}

impl Layout {
    /// Finds the layout from the first rows. `wanted` is how many columns are expected, if known.
    pub(super) fn detect(
        rows: &Rows<'_>,
        namings: &[Naming<'_>],
        wanted: Option<usize>,
    ) -> Result<Self, ReadError> {
        let sample = first_rows(rows);
        let uncommented: Vec<&Row<'_>> = sample.iter().filter(|row| !row.is_comment).collect();
        let usual = Shape::most_common(&uncommented);

        // A header is above the first faultless row of data, and the nearest one wins.
        let first_faultless = uncommented
            .iter()
            .find(|row| usual.admits(row) && row.count_numbers() >= usual.numbers)
            .map_or(usize::MAX, |row| row.line);
        for row in sample.iter().rev().filter(|row| row.line < first_faultless) {
            if let Some(columns) = header_columns(row, usual, namings, wanted)? {
                return Ok(Self::named(row, &columns, &uncommented, usual.width));
            }
        }

        let start = uncommented.iter().position(|row| usual.admits(row));
        match start {
            Some(start) => {
                let (above, data) = uncommented.split_at(start);
                Self::unnamed(above, data, usual.width, wanted)
            }
            None => Self::without_data(&uncommented),
        }
    }

    /// The layout under a header that names these columns, where most rows have `width` fields.
    fn named(header: &Row<'_>, columns: &[usize], rows: &[&Row<'_>], width: usize) -> Self {
        let data: Vec<&Row<'_>> =
            rows.iter().copied().filter(|row| row.line > header.line).collect();

        // R's write.table gives its column of row names no heading.
        let has_row_names = width == header.fields.len() + 1
            && (counts_up(&data) || data.iter().all(|row| !row.has_number_in(0)));
        let shift = usize::from(has_row_names);

        Self {
            first_line: header.line + 1,
            columns: columns.iter().map(|column| column + shift).collect(),
            width: header.fields.len() + shift,
            stated_count: None,
            is_named: true,
        }
    }

    /// With no names to go by, the columns are those that hold numbers, less an index.
    /// `data` has at least one row.
    fn unnamed(
        above: &[&Row<'_>],
        mut data: &[&Row<'_>],
        width: usize,
        wanted: Option<usize>,
    ) -> Result<Self, ReadError> {
        let mut header = above.last().copied().filter(|row| row.fields.len() > 1);

        // pandas heads columns that have no names with their numbers, and its index with nothing.
        let first = data[0];
        if data.len() > 1 && first.fields[0].is_empty() && are_column_numbers(&first.fields[1..]) {
            header = Some(first);
            data = &data[1..];
        } else if above.is_empty() && width > 1 && may_start_with_column_numbers(data) {
            let cause = "this may be a point, or the column numbers that pandas writes; \
                         put the header x,y above it or in its place";
            return Err(ReadError::at(first.line, cause));
        }

        let holds_numbers = |&column: &usize| data.iter().any(|row| row.has_number_in(column));
        let mut columns: Vec<usize> = (0..width).filter(holds_numbers).collect();

        let is_one_too_many = wanted.is_some_and(|wanted| wanted + 1 == columns.len());
        let has_index = header.is_some_and(|header| shows_index(header, data, width))
            || (is_one_too_many && data.len() > 2 && counts_up(data));
        if has_index && width != 1 {
            columns.retain(|&column| column > 0);
        }

        let stated_count = above.iter().copied().find_map(StatedCount::in_row);
        Ok(Self { first_line: data[0].line, columns, width, stated_count, is_named: false })
    }

    /// The layout of a table with no rows of data, which must be empty or state a count.
    fn without_data(rows: &[&Row<'_>]) -> Result<Self, ReadError> {
        let stated_count = rows.iter().copied().find_map(StatedCount::in_row);

        if stated_count.is_none()
            && let Some(last) = rows.last()
        {
            let cause = "there are no rows of numbers, and it does not start as JSON does";
            return Err(ReadError::at(last.line, cause));
        }
        Ok(Self { first_line: usize::MAX, stated_count, ..Self::default() })
    }
}

/// How many fields a row has, and how many of them are numbers.
#[derive(Clone, Copy, Default, PartialEq)]
struct Shape {
    width: usize,
    numbers: usize,
}

impl Shape {
    fn of(row: &Row<'_>) -> Self {
        Self { width: row.fields.len(), numbers: row.count_numbers() }
    }

    /// The shape that most rows with numbers have. A tie goes to more numbers, then to more fields.
    fn most_common(rows: &[&Row<'_>]) -> Self {
        let shapes: Vec<Self> =
            rows.iter().copied().map(Self::of).filter(|shape| shape.numbers > 0).collect();
        let frequency = |shape: &Self| shapes.iter().filter(|&other| other == shape).count();

        let best = shapes.iter().max_by_key(|shape| (frequency(shape), shape.numbers, shape.width));
        best.copied().unwrap_or_default()
    }

    /// Whether a row is data in a table of this shape. One with a fault in it still is, so that the
    /// fault is reported.
    fn admits(self, row: &Row<'_>) -> bool {
        let own = Self::of(row);
        let is_count = own.width == 1 && self.width > 1 && row.fields[0].parse::<u64>().is_ok();
        if is_count || own.numbers == 0 {
            return false;
        }

        own.numbers == own.width || own.width == self.width || own.numbers >= self.numbers.max(2)
    }
}

/// The rows that the layout is found from, with the comments among them.
fn first_rows<'a>(rows: &Rows<'a>) -> Vec<Row<'a>> {
    let mut sample = Vec::new();
    let mut uncommented = 0;

    for row in rows.clone() {
        if !row.is_comment {
            uncommented += 1;
        }
        if uncommented > SAMPLE_ROWS {
            break;
        }
        sample.push(row);
    }
    sample
}

/// The wanted columns, if `row` is a header that names them in a table of the `usual` shape.
fn header_columns(
    row: &Row<'_>,
    usual: Shape,
    namings: &[Naming<'_>],
    wanted: Option<usize>,
) -> Result<Option<Vec<usize>>, ReadError> {
    if row.count_numbers() >= usual.numbers.max(1) {
        return Ok(None);
    }
    if row.is_comment && row.fields.len() != usual.width {
        return Ok(None);
    }

    // A title is free text, so a name that it repeats is no fault.
    let may_be_title = row.is_comment || row.fields.len() + 1 < usual.width;
    let columns = match names::find(row, namings) {
        Ok(columns) => columns,
        Err(_) if may_be_title => return Ok(None),
        Err(error) => return Err(error),
    };

    // One name alone may be chance, unless one column is all that is wanted or all that there is.
    let is_header = match columns.len() {
        0 => false,
        1 => wanted == Some(1) || (row.fields[0].len() == 1 && usual.width <= 1),
        _ => true,
    };
    Ok(is_header.then_some(columns))
}

/// Whether a header shows the first column to be an index: by its name, or by leaving out the name of
/// a column that counts the rows.
fn shows_index(header: &Row<'_>, data: &[&Row<'_>], width: usize) -> bool {
    if header.fields.len() == width {
        return names::is_index(header.fields[0]);
    }
    header.fields.len() + 1 == width && counts_up(data)
}

/// Whether the fields are 0, 1, 2 and so on.
fn are_column_numbers(fields: &[&str]) -> bool {
    fields.iter().enumerate().all(|(column, field)| *field == column.to_string())
}

/// Whether the first row is 0, 1, 2 and so on, above three or more that have a decimal point in every
/// field.
fn may_start_with_column_numbers(data: &[&Row<'_>]) -> bool {
    let has_only_decimals = |row: &&Row<'_>| row.fields.iter().all(|field| field.contains('.'));
    data.len() > 3 && are_column_numbers(&data[0].fields) && data[1..].iter().all(has_only_decimals)
}

/// Whether the first column counts the rows from 0 or 1.
fn counts_up(rows: &[&Row<'_>]) -> bool {
    counts_from(rows, 0) || counts_from(rows, 1)
}

fn counts_from(rows: &[&Row<'_>], first: usize) -> bool {
    rows.iter().enumerate().all(|(index, row)| row.fields[0].parse() == Ok(first + index))
}
