//! One item's part of the page: text, tables and figures, each with its data.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use plot::internal::{Canvas, escape};

use crate::lab::{Lab, Result};
use crate::table::Table;

pub(crate) struct Section<'a> {
    lab: &'a Lab,
    name: &'static str,
    html: String,
    /// How many tables and figures it has.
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
        let name = self.next_part_name();
        self.add_part(&name, &table.html(), table, caption)
    }

    pub(crate) fn figure(&mut self, canvas: &Canvas, data: &Table, caption: &str) -> Result<()> {
        let name = self.next_part_name();
        let svg = canvas.svg();

        self.add_part(&name, &svg, data, caption)?;
        self.lab.write(&format!("figures/{name}.svg"), svg.as_bytes())?;
        Ok(())
    }

    pub(crate) fn into_html(self) -> String {
        self.html
    }

    /// The stem of the next part's files: the item's name, with a number from the second part on.
    fn next_part_name(&mut self) -> String {
        self.parts += 1;
        match self.parts {
            1 => self.name.into(),
            number => format!("{}-{number}", self.name),
        }
    }

    fn add_part(&mut self, name: &str, body: &str, data: &Table, caption: &str) -> Result<()> {
        let csv = data.csv();
        self.lab.write(&format!("data/{name}.csv"), csv.as_bytes())?;

        // The page carries the data too, so that it can be passed on alone.
        let url = format!("data:text/csv;base64,{}", BASE64_STANDARD.encode(csv));
        let link = format!("<a download=\"{name}.csv\" href=\"{url}\">{name}.csv</a>");

        let caption = escape(caption);
        self.html +=
            &format!("<figure>\n{body}<figcaption>{caption} {link}</figcaption>\n</figure>\n");
        Ok(())
    }
}
