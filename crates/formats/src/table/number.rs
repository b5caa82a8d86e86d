//! Numbers as people and spreadsheets spell them.

use std::borrow::Cow;

use crate::ReadError;
use crate::error::quoted;

/// Removes what never changes a number's meaning: Excel's text markers, a remark after it, spaces
/// between thousands, and the differences of a typographic minus and of Fortran's exponent.
fn tidy(field: &str) -> Cow<'_, str> {
    if field.bytes().all(|byte| byte.is_ascii_digit() || b".,-+eE".contains(&byte)) {
        return field.into();
    }
    let field = field
        .split(" #")
        .next()
        .unwrap_or(field)
        .trim()
        .trim_start_matches('=')
        .trim_matches(['"', '\'']);
    let groups: Vec<&str> = field.split([' ', '\u{a0}', '\u{202f}', '\'', '’']).collect();
    let is_thousands = |group: &&str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let is_whole = |group: &&str| !group.contains(['.', ',']);
    let grouped =
        groups[1..].iter().all(is_thousands) && groups[..groups.len() - 1].iter().all(is_whole);
    let field = if grouped { groups.concat() } else { field.into() };
    field.replace(['−', '–'], "-").replace(['D', 'd'], "e").into()
}

/// Whether every `mark` could be between thousands.
fn could_group(text: &str, mark: char) -> bool {
    let mut groups = text.trim_start_matches(['-', '+']).split(mark);
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    groups.next().is_some_and(|first| {
        (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0')
    }) && groups.all(|group| group.len() == 3 && digits(group))
}

fn parse_with(text: &str, decimal: char) -> Option<f64> {
    let grouping = if decimal == '.' { ',' } else { '.' };
    if decimal == '.' && !text.contains(',') {
        return text.parse().ok();
    }
    let whole = text.split(decimal).next()?;
    let is_regular = !text[whole.len()..].contains(grouping)
        && (!whole.contains(grouping) || could_group(whole, grouping));
    text.replace(grouping, "").replace(decimal, ".").parse().ok().filter(|_| is_regular)
}

/// Whether the field is a number under either decimal mark. NaN counts, so that it gets reported.
pub(super) fn is_number(field: &str) -> bool {
    let text = tidy(field);
    parse_with(&text, '.').or_else(|| parse_with(&text, ',')).is_some()
}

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
