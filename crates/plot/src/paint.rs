//! Colours, fills and outlines.

use crate::xml::escape;

/// Seven colours that stay distinct in print and to colour-blind readers (Okabe and Ito), and four more.
pub const COLOURS: [&str; 11] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8c564b",
    "#6a3d9a", "#999999", "#b8b000",
];

/// How a shape is filled and outlined.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Paint {
    fill: Option<String>,
    stroke: Option<Stroke>,
    dashed: bool,
    opacity: Option<f64>,
}

#[derive(Clone, Debug)]
struct Stroke {
    colour: String,
    width: f64,
}

impl Paint {
    /// A fill in a CSS colour.
    pub fn fill(colour: &str) -> Self {
        Self { fill: Some(escape(colour)), ..Self::default() }
    }

    /// A line in a CSS colour.
    pub fn line(colour: &str, width: f64) -> Self {
        Self::default().outlined(colour, width)
    }

    /// Adds an outline.
    pub fn outlined(self, colour: &str, width: f64) -> Self {
        Self { stroke: Some(Stroke { colour: escape(colour), width }), ..self }
    }

    /// Makes the outline dashed.
    pub fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }

    /// Lets what is underneath show through the fill, from 1 (not at all) to 0.
    pub fn opacity(self, opacity: f64) -> Self {
        Self { opacity: Some(opacity), ..self }
    }

    pub(crate) fn is_filled(&self) -> bool {
        self.fill.is_some()
    }

    /// The attributes of an SVG element that is painted so.
    pub(crate) fn attributes(&self) -> String {
        let fill = self.fill.as_deref().unwrap_or("none");
        let mut text = format!(r#"fill="{fill}""#);

        if let Some(Stroke { colour, width }) = &self.stroke {
            text += &format!(r#" stroke="{colour}" stroke-width="{width}""#);
        }
        if let Some(opacity) = self.opacity {
            text += &format!(r#" fill-opacity="{opacity}""#);
        }
        if self.dashed {
            text += r#" stroke-dasharray="5 3""#;
        }
        text
    }
}
