//! The units of a page.

/// A unit of length in SVG.
///
/// # Examples
///
/// ```
/// assert_eq!(chockfull_plot::Unit::Millimetre.symbol(), "mm");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// `mm`.
    Millimetre,
    /// `cm`.
    Centimetre,
    /// `in`.
    Inch,
    /// `px`, of which an inch has 96.
    Pixel,
}

impl Unit {
    /// What stands after a number.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Millimetre => "mm",
            Self::Centimetre => "cm",
            Self::Inch => "in",
            Self::Pixel => "px",
        }
    }
}

/// A length to nine significant digits, without the zeros at its end.
pub(crate) fn tidy(length: f64) -> f64 {
    format!("{length:.8e}").parse().unwrap_or(length)
}
