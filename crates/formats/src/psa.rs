//! PSA's binary and PostScript formats. Its text format is a table under a count.

use crate::error::{ReadError, quoted};
use crate::points::Points;

pub(crate) fn parse_rps(bytes: &[u8]) -> Result<Points, ReadError> {
    if !bytes.len().is_multiple_of(8) {
        let length = bytes.len();
        return Err(ReadError::new(format!(
            "the file is cut short: {length} bytes are not whole pairs of f32"
        )));
    }
    Points::checked(
        2,
        bytes.as_chunks().0.iter().map(|&value| f32::from_le_bytes(value).into()).collect(),
    )
}

pub(crate) fn parse_eps(text: &str) -> Result<Points, ReadError> {
    let (mut coordinates, mut closed, mut defined) = (Vec::new(), false, false);
    for (index, line) in text.lines().enumerate() {
        match line.split('%').next().unwrap_or("").split_whitespace().collect::<Vec<_>>()[..] {
            ["/p", ..] => defined = true,
            ["grestore" | "showpage", ..] => closed = true,
            [ref values @ .., "p"] => {
                let numbers: Vec<f64> =
                    values.iter().filter_map(|value| value.parse().ok()).collect();
                if values.len() != 2 || numbers.len() != 2 || !numbers.iter().all(|x| x.is_finite())
                {
                    return Err(ReadError::at(
                        index + 1,
                        format!("{} is not \"x y p\"", quoted(line)),
                    ));
                }
                coordinates.extend(numbers);
                closed = false;
            }
            _ => {}
        }
    }
    if coordinates.is_empty() && !defined {
        return Err(ReadError::new(
            "this PostScript has no \"x y p\" lines, so it is not a PSA point set",
        ));
    }
    if !closed {
        return Err(ReadError::at(
            text.lines().count(),
            "the file is cut short: no grestore ends the points",
        ));
    }
    Points::checked(2, coordinates)
}
