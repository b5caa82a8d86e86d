//! Telling a table's title and header from its data.

use crate::axes::heading::Heading;
use crate::axes::names;
use crate::error::{ReadError, counted};
use crate::table::first_rows::{Shape, counts_up, first_rows, headings};
use crate::table::rows::{Row, Rows};
use crate::table::spelling::is_number;

/// Says whether a row's fields have names that are looked for.
pub(super) type IsHeader<'a> = &'a dyn Fn(&[&str]) -> bool;

/// Where the data of a table are, and what its first rows show of each column.
#[derive(Debug, Default)]
pub(super) struct Layout {
    /// The first line of data.
    pub(super) first_line: usize,
    pub(super) headings: Vec<Heading>,
    /// The line of the header, or else the first of data.
    pub(super) header_line: usize,
    /// Why the names may not belong to the fields under them.
    pub(super) misfit: Option<ReadError>,
    /// The line just above the data, if it is no header.
    pub(super) title: Option<Title>,
    pub(super) stated_count: Option<StatedCount>,
}

#[derive(Debug)]
pub(super) struct Title {
    pub(super) line: usize,
    pub(super) text: String,
    /// Whether it could be a header with more words than the rows have fields.
    pub(super) may_be_header: bool,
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
    /// Finds the layout from the first rows. `given` are the names of columns that the user has given.
    pub(super) fn detect(
        rows: &Rows<'_>,
        is_header: IsHeader<'_>,
        given: &[String],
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
            let names = names_in(row, rows.delimiter, usual.width);
            let fits = !row.is_comment || names.len() == usual.width;

            if fits && row.count_numbers() < usual.numbers.max(1) && is_header(&as_strs(&names)) {
                return Ok(Self::under(row, names, &uncommented, usual.width));
            }
        }

        let Some(start) = uncommented.iter().position(|row| usual.admits(row)) else {
            return Self::without_data(&sample);
        };
        let (above, data) = uncommented.split_at(start);
        let stated_count = above.iter().copied().find_map(StatedCount::in_row);

        let header = match above.last() {
            _ if has_column_numbers(above, data, rows.delimiter, given)? => Some(data[0]),
            Some(&row) if heads(row, data, rows.delimiter, usual.width) => Some(row),
            _ => None,
        };
        if let Some(header) = header {
            let names = names_in(header, rows.delimiter, usual.width);
            return Ok(Self { stated_count, ..Self::under(header, names, data, usual.width) });
        }

        let first_line = data[0].line;
        let title = sample.iter().rfind(|row| row.line < first_line && !row.fields.is_empty());
        Ok(Self {
            first_line,
            headings: headings(None, data, usual.width),
            header_line: first_line,
            misfit: None,
            title: title.map(|row| Title {
                line: row.line,
                text: row.fields.join(" ").replace(['(', '['], " "),
                may_be_header: !row.is_comment && row.fields.len() > usual.width,
            }),
            stated_count,
        })
    }

    /// The layout of a table whose first row is known to be its header.
    pub(super) fn of_frame(rows: &Rows<'_>) -> Self {
        let sample = first_rows(rows);
        let rows: Vec<&Row<'_>> = sample.iter().collect();
        match rows.first() {
            Some(header) => {
                Self::under(header, names_in(header, ',', header.written), &rows, header.written)
            }
            None => Self::default(),
        }
    }

    /// The layout under a header with these names, where most rows have `width` fields.
    fn under(header: &Row<'_>, mut names: Vec<String>, rows: &[&Row<'_>], width: usize) -> Self {
        let data: Vec<&Row<'_>> =
            rows.iter().copied().filter(|row| row.line > header.line).collect();

        let mut misfit = None;
        if width == names.len() + 1 && !has_row_names(&names, &data) {
            misfit = Some(misfit_of(header, names.len(), width));
            names = vec![String::new(); width];
        } else if width == names.len() + 1 {
            names.insert(0, String::new());
        }

        let widest = data.iter().map(|row| row.written).max().unwrap_or(names.len());
        if names.len() > widest {
            misfit = Some(misfit_of(header, names.len(), widest));
        }

        Self {
            first_line: header.line + 1,
            headings: headings(Some(&names), &data, names.len()),
            header_line: header.line,
            misfit,
            title: None,
            stated_count: None,
        }
    }

    /// The layout of a table with no rows of data, which must be empty or state a count.
    fn without_data(sample: &[Row<'_>]) -> Result<Self, ReadError> {
        let mut rows = sample.iter().filter(|row| !row.is_comment);
        let stated_count = rows.clone().find_map(StatedCount::in_row);

        if let Some(last) = rows.rfind(|row| stated_count.is_none_or(|count| row.line > count.line))
        {
            let cause =
                "there are no rows of numbers, and it is in no other format that can be read";
            return Err(ReadError::at(last.line, cause));
        }

        let could_be_data = |row: &&Row<'_>| {
            row.is_comment && row.count_numbers() >= 2.max(row.fields.len().saturating_sub(1))
        };
        if let Some(row) = sample.iter().find(could_be_data) {
            let cause = "every row starts as a comment does; take the marks away, or put another column first";
            return Err(ReadError::at(row.line, cause));
        }
        Ok(Self { first_line: usize::MAX, stated_count, ..Self::default() })
    }
}

