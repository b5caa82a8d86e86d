//! A picture of dots, drawn as the points arrive.

use std::fmt::Write as _;
use std::io::{self, Write};

use crate::kind::Kind;
use crate::raster::Raster;
use crate::unit::{Unit, tidy};
use crate::view::View;

/// The limits on the decimals of a circle's numbers in SVG.
const MIN_DECIMALS: f64 = 2.0;
const MAX_DECIMALS: f64 = 9.0;

/// A picture of dots, whose memory does not grow with their number.
///
/// # Examples
///
/// ```
/// use chockfull_plot::{Dots, Kind, View};
///
/// let view = View::new([0.0, 0.0], [4.0, 3.0], 0.05);
/// let mut dots = Dots::new(Kind::Svg, view, Vec::new())?;
/// dots.draw([[1.0, 1.0], [2.0, 2.5]])?;
/// dots.draw([[3.5, 0.5]])?;
///
/// let svg = String::from_utf8(dots.finish()?)?;
/// assert_eq!(svg.matches("<circle").count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Dots<W> {
    view: View,
    output: W,
    /// The pixels of a PNG. An SVG goes straight to the output.
    raster: Option<Raster>,
}

impl<W: Write> Dots<W> {
    /// Starts a picture.
    ///
    /// # Errors
    ///
    /// If writing to `output` fails. A PNG writes nothing until [`finish`](Self::finish).
    pub fn new(kind: Kind, view: View, mut output: W) -> io::Result<Self> {
        let raster = match kind {
            Kind::Png => Some(Raster::new(view.pixels())),
            Kind::Svg => {
                let [width, height] = view.size.map(tidy);
                let unit = view.unit.map_or("", Unit::symbol);
                writeln!(
                    output,
                    r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}{unit}" height="{height}{unit}" viewBox="0 0 {width} {height}">"#
                )?;
                None
            }
        };
        Ok(Self { view, output, raster })
    }

    /// Draws a dot at each point.
    ///
    /// # Errors
    ///
    /// If writing to the output fails.
    pub fn draw(&mut self, points: impl IntoIterator<Item = [f64; 2]>) -> io::Result<()> {
        let view = self.view;
        let centres = points.into_iter().map(|point| view.project(point));

        let Some(raster) = &mut self.raster else {
            return write_circles(&mut self.output, centres, view.dot_radius);
        };
        for centre in centres {
            raster.add_disk(centre, view.dot_radius);
        }
        Ok(())
    }

    /// Draws a thin closed line through the points of a ring.
    ///
    /// # Errors
    ///
    /// If writing to the output fails.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_plot::{Dots, Kind, View};
    ///
    /// let view = View::new([0.0, 0.0], [4.0, 3.0], 0.05);
    /// let mut dots = Dots::new(Kind::Svg, view, Vec::new())?;
    /// dots.outline(&[[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]])?;
    ///
    /// let svg = String::from_utf8(dots.finish()?)?;
    /// assert!(svg.contains("M12.00 612.00L812.00 612.00L12.00 12.00Z"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn outline(&mut self, ring: &[[f64; 2]]) -> io::Result<()> {
        let corners: Vec<[f64; 2]> = ring.iter().map(|&point| self.view.project(point)).collect();

        let Some(raster) = &mut self.raster else {
            return write_ring(&mut self.output, &corners, &self.view);
        };
        for (index, &from) in corners.iter().enumerate() {
            let to = corners[(index + 1) % corners.len()];
            raster.add_line(from, to);
        }
        Ok(())
    }

    /// Completes the picture and gives back its output.
    ///
    /// # Errors
    ///
    /// If a PNG cannot be encoded, or writing to the output fails.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_plot::{Dots, Kind, View};
    ///
    /// let view = View::new([0.0, 0.0], [1.0, 1.0], 0.01);
    /// let mut dots = Dots::new(Kind::Png, view, Vec::new())?;
    /// dots.draw([[0.5, 0.5]])?;
    /// assert!(dots.finish()?.starts_with(b"\x89PNG"));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn finish(mut self) -> io::Result<W> {
        match self.raster {
            Some(raster) => self.output.write_all(&raster.into_png()?)?,
            None => writeln!(self.output, "</svg>")?,
        }
        Ok(self.output)
    }
}

/// Writes SVG circles, all in one call to `output`.
pub(crate) fn write_circles(
    output: &mut impl Write,
    centres: impl Iterator<Item = [f64; 2]>,
    radius: f64,
) -> io::Result<()> {
    let decimals = decimals_for(radius);

    let mut text = String::new();
    for [x, y] in centres {
        writeln!(
            text,
            r#"<circle cx="{x:.decimals$}" cy="{y:.decimals$}" r="{radius:.decimals$}"/>"#
        )
        .map_err(io::Error::other)?;
    }
    output.write_all(text.as_bytes())
}

/// Writes a closed SVG path.
fn write_ring(output: &mut impl Write, corners: &[[f64; 2]], view: &View) -> io::Result<()> {
    let line_width = tidy(view.line_width());
    let decimals = decimals_for(line_width);
    let corners: Vec<String> =
        corners.iter().map(|[x, y]| format!("{x:.decimals$} {y:.decimals$}")).collect();

    let path = corners.join("L");
    let width = view.unit.map_or(String::new(), |_| format!(r#" stroke-width="{line_width}""#));
    writeln!(output, r#"<path d="M{path}Z" fill="none" stroke="black"{width}/>"#)
}

/// The last decimal is a hundredth of a length or less, where the limits allow it.
fn decimals_for(length: f64) -> usize {
    (2.0 - length.log10()).clamp(MIN_DECIMALS, MAX_DECIMALS).ceil() as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn y_points_up() {
        let view = View::new([-2.0, 0.0], [8.0, 4.0], 0.1);
        let mut dots = Dots::new(Kind::Svg, view, Vec::new()).unwrap();
        dots.draw([[-2.0, 4.0]]).unwrap();

        let svg = String::from_utf8(dots.finish().unwrap()).unwrap();
        assert!(svg.contains(r#"<circle cx="12.00" cy="12.00" r="10.00"/>"#), "{svg}");
    }
}
