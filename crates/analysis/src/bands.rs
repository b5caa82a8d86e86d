//! Locating places among the edges of polygons.

use std::ops::RangeInclusive;

use crate::plane::{Segment, advance, cross, difference, distance_to_segment, dot};

/// Two edges overlap where they are within this many tolerances, and the slope between them is
/// under [`OVERLAP_SLOPE`]. That is more than the samplers take for no area, so a doubtful sliver
/// may be empty.
const OVERLAP_WIDTH: f64 = 2.0;
const OVERLAP_SLOPE: f64 = 1e-3;

/// There are as many bands as leave an edge in about this many of them on average.
const BANDS_PER_EDGE: f64 = 4.0;

/// An edge whose ends differ.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// The position of its polygon in the list of them.
    pub(crate) polygon: usize,
    pub(crate) ends: Segment,
}

impl Edge {
    /// Whether the ray from a place to the left crosses the edge. The lower end belongs to the edge
    /// and the upper does not, so a ray through a corner has the right parity.
    fn is_left_of(&self, [x, y]: [f64; 2]) -> bool {
        let [a, b] = self.ends;
        let straddles = (a[1] > y) != (b[1] > y);
        straddles && a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]) < x
    }
}

/// Edges sorted into horizontal bands of equal height, so that a question looks at few of them.
pub(crate) struct Bands {
    /// For each band, the edges that are within the overlap width of it, in order of their
    /// polygons.
    bands: Vec<Vec<Edge>>,
    /// The height of all bands together.
    height: f64,
    /// How far rounding may have moved a place.
    tolerance: f64,
}

impl Bands {
    /// The edges must be in order of their polygons, and have y from 0 to `height`.
    pub(crate) fn new(edges: &[Edge], height: f64, tolerance: f64) -> Self {
        let margin = OVERLAP_WIDTH * tolerance;
        let height_of = |&Edge { ends: [a, b], .. }: &Edge| (a[1] - b[1]).abs() + 2.0 * margin;
        let total_height: f64 = edges.iter().map(height_of).sum();
        let count = (BANDS_PER_EDGE * edges.len() as f64 * height / total_height) as usize;
        let count = count.clamp(1, edges.len().max(1));

        let mut index = Self { bands: vec![Vec::new(); count], height, tolerance };
        for &edge in edges {
            for band in index.bands_near(edge.ends, margin) {
                index.bands[band].push(edge);
            }
        }
        index
    }

    fn band_at(&self, y: f64) -> usize {
        let band = (y / self.height * self.bands.len() as f64) as usize;
        band.min(self.bands.len() - 1)
    }

    /// The bands that are within `margin` of a segment.
    fn bands_near(&self, [a, b]: Segment, margin: f64) -> RangeInclusive<usize> {
        self.band_at(a[1].min(b[1]) - margin)..=self.band_at(a[1].max(b[1]) + margin)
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
        let band = &self.bands[self.band_at(place[1])];
        for polygon in band.chunk_by(|a, b| a.polygon == b.polygon) {
            let crossings = polygon.iter().filter(|edge| edge.is_left_of(place)).count();
            if crossings % 2 == 1 {
                return true;
            }
        }
        false
    }

    fn touches(&self, place: [f64; 2]) -> bool {
        let band = &self.bands[self.band_at(place[1])];
        band.iter().any(|edge| distance_to_segment(place, edge.ends) <= self.tolerance)
    }

    /// The parts of an edge that have its polygon on one side only.
    ///
    /// Where two edges overlap, as on a spike or between two holes, they cancel. So the edge is cut
    /// wherever an overlap begins or ends, and a part is kept if an odd number of edges run along
    /// it, this one included.
    pub(crate) fn boundary_parts(&self, edge: Edge) -> Vec<Segment> {
        let width = OVERLAP_WIDTH * self.tolerance;
        let axis = EdgeAxis::new(edge);

        let mut cuts = vec![0.0, axis.length];
        for band in self.bands_near(edge.ends, 0.0) {
            for cut in self.overlaps(&axis, band).flatten() {
                if width < cut && cut < axis.length - width {
                    cuts.push(cut);
                }
            }
        }
        cuts.sort_by(f64::total_cmp);

        let mut parts = Vec::new();
        for pair in cuts.windows(2) {
            let from = pair[0];
            let to = pair[1];
            if to - from > 2.0 * width && self.count_overlaps(&axis, (from + to) / 2.0) % 2 == 1 {
                parts.push([axis.place_at(from), axis.place_at(to)]);
            }
        }
        parts
    }

    /// How many edges of its polygon run along an edge, at this distance from its start.
    fn count_overlaps(&self, axis: &EdgeAxis, distance: f64) -> usize {
        let band = self.band_at(axis.place_at(distance)[1]);
        self.overlaps(axis, band).filter(|&[from, to]| (from < distance) != (to < distance)).count()
    }

    /// The intervals of an edge's axis along which edges of the same polygon run, among those in a
    /// band.
    fn overlaps(&self, axis: &EdgeAxis, band: usize) -> impl Iterator<Item = [f64; 2]> {
        let width = OVERLAP_WIDTH * self.tolerance;
        self.bands[band]
            .iter()
            .filter(|other| other.polygon == axis.edge.polygon)
            .filter_map(move |other| overlap_with_x_axis(axis.project(other.ends), width))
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
