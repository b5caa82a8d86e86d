//! Going through a table's rows of data.

use super::layout::{Layout, StatedCount};
use super::rows::{Row, Rows};
use crate::axes::heading::{Content, Heading};
use crate::error::ReadError;

/// The words with which a comment among the rows says that another set starts, before its number.
const WORDS_FOR_SETS: [&str; 10] = [
    "set",
    "t",
    "time",
    "pointset",
    "frame",
    "step",
    "timestep",
    "run",
    "realization",
    "realisation",
];

/// Calls `visit` for each row of data, with whether it starts another set. `columns` are those that
/// will be read.
pub(super) fn for_each_row<'a>(
    rows: Rows<'a>,
    layout: &Layout,
    columns: &[usize],
    mut visit: impl FnMut(&Row<'a>, bool) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let delimiter = rows.delimiter;
    let mut count = 0;
    let mut comments = Vec::new();

    for row in rows.filter(|row| row.line >= layout.first_line) {
        if row.is_comment {
            check_comment(&row, columns, delimiter)?;
            comments.push(row);
            continue;
        }

        check_width(&row, layout.headings.len())?;
        match delimiter {
            ' ' => check_no_gap(&row, &layout.headings, columns)?,
            '\t' => check_no_stray_quote(&row)?,
            _ => {}
        }
        visit(&row, count > 0 && separate_sets(&comments))?;
        comments.clear();
        count += 1;
    }

    layout.stated_count.map_or(Ok(()), |stated| check_count(stated, count))
}

/// Whether the comments between two rows part two sets: UTK's lone `#`, or one such as `# frame 2`.
fn separate_sets(comments: &[Row<'_>]) -> bool {
    let numbers_a_set = |comment: &Row<'_>| {
        let text = comment.fields.join(" ").to_lowercase();
        let mut words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        words.next().is_some_and(|word| WORDS_FOR_SETS.contains(&word))
            && words.next().is_some_and(|word| word.parse::<u64>().is_ok())
    };
    matches!(comments, [only] if only.fields.is_empty()) || comments.iter().any(numbers_a_set)
}

fn check_width(row: &Row<'_>, width: usize) -> Result<(), ReadError> {
    let found = row.fields.len();
    if found > width {
        let cause = format!("this row has {found} fields, and the table has {width} columns");
        return Err(ReadError::at(row.line, cause));
    }
    Ok(())
}

/// Between spaces a blank cell leaves no trace, and the fields after it slide into its place.
fn check_no_gap(row: &Row<'_>, headings: &[Heading], columns: &[usize]) -> Result<(), ReadError> {
    let found = row.fields.len();
    let lacks_a_number = headings.get(found).is_some_and(|next| next.content == Content::Numbers);
    let come_first = columns.iter().all(|&column| column < columns.len());

    if lacks_a_number && !come_first {
        let cause = format!(
            "this row has only {found} of its {} fields, and nothing shows which is missing; put NA in its place",
            headings.len()
        );
        return Err(ReadError::at(row.line, cause));
    }
    Ok(())
}

/// Between tabs many programs quote nothing, so two quotes in plain text can swallow whole rows.
fn check_no_stray_quote(row: &Row<'_>) -> Result<(), ReadError> {
    let has_a_row =
        |field: &&str| field.contains('\n') && field.matches('\t').count() + 1 >= row.written;

    if row.written > 1 && row.fields.iter().any(has_a_row) {
        let cause = "a quote opens here, and closes only in what looks like a later row; delete it";
        return Err(ReadError::at(row.line, cause));
    }
    Ok(())
}

/// Refuses a comment that could as well be data, since a label such as `#ff0000` starts as one does.
fn check_comment(row: &Row<'_>, columns: &[usize], delimiter: char) -> Result<(), ReadError> {
    let has_the_numbers = columns.iter().all(|&column| column > 0 && row.has_number_in(column));
    let has_a_geometry = row.fields.len() > 1 && row.has_geometry();

    if delimiter != ' ' && !columns.is_empty() && (has_the_numbers || has_a_geometry) {
        let cause = "this may be a comment, or a row whose label starts as one does; \
                     delete it, or put another column first";
        return Err(ReadError::at(row.line, cause));
    }
    Ok(())
}

fn check_count(StatedCount { rows, line }: StatedCount, found: usize) -> Result<(), ReadError> {
    if found == rows {
        return Ok(());
    }

    let fault = if found < rows { "the file is cut short: it has" } else { "the file has" };
    Err(ReadError::at(line, format!("this line promises {rows} points, but {fault} {found}")))
}
