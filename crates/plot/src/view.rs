//! The part of the plane that a picture shows.

/// The longer side of a picture is between these many pixels.
const PIXELS: (f64, f64) = (800.0, 4096.0);

/// A dot's radius in pixels, where the limits allow it.
const DOT_PIXELS: f64 = 2.5;

/// A rectangle of the plane with y upwards, and the size of its dots.
#[derive(Clone, Copy, Debug)]
pub struct View {
    low: [f64; 2],
    longest: f64,
    /// The longer side, the dots' radius and the blank border, in pixels.
    span: f64,
    pub(crate) dot: f64,
    border: f64,
    pub(crate) pixels: [usize; 2],
}

impl View {
    /// Shows the rectangle with this corner and size, with dots of this radius in the same unit.
    /// A dot is never drawn larger than a twentieth of the picture.
    pub fn new(low: [f64; 2], size: [f64; 2], dot_radius: f64) -> Self {
        let longest = Some(size[0].max(size[1])).filter(|side| side.is_normal()).unwrap_or(1.0);
        let dot_share = (dot_radius / longest).min(0.025);
        let span = (DOT_PIXELS / dot_share).max(PIXELS.0).min(PIXELS.1).round();
        let (dot, border) = (dot_share * span, (dot_share * span).max(0.0).ceil() + 2.0);
        let pixels = size
            .map(|side| ((side / longest).clamp(0.0, 1.0) * span + 2.0 * border).ceil() as usize);
        Self { low, longest, span, dot, border, pixels }
    }

    /// Where a point is, in pixels from the top left.
    pub(crate) fn project(&self, point: [f64; 2]) -> [f64; 2] {
        let [x, y] =
            [0, 1].map(|i| (point[i] - self.low[i]) / self.longest * self.span + self.border);
        [x, self.pixels[1] as f64 - y]
    }
}
