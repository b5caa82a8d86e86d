//! Curves: a spectrum or a distribution, as two columns of a table.

use std::path::Path;

use crate::error::ReadError;
use crate::input::read_with;
use crate::table::curve::{self, Naming};
use crate::text;

/// What a curve is of.
///
/// # Examples
///
/// ```
/// use chockfull_formats::{CurveKind, parse_curve};
///
/// let table = b"distance,density\n0,0\n1,1.5\n";
/// assert!(parse_curve(table, CurveKind::Distribution).is_ok());
/// assert!(parse_curve(table, CurveKind::Spectrum).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CurveKind {
    /// `power` against `frequency`.
    Spectrum,
    /// `density` against `distance`.
    Distribution,
}

impl CurveKind {
    const ALL: [Self; 2] = [Self::Spectrum, Self::Distribution];

    /// What messages call it.
    fn name(self) -> &'static str {
        match self {
            Self::Spectrum => "spectrum",
            Self::Distribution => "distribution",
        }
    }

    /// The names that each of its columns goes by.
    fn naming(self) -> Naming {
        match self {
            Self::Spectrum => [&["frequency", "freq"], &["power"]],
            Self::Distribution => [&["distance"], &["density"]],
        }
    }

    /// The header that messages recommend.
    fn header(self) -> String {
        let naming = self.naming();
        format!("{},{}", naming[0][0], naming[1][0])
    }
}

/// Reads the curve in a file, or in standard input if `path` is `-`. See [`parse_curve`].
///
/// # Errors
///
/// If the file cannot be read, has 8 GiB or more, or is refused by [`parse_curve`]. The error names
/// the file.
///
/// # Examples
///
/// ```
/// use chockfull_formats::{CurveKind, read_curve};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("spectrum.txt");
/// std::fs::write(&path, "0 0\n0.5 1\n")?;
///
/// assert_eq!(read_curve(&path, CurveKind::Spectrum)?, [[0.0, 0.0], [0.5, 1.0]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_curve(path: &Path, kind: CurveKind) -> Result<Vec<[f64; 2]>, ReadError> {
    read_with(path, |bytes| parse_curve(bytes, kind))
}

/// Reads the columns that a header names for this kind of curve, or else a table of two columns.
///
/// # Errors
///
/// If the bytes are not a table of finite numbers, if its header is that of the other kind of curve,
/// or if it has neither the named columns nor exactly two.
///
/// # Examples
///
/// ```
/// use chockfull_formats::{CurveKind, parse_curve};
///
/// let table = b"power,anisotropy,frequency\n0.25,-10,0.5\n1,-9,0.75\n";
/// assert_eq!(parse_curve(table, CurveKind::Spectrum)?, [[0.5, 0.25], [0.75, 1.0]]);
/// # Ok::<(), chockfull_formats::ReadError>(())
/// ```
pub fn parse_curve(bytes: &[u8], kind: CurveKind) -> Result<Vec<[f64; 2]>, ReadError> {
    let text = text::decode(bytes)?;
    check_kind(&text, kind)?;

    curve::parse(&text, kind.naming())
}

/// Refuses a table whose header names the columns of another kind of curve, and not those of `kind`.
fn check_kind(text: &str, kind: CurveKind) -> Result<(), ReadError> {
    let is_headed_as = |kind: &CurveKind| curve::has_header(text, kind.naming());
    if is_headed_as(&kind) {
        return Ok(());
    }
    let Some(other) = CurveKind::ALL.into_iter().find(is_headed_as) else {
        return Ok(());
    };

    let found = other.name();
    let needed = kind.name();
    let header = kind.header();
    Err(ReadError::new(format!(
        "its header is that of a {found}, and a {needed} is needed; \
         give it as a {found}, or use a curve of {header}"
    )))
}
