//! Finding columns by their names.

use crate::error::{ReadError, quoted};
use crate::table::rows::Row;

/// For each wanted column in order, the names that it goes by.
pub(crate) type Naming<'a> = &'a [&'a [&'a str]];

pub(super) const AXES: &[Naming<'static>] = &[
    &[&["x"], &["y"], &["z"]],
    &[&["lon", "long", "lng", "longitude", "easting"], &["lat", "latitude", "northing"]],
    &[&["e", "east"], &["n", "north"]],
];

const INDEX_NAMES: [&str; 8] = ["", "index", "id", "fid", "row", "no", "n", "unnamed: 0"];

pub(super) fn is_index(name: &str) -> bool {
    INDEX_NAMES.contains(&name.to_lowercase().as_str())
}

/// The columns that a header names, in order, or none. `X (m)` and `pos_x` count as `x` where no
/// column is plainly that.
pub(super) fn find(header: &Row<'_>, namings: &[Naming<'_>]) -> Result<Vec<usize>, ReadError> {
    let names: Vec<String> = header.fields.iter().map(|name| name.to_lowercase()).collect();
    let mut best = Vec::new();
    for naming in namings {
        if best.len() >= naming.len() {
            continue;
        }
        let mut found = Vec::new();
        for aliases in *naming {
            let exact = |name: &String| aliases.contains(&name.as_str());
            let in_words = |name: &String| {
                name.split(|c: char| !c.is_alphanumeric()).any(|word| aliases.contains(&word))
            };
            let is_exact = names.iter().any(exact);
            let mut columns = (0..names.len()).filter(|&i| {
                !found.contains(&i) && if is_exact { exact(&names[i]) } else { in_words(&names[i]) }
            });
            match (columns.next(), columns.next()) {
                (Some(column), None) => found.push(column),
                (Some(one), Some(other)) if found.len() < 2 => {
                    let [one, other] = [one, other].map(|column| quoted(header.fields[column]));
                    let cause =
                        format!("both {one} and {other} could be {}; rename one", aliases[0]);
                    return Err(ReadError::at(header.line, cause));
                }
                _ => break,
            }
        }
        if found.len() > best.len() {
            best = found;
        }
    }
    let numbered = |first: usize| -> Vec<usize> {
        (first..first + 64)
            .map_while(|axis| names.iter().position(|name| *name == format!("x{axis}")))
            .collect()
    };
    Ok([numbered(1), numbered(0)]
        .into_iter()
        .fold(best, |best, next| if next.len() > best.len().max(1) { next } else { best }))
}
