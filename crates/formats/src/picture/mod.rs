//! PNG and JPEG images, as grey values.

mod decode;
pub(crate) mod pixels;

use std::path::Path;

use crate::error::ReadError;
use crate::input::read_with;
use crate::picture::decode::parse_picture;
use crate::picture::pixels::{Picture, Tone};

/// Whether a file's name says that it is an image.
pub fn is_picture(path: &Path) -> bool {
    image::ImageFormat::from_path(path).is_ok()
}

/// Reads a PNG or JPEG of up to 128 million pixels, turned as its EXIF data says. Colours count by
/// their luma.
pub fn read_picture(path: &Path, tone: Tone) -> Result<Picture, ReadError> {
    read_with(path, |bytes| parse_picture(bytes, tone))
}
