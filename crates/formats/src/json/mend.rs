//! Mending the faults that published JSON has in values which may not even be used.
//!
//! A number that is not finite becomes `null`, so it is still refused as a coordinate.

/// Text with `NaN`, `Infinity` and numbers out of range made `null`, with strings made valid, and with
/// no marks of a sequence. Its lines stay as they were.
pub(super) fn mended(text: &str) -> String {
    let mut mended = String::with_capacity(text.len());
    let mut rest = text;

    while let Some(first) = rest.chars().next() {
        if first == '"' {
            rest = copy_string(&rest[1..], &mut mended);
            continue;
        }

        let is_of_a_word = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
        let length = rest.find(|c| !is_of_a_word(c)).unwrap_or(rest.len()).max(first.len_utf8());
        let (token, after) = rest.split_at(length);
        rest = after;

        match token {
            "\x1e" => mended.push(' '),
            _ if token.parse::<f64>().is_ok_and(|number| !number.is_finite()) => {
                mended.push_str("null")
            }
            _ => mended.push_str(token),
        }
    }
    mended
}

/// Copies a string from after its opening quote, and returns what follows it.
fn copy_string<'a>(text: &'a str, mended: &mut String) -> &'a str {
    mended.push('"');
    let mut rest = text;
    let mut is_after_high_byte = false;

    while let Some(character) = rest.chars().next() {
        let mut length = character.len_utf8();
        match character {
            '"' => {
                mended.push('"');
                return &rest[1..];
            }
            '\\' => match escape_length(rest, is_after_high_byte) {
                Some(escape) => {
                    length = escape;
                    mended.push_str(&rest[..length]);
                }
                None => mended.push_str("\\\\"),
            },
            // A line break more likely shows a missing quote, and is left to be reported.
            control if control < ' ' && control != '\n' => mended.push(' '),
            other => mended.push(other),
        }

        is_after_high_byte = !character.is_ascii();
        rest = &rest[length..];
    }
    rest
}

/// The length of the valid escape that a text starts with.
///
/// In Shift JIS, Big5 and GBK, the second byte of a character may be that of a backslash. If it ends a
/// name, it would seem to escape the closing quote.
fn escape_length(text: &str, is_after_high_byte: bool) -> Option<usize> {
    let unit = |at: usize| {
        let digits = text.get(at..at + 6)?.strip_prefix("\\u")?;
        u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
    };

    match text.as_bytes().get(1)? {
        b'"' if is_after_high_byte
            && text[2..].trim_start_matches(' ').starts_with([',', '}', ']', ':', '\n']) =>
        {
            None
        }
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Some(2),
        _ => match unit(0)? {
            0xd800..0xdc00 => matches!(unit(6)?, 0xdc00..0xe000).then_some(12),
            0xdc00..0xe000 => None,
            _ => Some(6),
        },
    }
}
