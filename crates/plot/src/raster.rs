//! Drawing in grey pixels.

use std::f64::consts::PI;
use std::io;
use std::ops::Range;

/// The coverage of a pixel that is all black.
const FULL_COVERAGE: f64 = u16::MAX as f64;

/// A disk under this radius, in pixels, is shared among the four nearest pixels.
const SMALL_RADIUS: f64 = 0.7;

/// A line is drawn as this many disks to a pixel of its length, up to a limit.
const DISKS_PER_PIXEL: f64 = 2.0;
const MAX_DISKS_PER_LINE: f64 = 1e5;

/// A white image on which black is drawn. Positions are in pixels from the top left.
#[derive(Debug)]
pub(crate) struct Raster {
    width: usize,
    height: usize,
    /// How much of each pixel is black, row by row.
    coverage: Vec<u16>,
}

impl Raster {
    pub(crate) fn new([width, height]: [usize; 2]) -> Self {
        Self { width, height, coverage: vec![0; width * height] }
    }

    /// Adds a disk with a soft edge.
    pub(crate) fn add_disk(&mut self, [x, y]: [f64; 2], radius: f64) {
        let reach = radius.max(0.5) + 0.5;
        let columns = pixels_within(reach, x, self.width);
        let rows = pixels_within(reach, y, self.height);
        let coverage = self.coverage.as_mut_slice();

        for row in rows {
            let dy = (row as f64 + 0.5 - y).abs();
            for column in columns.clone() {
                let dx = (column as f64 + 0.5 - x).abs();
                let share = covered_share(radius, dx, dy);

                // The cast clamps the share between none and all.
                let pixel = &mut coverage[row * self.width + column];
                *pixel = pixel.saturating_add((share * FULL_COVERAGE).round() as u16);
            }
        }
    }

    /// Adds a line one pixel wide, as disks whose areas add up to its own.
    pub(crate) fn add_line(&mut self, from: [f64; 2], to: [f64; 2]) {
        let dx = to[0] - from[0];
        let dy = to[1] - from[1];
        let length = dx.hypot(dy);

        let disks = (DISKS_PER_PIXEL * length).ceil().min(MAX_DISKS_PER_LINE);
        let radius = (length / disks / PI).sqrt().min(0.5);
        for disk in 0..disks as u32 {
            let share = f64::from(disk) / disks;
            self.add_disk([from[0] + dx * share, from[1] + dy * share], radius);
        }
    }

    pub(crate) fn into_png(self) -> io::Result<Vec<u8>> {
        let grey = |coverage: u16| u8::MAX - (coverage >> 8) as u8;
        let greys: Vec<u8> = self.coverage.into_iter().map(grey).collect();
        grey_png([self.width, self.height], &greys)
    }

    /// The same over a background of these greys.
    pub(crate) fn into_png_over(self, mut greys: Vec<u8>) -> io::Result<Vec<u8>> {
        for (grey, coverage) in greys.iter_mut().zip(self.coverage) {
            *grey = (f64::from(*grey) * (1.0 - f64::from(coverage) / FULL_COVERAGE)).round() as u8;
        }
        grey_png([self.width, self.height], &greys)
    }
}

/// Of `count` rows or columns, those that may be within `reach` of `centre`.
fn pixels_within(reach: f64, centre: f64, count: usize) -> Range<usize> {
    let start = (centre - reach) as usize;
    let end = (centre + reach + 1.0) as usize;
    start..end.min(count)
}

/// About how much a disk covers of the pixel whose centre is `dx` and `dy` from its own, before
/// clamping. A small disk keeps its area, so that a dense set comes out as its true grey.
fn covered_share(radius: f64, dx: f64, dy: f64) -> f64 {
    if radius < SMALL_RADIUS {
        PI * radius * radius * (1.0 - dx).max(0.0) * (1.0 - dy).max(0.0)
    } else {
        radius + 0.5 - (dx * dx + dy * dy).sqrt()
    }
}

/// Encodes 8-bit greys, row by row from the top.
pub(crate) fn grey_png([width, height]: [usize; 2], greys: &[u8]) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Grayscale);
    encoder.write_header()?.write_image_data(greys)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dot_inks_its_area_at_any_size() {
        for radius in [0.1, 0.6, 2.0, 9.0] {
            let mut raster = Raster::new([32, 32]);
            raster.add_disk([15.3, 16.8], radius);

            let shares = raster.coverage.iter().map(|&pixel| f64::from(pixel) / FULL_COVERAGE);
            let area: f64 = shares.sum();
            assert!((area / (PI * radius * radius) - 1.0).abs() < 0.05, "{radius}: {area}");
        }
    }
}
