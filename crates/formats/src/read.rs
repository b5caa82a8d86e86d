//! Reading points from a file of any format.

use std::path::Path;

use crate::error::ReadError;
use crate::format::Format;
use crate::input::read_with;
use crate::points::Points;
use crate::{json, npy, psa, table, text};

/// Reads the points in a file, or in standard input if `path` is `-`. See [`parse_points`].
pub fn read_points(path: &Path, dimension: Option<usize>) -> Result<Points, ReadError> {
    read_with(path, |bytes| parse_points(bytes, Format::from_path(path), dimension))
}

/// Reads points. The content decides the format, except that `.rps` and `.xyz` must be named.
///
/// If `dimension` is given, the result has it, and it helps to tell an index column from an axis.
pub fn parse_points(
    bytes: &[u8],
    format: Option<Format>,
    dimension: Option<usize>,
) -> Result<Points, ReadError> {
    let points = if bytes.starts_with(npy::MAGIC) {
        npy::parse(bytes)?
    } else if format == Some(Format::Npy) {
        return Err(ReadError::new(
            "this is not a .npy file, or is cut short: it does not start as one does",
        ));
    } else if format == Some(Format::Rps) {
        psa::parse_rps(bytes)?
    } else if bytes.starts_with(b"ply\n") || bytes.starts_with(b"ply\r") {
        return Err(ReadError::new(
            "PLY can be written but not read; use the points as CSV or .npy",
        ));
    } else {
        let text = text::decode(bytes)?;
        match text.trim_start().as_bytes() {
            [b'%', b'!', ..] => psa::parse_eps(&text)?,
            [b'[' | b'{', ..] => json::parse(&text)?,
            _ => table::parse_points(&text, format == Some(Format::Xyz), dimension)?,
        }
    };
    match dimension {
        Some(wanted) => points.in_dimension(wanted),
        None => Ok(points),
    }
}
