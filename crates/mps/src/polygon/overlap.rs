//! Rings that run along each other for a stretch, and part on the wrong sides.
//!
//! No pair of edges shows such a crossing, but the winding number does: in a valid polygon it is 0 or
//! 1 everywhere. Along a ring it can change only where a shared stretch ends, so only there is it
//! tested.

use std::collections::BTreeMap;

use super::predicates::{Edge, Side, along};
use super::ring::{Crossing, EdgeId, Ring};
use super::strip_tree::StripTree;

/// How far beside an edge the winding number is tested, in tolerances.
const CLEARANCE: f64 = 64.0;

/// Where another edge joins an edge or leaves it.
struct Junction {
    /// How far along the edge, from 0 to 1.
    share: f64,
    /// The change in the number of other edges there.
    companions: i32,
    /// The change in how many more edges run this way than the other way.
    flow: i32,
    /// The ring of the other edge.
    ring: usize,
}

/// The stretches that the edges of a polygon share.
pub(super) struct Overlaps<'a> {
    rings: &'a [Ring],
    tree: &'a StripTree,
    tolerance: f64,
    junctions: BTreeMap<EdgeId, Vec<Junction>>,
}

impl<'a> Overlaps<'a> {
    pub(super) fn new(rings: &'a [Ring], tree: &'a StripTree, tolerance: f64) -> Self {
        Self { rings, tree, tolerance, junctions: BTreeMap::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.junctions.is_empty()
    }

    /// Remembers what two edges share, if it is more than a point.
    pub(super) fn note(&mut self, one: EdgeId, other: EdgeId) {
        if self.is_in_line_with(one, other) || self.is_in_line_with(other, one) {
            self.add_junctions(one, other);
            self.add_junctions(other, one);
        }
    }

    fn is_in_line_with(&self, line: EdgeId, other: EdgeId) -> bool {
        let line = self.edge(line);
        self.edge(other).iter().all(|&end| Side::of(end, line, self.tolerance) == Side::On)
    }

    /// Marks on an edge the two ends of the stretch that its companion shares with it.
    fn add_junctions(&mut self, id: EdgeId, companion: EdgeId) {
        let [a, b] = self.edge(id);
        let longer_axis = usize::from((b[1] - a[1]).abs() > (b[0] - a[0]).abs());
        let [start, end] = [a[longer_axis], b[longer_axis]];

        let share = |at: [f64; 2]| ((at[longer_axis] - start) / (end - start)).clamp(0.0, 1.0);
        let [from, to] = self.edge(companion).map(share);
        if from == to {
            return;
        }

        let companions = if from < to { 1 } else { -1 };
        let ring = companion.ring;
        self.junctions.entry(id).or_default().extend([
            Junction { share: from, companions, flow: 1, ring },
            Junction { share: to, companions: -companions, flow: -1, ring },
        ]);
    }

    /// Checks that no shared stretch ends in a crossing.
    pub(super) fn check(mut self) -> Result<(), Crossing> {
        for junctions in self.junctions.values_mut() {
            junctions.sort_by(|a, b| a.share.total_cmp(&b.share));
        }

        for (&id, junctions) in &self.junctions {
            if let Some(junction) = self.faulty_junction(id, junctions) {
                let at = along(self.edge(id), junction.share);
                return Err(Crossing { at, rings: [id.ring, junction.ring] });
            }
        }
        Ok(())
    }

    /// A junction that has the wrong winding number beside the part of the ring before or after it.
    fn faulty_junction<'j>(&self, id: EdgeId, junctions: &'j [Junction]) -> Option<&'j Junction> {
        let first = junctions.first()?;
        if first.share > 0.0 && !self.has_valid_sides(id, first.share / 2.0) {
            return Some(first);
        }

        let mut companions = 0;
        let mut flow = 1;
        for (index, junction) in junctions.iter().enumerate() {
            companions += junction.companions;
            flow += junction.flow;

            // Where edges that run together cancel, or leave one, the ends of their stretch tell all.
            let end = junctions.get(index + 1).map_or(1.0, |next| next.share);
            let needs_test = end > junction.share && (companions == 0 || flow.abs() > 1);
            if needs_test && !self.has_valid_sides(id, (junction.share + end) / 2.0) {
                return Some(junction);
            }
        }

        // A stretch may end with the edge. If the next edge has junctions, it tests itself.
        let next = EdgeId { edge: (id.edge + 1) % self.rings[id.ring].len(), ..id };
        if !self.junctions.contains_key(&next) && !self.has_valid_sides(next, 0.5) {
            return junctions.last();
        }
        None
    }

    /// Whether the winding number is 0 or 1 on both sides of a place on an edge.
    fn has_valid_sides(&self, id: EdgeId, share: f64) -> bool {
        let edge @ [a, b] = self.edge(id);
        let [x, y] = along(edge, share);
        let length = libm::hypot(b[0] - a[0], b[1] - a[1]);
        let [dx, dy] = [0, 1].map(|i| (b[i] - a[i]) / length * CLEARANCE * self.tolerance);

        let is_valid = |beside: [f64; 2]| matches!(self.tree.winding_number(beside), 0 | 1);
        is_valid([x - dy, y + dx]) && is_valid([x + dy, y - dx])
    }

    fn edge(&self, id: EdgeId) -> Edge {
        self.rings[id.ring].edge(id.edge)
    }
}
