//! Drawing in SVG, and turning the drawing into PNG.

use std::io;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use resvg::{tiny_skia, usvg};

use crate::kind::Kind;
use crate::paint::Paint;
use crate::raster::grey_png;
use crate::unit::{Unit, tidy};
use crate::xml::escape;

/// How far the baseline is below the middle of a text, as a share of the font's size.
const BASELINE_OFFSET: f64 = 0.35;

/// The pixels of a PNG to each of the sheet's.
const PNG_SCALE: f32 = 2.0;

/// Which part of a text is at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Anchor {
    /// Its start.
    Start,
    /// Its middle.
    Middle,
    /// Its end.
    End,
    /// Its middle, with the text running upwards.
    Upright,
}

/// A white sheet, in pixels from the top left.
///
/// # Examples
///
/// ```
/// # #[cfg(feature = "internal")] {
/// use chockfull_plot::internal::{Anchor, Canvas, Paint};
///
/// let mut canvas = Canvas::new(200.0, 100.0);
/// canvas.circles([[50.0, 50.0]], 20.0, &Paint::fill("gold").outlined("black", 1.0));
/// canvas.text([80.0, 50.0], "r < 1", 12.0, Anchor::Start);
/// assert!(canvas.svg().contains(">r &lt; 1</text>"));
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct Canvas {
    size: [f64; 2],
    body: String,
}

impl Canvas {
    /// An empty sheet.
    pub fn new(width: f64, height: f64) -> Self {
        Self { size: [width, height], body: String::new() }
    }

    /// Writes one line of text, whose middle height is at `y`.
    pub fn text(&mut self, [x, y]: [f64; 2], text: &str, size: f64, anchor: Anchor) {
        let text_anchor = match anchor {
            Anchor::Start => "start",
            Anchor::Middle | Anchor::Upright => "middle",
            Anchor::End => "end",
        };
        let rotation = if anchor == Anchor::Upright { " rotate(-90)" } else { "" };
        let baseline = BASELINE_OFFSET * size;
        let text = escape(text);

        self.body += &format!(
            "<text transform=\"translate({x:.1} {y:.1}){rotation}\" y=\"{baseline:.1}\" \
             font-size=\"{size}\" text-anchor=\"{text_anchor}\">{text}</text>\n"
        );
    }

    /// Draws lines through points. A fill closes each, and makes a hole where two overlap.
    pub fn paths<P: IntoIterator<Item = [f64; 2]>>(
        &mut self,
        paths: impl IntoIterator<Item = P>,
        paint: &Paint,
    ) {
        let mut data = String::new();
        for path in paths {
            let mut is_started = false;
            for [x, y] in path {
                let command = if is_started { 'L' } else { 'M' };
                data += &format!("{command}{x:.2} {y:.2}");
                is_started = true;
            }
            if is_started && paint.is_filled() {
                data.push('Z');
            }
        }

        let attributes = paint.attributes();
        self.body += &format!("<path d=\"{data}\" fill-rule=\"evenodd\" {attributes}/>\n");
    }

    /// Draws a rectangle, given as left, top, width and height.
    pub fn rectangle(&mut self, [left, top, width, height]: [f64; 4], paint: &Paint) {
        let right = left + width;
        let bottom = top + height;
        let corners = [[left, top], [right, top], [right, bottom], [left, bottom], [left, top]];
        self.paths([corners], paint);
    }

