//! Splitting text into rows and fields.

use crate::axes::names::{self, Named};
use crate::geometry::field;
use crate::table::spelling::is_number;

/// What separates fields. A space stands for any run of white space.
const DELIMITERS: [char; 5] = ['\t', ';', ',', '|', ' '];

/// How many rows are looked at to find the delimiter.
const SAMPLE_ROWS: usize = 200;

/// A lone field counts as one of this many, so that "1,5" is a point and not one and a half.
const LONE_FIELD_DIVISOR: usize = 100;

const COMMENT_MARKS: [&str; 3] = ["#", "%", "//"];

/// What a spreadsheet writes where a formula failed. It is a fault in a row, and not a comment.
const ERROR_VALUES: [&str; 6] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"];

/// A row with at least one field, or a comment.
#[derive(Clone, Debug)]
pub(super) struct Row<'a> {
    /// The line that it starts on, from 1.
    pub(super) line: usize,
    /// Trimmed and unquoted, without the empty ones at the end.
    pub(super) fields: Vec<&'a str>,
    /// How many fields it has with those.
    pub(super) written: usize,
    pub(super) is_comment: bool,
    pub(super) starts_with_quote: bool,
}

impl<'a> Row<'a> {
    /// How many of its fields are numbers or geometries.
    pub(super) fn count_numbers(&self) -> usize {
        self.fields.iter().filter(|field| is_number(field) || field::look(field).is_some()).count()
    }

    pub(super) fn has_geometry(&self) -> bool {
        self.fields.iter().any(|field| field::look(field).is_some())
    }

    /// A field, which is empty if the row ends before it.
    pub(super) fn field(&self, column: usize) -> &'a str {
        self.fields.get(column).unwrap_or(&"")
    }

    pub(super) fn has_number_in(&self, column: usize) -> bool {
        self.fields.get(column).is_some_and(|field| is_number(field))
    }

    /// The share of numbers among the fields that are not empty.
    fn share_of_numbers(&self) -> f64 {
        let divisor = match self.fields.len() {
            1 => LONE_FIELD_DIVISOR,
            _ => self.fields.iter().filter(|field| !field.is_empty()).count(),
        };
        self.count_numbers() as f64 / divisor as f64
    }
}

/// The rows that are not blank.
#[derive(Clone)]
pub(super) struct Rows<'a> {
    /// The text that has not been read.
    rest: &'a str,
    /// The line that `rest` starts on.
    line: usize,
    pub(super) delimiter: char,
    has_comments: bool,
}

struct Field<'a> {
    text: &'a str,
    ends_row: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let delimiter = delimiter_round_geometries(text).unwrap_or_else(|| detect_delimiter(text));
        Self::with_delimiter(text, delimiter)
    }

    /// Those of CSV with commas and no comments.
    pub(super) fn of_plain_csv(text: &'a str) -> Self {
        Self { has_comments: false, ..Self::with_delimiter(text, ',') }
    }

    fn with_delimiter(text: &'a str, delimiter: char) -> Self {
        Self { rest: text, line: 1, delimiter, has_comments: true }
    }

    /// Takes the next row, which has no fields if it is blank.
    fn take_row(&mut self) -> Row<'a> {
        let line = self.line;
        let (first_line, later_lines) = self.rest.split_once('\n').unwrap_or((self.rest, ""));

        // A comment is split too, since it may be the header. A quote in it cannot span lines.
        let comment = without_comment_mark(first_line).filter(|_| self.has_comments);
        if let Some(comment) = comment {
            self.rest = comment;
        }
        let starts_with_quote = self.skip_padding(self.rest).starts_with('"');
        let mut fields = self.take_fields();
        self.line += 1;

        if comment.is_some() {
            self.rest = later_lines;
        } else if self.delimiter == ' ' {
            drop_remark(&mut fields);
        }
        let written = fields.len();
        while fields.last().is_some_and(|field| field.is_empty()) {
            fields.pop();
        }

        // White space at the end of a line is no field.
        let written = if self.delimiter == ' ' { fields.len() } else { written };
        Row { line, fields, written, is_comment: comment.is_some(), starts_with_quote }
    }

    /// Takes the fields up to the end of the row.
    fn take_fields(&mut self) -> Vec<&'a str> {
        let mut fields = Vec::with_capacity(4);
        loop {
            let field = self.take_field();
            fields.push(field.text);
            if field.ends_row {
                return fields;
            }
        }
    }

    /// Takes one field, and the delimiter or line break that ends it.
    fn take_field(&mut self) -> Field<'a> {
        let rest = self.skip_padding(self.rest);

        // Quotes count only if they enclose the whole field.
        let close =
            closing_quote(rest).filter(|&close| self.is_at_end_of_field(&rest[close + 1..]));
        let end = self.end_of_field(rest, close.unwrap_or(0));
        let text = match close {
            Some(close) => {
                let quotation = &rest[1..close];
                self.line += quotation.matches('\n').count();
                quotation
            }
            None => &rest[..end],
        };

        self.rest = rest.get(end + 1..).unwrap_or("");
        let ends_row = end == rest.len() || rest[end..].starts_with('\n');
        Field { text: text.trim(), ends_row }
    }

    /// Skips the white space that may surround a field.
    fn skip_padding(&self, text: &'a str) -> &'a str {
        text.trim_start_matches(|c: char| {
            c.is_whitespace() && c != '\n' && (c != self.delimiter || c == ' ')
        })
    }

    fn ends_field(&self, c: char) -> bool {
        c == '\n' || c == self.delimiter || (self.delimiter == ' ' && c == '\t')
    }

    /// Where the first field ends in `text`, looking no earlier than `from`.
    fn end_of_field(&self, text: &str, from: usize) -> usize {
        // All that ends a field is ASCII, so the search need not decode characters.
        match text[from..].bytes().position(|byte| self.ends_field(byte.into())) {
            Some(offset) => from + offset,
            None => text.len(),
        }
    }

    /// Whether `text` has nothing but padding before the end of a field.
    fn is_at_end_of_field(&self, text: &'a str) -> bool {
        if text.starts_with(|c| self.ends_field(c)) {
            return true;
        }
        self.skip_padding(text).chars().next().is_none_or(|c| self.ends_field(c))
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        while !self.rest.is_empty() {
            let row = self.take_row();
            if row.is_comment || !row.fields.is_empty() {
                return Some(row);
            }
        }
        None
    }
}

