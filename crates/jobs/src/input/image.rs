//! Images that a job is given.

use std::path::{Path, PathBuf};

use formats::Tone;

use super::files::{self, READS_FILES};
use crate::error::Error;
use crate::value::Table;

/// An upright image.
#[derive(Clone, Debug)]
pub enum Image {
    /// A PNG or a JPEG.
    File(PathBuf),
    /// The bytes of one.
    Bytes(Vec<u8>),
    /// Rows of grey values from the top, which run from black to white as 0 to 1.
    Greys(Table),
    /// Rows of pixels from the top, as a browser's canvas has them.
    Rgba {
        /// The number of pixels in a row.
        width: usize,
        /// The red, green, blue and opacity of each pixel.
        bytes: Vec<u8>,
    },
}

/// A value from 0 to 1 for each pixel, row by row from the top.
pub(crate) struct Pixels {
    pub(crate) width: usize,
    pub(crate) values: Vec<f32>,
}

impl Pixels {
    /// The width and the height.
    pub(crate) fn shape(&self) -> [usize; 2] {
        [self.width, self.values.len().checked_div(self.width).unwrap_or(0)]
    }

    /// A number for each pixel, given its position here, as an array whose axes are x and y. So the columns
    /// follow each other, each from the bottom up.
    pub(crate) fn by_axes(&self, number: impl Fn(usize) -> f64) -> Vec<f64> {
        // A few columns at a time, which the cache can hold.
        const COLUMNS: usize = 16;

        let [width, height] = self.shape();
        let mut numbers = vec![0.0; width * height];
        for first in (0..width).step_by(COLUMNS) {
            for row in 0..height {
                for column in first..width.min(first + COLUMNS) {
                    numbers[column * height + (height - 1 - row)] = number(row * width + column);
                }
            }
        }
        numbers
    }
}

impl From<formats::Picture> for Pixels {
    fn from(formats::Picture { width, values, .. }: formats::Picture) -> Self {
        Self { width, values }
    }
}

impl Image {
    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            _ => None,
        }
    }

    /// How dark or how light each pixel is. A transparent one is neither.
    pub(crate) fn read(&self, tone: Tone) -> Result<Pixels, Error> {
        match (self, tone) {
            (Self::File(_) | Self::Bytes(_), _) if !READS_FILES => Err(files::left_out()),
            (Self::File(path), _) => Ok(formats::read_picture(path, tone)?.into()),
            (Self::Bytes(bytes), _) => Ok(formats::parse_picture(bytes, tone)?.into()),
            (Self::Rgba { width, bytes }, _) => {
                Ok(formats::Picture::from_rgba(*width, bytes.as_chunks().0, tone)?.into())
            }
            (Self::Greys(greys), Tone::Lightness) => Ok(from_greys(greys, |grey| grey)),
            (Self::Greys(greys), Tone::Darkness) => Ok(from_greys(greys, |grey| 1.0 - grey)),
        }
    }

    /// 1 less the darkness of each pixel, so that a transparent one counts as white.
    pub(crate) fn read_on_white(&self) -> Result<Pixels, Error> {
        if let Self::Greys(greys) = self {
            return Ok(from_greys(greys, |grey| 1.0 - (1.0 - grey)));
        }

        let mut pixels = self.read(Tone::Darkness)?;
        for value in &mut pixels.values {
            *value = 1.0 - *value;
        }
        Ok(pixels)
    }
}

fn from_greys(greys: &Table, value: impl Fn(f64) -> f64) -> Pixels {
    Pixels {
        width: greys.width,
        values: greys.values.iter().map(|&grey| value(grey) as f32).collect(),
    }
}
