//! Tables of results, as CSV and as HTML.

use plot::internal::escape;

/// Rows of text under a header.
pub(crate) struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

/// Adds a row of anything that can be displayed.
macro_rules! row {
    ($table:expr, $($cell:expr),+ $(,)?) => { $table.push([$($cell.to_string()),+]) };
}
pub(crate) use row;

impl Table {
    /// `header` has `|` between its names.
    pub(crate) fn new(header: &str) -> Self {
        Self { header: header.split('|').map(String::from).collect(), rows: Vec::new() }
    }

    pub(crate) fn push(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().collect());
    }

    /// Adds a row for each pair of numbers, after a label.
    pub(crate) fn series(&mut self, label: &str, points: impl IntoIterator<Item = [f64; 2]>) {
        for [x, y] in points {
            row!(self, label, format!("{x:?}"), format!("{y:?}"));
        }
    }

    pub(crate) fn csv(&self) -> String {
        let mut text = csv_line(&self.header);
        for row in &self.rows {
            text += &csv_line(row);
        }
        text
    }

    pub(crate) fn html(&self) -> String {
        let mut rows = html_row("th", &self.header);
        for row in &self.rows {
            rows += &html_row("td", row);
        }
        format!("<table>\n{rows}</table>\n")
    }
}

fn csv_line(cells: &[String]) -> String {
    let fields: Vec<String> = cells.iter().map(|cell| csv_field(cell)).collect();
    fields.join(",") + "\n"
}

fn csv_field(cell: &str) -> String {
    if cell.contains([',', '"']) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell.into()
    }
}

fn html_row(tag: &str, cells: &[String]) -> String {
    let mut html = String::from("<tr>");
    for cell in cells {
        html += &format!("<{tag}>{}</{tag}>", escape(cell));
    }
    html + "</tr>\n"
}
