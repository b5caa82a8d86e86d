//! The file formats for points.

use std::path::Path;

/// A file format for points.
///
/// # Examples
///
/// ```
/// use chockfull_formats::Format;
///
/// let format = Format::from_name("NPY").unwrap();
/// assert_eq!(format, Format::Npy);
/// assert_eq!(format.name(), "npy");
/// assert!(format.is_binary());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Comma-separated, under a header such as `x,y`.
    Csv,
    /// Tab-separated, under a header.
    Tsv,
    /// Space-separated, with no header.
    Dat,
    /// A NumPy array of shape (n, d).
    Npy,
    /// An array of arrays.
    Json,
    /// PSA's text: the count, then `x y` lines, in the unit square.
    Txt,
    /// PSA's binary: little-endian f32 pairs in the unit square.
    Rps,
    /// PSA's PostScript: `x y p` lines, in the unit square.
    Eps,
    /// A collection of point features.
    GeoJson,
    /// A binary PLY point cloud.
    Ply,
    /// The XYZ format of particle simulations.
    Xyz,
    /// The data file of LAMMPS, with atoms of the style `atomic`.
    Lammps,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Csv,
        Self::Tsv,
        Self::Dat,
        Self::Npy,
        Self::Json,
        Self::Txt,
        Self::Rps,
        Self::Eps,
        Self::GeoJson,
        Self::Ply,
        Self::Xyz,
        Self::Lammps,
    ];

    /// Its name, which is also its extension.
    pub fn name(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Dat => "dat",
            Self::Npy => "npy",
            Self::Json => "json",
            Self::Txt => "txt",
            Self::Rps => "rps",
            Self::Eps => "eps",
            Self::GeoJson => "geojson",
            Self::Ply => "ply",
            Self::Xyz => "xyz",
            Self::Lammps => "lmp",
        }
    }

    /// The format with this name, in any case. `data`, `lammps` and `lammps-data` mean `lmp`.
    pub fn from_name(name: &str) -> Option<Self> {
        if ["data", "lammps", "lammps-data"].iter().any(|other| other.eq_ignore_ascii_case(name)) {
            return Some(Self::Lammps);
        }
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// The format that a file's extension names.
    pub(crate) fn from_path(path: &Path) -> Option<Self> {
        Self::from_name(path.extension()?.to_str()?)
    }

    /// Whether it is one of PSA's, which hold points scaled to the unit square.
    pub fn is_unit_square(self) -> bool {
        matches!(self, Self::Txt | Self::Rps | Self::Eps)
    }

    /// Whether it holds any number of digits.
    pub fn holds_all_digits(self) -> bool {
        matches!(self, Self::Csv | Self::Tsv | Self::Dat | Self::Json)
    }

    /// Whether it is not text.
    pub fn is_binary(self) -> bool {
        matches!(self, Self::Npy | Self::Rps | Self::Ply)
    }
}
