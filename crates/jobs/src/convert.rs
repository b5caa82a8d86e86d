//! Writing points in another format, or drawing them.

use std::path::Path;

use analysis::Frame;

use crate::error::Error;
use crate::host::Host;
use crate::input::extent::{self, Extent};
use crate::input::place::Place;
use crate::output::destination::Destination;
use crate::output::export::{Export, Scene};
use crate::output::medium::Medium;

/// Converts the points of a file. Returns the new file if it goes to memory.
///
/// The place is the box that a picture shows, or that PSA's formats scale to the unit square. The
/// default is the unit square if it holds the points, and otherwise the smallest box that does.
///
/// # Errors
///
/// If the file cannot be read, the format cannot hold its points, or writing fails.
pub fn run(
    input: &Path,
    place: &Place,
    medium: Medium,
    destination: Destination<'_>,
    host: &dyn Host,
) -> Result<Vec<u8>, Error> {
    let frame = place.frame();
    if let Some(frame) = &frame {
        frame.check(&[])?;
    }

    let points = formats::read_points(input, frame.as_ref().map(Frame::dimension))?;
    let coordinates = &points.coordinates;
    let dimension = if points.dimension == 0 { 2 } else { points.dimension };

    let extent = match place.extent() {
        Some(given) => given,
        None if extent::is_in_unit_box(coordinates) => Extent::unit(dimension),
        None => Extent::round(coordinates, dimension),
    };

    // A picture may show a part of the points, but the unit square must hold them all.
    if frame.is_some()
        && matches!(medium, Medium::Points(format) if format.is_unit_square())
        && let Some(index) = coordinates.chunks_exact(dimension).position(|at| !extent.contains(at))
    {
        let advice = extent::advice(coordinates, host.spelling());
        let cause = format!("point {} is outside the box; {advice}", index + 1);
        return Err(Error::about(Some(input), cause));
    }

    let export = Export::new(medium, Scene::around(points.len(), extent), host)?;
    export.write_all(export.open(destination)?, coordinates)
}
