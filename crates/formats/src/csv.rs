//! Small tables of results, as CSV.

/// Rows of numbers as CSV, under a header line.
pub fn table_csv<const N: usize>(header: &str, rows: impl IntoIterator<Item = [f64; N]>) -> String {
    let line = |row: [f64; N]| {
        row.map(|value| zmij::Buffer::new().format(value).to_owned()).join(",") + "\n"
    };
    std::iter::once(format!("{header}\n")).chain(rows.into_iter().map(line)).collect()
}
