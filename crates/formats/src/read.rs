//! Reading points from a file of any format.

use std::path::Path;

use crate::error::ReadError;
use crate::format::Format;
use crate::input::read_with;
use crate::json;
use crate::npy;
use crate::points::Points;
use crate::psa;
use crate::table;
use crate::text;

/// Reads the points in a file, or in standard input if `path` is `-`. See [`parse_points`].
///
/// # Errors
///
/// If the file cannot be read, has 8 GiB or more, or is refused by [`parse_points`]. The error names
/// the file.
///
/// # Examples
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("trees.csv");
/// std::fs::write(&path, "species,x,y\noak,1.5,2\nash,4,0.5\n")?;
///
/// let points = chockfull_formats::read_points(&path, Some(2))?;
/// assert_eq!(points.coordinates, [1.5, 2.0, 4.0, 0.5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_points(path: &Path, dimension: Option<usize>) -> Result<Points, ReadError> {
    read_with(path, |bytes| parse_points(bytes, Format::from_path(path), dimension))
}

/// Reads points. The content decides the format, except that `.rps` and `.xyz` must be named.
///
/// If `dimension` is given, the result has it, and it helps to tell an index column from an axis.
///
/// # Errors
///
/// If the bytes are in no format that can be read (PLY can only be written), are cut short or
/// ambiguous, or hold a coordinate that is not a finite number. Also if the points have fewer
/// coordinates than `dimension`, or more that are not constant.
///
/// # Examples
///
/// ```
/// use chockfull_formats::parse_points;
///
/// let json = parse_points(b"[[0.5, 2], [3, 4]]", None, None)?;
/// assert_eq!(json.coordinates, [0.5, 2.0, 3.0, 4.0]);
///
/// // In the plane, the first of these three columns can only be an index.
/// let indexed = b"1,0.5,2\n2,3,4\n3,7,1\n";
/// assert_eq!(parse_points(indexed, None, None)?.dimension, 3);
/// assert_eq!(parse_points(indexed, None, Some(2))?.coordinates, [0.5, 2.0, 3.0, 4.0, 7.0, 1.0]);
/// # Ok::<(), chockfull_formats::ReadError>(())
/// ```
pub fn parse_points(
    bytes: &[u8],
    format: Option<Format>,
    dimension: Option<usize>,
) -> Result<Points, ReadError> {
    let points = parse_any_format(bytes, format, dimension)?;
    match dimension {
        Some(wanted) => points.in_dimension(wanted),
        None => Ok(points),
    }
}

fn parse_any_format(
    bytes: &[u8],
    format: Option<Format>,
    dimension: Option<usize>,
) -> Result<Points, ReadError> {
    if bytes.starts_with(npy::MAGIC) {
        return npy::parse(bytes);
    }
    if format == Some(Format::Npy) {
        let cause = "this is not a .npy file, or is cut short: it does not start as one does";
        return Err(ReadError::new(cause));
    }
    if format == Some(Format::Rps) {
        return psa::parse_rps(bytes);
    }
    if bytes.starts_with(b"ply\n") || bytes.starts_with(b"ply\r") {
        let cause = "PLY can be written but not read; use the points as CSV or .npy";
        return Err(ReadError::new(cause));
    }

    let text = text::decode(bytes)?;
    match text.trim_start().as_bytes() {
        [b'%', b'!', ..] => psa::parse_eps(&text),
        [b'[' | b'{', ..] => json::parse(&text),
        _ => table::parse_points(&text, format == Some(Format::Xyz), dimension),
    }
}
