//! Tables of results, as CSV and as HTML.

use plot::internal::escape;

/// Rows of text under a header.
pub(crate) struct Table(Vec<Vec<String>>);

/// Adds a row of anything that can be displayed.
macro_rules! row {
    ($table:expr, $($cell:expr),+ $(,)?) => { $table.push([$($cell.to_string()),+]) };
}
pub(crate) use row;

impl Table {
    /// `header` has `|` between its names.
    pub(crate) fn new(header: &str) -> Self {
        Self(vec![header.split('|').map(String::from).collect()])
    }

    pub(crate) fn push(&mut self, cells: impl IntoIterator<Item = String>) {
        self.0.push(cells.into_iter().collect());
    }

    /// Adds a row for each pair of numbers, after a label.
    pub(crate) fn series(&mut self, label: &str, points: impl IntoIterator<Item = [f64; 2]>) {
        points.into_iter().for_each(|[x, y]| row!(self, label, format!("{x:?}"), format!("{y:?}")));
    }

    pub(crate) fn csv(&self) -> String {
        let field = |cell: &String| {
            if cell.contains([',', '"']) {
                format!("\"{}\"", cell.replace('"', "\"\""))
            } else {
                cell.clone()
            }
        };
        self.0
            .iter()
            .map(|row| row.iter().map(field).collect::<Vec<_>>().join(",") + "\n")
            .collect()
    }

    pub(crate) fn html(&self) -> String {
        let line = |(index, row): (usize, &Vec<String>)| {
            let tag = if index == 0 { "th" } else { "td" };
            format!(
                "<tr>{}</tr>\n",
                row.iter()
                    .map(|cell| format!("<{tag}>{}</{tag}>", escape(cell)))
                    .collect::<String>()
            )
        };
        format!("<table>\n{}</table>\n", self.0.iter().enumerate().map(line).collect::<String>())
    }
}

/// A number to three significant digits.
pub(crate) fn short(value: f64) -> String {
    match value.abs() {
        0.0 => "0".into(),
        size if size.is_nan() => "not measured".into(),
        1e-3..1e4 => format!("{value:.*}", (2.0 - value.abs().log10().floor()).max(0.0) as usize),
        1e4..1e6 => format!("{}k", short(value / 1e3)),
        1e6..1e9 => format!("{}M", short(value / 1e6)),
        _ => format!("{value:.1e}"),
    }
}
