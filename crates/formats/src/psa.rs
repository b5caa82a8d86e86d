//! PSA's binary and PostScript formats. Its text format is a table under a count.

use crate::error::{ReadError, quoted};
use crate::points::Points;

/// Reads little-endian pairs of f32.
pub(crate) fn parse_rps(bytes: &[u8]) -> Result<Points, ReadError> {
    let length = bytes.len();
    if !length.is_multiple_of(size_of::<[f32; 2]>()) {
        let cause = format!("the file is cut short: {length} bytes are not whole pairs of f32");
        return Err(ReadError::new(cause));
    }

    let (singles, _) = bytes.as_chunks();
    let coordinates = singles.iter().map(|&single| f32::from_le_bytes(single).into()).collect();
    Points::checked(2, coordinates)
}

/// Reads the `x y p` lines of PostScript, where `p` is the procedure that draws a point.
pub(crate) fn parse_eps(text: &str) -> Result<Points, ReadError> {
    let mut coordinates = Vec::new();
    let mut defines_p = false;
    let mut is_closed = false;

    for (index, line) in text.lines().enumerate() {
        let code = line.split('%').next().unwrap_or("");
        let words: Vec<&str> = code.split_whitespace().collect();
        match words[..] {
            ["/p", ..] => defines_p = true,
            ["grestore" | "showpage", ..] => is_closed = true,
            [ref operands @ .., "p"] => {
                let Some(point) = finite_pair(operands) else {
                    let cause = format!("{} is not \"x y p\"", quoted(line));
                    return Err(ReadError::at(index + 1, cause));
                };
                coordinates.extend(point);
                is_closed = false;
            }
            _ => {}
        }
    }

    if coordinates.is_empty() && !defines_p {
        let cause = "this PostScript has no \"x y p\" lines, so it is not a PSA point set";
        return Err(ReadError::new(cause));
    }
    if !is_closed {
        let last_line = text.lines().count();
        return Err(ReadError::at(last_line, "the file is cut short: no grestore ends the points"));
    }
    Points::checked(2, coordinates)
}

fn finite_pair(words: &[&str]) -> Option<[f64; 2]> {
    let [x, y] = words else {
        return None;
    };
    let x: f64 = x.parse().ok()?;
    let y: f64 = y.parse().ok()?;
    (x.is_finite() && y.is_finite()).then_some([x, y])
}
