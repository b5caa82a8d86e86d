//! Reading the numbers of one file, which must agree on their decimal mark.

use crate::error::{ReadError, quoted};
use crate::table::spelling::{could_be_grouped, normalize, parse_with};

/// The numbers of a file so far.
pub(super) struct Numbers {
    /// The decimal mark, once a number has shown it.
    decimal: Option<DecimalMark>,
    /// The values. An ambiguous one is read with a decimal point until the end.
    values: Vec<f64>,
    ambiguous: Vec<Ambiguous>,
}

#[derive(Clone, Copy)]
struct DecimalMark {
    mark: char,
    /// The line that showed it.
    line: usize,
}

/// A number such as 1,234 or 1.234, whose value depends on the decimal mark.
struct Ambiguous {
    /// Its place among the values.
    index: usize,
    line: usize,
    text: String,
}

impl Ambiguous {
    fn error(&self) -> ReadError {
        let text = quoted(&self.text);
        let cause = format!(
            "{text} may have a decimal mark or a thousands separator; \
             save with decimal points and no separators"
        );
        ReadError::at(self.line, cause)
    }
}

/// What a field says when it is taken alone.
struct Reading {
    value: f64,
    /// The decimal mark, if the field can be read with only one.
    mark: Option<char>,
    /// Whether it has another value with a decimal comma.
    is_ambiguous: bool,
}

impl Reading {
    /// Reads normalized text, if it is a number.
    fn of(text: &str) -> Option<Self> {
        let with_point = parse_with(text, '.');

        // Most numbers cannot have a decimal comma, and are parsed only once.
        let may_have_comma = text.contains(',') || could_be_grouped(text, '.');
        if !may_have_comma && let Some(value) = with_point {
            let mark = text.contains('.').then_some('.');
            return Some(Self { value, mark, is_ambiguous: false });
        }

        match (with_point, parse_with(text, ',')) {
            (Some(value), Some(other)) => {
                Some(Self { value, mark: None, is_ambiguous: value != other })
            }
            (Some(value), None) => Some(Self { value, mark: Some('.'), is_ambiguous: false }),
            (None, Some(value)) => Some(Self { value, mark: Some(','), is_ambiguous: false }),
            (None, None) => None,
        }
    }
}

impl Numbers {
    pub(super) fn new() -> Self {
        Self { decimal: None, values: Vec::new(), ambiguous: Vec::new() }
    }

    /// Adds the number in a field on this line.
    pub(super) fn push(&mut self, field: &str, line: usize) -> Result<(), ReadError> {
        if field.is_empty() {
            return Err(ReadError::at(line, "a coordinate is missing"));
        }

        let text = normalize(field);
        let Some(reading) = Reading::of(&text) else {
            return Err(ReadError::at(line, format!("{} is not a number", quoted(field))));
        };
        if !reading.value.is_finite() {
            return Err(ReadError::at(line, format!("{} is not a finite number", quoted(field))));
        }

        if let Some(mark) = reading.mark {
            let known = *self.decimal.get_or_insert(DecimalMark { mark, line });
            if known.mark != mark {
                return Err(mixed_marks(field, DecimalMark { mark, line }, known));
            }
        }
        if reading.is_ambiguous {
            let index = self.values.len();
            self.ambiguous.push(Ambiguous { index, line, text: text.into_owned() });
        }

        self.values.push(reading.value);
        Ok(())
    }

    /// The values, with the ambiguous ones read by the file's decimal mark.
    pub(super) fn finish(mut self, decimal: char) -> Result<Vec<f64>, ReadError> {
        for number in &self.ambiguous {
            // Its mark would have to be a thousands separator, which is not guessed.
            if !number.text.contains(decimal) {
                return Err(number.error());
            }
            let value = parse_with(&number.text, decimal).ok_or_else(|| number.error())?;
            self.values[number.index] = value;
        }
        Ok(self.values)
    }

    /// Where no number shows the mark, a point is decimal, and so is a comma between semicolons,
    /// which are what spreadsheets use when it is.
    pub(super) fn decimal_mark(&self, delimiter: char) -> Result<char, ReadError> {
        if let Some(known) = self.decimal {
            return Ok(known.mark);
        }

        match self.ambiguous.iter().find(|number| number.text.contains(',')) {
            None => Ok('.'),
            Some(_) if delimiter == ';' => Ok(','),
            Some(number) => Err(number.error()),
        }
    }
}

fn mixed_marks(field: &str, found: DecimalMark, known: DecimalMark) -> ReadError {
    let cause = format!(
        "{} has the decimal mark '{}', but line {} has '{}'; use one",
        quoted(field),
        found.mark,
        known.line,
        known.mark
    );
    ReadError::at(found.line, cause)
}
