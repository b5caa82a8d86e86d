//! Images that are given as rows of pixels.

use crate::error::{Error, unusable};

pub(crate) fn height_of(pixels: &[f32], width: usize) -> Result<usize, Error> {
    if pixels.is_empty() || !pixels.len().is_multiple_of(width) {
        return unusable(format!("{} pixels do not make whole rows of {width}", pixels.len()));
    }
    match pixels.iter().find(|pixel| !(0.0..=1.0).contains(*pixel)) {
        Some(pixel) => unusable(format!("a pixel is {pixel}; each must be from 0 to 1")),
        None => Ok(pixels.len() / width),
    }
}
