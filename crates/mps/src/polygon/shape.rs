//! Polygons with holes, as a domain.

use super::crossing::{self, Contact};
use super::holes;
use super::predicates::Edge;
use super::ring::{BoundingBox, Crossing, Ring};
use super::strip_tree::StripTree;
use crate::error::Error;

/// The widest gap between edges that run together, in rounding errors of the largest coordinate.
const SLIVER_ROUNDINGS: f64 = 8.0;

/// The union of some polygons with holes, in planar coordinates.
///
/// ```
/// use chockfull_mps::{Domain, Sampler, Shape};
///
/// let outline = [[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0]];
/// let pond = [[2.0, 2.0], [7.0, 2.0], [7.0, 7.0], [2.0, 7.0]];
/// let garden = Shape::new([[outline, pond]])?;
///
/// for point in &Sampler::new(Domain::shape(garden), 1.0).sample()? {
///     assert!(!point.iter().all(|x| (2.0..7.0).contains(x)));
/// }
/// # Ok::<(), chockfull_mps::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// Each has the inside on its left.
    rings: Vec<Ring>,
    bounds: BoundingBox,
    /// Whether two edges of one polygon run together anywhere.
    shares_edges: bool,
}

impl Shape {
    /// Takes polygons, each a list of rings: its outline, and then its holes.
    ///
    /// A ring may run either way, be open or closed, repeat a vertex and touch itself, but may not
    /// cross itself. Holes must lie apart within their outline. Polygons may touch and overlap. A
    /// ring with no area is left out, as is the gap that rounding opens between edges that run together.
    /// [`mend`](crate::mend) makes a polygon valid.
    ///
    /// ```
    /// use chockfull_mps::{Error, Shape};
    ///
    /// let bow_tie = [[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 4.0]];
    /// let crossing = Error::SelfCrossing { polygon: 0, ring: 0, at: [2.0, 2.0] };
    /// assert_eq!(Shape::new([[bow_tie]]), Err(crossing));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Vertex`] for a coordinate that is not within ±10¹⁵⁰, [`Error::SelfCrossing`] and
    /// [`Error::StrayHole`] with the place, and [`Error::EmptyShape`] if no area is left.
    pub fn new<R: AsRef<[[f64; 2]]>>(
        polygons: impl IntoIterator<Item = impl IntoIterator<Item = R>>,
    ) -> Result<Self, Error> {
        let mut rings = Vec::new();
        let mut shares_edges = false;

        for (number, given) in polygons.into_iter().enumerate() {
            let polygon = oriented(given)?;
            shares_edges |= check(&polygon, number)? == Contact::AlongEdges;

            let has_area = |ring: &Ring| ring.signed_area() != 0.0;
            if polygon.first().is_some_and(has_area) {
                rings.extend(polygon.into_iter().filter(has_area));
            }
        }
        if rings.is_empty() {
            return Err(Error::EmptyShape);
        }

        let shape = Self { bounds: BoundingBox::round_rings(&rings), rings, shares_edges };
        let sliver_area = shape.sliver_width() * shape.perimeter();
        if shape.area() > sliver_area { Ok(shape) } else { Err(Error::EmptyShape) }
    }

    /// The lowest and the highest corner of the box round it.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        [self.bounds.low, self.bounds.high]
    }

    /// The sides of that box.
    pub(crate) fn size(&self) -> [f64; 2] {
        [self.bounds.side(0), self.bounds.side(1)]
    }

    /// The widest gap that rounding can open between two edges that are meant to run together, as
    /// where a hole has its corners on a slanted side. It is zero if none do.
    pub(crate) fn sliver_width(&self) -> f64 {
        if self.shares_edges {
            SLIVER_ROUNDINGS * f64::EPSILON * self.bounds.magnitude()
        } else {
            0.0
        }
    }

    /// The edges of all rings, each with the inside on its left.
    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.rings.iter().flat_map(Ring::edges)
    }

    /// The area, with overlaps counted as often as they occur.
    ///
    /// ```
    /// let triangle = chockfull_mps::Shape::new([[[[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]]]])?;
    /// assert_eq!(triangle.area(), 6.0);
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    pub fn area(&self) -> f64 {
        self.rings.iter().map(Ring::signed_area).sum::<f64>().max(0.0)
    }

    /// The length of all rings.
    pub(crate) fn perimeter(&self) -> f64 {
        self.edges().map(|[a, b]| libm::hypot(b[0] - a[0], b[1] - a[1])).sum()
    }
}

/// The rings of a polygon, with the outline anticlockwise and the holes clockwise.
pub(super) fn oriented<R: AsRef<[[f64; 2]]>>(
    given: impl IntoIterator<Item = R>,
) -> Result<Vec<Ring>, Error> {
    let mut rings = Vec::new();
    for vertices in given {
        let mut ring = Ring::new(vertices.as_ref())?;
        let is_outline = rings.is_empty();
        if (ring.signed_area() > 0.0) != is_outline {
            ring.reverse();
        }
        rings.push(ring);
    }
    Ok(rings)
}

/// Refuses the polygon with this number unless it is valid, and says how its edges touch.
fn check(rings: &[Ring], polygon: usize) -> Result<Contact, Error> {
    let tree = StripTree::new(rings);
    let contact =
        crossing::check(rings, &tree).map_err(|Crossing { at, rings: [ring, other] }| {
            if ring == other {
                Error::SelfCrossing { polygon, ring, at }
            } else {
                Error::StrayHole { polygon, ring: ring.max(other), at }
            }
        })?;

    match holes::find_stray(rings, &tree) {
        Some(stray) => Err(Error::StrayHole { polygon, ring: stray.ring, at: stray.at }),
        None => Ok(contact),
    }
}
