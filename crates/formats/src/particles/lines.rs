//! Reading a text line by line, with the number of each.

use crate::axes::choice::Choice;
use crate::axes::heading::Heading;
use crate::error::{ReadError, quoted};
use crate::points::PointSet;
use crate::reading::Wanted;
use crate::table::gatherer::Gatherer;

/// A promise of so many rows, and the line that makes it.
#[derive(Clone, Copy)]
pub(super) struct Count {
    pub(super) rows: usize,
    pub(super) line: usize,
}

#[derive(Clone)]
pub(super) struct Lines<'a> {
    rest: &'a str,
    /// That of the line that was read last, from 1.
    pub(super) number: usize,
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    /// The next line, trimmed.
    fn next(&mut self) -> Option<&'a str> {
        if self.rest.is_empty() {
            return None;
        }
        let (line, rest) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
        self.rest = rest;
        self.number += 1;
        Some(line.trim())
    }
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text, number: 0 }
    }

    /// The next line that is not blank.
    pub(super) fn next_filled(&mut self) -> Option<&'a str> {
        self.find(|line| !line.is_empty())
    }

    /// An error on the line that was read last.
    pub(super) fn error(&self, cause: impl std::fmt::Display) -> ReadError {
        ReadError::at(self.number, cause)
    }

    /// A count on the line that was read last.
    pub(super) fn promise(&self, text: &str) -> Result<Count, ReadError> {
        let rows = text
            .parse()
            .map_err(|_| self.error(format!("{} is not a number of points", quoted(text))))?;
        Ok(Count { rows, line: self.number })
    }

    /// Finite numbers on the line that was read last.
    pub(super) fn numbers<'w>(
        &self,
        words: impl IntoIterator<Item = &'w str>,
    ) -> Result<Vec<f64>, ReadError> {
        let number = |word: &str| {
            let parsed = word.parse().ok().filter(|x: &f64| x.is_finite());
            parsed.ok_or_else(|| self.error(format!("{} is not a finite number", quoted(word))))
        };
        words.into_iter().map(number).collect()
    }

    /// Calls `visit` for each of the promised rows, with the number of its line.
    pub(super) fn for_each_row(
        &mut self,
        count: Count,
        mut visit: impl FnMut(&'a str, usize) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        for found in 0..count.rows {
            let Some(row) = self.next_filled() else {
                let cause = format!(
                    "this line promises {} points, but the file is cut short: it has {found}",
                    count.rows
                );
                return Err(ReadError::at(count.line, cause));
            };
            visit(row, self.number)?;
        }
        Ok(())
    }

    /// Reads the promised rows, each of which must have a field under every heading.
    pub(super) fn gather(
        &mut self,
        count: Count,
        choice: &Choice,
        headings: &[Heading],
        wanted: &Wanted,
    ) -> Result<PointSet, ReadError> {
        let mut gatherer = Gatherer::new(choice, headings, wanted);
        let named = headings.iter().filter(|heading| heading.name.is_some()).count();
        let mut fields = Vec::new();

        self.for_each_row(count, |row, line| {
            fields.clear();
            fields.extend(words(row));
            if fields.len() < named {
                let cause =
                    format!("this row is cut short: it has {} of its {named} fields", fields.len());
                return Err(ReadError::at(line, cause));
            }
            gatherer.push(&fields, line)
        })?;
        gatherer.finish(' ')
    }
}

/// The words of a line, of which one in quotes may have spaces, up to any remark.
pub(super) fn words(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        if rest.is_empty() || rest.starts_with('#') {
            return None;
        }

        let quotation = rest.strip_prefix('"').and_then(|inside| inside.split_once('"'));
        let (word, after) =
            quotation.or(rest.split_once(char::is_whitespace)).unwrap_or((rest, ""));
        rest = after;
        Some(word)
    })
}
