//! The physical size of a drawing in SVG.

use std::str::FromStr;

use crate::error::Error;

/// The sides of a page must be between these, in its own unit.
const SHORTEST: f64 = 1e-3;
const LONGEST: f64 = 1e7;

/// A unit of length on a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// `mm`.
    Millimetre,
    /// `cm`.
    Centimetre,
    /// `in`.
    Inch,
    /// `px`.
    Pixel,
}

impl FromStr for Unit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.to_ascii_lowercase().as_str() {
            "mm" => Ok(Self::Millimetre),
            "cm" => Ok(Self::Centimetre),
            "in" => Ok(Self::Inch),
            "px" => Ok(Self::Pixel),
            _ => Err(Error::refused("the units are mm, cm, in and px")),
        }
    }
}

/// How large a drawing is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper {
    pub(crate) unit: Unit,
    /// None if the points are in that unit.
    pub(crate) width: Option<f64>,
}

impl Paper {
    /// The points are in this unit, and are drawn at their own size.
    pub fn in_unit(unit: Unit) -> Self {
        Self { unit, width: None }
    }

    /// Whether it says how wide the drawing is, and so suits one that has no size of its own.
    pub fn has_width(self) -> bool {
        self.width.is_some()
    }

    /// The length on the page of one unit of points that fill a rectangle of this size.
    pub(crate) fn scale(self, [width, height]: [f64; 2]) -> Result<f64, Error> {
        let scale = self.width.map_or(1.0, |wanted| wanted / width);
        let longer_side = scale * width.max(height);

        if !(SHORTEST..=LONGEST).contains(&longer_side) {
            return Err(Error::Refused(format!(
                "points that span {width} by {height} would make a page {longer_side} long; \
                 it must be from {SHORTEST} to {LONGEST} of its unit"
            )));
        }
        Ok(scale)
    }
}

/// Reads a width with its unit, such as `210mm`.
impl FromStr for Paper {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let number = text.trim_end_matches(char::is_alphabetic);
        let width = number.trim().parse().ok().filter(|width| (SHORTEST..=LONGEST).contains(width));

        match (width, text[number.len()..].parse()) {
            (Some(_), Ok(unit)) => Ok(Self { unit, width }),
            _ => Err(Error::Refused(format!(
                "a width is a number from {SHORTEST} to {LONGEST} and then mm, cm, in or px, as in 210mm"
            ))),
        }
    }
}
