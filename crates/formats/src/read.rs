//! Reading points from a file of any format.

use std::io::Read;
use std::path::Path;

use crate::{Format, ReadError, json, npy, psa, table, text};

/// Points that were read. All coordinates are finite.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Points {
    /// The number of coordinates in a point. It is 0 if a file with no points does not say.
    pub dimension: usize,
    /// All coordinates, point after point.
    pub coordinates: Vec<f64>,
}

impl Points {
    /// The number of points.
    pub fn len(&self) -> usize {
        self.coordinates.len().checked_div(self.dimension).unwrap_or(0)
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.coordinates.is_empty()
    }

    pub(crate) fn checked(dimension: usize, coordinates: Vec<f64>) -> Result<Self, ReadError> {
        match coordinates.iter().position(|x| !x.is_finite()) {
            Some(index) => Err(ReadError::new(format!(
                "point {} has {}, which is not a finite number",
                index / dimension + 1,
                coordinates[index]
            ))),
            None => Ok(Self { dimension, coordinates }),
        }
    }

    /// Formats that always have three coordinates fill the spare ones with a constant.
    fn in_dimension(self, wanted: usize) -> Result<Self, ReadError> {
        let Self { dimension, coordinates } = &self;
        if *dimension == wanted || self.is_empty() {
            return Ok(Self { dimension: wanted, ..self });
        }
        let points = coordinates.chunks_exact(*dimension);
        if *dimension > wanted
            && points.clone().all(|point| point[wanted..] == coordinates[wanted..*dimension])
        {
            let coordinates = points.flat_map(|point| &point[..wanted]).copied().collect();
            return Ok(Self { dimension: wanted, coordinates });
        }
        let plural = if *dimension == 1 { "" } else { "s" };
        let way_out = if *dimension > wanted {
            "; remove the others or, in CSV, give them names that no axis has, such as height or time"
        } else {
            ""
        };
        Err(ReadError::new(format!(
            "the points have {dimension} coordinate{plural} where {wanted} are needed{way_out}"
        )))
    }
}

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

/// A file that is read whole may have this many bytes, so that an endless one is an error.
const MAX_BYTES: u64 = 1 << 33;

pub(crate) fn read_with<T>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let read = || {
        let mut bytes = Vec::new();
        if path == Path::new("-") {
            std::io::stdin().take(MAX_BYTES).read_to_end(&mut bytes)?;
        } else {
            let file = std::fs::File::open(path)?;
            if file.metadata()?.len() >= MAX_BYTES {
                return Ok(None);
            }
            file.take(MAX_BYTES).read_to_end(&mut bytes)?;
        }
        Ok::<_, std::io::Error>(Some(bytes).filter(|bytes| (bytes.len() as u64) < MAX_BYTES))
    };
    let too_large =
        || ReadError::new("files of 8 GiB or more cannot be read; split it into windows");
    let bytes = read().map_err(ReadError::new).and_then(|bytes| bytes.ok_or_else(too_large));
    bytes.and_then(|bytes| parse(&bytes)).map_err(|error| error.in_file(path))
}
