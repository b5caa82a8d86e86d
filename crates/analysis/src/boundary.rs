//! Locating places among the edges of polygons.

use crate::edge_tree::{Edge, EdgeTree, Nearness};
use crate::plane::{Segment, advance, cross, difference, distance_to_segment, dot};

/// Two edges overlap where they are within this many tolerances, and the slope between them is
/// under [`OVERLAP_SLOPE`]. That is more than the samplers take for no area, so a doubtful sliver
/// may be empty.
const OVERLAP_WIDTH: f64 = 2.0;
const OVERLAP_SLOPE: f64 = 1e-3;

/// The boxes of the tree are wider than their edges by this many tolerances, and by as many rounding errors.
const BOX_MARGIN: f64 = 64.0;

/// Whether the ray from a place to the left crosses an edge. The lower end belongs to the edge and the
/// upper does not, so a ray through a corner has the right parity.
fn is_left_of([a, b]: Segment, [x, y]: [f64; 2]) -> bool {
    let straddles = (a[1] > y) != (b[1] > y);
    straddles && a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]) < x
}

/// The edges of some polygons, whose coordinates are of order 1.
pub(crate) struct Boundary {
    tree: EdgeTree,
    /// How far rounding may have moved a place.
    tolerance: f64,
}

impl Boundary {
    pub(crate) fn new(rings: Vec<Vec<Edge>>, tolerance: f64) -> Self {
        Self { tree: EdgeTree::new(rings, BOX_MARGIN * (tolerance + f64::EPSILON)), tolerance }
    }

    /// The parts of the edges that have their polygon on one side only.
    pub(crate) fn parts(&self) -> impl Iterator<Item = Segment> {
        self.tree.edges().iter().flat_map(|&edge| self.parts_of(edge))
    }

    /// Whether a place is in a polygon, or within the tolerance of an edge.
    pub(crate) fn covers(&self, place: [f64; 2]) -> bool {
        self.encloses(place) || self.touches(place)
    }

    /// Whether a place is inside by more than rounding, even if it is on a slit or a spike.
    pub(crate) fn contains_strictly(&self, [x, y]: [f64; 2]) -> bool {
        self.encloses([x - self.tolerance, y]) && self.encloses([x + self.tolerance, y])
    }

    /// Whether some polygon holds a place, by the even-odd rule. Within rounding of an edge the
    /// answer may be either.
    fn encloses(&self, place: [f64; 2]) -> bool {
        let mut crossed = Vec::new();
        self.tree.visit([place; 2], &mut |edge, _| {
            if is_left_of(edge.ends, place) {
                crossed.push(edge.polygon);
            }
        });

        crossed.sort_unstable();
        crossed.chunk_by(|a, b| a == b).any(|of_one_polygon| of_one_polygon.len() % 2 == 1)
    }

    fn touches(&self, place: [f64; 2]) -> bool {
        let mut touches = false;
        self.tree.visit([place; 2], &mut |edge, nearness| {
            touches |= nearness == Nearness::MayBeNear
                && distance_to_segment(place, edge.ends) <= self.tolerance;
        });
        touches
    }

    /// Where two edges overlap, as on a spike or between two holes, they cancel. So an edge is cut
    /// wherever an overlap begins or ends, and a part is kept if an odd number of edges run along
    /// it, this one included.
    fn parts_of(&self, edge: Edge) -> Vec<Segment> {
        let width = OVERLAP_WIDTH * self.tolerance;
        let axis = EdgeAxis::new(edge);

        let mut ends = Vec::new();
        self.tree.visit(edge.ends, &mut |other, nearness| {
            if nearness == Nearness::MayBeNear && other.polygon == edge.polygon {
                ends.extend(
                    overlap_with_x_axis(axis.project(other.ends), width).into_iter().flatten(),
                );
            }
        });
        ends.sort_by(f64::total_cmp);

        let inner = ends.iter().copied().filter(|&end| width < end && end < axis.length - width);
        let cuts: Vec<f64> = [0.0].into_iter().chain(inner).chain([axis.length]).collect();

        let mut parts = Vec::new();
        for pair in cuts.windows(2) {
            let from = pair[0];
            let to = pair[1];
            let ends_before = ends.partition_point(|&end| end < (from + to) / 2.0);
            if to - from > 2.0 * width && ends_before % 2 == 1 {
                parts.push([axis.place_at(from), axis.place_at(to)]);
            }
        }
        parts
    }
}

/// Coordinates in which an edge runs along the x-axis, from 0 to its length.
struct EdgeAxis {
    edge: Edge,
    /// From the edge's start to its end.
    direction: [f64; 2],
    length: f64,
}

impl EdgeAxis {
    fn new(edge: Edge) -> Self {
        let [start, end] = edge.ends;
        let direction = difference(end, start);
        Self { edge, direction, length: direction[0].hypot(direction[1]) }
    }

    /// A segment in these coordinates.
    #[inline]
    fn project(&self, segment: Segment) -> Segment {
        segment.map(|place| {
            let offset = difference(place, self.edge.ends[0]);
            let along = dot(self.direction, offset) / self.length;
            let aside = cross(self.direction, offset) / self.length;
            [along, aside]
        })
    }

    /// The place at this distance along the edge. Both ends come out exactly.
    fn place_at(&self, distance: f64) -> [f64; 2] {
        let [start, end] = self.edge.ends;
        if distance == self.length {
            end
        } else {
            advance(start, self.direction, distance / self.length)
        }
    }
}

/// From where to where a segment runs along the x-axis, within `width` of it.
fn overlap_with_x_axis(segment: Segment, width: f64) -> Option<[f64; 2]> {
    let [[x0, y0], [x1, y1]] = segment;
    let is_steep = (y1 - y0).abs() > OVERLAP_SLOPE * (x1 - x0).abs();
    if is_steep || y0.min(y1) > width || y0.max(y1) < -width {
        return None;
    }

    // An end that is further from the axis is clipped to where the segment comes within the width.
    let clip = |[x, y]: [f64; 2]| {
        if y.abs() <= width { x } else { x0 + (x1 - x0) * (width.copysign(y) - y0) / (y1 - y0) }
    };
    Some(segment.map(clip))
}
