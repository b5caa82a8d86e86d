//! Small tables of results, as CSV.

/// Rows of numbers as CSV, under a header line.
///
/// # Examples
///
/// ```
/// let csv = chockfull_formats::table_csv("distance,density", [[0.5, 0.0], [1.0, 2.25]]);
/// assert_eq!(csv, "distance,density\n0.5,0.0\n1.0,2.25\n");
/// ```
pub fn table_csv<const N: usize>(header: &str, rows: impl IntoIterator<Item = [f64; N]>) -> String {
    let mut text = format!("{header}\n");
    let mut digits = zmij::Buffer::new();

    for row in rows {
        for (column, value) in row.into_iter().enumerate() {
            if column > 0 {
                text.push(',');
            }
            text.push_str(digits.format(value));
        }
        text.push('\n');
    }
    text
}
