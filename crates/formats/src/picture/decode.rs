//! Decoding PNG and JPEG.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageReader, Limits};

use crate::error::ReadError;
use crate::picture::pixels::{Picture, Tone};

/// The most pixels in an image, whose values then take half a gigabyte.
const MAX_PIXELS: u64 = 128_000_000;

pub(super) fn parse_picture(bytes: &[u8], tone: Tone) -> Result<Picture, ReadError> {
    let mut reader =
        ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(ReadError::new)?;
    if !reader.format().is_some_and(|format| format.reading_enabled()) {
        return Err(ReadError::new("this is not a PNG or JPEG image"));
    }
    let mut limits = Limits::default();
    limits.max_alloc = Some(8 * MAX_PIXELS);
    reader.limits(limits);
    let damaged = |error| match error {
        image::ImageError::Limits(_) => {
            ReadError::new("the image is too large; scale it down to under 128 million pixels")
        }
        other => ReadError::new(format!("the image is damaged or cut short: {other}")),
    };
    let mut decoder = reader.into_decoder().map_err(damaged)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(ReadError::new(format!(
            "the image is too large, at {width} × {height}; scale it down to under 128 million pixels"
        )));
    }
    let orientation = decoder.orientation().map_err(damaged)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(damaged)?;
    image.apply_orientation(orientation);
    let value = |pixel: &image::Rgba<u16>| {
        let [red, green, blue, alpha] = pixel.0.map(u32::from);
        // Whole numbers keep pure white and pure black exact.
        let (luma, white) = (2126 * red + 7152 * green + 722 * blue, 10_000 * u32::from(u16::MAX));
        (if tone == Tone::Darkness { white - luma } else { luma }) as f32 / white as f32
            * (alpha as f32 / f32::from(u16::MAX))
    };
    let row = |y: u32| {
        image.crop_imm(0, y, image.width(), 1).into_rgba16().pixels().map(value).collect::<Vec<_>>()
    };
    Ok(Picture {
        width: image.width() as usize,
        values: (0..image.height()).flat_map(row).collect(),
    })
}
