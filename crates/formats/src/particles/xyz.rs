//! XYZ and extended XYZ: frames of a count, a comment and that many rows.

use super::lines::{Lines, words};
use crate::axes::choice::Choice;
use crate::axes::heading::Heading;
use crate::axes::names::{self, Named};
use crate::cell::Cell;
use crate::error::{ReadError, quoted};
use crate::reading::Reading;
use crate::table::spelling::is_number;

/// The most columns that `Properties` may state.
const MOST_COLUMNS: usize = 100_000;

/// Whether a text is XYZ. Unless its name or its comment says so, it must not look like a table under a
/// count.
pub(crate) fn is_at_start_of(text: &str, is_named_so: bool) -> bool {
    let mut lines = Lines::new(text);
    let count = lines.next_filled().and_then(|line| line.parse::<usize>().ok());
    let Some(count) = count else { return false };
    let Some(comment) = lines.next() else { return false };

    if is_named_so
        || value_of(comment, "Properties").is_some()
        || value_of(comment, "Lattice").is_some()
    {
        return true;
    }

    let is_of_an_atom = |line: &str| {
        let fields: Vec<&str> = words(line).take(4).collect();
        fields.len() == 4
            && !is_number(fields[0])
            && fields[1..].iter().all(|field| is_number(field))
    };
    let is_header = names::find(&Vec::from_iter(words(comment))) != Named::Nothing;
    if is_header || is_of_an_atom(comment) || !lines.clone().next().is_some_and(is_of_an_atom) {
        return false;
    }

    let has_its_rows = lines.by_ref().take(count).count() == count;
    has_its_rows && lines.next_filled().is_none_or(|line| line.parse::<usize>().is_ok())
}

pub(crate) fn read(text: &str, reading: &mut Reading<'_>) -> Result<(), ReadError> {
    let mut lines = Lines::new(text);
    let mut last_count = None;

    while !reading.is_done()
        && let Some(line) = lines.next_filled()
    {
        let count = lines.promise(line).map_err(|error| match last_count {
            Some(count) => lines.error(format!(
                "the frame above has more than the {count} points that it promises"
            )),
            None => error,
        })?;
        last_count = Some(count.rows);

        let comment = lines.next().unwrap_or("");
        if !reading.meet_set() {
            lines.for_each_row(count, |_, _| Ok(()))?;
            continue;
        }

        let at_comment = |error: ReadError| error.or_at(count.line + 1);
        let cell = cell(comment, &lines).map_err(at_comment)?;
        let Columns { headings, positions } = match value_of(comment, "Properties") {
            Some(properties) => stated_columns(properties).map_err(at_comment)?,
            None => usual_columns(lines.clone().next_filled().unwrap_or("")),
        };

        let choice = match positions {
            Some(first) => {
                Choice::given_or(Vec::from_iter(first..first + 3), &headings, reading.wanted)
            }
            None => Choice::given(&headings, reading.wanted)?.ok_or_else(|| {
                ReadError::new(
                    "it has no Properties that name pos, and its rows do not show where that is",
                )
                .advising("choose the coordinates with ", "columns", "")
            }),
        };
        let choice = choice.map_err(at_comment)?;
        if choice.others(&headings).iter().any(|&other| headings[other].name() != "species") {
            choice.tell(&headings, reading);
        }

        let mut set = lines.gather(count, &choice, &headings, reading.wanted)?;
        set.cell = cell;

        // X stands for no species.
        set.columns.retain(|column| {
            column.name() != "species" || column.values().any(|value| value != "X")
        });
        reading.add(set, choice.axes)?;
    }
    Ok(())
}

struct Columns {
    headings: Vec<Heading>,
    /// The first of the three that hold the position.
    positions: Option<usize>,
}

