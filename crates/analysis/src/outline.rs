//! Judging the points in polygons with holes.

use crate::boundary::Boundary;
use crate::delaunay::Delaunay;
use crate::edge_tree::Edge;
use crate::error::Error;
use crate::frame::Frame;
use crate::interrupt;
use crate::plane::difference;
use crate::sites::Sites;
use crate::spacing::Spacing;
use crate::verdict::{Verdict, check_radius};

/// The tolerance at an edge, in the frame's tolerances. Cutting an outline rounds a few times more
/// than placing a point does.
const EDGE_TOLERANCE: f64 = 4.0;

/// A list of rings, each a list of corners.
pub(crate) type Polygon = Vec<Vec<[f64; 2]>>;

/// Like [`verify`](crate::verdict::verify), in the union of some polygons. Each is a list of rings,
/// open or closed, and holds the places that an odd number of them enclose.
///
/// # Errors
///
/// - Those of [`Frame::check`] for the polygons' bounding box and their corners. So it is
///   [`Error::Size`] if the box has no area.
/// - [`Error::Radius`] if the radius is not positive and finite.
/// - [`Error::Ragged`] or [`Error::NotFinite`] if the coordinates are not whole, finite points.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::verify_in_polygons;
///
/// let outer = vec![[0.0, 0.0], [3.0, 0.0], [3.0, 3.0], [0.0, 3.0]];
/// let courtyard = vec![[1.0, 1.0], [2.0, 1.0], [2.0, 2.0], [1.0, 2.0]];
/// let polygons = [vec![outer, courtyard]];
///
/// let points = [0.5, 0.5, 2.5, 0.5, 2.5, 2.5, 0.5, 2.5];
/// assert!(verify_in_polygons(&points, &polygons, 1.2)?.passes());
///
/// let in_courtyard = verify_in_polygons(&[1.5, 1.5], &polygons, 1.2)?;
/// assert_eq!(in_courtyard.outside, [0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_in_polygons(
    coordinates: &[f64],
    polygons: &[Vec<Vec<[f64; 2]>>],
    radius: f64,
) -> Result<Verdict, Error> {
    let frame = bounding_box(polygons)?;
    check_radius(radius)?;
    frame.check(coordinates)?;

    let sites = Sites::new(coordinates, &frame);
    let boundary = boundary_of(polygons, &frame, sites.unit);

    let (points, _) = sites.coordinates.as_chunks::<2>();
    let is_outside = |&index: &usize| !boundary.covers(points[index]);
    let outside = (0..points.len()).inspect(|_| interrupt::check()).filter(is_outside).collect();

    let spacing = if points.is_empty() {
        Spacing::of_empty_set(&frame)
    } else {
        let delaunay = Delaunay::new(&sites);
        let hole =
            delaunay.deepest_hole(boundary.parts(), |place| boundary.contains_strictly(place));
        Spacing::in_user_units(&sites, &delaunay.nearest(), &hole)
    };

    Ok(Verdict::new(spacing, outside, &frame, radius))
}

/// The edges of polygons in a frame, in the coordinates of [`Sites`] with this unit.
pub(crate) fn boundary_of(polygons: &[Polygon], frame: &Frame, unit: f64) -> Boundary {
    Boundary::new(rings_of(polygons, frame, unit), EDGE_TOLERANCE * frame.tolerance() / unit)
}

/// The least frame that holds the polygons, if it has an area and every corner is finite.
fn bounding_box(polygons: &[Polygon]) -> Result<Frame, Error> {
    let corners: Vec<[f64; 2]> = polygons.iter().flatten().flatten().copied().collect();
    let along = |axis: usize| corners.iter().map(move |corner| corner[axis]);
    let low = [0, 1].map(|axis| along(axis).reduce(f64::min).unwrap_or(0.0));
    let high = [0, 1].map(|axis| along(axis).reduce(f64::max).unwrap_or(0.0));

    let frame = Frame::new(difference(high, low)).origin(low);
    frame.check(corners.as_flattened())?;
    Ok(frame)
}

/// The edges of each ring that has an area, in the coordinates of [`Sites`].
fn rings_of(polygons: &[Polygon], frame: &Frame, unit: f64) -> Vec<Vec<Edge>> {
    let in_own_units =
        |corner: [f64; 2]| [0, 1].map(|axis| corner[axis] / unit - frame.origin[axis] / unit);

    let mut all = Vec::new();
    for (polygon, rings) in polygons.iter().enumerate() {
        for ring in rings.iter().filter(|ring| !is_collinear(ring)) {
            let mut edges = Vec::new();
            for (index, &start) in ring.iter().enumerate() {
                let end = ring[(index + 1) % ring.len()];
                if start != end {
                    edges.push(Edge { polygon, ends: [in_own_units(start), in_own_units(end)] });
                }
            }
            all.push(edges);
        }
    }
    all
}

/// Whether every edge is in line with the ring's first corner, as far as rounded products can tell.
fn is_collinear(ring: &[[f64; 2]]) -> bool {
    ring.windows(2).all(|edge| {
        let u = difference(edge[0], ring[0]);
        let v = difference(edge[1], ring[0]);
        u[0] * v[1] == u[1] * v[0]
    })
}
