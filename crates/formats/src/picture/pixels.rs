//! The grey values of an image.

/// One value from 0 to 1 for each pixel of an upright image.
///
/// [`read_picture`](crate::read_picture) makes one, and has an example.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// The number of pixels in a row.
    pub width: usize,
    /// Row by row from the top.
    pub values: Vec<f32>,
}

/// What a pixel's value measures. A transparent pixel has none of either.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// 1 for black and 0 for white.
    Darkness,
    /// 1 for white and 0 for black.
    Lightness,
}
