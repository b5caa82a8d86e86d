//! Numbers as people and spreadsheets spell them.

use std::borrow::Cow;

/// Removes what never changes a number's meaning: Excel's text markers, a remark after it, spaces
/// between thousands, and the differences of a typographic minus and of Fortran's exponent.
pub(super) fn tidy(field: &str) -> Cow<'_, str> {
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
pub(super) fn could_group(text: &str, mark: char) -> bool {
    let mut groups = text.trim_start_matches(['-', '+']).split(mark);
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    groups.next().is_some_and(|first| {
        (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0')
    }) && groups.all(|group| group.len() == 3 && digits(group))
}

pub(super) fn parse_with(text: &str, decimal: char) -> Option<f64> {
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
