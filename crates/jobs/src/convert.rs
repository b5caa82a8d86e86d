//! Writing points in another format, or drawing them.

use std::path::Path;

use formats::{Cell, Format, PointReader, PointSet};

use crate::error::Error;
use crate::host::Host;
use crate::input::extent::{self, Extent};
use crate::input::place::Place;
use crate::input::points::{OneSet, Part, Points};
use crate::output::destination::Destination;
use crate::output::export::{Export, Scene};
use crate::output::medium::Medium;

/// A box for LAMMPS that is made round the points is wider than they are by this share on each side,
/// since an atom on its upper face would be outside.
const PADDING: f64 = 1e-3;

/// What to convert.
#[derive(Clone, Debug)]
pub struct Request {
    /// The points.
    pub points: Points,
    /// What to take of them.
    pub part: Part,
    /// The box that a picture shows, that PSA's formats scale to the unit square, or that particles lie
    /// in. The default is the unit square if it holds the points, and otherwise the smallest box that
    /// does. Particles keep the box that their file states.
    pub place: Place,
}

/// Converts the points, with the named columns that the format can hold. It warns of the others.
/// Returns the new file if it goes to memory.
///
/// # Errors
///
/// If the points cannot be read, the format cannot hold them, or writing fails.
pub fn run(
    request: Request,
    medium: Medium,
    destination: Destination<'_>,
    host: &dyn Host,
) -> Result<Vec<u8>, Error> {
    let Request { points, part, place } = request;
    let mut reader = PointReader::new().keep_columns(true);
    if let Some(frame) = place.frame() {
        frame.check(&[])?;
        reader = reader.dimension(frame.dimension());
    }

    let path = points.path().map(Path::to_owned);
    let OneSet { set, projection } = points.read_one(reader, &part, host)?;
    let coordinates = &set.points.coordinates;
    let dimension = if set.points.dimension == 0 { 2 } else { set.points.dimension };

    let extent = match place.extent() {
        Some(given) => given,
        None if extent::is_in_unit_box(coordinates) => Extent::unit(dimension),
        None => Extent::round(coordinates, dimension),
    };

    // A picture may show a part of the points, but the unit square must hold them all.
    if place.size.is_some()
        && matches!(medium, Medium::Points(format) if format.is_unit_square())
        && let Some(index) = coordinates.chunks_exact(dimension).position(|at| !extent.contains(at))
    {
        let advice = extent::advice(coordinates, host.spelling());
        let cause = format!("point {} is outside the box; {advice}", index + 1);
        return Err(Error::about(path.as_deref(), cause));
    }

    let cell = cell(&place, &set, dimension, medium);
    let scene = Scene { cell, projection, ..Scene::around(set.points.len(), extent) };
    let export = Export::new(medium, scene, host)?.with_columns(&set.columns, host);
    export.write_all(export.open(destination)?, coordinates, &set.columns)
}

/// The box that was given, or else the file's own. LAMMPS cannot do without one.
fn cell(place: &Place, set: &PointSet, dimension: usize, medium: Medium) -> Option<Cell> {
    if let Some(given) = place.extent() {
        return Some(given.cell(place.periodic));
    }
    if medium != Medium::Points(Format::Lammps) {
        return set.cell;
    }

    let round_the_points = || {
        let Extent { low, size } = Extent::round(&set.points.coordinates, dimension);
        let padding = size.iter().map(|&side| if side > 0.0 { PADDING * side } else { 0.5 });

        let low = low.iter().zip(padding.clone()).map(|(low, padding)| low - padding).collect();
        let size = size.iter().zip(padding).map(|(side, padding)| side + 2.0 * padding).collect();
        Extent { low, size }.cell(false)
    };
    Some(set.cell.filter(Cell::suits_lammps).unwrap_or_else(round_the_points))
}
