//! Rings that run along each other for a stretch, and part on the wrong sides.
//!
//! No pair of edges shows such a crossing, but the winding does: in a valid polygon it is 0 or 1
//! everywhere. Along a ring it can change only where a shared stretch ends, so only there is it tested.

use std::collections::BTreeMap;

use super::crossing::Meeting;
use super::{Vertex, edges, side, turn};

/// The position of a ring, and of an edge in it.
type EdgeNumber = (usize, usize);

/// How far beside an edge the winding is tested, in rounding errors.
const CLEARANCE: f64 = 64.0;

/// Where another edge joins an edge or leaves it.
struct Junction {
    /// How far along the edge, from 0 to 1.
    share: f64,
    /// The change in the number of other edges there, and in how many more run with it than against.
    companions: i32,
    flow: i32,
    ring: usize,
}

pub(super) struct Overlaps<'a> {
    rings: &'a [Vec<Vertex>],
    rounding: f64,
    junctions: BTreeMap<EdgeNumber, Vec<Junction>>,
}

impl<'a> Overlaps<'a> {
    pub(super) fn new(rings: &'a [Vec<Vertex>], rounding: f64) -> Self {
        Self { rings, rounding, junctions: BTreeMap::new() }
    }

    fn ends(&self, (ring, edge): EdgeNumber) -> [Vertex; 2] {
        [self.rings[ring][edge], self.rings[ring][self.next((ring, edge)).1]]
    }

    fn next(&self, (ring, edge): EdgeNumber) -> EdgeNumber {
        (ring, (edge + 1) % self.rings[ring].len())
    }

    /// Remembers what two edges share, if it is more than a point.
    pub(super) fn note(&mut self, one: EdgeNumber, other: EdgeNumber) {
        let lies_along = |[a, b]: [Vertex; 2], ends: [Vertex; 2]| {
            ends.iter().all(|&end| side(a, b, end, self.rounding) == 0)
        };
        let (first, second) = (self.ends(one), self.ends(other));
        if !lies_along(first, second) && !lies_along(second, first) {
            return;
        }
        for (edge, [a, b], companion, ring) in
            [(one, first, second, other.0), (other, second, first, one.0)]
        {
            let axis = usize::from((b[1] - a[1]).abs() > (b[0] - a[0]).abs());
            let [from, to] =
                companion.map(|end| ((end[axis] - a[axis]) / (b[axis] - a[axis])).clamp(0.0, 1.0));
            if from != to {
                let companions = if from < to { 1 } else { -1 };
                self.junctions.entry(edge).or_default().extend([
                    Junction { share: from, companions, flow: 1, ring },
                    Junction { share: to, companions: -companions, flow: -1, ring },
                ]);
            }
        }
    }

    /// Whether any stretch is shared, and whether the end of one is a crossing.
    pub(super) fn meeting(mut self) -> Meeting {
        self.junctions
            .values_mut()
            .for_each(|along| along.sort_by(|a, b| a.share.total_cmp(&b.share)));
        let crossing = self.junctions.iter().find_map(|(&edge, along)| {
            let junction = self.faulty_junction(edge, along)?;
            Some(Meeting::Across(between(self.ends(edge), junction.share), [edge.0, junction.ring]))
        });
        crossing.unwrap_or(if self.junctions.is_empty() {
            Meeting::Nowhere
        } else {
            Meeting::Along
        })
    }

    /// A junction that has the wrong winding beside the part of the ring before or after it.
    fn faulty_junction<'j>(&self, edge: EdgeNumber, along: &'j [Junction]) -> Option<&'j Junction> {
        if along[0].share > 0.0 && !self.has_valid_sides(edge, along[0].share / 2.0) {
            return Some(&along[0]);
        }
        let (mut companions, mut flow) = (0, 1);
        for (index, junction) in along.iter().enumerate() {
            (companions, flow) = (companions + junction.companions, flow + junction.flow);
            let end = along.get(index + 1).map_or(1.0, |next| next.share);
            // Where edges that run together cancel, or leave one, the ends of their stretch tell all.
            let is_telling = end > junction.share && (companions == 0 || flow.abs() > 1);
            if is_telling && !self.has_valid_sides(edge, (junction.share + end) / 2.0) {
                return Some(junction);
            }
        }
        let next = self.next(edge);
        along
            .last()
            .filter(|_| !self.junctions.contains_key(&next) && !self.has_valid_sides(next, 0.5))
    }

    fn has_valid_sides(&self, edge: EdgeNumber, share: f64) -> bool {
        let ([a, b], [x, y]) = (self.ends(edge), between(self.ends(edge), share));
        let length = libm::hypot(b[0] - a[0], b[1] - a[1]);
        let [dx, dy] = [0, 1].map(|i| (b[i] - a[i]) / length * CLEARANCE * self.rounding);
        [[x - dy, y + dx], [x + dy, y - dx]]
            .into_iter()
            .all(|beside| matches!(self.winding(beside), 0 | 1))
    }

    fn winding(&self, point: Vertex) -> i32 {
        let all = self.rings.iter().flat_map(|ring| edges(ring));
        let level = all.filter(|[a, b]| (a[1] > point[1]) != (b[1] > point[1]));
        let on_the_right = level.filter(|&[a, b]| (turn(a, b, point) > 0.0) == (b[1] > a[1]));
        on_the_right.map(|[a, b]| if b[1] > a[1] { 1 } else { -1 }).sum()
    }
}

fn between([a, b]: [Vertex; 2], share: f64) -> Vertex {
    [0, 1].map(|i| a[i] + (b[i] - a[i]) * share)
}
