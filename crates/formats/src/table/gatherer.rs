//! Gathering the points of one set from rows of fields.

use super::number::Numbers;
use crate::axes::choice::Choice;
use crate::axes::heading::Heading;
use crate::column::Column;
use crate::error::ReadError;
use crate::points::{PointSet, Points};
use crate::reading::Wanted;

/// The values of the columns that are kept.
pub(super) struct Kept(Vec<(usize, Column)>);

impl Kept {
    pub(super) fn new(columns: Vec<usize>, headings: &[Heading]) -> Self {
        Self(
            columns
                .into_iter()
                .map(|column| (column, Column::new(headings[column].name())))
                .collect(),
        )
    }

    pub(super) fn push(&mut self, fields: &[&str]) {
        for (position, column) in &mut self.0 {
            // A field still has the quotes in it doubled.
            match fields.get(*position) {
                Some(field) if field.contains('"') => column.push(&field.replace("\"\"", "\"")),
                field => column.push(field.unwrap_or(&"")),
            }
        }
    }

    /// The columns of a file with this decimal mark.
    pub(super) fn finish(self, decimal: char) -> Vec<Column> {
        let columns = self.0.into_iter().map(|(_, column)| column);
        if decimal == ',' {
            columns.map(Column::with_decimal_points).collect()
        } else {
            columns.collect()
        }
    }
}

pub(crate) struct Gatherer<'a> {
    columns: &'a [usize],
    numbers: Numbers,
    kept: Kept,
}

impl<'a> Gatherer<'a> {
    pub(crate) fn new(choice: &'a Choice, headings: &[Heading], wanted: &Wanted) -> Self {
        let kept = Kept::new(choice.kept(headings, wanted), headings);
        Self { columns: &choice.columns, numbers: Numbers::new(), kept }
    }

    /// Adds the row on this line.
    pub(crate) fn push(&mut self, fields: &[&str], line: usize) -> Result<(), ReadError> {
        for &column in self.columns {
            let Some(field) = fields.get(column) else {
                let found = fields.len();
                let needed = column + 1;
                let cause = format!(
                    "this row is cut short: it has {found} of its fields, and field {needed} is needed"
                );
                return Err(ReadError::at(line, cause));
            };
            self.numbers.push(field, line)?;
        }

        self.kept.push(fields);
        Ok(())
    }

    /// The set, given what stood between the fields.
    pub(crate) fn finish(self, delimiter: char) -> Result<PointSet, ReadError> {
        let decimal = self.numbers.decimal_mark(delimiter)?;
        let points =
            Points { dimension: self.columns.len(), coordinates: self.numbers.finish(decimal)? };
        Ok(PointSet { points, columns: self.kept.finish(decimal), cell: None })
    }
}
