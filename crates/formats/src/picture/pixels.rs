//! The grey values of an image.

use crate::error::ReadError;

/// The weights of the colours in luma (Rec. 709). Whole numbers keep pure white and black exact.
const RED_WEIGHT: u32 = 2126;
const GREEN_WEIGHT: u32 = 7152;
const BLUE_WEIGHT: u32 = 722;

const WHITE_LUMA: u32 = (RED_WEIGHT + GREEN_WEIGHT + BLUE_WEIGHT) * u16::MAX as u32;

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

impl Picture {
    /// The picture of some decoded pixels, row by row from the top. Each is its red, green, blue and
    /// opacity, and gets the value that it would have in a PNG.
    ///
    /// # Errors
    ///
    /// If the pixels are not whole rows.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_formats::{Picture, Tone};
    ///
    /// let pixels = [[0, 0, 0, 255], [255, 255, 255, 255], [0, 0, 0, 0]];
    /// assert_eq!(Picture::from_rgba(3, &pixels, Tone::Darkness)?.values, [1.0, 0.0, 0.0]);
    /// assert!(Picture::from_rgba(2, &pixels, Tone::Darkness).is_err());
    /// # Ok::<(), chockfull_formats::ReadError>(())
    /// ```
    pub fn from_rgba(width: usize, pixels: &[[u8; 4]], tone: Tone) -> Result<Self, ReadError> {
        if !pixels.len().is_multiple_of(width) {
            return Err(ReadError::new(format!("the pixels are not whole rows of {width}")));
        }

        let widened = |channel: u8| u16::from_le_bytes([channel; 2]);
        let values = pixels.iter().map(|pixel| tone.of(pixel.map(widened))).collect();
        Ok(Self { width, values })
    }
}

/// What a pixel's value measures. A transparent pixel has none of either.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// 1 for black and 0 for white.
    Darkness,
    /// 1 for white and 0 for black.
    Lightness,
}

impl Tone {
    /// The value of a pixel, given its red, green, blue and opacity.
    pub(super) fn of(self, pixel: [u16; 4]) -> f32 {
        let [red, green, blue, alpha] = pixel.map(u32::from);
        let luma = RED_WEIGHT * red + GREEN_WEIGHT * green + BLUE_WEIGHT * blue;

        let level = match self {
            Self::Darkness => WHITE_LUMA - luma,
            Self::Lightness => luma,
        };
        let opacity = alpha as f32 / f32::from(u16::MAX);
        level as f32 / WHITE_LUMA as f32 * opacity
    }
}
