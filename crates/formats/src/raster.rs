//! Files that give a number for each place of a grid: arrays and images.

use std::path::Path;

use crate::error::ReadError;
use crate::input::read_with;
use crate::npy;
use crate::picture::parse_picture;
use crate::picture::pixels::{Picture, Tone};
use crate::points::Array;

/// How a PNG and a JPEG start.
const IMAGE_STARTS: [&[u8]; 2] = [b"\x89PNG", b"\xFF\xD8"];

/// What a file held. [`parse_raster`] has an example.
#[derive(Clone, Debug, PartialEq)]
pub enum Raster {
    /// An array of NumPy.
    Array(Array),
    /// The darkness of each pixel of an image.
    Picture(Picture),
}

/// Reads a `.npy` array of any shape, or a PNG or JPEG. The content says which, and not the name.
///
/// # Errors
///
/// If the file cannot be read, is none of those, or is damaged. The error names the file.
pub fn read_raster(path: &Path) -> Result<Raster, ReadError> {
    read_with(path, parse_raster)
}

/// Like [`read_raster`], for the bytes of a file.
///
/// # Errors
///
/// Those of [`read_raster`].
///
/// # Examples
///
/// ```
/// use chockfull_formats::{Encoder, Format, Raster, parse_raster};
///
/// let encoder = Encoder::new(Format::Npy, 3)?;
/// let file = encoder.file(&[encoder.encode(&[1.0, 2.0, 3.0, 4.0, 5.0, 6.0], &[])]);
///
/// let Raster::Array(array) = parse_raster(&file)? else { panic!("it is no image") };
/// assert_eq!(array.shape, [2, 3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn parse_raster(bytes: &[u8]) -> Result<Raster, ReadError> {
    if bytes.starts_with(npy::MAGIC) {
        return npy::read_array(bytes).map(Raster::Array);
    }
    if IMAGE_STARTS.iter().any(|start| bytes.starts_with(start)) {
        return parse_picture(bytes, Tone::Darkness).map(Raster::Picture);
    }

    Err(ReadError::new(match bytes {
        [] => "the file is empty",
        [b'P', b'K', ..] => "this is a zip file, such as .npz; save the one array with numpy.save",
        _ => "this is not a .npy array, a PNG or a JPEG; save the array with numpy.save",
    }))
}
