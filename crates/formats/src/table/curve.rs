//! Tables of two columns.

use super::gatherer::Gatherer;
use super::layout::Layout;
use super::rows::Rows;
use super::walk::for_each_row;
use crate::axes::choice::Choice;
use crate::axes::heading::Heading;
use crate::error::{ReadError, quoted};
use crate::reading::Wanted;

/// For each of a curve's columns, the names that it goes by.
pub(crate) type Naming = [&'static [&'static str]; 2];

/// Reads the columns that a header names in this way, or else the only two that can be a curve.
pub(crate) fn parse(text: &str, naming: Naming) -> Result<Vec<[f64; 2]>, ReadError> {
    let rows = Rows::new(text);
    let layout = detect(&rows, naming)?;
    if layout.headings.is_empty() {
        return Ok(Vec::new());
    }

    let wanted = Wanted { dimension: Some(2), ..Wanted::default() };
    let choice =
        choose(&layout, naming, &wanted).map_err(|error| error.or_at(layout.header_line))?;
    let delimiter = rows.delimiter;

    let mut gatherer = Gatherer::new(&choice, &layout.headings, &wanted);
    for_each_row(rows, &layout, &choice.columns, |row, _| gatherer.push(&row.fields, row.line))?;
    Ok(gatherer.finish(delimiter)?.points.coordinates.as_chunks().0.to_vec())
}

/// Whether the table has a header with these names.
pub(crate) fn has_header(text: &str, naming: Naming) -> bool {
    let layout = detect(&Rows::new(text), naming);
    layout.is_ok_and(|layout| {
        is_header(&Vec::from_iter(layout.headings.iter().map(Heading::name)), naming)
    })
}

fn detect(rows: &Rows<'_>, naming: Naming) -> Result<Layout, ReadError> {
    let layout = Layout::detect(rows, &|names| is_header(names, naming), &[]);
    layout.map_err(|error| error.advising_instead(&advice(naming)))
}

fn advice([first, second]: Naming) -> String {
    format!("name the two {},{} in a header", first[0], second[0])
}

fn is_header(names: &[&str], naming: Naming) -> bool {
    naming.iter().all(|aliases| !matching_columns(names, aliases).is_empty())
}

fn choose(layout: &Layout, naming: Naming, wanted: &Wanted) -> Result<Choice, ReadError> {
    let names: Vec<&str> = layout.headings.iter().map(Heading::name).collect();

    let choice = match naming.map(|aliases| matching_columns(&names, aliases)) {
        [first, second] if !first.is_empty() && !second.is_empty() => {
            if let [one, other, ..] = if first.len() > 1 { &first[..] } else { &second[..] } {
                let [one, other] = [one, other].map(|&column| quoted(names[column]));
                return Err(ReadError::new(format!(
                    "both {one} and {other} could be one column of the curve; rename one"
                )));
            }
            Ok(Choice::settled(vec![first[0], second[0]], wanted))
        }
        _ => Choice::of(&layout.headings, wanted),
    };

    let is_safe = |choice: &Choice| {
        layout.misfit.is_none() || choice.columns.iter().all(|&column| column < 2)
    };
    choice.ok().filter(|choice| choice.columns.len() == 2 && is_safe(choice)).ok_or_else(|| {
        let columns = layout.headings.len();
        ReadError::new(format!(
            "a curve has two columns of numbers, and this has {columns}; {}",
            advice(naming)
        ))
    })
}

/// The columns that go by one of `aliases`. `Power (dB)` counts where no column is plainly that.
fn matching_columns(names: &[&str], aliases: &[&str]) -> Vec<usize> {
    let is_alias = |name: &str| aliases.contains(&&name.to_lowercase()[..]);
    let columns = 0..names.len();

    let exact: Vec<usize> = columns.clone().filter(|&column| is_alias(names[column])).collect();
    if !exact.is_empty() {
        return exact;
    }
    columns
        .filter(|&column| names[column].split(|c: char| !c.is_alphanumeric()).any(is_alias))
        .collect()
}
