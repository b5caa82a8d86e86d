//! What is known of a column before it is read.

use crate::error::{ReadError, listed, quoted};

#[derive(Clone, Debug, Default)]
pub(crate) struct Heading {
    /// None where there is no header. Under one, a column may have the empty name.
    pub(crate) name: Option<String>,
    pub(crate) content: Content,
    /// Whether its first rows, three or more, count up from 0 or 1.
    pub(crate) counts_rows: bool,
    /// Whether its first rows are all the same.
    pub(crate) is_constant: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Content {
    /// Numbers, or nothing so far.
    #[default]
    Numbers,
    /// Points in WKT or WKB.
    Points,
    /// Polygons or lines in those.
    Shapes,
    /// Several numbers in brackets, which may be a position.
    Tuples,
    Other,
}

impl Heading {
    /// That of a named column of numbers.
    pub(crate) fn named(name: &str) -> Self {
        Self { name: Some(name.into()), ..Self::default() }
    }

    pub(crate) fn name(&self) -> &str {
        self.name.as_deref().unwrap_or("")
    }
}

/// Some columns for a message: each by its name, or else by its number.
pub(crate) fn described(headings: &[Heading], columns: &[usize]) -> String {
    listed(columns.iter().map(|&column| match headings[column].name() {
        "" => (column + 1).to_string(),
        name => quoted(name),
    }))
}

/// The refusal of columns among which more than one reading is plausible.
pub(crate) fn ambiguous(headings: &[Heading], candidates: &[usize], doubt: &str) -> ReadError {
    let candidates = described(headings, candidates);
    let cause =
        format!("it is unclear which of the columns {candidates} are the coordinates{doubt}");
    ReadError::new(cause).advising("choose them with ", "columns", "")
}
