//! Making a set of points from geometries.

use super::parts::Geometry;
use crate::error::{ReadError, counted};
use crate::points::Points;
use crate::reading::Reading;

/// The points of some geometries so far.
#[derive(Default)]
pub(crate) struct Positions {
    places: Vec<[f64; 2]>,
    /// Those of the points that have one.
    heights: Vec<f64>,
    /// How many geometries had no point.
    empty: usize,
}

impl Positions {
    /// Adds the points of a geometry, which must have nothing else.
    pub(crate) fn add(&mut self, geometry: &Geometry) -> Result<(), ReadError> {
        if let Some(kind) = geometry.other_than_points() {
            return Err(ReadError::new(format!("it holds a {kind}, where points are needed")));
        }

        self.empty += usize::from(geometry.points.is_empty());
        self.places.extend(geometry.points.iter().map(|point| point.place));
        self.heights.extend(geometry.points.iter().filter_map(|point| point.height));
        Ok(())
    }

    /// The points. `holder` is what the file has for each geometry, such as a row.
    pub(crate) fn finish(
        self,
        holder: &str,
        reading: &mut Reading<'_>,
    ) -> Result<Points, ReadError> {
        let Self { places, heights, empty } = self;
        if empty > 0 && places.is_empty() {
            return Err(ReadError::new(format!(
                "it has {}, and none has a point",
                counted(empty, holder)
            )));
        }
        if empty > 0 {
            reading.note(format!("passed over {} with no point", counted(empty, holder)));
        }

        if heights.is_empty() {
            return Points::checked(2, places.into_flattened());
        }
        if heights.len() == places.len() {
            let points = places.into_iter().zip(heights).flat_map(|([x, y], z)| [x, y, z]);
            return Points::checked(3, points.collect());
        }
        if reading.wanted.drops_heights() {
            reading.note("took x and y, and dropped z, since the domain is flat");
            return Points::checked(2, places.into_flattened());
        }

        let cause = format!(
            "{} of its {} points have a height, and the others have none",
            heights.len(),
            places.len()
        );
        Err(ReadError::new(cause))
    }
}
