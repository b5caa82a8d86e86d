//! One item's part of the page: text, tables and figures, each with its data.

use base64::Engine;
use plot::internal::{Canvas, escape};

use crate::lab::{Lab, Result};
use crate::table::Table;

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
