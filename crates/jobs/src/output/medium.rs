//! The formats for points and for pictures.

use std::path::Path;

use formats::Format;

use super::paper::Paper;
use crate::error::Error;
use crate::host::Spelling;

/// A format for pictures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Picture {
    /// Vector graphics.
    Svg,
    /// The same at a physical size.
    Page(Paper),
    /// Pixels.
    Png,
}

impl Picture {
    fn from_name(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "svg" => Some(Self::Svg),
            "png" => Some(Self::Png),
            _ => None,
        }
    }

    /// The format that the name of a report's file ends in.
    ///
    /// # Errors
    ///
    /// If that is neither, or this build draws no pictures.
    pub fn for_report(path: &Path) -> Result<Self, Error> {
        let named = path.extension().and_then(|extension| Self::from_name(extension.to_str()?));
        let picture = named.ok_or_else(|| {
            Error::Refused(format!("the report {} must end in .png or .svg", path.display()))
        })?;
        picture.check_built_in()?;
        Ok(picture)
    }

    /// The same at a physical size, if one is given.
    ///
    /// # Errors
    ///
    /// If one is, and this is not SVG.
    pub fn on(self, paper: Option<Paper>, spelling: Spelling) -> Result<Self, Error> {
        match (self, paper) {
            (_, None) => Ok(self),
            (Self::Png, Some(paper)) => Err(needs_svg(paper, spelling)),
            (_, Some(paper)) => Ok(Self::Page(paper)),
        }
    }

    pub(crate) fn check_built_in(self) -> Result<(), Error> {
        if cfg!(feature = "pictures") { Ok(()) } else { Err(Self::left_out()) }
    }

    pub(crate) fn left_out() -> Error {
        Error::refused("this build cannot draw pictures; it needs the feature `pictures`")
    }
}

/// A format for points or for pictures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Medium {
    /// The points' coordinates.
    Points(Format),
    /// A dot for each point.
    Picture(Picture),
}

impl Medium {
    /// The format with this name, in any case.
    ///
    /// # Errors
    ///
    /// If there is none. The message lists the names.
    pub fn named(name: &str) -> Result<Self, Error> {
        if let Some(format) = Format::from_name(name) {
            return Ok(Self::Points(format));
        }
        if let Some(picture) = Picture::from_name(name) {
            return Ok(Self::Picture(picture));
        }

        let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
        Err(Error::Refused(format!("the formats are {}, svg and png", names.join(", "))))
    }

    /// The format that a file's extension names, or CSV if it has none.
    ///
    /// # Errors
    ///
    /// If the extension names no format.
    pub fn for_file(path: &Path, spelling: Spelling) -> Result<Self, Error> {
        let Some(extension) = path.extension() else { return Ok(Self::Points(Format::Csv)) };

        Self::named(&extension.to_string_lossy()).map_err(|formats| {
            let name = path.display();
            let option = spelling.of("format");
            Error::Refused(format!(
                "the extension of {name} names no format; {formats}; or give {option}"
            ))
        })
    }

    /// The same at a physical size, if one is given.
    ///
    /// # Errors
    ///
    /// If one is, and this is not SVG.
    pub fn on(self, paper: Option<Paper>, spelling: Spelling) -> Result<Self, Error> {
        match (self, paper) {
            (Self::Picture(picture), _) => picture.on(paper, spelling).map(Self::Picture),
            (Self::Points(_), Some(paper)) => Err(needs_svg(paper, spelling)),
            (Self::Points(_), None) => Ok(self),
        }
    }

    /// Whether it is not text.
    pub fn is_binary(self) -> bool {
        match self {
            Self::Points(format) => format.is_binary(),
            Self::Picture(picture) => picture == Picture::Png,
        }
    }

    /// Refuses a format that would lose digits of numbers with this many bits.
    ///
    /// # Errors
    ///
    /// If they are more than f64 has, and the format is not one of those that hold any number.
    pub fn check_holds(self, bits: u32) -> Result<(), Error> {
        if bits <= f64::MANTISSA_DIGITS || matches!(self, Self::Points(f) if f.holds_all_digits()) {
            return Ok(());
        }
        Err(Error::Refused(format!(
            "this format cannot hold {bits} bits; use csv, tsv, dat or json"
        )))
    }
}

fn needs_svg(paper: Paper, spelling: Spelling) -> Error {
    let option = spelling.of(if paper.width.is_some() { "width" } else { "unit" });
    Error::Refused(format!("{option} gives the size of a page, so it needs the format svg"))
}
