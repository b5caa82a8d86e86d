//! Polygons that a job is given.

use std::path::PathBuf;

use formats::Polygon;
use mps::Shape;

use super::extent::Extent;
use crate::error::Error;
use crate::host::Host;

/// Polygons with holes, in GeoJSON or WKT.
#[derive(Clone, Debug)]
pub enum Outline {
    /// A file.
    File(PathBuf),
    /// What a file would hold.
    Text(String),
}

/// An outline that has been read and found valid.
pub(crate) struct Polygons {
    /// As they were given, for the judge and for pictures.
    pub(crate) given: Vec<Polygon>,
    pub(crate) shape: Shape,
}

impl Outline {
    /// Reads and checks the polygons, and warns if the radius seems to be in another unit.
    pub(crate) fn read(&self, radius: Option<f64>, host: &dyn Host) -> Result<Polygons, Error> {
        let (given, path) = match self {
            Self::File(path) => (formats::read_outline(path)?, Some(path.as_path())),
            Self::Text(text) => (formats::parse_outline(text.as_bytes())?, None),
        };
        let shape = Shape::new(&given).map_err(|error| Error::about(path, error))?;
        let polygons = Polygons { given, shape };

        let size = polygons.extent().size;
        let [width, height] = [size[0], size[1]];
        if let Some(radius) = radius.filter(|&r| r.is_finite() && r > width.hypot(height)) {
            host.warn(format!(
                "the radius exceeds the whole shape: it is {radius}, and the shape is {width:.4} by \
                 {height:.4}; coordinates are planar, so a shape in degrees needs a radius in \
                 degrees, or projecting first"
            ));
        }
        Ok(polygons)
    }
}

impl Polygons {
    pub(crate) fn extent(&self) -> Extent {
        let [low, high] = self.shape.bounds();
        Extent::between(&low, &high)
    }
}
