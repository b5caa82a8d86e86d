//! Functions of one variable.

use std::f64::consts::PI;

use crate::error::{Error, check_range, unusable};

/// The range of a table's first column.
const ARGUMENTS: [f64; 2] = [0.0, 1e9];

/// Falls smoothly from 1 to 0 over the last `width` of the way from 0 to 1.
pub(crate) fn taper(at: f64, width: f64) -> f64 {
    let progress = ((at - 1.0) / width + 1.0).clamp(0.0, 1.0);
    0.5 + 0.5 * libm::cos(PI * progress)
}

/// Rows in order of their first column. Two with the same one make a step.
///
/// The columns' names are for the messages.
pub(crate) fn sorted(
    rows: &[[f64; 2]],
    [argument, value]: [&'static str; 2],
) -> Result<Vec<[f64; 2]>, Error> {
    if rows.is_empty() {
        return unusable(format!(
            "the curve has no rows; it needs a {argument} and a {value} in each"
        ));
    }
    for row in rows {
        check_range(argument, row[0], ARGUMENTS)?;
    }

    // The sort is stable, so a table that runs backwards is turned first to keep its steps right.
    let mut rows = rows.to_vec();
    if rows[0][0] > rows[rows.len() - 1][0] {
        rows.reverse();
    }
    rows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    Ok(rows)
}

/// The value of a sorted table: linear between its rows, constant before the first, and 1 from the
/// last on.
#[inline]
pub(crate) fn interpolate(rows: &[[f64; 2]], at: f64) -> f64 {
    let next = rows.partition_point(|row| row[0] <= at);
    if next == 0 {
        return rows[0][1];
    }
    if next == rows.len() {
        return 1.0;
    }

    let [x0, y0] = rows[next - 1];
    let [x1, y1] = rows[next];
    y0 + (y1 - y0) * (at - x0) / (x1 - x0)
}