/// The delimiter of a table that has a geometry in its first rows.
///
/// WKT is full of numbers between spaces and commas, so counting numbers would split it. The right
/// delimiter leaves it whole, and gives its row as many fields as a row above it.
fn delimiter_round_geometries(text: &str) -> Option<char> {
    let score = |delimiter: char| {
        let rows = Rows::with_delimiter(text, delimiter).filter(|row| !row.is_comment);
        let mut widths_above = Vec::new();
        for row in rows.take(SAMPLE_ROWS) {
            if row.has_geometry() {
                return Some((widths_above.contains(&row.written), row.written));
            }
            widths_above.push(row.written);
        }
        None
    };

    let scored =
        DELIMITERS.into_iter().rev().filter_map(|delimiter| Some((score(delimiter)?, delimiter)));
    scored.max_by_key(|&(score, _)| score).map(|(_, delimiter)| delimiter)
}

/// The delimiter under which most of the first rows' text turns into numbers. Of two that do equally
/// well, the earlier in [`DELIMITERS`] wins.
fn detect_delimiter(text: &str) -> char {
    let mut best = ' ';
    let mut best_score = f64::NEG_INFINITY;

    let start: Vec<&str> = text.lines().take(SAMPLE_ROWS).map(str::trim).collect();
    let unquoted: String = start.join("\n").split('"').step_by(2).collect();

    for delimiter in DELIMITERS {
        // Under a header with no rows all score nothing, and one that occurs has to win.
        if !unquoted.contains(delimiter) {
            continue;
        }

        let rows = Rows::with_delimiter(text, delimiter).filter(|row| !row.is_comment);
        let rows: Vec<Row<'_>> = rows.take(SAMPLE_ROWS).collect();
        let mut score: f64 = rows.iter().map(Row::share_of_numbers).sum();

        // A remark that is full of numbers must not outweigh a header that fits.
        if matches!(&rows[..], [header, first, ..] if heads_axes_of(header, first)) {
            score += SAMPLE_ROWS as f64;
        }
        if score > best_score {
            best = delimiter;
            best_score = score;
        }
    }
    best
}

/// Whether a row has as many fields as the next, and names axes where that has numbers.
fn heads_axes_of(header: &Row<'_>, next: &Row<'_>) -> bool {
    let axes = match names::find(&header.fields) {
        Named::Axes(axes) => axes,
        _ if header.written > 1 && header.field(0) == "x" => vec![0],
        _ => return false,
    };
    header.written == next.written && axes.iter().all(|&axis| next.has_number_in(axis))
}

/// Where the quotation that starts `text` closes. A doubled quote does not close it.
fn closing_quote(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('"')?;
    let mut quotes = inside.match_indices('"').map(|(offset, _)| offset + 1).peekable();

    loop {
        let quote = quotes.next()?;
        let is_doubled = quotes.next_if_eq(&(quote + 1)).is_some();
        if !is_doubled {
            return Some(quote);
        }
    }
}

/// The text of a line after its comment mark, if it is a comment.
fn without_comment_mark(line: &str) -> Option<&str> {
    let line = line.trim_start().trim_start_matches('"');
    let comment = COMMENT_MARKS.iter().find_map(|mark| line.strip_prefix(mark))?;

    let is_error_value = ERROR_VALUES.iter().any(|value| line.starts_with(value));
    (!is_error_value).then_some(comment)
}

/// Drops a remark that starts with `#` after the first field.
fn drop_remark(fields: &mut Vec<&str>) {
    if let Some(start) = (1..fields.len()).find(|&column| fields[column].starts_with('#')) {
        fields.truncate(start);
    }
}
