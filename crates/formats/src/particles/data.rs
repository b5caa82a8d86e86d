//! The data files of LAMMPS: a title, a header of counts and bounds, and sections.

use super::lines::{Count, Lines, words};
use crate::axes::choice::Choice;
use crate::axes::heading::Heading;
use crate::cell::Cell;
use crate::error::{ReadError, quoted};
use crate::points::{PointSet, Points};
use crate::reading::{Axes, Reading};

/// How many lines are looked at to find the header.
const SAMPLE_LINES: usize = 100;

/// The columns before x, y and z in each style of atom.
const STYLES: [(&str, &[&str]); 8] = [
    ("atomic", &["id", "type"]),
    ("charge", &["id", "type", "q"]),
    ("dipole", &["id", "type", "q"]),
    ("angle", &["id", "mol", "type"]),
    ("bond", &["id", "mol", "type"]),
    ("molecular", &["id", "mol", "type"]),
    ("full", &["id", "mol", "type", "q"]),
    ("sphere", &["id", "type", "diameter", "density"]),
];

pub(crate) fn is_at_start_of(text: &str) -> bool {
    let has_line_of = |last_words: &[&str]| {
        let mut lines = Lines::new(text).take(SAMPLE_LINES);
        lines.any(|line| Vec::from_iter(words(line).take(5)).ends_with(last_words))
    };
    has_line_of(&["xlo", "xhi"]) && has_line_of(&["atoms"])
}

pub(crate) fn read(text: &str, reading: &mut Reading<'_>) -> Result<(), ReadError> {
    let mut lines = Lines::new(text);
    let mut count = Count { rows: 0, line: 1 };
    let mut bounds = [[-0.5, 0.5]; 3];
    let mut tilts = [0.0; 3];
    let mut style = None;

    // The first line is a title.
    lines.next();
    while let Some(line) = lines.next() {
        match Vec::from_iter(words(line))[..] {
            [number, "atoms"] => count = lines.promise(number)?,
            [low, high, name @ ("xlo" | "ylo" | "zlo"), _] => {
                let axis = usize::from(name.as_bytes()[0] - b'x');
                bounds[axis].copy_from_slice(&lines.numbers([low, high])?);
            }
            [xy, xz, yz, "xy", "xz", "yz"] => tilts.copy_from_slice(&lines.numbers([xy, xz, yz])?),
            ["Atoms"] => {
                style = Some(line.split_once('#').map_or("", |(_, remark)| remark.trim()));
                break;
            }
            _ => {}
        }
    }

    // The file does not say whether the box wraps round. In LAMMPS it does by default.
    let cell = Some(Cell::tilted(bounds, tilts, [true; 3]));
    if count.rows == 0 {
        let points = Points { dimension: 3, coordinates: Vec::new() };
        return reading.add_only(PointSet { points, columns: Vec::new(), cell }, Axes::Named);
    }

    let style =
        style.ok_or_else(|| lines.error("the file is cut short: it has no section Atoms"))?;
    let width = words(lines.clone().next_filled().unwrap_or("")).count();
    let (choice, headings) =
        columns(style, width, reading).map_err(|error| error.or_at(lines.number))?;
    choice.tell(&headings, reading);

    let set = lines.gather(count, &choice, &headings, reading.wanted)?;
    if lines.next_filled().is_some_and(|line| line.starts_with(|c: char| c.is_ascii_digit())) {
        return Err(lines.error(format!(
            "there are more than the {} atoms that the header promises",
            count.rows
        )));
    }
    reading.add_only(PointSet { cell, ..set }, choice.axes)
}

/// The columns of rows with this many fields, in the style that the section names.
fn columns(
    style: &str,
    width: usize,
    reading: &Reading<'_>,
) -> Result<(Choice, Vec<Heading>), ReadError> {
    // Only one style has five fields, or eight with the flags of its image.
    let style = style.split('/').next().unwrap_or("");
    let style = if style.is_empty() && (width == 5 || width == 8) { "atomic" } else { style };

    let Some((_, before)) = STYLES.iter().find(|(name, _)| *name == style) else {
        let headings = vec![Heading::default(); width];
        let choice = Choice::given(&headings, reading.wanted)?.ok_or_else(|| {
            let cause = format!(
                "the style of the atoms, {}, does not say where their coordinates are",
                quoted(style)
            );
            ReadError::new(cause).advising("give the numbers of those to ", "columns", "")
        })?;
        return Ok((choice, headings));
    };

    let mut headings: Vec<Heading> =
        before.iter().chain(&["x", "y", "z"]).copied().map(Heading::named).collect();
    headings.resize(headings.len().max(width), Heading::default());

    let axes = Vec::from_iter(before.len()..before.len() + 3);
    Ok((Choice::given_or(axes, &headings, reading.wanted)?, headings))
}
