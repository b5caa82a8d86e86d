//! Tables of points.

use super::gatherer::{Gatherer, Kept};
use super::layout::Layout;
use super::rows::{Row, Rows};
use super::spelling::rough_value;
use super::totals::Totals;
use super::walk::for_each_row;
use crate::axes::choice::{self, Choice, Source};
use crate::axes::heading::{Heading, ambiguous, described};
use crate::axes::names::{self, Named};
use crate::error::{ReadError, quoted};
use crate::geometry::field;
use crate::geometry::parts::Geometry;
use crate::geometry::positions::Positions;
use crate::points::PointSet;
use crate::projection::Projection;
use crate::reading::{Axes, Reading, Wanted};

/// Columns beside a geometry may be rounded by this much, or by this share of their value.
const ROUNDING: f64 = 1e-3;
const RELATIVE_ROUNDING: f64 = 1e-6;

pub(crate) fn read(text: &str, reading: &mut Reading<'_>) -> Result<(), ReadError> {
    // This is PSA's text for no points, and not one point on a line.
    if text.trim() == "0" {
        return reading.add_only(PointSet::default(), Axes::Unnamed);
    }

    let wanted = reading.wanted;
    let rows = Rows::new(text);
    let layout = Layout::detect(&rows, &|names| is_header(names, wanted), &wanted.columns)?;
    read_rows(rows, layout, reading)
}

pub(crate) fn read_frame(csv: &str, reading: &mut Reading<'_>) -> Result<(), ReadError> {
    let rows = Rows::of_plain_csv(csv);
    let layout = Layout::of_frame(&rows);
    read_rows(rows, layout, reading)
}

/// Whether some names are of axes, of a geometry or of the columns that the user has given.
fn is_header(names: &[&str], wanted: &Wanted) -> bool {
    let has = |given: &String| {
        names.iter().any(|name| name.to_lowercase() == given.trim().to_lowercase())
    };
    let is_a_series = |first: &str, second: &str| names.contains(&first) && names.contains(&second);

    // One name alone may be chance, unless one column is all that is wanted or all that there is.
    let is_of_a_line = wanted.dimension == Some(1) || names.len() == 1;

    names::find(names) != Named::Nothing
        || is_a_series("x1", "x2")
        || is_a_series("x0", "x1")
        || (is_of_a_line && names.iter().any(|name| names::is_bare_x(name)))
        || (names.len() == 1 && names::is_geometry(names[0]))
        || (!wanted.columns.is_empty() && wanted.columns.iter().all(has))
}

fn read_rows(
    rows: Rows<'_>,
    mut layout: Layout,
    reading: &mut Reading<'_>,
) -> Result<(), ReadError> {
    if layout.headings.is_empty() {
        for_each_row(rows, &layout, &[], |_, _| Ok(()))?;
        return reading.add_only(PointSet::default(), Axes::Unnamed);
    }

    let source = match layout.misfit.take() {
        Some(misfit) => {
            Source::Columns(despite_misfit(&mut layout.headings, reading.wanted).ok_or(misfit)?)
        }
        None => choice::source(&layout.headings, reading.wanted)
            .map_err(|error| error.or_at(layout.header_line))?,
    };

    match source {
        Source::Columns(choice) => {
            check_title(&layout, &choice, reading.wanted)?;
            choice.tell(&layout.headings, reading);
            read_columns(rows, &layout, &choice, reading)
        }
        Source::Geometry { column, beside } => {
            read_geometries(rows, &layout, column, beside.as_ref(), reading)
        }
    }
}

/// The columns under a header that has more words than the rows have fields. No word can be out of
/// place before axes that come first, and numbers that the user gives count fields.
fn despite_misfit(headings: &mut [Heading], wanted: &Wanted) -> Option<Choice> {
    let comes_first = |choice: &Choice| {
        choice.axes == Axes::Named
            && choice.columns.iter().all(|&column| column < choice.columns.len())
    };
    let choice = Choice::of(headings, wanted).ok().filter(comes_first);

    // The other names are not to be trusted.
    let trusted = choice.as_ref().map_or(0, |choice| choice.columns.len());
    for heading in &mut headings[trusted..] {
        heading.name = None;
    }
    choice.or_else(|| Choice::given(headings, wanted).ok()?)
}

