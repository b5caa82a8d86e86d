//! Drawing in grey pixels.

use std::f64::consts::PI;
use std::io;

/// Adds a disk with a soft edge. One smaller than a pixel is spread over four, keeping its area, so
/// that a dense set comes out as its true grey.
pub(crate) fn stamp(ink: &mut [u16], [width, height]: [usize; 2], [x, y]: [f64; 2], radius: f64) {
    let reach = radius.max(0.5) + 0.5;
    let span = |centre: f64, pixels: usize| {
        (centre - reach) as usize..((centre + reach + 1.0) as usize).min(pixels)
    };
    for row in span(y, height) {
        for column in span(x, width) {
            let (dx, dy) = ((column as f64 + 0.5 - x).abs(), (row as f64 + 0.5 - y).abs());
            let share = if radius < 0.7 {
                PI * radius * radius * (1.0 - dx).max(0.0) * (1.0 - dy).max(0.0)
            } else {
                radius + 0.5 - (dx * dx + dy * dy).sqrt()
            };
            let pixel = &mut ink[row * width + column];
            *pixel = pixel.saturating_add((share * f64::from(u16::MAX)).round() as u16);
        }
    }
}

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
            let mut ink = vec![0; 32 * 32];
            stamp(&mut ink, [32, 32], [15.3, 16.8], radius);
            let area: f64 = ink.iter().map(|&ink| f64::from(ink) / f64::from(u16::MAX)).sum();
            assert!((area / (PI * radius * radius) - 1.0).abs() < 0.05, "{radius}: {area}");
        }
    }
}
