//! From text to values.

use serde_json::{Deserializer, Value};

use super::mend::mended;
use crate::error::ReadError;

/// What stands before each text of a sequence (RFC 8142).
const RECORD_SEPARATOR: char = '\x1e';

pub(crate) fn is_at_start_of(text: &str) -> bool {
    text.trim_start().trim_start_matches(RECORD_SEPARATOR).trim_start().starts_with(['[', '{'])
}

/// The document, or a list of them if it is a sequence. The library's nesting limit keeps every walk
/// over it shallow.
pub(crate) fn parse(text: &str) -> Result<Value, ReadError> {
    let mut documents = sequence(text)
        .or_else(|_| sequence(&mended(text)))
        .map_err(|error| syntax_error(&error))?;
    Ok(if documents.len() == 1 { documents.swap_remove(0) } else { Value::Array(documents) })
}

fn sequence(text: &str) -> Result<Vec<Value>, serde_json::Error> {
    Deserializer::from_str(text).into_iter().collect()
}

fn syntax_error(error: &serde_json::Error) -> ReadError {
    // The library's message ends with the line, which a `ReadError` puts first.
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or(&message);

    let fault = if error.is_eof() { "is cut short" } else { "is not valid" };
    let column = error.column();
    ReadError::at(error.line(), format!("the JSON {fault}: {cause}, at column {column}"))
}

/// A number, or a string that spells a finite one.
pub(crate) fn coordinate(value: &Value) -> Option<f64> {
    match value {
        Value::String(text) => text.trim().parse().ok().filter(|x: &f64| x.is_finite()),
        other => other.as_f64(),
    }
}
