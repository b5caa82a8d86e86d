//! The file that `--domain` names.

use std::path::Path;

use formats::Polygon;
use mps::Shape;

use crate::console;
use crate::failure::Failure;

pub(crate) struct Outline {
    pub(crate) polygons: Vec<Polygon>,
    pub(crate) shape: Shape,
}

impl Outline {
    pub(crate) fn read(path: &Path, radius: Option<f64>) -> Result<Self, Failure> {
        let polygons = formats::read_outline(path)?;
        let shape = Shape::new(&polygons)
            .map_err(|error| Failure::Refused(format!("{}: {error}", path.display())))?;
        let outline = Self { polygons, shape };
        let size = outline.extent().1;
        if let Some(radius) =
            radius.filter(|radius| radius.is_finite() && *radius > size[0].hypot(size[1]))
        {
            console::warn(format_args!(
                "the radius {radius} exceeds the whole shape, which is {:.4} by {:.4}; coordinates are planar, so a shape in degrees needs a radius in degrees, or projecting first",
                size[0], size[1]
            ));
        }
        Ok(outline)
    }

    /// The lowest corner and the sides of the box round it.
    pub(crate) fn extent(&self) -> (Vec<f64>, Vec<f64>) {
        let [low, high] = self.shape.bounds();
        (low.into(), vec![high[0] - low[0], high[1] - low[1]])
    }
}
