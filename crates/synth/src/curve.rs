//! Functions of one variable.

use std::f64::consts::PI;

use crate::error::{Error, check_range, unusable};

/// Falls smoothly from 1 to 0 over the last `width` of the way from 0 to 1.
pub(crate) fn taper(at: f64, width: f64) -> f64 {
    0.5 + 0.5 * libm::cos(PI * ((at - 1.0) / width + 1.0).clamp(0.0, 1.0))
}

/// Rows in order of their first column. Two with the same one make a step.
pub(crate) fn sorted(
    rows: &[[f64; 2]],
    [across, up]: [&'static str; 2],
) -> Result<Vec<[f64; 2]>, Error> {
    if rows.is_empty() {
        return unusable(format!("the curve has no rows; it needs a {across} and a {up} in each"));
    }
    rows.iter().try_for_each(|row| check_range(across, row[0], [0.0, 1e9]))?;
    let mut rows = rows.to_vec();
    if rows[0][0] > rows[rows.len() - 1][0] {
        rows.reverse();
    }
    rows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    Ok(rows)
}

pub(crate) fn interpolate(rows: &[[f64; 2]], at: f64) -> f64 {
    match rows.partition_point(|row| row[0] <= at) {
        0 => rows[0][1],
        next if next == rows.len() => 1.0,
        next => {
            let ([x0, y0], [x1, y1]) = (rows[next - 1], rows[next]);
            y0 + (y1 - y0) * (at - x0) / (x1 - x0)
        }
    }
}
