//! The part of the plane that a picture shows.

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
    /// The same in pixels.
    longer_side_pixels: f64,
    /// In pixels.
    pub(crate) dot_radius: f64,
    /// The pixels between the rectangle and the edge of the picture.
    border: f64,
    /// The width and the height of the picture.
    pub(crate) pixels: [usize; 2],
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

        let pixels = size.map(|side| {
            let share = (side / longer_side).clamp(0.0, 1.0);
            (share * longer_side_pixels + 2.0 * border).ceil() as usize
        });
        Self { low, longer_side, longer_side_pixels, dot_radius, border, pixels }
    }

    /// Where a point is, in pixels from the top left.
    pub(crate) fn project(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let to_pixels = |offset: f64| offset / self.longer_side * self.longer_side_pixels;
        let from_left = to_pixels(x - self.low[0]) + self.border;
        let from_bottom = to_pixels(y - self.low[1]) + self.border;
        [from_left, self.pixels[1] as f64 - from_bottom]
    }
}
