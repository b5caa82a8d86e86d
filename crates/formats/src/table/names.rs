//! Finding columns by their names.

use crate::error::{ReadError, quoted};
use crate::table::rows::Row;

/// For each wanted column in order, the names that it goes by.
pub(crate) type Naming<'a> = &'a [&'a [&'a str]];

/// The ways to name the axes. Of two that find as many columns, the earlier wins.
pub(super) const AXES: &[Naming<'static>] = &[
    &[&["x"], &["y"], &["z"]],
    &[&["lon", "long", "lng", "longitude", "easting"], &["lat", "latitude", "northing"]],
    &[&["e", "east"], &["n", "north"]],
];

const INDEX_NAMES: [&str; 8] = ["", "index", "id", "fid", "row", "no", "n", "unnamed: 0"];

/// The most columns that are found by numbered names, such as `x1`.
const MAX_NUMBERED_AXES: usize = 64;

/// Whether a column of this name numbers the rows.
pub(super) fn is_index(name: &str) -> bool {
    INDEX_NAMES.contains(&name.to_lowercase().as_str())
}

/// The columns that a header names, in order, or none. The naming that finds the most wins.
pub(super) fn find(header: &Row<'_>, namings: &[Naming<'_>]) -> Result<Vec<usize>, ReadError> {
    let names: Vec<String> = header.fields.iter().map(|name| name.to_lowercase()).collect();
    let mut best = Vec::new();

    for naming in namings {
        if naming.len() <= best.len() {
            continue;
        }
        let columns = named_columns(header, &names, naming)?;
        if columns.len() > best.len() {
            best = columns;
        }
    }

    for first in [1, 0] {
        let columns = numbered_columns(&names, first);
        if columns.len() > best.len().max(1) {
            best = columns;
        }
    }
    Ok(best)
}

/// The columns of one naming, up to the first that is missing. `names` are the header's fields in
/// lower case.
fn named_columns(
    header: &Row<'_>,
    names: &[String],
    naming: Naming<'_>,
) -> Result<Vec<usize>, ReadError> {
    let mut found = Vec::new();

    for aliases in naming {
        let mut candidates = matching_columns(names, aliases);
        candidates.retain(|column| !found.contains(column));

        match candidates[..] {
            [column] => found.push(column),
            // Doubt about a third axis is no fault, since the first two make a point.
            [one, other, ..] if found.len() < 2 => {
                let one = quoted(header.fields[one]);
                let other = quoted(header.fields[other]);
                let cause = format!("both {one} and {other} could be {}; rename one", aliases[0]);
                return Err(ReadError::at(header.line, cause));
            }
            _ => break,
        }
    }
    Ok(found)
}

/// The columns that go by one of `aliases`. `X (m)` and `pos_x` count as `x` where no column is
/// plainly that.
fn matching_columns(names: &[String], aliases: &[&str]) -> Vec<usize> {
    let is_alias = |name: &str| aliases.contains(&name);
    let columns = 0..names.len();

    let exact: Vec<usize> = columns.clone().filter(|&column| is_alias(&names[column])).collect();
    if !exact.is_empty() {
        return exact;
    }
    columns.filter(|&column| words(&names[column]).any(is_alias)).collect()
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| !c.is_alphanumeric())
}

/// The columns named `x` and a number, from `first` up to the first that is missing.
fn numbered_columns(names: &[String], first: usize) -> Vec<usize> {
    let mut columns = Vec::new();

    for axis in first..first + MAX_NUMBERED_AXES {
        let wanted = format!("x{axis}");
        let Some(column) = names.iter().position(|name| *name == wanted) else {
            break;
        };
        columns.push(column);
    }
    columns
}