    /// Draws equal circles.
    pub fn circles(
        &mut self,
        centres: impl IntoIterator<Item = [f64; 2]>,
        radius: f64,
        paint: &Paint,
    ) {
        self.body += &format!("<g {}>", paint.attributes());
        for [x, y] in centres {
            self.body += &format!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}"/>"#);
        }
        self.body += "</g>\n";
    }

    /// Fills a rectangle with a grey image of `columns` pixels to a row, from the top.
    pub fn image(&mut self, area: [f64; 4], columns: usize, greys: &[u8]) {
        let rows = greys.len() / columns.max(1);
        // Only greys that make no whole image fail to encode, and there is nothing to show of them.
        let Ok(png) = grey_png([columns, rows], greys) else {
            return;
        };

        let placement = placement(area);
        let data = BASE64_STANDARD.encode(png);
        self.body += &format!(
            "<image {placement} preserveAspectRatio=\"none\" \
             href=\"data:image/png;base64,{data}\"/>\n"
        );
    }

    /// Fills a rectangle with a field, which is black at 0, mid grey at 1 and white far above.
    pub fn field(&mut self, area: [f64; 4], field: &analysis::Field) {
        // A field starts at the bottom, and an image at the top.
        let rows = field.values.chunks(field.side.max(1)).rev();
        let greys: Vec<u8> = rows.flatten().copied().map(field_grey).collect();
        self.image(area, field.side, &greys);
    }

    /// Draws only within a rectangle.
    pub fn clipped(&mut self, area: [f64; 4], draw: impl FnOnce(&mut Self)) {
        // A nested document clips, and this view box keeps the sheet's coordinates.
        let [x, y, width, height] = area;
        let view_box = format!("{x:.2} {y:.2} {width:.2} {height:.2}");
        let placement = placement(area);

        self.body += &format!("<svg {placement} viewBox=\"{view_box}\">\n");
        draw(self);
        self.body += "</svg>\n";
    }

    /// The drawing as an SVG document.
    pub fn svg(&self) -> String {
        self.svg_on_page(self.size, "")
    }

    /// The same on a page of this width.
    pub(crate) fn svg_of_width(&self, width: f64, unit: Unit) -> String {
        self.svg_on_page([width, width * self.size[1] / self.size[0]].map(tidy), unit.symbol())
    }

    fn svg_on_page(&self, [page_width, page_height]: [f64; 2], unit: &str) -> String {
        let [width, height] = self.size;
        let body = &self.body;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{page_width}{unit}\" height=\"{page_height}{unit}\" \
             viewBox=\"0 0 {width} {height}\" \
             font-family=\"DejaVu Sans, Verdana, sans-serif\" stroke-linejoin=\"round\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n\
             {body}</svg>\n"
        )
    }

    /// The bytes of a file. A PNG has two pixels to each of the sheet's, and uses a built-in font.
    ///
    /// # Errors
    ///
    /// If a PNG cannot be rendered, as when the sheet has no area. An SVG never fails.
    pub fn encode(&self, kind: Kind) -> io::Result<Vec<u8>> {
        match kind {
            Kind::Svg => Ok(self.svg().into_bytes()),
            Kind::Png => self.png(),
        }
    }

    fn png(&self) -> io::Result<Vec<u8>> {
        let fonts = usvg::FontdbResolver::new(built_in_fonts);
        let resolvers = usvg::Resolvers { font: &fonts, ..usvg::Resolvers::default() };
        let tree = usvg::Tree::from_str(&self.svg(), &usvg::Options::default(), &resolvers)
            .map_err(io::Error::other)?;

        let [width, height] = self.size.map(|side| (f64::from(PNG_SCALE) * side).ceil() as u32);
        let Some(mut pixels) = tiny_skia::Pixmap::new(width, height) else {
            return Err(io::Error::other("the sheet has no area"));
        };

        let transform = tiny_skia::Transform::from_scale(PNG_SCALE, PNG_SCALE);
        resvg::render(&tree, transform, &mut pixels.as_mut());
        pixels.encode_png().map_err(io::Error::other)
    }
}

/// The attributes that put an element in a rectangle.
fn placement([x, y, width, height]: [f64; 4]) -> String {
    format!(r#"x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}""#)
}

/// Each unit of the value halves what is left of the way to white.
fn field_grey(value: f64) -> u8 {
    let lightness = 1.0 - 0.5f64.powf(value.max(0.0));
    (255.0 * lightness).round() as u8
}

fn built_in_fonts() -> usvg::fontdb::Database {
    let mut fonts = usvg::fontdb::Database::new();
    fonts.load_font_data(dejavu::sans::regular().to_vec());
    fonts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_is_drawn_with_the_built_in_font() {
        let blank = Canvas::new(200.0, 20.0);
        let mut written = blank.clone();
        written.text([0.0, 10.0], "<b>&\"\u{1}</svg>", 12.0, Anchor::Start);

        assert!(written.svg().contains(">&lt;b&gt;&amp;&quot;\u{fffd}&lt;/svg&gt;</text>"));
        assert_ne!(written.encode(Kind::Png).unwrap(), blank.encode(Kind::Png).unwrap());
    }
}