/// Refuses columns that are taken in order, where the line above them says otherwise.
fn check_title(layout: &Layout, choice: &Choice, wanted: &Wanted) -> Result<(), ReadError> {
    let Some(title) = layout.title.as_ref().filter(|_| wanted.columns.is_empty()) else {
        return Ok(());
    };
    let taken = choice.columns.len().min(wanted.dimension.unwrap_or(usize::MAX));

    let mut axes = Vec::new();
    for axis in names::axes_in(&title.text) {
        if !axes.contains(&axis) {
            axes.push(axis);
        }
    }
    let names_others = axes.len() > 1 && (!axes.is_sorted() || axes.len() < taken);
    let starts_with_index = taken > 2 && layout.headings[choice.columns[0]].counts_rows;

    if names_others || (title.may_be_header && starts_with_index) {
        let doubt = format!(", since they do not match {}", quoted(&title.text));
        return Err(ambiguous(&layout.headings, &choice.columns, &doubt).or_at(title.line));
    }
    Ok(())
}

/// The set that is being read.
struct Open<'a> {
    gatherer: Gatherer<'a>,
    totals: Totals,
}

fn read_columns(
    rows: Rows<'_>,
    layout: &Layout,
    choice: &Choice,
    reading: &mut Reading<'_>,
) -> Result<(), ReadError> {
    let delimiter = rows.delimiter;
    let open_next = |reading: &mut Reading<'_>| {
        let gatherer = Gatherer::new(choice, &layout.headings, reading.wanted);
        reading.meet_set().then_some(Open { gatherer, totals: Totals::default() })
    };
    let close = |open: Option<Open<'_>>, reading: &mut Reading<'_>| {
        let Some(Open { gatherer, totals }) = open else { return Ok(()) };
        let set = gatherer.finish(delimiter)?;
        totals.check(&set.points)?;
        reading.add(set, choice.axes)
    };

    let mut open = open_next(reading);
    for_each_row(rows, layout, &choice.columns, |row, starts_a_set| {
        if starts_a_set {
            close(open.take(), reading)?;
            open = open_next(reading);
        }

        let Some(Open { gatherer, totals }) = &mut open else { return Ok(()) };
        if choice.columns.iter().any(|column| (row.fields.len()..row.written).contains(column)) {
            return Err(ReadError::at(row.line, "a coordinate is missing"));
        }
        totals.note(row);
        gatherer.push(&row.fields, row.line)
    })?;
    close(open, reading)
}

fn read_geometries(
    rows: Rows<'_>,
    layout: &Layout,
    column: usize,
    beside: Option<&Choice>,
    reading: &mut Reading<'_>,
) -> Result<(), ReadError> {
    let headings = &layout.headings;
    let others: Vec<usize> = (0..headings.len()).filter(|&other| other != column).collect();
    let is_kept =
        |&other: &usize| reading.wanted.keeps_columns && !headings[other].name().is_empty();

    let mut kept = Kept::new(others.iter().copied().filter(is_kept).collect(), headings);
    let mut positions = Positions::default();
    let mut code = None;

    for_each_row(rows, layout, &[column], |row, _| {
        let geometry = field::parse(row.field(column)).map_err(|error| error.moved_to(row.line))?;
        positions.add(&geometry).map_err(|error| error.or_at(row.line))?;
        code = code.or(geometry.code);

        if let Some(choice) = beside.filter(|choice| !agrees(row, choice, &geometry)) {
            let candidates = [&choice.columns[..], &[column]].concat();
            return Err(
                ambiguous(headings, &candidates, ", since they differ here").or_at(row.line)
            );
        }
        for _ in &geometry.points {
            kept.push(&row.fields);
        }
        Ok(())
    })?;

    if !others.is_empty() && reading.wanted.columns.is_empty() {
        let taken = described(headings, &[column]);
        let rest = if reading.wanted.keeps_columns {
            String::new()
        } else {
            format!(", and passed over {}", described(headings, &others))
        };
        reading.note(format!("took the points of the column {taken}{rest}"));
    }

    reading.file.projection = code.and_then(Projection::from_code);
    let points = positions.finish("row", reading)?;
    reading.add_only(PointSet { points, columns: kept.finish('.'), cell: None }, Axes::Named)
}

/// Whether a row's named axes say what its geometry does, or say nothing.
fn agrees(row: &Row<'_>, choice: &Choice, geometry: &Geometry) -> bool {
    let value = |axis: usize| rough_value(row.field(choice.columns[axis]));
    let Some(x) = value(0) else { return true };
    let Some(y) = value(1) else { return true };

    let is_near = |a: f64, b: f64| (a - b).abs() <= ROUNDING + RELATIVE_ROUNDING * b.abs();
    x.is_nan()
        || matches!(geometry.points[..], [only] if is_near(x, only.place[0]) && is_near(y, only.place[1]))
}
