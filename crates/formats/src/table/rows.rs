//! Splitting text into rows and fields.

use crate::table::spelling::is_number;

/// What separates fields. A space stands for any run of white space.
const DELIMITERS: [char; 5] = ['\t', ';', ',', '|', ' '];

/// How many rows are looked at to find the delimiter.
const SAMPLE: usize = 200;

#[derive(Clone, Debug)]
pub(super) struct Row<'a> {
    /// The line that it starts on, from 1.
    pub(super) line: usize,
    /// Trimmed and unquoted, without the empty ones at the end.
    pub(super) fields: Vec<&'a str>,
    pub(super) is_comment: bool,
}

impl Row<'_> {
    pub(super) fn numbers(&self) -> usize {
        self.fields.iter().filter(|field| is_number(field)).count()
    }
}

/// The rows that are not blank.
#[derive(Clone)]
pub(super) struct Rows<'a> {
    rest: &'a str,
    line: usize,
    pub(super) delimiter: char,
}

impl<'a> Rows<'a> {
    /// Splits by the delimiter under which most of the first rows' text turns into numbers.
    pub(super) fn new(text: &'a str) -> Self {
        let rows = |delimiter| Self { rest: text, line: 1, delimiter };
        let score = |delimiter: char| {
            let sample = rows(delimiter).filter(|row| !row.is_comment).take(SAMPLE);
            let share = |row: Row<'_>| {
                let filled = row.fields.iter().filter(|field| !field.is_empty()).count();
                // A lone field counts for little, so that "1,5" is a point and not one and a half.
                row.numbers() as f64 / (filled as f64).max(100.0 * f64::from(row.fields.len() == 1))
            };
            sample.map(share).sum::<f64>()
        };
        let scores = DELIMITERS.map(|delimiter| (delimiter, score(delimiter)));
        // A header is the only clue in a table with no rows, and has to win a tie.
        let occurs =
            |delimiter: char| text.lines().take(SAMPLE).any(|line| line.trim().contains(delimiter));
        let candidates = scores.into_iter().filter(|(delimiter, _)| occurs(*delimiter));
        rows(
            candidates
                .reduce(|best, next| if next.1 > best.1 { next } else { best })
                .map_or(' ', |best| best.0),
        )
    }

    fn ends_field(&self, c: char) -> bool {
        c == '\n' || c == self.delimiter || (self.delimiter == ' ' && c == '\t')
    }

    /// Takes one field and what ends it, and says whether that was the end of the row.
    fn field(&mut self) -> (&'a str, bool) {
        let is_padding =
            |c: char| c.is_whitespace() && c != '\n' && (c != self.delimiter || c == ' ');
        let rest = self.rest.trim_start_matches(is_padding);
        let quoted = closing_quote(rest).filter(|&close| {
            let after = &rest[close + 1..];
            after.starts_with(|c| self.ends_field(c))
                || after
                    .trim_start_matches(is_padding)
                    .chars()
                    .next()
                    .is_none_or(|c| self.ends_field(c))
        });
        let from = quoted.unwrap_or(0);
        let end = rest[from..].find(|c| self.ends_field(c)).map_or(rest.len(), |end| from + end);
        let field = quoted.map_or(&rest[..end], |close| &rest[1..close]);
        self.line += quoted.map_or(0, |_| field.matches('\n').count());
        self.rest = rest.get(end + 1..).unwrap_or("");
        (field.trim(), end == rest.len() || rest[end..].starts_with('\n'))
    }
}

/// Where the quotation that starts `text` closes. A doubled quote does not close it.
fn closing_quote(text: &str) -> Option<usize> {
    let mut quotes = text.strip_prefix('"')?.match_indices('"').map(|(at, _)| at + 1).peekable();
    loop {
        let at = quotes.next()?;
        if quotes.next_if_eq(&(at + 1)).is_none() {
            return Some(at);
        }
    }
}

fn without_comment_mark(line: &str) -> Option<&str> {
    let line = line.trim_start().trim_start_matches('"');
    // A spreadsheet's error value, such as #N/A, is a fault in a row and not a comment.
    let is_error_value = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"]
        .iter()
        .any(|e| line.starts_with(e));
    ["#", "%", "//"].iter().find_map(|mark| line.strip_prefix(mark)).filter(|_| !is_error_value)
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        while !self.rest.is_empty() {
            let (first_line, after) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
            let comment = without_comment_mark(first_line);
            let mut row = Row {
                line: self.line,
                fields: Vec::with_capacity(4),
                is_comment: comment.is_some(),
            };
            self.rest = comment.unwrap_or(self.rest);
            loop {
                let (field, is_last) = self.field();
                row.fields.push(field);
                if is_last {
                    break;
                }
            }
            self.line += 1;
            if comment.is_some() {
                self.rest = after;
            } else if self.delimiter == ' ' {
                let remark = row.fields.iter().skip(1).position(|field| field.starts_with('#'));
                row.fields.truncate(remark.map_or(usize::MAX, |at| at + 1));
            }
            while row.fields.pop_if(|field| field.is_empty()).is_some() {}
            if !row.fields.is_empty() {
                return Some(row);
            }
        }
        None
    }
}
