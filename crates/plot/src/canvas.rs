//! Drawing in SVG, and turning the drawing into PNG.

use std::io;

use base64::Engine;
use resvg::{tiny_skia, usvg};

use crate::kind::Kind;
use crate::paint::Paint;
use crate::raster::grey_png;
use crate::xml::escape;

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
        let (place, turn) = match anchor {
            Anchor::Start => ("start", ""),
            Anchor::Middle => ("middle", ""),
            Anchor::End => ("end", ""),
            Anchor::Upright => ("middle", " rotate(-90)"),
        };
        self.body += &format!(
            "<text transform=\"translate({x:.1} {y:.1}){turn}\" y=\"{:.1}\" font-size=\"{size}\" text-anchor=\"{place}\">{}</text>\n",
            0.35 * size,
            escape(text)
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
            let before = data.len();
            data.extend(
                path.into_iter()
                    .enumerate()
                    .map(|(i, [x, y])| format!("{}{x:.2} {y:.2}", if i == 0 { 'M' } else { 'L' })),
            );
            data.extend((paint.fill.is_some() && data.len() > before).then_some('Z'));
        }
        self.body +=
            &format!("<path d=\"{data}\" fill-rule=\"evenodd\" {}/>\n", paint.attributes());
    }

    /// Draws a rectangle, given as left, top, width and height.
    pub fn rectangle(&mut self, [x, y, width, height]: [f64; 4], paint: &Paint) {
        self.paths(
            [[[x, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]]],
            paint,
        );
    }

    /// Draws equal circles.
    pub fn circles(
        &mut self,
        centres: impl IntoIterator<Item = [f64; 2]>,
        radius: f64,
        paint: &Paint,
    ) {
        self.body += &format!("<g {}>", paint.attributes());
        self.body.extend(
            centres
                .into_iter()
                .map(|[x, y]| format!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}"/>"#)),
        );
        self.body += "</g>\n";
    }

    /// Fills a rectangle with a grey image of `columns` pixels to a row, from the top.
    pub fn image(&mut self, [x, y, width, height]: [f64; 4], columns: usize, greys: &[u8]) {
        // Only an image of no pixels fails to encode, and it has nothing to show.
        let Ok(png) = grey_png([columns, greys.len() / columns.max(1)], greys) else { return };
        self.body += &format!(
            "<image x=\"{x:.2}\" y=\"{y:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,{}\"/>\n",
            base64::prelude::BASE64_STANDARD.encode(png)
        );
    }

    /// Fills a rectangle with a field, which is black at 0, mid grey at 1 and white far above.
    pub fn field(&mut self, area: [f64; 4], field: &analysis::Field) {
        let grey = |value: &f64| (255.0 * (1.0 - 0.5f64.powf(value.max(0.0)))).round() as u8;
        self.image(
            area,
            field.side,
            &field.values.chunks(field.side.max(1)).rev().flatten().map(grey).collect::<Vec<_>>(),
        );
    }

    /// Draws only within a rectangle.
    pub fn clipped(&mut self, [x, y, width, height]: [f64; 4], draw: impl FnOnce(&mut Self)) {
        let place = format!("{x:.2} {y:.2} {width:.2} {height:.2}");
        self.body += &format!(
            "<svg x=\"{x:.2}\" y=\"{y:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" viewBox=\"{place}\">\n"
        );
        draw(self);
        self.body += "</svg>\n";
    }

    /// The drawing as an SVG document.
    pub fn svg(&self) -> String {
        let [width, height] = self.size;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"DejaVu Sans, Verdana, sans-serif\" stroke-linejoin=\"round\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
            self.body
        )
    }

    /// The bytes of a file. A PNG has two pixels to each of the sheet's, and uses a built-in font.
    pub fn encode(&self, kind: Kind) -> io::Result<Vec<u8>> {
        if kind == Kind::Svg {
            return Ok(self.svg().into_bytes());
        }
        let fonts = usvg::FontdbResolver::new(|| {
            let mut fonts = usvg::fontdb::Database::new();
            fonts.load_font_data(dejavu::sans::regular().to_vec());
            fonts
        });
        let resolvers = usvg::Resolvers { font: &fonts, ..usvg::Resolvers::default() };
        let tree = usvg::Tree::from_str(&self.svg(), &usvg::Options::default(), &resolvers)
            .map_err(io::Error::other)?;
        let [width, height] = self.size.map(|side| (2.0 * side).ceil() as u32);
        let mut pixels = tiny_skia::Pixmap::new(width, height)
            .ok_or(io::Error::other("the sheet has no area"))?;
        resvg::render(&tree, tiny_skia::Transform::from_scale(2.0, 2.0), &mut pixels.as_mut());
        pixels.encode_png().map_err(io::Error::other)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_is_drawn_with_the_built_in_font() {
        let (blank, mut written) = (Canvas::new(200.0, 20.0), Canvas::new(200.0, 20.0));
        written.text([0.0, 10.0], "<b>&\"\u{1}</svg>", 12.0, Anchor::Start);
        assert!(written.svg().contains(">&lt;b&gt;&amp;&quot;\u{fffd}&lt;/svg&gt;</text>"));
        assert_ne!(written.encode(Kind::Png).unwrap(), blank.encode(Kind::Png).unwrap());
    }
}
