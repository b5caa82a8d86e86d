//! The words of a column's name.

/// The words of a name in lower case, without any unit in brackets. `decimalLatitude`, `POINT_X` and
/// `x1 (m)` have two each.
pub(super) fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut before = ' ';

    for character in without_brackets(name).chars() {
        let starts_word = !before.is_alphanumeric()
            || before.is_numeric() != character.is_numeric()
            || (before.is_lowercase() && character.is_uppercase());
        before = character;

        if !character.is_alphanumeric() {
            continue;
        }
        match words.last_mut() {
            Some(word) if !starts_word => word.extend(character.to_lowercase()),
            _ => words.push(character.to_lowercase().collect()),
        }
    }
    words
}

/// A name without a unit in brackets at its end. `pos[0]` and `position (x)` have none.
fn without_brackets(name: &str) -> &str {
    let Some((start, inside)) = name.rsplit_once(['(', '[']) else { return name };
    let inside = inside.trim_end_matches([')', ']', ' ']).to_lowercase();

    let names_an_axis = ["x", "y", "z"].contains(&inside.as_str()) || inside.parse::<u8>().is_ok();
    if start.trim().is_empty() || names_an_axis { name } else { start }
}
