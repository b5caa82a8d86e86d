//! The coordinates among columns whose names are not those of axes.

use std::collections::BTreeMap;

use super::heading::{Content, Heading, ambiguous};
use super::names;
use super::words::words;
use crate::error::ReadError;

/// The names of a first column that numbers the rows, without what stands between their words.
const FIRST_INDEXES: [&str; 9] =
    ["", "row", "rowname", "rownames", "no", "nr", "n", "i", "unnamed0"];

/// The last words of the names of columns that number the rows, wherever they are.
const INDEXES: [&str; 9] = ["index", "idx", "id", "fid", "gid", "oid", "uid", "objectid", "rowid"];

/// What stands before the numbers of a series that surely holds coordinates, such as `x1` and `x2`.
const SERIES_OF_AXES: [&str; 11] =
    ["x", "coordsx", "coord", "coords", "pos", "position", "point", "points", "dim", "axis", "xyz"];

/// The same for what programs call columns that have no names.
const SERIES_OF_ANYTHING: [&str; 7] = ["", "v", "var", "col", "column", "field", "pc"];

/// With names that say nothing, more columns than this are more likely a table than a point.
const MOST_AXES: usize = 3;

/// The columns that alone can be the coordinates. There may be too many if the last are constant.
pub(super) fn choose(
    headings: &[Heading],
    dimension: Option<usize>,
) -> Result<Vec<usize>, ReadError> {
    let numeric: Vec<usize> = (0..headings.len())
        .filter(|&column| headings[column].content == Content::Numbers)
        .collect();
    let unclear = |doubt: &str| Err(ambiguous(headings, &numeric, doubt));

    let mut columns: Vec<usize> =
        numeric.iter().copied().filter(|&i| !is_index(headings, i)).collect();
    if columns.is_empty() {
        columns.clone_from(&numeric);
    }

    let series = series(headings, &columns);
    let is_series = match &series[..] {
        [] => false,
        [only] => {
            columns.clone_from(only);
            true
        }
        _ => return unclear(""),
    };
    let has_names = !is_series && headings.iter().any(|heading| heading.name.is_some());

    let may_have_index = columns.first().is_some_and(|&first| headings[first].counts_rows);
    let are_constant_from = |axis: usize| columns[axis..].iter().all(|&i| headings[i].is_constant);

    match dimension {
        Some(wanted) if columns.len() > wanted => {
            let starts_with_index = may_have_index && columns.len() == wanted + 1;
            match (starts_with_index, are_constant_from(wanted)) {
                (true, false) => drop(columns.remove(0)),
                (false, true) => {}
                _ => {
                    return unclear(&format!(
                        ": the points have {} coordinates where {wanted} are needed",
                        columns.len()
                    ));
                }
            }
        }
        _ if has_names && may_have_index && columns.len() > 2 => {
            return unclear(", since the first counts the rows");
        }
        None if has_names && columns.len() > MOST_AXES => return unclear(""),
        _ => {}
    }

    let is_misplaced = |(axis, &column): (usize, &usize)| {
        names::hinted_axis(headings[column].name())
            .is_some_and(|hinted| hinted != axis && axis == 0)
    };
    let has_late_x =
        columns.iter().skip(1).any(|&i| names::hinted_axis(headings[i].name()) == Some(0));
    if has_names
        && columns.len() > 1
        && (has_late_x || columns.iter().enumerate().any(is_misplaced))
    {
        return unclear(", or in what order");
    }
    Ok(columns)
}

/// The columns of a series such as `pos0` and `pos1`, if those that are taken for axes have no better names.
pub(super) fn rival_series(headings: &[Heading], taken: &[usize]) -> Vec<usize> {
    if names::is_plain(headings[taken[0]].name()) {
        return Vec::new();
    }

    let is_of_axes = |&column: &usize| {
        let words = words(headings[column].name());
        words.split_last().is_some_and(|(_, stem)| SERIES_OF_AXES.contains(&&stem.concat()[..]))
    };
    let others = (0..headings.len()).filter(|column| !taken.contains(column)).filter(is_of_axes);
    series(headings, &Vec::from_iter(others)).concat()
}

fn is_index(headings: &[Heading], column: usize) -> bool {
    let Some(name) = &headings[column].name else { return false };
    let words = words(name);

    // R's `read.csv` and readr give these names to the column that `write.csv` leaves without one.
    let is_from_r = ["X", "...1"].contains(&name.as_str()) && headings[column].counts_rows;
    let is_column =
        |heading: &Heading| ["col", "column"].contains(&&heading.name().to_lowercase()[..]);
    if words == ["row"] && headings.iter().any(is_column) {
        return false;
    }

    let is_first_index = column == 0 && (is_from_r || FIRST_INDEXES.contains(&&words.concat()[..]));

    is_first_index || words.last().is_some_and(|last| INDEXES.contains(&&last[..]))
}

/// The series among some columns that may hold coordinates, each in the order of its numbers. A series
/// is two or more names that differ in a number at their end, which runs up from 0 or 1.
fn series(headings: &[Heading], columns: &[usize]) -> Vec<Vec<usize>> {
    let mut by_stem: BTreeMap<String, Vec<(usize, usize)>> = BTreeMap::new();
    for &column in columns {
        let words = words(headings[column].name());
        if let Some((last, stem)) = words.split_last()
            && let Ok(number) = last.parse()
        {
            by_stem.entry(stem.concat()).or_default().push((number, column));
        }
    }

    let mut all = Vec::new();
    for (stem, mut members) in by_stem {
        members.sort_unstable();
        let (first, _) = members[0];
        let runs_up =
            first <= 1 && (first..).zip(&members).all(|(wanted, &(number, _))| number == wanted);

        // One other column cannot be a point in the plane, and two can.
        let stands_alone = columns.len() <= members.len() + 1;
        let holds_axes = SERIES_OF_AXES.contains(&&stem[..])
            || (SERIES_OF_ANYTHING.contains(&&stem[..]) && stands_alone);

        if members.len() > 1 && runs_up && holds_axes {
            all.push(members.into_iter().map(|(_, column)| column).collect());
        }
    }
    all
}
