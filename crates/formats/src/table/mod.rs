//! Tables of numbers in text: CSV in all its dialects, and columns between white space.

mod layout;
pub(crate) mod names;
mod number;
mod rows;
mod spelling;

use crate::error::ReadError;
use crate::points::Points;
use crate::table::layout::Layout;
use crate::table::names::Naming;
use crate::table::number::Numbers;
use crate::table::rows::Rows;

pub(crate) fn parse_points(
    text: &str,
    is_xyz: bool,
    dimension: Option<usize>,
) -> Result<Points, ReadError> {
    let mut lines = text.splitn(3, '\n');
    match (lines.next().map(|count| count.trim().parse::<u64>()), lines.nth(1)) {
        // The second line of XYZ is free text, and each row starts with a label.
        (Some(Ok(count)), Some(rows)) if is_xyz => {
            let layout = Layout {
                first_line: 3,
                columns: vec![1, 2, 3],
                width: usize::MAX,
                promised: Some((count as usize, 1)),
                is_named: false,
            };
            read(Rows::new(&format!("\n\n{rows}")), &layout)
        }
        _ if text.trim() == "0" => Ok(Points::default()),
        _ => parse(text, names::AXES, dimension),
    }
}

/// Whether the table has a header with these names.
pub(crate) fn has_header(text: &str, naming: Naming<'_>) -> bool {
    Layout::of(&Rows::new(text), &[naming], Some(naming.len())).is_ok_and(|layout| layout.is_named)
}

pub(crate) fn parse(
    text: &str,
    namings: &[Naming<'_>],
    wanted: Option<usize>,
) -> Result<Points, ReadError> {
    let rows = Rows::new(text);
    let layout = Layout::of(&rows, namings, wanted)?;
    read(rows, &layout)
}

fn read(rows: Rows<'_>, layout: &Layout) -> Result<Points, ReadError> {
    let (delimiter, mut numbers, mut count) = (rows.delimiter, Numbers::new(), 0);
    for row in rows.filter(|row| row.line >= layout.first_line) {
        if row.is_comment {
            // A label such as #ff0000 starts as a comment does.
            let is_numeric = |&column: &usize| {
                column > 0 && row.fields.get(column).is_some_and(|field| spelling::is_number(field))
            };
            if delimiter != ' '
                && !layout.columns.is_empty()
                && layout.columns.iter().all(is_numeric)
            {
                return Err(ReadError::at(
                    row.line,
                    "this may be a comment, or a row whose label starts as one does; delete it, or put another column first",
                ));
            }
            continue;
        }
        let found = row.fields.len();
        if found > layout.width {
            let cause =
                format!("this row has {found} fields, and the table has {} columns", layout.width);
            return Err(ReadError::at(row.line, cause));
        }
        for &column in &layout.columns {
            let Some(field) = row.fields.get(column) else {
                let cause = format!(
                    "this row is cut short: it has {found} of its fields, and field {} is needed",
                    column + 1
                );
                return Err(ReadError::at(row.line, cause));
            };
            numbers.push(field, row.line)?;
        }
        count += 1;
    }
    if let Some((promised, line)) = layout.promised.filter(|(promised, _)| *promised != count) {
        let fault = if count < promised { "the file is cut short: it has" } else { "the file has" };
        return Err(ReadError::at(
            line,
            format!("this line promises {promised} points, but {fault} {count}"),
        ));
    }
    Ok(Points { dimension: layout.columns.len(), coordinates: numbers.finish(delimiter)? })
}
