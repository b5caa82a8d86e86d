//! Numbers as people and spreadsheets spell them.

use std::borrow::Cow;

/// What may stand between thousands, and is never a decimal mark.
const GROUP_SEPARATORS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];

/// The number of digits between two thousands separators.
const GROUP_DIGITS: usize = 3;

/// Whether the field is a number under either decimal mark. NaN counts, so that it gets reported.
pub(crate) fn is_number(field: &str) -> bool {
    let text = normalize(field);
    parse_with(&text, '.').is_some() || parse_with(&text, ',').is_some()
}

/// Removes what never changes a number's meaning: Excel's text markers, a remark after it, spaces
/// between thousands, and the differences of a typographic minus and of Fortran's exponent.
pub(super) fn normalize(field: &str) -> Cow<'_, str> {
    let is_plain = |byte: u8| byte.is_ascii_digit() || b".,-+eE".contains(&byte);
    if field.bytes().all(is_plain) {
        return field.into();
    }

    let without_remark = field.split(" #").next().unwrap_or(field).trim();
    let without_markers = without_remark.trim_start_matches('=').trim_matches(['"', '\'']);
    let joined = join_thousands(without_markers);
    joined.replace(['−', '–'], "-").replace(['D', 'd'], "e").into()
}

/// Removes the [`GROUP_SEPARATORS`], if all of them are between thousands.
fn join_thousands(text: &str) -> String {
    let groups: Vec<&str> = text.split(GROUP_SEPARATORS).collect();

    for pair in groups.windows(2) {
        let is_after_decimal_mark = pair[0].contains(['.', ',']);
        let digits_after = pair[1].bytes().take_while(u8::is_ascii_digit).count();
        if is_after_decimal_mark || digits_after != GROUP_DIGITS {
            return text.into();
        }
    }
    groups.concat()
}

/// Whether `text` could be a whole number with every `mark` between thousands.
pub(super) fn could_be_grouped(text: &str, mark: char) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = text.trim_start_matches(['-', '+']).split(mark);

    let first = groups.next().unwrap_or("");
    let starts_well =
        (1..=GROUP_DIGITS).contains(&first.len()) && is_digits(first) && !first.starts_with('0');
    starts_well && groups.all(|group| group.len() == GROUP_DIGITS && is_digits(group))
}

/// Reads normalized text with `decimal`, a point or a comma, as its decimal mark. The other of the two
/// may only stand between thousands.
pub(super) fn parse_with(text: &str, decimal: char) -> Option<f64> {
    if decimal == '.' && !text.contains(',') {
        return text.parse().ok();
    }

    let grouping = if decimal == '.' { ',' } else { '.' };
    let (whole, fraction) = text.split_once(decimal).unwrap_or((text, ""));
    if fraction.contains(grouping) {
        return None;
    }
    if whole.contains(grouping) && !could_be_grouped(whole, grouping) {
        return None;
    }

    text.replace(grouping, "").replace(decimal, ".").parse().ok()
}

/// A field's value if any comma in it is a decimal mark, for comparisons made before the mark is known.
pub(super) fn rough_value(field: &str) -> Option<f64> {
    normalize(field).replace(',', ".").parse().ok()
}
