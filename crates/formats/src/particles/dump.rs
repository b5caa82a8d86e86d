//! The dumps of LAMMPS in text: frames of items, the last of which is the atoms.

use super::lines::{Count, Lines, words};
use crate::axes::choice::Choice;
use crate::axes::heading::Heading;
use crate::cell::Cell;
use crate::error::{ReadError, quoted};
use crate::points::Points;
use crate::reading::Reading;

/// What follows x, y and z in the names of the coordinates, in the order in which they are preferred:
/// as they are, scaled to the box, unwrapped, and both.
const SUFFIXES: [&str; 4] = ["", "s", "u", "su"];

pub(crate) fn is_at_start_of(text: &str) -> bool {
    Lines::new(text)
        .find(|line| !line.is_empty() && !line.starts_with('#'))
        .is_some_and(|line| line.starts_with("ITEM:"))
}

pub(crate) fn read(text: &str, reading: &mut Reading<'_>) -> Result<(), ReadError> {
    let mut lines = Lines::new(text);
    let mut count = None;
    let mut cell = None;
    let mut is_in_a_frame = false;

    while !reading.is_done()
        && let Some(line) = lines.find(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let Some(item) = line.strip_prefix("ITEM:") else {
            if is_in_a_frame {
                continue;
            }
            return Err(lines.error("the frame above has more atoms than it promises"));
        };
        is_in_a_frame = true;

        match Vec::from_iter(item.split_whitespace())[..] {
            ["NUMBER", "OF", "ATOMS"] => {
                let text = lines.next_filled().unwrap_or("");
                count = Some(lines.promise(text)?);
            }
            ["BOX", "BOUNDS", ref flags @ ..] => cell = Some(read_cell(&mut lines, flags)?),
            ["ATOMS", ref names @ ..] => {
                let count = count
                    .take()
                    .ok_or_else(|| lines.error("the atoms come before their number"))?;
                read_atoms(&mut lines, count, names, cell.take(), reading)?;
                is_in_a_frame = false;
            }
            ["ENTRIES", ..] => {
                return Err(
                    lines.error("this dump of LAMMPS holds entries, such as bonds, and no atoms")
                );
            }
            _ => {}
        }
    }

    if is_in_a_frame {
        return Err(lines.error("the file is cut short: its last frame has no atoms"));
    }
    Ok(())
}

fn read_atoms(
    lines: &mut Lines<'_>,
    count: Count,
    names: &[&str],
    cell: Option<Cell>,
    reading: &mut Reading<'_>,
) -> Result<(), ReadError> {
    if !reading.meet_set() {
        return lines.for_each_row(count, |_, _| Ok(()));
    }

    // An old dump has no names.
    let mut headings: Vec<Heading> = names.iter().copied().map(Heading::named).collect();
    if names.is_empty() {
        headings
            .resize(words(lines.clone().next_filled().unwrap_or("")).count(), Heading::default());
    }

    let choice = match (Choice::given(&headings, reading.wanted), coordinates_among(names)) {
        (Err(error), _) => return Err(error.or_at(lines.number)),
        (Ok(Some(given)), _) => given,
        (Ok(None), Some(columns)) => Choice::given_or(columns, &headings, reading.wanted)?,
        (Ok(None), None) => {
            let cause = format!(
                "the atoms have no coordinates of one kind among {}",
                quoted(&names.join(" "))
            );
            return Err(lines.error(cause).advising("choose the coordinates with ", "columns", ""));
        }
    };
    choice.tell(&headings, reading);

    let is_scaled = |(axis, &column): (usize, &usize)| {
        let name = headings[column].name();
        ["xs", "ys", "zs"].get(axis).is_some_and(|scaled| name.trim_end_matches('u') == *scaled)
    };
    let are_scaled = choice.columns.iter().enumerate().all(is_scaled);
    let scale = if are_scaled {
        Some(cell.ok_or_else(|| {
            lines.error("the coordinates are scaled, and no box comes before them")
        })?)
    } else {
        None
    };

    let mut set = lines.gather(count, &choice, &headings, reading.wanted)?;
    set.cell = cell;
    if let Some(cell) = scale {
        for point in set.points.coordinates.chunks_exact_mut(set.points.dimension) {
            cell.unscale(point);
        }
        set.points = Points::checked(set.points.dimension, set.points.coordinates)?;
    }
    reading.add(set, choice.axes)
}

/// The columns of x, y and perhaps z.
fn coordinates_among(names: &[&str]) -> Option<Vec<usize>> {
    let with_suffix = |suffix: &&str| -> Vec<usize> {
        let position =
            |axis: &&str| names.iter().position(|name| name.strip_prefix(axis) == Some(suffix));
        ["x", "y", "z"].iter().map_while(position).collect()
    };
    let has_z = names
        .iter()
        .any(|name| name.strip_prefix('z').is_some_and(|rest| SUFFIXES.contains(&rest)));

    let fullest = SUFFIXES.iter().rev().map(with_suffix).max_by_key(Vec::len);
    fullest.filter(|columns| columns.len() == 2 + usize::from(has_z))
}

/// Reads the three lines of a box that is upright, tilted, or given by its edges and its origin.
fn read_cell(lines: &mut Lines<'_>, flags: &[&str]) -> Result<Cell, ReadError> {
    let width = match flags.first() {
        Some(&"abc") => 4,
        Some(&"xy") => 3,
        _ => 2,
    };

    let mut rows = [[0.0; 4]; 3];
    for row in &mut rows {
        let line = lines.next_filled().unwrap_or("");
        let numbers = lines.numbers(words(line))?;
        if numbers.len() != width {
            return Err(lines.error(format!("a line of this box needs {width} numbers")));
        }
        row[..width].copy_from_slice(&numbers);
    }

    let mut periodic = [true; 3];
    let boundaries = flags.iter().filter(|flag| flag.len() == 2 && !flag.contains(['x', 'y']));
    for (is_periodic, &flag) in periodic.iter_mut().zip(boundaries) {
        *is_periodic = flag == "pp";
    }

    if width == 4 {
        return Ok(Cell {
            origin: rows.map(|row| row[3]),
            edges: rows.map(|[x, y, z, _]| [x, y, z]),
            periodic,
        });
    }

    // The bounds of a tilted box are those of the upright one round it.
    let tilts @ [xy, xz, yz] = rows.map(|row| row[2]);
    let [x, y, z] = rows.map(|[low, high, ..]| [low, high]);
    let x = [x[0] - xy.min(0.0) - xz.min(0.0), x[1] - xy.max(0.0) - xz.max(0.0)];
    let y = [y[0] - yz.min(0.0), y[1] - yz.max(0.0)];
    Ok(Cell::tilted([x, y, z], tilts, periodic))
}
