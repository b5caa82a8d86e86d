//! A strip tree (Ballard 1981): the edges of a polygon under a binary tree of slanted rectangles.
//!
//! Upright boxes round long slanted edges overlap by the thousand, as those of a star's spikes do.
//! Rectangles that lie along the edges overlap only where the edges are near.

use std::ops::Range;

use super::predicates::{Vertex, winding_number};
use super::ring::{BoundingBox, EdgeId, Ring};

/// The most edges in a leaf.
const LEAF: usize = 8;

/// Each rectangle is wider than its edges by this many rounding errors of the largest coordinate. That
/// is more than any tolerance of the checks, and than the rounding of the tests here.
const MARGIN: f64 = 256.0;

/// A rectangle at any slant.
#[derive(Clone, Copy)]
struct Strip {
    middle: Vertex,
    /// A unit vector along it.
    direction: [f64; 2],
    /// Half its length, and half its width.
    half_sides: [f64; 2],
}

impl Strip {
    /// The smaller of those round some edges that lie along the longest of them, and along the line from
    /// their start to their end.
    fn round(edges: &[[Vertex; 2]], margin: f64) -> Self {
        let step = |[from, to]: [Vertex; 2]| [to[0] - from[0], to[1] - from[1]];
        let steps = edges.iter().copied().map(step);
        let longest = steps.max_by(|&a, &b| dot(a, a).total_cmp(&dot(b, b))).unwrap_or_default();
        let chord = step([edges[0][0], edges[edges.len() - 1][1]]);

        let [one, other] =
            [longest, chord].map(|along| Self::along(along, edges.as_flattened(), margin));
        if one.area() <= other.area() { one } else { other }
    }

    fn along([x, y]: [f64; 2], vertices: &[Vertex], margin: f64) -> Self {
        let length = libm::hypot(x, y);
        let direction = if length.is_normal() { [x / length, y / length] } else { [1.0, 0.0] };

        let turned =
            vertices.iter().map(|&vertex| [dot(direction, vertex), cross(direction, vertex)]);
        let BoundingBox { low, high } = BoundingBox::round_places(turned);
        let [along, aside] = [0, 1].map(|i| low[i].midpoint(high[i]));

        Self {
            middle: [
                along * direction[0] - aside * direction[1],
                along * direction[1] + aside * direction[0],
            ],
            direction,
            half_sides: [0, 1].map(|i| (high[i] - low[i]) / 2.0 + margin),
        }
    }

    fn area(&self) -> f64 {
        self.half_sides[0] * self.half_sides[1]
    }

    /// A place's distances from the middle, along and aside.
    fn offsets(&self, [x, y]: Vertex) -> [f64; 2] {
        let offset = [x - self.middle[0], y - self.middle[1]];
        [dot(self.direction, offset).abs(), cross(self.direction, offset).abs()]
    }

    fn contains(&self, place: Vertex) -> bool {
        let [along, aside] = self.offsets(place);
        along <= self.half_sides[0] && aside <= self.half_sides[1]
    }

    /// Two rectangles are apart only if the line of a side parts them.
    fn meets(&self, other: &Self) -> bool {
        let cosine = dot(self.direction, other.direction).abs();
        let sine = cross(self.direction, other.direction).abs();

        let reaches = |one: &Self, Self { middle, half_sides: [length, width], .. }: &Self| {
            let [along, aside] = one.offsets(*middle);
            along <= one.half_sides[0] + length * cosine + width * sine
                && aside <= one.half_sides[1] + length * sine + width * cosine
        };
        reaches(self, other) && reaches(other, self)
    }
}

fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn cross(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

/// Some whole rings, or a stretch of one.
struct Node {
    strip: Strip,
    /// Its positions in the list of edges.
    edges: Range<usize>,
    children: Option<[usize; 2]>,
}

pub(super) struct StripTree {
    /// The edges, ring by ring, and what each is called.
    edges: Vec<[Vertex; 2]>,
    ids: Vec<EdgeId>,
    /// The root is the last.
    nodes: Vec<Node>,
    margin: f64,
}

impl StripTree {
    pub(super) fn new(rings: &[Ring]) -> Self {
        let margin = MARGIN * f64::EPSILON * BoundingBox::round_rings(rings).magnitude();
        let mut tree = Self { edges: Vec::new(), ids: Vec::new(), nodes: Vec::new(), margin };

        let mut numbers: Vec<usize> =
            (0..rings.len()).filter(|&ring| rings[ring].len() > 0).collect();
        if let Some((outline, holes)) = numbers.split_first_mut() {
            // Among the holes, the outline would make large every rectangle that held it.
            let outline = tree.add_rings(rings, &mut [*outline]);
            if !holes.is_empty() {
                let holes = tree.add_rings(rings, holes);
                tree.add_node(0..tree.edges.len(), Some([outline, holes]));
            }
        }
        tree
    }

    /// Halves the rings by their first vertices, across the way in which those spread furthest.
    fn add_rings(&mut self, rings: &[Ring], numbers: &mut [usize]) -> usize {
        let start = self.edges.len();
        if let [ring] = *numbers {
            self.edges.extend(rings[ring].edges());
            self.ids.extend((0..rings[ring].len()).map(|edge| EdgeId { ring, edge }));
            return self.add_stretch(start..self.edges.len());
        }

        let spread = BoundingBox::round_places(numbers.iter().map(|&ring| rings[ring].vertex(0)));
        let axis = usize::from(spread.side(1) > spread.side(0));
        let place = |ring: usize| rings[ring].vertex(0)[axis];
        numbers.select_nth_unstable_by(numbers.len() / 2, |&a, &b| place(a).total_cmp(&place(b)));

        let (lower, upper) = numbers.split_at_mut(numbers.len() / 2);
        let children = [lower, upper].map(|half| self.add_rings(rings, half));
        self.add_node(start..self.edges.len(), Some(children))
    }

    fn add_stretch(&mut self, edges: Range<usize>) -> usize {
        let middle = edges.start.midpoint(edges.end);
        let halves = [edges.start..middle, middle..edges.end];
        let children = (edges.len() > LEAF).then(|| halves.map(|half| self.add_stretch(half)));
        self.add_node(edges, children)
    }

    fn add_node(&mut self, edges: Range<usize>, children: Option<[usize; 2]>) -> usize {
        let strip = Strip::round(&self.edges[edges.clone()], self.margin);
        self.nodes.push(Node { strip, edges, children });
        self.nodes.len() - 1
    }

    /// Calls `visit` once for each pair of edges that are near, and for some others, until it fails.
    pub(super) fn for_each_near_pair<E>(
        &self,
        mut visit: impl FnMut(EdgeId, EdgeId) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut pairs: Vec<[usize; 2]> = self.root().map(|root| [root; 2]).into_iter().collect();

        while let Some([first, second]) = pairs.pop() {
            let [one, other] = [first, second].map(|node| &self.nodes[node]);
            if !one.strip.meets(&other.strip) {
                continue;
            }

            let is_one_larger = one.strip.area() >= other.strip.area();
            match (one.children, other.children) {
                (Some([a, b]), _) if first == second => pairs.extend([[a, b], [b, b], [a, a]]),
                (Some(halves), None) => pairs.extend(halves.map(|half| [half, second])),
                (Some(halves), _) if is_one_larger => {
                    pairs.extend(halves.map(|half| [half, second]))
                }
                (_, Some(halves)) => pairs.extend(halves.map(|half| [first, half])),
                (None, None) => {
                    for a in one.edges.clone() {
                        for b in other.edges.clone().filter(|&b| a < b) {
                            visit(self.ids[a], self.ids[b])?;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Calls `visit` with parts of the rings as seen from a place: each edge that may be near it, and one
    /// straight edge for each stretch that is not. Rings that neither come near it nor go round it may be
    /// left out.
    ///
    /// A stretch and the line between its ends make a closed chain within their rectangle, which does
    /// not wind round a place outside. So either counts the same towards that place's winding number.
    pub(super) fn for_each_part(&self, place: Vertex, mut visit: impl FnMut(usize, [Vertex; 2])) {
        let mut nodes: Vec<usize> = self.root().into_iter().collect();

        while let Some(node) = nodes.pop() {
            let Node { strip, edges, children } = &self.nodes[node];
            let [first, last] = [edges.start, edges.end - 1];

            if !strip.contains(place) {
                if self.ids[first].ring == self.ids[last].ring {
                    visit(self.ids[first].ring, [self.edges[first][0], self.edges[last][1]]);
                }
            } else if let Some(children) = children {
                nodes.extend(children);
            } else {
                for edge in edges.clone() {
                    visit(self.ids[edge].ring, self.edges[edge]);
                }
            }
        }
    }

    /// How often all the rings together wind round a place.
    pub(super) fn winding_number(&self, place: Vertex) -> i32 {
        let mut winding = 0;
        self.for_each_part(place, |_, part| {
            winding += winding_number(std::iter::once(part), place)
        });
        winding
    }

    fn root(&self) -> Option<usize> {
        self.nodes.len().checked_sub(1)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::polygon::predicates::twice_area;

    fn scribbles() -> Vec<Ring> {
        let noise = |k: usize, root: f64| ((k * k) as f64 * root.sqrt()).fract();
        let vertex = |ring: usize, k: usize| {
            let reach = if ring == 0 { 1.0 } else { 0.1 };
            [2.0, 3.0].map(|root| noise(ring, root + 3.0) + reach * noise(99 * ring + k, root))
        };
        let vertices =
            |ring: usize| (0..3 + 61 / (ring + 1)).map(|k| vertex(ring, k)).collect::<Vec<_>>();
        (0..40).map(|ring| Ring::new(&vertices(ring)).unwrap()).collect()
    }

    #[test]
    fn every_pair_that_crosses_comes_up_once() {
        let rings = scribbles();
        let tree = StripTree::new(&rings);

        let mut near = HashSet::new();
        let note = |a: EdgeId, b: EdgeId| {
            near.insert([a.min(b), a.max(b)].map(|id| (id.ring, id.edge))).then_some(()).ok_or(())
        };
        assert_eq!(tree.for_each_near_pair(note), Ok(()));

        let parts = |[a, b]: [Vertex; 2], ends: [Vertex; 2]| {
            twice_area(a, b, ends[0]) * twice_area(a, b, ends[1]) <= 0.0
        };
        for (&a, &one) in tree.ids.iter().zip(&tree.edges) {
            for (&b, &other) in tree.ids.iter().zip(&tree.edges).filter(|&(&b, _)| a < b) {
                let crosses = parts(one, other) && parts(other, one);
                assert!(!crosses || near.contains(&[(a.ring, a.edge), (b.ring, b.edge)]));
            }
        }
        assert!(near.len() < tree.edges.len().pow(2) / 4);
    }

    #[test]
    fn winding_numbers_are_those_of_all_the_edges() {
        let rings = scribbles();
        let tree = StripTree::new(&rings);

        for k in 0..2500 {
            let place = [f64::from(k % 50) / 45.0, f64::from(k / 50) / 45.0];
            assert_eq!(
                tree.winding_number(place),
                winding_number(rings.iter().flat_map(Ring::edges), place)
            );
        }
    }
}
