//! The file formats for pictures.

/// A file format for pictures.
///
/// # Examples
///
/// ```
/// use chockfull_plot::Kind;
///
/// assert_eq!(Kind::from_name("PNG"), Some(Kind::Png));
/// assert_eq!(Kind::from_name("csv"), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Vector graphics: one `circle` per dot and no background, which suits a pen plotter.
    Svg,
    /// Pixels. Dots are black on white, in 8-bit grey, and a sheet is in colour.
    Png,
}

impl Kind {
    /// The kind with this extension, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "svg" => Some(Self::Svg),
            "png" => Some(Self::Png),
            _ => None,
        }
    }
}
