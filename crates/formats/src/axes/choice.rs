//! The columns that are taken.

use super::heading::{Content, Heading, ambiguous, described};
use super::names::{self, Named};
use super::unnamed;
use crate::column::Column;
use crate::error::{ReadError, counted, quoted};
use crate::points::{PointSet, Points};
use crate::reading::{Axes, Reading, Wanted};

/// Where a table has its points.
pub(crate) enum Source {
    Columns(Choice),
    /// In one column of geometries. Named axes beside it must say the same.
    Geometry {
        column: usize,
        beside: Option<Choice>,
    },
}

/// Columns of numbers that are the coordinates.
#[derive(Clone)]
pub(crate) struct Choice {
    pub(crate) columns: Vec<usize>,
    pub(crate) axes: Axes,
    /// Whether the user chose them, and so need not be told.
    is_given: bool,
}

/// Finds the points among some columns.
pub(crate) fn source(headings: &[Heading], wanted: &Wanted) -> Result<Source, ReadError> {
    if !wanted.columns.is_empty() {
        return match given(headings, &wanted.columns)?[..] {
            [column] if headings[column].content == Content::Points => {
                Ok(Source::Geometry { column, beside: None })
            }
            _ => Choice::of(headings, wanted).map(Source::Columns),
        };
    }

    let geometries: Vec<usize> =
        (0..headings.len()).filter(|&column| headings[column].content == Content::Points).collect();
    match geometries[..] {
        [] => Choice::of(headings, wanted).map(Source::Columns),
        [column] => {
            let beside = match named(headings) {
                Named::Axes(columns) => Some(Choice::settled(columns, wanted)),
                _ => None,
            };
            Ok(Source::Geometry { column, beside })
        }
        _ => Err(ambiguous(headings, &geometries, "")),
    }
}

impl Choice {
    /// Chooses among columns of numbers.
    pub(crate) fn of(headings: &[Heading], wanted: &Wanted) -> Result<Self, ReadError> {
        if let Some(choice) = Self::given(headings, wanted)? {
            return Ok(choice);
        }

        match named(headings) {
            Named::Axes(columns) => {
                let rivals = unnamed::rival_series(headings, &columns);
                if !rivals.is_empty() {
                    return Err(ambiguous(headings, &[columns, rivals].concat(), ""));
                }

                let choice = Self::settled(columns, wanted);
                choice.check_enough(headings, wanted)?;
                return Ok(choice);
            }
            Named::Unclear(candidates) => return Err(ambiguous(headings, &candidates, "")),
            Named::Nothing => {}
        }

        let bare_x = headings.iter().position(|heading| names::is_bare_x(heading.name()));
        let is_timed_line = headings.iter().map(Heading::name).eq(["x", "time"]);
        if let Some(column) = bare_x
            && wanted.dimension.map_or(is_timed_line, |dimension| dimension == 1)
        {
            return Ok(Self::settled(vec![column], wanted));
        }
        check_no_geometry(headings)?;

        let columns = unnamed::choose(headings, wanted.dimension)?;
        if columns.is_empty() && !headings.is_empty() {
            return Err(ReadError::new("it has no column of numbers"));
        }
        let choice = Self { columns, axes: Axes::Unnamed, is_given: false };
        choice.check_enough(headings, wanted)?;
        Ok(choice)
    }

    /// The columns that the user has given, if any.
    pub(crate) fn given(headings: &[Heading], wanted: &Wanted) -> Result<Option<Self>, ReadError> {
        if wanted.columns.is_empty() {
            return Ok(None);
        }

        let columns = given(headings, &wanted.columns)?;
        let count = columns.len();
        if let Some(needed) =
            wanted.dimension.filter(|&needed| needed != count && (needed, count) != (2, 3))
        {
            let cause = format!("the points need {}", counted(needed, "coordinate"));
            return Err(ReadError::new(cause).advising(
                "give that many to ",
                "columns",
                &format!(", and not {count}"),
            ));
        }
        Ok(Some(Self { columns, axes: Axes::Named, is_given: true }))
    }

