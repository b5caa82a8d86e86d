//! Curves: a spectrum or a distribution, as two columns of a table.

use std::path::Path;

use crate::error::ReadError;
use crate::input::read_with;
use crate::table::names::Naming;
use crate::{table, text};

/// What a curve is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CurveKind {
    /// `power` against `frequency`.
    Spectrum,
    /// `density` against `distance`.
    Distribution,
}

impl CurveKind {
    /// Its name in words, and the names that each of its columns goes by.
    fn names(self) -> (&'static str, Naming<'static>) {
        match self {
            Self::Spectrum => ("spectrum", &[&["frequency", "freq"], &["power"]]),
            Self::Distribution => ("distribution", &[&["distance"], &["density"]]),
        }
    }
}

/// Reads the curve in a file. See [`parse_curve`].
pub fn read_curve(path: &Path, kind: CurveKind) -> Result<Vec<[f64; 2]>, ReadError> {
    read_with(path, |bytes| parse_curve(bytes, kind))
}

/// Reads the columns that a header names for this kind of curve, or else a table of two columns.
/// One that is headed as the other kind is refused.
pub fn parse_curve(bytes: &[u8], kind: CurveKind) -> Result<Vec<[f64; 2]>, ReadError> {
    let (text, (name, naming)) = (text::decode(bytes)?, kind.names());
    let header = format!("{},{}", naming[0][0], naming[1][0]);
    if !table::has_header(&text, naming) {
        let kinds = [CurveKind::Spectrum, CurveKind::Distribution].map(CurveKind::names);
        if let Some((other, _)) = kinds.iter().find(|other| table::has_header(&text, other.1)) {
            return Err(ReadError::new(format!(
                "its header is that of a {other}, and a {name} is needed; give it as a {other}, or use a curve of {header}"
            )));
        }
    }
    let rows = table::parse(&text, &[naming], Some(2))?;
    if rows.dimension != 2 && !rows.is_empty() {
        let columns = rows.dimension;
        return Err(ReadError::new(format!(
            "a curve has two columns of numbers, and this has {columns}; name the two {header} in a header"
        )));
    }
    Ok(rows.coordinates.as_chunks().0.to_vec())
}
