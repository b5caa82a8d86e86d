//! The radius map whose points follow the darkness of an image.
//!
//! All of this decides the points of a stipple, so none of it can ever change.

use std::f64::consts::PI;

use mps::{ConflictRule, RadiusMap};

use super::image::Pixels;
use crate::error::Error;
use crate::host::Host;
use crate::memory;

/// The points of a maximal sample in a square whose side is the radius.
pub(crate) const DENSITY: f64 = 0.6966;

/// About the memory that is needed for each pixel, with the sampler's bounds on the map.
const BYTES_PER_PIXEL: f64 = 24.0;

/// In a picture, the dots cover this share of what the image's ink does.
const INK: f64 = 0.6;

/// An image that is to be stippled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stipple {
    /// The width and the height, the larger of which is 1.
    pub(crate) size: [f64; 2],
    /// The radius to draw the dots with.
    pub(crate) dot_radius: f64,
}

impl Stipple {
    /// Under the symmetric rules, a dot on a pale place would clear a halo in the dark beside it, or every pale
    /// speck would get a dot.
    pub(crate) const RULE: ConflictRule = ConflictRule::Current;

    /// The stipple of so many dots, and a map whose radius is 1 on black and infinite on white.
    pub(crate) fn with_map(
        darkness: &Pixels,
        count: u64,
        host: &dyn Host,
    ) -> Result<(Self, RadiusMap), Error> {
        memory::check(BYTES_PER_PIXEL * darkness.values.len() as f64, host, "use a smaller image")?;
        if let Some(pixel) = darkness.values.iter().find(|pixel| !(0.0..=1.0).contains(*pixel)) {
            return Err(Error::Refused(format!("a pixel is {pixel}; each must be from 0 to 1")));
        }

        let ink: f64 = darkness.values.iter().copied().map(f64::from).sum();
        if ink == 0.0 {
            return Err(Error::refused(
                "the image is blank, so there is nowhere to put a point; use another, or turn inverting on or off",
            ));
        }

        // A maximal sample fills the darkest pixel that has room, so grain would count as darker than it is.
        let radius_on_black = (DENSITY * ink / count.max(1) as f64).sqrt();
        let smoothed = smoothed(darkness, (radius_on_black / 2.0).round() as usize);
        let radius = |pixel: usize| match darkness.values[pixel] {
            0.0 => f64::INFINITY,
            _ => 1.0 / f64::from(smoothed[pixel].max(f32::MIN_POSITIVE)).sqrt(),
        };
        let map = RadiusMap::of_cells(darkness.shape(), darkness.by_axes(radius))?;

        let [width, height] = darkness.shape().map(|pixels| pixels as f64);
        let longest = width.max(height);
        let dot_radius = dot_radius(ink / (longest * longest), count.max(1) as f64);
        Ok((Self { size: [width / longest, height / longest], dot_radius }, map))
    }
}

/// The radius to draw so many dots with, for an image whose ink would cover this area.
pub(crate) fn dot_radius(ink: f64, count: f64) -> f64 {
    (INK * ink / (PI * count)).sqrt()
}

/// For each pixel, the mean of those that are within `reach` of it along both axes.
fn smoothed(pixels: &Pixels, reach: usize) -> Vec<f32> {
    let [width, height] = pixels.shape();
    let row = |y: usize| &pixels.values[y * width..][..width];
    let window =
        |middle: usize, length: usize| middle.saturating_sub(reach)..length.min(middle + reach + 1);

    let mut means = Vec::with_capacity(pixels.values.len());
    let mut column_sums = vec![0.0; width];
    let mut totals = vec![0.0; width + 1];
    let mut summed_rows = 0..0;

    for y in 0..height {
        let rows = window(y, height);
        for (changed, sign) in
            [(summed_rows.end..rows.end, 1.0), (summed_rows.start..rows.start, -1.0)]
        {
            for changed_row in changed.map(row) {
                for (sum, &pixel) in column_sums.iter_mut().zip(changed_row) {
                    *sum += sign * f64::from(pixel);
                }
            }
        }

        for x in 0..width {
            totals[x + 1] = totals[x] + column_sums[x];
        }
        for columns in (0..width).map(|x| window(x, width)) {
            let sum = totals[columns.end] - totals[columns.start];
            means.push((sum / (columns.len() * rows.len()) as f64) as f32);
        }
        summed_rows = rows;
    }
    means
}

#[cfg(test)]
mod tests {
    use super::{Pixels, smoothed};

    #[test]
    fn smoothing_takes_the_mean_of_the_pixels_that_there_are() {
        let pixels =
            Pixels { width: 4, values: vec![1., 0., 0., 0., 0., 0., 0., 0., 0., 0., 0., 0.5] };
        let expected = [4., 6., 0., 0., 6., 9., 18., 12., 0., 0., 12., 8.]
            .map(|n: f32| if n == 0. { 0. } else { 1. / n });

        assert_eq!(smoothed(&pixels, 0), pixels.values);
        assert_eq!(smoothed(&pixels, 1), expected);
        assert_eq!(smoothed(&pixels, 9), [0.125; 12]);
    }
}