/// Those of plain XYZ, given its first row: a species unless there are only numbers enough for a
/// position, and then perhaps more.
fn usual_columns(row: &str) -> Columns {
    let fields: Vec<&str> = words(row).collect();
    let has_species = fields.len() != 3 || !is_number(fields[0]);

    let names = &["species", "x", "y", "z"][usize::from(!has_species)..];
    let mut headings: Vec<Heading> = names.iter().copied().map(Heading::named).collect();
    headings.resize(headings.len().max(fields.len()), Heading::default());

    // A first field may be a species, but not if it has a fraction. A whole number before three that
    // have one may be a type.
    let has_fraction = |index: usize| {
        fields.get(index).is_some_and(|field| is_number(field) && field.parse::<i64>().is_err())
    };
    let is_unclear =
        has_species && (has_fraction(0) || (!has_fraction(1) && (2..5).all(has_fraction)));
    if is_unclear {
        return Columns { headings: vec![Heading::default(); headings.len()], positions: None };
    }
    Columns { headings, positions: Some(usize::from(has_species)) }
}

/// Those that `Properties` states, as a name, a type and a number of columns for each.
fn stated_columns(properties: &str) -> Result<Columns, ReadError> {
    let unreadable = || {
        ReadError::new(format!(
            "the Properties {} are not of the form name:type:columns",
            quoted(properties)
        ))
    };
    let parts: Vec<&str> = properties.trim_end_matches(':').split(':').collect();
    let (triples, []) = parts.as_chunks::<3>() else { return Err(unreadable()) };

    let mut headings = Vec::new();
    let mut positions = None;
    for [name, _, width] in triples {
        let fits = |width: &usize| (1..=MOST_COLUMNS - headings.len()).contains(width);
        let width = width.parse().ok().filter(fits).ok_or_else(unreadable)?;
        let is_position =
            ["pos", "position", "positions"].iter().any(|known| known.eq_ignore_ascii_case(name));

        if is_position && width == 3 && positions.is_none() {
            positions = Some(headings.len());
            headings.extend(["x", "y", "z"].map(Heading::named));
        } else if width == 1 {
            headings.push(Heading::named(name));
        } else {
            headings.extend((1..=width).map(|number| Heading::named(&format!("{name}_{number}"))));
        }
    }
    Ok(Columns { headings, positions })
}

/// The box that a comment states. It wraps round unless the comment says otherwise.
fn cell(comment: &str, lines: &Lines<'_>) -> Result<Option<Cell>, ReadError> {
    let items = |key: &str| {
        let is_separator = |c: char| c.is_whitespace() || ",[]".contains(c);
        Some(value_of(comment, key)?.split(is_separator).filter(|item| !item.is_empty()))
    };
    let Some(lattice) = items("Lattice") else { return Ok(None) };

    let numbers = lines.numbers(lattice)?;
    let Ok(edges) = <[[f64; 3]; 3]>::try_from(numbers.as_chunks().0) else {
        return Err(ReadError::new("the Lattice does not have nine numbers"));
    };
    let origin = items("Origin").and_then(|origin| lines.numbers(origin).ok()?.try_into().ok());

    let mut periodic = [true; 3];
    for (is_periodic, flag) in periodic.iter_mut().zip(items("pbc").into_iter().flatten()) {
        *is_periodic = flag.starts_with(['T', 't', '1']);
    }
    Ok(Some(Cell { origin: origin.unwrap_or([0.0; 3]), edges, periodic }))
}

/// The value of a key, in any case, in a comment of `key=value` pairs.
fn value_of<'a>(comment: &'a str, wanted: &str) -> Option<&'a str> {
    let mut rest = comment;
    loop {
        let (before, after) = rest.split_once('=')?;
        let key = before.split_whitespace().next_back().unwrap_or("").trim_matches('"');

        let after = after.trim_start();
        let (value, after_value) = match after.chars().next()? {
            quote @ ('"' | '\'') => after[1..].split_once(quote)?,
            '{' => after[1..].split_once('}')?,
            '[' => after.split_at(after.find(if after.starts_with("[[") { "]]" } else { "]" })?),
            _ => after.split_once(char::is_whitespace).unwrap_or((after, "")),
        };

        if key.eq_ignore_ascii_case(wanted) {
            return Some(value);
        }
        rest = after_value;
    }
}
