//! The columns that follow the coordinates.

use formats::NumberColumn;
use mps::{Column, Samples};

use crate::error::Error;

/// The column with this name.
///
/// # Errors
///
/// If there is none. The message lists the names.
pub fn column_named(name: &str) -> Result<Column, Error> {
    Column::ALL.iter().copied().find(|column| column.name() == name).ok_or_else(|| {
        let names: Vec<_> = Column::ALL.iter().map(|column| column.name()).collect();
        Error::Refused(format!("there is no column {name:?}; the names are {}", names.join(", ")))
    })
}

/// What a column's numbers are in a file.
pub(super) fn in_files(column: Column) -> Vec<NumberColumn> {
    vec![NumberColumn::Real(column.name())]
}

/// Adds a point's numbers of some columns, in their order.
pub(super) fn extend_with<T: Clone>(
    numbers: &mut Vec<T>,
    samples: &Samples<T>,
    columns: &[Column],
    point: usize,
) {
    for &column in columns {
        let all = samples.column(column).expect("the sampler was asked for it");
        numbers.extend_from_slice(&all[point * column.width()..][..column.width()]);
    }
}

/// Those numbers, point after point.
pub(super) fn interleaved<T: Clone>(samples: &Samples<T>, columns: &[Column]) -> Vec<T> {
    let mut numbers = Vec::new();
    for point in 0..samples.len() {
        extend_with(&mut numbers, samples, columns, point);
    }
    numbers
}
