//! One item's part of the page: text, tables and figures, each with its data.

use base64::Engine;
use plot::internal::{Canvas, escape};

use crate::lab::{Lab, Result};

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

    fn csv(&self) -> String {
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

    fn html(&self) -> String {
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

pub(crate) struct Section<'a> {
    lab: &'a Lab,
    name: &'static str,
    html: String,
    parts: usize,
}

impl<'a> Section<'a> {
    pub(crate) fn new(lab: &'a Lab, name: &'static str) -> Self {
        Self { lab, name, html: String::new(), parts: 0 }
    }

    #[cfg(not(feature = "mpfr"))]
    pub(crate) fn note(&mut self, text: &str) {
        self.html += &format!("<p>{}</p>\n", escape(text));
    }

    pub(crate) fn table(&mut self, table: &Table, caption: &str) -> Result<()> {
        self.add(&table.html(), table, caption).map(drop)
    }

    pub(crate) fn figure(&mut self, canvas: &Canvas, data: &Table, caption: &str) -> Result<()> {
        let svg = canvas.svg();
        let name = self.add(&svg, data, caption)?;
        self.lab.write(&format!("figures/{name}.svg"), svg.as_bytes()).map(drop)
    }

    /// The page carries the data too, so that it can be passed on alone.
    fn add(&mut self, body: &str, data: &Table, caption: &str) -> Result<String> {
        self.parts += 1;
        let (name, csv) = (
            if self.parts == 1 {
                self.name.into()
            } else {
                format!("{}-{}", self.name, self.parts)
            },
            data.csv(),
        );
        self.lab.write(&format!("data/{name}.csv"), csv.as_bytes())?;
        let (caption, data) = (escape(caption), base64::prelude::BASE64_STANDARD.encode(csv));
        self.html += &format!(
            "<figure>\n{body}<figcaption>{caption} <a download=\"{name}.csv\" href=\"data:text/csv;base64,{data}\">{name}.csv</a></figcaption>\n</figure>\n"
        );
        Ok(name)
    }

    pub(crate) fn into_html(self) -> String {
        self.html
    }
}
