//! PNG and JPEG images, as grey values.

#[cfg(feature = "images")]
mod decode;
#[cfg(feature = "images")]
mod jpeg;
pub(crate) mod pixels;

use std::path::Path;

use crate::error::ReadError;
use crate::input::read_with;
use crate::picture::pixels::{Picture, Tone};

/// Whether a file's name says that it is an image.
///
/// The extensions `png`, `jpg` and `jpeg` count, in any case. With the feature `images`, so do those
/// of other kinds of image, which [`read_picture`] then refuses.
///
/// # Examples
///
/// ```
/// use std::path::Path;
///
/// use chockfull_formats::is_picture;
///
/// assert!(is_picture(Path::new("portrait.JPG")));
/// assert!(!is_picture(Path::new("spectrum.csv")));
/// ```
pub fn is_picture(path: &Path) -> bool {
    #[cfg(feature = "images")]
    {
        image::ImageFormat::from_path(path).is_ok()
    }
    #[cfg(not(feature = "images"))]
    {
        let extension = path.extension().unwrap_or_default();
        ["png", "jpg", "jpeg"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    }
}

/// Reads a PNG or JPEG of up to 128 million pixels, turned as its EXIF data says. Colours count by
/// their luma.
///
/// # Errors
///
/// If the file cannot be read, is not a PNG or JPEG, is damaged, or has too many pixels. Without the
/// feature `images`, every file is refused. The error names the file.
///
/// # Examples
///
/// ```
/// # #[cfg(feature = "images")] {
/// use chockfull_formats::{Tone, read_picture};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("black-and-white.png");
/// image::save_buffer(&path, &[0, 255], 2, 1, image::ColorType::L8)?;
///
/// let picture = read_picture(&path, Tone::Darkness)?;
/// assert_eq!(picture.width, 2);
/// assert_eq!(picture.values, [1.0, 0.0]);
/// assert_eq!(read_picture(&path, Tone::Lightness)?.values, [0.0, 1.0]);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_picture(path: &Path, tone: Tone) -> Result<Picture, ReadError> {
    if cfg!(feature = "images") {
        read_with(path, |bytes| parse_picture(bytes, tone))
    } else {
        parse_picture(&[], tone).map_err(|error| error.in_file(path))
    }
}

/// Like [`read_picture`], for the bytes of a file.
///
/// # Errors
///
/// Those of [`read_picture`].
///
/// # Examples
///
/// ```
/// use chockfull_formats::{Tone, parse_picture};
///
/// assert!(parse_picture(b"x,y", Tone::Darkness).is_err());
/// ```
#[cfg_attr(not(feature = "images"), expect(unused_variables))]
pub fn parse_picture(bytes: &[u8], tone: Tone) -> Result<Picture, ReadError> {
    #[cfg(feature = "images")]
    return decode::parse(bytes, tone);

    #[cfg(not(feature = "images"))]
    Err(ReadError::new("this build cannot decode images; it needs the feature `images`"))
}
