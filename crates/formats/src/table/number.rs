//! Reading the numbers of one file, which must agree on their decimal mark.

use crate::error::{ReadError, quoted};
use crate::table::spelling::{could_group, parse_with, tidy};

/// Reads the numbers of one file, which must agree on their decimal mark.
pub(super) struct Numbers {
    /// The mark, and the line that showed it.
    decimal: Option<(char, usize)>,
    /// The values, read with a point until the mark is known.
    values: Vec<f64>,
    /// Values such as 1,234 or 1.234: their position, their line, and their text.
    doubtful: Vec<(usize, usize, String)>,
}

impl Numbers {
    pub(super) fn new() -> Self {
        Self { decimal: None, values: Vec::new(), doubtful: Vec::new() }
    }

    pub(super) fn push(&mut self, field: &str, line: usize) -> Result<(), ReadError> {
        let text = tidy(field);
        let (value, mark) =
            match (parse_with(&text, '.'), text.contains(',') || could_group(&text, '.')) {
                (Some(value), false) => (value, text.contains('.').then_some('.')),
                (with_point, _) => match (with_point, parse_with(&text, ',')) {
                    (Some(value), Some(other)) => {
                        if value != other {
                            self.doubtful.push((self.values.len(), line, text.to_string()));
                        }
                        (value, None)
                    }
                    (Some(value), None) => (value, Some('.')),
                    (None, Some(value)) => (value, Some(',')),
                    (None, None) if field.is_empty() => {
                        return Err(ReadError::at(line, "a coordinate is missing"));
                    }
                    (None, None) => {
                        return Err(ReadError::at(
                            line,
                            format!("{} is not a number", quoted(field)),
                        ));
                    }
                },
            };
        if !value.is_finite() {
            return Err(ReadError::at(line, format!("{} is not a finite number", quoted(field))));
        }
        if let Some(mark) = mark {
            let (known, shown) = *self.decimal.get_or_insert((mark, line));
            if known != mark {
                let cause = format!(
                    "{} has the decimal mark '{mark}', but line {shown} has '{known}'; use one",
                    quoted(field)
                );
                return Err(ReadError::at(line, cause));
            }
        }
        self.values.push(value);
        Ok(())
    }

    /// The values. Where no number shows the mark, a point is decimal, and so is a comma between
    /// semicolons, which are what spreadsheets use when it is.
    pub(super) fn finish(mut self, delimiter: char) -> Result<Vec<f64>, ReadError> {
        let comma = self.doubtful.iter().find(|(_, _, text)| text.contains(','));
        let decimal = match (self.decimal, comma) {
            (Some((mark, _)), _) => mark,
            (None, None) => '.',
            (None, Some(_)) if delimiter == ';' => ',',
            (None, Some((_, line, text))) => return Err(ambiguous(*line, text)),
        };
        for (index, line, text) in &self.doubtful {
            if !text.contains(decimal) {
                return Err(ambiguous(*line, text));
            }
            self.values[*index] =
                parse_with(text, decimal).ok_or_else(|| ambiguous(*line, text))?;
        }
        Ok(self.values)
    }
}

fn ambiguous(line: usize, text: &str) -> ReadError {
    let cause = format!(
        "{} may have a decimal mark or a thousands separator; save with decimal points and no separators",
        quoted(text)
    );
    ReadError::at(line, cause)
}
