//! Decoding PNG and JPEG.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageError, ImageReader, Limits};

use crate::error::ReadError;
use crate::picture::jpeg;
use crate::picture::pixels::{Picture, Tone};

/// The most pixels in an image, whose values then take half a gigabyte.
const MAX_PIXELS: u64 = 128_000_000;

/// The most that a decoded pixel takes: four channels of 16 bits.
const MAX_BYTES_PER_PIXEL: u64 = 8;

pub(super) fn parse(bytes: &[u8], tone: Tone) -> Result<Picture, ReadError> {
    let image = decode_upright(bytes)?;
    let width = image.width() as usize;

    // Converting a row at a time spares a second copy of the whole image.
    let mut values = Vec::with_capacity(width * image.height() as usize);
    for y in 0..image.height() {
        let row = image.crop_imm(0, y, image.width(), 1).into_rgba16();
        values.extend(row.pixels().map(|pixel| tone.of(pixel.0)));
    }
    Ok(Picture { width, values })
}

/// The image, turned as its EXIF data says.
fn decode_upright(bytes: &[u8]) -> Result<DynamicImage, ReadError> {
    let mut reader =
        ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(ReadError::new)?;
    if !reader.format().is_some_and(|format| format.reading_enabled()) {
        return Err(ReadError::new("this is not a PNG or JPEG image"));
    }

    // The decoder would make up the rest.
    if jpeg::is_cut_short(bytes) {
        return Err(ReadError::new("the image is cut short: the JPEG ends before its last marker"));
    }

    let mut limits = Limits::default();
    limits.max_alloc = Some(MAX_BYTES_PER_PIXEL * MAX_PIXELS);
    reader.limits(limits);

    let mut decoder = reader.into_decoder().map_err(decoding_error)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(ReadError::new(format!(
            "the image is too large, at {width} × {height}; \
             scale it down to under 128 million pixels"
        )));
    }
    let values = u64::from(width) * u64::from(height) * size_of::<f32>() as u64;
    crate::memory::check(decoder.total_bytes() + values, u64::MAX)?;

    let orientation = decoder.orientation().map_err(decoding_error)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(decoding_error)?;
    image.apply_orientation(orientation);
    Ok(image)
}

fn decoding_error(error: ImageError) -> ReadError {
    match error {
        ImageError::Limits(_) => {
            ReadError::new("the image is too large; scale it down to under 128 million pixels")
        }
        other => ReadError::new(format!("the image is damaged or cut short: {other}")),
    }
}
