//! The file formats for pictures.

/// A file format for pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Vector graphics: one `circle` per dot and no background, which suits a pen plotter.
    Svg,
    /// Black on white, in 8-bit grey.
    Png,
}

impl Kind {
    /// The kind with this extension, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let kinds = [("svg", Self::Svg), ("png", Self::Png)];
        kinds.into_iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|(_, kind)| kind)
    }
}