/// Whether rows with one more field than their header has names surely start with names of their own,
/// as R and pandas write them. The spare field could as well be the last.
fn has_row_names(names: &[String], data: &[&Row<'_>]) -> bool {
    let has_words = data.iter().all(|row| !row.has_number_in(0));
    let are_quoted = data.iter().all(|row| row.starts_with_quote && row.has_number_in(0));

    let first = names.first().map_or("", String::as_str);
    let starts_with_axis = names::hinted_axis(first).is_some() || first == "V1";
    are_quoted || (starts_with_axis && (has_words || counts_up(data, 0)))
}

fn misfit_of(header: &Row<'_>, words: usize, fields: usize) -> ReadError {
    let cause = format!(
        "this header has {} and its rows have {}, so it is unclear which name goes with which",
        counted(words, "word"),
        counted(fields, "field")
    );
    let way_out = "give each column one name, or give the numbers of the coordinates to ";
    ReadError::at(header.line, cause).advising(way_out, "columns", "")
}

/// The names in a row that may be a header, where most rows have `width` fields.
fn names_in(row: &Row<'_>, delimiter: char, width: usize) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for field in &row.fields {
        // Between spaces, a unit in brackets belongs to the name before it.
        match names.last_mut() {
            Some(name) if delimiter == ' ' && field.starts_with(['(', '[']) => {
                *name += &format!(" {field}")
            }
            _ => names.push(field.replace("\"\"", "\"")),
        }
    }

    // A comment may start with a label, as in "columns: x y".
    if row.is_comment && names.len() == width + 1 && names[0].ends_with(':') {
        names.remove(0);
    }

    // Columns at the end may have no names.
    let unnamed = (row.written - row.fields.len()).min(width.saturating_sub(names.len()));
    names.resize(names.len() + unnamed, String::new());
    names
}

fn as_strs(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

/// Whether the row just above the data is a header, although its names are not known.
fn heads(row: &Row<'_>, data: &[&Row<'_>], delimiter: char, width: usize) -> bool {
    let count = names_in(row, delimiter, width).len();
    let widest = data.iter().map(|row| row.written).max().unwrap_or(width);

    let is_count = StatedCount::in_row(row).is_some();
    !is_count
        && ((width..=widest).contains(&count)
            || (count > 1 && count + 1 == width && counts_up(data, 0)))
}

/// Whether the first row of data is pandas' header for columns that have no names: 0, 1, 2 and so on.
///
/// # Errors
///
/// If that could as well be a point.
fn has_column_numbers(
    above: &[&Row<'_>],
    data: &[&Row<'_>],
    delimiter: char,
    given: &[String],
) -> Result<bool, ReadError> {
    let [first, others @ ..] = data else { return Ok(false) };
    let numbers: Vec<&str> =
        first.fields.iter().copied().filter(|field| is_number(field)).collect();
    let runs_up = numbers.iter().enumerate().all(|(column, field)| *field == column.to_string());
    if !runs_up || others.is_empty() {
        return Ok(false);
    }

    // pandas heads its index with nothing.
    let is_given = !given.is_empty() && given.iter().all(|name| numbers.contains(&name.trim()));
    if first.fields[0].is_empty()
        || (is_given && above.is_empty() && given.iter().any(|name| name.trim() == "0"))
    {
        return Ok(true);
    }

    let is_decimal = |field: &&str| field.contains('.') && is_number(field);
    let have_decimals = others
        .iter()
        .all(|row| row.fields.iter().filter(|field| is_decimal(field)).count() >= numbers.len());
    let is_bare = numbers.len() == first.fields.len() && numbers.len() > 1 && delimiter != ' ';
    let has_index = first.fields[0] != "0" && counts_up(others, 0);

    if above.is_empty() && (is_bare || has_index || (have_decimals && others.len() > 2)) {
        let error = ReadError::at(
            first.line,
            "this may be a point, or the column numbers that pandas writes",
        );
        let names = format!(" {}", numbers.join(","));
        return Err(error.advising(
            "if it is a point put a header such as x,y above it, and if not give ",
            "columns",
            &names,
        ));
    }
    Ok(false)
}
