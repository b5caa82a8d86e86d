//! A picture of dots, drawn as the points arrive.

use std::f64::consts::PI;
use std::fmt::Write as _;
use std::io::{self, Write};

use crate::kind::Kind;
use crate::raster::{grey_png, stamp};
use crate::view::View;

/// A picture of dots, whose memory does not grow with their number.
#[derive(Debug)]
pub struct Dots<W> {
    view: View,
    output: W,
    /// For a PNG, how much of each pixel is inked.
    ink: Option<Vec<u16>>,
}

impl<W: Write> Dots<W> {
    /// Starts a picture.
    pub fn new(kind: Kind, view: View, mut output: W) -> io::Result<Self> {
        let [width, height] = view.pixels;
        if kind == Kind::Svg {
            writeln!(
                output,
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
            )?;
        }
        Ok(Self { view, output, ink: (kind == Kind::Png).then(|| vec![0; width * height]) })
    }

    /// Draws a dot at each point.
    pub fn draw(&mut self, points: impl IntoIterator<Item = [f64; 2]>) -> io::Result<()> {
        let (view, mut text) = (self.view, String::new());
        let digits = (2.0 - view.dot.log10()).clamp(2.0, 9.0).ceil() as usize;
        for [x, y] in points.into_iter().map(|point| view.project(point)) {
            match &mut self.ink {
                Some(ink) => stamp(ink, view.pixels, [x, y], view.dot),
                None => writeln!(
                    text,
                    r#"<circle cx="{x:.digits$}" cy="{y:.digits$}" r="{:.digits$}"/>"#,
                    view.dot
                )
                .map_err(io::Error::other)?,
            }
        }
        self.output.write_all(text.as_bytes())
    }

    /// Draws a thin closed line through the points of a ring.
    pub fn outline(&mut self, ring: &[[f64; 2]]) -> io::Result<()> {
        let ring: Vec<[f64; 2]> = ring.iter().map(|&point| self.view.project(point)).collect();
        let Some(ink) = &mut self.ink else {
            let corners: Vec<String> = ring.iter().map(|[x, y]| format!("{x:.2} {y:.2}")).collect();
            return writeln!(
                self.output,
                r#"<path d="M{}Z" fill="none" stroke="black"/>"#,
                corners.join("L")
            );
        };
        for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let length = (to[0] - from[0]).hypot(to[1] - from[1]);
            let steps = (2.0 * length).ceil().min(1e5);
            // Dots whose areas add up to a line one pixel wide.
            for share in (0..steps as u32).map(|step| f64::from(step) / steps) {
                stamp(
                    ink,
                    self.view.pixels,
                    [0, 1].map(|i| from[i] + (to[i] - from[i]) * share),
                    (length / steps / PI).sqrt().min(0.5),
                );
            }
        }
        Ok(())
    }

    /// Completes the picture and gives back its output.
    pub fn finish(mut self) -> io::Result<W> {
        match self.ink {
            None => writeln!(self.output, "</svg>")?,
            Some(ink) => {
                let grey: Vec<u8> = ink.into_iter().map(|ink| !(ink >> 8) as u8).collect();
                self.output.write_all(&grey_png(self.view.pixels, &grey)?)?;
            }
        }
        Ok(self.output)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn y_points_up() {
        let mut dots =
            Dots::new(Kind::Svg, View::new([-2.0, 0.0], [8.0, 4.0], 0.1), Vec::new()).unwrap();
        dots.draw([[-2.0, 4.0]]).unwrap();
        let svg = String::from_utf8(dots.finish().unwrap()).unwrap();
        assert!(svg.contains(r#"<circle cx="12.00" cy="12.00" r="10.00"/>"#), "{svg}");
    }
}
