//! The part of the plane that a picture shows.

use crate::unit::Unit;

/// The longer side of the rectangle takes between these many pixels.
const MIN_PIXELS: f64 = 800.0;
const MAX_PIXELS: f64 = 4096.0;

/// A dot's radius in pixels, where the limits allow it.
const DOT_PIXELS: f64 = 2.5;

/// The largest radius of a dot, as a share of the longer side.
const MAX_DOT_SHARE: f64 = 0.025;

/// The blank pixels beyond a dot on the edge of the rectangle.
const MARGIN_PIXELS: f64 = 2.0;

/// A rectangle of the plane with y upwards, and the size of its dots.
///
/// # Examples
///
/// ```
/// use chockfull_plot::{Dots, Kind, View};
///
/// // The longer side takes 800 pixels, so a dot's radius is 10 and the border 12.
/// let view = View::new([-2.0, 0.0], [8.0, 4.0], 0.1);
///
/// let svg = String::from_utf8(Dots::new(Kind::Svg, view, Vec::new())?.finish()?)?;
/// assert!(svg.contains(r#"width="824" height="424""#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct View {
    low: [f64; 2],
    /// The longer side of the rectangle, in the unit of the plane.
    longer_side: f64,
    /// The same in pixels, or on a page in its unit. So are the lengths below.
    longer_side_pixels: f64,
    pub(crate) dot_radius: f64,
    /// What lies between the rectangle and the edge of the picture, across and up.
    border: [f64; 2],
    /// The width and the height of the picture.
    pub(crate) size: [f64; 2],
    /// The unit of a page.
    pub(crate) unit: Option<Unit>,
}

impl View {
    /// Shows the rectangle with this corner and size, with dots of this radius in the same unit.
    /// A dot is never drawn larger than a twentieth of the picture.
    pub fn new(low: [f64; 2], size: [f64; 2], dot_radius: f64) -> Self {
        let longer_side = size[0].max(size[1]);
        let longer_side = if longer_side.is_normal() { longer_side } else { 1.0 };

        let dot_share = (dot_radius / longer_side).min(MAX_DOT_SHARE);
        let longer_side_pixels = (DOT_PIXELS / dot_share).clamp(MIN_PIXELS, MAX_PIXELS).round();
        let dot_radius = dot_share * longer_side_pixels;
        let border = dot_radius.max(0.0).ceil() + MARGIN_PIXELS;

        let size = size.map(|side| {
            let share = (side / longer_side).clamp(0.0, 1.0);
            (share * longer_side_pixels + 2.0 * border).ceil()
        });
        Self {
            low,
            longer_side,
            longer_side_pixels,
            dot_radius,
            border: [border; 2],
            size,
            unit: None,
        }
    }

    /// Like [`new`](Self::new), for a page of SVG that the rectangle fills with no border. A length of 1
    /// in the plane is `scale` units on it.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_plot::{Dots, Kind, Unit, View};
    ///
    /// let view = View::on_page([0.0, 0.0], [210.0, 297.0], 0.5, 1.0, Unit::Millimetre);
    /// let svg = String::from_utf8(Dots::new(Kind::Svg, view, Vec::new())?.finish()?)?;
    /// assert!(svg.contains(r#"width="210mm" height="297mm" viewBox="0 0 210 297""#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn on_page(low: [f64; 2], size: [f64; 2], dot_radius: f64, scale: f64, unit: Unit) -> Self {
        let longer_side = size[0].max(size[1]);
        let dot_radius = dot_radius.min(MAX_DOT_SHARE * longer_side) * scale;

        // Points along a line still need room for their dots.
        let border = size.map(|side| if side > 0.0 { 0.0 } else { dot_radius });
        let size = [0, 1].map(|axis| size[axis] * scale + 2.0 * border[axis]);
        Self {
            low,
            longer_side,
            longer_side_pixels: longer_side * scale,
            dot_radius,
            border,
            size,
            unit: Some(unit),
        }
    }

    /// The width and the height in whole pixels.
    pub(crate) fn pixels(&self) -> [usize; 2] {
        self.size.map(|side| side.ceil().min(2.0 * MAX_PIXELS) as usize)
    }

    /// The width of a thin line.
    pub(crate) fn line_width(&self) -> f64 {
        if self.unit.is_some() { self.longer_side_pixels / MIN_PIXELS } else { 1.0 }
    }

    pub(crate) fn in_pixels(&self, length: f64) -> f64 {
        length / self.longer_side * self.longer_side_pixels
    }

    /// Where a point is, from the top left.
    pub(crate) fn project(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let from_left = self.in_pixels(x - self.low[0]) + self.border[0];
        let from_bottom = self.in_pixels(y - self.low[1]) + self.border[1];
        [from_left, self.size[1] - from_bottom]
    }
}
