//! Polygons with holes, as a domain.

mod crossing;
mod cutting;
mod overlap;
mod trapezoids;

pub(crate) use cutting::{Row, cut};

use self::crossing::Meeting;
use crate::Error;

type Vertex = [f64; 2];

/// The union of some polygons with holes, in planar coordinates.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// Open rings with the inside on their left.
    rings: Vec<Vec<[f64; 2]>>,
    low: [f64; 2],
    high: [f64; 2],
    /// Whether two edges of one polygon run together anywhere.
    shares_edges: bool,
}

impl Shape {
    /// Takes polygons, each a list of rings: its outline, and then its holes.
    ///
    /// A ring may run either way, be open or closed, repeat a vertex and touch itself, but may not
    /// cross itself. Holes must lie apart within their outline. Polygons may touch and overlap. A
    /// ring with no area is left out, as is the gap that rounding opens between edges that run together.
    pub fn new<R: AsRef<[[f64; 2]]>>(
        polygons: impl IntoIterator<Item = impl IntoIterator<Item = R>>,
    ) -> Result<Self, Error> {
        let (mut rings, mut shares_edges) = (Vec::new(), false);
        for (polygon, given) in polygons.into_iter().enumerate() {
            let mut given: Vec<_> =
                given.into_iter().map(|ring| opened(ring.as_ref())).collect::<Result<_, _>>()?;
            for (number, ring) in given.iter_mut().enumerate() {
                if (signed_area(ring) > 0.0) != (number == 0) {
                    ring.reverse();
                }
            }
            match crossing::find(&given) {
                Meeting::Across(at, [ring, other]) if ring == other => {
                    return Err(Error::SelfCrossing { polygon, ring, at });
                }
                Meeting::Across(at, [ring, other]) => {
                    return Err(Error::StrayHole { polygon, ring: ring.max(other), at });
                }
                Meeting::Along => shares_edges = true,
                Meeting::Nowhere => {}
            }
            if let Some((at, ring)) = crossing::stray_hole(&given) {
                return Err(Error::StrayHole { polygon, ring, at });
            }
            let has_area = |ring: &Vec<Vertex>| signed_area(ring) != 0.0;
            if given.first().is_some_and(has_area) {
                rings.extend(given.into_iter().filter(has_area));
            }
        }
        let extreme = |pick: fn(f64, f64) -> f64| {
            rings.iter().flatten().copied().reduce(|a, b| [pick(a[0], b[0]), pick(a[1], b[1])])
        };
        let (low, high) = extreme(f64::min).zip(extreme(f64::max)).ok_or(Error::EmptyShape)?;
        let shape = Self { rings, low, high, shares_edges };
        let (area, length) = shape.measures();
        if area > shape.sliver_width() * length { Ok(shape) } else { Err(Error::EmptyShape) }
    }

    /// The lowest and the highest corner of the box round it.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        [self.low, self.high]
    }

    /// The widest gap that rounding can open between two edges that are meant to run together, as
    /// where a hole has its corners on a slanted side. It is zero if none do.
    pub(crate) fn sliver_width(&self) -> f64 {
        let largest = self.bounds().as_flattened().iter().fold(0.0, |most, x| x.abs().max(most));
        if self.shares_edges { 8.0 * f64::EPSILON * largest } else { 0.0 }
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = [[f64; 2]; 2]> + Clone {
        self.rings.iter().flat_map(|ring| edges(ring))
    }

    /// The area, with overlaps counted as often as they occur, and the length of all rings.
    pub(crate) fn measures(&self) -> (f64, f64) {
        let length = self.edges().map(|[a, b]| libm::hypot(b[0] - a[0], b[1] - a[1])).sum();
        (self.rings.iter().map(|ring| signed_area(ring)).sum::<f64>().max(0.0), length)
    }
}

/// A ring with no vertex twice in a row, nor at both ends.
fn opened(ring: &[[f64; 2]]) -> Result<Vec<[f64; 2]>, Error> {
    if let Some(&x) = ring.as_flattened().iter().find(|x| x.is_nan() || x.abs() > MAX_COORDINATE) {
        return Err(Error::Vertex(x));
    }
    let mut ring = ring.to_vec();
    ring.dedup();
    ring.truncate(ring.len() - usize::from(ring.len() > 1 && ring.first() == ring.last()));
    Ok(ring)
}

/// Products of two coordinates must not overflow.
const MAX_COORDINATE: f64 = 1e150;

fn edges(ring: &[[f64; 2]]) -> impl Iterator<Item = [[f64; 2]; 2]> + Clone {
    (0..ring.len()).map(|i| [ring[i], ring[(i + 1) % ring.len()]])
}

/// Twice the area of the triangle, which is positive if it runs anticlockwise.
fn turn(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// 1 if a point is left of the line from `a` to `b`, −1 if it is right, and 0 within `rounding` of it.
fn side(a: Vertex, b: Vertex, point: Vertex, rounding: f64) -> i8 {
    let (turn, doubt) = (turn(a, b, point), rounding * ((b[0] - a[0]).abs() + (b[1] - a[1]).abs()));
    i8::from(turn > doubt) - i8::from(turn < -doubt)
}

fn signed_area(ring: &[[f64; 2]]) -> f64 {
    edges(ring).map(|[a, b]| turn(ring[0], a, b)).sum::<f64>() / 2.0
}
