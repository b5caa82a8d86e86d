//! Images that are given as rows of pixels.

use crate::error::{Error, unusable};

/// The number of rows, if the pixels make whole rows and each is from 0 to 1.
pub(crate) fn height_of(pixels: &[f32], width: usize) -> Result<usize, Error> {
    if pixels.is_empty() || !pixels.len().is_multiple_of(width) {
        return unusable(format!("{} pixels do not make whole rows of {width}", pixels.len()));
    }
    if let Some(pixel) = pixels.iter().find(|pixel| !(0.0..=1.0).contains(*pixel)) {
        return unusable(format!("a pixel is {pixel}; each must be from 0 to 1"));
    }
    Ok(pixels.len() / width)
}

/// The mean of the pixels in the outermost rows and columns.
pub(crate) fn border_mean(pixels: &[f32], [width, height]: [usize; 2]) -> f64 {
    let mut sum = 0.0;
    let mut count = 0;

    for (y, row) in pixels.chunks_exact(width).enumerate() {
        for (x, &pixel) in row.iter().enumerate() {
            if x == 0 || x == width - 1 || y == 0 || y == height - 1 {
                sum += f64::from(pixel);
                count += 1_usize;
            }
        }
    }
    sum / count as f64
}
