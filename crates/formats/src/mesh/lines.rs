//! What the formats of text share.

use std::borrow::Cow;

use crate::error::{ReadError, quoted};

/// The lines that have anything but a remark after `#`, each with its number. One that ends in a backslash goes on in
/// the next.
pub(super) fn statements(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    let mut lines =
        (1..).zip(text.split('\n').map(|line| line.split('#').next().unwrap_or_default().trim()));

    std::iter::from_fn(move || {
        let (number, first) = lines.find(|(_, line)| !line.is_empty())?;
        let mut statement = Cow::Borrowed(first);

        while statement.ends_with('\\') {
            let joined = statement.to_mut();
            joined.pop();
            joined.push(' ');
            joined.push_str(lines.next().map_or("", |(_, line)| line));
        }
        Some((number, statement))
    })
}

/// The next three words, as the coordinates of a vertex.
pub(super) fn vertex<'a>(words: &mut impl Iterator<Item = &'a str>) -> Result<[f64; 3], ReadError> {
    let mut vertex = [0.0; 3];
    for coordinate in &mut vertex {
        let word = words.next().ok_or_else(|| {
            ReadError::new("a vertex needs three coordinates; is the file cut short?")
        })?;
        *coordinate = number(word)?;
    }
    Ok(vertex)
}

/// Some programs write the decimal comma of their user's language. Nothing else in these formats has a comma.
fn number(word: &str) -> Result<f64, ReadError> {
    let number: Result<f64, _> = word.parse().or_else(|_| word.replacen(',', ".", 1).parse());
    match number {
        Ok(number) if number.is_finite() => Ok(number),
        Ok(_) => Err(ReadError::new(format!("the coordinate {} is not finite", quoted(word)))),
        Err(_) => Err(ReadError::new(format!("{} is not a number", quoted(word)))),
    }
}

pub(super) fn whole(word: &str) -> Result<i64, ReadError> {
    word.parse().map_err(|_| ReadError::new(format!("{} is not a whole number", quoted(word))))
}
