//! What the first rows of a table show of the rest.

use crate::axes::heading::{Content, Heading};
use crate::geometry::field::{self, Look};
use crate::table::rows::{Row, Rows};
use crate::table::spelling::{is_number, rough_value};

/// How many rows, besides comments, are looked at to find the layout.
const SAMPLE_ROWS: usize = 200;

/// How many fields a row has, and how many of them are numbers.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Shape {
    pub(super) width: usize,
    pub(super) numbers: usize,
}

impl Shape {
    fn of(row: &Row<'_>) -> Self {
        Self { width: row.fields.len(), numbers: row.count_numbers() }
    }

    /// The shape that most rows with numbers have. A tie goes to more numbers, then to more fields.
    pub(super) fn most_common(rows: &[&Row<'_>]) -> Self {
        let shapes: Vec<Self> =
            rows.iter().copied().map(Self::of).filter(|shape| shape.numbers > 0).collect();
        let frequency = |shape: &Self| shapes.iter().filter(|&other| other == shape).count();

        let best = shapes.iter().max_by_key(|shape| (frequency(shape), shape.numbers, shape.width));
        best.copied().unwrap_or_default()
    }

    /// Whether a row is data in a table of this shape. One with a fault in it still is, so that the
    /// fault is reported.
    pub(super) fn admits(self, row: &Row<'_>) -> bool {
        let own = Self::of(row);
        let is_count = own.width == 1 && self.width > 1 && row.fields[0].parse::<u64>().is_ok();
        if is_count || own.numbers == 0 {
            return false;
        }

        own.numbers == own.width || own.width == self.width || own.numbers >= self.numbers.max(2)
    }
}

/// The rows that the layout is found from, with the comments among them.
pub(super) fn first_rows<'a>(rows: &Rows<'a>) -> Vec<Row<'a>> {
    let mut sample = Vec::new();
    let mut uncommented = 0;

    for row in rows.clone() {
        if !row.is_comment {
            uncommented += 1;
        }
        if uncommented > SAMPLE_ROWS {
            break;
        }
        sample.push(row);
    }
    sample
}

/// What the first rows of data show of each column.
pub(super) fn headings(names: Option<&[String]>, data: &[&Row<'_>], width: usize) -> Vec<Heading> {
    let heading = |column: usize| {
        let fields = || data.iter().map(|row| row.field(column));
        let content =
            match fields().filter_map(field::look).max_by_key(|&look| look == Look::Shapes) {
                Some(Look::Points) => Content::Points,
                Some(Look::Shapes) => Content::Shapes,
                None if data.is_empty() || fields().any(is_number) => Content::Numbers,
                None if fields().any(is_tuple) => Content::Tuples,
                None => Content::Other,
            };

        // One row shows nothing to be constant, but zeros are what fills a spare axis.
        let usual = if data.len() == 1 { Some(0.0) } else { fields().next().and_then(rough_value) };

        Heading {
            name: names.map(|names| names[column].clone()),
            content,
            counts_rows: data.len() > 2 && counts_up(data, column),
            is_constant: fields().all(|field| rough_value(field) == usual),
        }
    };
    (0..width).map(heading).collect()
}

/// Whether a field is several numbers in brackets, as in `(1.5, 2.5)`.
fn is_tuple(field: &str) -> bool {
    let inside =
        field.strip_prefix(['(', '[', '{']).and_then(|rest| rest.strip_suffix([')', ']', '}']));
    let mut items = inside.unwrap_or("").split([',', ';', ' ']).filter(|item| !item.is_empty());
    items.clone().count() > 1 && items.all(is_number)
}

/// Whether a column counts the rows from 0 or 1.
pub(super) fn counts_up(rows: &[&Row<'_>], column: usize) -> bool {
    let counts_from = |first: usize| {
        (first..).zip(rows).all(|(number, row)| row.field(column).parse() == Ok(number))
    };
    counts_from(0) || counts_from(1)
}