    /// Columns that are known to be x, y and perhaps z.
    pub(crate) fn settled(mut columns: Vec<usize>, wanted: &Wanted) -> Self {
        // A height that is not used may be missing.
        if wanted.drops_heights() {
            columns.truncate(2);
        }
        Self { columns, axes: Axes::Named, is_given: false }
    }

    /// The columns that the user has given, or else those that the format says are x, y and z.
    pub(crate) fn given_or(
        columns: Vec<usize>,
        headings: &[Heading],
        wanted: &Wanted,
    ) -> Result<Self, ReadError> {
        let of_format = Self { columns, axes: Axes::Named, is_given: false };
        Ok(Self::given(headings, wanted)?.unwrap_or(of_format))
    }

    /// Refuses too few columns, where there are others to choose from.
    fn check_enough(&self, headings: &[Heading], wanted: &Wanted) -> Result<(), ReadError> {
        let has_others = headings.len() > self.columns.len();
        let Some(needed) =
            wanted.dimension.filter(|&needed| needed > self.columns.len() && has_others)
        else {
            return Ok(());
        };

        let found = counted(self.columns.len(), "coordinate");
        let names = described(headings, &self.columns);
        let all = described(headings, &Vec::from_iter(0..headings.len()));
        let cause = format!("the points have {found} ({names}) where {needed} are needed");
        Err(ReadError::new(cause).advising("choose with ", "columns", &format!(" among {all}")))
    }

    /// The other columns.
    pub(crate) fn others(&self, headings: &[Heading]) -> Vec<usize> {
        let mut is_other = vec![true; headings.len()];
        for &column in &self.columns {
            is_other[column] = false;
        }
        (0..headings.len()).filter(|&column| is_other[column]).collect()
    }

    /// Those of them that are to be kept.
    pub(crate) fn kept(&self, headings: &[Heading], wanted: &Wanted) -> Vec<usize> {
        let is_kept = |&column: &usize| wanted.keeps_columns && !headings[column].name().is_empty();
        self.others(headings).into_iter().filter(is_kept).collect()
    }

    /// Says which columns were taken, if any were passed over or reordered.
    pub(crate) fn tell(&self, headings: &[Heading], reading: &mut Reading<'_>) {
        let others = self.others(headings);
        if self.is_given || (others.is_empty() && self.columns.is_sorted()) {
            return;
        }

        let taken = described(headings, &self.columns);
        let meaning = ["x", "x, y", "x, y, z"]
            .get(self.columns.len().wrapping_sub(1))
            .unwrap_or(&"the coordinates");
        let has_height =
            others.iter().any(|&other| headings[other].name().eq_ignore_ascii_case("z"));

        let rest = if others.is_empty() || reading.wanted.keeps_columns {
            String::new()
        } else if has_height && self.columns.len() == 2 {
            format!(", and dropped {}, since the domain is flat", described(headings, &others))
        } else {
            format!(", and passed over {}", described(headings, &others))
        };
        reading.note(format!("took the columns {taken} as {meaning}{rest}"));
    }

    /// Takes them from rows of numbers, one after another.
    pub(crate) fn take(
        &self,
        headings: &[Heading],
        rows: Vec<f64>,
        wanted: &Wanted,
    ) -> Result<PointSet, ReadError> {
        let dimension = self.columns.len();
        if self.columns.iter().copied().eq(0..headings.len()) {
            return Ok(Points::checked(dimension, rows)?.into());
        }

        let rows = rows.chunks_exact(headings.len());
        let coordinates =
            rows.clone().flat_map(|row| self.columns.iter().map(|&column| row[column]));
        let mut set = PointSet::from(Points::checked(dimension, coordinates.collect())?);

        for other in self.kept(headings, wanted) {
            let mut column = Column::new(headings[other].name());
            for row in rows.clone() {
                column.push_number(row[other]);
            }
            set.columns.push(column);
        }
        Ok(set)
    }
}

/// Adds an array with no names, which is one set and has just been met.
pub(crate) fn add_array(
    reading: &mut Reading<'_>,
    width: usize,
    rows: Vec<f64>,
) -> Result<(), ReadError> {
    if reading.wanted.columns.is_empty() || rows.is_empty() {
        return reading.add(Points::checked(width, rows)?.into(), Axes::Unnamed);
    }

    let headings = vec![Heading::default(); width];
    let choice = Choice::given_or(Vec::new(), &headings, reading.wanted)?;
    reading.add(choice.take(&headings, rows, reading.wanted)?, choice.axes)
}

/// What the names say. A first column `X` that counts the rows is R's, if there are axes without it.
fn named(headings: &[Heading]) -> Named {
    let mut names: Vec<&str> = headings.iter().map(Heading::name).collect();
    let with_first = names::find(&names);
    if !headings.first().is_some_and(|first| first.name() == "X" && first.counts_rows) {
        return with_first;
    }

    names[0] = "";
    match (with_first, names::find(&names)) {
        (Named::Unclear(_), without_first @ Named::Axes(_)) => without_first,
        (Named::Axes(one), Named::Axes(other)) if one != other => {
            Named::Unclear([one, other].concat())
        }
        (with_first, _) => with_first,
    }
}

/// Refuses to take other columns where one is a geometry, by its look or its name, but cannot be read as points.
fn check_no_geometry(headings: &[Heading]) -> Result<(), ReadError> {
    let is_geometry = |heading: &&Heading| {
        matches!(heading.content, Content::Shapes | Content::Tuples)
            || (heading.content == Content::Other && names::is_geometry(heading.name()))
    };
    let Some(heading) = headings.iter().find(is_geometry) else { return Ok(()) };

    let cause = format!("the column {} does not hold points in WKT or WKB", quoted(heading.name()));
    Err(ReadError::new(cause).advising("write it as WKT, or choose others with ", "columns", ""))
}

/// The columns that a user has given, each by its name or else by its number from 1.
fn given(headings: &[Heading], names: &[String]) -> Result<Vec<usize>, ReadError> {
    let mut columns = Vec::new();

    for name in names.iter().map(|name| name.trim()) {
        let column = match having_name(headings, name)[..] {
            [column] => column,
            [] => numbered(headings, name)?,
            ref several => {
                let numbers = described(&vec![Heading::default(); headings.len()], several);
                let cause = format!("the columns {numbers} are all named {}", quoted(name));
                return Err(ReadError::new(cause).advising(
                    "give ",
                    "columns",
                    " a number in its place",
                ));
            }
        };
        if columns.contains(&column) {
            return Err(ReadError::new(format!("the column {} is given twice", quoted(name))));
        }
        columns.push(column);
    }
    Ok(columns)
}

/// The columns with a name, in its own case or failing that in any.
fn having_name(headings: &[Heading], name: &str) -> Vec<usize> {
    let with = |is_same: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..headings.len()).filter(|&i| headings[i].name.as_deref().is_some_and(is_same)).collect()
    };

    let exact = with(&|other| other == name);
    if exact.is_empty() {
        with(&|other| other.to_lowercase() == name.to_lowercase())
    } else {
        exact
    }
}

fn numbered(headings: &[Heading], name: &str) -> Result<usize, ReadError> {
    let count = headings.len();
    if let Some(number) = name.parse::<usize>().ok().filter(|number| (1..=count).contains(number)) {
        return Ok(number - 1);
    }

    let mut choices = format!(" numbers from 1 to {count}");
    if headings.iter().any(|heading| heading.name.is_some()) {
        choices += &format!(", or names among {}", described(headings, &Vec::from_iter(0..count)));
    }
    Err(ReadError::new(format!("there is no column {}", quoted(name)))
        .advising("give ", "columns", &choices))
}
